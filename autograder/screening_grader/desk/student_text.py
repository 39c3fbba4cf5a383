"""What a student wrote, made safe to show."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

from markupsafe import Markup, escape

from ..masters import Master, Question, Role
from ..report.formulas import formula_html

# "$5 and $10" is not a formula: a formula has no space just inside its dollar signs, and no digit after.
_FORMULA = re.compile(r"\$\$([^$]{1,2000})\$\$|(?<!\\)\$(?=\S)([^$\n]{1,500})(?<=[^\s\\])\$(?!\d)")


@dataclass(frozen=True)
class StudentCell:
    """A cell of the autograded notebook, with what it printed and any error."""

    source: str
    output: str
    error: str


def answer_html(text: str) -> Markup:
    """The text as typed, with its formulas drawn. It is not read as Markdown, which would hide * signs."""
    pieces, end = [], 0
    for found in _FORMULA.finditer(text):
        formula = formula_html(found[1] or found[2], block=bool(found[1]))
        pieces += [escape(text[end : found.start()]), Markup(formula)]
        end = found.end()
    return Markup("").join([*pieces, escape(text[end:])])


def student_cells(
    autograded: Path, master: Master, question: Question | None, *, with_failed: bool = False
) -> list[StudentCell]:
    """A question's answer cells; for a task, each that the student added. Then any others that failed."""
    try:
        cells = json.loads(autograded.read_bytes())["cells"]
    except (OSError, ValueError):
        return []
    own = () if not question else [question.cell] if question.role is Role.WRITTEN else question.answers
    answers = {cell.grade_id for cell in own}
    given = {"notes-from-the-grader", *(cell.id for cell in master.cells)}
    found = []
    for cell in cells:
        output, error = (
            "".join("".join(o["text"]) for o in cell.get("outputs", ()) if o.get("name") == name)
            for name in ("stdout", "stderr")
        )
        is_answer = cell["metadata"].get("nbgrader", {}).get("grade_id") in answers
        is_for_task = question is not None and question.role is Role.TASK and cell["id"] not in given
        if is_answer or is_for_task or (error and with_failed):
            source = "".join(cell["source"])
            if cell["cell_type"] != "code":  # remove the pictures and escapes added for nbgrader's pages
                source = re.sub(r"\A<div>.*</div>\n\n", "", source).replace("&lt;", "<")
            found.append((not is_answer, StudentCell(source, output, error)))
    return [cell for _, cell in sorted(found, key=lambda pair: pair[0])]
