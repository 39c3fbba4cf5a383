"""The two ways in for someone studying alone: `screening lab`, and Binder."""

import contextlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from screening.exercises import catalogue
from screening_grader.distribute.lab import LEARNER_CONFIG
from tests.browser.lab import PATIENCE, Lab, new_user
from tests.lessons.masters import ROOT, cells
from tests.project.serving import serving

pytestmark = pytest.mark.browser
expect.set_options(timeout=30_000)

START, NEXT = "00-start-here/00-start-here.ipynb", "01-coverage/01-coverage.ipynb"


def screening_lab(home):
    return [sys.executable, "-m", "screening_grader", "lab", "my course é"], home / "my course é", ""


def binder(home):
    """The repository is the home folder; postBuild runs in it, and then a plain JupyterLab."""
    if os.name == "nt":
        pytest.skip("postBuild is for Linux.")
    shutil.copytree(ROOT / "release", home / "release")
    shutil.copytree(LEARNER_CONFIG, home / "autograder/screening_grader/distribute/learner_config")
    search = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    variables = os.environ | new_user(home) | {"PATH": search}
    subprocess.run(["bash", ROOT / "postBuild"], cwd=home, env=variables, check=True)
    return [sys.executable, "-m", "jupyterlab", "--allow-root"], home, "release/"


def wait_for(lab, path):
    lab.page.wait_for_function(
        """path => window.jupyterapp?.shell.currentWidget?.context?.path === path
            && jupyterapp.shell.currentWidget.sessionContext.session?.kernel?.status === 'idle'""",
        arg=path,
    )
    lab.page.locator("#jupyterlab-splash").wait_for(state="detached")


def scroll_to(lab, cell_id):
    """JupyterLab draws only the cells near the screen."""
    lab.page.evaluate(
        """async id => {
            const notebook = jupyterapp.shell.currentWidget.content;
            notebook.activeCellIndex = notebook.widgets.findIndex(cell => cell.model.id === id);
            notebook.activeCell.node.dataset.testCell = id;
            await notebook.scrollToItem(notebook.activeCellIndex);
        }""",
        cell_id,
    )
    return lab.page.locator(f"[data-test-cell='{cell_id}']")


def run(lab, cell_id, text=None):
    cell = scroll_to(lab, cell_id)
    if text:
        cell.locator(".cm-content").click()
        lab.page.keyboard.press("ControlOrMeta+a")
        lab.page.keyboard.insert_text(text)
    lab.command("notebook:run-cell")
    return cell


@contextlib.contextmanager
def first_visit(browser, command, home, folder):
    with serving(command, home) as server, browser.new_context() as context:
        context.set_default_timeout(PATIENCE * 1000)
        lab = Lab(context.new_page(), folder, server.address, server.token)
        lab.page.goto(f"{server.address}/?token={server.token}")
        yield lab


@pytest.mark.parametrize("way_in", [screening_lab, binder])
def test_a_learner_starts_at_the_start_and_is_marked_on_the_spot(browser, tmp_path, way_in):
    command, folder, prefix = way_in(tmp_path)
    with first_visit(browser, command, tmp_path, folder) as lab:
        wait_for(lab, prefix + START)
        menus = lab.page.get_by_role("menubar").get_by_role("menuitem").all_inner_texts()
        assert " ".join(menus) == "File Edit View Run Kernel Tabs Settings Help"
        expect(lab.page.get_by_role("button", name="Validate")).to_have_count(0)
        expect(lab.page.locator(".jp-Dialog, .Toastify__toast")).to_have_count(0)

        scroll_to(lab, "next").get_by_role("link", name="Coverage").click()
        wait_for(lab, prefix + NEXT)
        # An assignment question, which a class hand-out would not mark.
        name = next(e.name for e in catalogue.load_lesson("01-coverage").exercises if not e.is_practice)
        run(lab, "set-up")
        run(lab, "student-id", 'STUDENT_ID = "ab1234"')
        run(lab, f"{name}-numbers")
        run(lab, f"{name}-answer", cells("01-coverage")[f"{name}-answer"]["source"])
        verdict = run(lab, f"{name}-check").locator(".jp-OutputArea")
        expect(verdict).to_contain_text("Right")
        expect(verdict).not_to_contain_text("Ready to hand in")
        lab.save()

        # The glossary and the formula sheet are Markdown, which must open as a page and not as its source.
        (folder / "page.md").write_text("# A page", encoding="utf-8")
        lab.command("docmanager:open", path="page.md")
        expect(lab.page.locator(".jp-MarkdownViewer h1")).to_contain_text("A page")
    assert "ab1234" in (folder / prefix / NEXT).read_text(encoding="utf-8")
    assert "nbgrader.server_extensions" not in (tmp_path / "log").read_text("utf-8", "replace")
