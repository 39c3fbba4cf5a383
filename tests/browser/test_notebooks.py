"""The released notebooks as a learner meets them: in JupyterLab, 700 pixels wide, by keyboard."""

import re
import shutil
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect

from screening import explorers

pytestmark = pytest.mark.browser
expect.set_options(timeout=30_000)

RELEASE = Path(__file__).resolve().parents[2] / "release"
MODULES = sorted(path.stem for path in RELEASE.glob("*/*.ipynb"))
MOST_MEGABYTES = 350
OURS = ".explorer, .screening-card"
# A control and its explorer. `inStep`: what a screen reader is told agrees with what is shown.
STATE = """control => {
    const root = control.closest('.explorer'), picture = root.querySelector('.explorer-picture');
    const sentence = root.querySelector('[aria-live=polite] p');
    const readout = control.closest('.widget-slider')?.querySelector('.widget-readout');
    return {
        name: control.ariaLabel ?? control.labels[0].textContent,
        kind: control.type ?? 'slider',
        tabIndex: control.tabIndex,
        atStart: Number(control.ariaValueNow ?? control.selectedIndex) === 0,
        picture: picture.src,
        alt: picture.alt,
        sentence: sentence.textContent,
        inStep: picture.alt === sentence.dataset.alt
            && (!readout || readout.textContent === control.ariaValueText),
    };
}"""
CLIPPED = """roots => roots.flatMap(root => {
    const edge = Math.min(root.closest('.jp-OutputArea-output').getBoundingClientRect().right, innerWidth);
    return [root, ...root.querySelectorAll('label, .widget-readout, select, p, pre, table, img')]
        .filter(node => node.scrollWidth > node.clientWidth + 1
            || node.getBoundingClientRect().right > edge + 1)
        .map(node => node.textContent.slice(0, 80) || node.className);
})"""
FAULTY = """images => Promise.all(images.map(
    image => image.decode().then(() => image.alt ? null : image.src, () => image.src)))"""
# Between them: a slider, a list, and every kind of card. Each cell's id gives words that it must show.
SAMPLER = {
    "set-up": (
        "from IPython.display import display\n"
        "from screening import explorers, open_lesson\n"
        "from screening.exercises import cards, verdict\n"
        "lesson = open_lesson('00-start-here')",
        None,
    ),
    "tree": ("explorers.frequency_tree()", "Who gets a positive result?"),
    "studies": ("explorers.repeated_studies()", "Wilson"),
    "no-id": ("STUDENT_ID = ''", "id is blank"),
    "id": ("STUDENT_ID = 'ab1234'", "id is ab1234"),
    "question": ("clinic = lesson.question('clinic')", "People invited"),
    "choice": ("village = lesson.question('village')", "Lake"),
    "function": ("absent = lesson.question('absent')", "share_absent"),
    "new-id": ("STUDENT_ID = 'cd5678'", "has changed"),
    "blank": ('lesson.check("clinic")', "Not answered yet"),
    "unreadable": ("clinic_share = 0,88\nlesson.check('clinic')", "Cannot be read"),
    "wrong": ("village_choice = 'A'\nshare_absent = lambda a, b: a\nlesson.check('absent')", "Not right yet"),
    "right": ("clinic_share = clinic.came / clinic.invited\nlesson.check('clinic')", "Right"),
    "parts": (
        "parts = tuple(verdict.Part(state, 'A *part*', state, '0.5', 'A `note`.')\n"
        "              for state in verdict.Status)\n"
        "for state in verdict.Status.WRONG, verdict.Status.RECEIVED:\n"
        "    display(cards.verdict_card(verdict.Verdict(state, parts=parts), 2, '').bundle(), raw=True)",
        "Ready to hand in",
    ),
    "hint": ("lesson.hint('clinic')", "Hint 1 of 2"),
    "solution": ("lesson.solution('absent')", "Worked solution"),
    "progress": ("lesson.progress()", "Your progress"),
    "course": ("lesson.course_progress()", "03-predictive-values"),
}


@pytest.fixture(scope="module")
def course(lab):
    shutil.copytree(RELEASE, lab.folder, dirs_exist_ok=True)
    lab.resize(700)
    return lab


def use_by_keyboard(explorer):
    """Every control has a name, and the first of each kind changes the picture when a key is pressed.

    tests/explorers/test_every_explorer.py moves every control, without a browser.
    """
    # Handles, since a locator searches the whole of a long notebook each time it is used.
    page, root = explorer.page, explorer.element_handle()
    controls = root.query_selector_all("[role=slider], select, input")
    assert len(controls) == root.evaluate("root => root.querySelector('.explorer-controls').children.length")
    kinds_moved = set()
    for control in controls:
        before = control.evaluate(STATE)
        assert before["name"].strip() and before["alt"] and before["tabIndex"] == 0
        if before["kind"] in kinds_moved:
            continue
        kinds_moved.add(before["kind"])
        is_box = before["kind"] == "checkbox"
        control.press("Space" if is_box else "End" if before["atStart"] else "Home")
        changed = ["picture", "sentence"] if control is controls[0] else ["picture"]
        page.wait_for_function(
            f"""([control, before, changed]) => {{
                const now = ({STATE})(control);
                return changed.every(part => now[part] !== before[part]) && now.inStep;
            }}""",
            arg=[control, before, changed],
            polling=30,
            timeout=30_000,
        )


class TestReleased:
    @pytest.fixture(scope="class", params=MODULES)
    @classmethod
    def module(cls, request, course):
        course.switch_to(f"{request.param}/{request.param}.ipynb")
        course.run_all()
        course.command("notebook:expand-all-headings")
        return request.param

    def test_it_runs_untouched_to_its_end(self, course, module):
        assert course.errors() == []
        expect(course.cell("progress")).to_contain_text("Your progress")

    def test_axe_finds_nothing_in_its_explorers(self, course, module):
        assert course.axe_violations(".explorer") == []

    def test_every_picture_loads_and_is_described(self, course, module):
        pictures = course.page.locator(".jp-MarkdownOutput img, .explorer-picture")
        assert pictures.count() > 0
        assert list(filter(None, pictures.evaluate_all(FAULTY))) == []

    def test_every_explorer_answers_the_keyboard(self, course, module):
        titles = set(course.page.locator(".explorer-title").all_inner_texts())
        text = (RELEASE / module / f"{module}.ipynb").read_text("utf-8")
        assert titles == {
            e.title for name, e in explorers.catalogue().items() if f"explorers.{name}(" in text
        }
        own = {name: e.title for name, e in explorers.catalogue().items() if e.module == module}
        own.pop("programme_designer", None)  # only edition 1's notebook has it
        assert titles >= set(own.values())
        expect(course.page.locator(".explorer-note:visible")).to_have_count(0)
        for explorer in course.page.locator(".explorer").all():
            use_by_keyboard(explorer)

    def test_nothing_of_ours_is_clipped(self, course, module):
        assert course.page.locator(OURS).evaluate_all(CLIPPED) == []

    def test_the_kernel_stays_small(self, course, module):
        megabytes = course.kernel_megabytes()
        print(f"{module}: {megabytes:.0f} MB")
        assert megabytes < MOST_MEGABYTES


class TestFirstLook:
    """Module 1, from before any cell has been run."""

    @pytest.fixture(scope="class")
    @classmethod
    def opened(cls, course):
        shutil.copy(
            RELEASE / "01-coverage" / "01-coverage.ipynb", course.folder / "01-coverage" / "new.ipynb"
        )
        course.switch_to("01-coverage/new.ipynb")
        return course

    def test_a_prediction_hides_its_answer_until_an_option_is_chosen(self, opened):
        cell = opened.cell("predict-cascade")
        expect(cell.locator("summary")).to_have_count(3)
        explanations = cell.locator("details p:visible", has_text="finally 328")
        expect(explanations).to_have_count(0)
        cell.locator("summary", has_text="About 800").press("Enter")
        expect(explanations).to_have_count(1)
        expect(cell.locator("details[open]")).to_contain_text("The answer is: About 330.")

    def test_optional_sections_start_folded(self, opened):
        expect(opened.cell("optional-targeting")).to_be_visible()
        expect(opened.cell("predict-match")).to_be_hidden()

    def test_an_explorer_replaces_its_still_picture(self, opened):
        still = opened.cell("explore-cascade").locator("img[src*='/figures/']")
        expect(still).to_have_count(1)
        assert still.evaluate_all(FAULTY) == [None]
        opened.run_all()
        expect(still).to_have_count(0)
        expect(opened.cell("explore-cascade").locator(".explorer-picture")).to_be_visible()

    def test_pictures_follow_the_theme(self, opened):
        opened.run_all()
        for theme, wanted in (("Dark", re.compile("invert")), ("Light", "none")):
            opened.set_theme(theme)
            for kind in (".explorer-picture", ".jp-MarkdownOutput img"):
                expect(opened.page.locator(kind).first).to_have_css("filter", wanted)


class TestSampler:
    @pytest.fixture(scope="class")
    @classmethod
    def sampler(cls, course):
        cells = [new_code_cell(source, id=name) for name, (source, _) in SAMPLER.items()]
        kernel = {"name": "python3", "display_name": "Python 3"}
        notebook = new_notebook(cells=cells, metadata={"kernelspec": kernel})
        nbformat.write(notebook, course.folder / "00-start-here" / "sampler.ipynb")
        course.switch_to("00-start-here/sampler.ipynb")
        course.run_all()
        assert course.errors() == []
        return course

    def test_every_kind_of_card_shows_and_fits(self, sampler):
        for name, (_, words) in SAMPLER.items():
            if words:
                expect(sampler.cell(name).locator(OURS).last).to_contain_text(words)
        assert sampler.page.locator(OURS).evaluate_all(CLIPPED) == []

    def test_an_arrow_key_moves_one_stop(self, sampler):
        sampler.cell("studies").get_by_role("slider", name="True sensitivity").press("ArrowLeft")
        expect(sampler.cell("studies")).to_contain_text("contain the true 69%")

    def test_a_fast_drag_skips_to_its_end(self, sampler):
        slider = sampler.cell("tree").get_by_role("slider", name="Specificity")
        sentence = sampler.cell("tree").locator(".explorer-sentence")
        slider.press("Home")
        expect(sentence).to_contain_text("positive in 4,950")
        # All 100 steps arrive before the kernel can answer the first.
        slider.evaluate(
            """handle => {
                window.frames_shown = 0;
                const picture = handle.closest('.explorer').querySelector('.explorer-picture');
                new MutationObserver(changes => frames_shown += changes.length)
                    .observe(picture, {attributeFilter: ['src']});
                for (let step = 0; step < 100; step++)
                    handle.dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowRight'}));
            }"""
        )
        expect(sentence).to_contain_text("positive in none of")
        assert 1 <= sampler.page.evaluate("frames_shown") <= 3

    @pytest.mark.parametrize("theme", ["Light", "Dark"])
    def test_axe_finds_nothing(self, sampler, theme):
        sampler.set_theme(theme)
        assert sampler.axe_violations(OURS) == []

    def test_reopened_it_keeps_its_cards_and_says_how_to_get_the_controls(self, sampler):
        sampler.save()
        sampler.switch_to("00-start-here/sampler.ipynb")
        expect(sampler.cell("right").locator(".screening-card")).to_contain_text("Right")
        expect(sampler.cell("tree").locator(".explorer-note")).to_be_visible()
        expect(sampler.cell("tree")).not_to_contain_text("Loading widget")
        expect(sampler.cell("tree").get_by_text("model not found")).to_be_hidden()
