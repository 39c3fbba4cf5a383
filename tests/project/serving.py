"""Run a command that starts JupyterLab, as a new user with no Jupyter settings of their own."""

import contextlib
import os
import secrets
import subprocess
from types import SimpleNamespace

import psutil

from tests.browser.lab import OPTIONS, address_of, new_user, stop


@contextlib.contextmanager
def serving(command, home, variables=os.environ):
    """Gives the server's `address` and `token`, and the command's `process`."""
    token = secrets.token_hex(16)
    variables = {**variables, **new_user(home), "JUPYTER_TOKEN": token}
    with (home / "log").open("wb") as log:
        process = psutil.Popen(
            [*command, *OPTIONS], cwd=home, env=variables, stdin=subprocess.DEVNULL, stdout=log, stderr=log
        )
    try:
        yield SimpleNamespace(address=address_of(process, home), token=token, process=process)
    finally:
        stop(process)
