"""A paper and its key, opened from disk and printed."""

import pytest

from tests.browser.lab import axe_violations
from tests.grader.authoring.desk import Desk

pytestmark = pytest.mark.browser


@pytest.mark.parametrize("name", ["all-papers.html", "all-keys.html"])
def test_it_fits_the_sheet_and_axe_finds_nothing(browser, tmp_path, name):
    exercises = ["3/district", "3/clinics", "3/changes", "3/board", "4/review"]
    Desk(tmp_path).run("quiz", *exercises, "--format", "paper", "--seed", "s", "--out", ".")
    with browser.new_page(viewport={"width": 657, "height": 1009}) as page:  # A4, less its margins
        page.emulate_media(media="print")
        page.goto((tmp_path / name).as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= 657
        assert max(section.bounding_box()["height"] for section in page.locator("section").all()) < 1009
        assert axe_violations(page) == []
