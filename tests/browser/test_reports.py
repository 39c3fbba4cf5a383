"""The feedback page and the class report, opened from disk as their readers open them."""

from dataclasses import replace
from datetime import UTC, datetime
from types import SimpleNamespace

import pytest

from screening_grader.editions import editions_of
from screening_grader.notes import CLASSMATE_FIT, Audience, Note
from screening_grader.report.deadlines import StillOpen
from screening_grader.report.feedback import Feedback
from screening_grader.report.overview import WITHOUT_NAMES, class_report, report_without_names
from screening_grader.report.sections import sections_of
from screening_grader.safe import write_atomic
from tests.browser.lab import axe_violations
from tests.grader.report.made_up import COURSE, HOSTILE, MODULE, flag, student, told, whole_class, with_item

pytestmark = pytest.mark.browser

FEEDBACK = f"feedback/odd #1/{MODULE}.html"
PAGES = ["report.html", FEEDBACK, WITHOUT_NAMES]
OPEN_ALL = "document.querySelectorAll('details').forEach(details => details.open = true)"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("results")
    odd = student("odd #1", skill=0.4, blank=0.2, name=HOSTILE, notes=(told(HOSTILE), flag("x" * 300)))
    odd = with_item(odd, "board-answer", answer=HOSTILE + "y" * 300, comment=HOSTILE)
    results = [odd, *whole_class(12), *whole_class(7, "06-organised-opportunistic", mark=2)]
    folders = {result.student_id: result.student_id for result in results}
    sections = sections_of(COURSE, results, folders)
    write_atomic(
        folder / "report.html", class_report(sections, results, [HOSTILE], folders, "It can read files.")
    )
    write_atomic(folder / WITHOUT_NAMES, report_without_names(sections))
    write_atomic(folder / FEEDBACK, Feedback(COURSE, solutions=True).html(odd))
    return folder


@pytest.fixture
def page(browser):
    page = browser.new_page()
    yield page
    page.close()


def test_a_name_leads_to_its_feedback_and_nothing_else_loads_or_runs(page, folder):
    requests, messages = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: messages.append(message.text))
    page.goto((folder / "report.html").as_uri())
    assert page.title() == "Class report"
    page.get_by_text("submissions to review").click()
    page.get_by_role("link", name=HOSTILE).first.click()
    page.get_by_text("Your feedback").wait_for()
    assert HOSTILE in page.inner_text("header")
    assert requests == [(folder / name).as_uri() for name in PAGES[:2]]
    assert messages == []


@pytest.mark.parametrize("name", PAGES)
def test_the_policy_would_stop_a_script(page, folder, name):
    tampered = folder / "tampered.html"
    html = (folder / name).read_text(encoding="utf-8")
    write_atomic(tampered, html.replace("<main>", "<main><script>document.title = 'run'</script>"))
    page.goto(tampered.as_uri())
    assert page.title() != "run"


@pytest.mark.parametrize("name", PAGES)
@pytest.mark.parametrize(("media", "width"), [("screen", 700), ("screen", 420), ("print", 670)])
def test_nothing_runs_off_the_side(page, folder, name, media, width):
    page.set_viewport_size({"width": width, "height": 900})
    page.emulate_media(media=media)
    page.goto((folder / name).as_uri())
    page.evaluate(OPEN_ALL)
    assert page.evaluate("document.documentElement.scrollWidth") <= width


@pytest.mark.parametrize(("size", "count"), [(30, 1), (1000, 9)])
def test_the_three_answers_fit_the_first_screen_with_every_kind_of_trouble(page, tmp_path, size, count):
    last = "06-organised-opportunistic"
    real = {f"00-made-up-{n}": "01-coverage" for n in range(count - 1)} | {last: last}
    course = SimpleNamespace(
        root=COURSE.root, cache={name: editions_of(COURSE, m) for name, m in real.items()}
    )
    patterns = {
        module: [*whole_class(8, module), *(student(f"w{n}", module, 0.1) for n in range(7))]
        for module in set(real.values())
    }
    results = [
        replace(patterns[module][n % 15], student_id=f"u{n}", name="Made-Up " * 9, module=name)
        for name, module in real.items()
        for n in range(size)
    ]
    results[0] = replace(results[0], notes=(Note(CLASSMATE_FIT, "Fits.\nSo.", Audience.INSTRUCTOR),))
    early = {last: StillOpen(datetime(2031, 3, 3, tzinfo=UTC), solutions=True)}
    html = class_report(
        sections_of(course, results, {}),
        results,
        ["A long problem. " * 40] * 50,
        {},
        "It can read files. " * 9,
        early,
    )
    write_atomic(tmp_path / "report.html", html)
    page.set_viewport_size({"width": 1280, "height": 800})
    page.goto((tmp_path / "report.html").as_uri())
    assert [page.locator(part).count() for part in (".need", ".topics li")] == [9, 4]
    assert page.locator(".first .weak").count() >= 4
    box = page.locator(".answers").bounding_box()
    assert box["y"] + box["height"] <= 800
    assert page.evaluate("document.documentElement.scrollHeight") < 1300


@pytest.mark.parametrize("name", ["report.html", WITHOUT_NAMES])
def test_a_module_is_closed_on_the_screen_and_open_on_paper(page, folder, name):
    page.goto((folder / name).as_uri())
    table = page.locator(".module table.wide").first
    assert not table.evaluate("table => table.checkVisibility()")
    page.emulate_media(media="print")
    assert table.evaluate("table => table.checkVisibility()")


@pytest.mark.parametrize("name", PAGES)
def test_axe_finds_nothing(page, folder, name):
    page.goto((folder / name).as_uri())
    page.evaluate(OPEN_ALL)
    assert axe_violations(page) == []
