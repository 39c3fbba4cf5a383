"""The website, served under a sub-path, on a phone and on a desktop. And its judge, against Python's."""

import re
import threading
from dataclasses import replace
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from itertools import cycle
from pathlib import Path
from urllib.parse import unquote, urldefrag, urljoin

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from screening.exercises import Choice, Choices, Count, Matching, Number, Proportion, catalogue
from screening.exercises.evidence import collect
from screening.exercises.judge import judge, request_for
from screening.exercises.kinds.base import Unreadable
from screening_grader import site
from screening_grader.masters import packaged_course
from screening_grader.masters.locate import files_in
from screening_grader.quiz.wording import with_quiz_wording
from screening_grader.report.prose import kit_html
from screening_grader.site import practice
from screening_grader.site.build import build_site
from screening_grader.site.notebooks import Repository
from tests.browser.lab import axe_violations
from tests.lessons.masters import MODULES, ROOT

pytestmark = pytest.mark.browser

LESSON = "01-coverage.html"
WIDTHS = {"phone": 360, "desktop": 1280}


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    out = tmp_path_factory.mktemp("host") / "under" / "a-path"
    assert build_site(packaged_course(), MODULES[:2], out, "Screening", Repository("a/b", "main", True)) == []
    return out


@pytest.fixture(scope="module")
def address(folder):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=folder.parents[1])) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/under/a-path/"
        server.shutdown()


@pytest.fixture(params=WIDTHS)
def page(request, browser, address):
    """A page that must ask for nothing outside the site, and meet no error."""
    page = browser.new_page(viewport={"width": WIDTHS[request.param], "height": 800})
    faults = []
    page.on("request", lambda asked: asked.url.startswith((address, "data:")) or faults.append(asked.url))
    page.on("response", lambda answer: answer.status < 400 or faults.append(answer.url))
    page.on("pageerror", lambda error: faults.append(str(error)))
    yield page
    page.close()
    assert faults == []


def givens(form):
    rows = (row.split("\t") for row in form.locator(".given tr").all_inner_texts()[1:])
    return [float(re.sub("[,%]", "", row[1])) / (100 if "%" in row[1] else 1) for row in rows]


def press(form, name):
    form.get_by_role("button", name=name).click()
    return form.get_by_role("status").inner_text()


def test_every_link_and_picture_is_there_and_nothing_comes_from_another_host(folder):
    root, files = "https://host/path/", files_in(folder)
    pages = {n: BeautifulSoup(p.read_bytes(), "html.parser") for n, p in files.items() if n.endswith(".html")}
    assert {f"manual/{path.stem}.html" for path in ROOT.glob("docs/*.md")} | {"glossary.html"} <= set(pages)
    anchors = {name: {"", *(tag["id"] for tag in page.select("[id]"))} for name, page in pages.items()}
    for name, page in pages.items():
        for tag in page.select("[href], [src]"):
            target, anchor = map(unquote, urldefrag(urljoin(root + name, tag.get("href") or tag.get("src"))))
            target = target.partition("?")[0]
            if tag.name != "a" or target.startswith("https://host/"):
                assert target.removeprefix(root) in files, (name, str(tag))
                assert anchor in anchors.get(target.removeprefix(root), {""}), (name, str(tag))
    assert pages["00-start-here.html"].select_one(f'article table a[href="{LESSON}"]')


def test_a_practice_is_answered_wrongly_and_then_rightly(page, address):
    page.goto(address)
    page.locator("article").get_by_role("link", name="Module 1").click()
    form = page.locator("[data-exercise=harvest]")
    assert "Not answered yet" in press(form, "Check")
    eligible, screened, positive, _, confirmed, known = first = givens(form)
    positivity, detection = form.get_by_role("textbox").all()
    positivity.fill("<img src=x>")
    assert "Cannot be read" in press(form, "Check")

    positivity.fill(f"{100 * positive / screened:.1f} %".replace(".", ","))
    detection.fill(f"{1000 * (confirmed - known) / eligible:.1f}")
    said = press(form, "Check")
    assert "Not right yet" in said and re.search("A likely cause.*eligible", said, re.DOTALL)
    press(form, "Hint")
    expect(form).to_contain_text("Hint 1 of")

    detection.fill(f"1000 * ({confirmed} - {known}) / {screened}")
    detection.press("Enter")
    assert form.get_by_role("status").inner_text().startswith("✓ Right")
    press(form, "Solution")
    expect(form.locator(".help")).to_contain_text(f"{1000 * (confirmed - known) / screened:.1f} per 1,000")

    press(form, "New numbers")
    second = givens(form)
    assert second != first and positivity.input_value() == "" and form.locator(".help").inner_text() == ""
    page.reload()
    assert givens(form) == second


def test_a_matching_is_answered_from_its_lists(page, address):
    page.goto(address + LESSON)
    form = page.locator("[data-exercise=levels]")
    press(form, "Solution")
    letters = re.findall(r"\d: ([A-D])", form.locator(".help li").last.inner_text())
    lists = form.get_by_role("combobox").all()
    for one, letter in zip(lists, ["B" if letters[0] == "A" else "A", *letters[1:]], strict=True):
        one.select_option(letter)
    assert "Look again at item 1." in press(form, "Check")
    lists[0].select_option(letters[0])
    assert press(form, "Check").startswith("✓ Right")


def test_a_slider_changes_the_picture_and_the_sentence(page, address):
    page.goto(address + LESSON)
    explorer = page.locator(".explorer").first
    before = explorer.locator("img").get_attribute("src")
    expect(explorer).to_contain_text("219 are treated")  # 1,000 × 0.9 × 0.6 × 0.9 × 0.5 × 0.9
    explorer.get_by_role("slider", name="Follow-up").press("End")
    expect(explorer).to_contain_text("437 are treated")
    expect(explorer.locator("img")).to_have_js_property("naturalWidth", 1400)
    assert explorer.locator("img").get_attribute("src") != before
    explorer.get_by_role("slider", name="Invitation coverage").press("End")
    expect(explorer).to_contain_text("243 are treated")
    expect(explorer.get_by_role("slider", name="Follow-up")).to_have_attribute("aria-valuetext", "50%")


def test_search_finds_a_lesson_and_the_glossary(page, address):
    page.goto(address)
    if page.viewport_size["width"] == WIDTHS["phone"]:
        page.locator(".nav-overlay-icon").click()
    page.get_by_role("textbox", name="Search").fill("bottleneck")
    page.keyboard.press("Enter")
    for name in ("Module 1", "Glossary"):
        expect(page.locator("#search-results").get_by_role("link", name=name).first).to_be_visible()


@pytest.mark.parametrize("name", ["index.html", LESSON, "manual/students.html"])
def test_a_page_fits_and_axe_finds_nothing(page, address, name):
    page.emulate_media(color_scheme="dark" if page.viewport_size["width"] == WIDTHS["phone"] else "light")
    page.goto(address + name)
    page.evaluate("document.querySelectorAll('.open-notebook details').forEach(one => one.open = true)")
    page.evaluate(
        "document.querySelectorAll('.practice button:not([name=again])').forEach(one => one.click())"
    )
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
    assert axe_violations(page) == []


@pytest.fixture(scope="module")
def script(browser):
    page = browser.new_page()
    page.add_script_tag(path=Path(site.__file__).with_name("static") / "answers.js")
    yield page
    page.close()


TYPED = [
    *(
        "0.088",
        ".5",
        "8.8",
        "8.8%",
        "8,8 %",
        " 8.8 Per Cent ",
        "95/1085",
        "95 / 1,085",
        "1 in 8",
        "3 out of 4",
    ),
    *("1,085", "1 085", "1'085", "12,500.5", "1,085,000", "0,088", "1,5", "1e-3", "−0.2", "+1", "１２", "½"),
    *("1½", "10²", "1 234,567"),
    *(
        "1",
        "100",
        "101",
        "150%",
        "1/0",
        "4 per 1,000",
        "4 per 1000",
        "4 years",
        "nan",
        "1e999",
        "1.2.3",
        "B",
        "%",
    ),
]


def test_the_page_reads_a_typed_number_as_python_does(script):
    kinds = [Count("a", ""), Proportion("a", ""), Number("a", "")]
    kinds += [Number("a", "", unit=unit) for unit in ("per 1,000", "years", "%", "percentage points")]
    read = """([answer, texts]) => texts.map(text => {
        try { return Answers.read(answer, text) }
        catch (error) { if (error instanceof Answers.Unreadable) return null; throw error }
    })"""

    def in_python(answer, text):
        try:
            return answer.read(text, None)
        except Unreadable:
            return None

    for answer in kinds:
        data = {"kind": type(answer).__name__.lower(), "places": answer.places, "unit": answer.unit}
        on_page = dict(zip(TYPED, script.evaluate(read, [data, TYPED]), strict=True))
        assert on_page == {text: in_python(answer, text) for text in TYPED}, answer

    sums = {
        "30 / (30 + 90)": 0.25,
        "1 - 0.5 ** 2": 0.75,
        "-2^2 + 10 - 3 - 1": 2,
        "8 / 4 × 2": 4,
        "√(9 + 16) * 2": 10,
        "t.n * 2": None,
    }
    sums |= dict.fromkeys(["2 (3)", "(1 + 2", "1,000 * 2", "1 - 5%", "1 / (1 - 1)", "constructor"])
    plain = {"kind": "number", "places": 1, "unit": ""}
    assert script.evaluate(read, [plain, list(sums)]) == list(sums.values())


def attempts(q, key):
    """Values to try: right, each known mistake, each answer left out, and near misses."""
    answers, right = {a.name: a for a in q.exercise.values}, q.exercise.by_answer(key.right, q)
    yield right
    for mistake in key.mistakes_for(q):
        gives = q.exercise.by_answer(mistake.gives, q)
        yield right | {
            name: answers[name].with_mistake(value, right[name], q) for name, value in gives.items()
        }
    for name, answer in answers.items():
        yield right | {name: None}
        value = right[name]
        if isinstance(answer, Number):
            step = answer.tolerance
            others = [
                value + 0.9 * step,
                value - 1.1 * step,
                round(value, answer.places - 1),
                100 * value,
                -1,
            ]
        elif isinstance(answer, Matching):
            others = [dict(zip(value, cycle(answer.texts(q))))]
        else:
            tags = list(answer.texts(q))
            others = (
                tags
                if isinstance(answer, Choice)
                else [tags, tags[:1] if isinstance(answer, Choices) else tags[::-1]]
            )
        yield from (right | {name: other} for other in others)


def entered(answer, value, q):
    """What is typed in a notebook, and the same on the page."""
    if isinstance(answer, Number):
        return ("", "") if value is None else (repr(float(value)),) * 2
    letters = [] if value is None else answer.typed(value, q)
    if isinstance(answer, Choices):
        return letters, [letter in letters for letter in answer.letters(q).values()]
    return letters, list(letters)


@pytest.mark.parametrize("module", MODULES)
def test_the_page_gives_pythons_verdict(script, module):
    """The assignment's exercises are tried too, for the kinds that no practice has yet."""
    lesson, keys = catalogue.load(module)
    on_page = """([variant, all]) => all.map(typed => Answers.judge(variant, typed)).map(verdict => [
        verdict.status, verdict.parts.map(part => [part.status, part.note]),
        verdict.causes.map(c => c.says), verdict.message
    ])"""

    def plain(html):
        return " ".join(re.sub("<[^>]+>", "", html).split())

    exercises = (replace(e, key=catalogue.key_of(e, keys)) for e in lesson.exercises)
    for exercise in filter(practice.is_checked, exercises):
        for q in map(exercise.numbers, exercise.variants()[:3]):
            tried = [
                {a.name: entered(a, v[a.name], q) for a in exercise.values} for v in attempts(q, exercise.key)
            ]
            results = script.evaluate(
                on_page, [practice.variant(q), [{n: e[1] for n, e in t.items()} for t in tried]]
            )
            for typed, (status, parts, causes, message) in zip(tried, results, strict=True):
                evidence = collect({n: e[0] for n, e in typed.items()}, request_for(exercise, exercise.key))
                verdict, where = judge(q, exercise.key, evidence), (exercise.name, q.variant, typed)
                assert [status, *(s for s, _ in parts)] == [
                    verdict.status,
                    *(p.status for p in verdict.parts),
                ], where
                for answer, part, (_, note) in zip(exercise.values, verdict.parts, parts, strict=True):
                    if isinstance(answer, Number | Matching):
                        assert note[:25] == part.note[:25] or note[:12] == "If you meant" == part.note[:12], (
                            where
                        )
                said = plain(
                    re.sub(
                        r"A likely cause: |Also possible: | \(This is about .*?\.\)",
                        "",
                        kit_html(with_quiz_wording(verdict.message, q)),
                    )
                )
                assert bool(causes) == bool(verdict.misconceptions), where
                assert all(plain(text) in said for text in [*causes, message]), where
                assert len(said) <= sum(len(plain(text)) + 1 for text in [*causes, message]), where
