"""Take the marks from tutors' workbooks. A mark that someone else gave is never replaced silently."""

import json
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from openpyxl import load_workbook

from ..errors import UserError
from ..points import read_points
from ..record.ledger import HandMark
from ..results import RubricLine
from ..wording import counted, number
from .marking import with_lines, with_score
from .rubric import ticked
from .store import Store
from .workbook import COMMENT, FORMAT, LINE, MARK, TICKET, mark_stamp, rubric_stamp

_TICKS = {
    **dict.fromkeys(("1", "x", "y", "yes", "true", "✓"), True),
    **dict.fromkeys(("", "0", "n", "no", "false"), False),
}
_CONFLICT = "a workbook differs."


@dataclass
class Merged:
    """What a merge did, as lines for the terminal."""

    done: list[str] = field(default_factory=list)
    replaced: list[str] = field(default_factory=list)
    conflicts: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)


class _Row(NamedTuple):
    where: str
    cells: Mapping[str, str]  # by heading


class _Differs(Exception):
    """Someone else has given this answer another mark or comment."""


def merge_workbooks(store: Store, paths: Sequence[Path], overwrite: bool = False) -> Merged:
    """Merge every usable row, and list the others. If a file is unreadable, nothing is merged."""
    books, merged = {path: list(_rows(path)) for path in paths}, Merged()
    with store.saving():
        for path, rows in books.items():
            outcomes = []
            for row in rows:
                try:
                    outcomes.append(_merge_row(store, row, overwrite, merged.replaced))
                except _Differs as error:
                    merged.conflicts.append(f"{row.where}: {error}")
                except UserError as error:
                    merged.faults.append(f"{row.where}: {error}")
            others = [f"{outcomes.count(o):,} {o}" for o in ("merged before", "left empty") if o in outcomes]
            new = counted(outcomes.count("new"), "new mark")
            merged.done.append(", ".join([f"{path.name}: {new}", *others]))
    return merged


def _rows(path: Path) -> Iterator[_Row]:
    with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
        try:
            book = load_workbook(file, data_only=True)
        except Exception as error:  # the library's errors have no common class
            raise UserError(
                f"{path} cannot be read as a workbook, so nothing was merged. "
                "Save it as .xlsx, with no password."
            ) from error
    is_ours = False
    for sheet in book:
        table = [[_text(value) for value in row] for row in sheet.iter_rows(values_only=True)]
        # The heading row may not be first, because a tutor may have sorted it with the answers.
        headings = next((row for row in table if TICKET in row or {MARK, COMMENT} <= set(row)), None)
        if headings is None:
            continue
        is_ours = True
        known = [h for h in headings if h in (MARK, COMMENT, TICKET) or h.startswith("Line ")]
        if len(set(known)) < len(known) or not {MARK, COMMENT, TICKET} <= set(known):
            raise UserError(
                f"{path}, {sheet.title}: a heading was changed, removed or repeated, so nothing was merged. "
                f'It needs one "{MARK}", one "{COMMENT}", one column for each line, and the hidden last '
                f'column "{TICKET}".'
            )
        for n, row in enumerate(table, 1):
            if row is not headings:
                yield _Row(f"{path.name}, {sheet.title}, row {n}", dict(zip(headings, row, strict=True)))
    if not is_ours:
        raise UserError(
            f'{path} has no hidden column "{TICKET}", so nothing was merged. Give a workbook that '
            "`screening share` made, with all its columns."
        )


def _text(value: Any) -> str:
    return "" if value is None else f"{value:.10g}" if isinstance(value, float) else str(value).strip()


def _letters(text: str) -> str:
    """Only the letters and digits, which every spreadsheet keeps. Excel saves a return as _x000D_."""
    return re.sub(r"_x[0-9A-Fa-f]{4}_|[\W_]", "", text)


def _merge_row(store: Store, row: _Row, overwrite: bool, replaced: list[str]) -> str:
    cells = row.cells
    is_ticked = any(text for heading, text in cells.items() if heading.startswith("Line "))
    if not (is_ticked or cells[MARK] or cells[COMMENT]):
        return "left empty" if cells[TICKET] else ""
    try:
        version, key, answer_then, rubric_then, mark_then, marker = map(str, json.loads(cells[TICKET]))
    except (ValueError, TypeError):
        raise UserError("its hidden last column was changed, so it belongs to no answer.") from None
    if version != str(FORMAT):
        raise UserError("a newer version of `screening` made it. Upgrade, to merge it.")
    if cells.get("Code", key[:6]) != key[:6]:
        raise UserError("it was sorted without its hidden last column, so its answer is not certain.")
    if key not in store.answers:
        raise UserError("no such answer counts in this results folder.")
    question, answer = store.answers[key]
    now, lines = store.mark(answer), store.lines(question, answer)
    if answer.is_decided or answer.has_set_mark:
        raise UserError("a decision of yours gives this mark.")
    if now.answer != answer_then:
        raise UserError("the student has sent another answer since. Mark it at the desk.")
    if "Answer" in cells and _letters(answer.item.answer[:2000]) not in _letters(cells["Answer"]):
        raise UserError("its answer was edited, or sorted apart from its code, so the row is not certain.")
    if is_ticked and rubric_stamp(lines) != rubric_then:
        raise UserError("the rubric's lines have changed since it was shared. Share or mark it again.")

    if mark_stamp(replace(now, comment=cells[COMMENT])) == mark_then:
        cells = {**cells, COMMENT: ""}  # the comment is ours, from when the workbook was made
    wanted = _given(cells, now, lines if is_ticked else (), answer.item.out_of)
    if mark_stamp(wanted) == mark_stamp(now) and wanted.changed == now.changed:
        return "merged before" if is_ticked or cells[MARK] else "left empty"
    replaces_a_mark = now.score is not None and (wanted.score, wanted.lines) != (now.score, now.lines)
    replaces = replaces_a_mark or now.comment.strip() not in wanted.comment
    # What this row gave when it was last merged. A second merge must not undo a change made since then.
    last = store.ledger.recall(name := f"merged/{marker}/{key}", None)
    if (last or replaces) and mark_stamp(now) != (last or mark_then) and not overwrite:
        text = (
            f"{marker} gives {_described(wanted)}, but {now.marker or 'the gradebook'} has {_described(now)}."
        )
        store.write({answer: replace(now, look_again=f"{_CONFLICT} {text}")})
        raise _Differs(f"answer {key[:6]}: {text}")
    if replaces:
        replaced.append(f"{row.where}: answer {key[:6]} had {_described(now)}, and has {_described(wanted)}.")
    store.ledger.remember(name, mark_stamp(wanted))
    settled = "" if now.look_again.startswith(_CONFLICT) else now.look_again
    by = marker if is_ticked or cells[MARK] else now.marker
    store.write({answer: replace(wanted, marker=by, look_again=settled)})
    return "new"


def _given(cells: Mapping[str, str], now: HandMark, lines: Sequence[RubricLine], out_of: float) -> HandMark:
    """The mark after this row is applied. What the tutor left empty stays as it is."""
    mark, met = replace(now, comment=cells[COMMENT] or now.comment), []
    for n, line in enumerate(lines, 1):
        if (tick := cells.get(LINE.format(n))) is None:
            raise UserError(f'the column "{LINE.format(n)}" is missing.')
        if tick.casefold() not in _TICKS:
            raise UserError(f'"{tick[:40]}" under line {n} must be 1, 0 or empty.')
        met += [line.id] * _TICKS[tick.casefold()]
    if lines:
        mark = with_lines(mark, ticked(lines, met), out_of)
    if not cells[MARK]:
        return mark
    score = round(read_points(cells[MARK], out_of, "the mark"), 2)
    if lines and score != mark.score:
        raise UserError(
            f"the lines give {number(mark.score or 0)}, but the mark is {number(score)}. Empty one."
        )
    return mark if lines else with_score(mark, score)


def _described(mark: HandMark) -> str:
    met = ", ".join(str(n) for n, line in enumerate(mark.lines, 1) if line.met)
    words = "no mark" if mark.score is None else number(mark.score)
    return (
        words
        + f" (lines met: {met or 'none'})" * bool(mark.lines)
        + f' with "{mark.comment[:200]}"' * bool(mark.comment)
    )
