"""The lectures, opened from disk, shown and printed."""

import re

import pytest

from screening_grader.masters import packaged_course
from screening_grader.site.lesson import read_lesson
from screening_grader.slides.deck import deck_html
from screening_grader.slides.plan import is_marked, slides_of
from tests.browser.lab import axe_violations
from tests.lessons.masters import GRADED

pytestmark = pytest.mark.browser

MODULE = "03-predictive-values"


@pytest.fixture(scope="module")
def decks(tmp_path_factory):
    folder, made = tmp_path_factory.mktemp("slides"), {}
    for lesson in filter(is_marked, (read_lesson(packaged_course(), module) for module in GRADED)):
        made[lesson.module] = folder / f"{lesson.module}.html"
        made[lesson.module].write_text(deck_html(slides_of(lesson, pytest.fail)), encoding="utf-8")
    return {module: path.as_uri() for module, path in made.items()}


@pytest.fixture
def page(browser):
    context = browser.new_context(offline=True, viewport={"width": 1024, "height": 768})
    yield context.new_page()
    context.close()


def test_every_slide_fits_in_large_letters(page, decks):
    small = """[...document.querySelectorAll('.content')]
        .filter(c => parseFloat(getComputedStyle(c).fontSize) < 28 || c.scrollHeight > c.clientHeight + 1)
        .map(c => c.textContent.trim().slice(0, 60))"""
    for module, address in decks.items():
        page.goto(address)
        assert page.evaluate(small) == [], module


def test_a_poll_is_revealed_by_a_key_and_the_notes_follow_in_their_window(page, decks):
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(decks[MODULE])
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    for _ in range(2):
        page.keyboard.press("PageDown")
    slide = page.locator(".current .slide")
    looks = "all => new Set(all.map(li => getComputedStyle(li).background + getComputedStyle(li).color)).size"
    assert "1 in 1,000" in slide.inner_text() and not re.search("✓|1 in 51", slide.inner_text())
    assert slide.locator(".options li").evaluate_all(looks) == 1
    assert "Answer: About 2%" in opened.value.inner_text("body")
    assert "Answer:" not in page.inner_text("body")
    opened.value.keyboard.press("ArrowRight")
    assert "1 in 51" in slide.inner_text()
    assert slide.locator("li:has(.tick:visible) p").inner_text() == "About 2%"
    page.keyboard.press("ArrowLeft")
    assert "1 in 51" not in slide.inner_text()
    assert requests == [decks[MODULE]]
    page.keyboard.press("n")
    page.keyboard.press("ArrowRight")
    assert axe_violations(page, skip="page-has-heading-one") == []  # only the first slide has one


@pytest.mark.parametrize("keys", ["", "n"])
def test_it_prints_one_slide_a_page(page, decks, keys):
    page.goto(f"{decks[MODULE]}#3")
    page.keyboard.type(keys)
    printed = page.pdf(prefer_css_page_size=True)
    assert len(re.findall(rb"/Type /Page\b", printed)) == page.locator(".slide").count()
    page.emulate_media(media="print")
    assert "1 in 51" in page.inner_text("main")
    assert ("Answer: About 2%" in page.inner_text("main")) == bool(keys)
