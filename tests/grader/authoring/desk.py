"""An instructor's course, and the `screening` command run in it without starting a process."""

import contextlib
import io
import json
import shutil
import sys
from pathlib import Path
from unittest.mock import patch

from screening_grader.cli import main
from screening_grader.masters import packaged_course

MODULE = "07-made-up"


class Desk:
    def __init__(self, root: Path, module: str = MODULE):
        self.root, self.module = root, module
        self.master = root / "source" / module / f"{module}.ipynb"
        self.folder = root / "exercises" / f"m{module.replace('-', '_')}"

    @classmethod
    def with_new_module(cls, root: Path) -> "Desk":
        (root / "source").mkdir(parents=True)
        shutil.copy(packaged_course().config, root)
        desk = cls(root)
        desk.run("new", "module", MODULE)
        return desk

    def run(self, *arguments, code=0) -> str:
        """Run `screening ARGUMENTS` in the folder, check its exit code, and return its output as one line."""
        out = io.StringIO()
        with (
            contextlib.chdir(self.root),
            contextlib.redirect_stdout(out),
            contextlib.redirect_stderr(out),
            patch.object(sys, "argv", ["screening", *map(str, arguments)]),
        ):
            try:
                main()
            except SystemExit as end:
                assert end.code in (code if isinstance(code, tuple) else (code,)), out.getvalue()
        return " ".join(out.getvalue().replace("\\", "/").split())

    def edit(self, name: str, old: str, new: str) -> None:
        path = self.folder / f"{name}.py"
        text = path.read_text(encoding="utf-8")
        assert old in text
        path.write_text(text.replace(old, new, 1), encoding="utf-8")

    @contextlib.contextmanager
    def cells(self):
        """The master's cells by id, to be changed or deleted."""
        notebook = json.loads(self.master.read_bytes())
        cells = {cell["id"]: cell | {"source": "".join(cell["source"])} for cell in notebook["cells"]}
        yield cells
        self.master.write_text(json.dumps(notebook | {"cells": list(cells.values())}), encoding="utf-8")

    def hand_in(self, student: str, solved: bool = True) -> None:
        path = self.master if solved else self.root / "release" / self.module / self.master.name
        text = path.read_text(encoding="utf-8").replace(
            'STUDENT_ID = \\"\\"', f'STUDENT_ID = \\"{student}\\"'
        )
        (self.root / "in" / student).mkdir(parents=True)
        (self.root / "in" / student / "work.ipynb").write_text(text, encoding="utf-8")
