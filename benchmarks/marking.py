"""Marking by hand, at the desk and in nbgrader's formgrader: `python benchmarks/marking.py [--students N]`.

Chromium marks the same made-up class in both, with no network. Each answer gets 2 of its 3 points. A wait
runs from the key or click for "next" until that answer can be marked. Exits with 1 if the target is missed.
"""

import argparse
import os
import re
import shutil
import signal
import sqlite3
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import Browser, Page, sync_playwright

TARGET_MS, HEIGHT = 100, 800
COMMAND = [sys.executable, "-m", "screening_grader"]
# From the key until the new screen has been painted, by the page's own clock.
TIMER = """() => addEventListener("keydown", (event) => {
    window.waited = new Promise((done) => {
        const observer = new MutationObserver(() => {
            if (document.body.ariaBusy !== "false") return;
            observer.disconnect();
            requestAnimationFrame(() => setTimeout(() => done(performance.now() - event.timeStamp)));
        });
        observer.observe(document.body, {attributeFilter: ["aria-busy"]});
    });
}, true)"""


@dataclass
class Effort:
    """What marking several answers took in one tool, in total."""

    keys: int = 0
    clicks: int = 0
    loads: int = 0
    screens: float = 0  # scrolled
    waits: list[float] = field(default_factory=list)  # milliseconds


def at_the_desk(page: Page, answers: int) -> Effort:
    """Mark this many answers at the desk: two rubric keys and Enter for each."""
    effort = Effort()
    page.locator("body[aria-busy=false]").wait_for()
    page.evaluate(TIMER)

    def press(key: str) -> float:
        page.keyboard.press(key)
        return float(page.evaluate("window.waited"))

    press("Enter")
    page.on("load", lambda _: setattr(effort, "loads", effort.loads + 1))
    for _ in range(answers):
        effort.screens += page.locator("#answer").evaluate("e => e.getBoundingClientRect().top") // HEIGHT
        waits = [press(key) for key in ("1", "2", "Enter")]
        effort.keys += len(waits)
        effort.waits.append(waits[-1])
    return effort


def in_the_formgrader(page: Page, answers: int) -> Effort:
    """Mark this many answers in the formgrader: click the box, type the points, and click Next."""
    effort, ready = Effort(), "window.formgrader?.grades?.loaded && formgrader.comments?.loaded"
    page.get_by_role("link", name="Submission #1", exact=True).click()
    page.wait_for_function(ready)
    page.on("load", lambda _: setattr(effort, "loads", effort.loads + 1))
    for _ in range(answers):
        box = page.locator("#board-answer")
        effort.screens += box.evaluate("e => e.getBoundingClientRect().top") // HEIGHT
        box.click()
        page.keyboard.press("2")
        with page.expect_response(lambda response: "/api/grade/" in response.url):
            box.blur()  # as the next click would
        start = time.perf_counter()
        with page.expect_navigation():
            page.get_by_role("link", name="Next").click()
        page.wait_for_function(ready)
        effort.waits.append(1000 * (time.perf_counter() - start))
        effort.keys, effort.clicks = effort.keys + 1, effort.clicks + 2
    return effort


@contextmanager
def served(browser: Browser, results: Path, *options: str) -> Iterator[Page]:
    """Start `screening mark` on a results folder, and yield a page that shows it."""
    log = results.with_suffix(".log")
    line = [*COMMAND, "mark", str(results), "--no-browser", "--ip=127.0.0.1", "--port=0", *options]
    with log.open("wb") as file:
        server = subprocess.Popen(line, stdout=file, stderr=file, start_new_session=True)
    try:
        while not (address := re.search(r"http://127\.0\.0\.1:\d+\S*token=\w+", log.read_text("utf-8"))):
            if server.poll() is not None:
                sys.exit(log.read_text("utf-8"))
            time.sleep(0.5)
        time.sleep(2)  # JupyterLab prints its address before it listens
        with browser.new_context(viewport={"width": 1280, "height": HEIGHT}) as context:
            context.set_default_timeout(300_000)
            context.route(re.compile(r"^https?://(?!127\.0\.0\.1)"), lambda route: route.abort())
            page = context.new_page()
            page.goto(address[0])
            assert urlsplit(page.url).hostname == "127.0.0.1"
            yield page
    finally:
        os.killpg(server.pid, signal.SIGKILL)
        server.wait()


def main() -> int:
    """Print the comparison as a Markdown table. Returns 1 if the desk's median wait misses the target."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=1000)
    students = parser.parse_args().students
    tools: dict[str, tuple[Callable[[Page, int], Effort], list[str], int]] = {
        "Desk": (at_the_desk, [], min(100, students // 2)),
        "Formgrader": (in_the_formgrader, ["--formgrader"], min(10, students // 2)),
    }
    print(
        "| Tool | Answers | Keys | Clicks | Page loads | Screens scrolled | Median wait (ms) | Longest (ms) |"
    )
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    medians = []
    with tempfile.TemporaryDirectory() as temporary, sync_playwright() as playwright:
        graded = Path(temporary, "graded")
        demo = ["demo", "--students", str(students), "--module", "3", "--out", str(graded)]
        subprocess.run([*COMMAND, *demo], check=True, capture_output=True)
        chromium = shutil.which(os.environ.get("SCREENING_CHROMIUM", "chromium"))
        browser = playwright.chromium.launch(executable_path=chromium, args=["--no-proxy-server"])
        for name, (mark, options, n) in tools.items():
            results = shutil.copytree(graded, graded.with_name(name))
            with served(browser, results, *options) as page:
                effort = mark(page, n)
            with closing(sqlite3.connect(results / "gradebook.db")) as book:
                assert book.execute("SELECT count(*) FROM grade WHERE manual_score = 2").fetchone() == (n,)
            medians.append(statistics.median(effort.waits))
            each = " | ".join(
                f"{v / n:.0f}" for v in (effort.keys, effort.clicks, effort.loads, effort.screens)
            )
            print(f"| {name} | {n} | {each} | {medians[-1]:,.0f} | {max(effort.waits):,.0f} |")
    print(f"\nThe formgrader's wait is {medians[1] / medians[0]:.0f} times the desk's.")
    return int(medians[0] > TARGET_MS)


if __name__ == "__main__":
    sys.exit(main())
