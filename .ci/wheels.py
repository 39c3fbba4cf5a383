"""Check that pip finds a wheel of every pin for Windows and macOS: `python .ci/wheels.py [VERSION ...]`.

It runs on any system, installs nothing, and downloads about 200 MB for each computer and version of Python.
"""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PYTHONS = ["3.11", "3.14"]
COMPUTERS = {"Windows": "win_amd64", "Intel Mac": "macosx_13_0_x86_64", "Apple silicon": "macosx_13_0_arm64"}
WINDOWS_ONLY = ("pywinpty==",)


def without_wheel(pins: list[str], platform: str, python: str) -> list[str]:
    """The pins that have no wheel for this platform and version of Python."""
    pip = [sys.executable, "-m", "pip", "install", "--dry-run", "--ignore-installed", "--no-deps", "--quiet"]
    pip += ["--only-binary=:all:", "--target=unused", f"--platform={platform}", f"--python-version={python}"]
    done = subprocess.run([*pip, *pins], capture_output=True, text=True, errors="replace")
    if not done.returncode:
        return []
    # pip stops at the first pin that it cannot find, so the later pins need another run.
    if not (found := re.search(r"No matching distribution found for (\S+)", done.stderr)):
        sys.exit(done.stderr)
    rest = pins[pins.index(found[1]) + 1 :]
    return [found[1], *(without_wheel(rest, platform, python) if rest else [])]


def main() -> bool:
    """Print one line for each computer and version of Python. Returns True if a wheel is missing."""
    lines = (ROOT / "pins.txt").read_text(encoding="utf-8").splitlines()
    pins, failed = [line for line in lines if not line.startswith("#")], False
    for python in sys.argv[1:] or PYTHONS:
        for computer, platform in COMPUTERS.items():
            needed = [pin for pin in pins if computer == "Windows" or not pin.startswith(WINDOWS_ONLY)]
            missing = without_wheel(needed, platform, python)
            verdict = f"no wheel of {', '.join(missing)}" if missing else f"all {len(needed)} found"
            print(f"{computer}, Python {python}: {verdict}", flush=True)
            failed |= bool(missing)
    return failed


if __name__ == "__main__":
    sys.exit(main())
