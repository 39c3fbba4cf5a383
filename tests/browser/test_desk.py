"""The marking desk as an instructor uses it: `screening mark`, the keyboard, and then Ctrl+C or worse."""

import re
import shutil
import signal
import sys
from urllib.parse import urlsplit

import psutil
import pytest
from playwright.sync_api import expect

from screening_grader.desk.questions import short_key
from screening_grader.pipeline import refresh
from screening_grader.record.folder import ResultsFolder
from tests.browser.commands import screening_server
from tests.grader.desk.sitting import graded_class
from tests.grader.pipeline.classroom import MODULE, grades, sql

pytestmark = [
    pytest.mark.browser,
    pytest.mark.skipif(sys.platform == "win32", reason="Ctrl+C is sent as a POSIX signal."),
]
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def graded_once(tmp_path_factory):
    return graded_class(tmp_path_factory.mktemp("desk"))


@pytest.fixture
def server(browser, graded_once, tmp_path):
    with screening_server(browser, "mark", shutil.copytree(graded_once, tmp_path / "results")) as running:
        errors = []
        running.lab.page.on("pageerror", lambda error: errors.append(error))
        keys(running.lab.page, "")
        yield running
    assert errors == []


def keys(page, text):
    """Type it all without a pause, as a quick marker would, and wait until the desk has caught up."""
    page.keyboard.type(text)
    page.locator("body[aria-busy=false]").wait_for()


def open_answer(page, student):
    address = f"{page.url.partition('#')[0]}#{short_key(MODULE, student, 'board-answer')}"
    page.goto("about:blank")
    page.goto(address)
    keys(page, "")


def written(out):
    return {student: row["written_score"] for student, row in grades(out).items()}


def test_a_class_is_marked_by_keyboard_alone(server):
    page, out = server.lab.page, server.lab.folder
    loads = []
    page.on("load", loads.append)
    keys(page, "\n")
    expect(page.locator("#head")).to_contain_text("7 of 9 left")
    expect(page.locator("#body")).not_to_contain_text("Made-Up", use_inner_text=True)
    keys(page, "n")
    expect(page.locator("#body")).to_contain_text("Made-Up", use_inner_text=True)
    keys(page, "13\ncName the cause: is 2 < 3?\n2\nr1")
    expect(page.locator("#comment")).to_have_value("Name the cause: is 2 < 3?")
    keys(page, "m4\n")
    expect(page.get_by_role("alert")).to_contain_text("from 0 to 3")
    keys(page, "2,5\n\n123\n0u")
    expect(page.locator("#score")).to_have_text("Not marked")
    keys(page, "l\n1\n1\n")
    expect(page.locator("#panel")).to_contain_text("Look again")
    keys(page, "l0e")
    keys(page, "0,5\n")
    expect(page.locator("#editor")).to_be_hidden()
    keys(page, "\n")
    expect(page.locator("#head")).to_contain_text("0 left to mark")
    keys(page, "\n")
    expect(page.locator("#body")).to_contain_text("NameError")
    keys(page, "k")
    expect(page.locator("#panel")).to_contain_text("Nothing is waiting")
    assert not loads
    assert server.press_ctrl_c() == 0, server.printed
    # Line 1 is now worth a half. The two blank answers have 0.
    assert sorted(written(out).values()) == ["0", "0", "0", "0.5", "0.5", "1", "1.5", "2.5", "2.5"]
    assert sum(b"is 2 &lt; 3?" in path.read_bytes() for path in out.glob("feedback/*/*.html")) == 2
    assert [path.name for path in (out / "upload").iterdir()] == ["marks.csv"]


def test_a_killed_desk_loses_nothing_and_leaves_nothing_stale(server):
    page, out = server.lab.page, server.lab.folder
    open_answer(page, "bob")
    keys(page, "1qw")
    assert written(out)["bob"] == "1"
    open_answer(page, "bob")
    keys(page, "2a")
    server.process.kill()
    server.process.wait()
    keys(page, "3")
    expect(page.get_by_role("alertdialog")).to_contain_text("The desk has stopped")
    assert not (out / "grades.csv").exists()
    assert not list((out / "upload").iterdir())
    refresh(out)
    assert (written(out)["bob"], written(out)["dan"]) == ("2", "2")


def test_a_second_tab_is_stopped_and_closing_the_terminal_writes_the_marks(server):
    page = server.lab.page
    open_answer(page, "ann")
    other = page.context.new_page()
    other.goto(page.url)
    keys(other, "")
    keys(page, "1")
    keys(other, "23\n1")
    expect(other.get_by_role("alertdialog")).to_contain_text("changed elsewhere")
    server.process.send_signal(signal.SIGHUP)
    assert server.process.wait(60) == 0
    assert "".join(written(server.lab.folder).values()) == "100"


def test_students_text_is_inert_and_the_desk_is_private(server):
    page, asked = server.lab.page, []
    page.on("request", lambda request: asked.append(request.url))
    open_answer(page, "eve")
    expect(page.locator("#answer")).to_contain_text("<script>window.ran = 1</script>")
    expect(page.locator("#answer mfrac")).to_be_visible()
    expect(page.locator("#answer img")).to_have_js_property("naturalWidth", 1224)
    assert page.evaluate("window.ran") is None
    assert {urlsplit(url).path for url in asked if url.startswith("http")} == {"/"}
    for address in (root := page.url.partition("?")[0], f"{root}?token=wröng"):
        assert page.request.get(address).status == page.request.post(address, data="{}").status == 403
    listening = [c.laddr.ip for c in server.process.net_connections() if c.status == psutil.CONN_LISTEN]
    assert listening == ["127.0.0.1"]


def test_axe_finds_nothing_on_any_screen(server):
    page = server.lab.page
    for student, typed in (
        (None, ""),
        (None, "v"),
        ("eve", "1lcA comment\nm9\n"),
        ("bob", "e"),
        ("bob", "r"),
    ):
        if student:
            open_answer(page, student)
        keys(page, typed)
        assert server.lab.axe_violations("html") == [], typed


def ahead_of_the_server(page, text):
    """The server's first reply comes only when all has been typed."""
    page.evaluate("""() => {
        const real = fetch, typed = new Promise((resolve) => { window.release = resolve; });
        window.fetch = (...request) => typed.then(() => real(...request));
    }""")
    for part in re.split("([\t\b])", text):
        if part in ("\t", "\b"):
            page.keyboard.press("Tab" if part == "\t" else "Backspace")
        else:
            page.keyboard.type(part)
    page.evaluate("release()")
    keys(page, "")


def given(out):
    """The marks and comments that the gradebook holds, whoever has them."""
    marks = sql(out, "SELECT manual_score FROM grade WHERE manual_score NOT NULL ORDER BY 1")
    comments = sql(out, "SELECT manual_comment FROM comment WHERE manual_comment NOT NULL ORDER BY 1")
    return [value for (value,) in marks + comments]


def test_keys_typed_ahead_act_on_the_screen_that_they_were_meant_for(server, graded_once):
    page, out = server.lab.page, server.lab.folder
    ahead_of_the_server(page, "\ncSix of 10\n1\nr1x\ncUnclearr\b\nm2,5\n\n12e0,5\t\t\t0,25\nr2\nr2\nr1")
    assert given(out) == [0.5, 0.75, 2.5, *["Six of 10"] * 3, *["Unclear"] * 3]
    # The first note is on Eve's written answer, and the second on Ann's Question 1.
    ahead_of_the_server(page, "u" * 20 + "qvkm1,5\tA typo\n")
    assert given(out) == []
    before = float(grades(graded_once)["ann"]["auto_score"])
    refresh(out)
    assert float(grades(out)["ann"]["auto_score"]) == before + 1.5


def test_what_was_typed_is_not_left_behind_unsaved(server):
    page, out = server.lab.page, server.lab.folder
    open_answer(page, "bob")
    keys(page, "m2")
    page.get_by_role("button", name="Next to mark").click()
    expect(page.get_by_role("alert")).to_contain_text("not saved yet")
    keys(page, "\nm1\n")
    for typed, after in (("u", [2]), ("cWhy?\n", [2, "Why?"])):
        with ResultsFolder(out).locked():
            keys(page, typed)
            expect(page.get_by_role("alertdialog")).to_contain_text("Another command")
        page.keyboard.press("Escape")
        keys(page, "u" if typed == "u" else "\n\n")
        assert given(out) == after
