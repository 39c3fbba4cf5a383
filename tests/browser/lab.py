"""JupyterLab on loopback, in a folder of its own, driven through a real Chromium."""

import contextlib
import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from urllib.parse import quote

import psutil
import pytest
from playwright.sync_api import sync_playwright

PATIENCE = 120  # seconds
CHROMIUM_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
NO_CHROMIUM = "No Chromium: put chromium or google-chrome on PATH, or set SCREENING_CHROMIUM to its path."
KERNEL = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
OPTIONS = ["--no-browser", "--ip=127.0.0.1", "--port=0", "--expose-app-in-browser"]
OPTIONS += ["--LabApp.extension_manager=readonly"]
SETTINGS = {
    "@jupyterlab/apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    # Keep every cell in the page, not only those on the screen.
    "@jupyterlab/notebook-extension/tracker": {"windowingMode": "none", "scrollPastEnd": False},
}


def find_chromium():
    setting = os.environ.get("SCREENING_CHROMIUM")
    return next(filter(None, map(shutil.which, [setting] if setting else CHROMIUM_NAMES)), None)


@contextlib.contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=find_chromium(),
            args=["--disable-background-networking", "--disable-component-update", "--no-proxy-server"],
        )
        try:
            yield browser
        finally:
            browser.close()


def new_user(home):
    """Variables that keep Jupyter inside `home`, so that the real user's settings are not read or changed."""
    return {
        "JUPYTER_CONFIG_DIR": str(home / ".jupyter"),
        "JUPYTER_DATA_DIR": str(home / ".data"),
        "JUPYTER_RUNTIME_DIR": str(home / "runtime"),
        "IPYTHONDIR": str(home / ".ipython"),
    }


def with_test_settings(home):
    """Write SETTINGS for a new user, and return that user's variables."""
    folder = home / ".jupyter" / "lab" / "user-settings"
    for plugin, values in SETTINGS.items():
        path = folder / f"{plugin}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(values), encoding="utf-8")
    return new_user(home) | {
        "JUPYTERLAB_SETTINGS_DIR": str(folder),
        "JUPYTERLAB_WORKSPACES_DIR": str(home / "workspaces"),
    }


def axe_violations(page, within="html", skip=""):
    """What axe-core finds within a selector, but for the rule `skip`. Skips the test if axe is missing."""
    if not (script := os.environ.get("SCREENING_AXE")):
        pytest.skip("Set SCREENING_AXE to the path of axe.min.js, from the npm package axe-core.")
    if not page.evaluate("Boolean(window.axe)"):
        page.evaluate(Path(script).read_text("utf-8"))
    run = "within => axe.run(within, {resultTypes: ['violations']}).then(result => result.violations)"
    return [
        (found["id"], node["html"][:200], node["failureSummary"])
        for found in page.evaluate(run, within)
        for node in found["nodes"]
        if found["id"] != skip
    ]


@contextlib.contextmanager
def jupyter_lab(browser, folder, env=None):
    """Serve `folder` as a new user, and give a `Lab`."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as temporary:
        home, token = Path(temporary), secrets.token_hex(16)
        environment = os.environ | with_test_settings(home) | {"JUPYTER_TOKEN": token}
        command = [sys.executable, "-m", "jupyterlab", "--allow-root", *OPTIONS]
        with (home / "log").open("wb") as log:
            server = psutil.Popen(
                command, cwd=folder, env=environment | (env or {}), stdout=log, stderr=subprocess.STDOUT
            )
        try:
            address = address_of(server, home)
            with browser.new_context(viewport={"width": 1100, "height": 1000}) as context:
                context.set_default_timeout(PATIENCE * 1000)
                yield Lab(context.new_page(), Path(folder), address, token)
        finally:
            stop(server)


def is_listening(port):
    """Jupyter gives its address a moment before it listens there."""
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def address_of(server, home):
    """Wait until the server listens."""
    deadline = time.monotonic() + PATIENCE
    while server.poll() is None and time.monotonic() < deadline:
        for path in home.glob("runtime/jpserver-*.json"):
            with contextlib.suppress(ValueError):  # the file is still being written
                if is_listening(port := json.loads(path.read_text(encoding="utf-8"))["port"]):
                    return f"http://127.0.0.1:{port}"
        time.sleep(0.1)
    raise RuntimeError("JupyterLab did not start:\n" + (home / "log").read_text("utf-8", "replace"))


def stop(server):
    """Kill the server and all that it started."""
    with contextlib.suppress(psutil.NoSuchProcess):
        for process in [server, *server.children(recursive=True)]:
            with contextlib.suppress(psutil.NoSuchProcess):
                process.kill()
    server.wait()


class Lab:
    """What a user does in JupyterLab. `page` is Playwright's page, for everything else."""

    def __init__(self, page, folder, address, token):
        self.page, self.folder = page, folder
        self._address, self._token = address, token

    def open(self, notebook):
        """Open a notebook by its path within the folder, and wait for its kernel."""
        path = quote(Path(notebook).as_posix())
        self.page.goto(f"{self._address}/lab/tree/{path}?reset&token={self._token}")
        self.page.wait_for_function(f"{KERNEL}?.status === 'idle'")
        self.page.evaluate("jupyterapp.restored.then(() => jupyterapp.shell.collapseLeft())")
        self.page.locator("#jupyterlab-splash").wait_for(state="detached")

    def switch_to(self, notebook):
        """Shut the open notebook down, unsaved, and open this one. Quicker than loading the page again."""
        if not self.page.evaluate(f"Boolean({KERNEL})"):
            self.open(notebook)
            return
        self.page.evaluate(
            """async () => {
                const panel = jupyterapp.shell.currentWidget;
                await panel.sessionContext.shutdown();
                panel.dispose();
            }"""
        )
        self.command("docmanager:open", path=Path(notebook).as_posix())
        self.page.wait_for_function(f"{KERNEL}?.status === 'idle'")

    def kernel_megabytes(self):
        """The resident memory of the open notebook's kernel."""
        kernel, sizes = self.page.evaluate(f"{KERNEL}.id"), []
        for process in psutil.Process().children(recursive=True):
            with contextlib.suppress(psutil.Error):
                if any(kernel in word for word in process.cmdline()):
                    sizes.append(process.memory_info().rss / 1e6)
        return max(sizes)

    def command(self, name, **arguments):
        """Run one of JupyterLab's commands to its end."""
        script = "async ([name, args]) => { await jupyterapp.commands.execute(name, args) }"
        self.page.evaluate(script, [name, arguments])

    def run_all(self):
        self.command("notebook:run-all-cells")
        self.page.wait_for_function(
            """() => !document.querySelector('.jp-Notebook').textContent.includes('Loading widget...')
                && [...document.querySelectorAll('.explorer-picture')].every(image => image.naturalWidth)"""
        )

    def cell(self, cell_id):
        """The locator of the cell with this id."""
        index = self.page.evaluate(
            "id => jupyterapp.shell.currentWidget.content.widgets.findIndex(cell => cell.model.id === id)",
            cell_id,
        )
        if index < 0:
            raise LookupError(f"The notebook has no cell with the id {cell_id!r}.")
        return self.page.locator(".jp-Notebook .jp-Cell").nth(index)

    def type_into(self, cell_id, text):
        """Replace a cell's text from the keyboard, and run the cell."""
        self.cell(cell_id).locator(".cm-content").click()
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.insert_text(text)
        self.command("notebook:run-cell")

    def run_cell(self, cell_id):
        self.cell(cell_id).locator(".jp-InputPrompt").click()
        self.command("notebook:run-cell")

    def save(self):
        self.page.evaluate("jupyterapp.shell.currentWidget.context.save()")

    def errors(self):
        """The text of every traceback and warning in the notebook."""
        return self.page.locator("[data-mime-type='application/vnd.jupyter.stderr']").all_inner_texts()

    def set_theme(self, theme):
        """`theme` is "Light" or "Dark"."""
        self.command("apputils:change-theme", theme=f"JupyterLab {theme}")
        self.page.locator(f"body[data-jp-theme-name='JupyterLab {theme}']").wait_for(state="attached")
        self.page.locator("#jupyterlab-splash").wait_for(state="detached")

    def resize(self, width, height=1000):
        self.page.set_viewport_size({"width": width, "height": height})

    def axe_violations(self, selector):
        return axe_violations(self.page, selector)

    def screenshots(self, folder):
        """Save the whole notebook as page-01.png, page-02.png and so on, and return their paths."""
        scroller = self.page.locator(".jp-NotebookPanel .jp-WindowedPanel-outer")
        paths, top = [], 0
        while True:
            visible, whole = scroller.evaluate(
                "(node, top) => { node.scrollTop = top; return [node.clientHeight, node.scrollHeight] }", top
            )
            self.page.wait_for_timeout(200)
            paths.append(Path(folder) / f"page-{len(paths) + 1:02}.png")
            self.page.screenshot(path=paths[-1], clip=scroller.bounding_box())
            if top + visible >= whole:
                return paths
            top += visible - 60
