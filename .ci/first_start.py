"""Run the README's first command until JupyterLab serves the first notebook, then shut it down."""

import os
import secrets
import socket
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
NOTEBOOK = "00-start-here/00-start-here.ipynb"
SECONDS = 1200


def main(command: list[str]) -> None:
    """Start `command`, and exit with its exit code. Fail if the notebook is not served in time."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port, token = free.getsockname()[1], secrets.token_hex()
    # With `echo` as the browser, no window opens.
    variables = {"JUPYTER_PORT": str(port), "JUPYTER_TOKEN": token, "BROWSER": "echo"}
    server = subprocess.Popen(command, cwd=ROOT, env=os.environ | variables, stdin=subprocess.DEVNULL)
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    direct.addheaders = [("Authorization", f"token {token}")]
    api, deadline = f"http://127.0.0.1:{port}/api", time.monotonic() + SECONDS
    while True:
        try:
            direct.open(f"{api}/contents/{NOTEBOOK}", timeout=60).close()
            break
        except OSError as error:
            if server.poll() is not None or time.monotonic() > deadline:
                server.terminate()
                sys.exit(f"JupyterLab did not serve {NOTEBOOK}: {error}")
            time.sleep(1)
    direct.open(f"{api}/shutdown", data=b"", timeout=60).close()
    print(f"JupyterLab served {NOTEBOOK}.")
    sys.exit(server.wait(120))


if __name__ == "__main__":
    main(sys.argv[1:] or [sys.executable, "run.py"])
