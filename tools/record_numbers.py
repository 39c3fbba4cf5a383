"""Add new editions to tests/data/personal-numbers.json, which keeps personal numbers from changing.

What is already recorded stays as it is.
"""

import json
import runpy
from pathlib import Path

RECORDS = runpy.run_path(str(Path(__file__).resolve().parents[1] / "tests/lessons/personal_numbers.py"))


def main() -> None:
    """Record each released edition that the file lacks."""
    golden = RECORDS["read_golden"]()
    for edition in RECORDS["released_editions"]():
        if edition not in golden:
            golden[edition] = RECORDS["edition_record"](edition)
            print(f"Recorded {edition}.")
    text = json.dumps(dict(sorted(golden.items())), indent=1, ensure_ascii=False)
    RECORDS["GOLDEN"].write_text(text + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
