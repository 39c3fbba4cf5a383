"""A learner's progress: through one module, and through the course."""

import json
import re
from collections import Counter
from collections.abc import Mapping
from html import escape
from pathlib import Path

from . import markup
from .cards import NEUTRAL, SUCCESS, Card, status_words
from .declare import Lesson
from .verdict import WORDS, Status, Verdict

_CHECK = re.compile(r"""^lesson\.check\(\s*["']?(\w+)""", re.MULTILINE)
_DONE = (Status.RIGHT, Status.RECEIVED)


def module_card(
    lesson: Lesson,
    verdicts: Mapping[str, Verdict | None],
    points: Mapping[str, float],
    warning: str,
    has_keys: bool,
) -> Card:
    """The state of each exercise in a module. `verdicts` holds None for a written answer."""
    html, text = [markup.blocks(warning)], [warning]
    for group, is_practice in (("Practice", True), ("Assignment", False)):
        exercises = [e for e in lesson.exercises if e.name in verdicts and e.is_practice == is_practice]
        judged = {e.name: verdict for e in exercises if (verdict := verdicts[e.name])}
        if not exercises:
            continue
        done = Counter(verdict.status for verdict in judged.values())
        state = Status.RIGHT if is_practice or has_keys else Status.RECEIVED
        summary = f"{group}: {done[state]} of {len(judged)} {WORDS[state].lower()}"
        if (
            state == Status.RIGHT
            and any(v.credit for v in judged.values())
            and judged.keys() <= points.keys()
        ):
            earned = sum(verdict.points(points[name]) for name, verdict in judged.items())
            summary += f", {earned:g} of {sum(points[name] for name in judged):g} automatic points"
        rows = [
            (
                f"{number}. {exercise.title}",
                status_words(judged[exercise.name].status)
                if exercise.name in judged
                else "Marked by a person",
                exercise.section
                if exercise.name in judged and judged[exercise.name].status == Status.WRONG
                else "",
            )
            for number, exercise in enumerate(exercises, 1)
        ]
        header = ("Exercise", "State", "Reread" if any(row[2] for row in rows) else "")
        html += [markup.paragraph(summary), markup.table(([escape(c) for c in row] for row in rows), header)]
        text += [summary, *(f"  {title}: {state}" for title, state, _ in rows)]
    return Card(f"Your progress: {lesson.title}", "".join(html), "\n".join(text).strip())


def course_card(folder: Path) -> Card:
    """The progress in each module, read from the saved notebooks so that it survives leaving Binder."""
    rows = [row for path in sorted(folder.glob("*/*.ipynb")) if (row := _saved_progress(path))]
    if rows:
        note = "These are the checks in each notebook as it was last **saved**."
    else:
        note = "No module was found. Keep each notebook in its own folder, with the folders side by side."
    cells = [(escape(name), escape(count), _bar(share)) for name, count, share in rows]
    table = markup.table(cells, ("Notebook", "Done", ""))
    text = "\n".join([*(f"{name}: {count}" for name, count, _ in rows), note])
    return Card("Your progress through the course", table * bool(rows) + markup.blocks(note), text)


def _bar(share: float) -> str:
    """A progress bar. It only repeats the count beside it, so it has no text for a screen reader."""
    fill = f'<div style="height:0.7em;width:{share:.0%};background:rgb({SUCCESS})"></div>'
    return f'<div style="width:10em;margin-top:0.35em;background:rgba({NEUTRAL},0.25)">{fill}</div>'


def _saved_progress(path: Path) -> tuple[str, str, float] | None:
    checks, done = set(), set()
    try:
        for cell in json.loads(path.read_text(encoding="utf-8-sig"))["cells"]:
            if cell["cell_type"] == "code" and (check := _CHECK.search("".join(cell["source"]))):
                name = check[1]
                checks.add(name)
                marks = [output.get("metadata", {}).get("screening", {}) for output in cell["outputs"]]
                if any(mark.get("status") in _DONE for mark in marks):
                    done.add(name)
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return path.stem, "cannot be opened", 0
    if not checks:
        return None
    return path.stem, f"{len(done)} of {len(checks)}", len(done) / len(checks)
