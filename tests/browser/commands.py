"""The `screening` commands that start a server, run as a user runs them and opened in the browser."""

import contextlib
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

import psutil

from tests.browser.lab import PATIENCE, Lab, is_listening, stop, with_test_settings

ADDRESS = re.compile(r"(http://127\.0\.0\.1:\d+)\S*\?token=(\w+)")


@dataclass
class Running:
    """`lab.page` shows the address that the command printed."""

    lab: Lab
    process: psutil.Popen
    log: Path

    @property
    def printed(self):
        return self.log.read_text("utf-8", "replace")

    def press_ctrl_c(self):
        """A terminal signals the command and its children alike. Returns the exit code."""
        os.killpg(self.process.pid, signal.SIGINT)
        return self.process.wait(PATIENCE)


@contextlib.contextmanager
def screening_server(browser, command, folder, *options):
    """`screening COMMAND FOLDER`. None of the user's own Jupyter settings is read or changed."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as temporary:
        home = Path(temporary)
        environment = os.environ | with_test_settings(home)
        environment.pop("JUPYTER_TOKEN", None)
        line = [sys.executable, "-m", "screening_grader", command, folder.name, *options]
        with (home / "log").open("wb") as log:
            process = psutil.Popen(
                [*line, "--no-browser", "--ip=127.0.0.1", "--port=0"],
                cwd=folder.parent,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            )
        try:
            address = _printed_address(process, home / "log")
            with browser.new_context(viewport={"width": 1200, "height": 1000}) as context:
                context.set_default_timeout(PATIENCE * 1000)
                # The formgrader asks the internet for MathJax, and must work without it.
                context.route(lambda url: urlsplit(url).hostname != "127.0.0.1", lambda route: route.abort())
                lab = Lab(context.new_page(), folder, address[1], address[2])
                lab.page.goto(address[0])
                yield Running(lab, process, home / "log")
        finally:
            stop(process)


def _printed_address(process, log):
    deadline = time.monotonic() + PATIENCE
    while process.poll() is None and time.monotonic() < deadline:
        found = ADDRESS.search(log.read_text("utf-8", "replace"))
        if found and is_listening(urlsplit(found[1]).port):
            return found
        time.sleep(0.1)
    raise RuntimeError("The command printed no address:\n" + log.read_text("utf-8", "replace"))
