"""A tutor's share as a workbook: a sheet for each question, and a row for each answer."""

import base64
import io
import json
import math
import secrets
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.drawing.image import Image
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from ..errors import UserError
from ..masters import Role
from ..names import known_modules
from ..record.ledger import HandMark
from ..report.appeal import plain_lines
from ..results import RubricLine
from ..safe import replacing, safe_names
from ..wording import number
from .questions import Answer, WrittenQuestion, short_key
from .store import Store

FORMAT = 1
# The headings by which `merge` finds the columns. The hidden column TICKET identifies the row's answer,
# and holds digests of that answer, its rubric and its mark as they were when the workbook was made.
LINE, MARK, COMMENT, TICKET = "Line {} met?", "Or a mark", "Comment for the student", "Do not change"
_STEPS = (
    "Each further sheet is one question, with a row for each answer. Fill in the yellow cells only.",
    "Read the answer beside that student's own numbers and rubric. Type 1 under each line that it meets.",
    'If it meets no line, type 0 under line 1. Or leave the lines empty, and fill in "Or a mark".',
    "Students read your comments. A row that you leave empty stays unmarked.",
    "You may sort the rows and change their height. Save the file as .xlsx, and send it back.",
    "This file holds students' work and the model answers. Do not pass it on.",
)
_WIDTHS = {"Code": 9, "Answer": 62, "Rubric": 58, MARK: 9, COMMENT: 34, "This student's numbers": 60}
_TALLEST = 409  # points, in Excel
_LONGEST = 32_000  # characters in a cell, in Excel
_PICTURE_PIXELS = 1000
_YELLOW, _GREY = (PatternFill("solid", fgColor=colour) for colour in ("FFF8DC", "E4E9EF"))
_BORDER = Border(*[Side("thin", color="C3CAD3")] * 4)


def mark_stamp(mark: HandMark) -> str:
    """A digest of the ticks (or the typed score) and the comment. A line's points may change later."""
    return short_key([line.id for line in mark.lines if line.met] if mark.lines else mark.score, mark.comment)


def rubric_stamp(lines: Sequence[RubricLine]) -> str:
    """A digest of the lines without their points, because new points also apply to earlier ticks."""
    return short_key([(line.id, line.text) for line in lines])


def write_shares(store: Store, tutors: Sequence[str], modules: Sequence[str], out: Path) -> dict[Path, int]:
    """Divide each question's unmarked answers equally, keeping similar ones together.

    Returns the number of answers in each workbook.
    """
    names = safe_names(name.strip() for name in tutors if name.strip())
    if not names:
        raise UserError("Say who will mark, such as: --tutor Ana --tutor Ben")
    paths = {tutor: out / f"{name}.xlsx" for tutor, name in names.items()}
    if taken := [path for path in paths.values() if path.exists()]:
        raise UserError(f"{taken[0]} exists, and may hold marks. Merge and remove it, or give another --out.")
    chosen = known_modules(modules, sorted({question.module for question in store.questions.values()}))
    shares: dict[str, dict[WrittenQuestion, list[Answer]]] = {tutor: {} for tutor in names}
    for question in (q for q in store.questions.values() if not chosen or q.module in chosen):
        progress = store.progress(question)
        waiting = [a for a in question.in_order if a in progress and progress[a].needs_marker]
        waiting = [a for a in waiting if a.is_counted and a.question.role is not Role.TASK]
        by_load = sorted(shares.values(), key=lambda share: sum(map(len, share.values())))
        for n, answer in enumerate(waiting):
            by_load[n * len(by_load) // len(waiting)].setdefault(question, []).append(answer)
    if not any(shares.values()):
        raise UserError("No written answer is waiting for a mark, so there is nothing to share.")
    written = {}
    for tutor, share in ((tutor, share) for tutor, share in shares.items() if share):
        with replacing(paths[tutor]) as temporary:
            _workbook(store, tutor, share).save(temporary)
        written[paths[tutor]] = sum(map(len, share.values()))
    return written


def _workbook(store: Store, tutor: str, share: dict[WrittenQuestion, list[Answer]]) -> Workbook:
    book, book_id = Workbook(), secrets.token_hex(2)
    first = book.active
    first.title = "Start here"
    first.column_dimensions["A"].width = 120
    texts = [(f"Written answers for {tutor} to mark", True), *((step, False) for step in _STEPS)]
    for n, (question, answers) in enumerate(share.items(), 1):
        sheet = book.create_sheet(f"Sheet {n}")
        out_of = number(answers[0].item.out_of)
        title = f"Sheet {n}. {answers[0].outline.title}. {question.title} (out of {out_of})"
        texts += [("", False), (title, True), ("\n".join(plain_lines(answers[0].asked.text)), False)]
        _fill(sheet, store, question, answers, f"{tutor} (workbook {book_id})")
    for row, (text, is_heading) in enumerate(texts, 1):
        _put(first, row, 1, text).font = Font("Calibri", 11, bold=is_heading)
        first.row_dimensions[row].height = _height(text, 120)
    return book


def _fill(sheet: Any, store: Store, question: WrittenQuestion, answers: list[Answer], marker: str) -> None:
    rubrics = {answer: store.lines(question, answer) for answer in answers}
    ticks = [LINE.format(n + 1) for n in range(max(map(len, rubrics.values())))]
    headings = ["Code", "Answer", "Rubric", *ticks, MARK, COMMENT]
    headings += ["This student's numbers", "Model answer", TICKET]
    widths = [_WIDTHS.get(heading, 7 if heading in ticks else 60) for heading in headings]
    for column, (heading, width) in enumerate(zip(headings, widths, strict=True), 1):
        cell = _put(sheet, 1, column, heading)
        cell.font, cell.fill = Font("Calibri", 11, bold=True), _GREY
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.column_dimensions[get_column_letter(len(headings))].hidden = True
    sheet.freeze_panes, sheet.row_dimensions[1].height = "C2", 32
    only_ticks = DataValidation("list", formula1='"1,0"', showErrorMessage=True, error="Type 1 or 0.")
    sheet.add_data_validation(only_ticks)

    for row, (answer, lines) in enumerate(rubrics.items(), 2):
        mark, pictures = store.mark(answer), answer.item.pictures
        ticket = [FORMAT, answer.key, mark.answer, rubric_stamp(lines), mark_stamp(mark), marker]
        text = answer.item.answer
        if len(text) > _LONGEST:
            text = f"[Too long for a workbook. Leave this one to the instructor.]\n{text}"
        elif _height(text, _WIDTHS["Answer"]) == _TALLEST:
            text = f"[Longer than this row can show. Read it all in the formula bar.]\n{text}"
        values = {
            "Code": answer.key[:6],
            "Answer": f"[See the pictures on sheet {answer.key[:6]}.]\n" * bool(pictures) + text,
            "Rubric": "\n".join(
                f"Line {n} ({number(line.points)}): {line.text.replace('**', '')}"
                for n, line in enumerate(lines, 1)
            ),
            COMMENT: mark.comment,
            "This student's numbers": "\n".join(plain_lines(answer.numbers)),
            "Model answer": "\n".join(plain_lines(answer.model)),
            TICKET: json.dumps(ticket),
        }
        for column, heading in enumerate(headings, 1):
            cell = _put(sheet, row, column, values.get(heading, ""))
            cell.border = _BORDER
            if heading in (*ticks, MARK, COMMENT):
                cell.fill = _YELLOW
            if heading in ticks:
                only_ticks.add(cell)
        heights = (_height(values.get(h, ""), w) for h, w in zip(headings[:-1], widths, strict=False))
        sheet.row_dimensions[row].height = max(heights)
        if pictures:
            _add_pictures(sheet.parent.create_sheet(answer.key[:6]), answer)


def _add_pictures(sheet: Any, answer: Answer) -> None:
    """Put pictures on their own sheet, because they would not move with their row when it is sorted."""
    _put(sheet, 1, 1, f"The pictures of answer {answer.key[:6]}").alignment = Alignment(wrap_text=False)
    row = 3
    for picture in answer.item.pictures:
        image = Image(io.BytesIO(base64.b64decode(picture.base64)))
        scale = min(_PICTURE_PIXELS / max(image.width, image.height), 1)
        image.width, image.height = image.width * scale, image.height * scale
        sheet.add_image(image, f"A{row}")
        row += math.ceil(image.height / 18) + 1


def _put(sheet: Any, row: int, column: int, text: str) -> Any:
    """Write a cell as text, so that a spreadsheet neither runs it as a formula nor turns 2.5 into a date."""
    legal = ILLEGAL_CHARACTERS_RE.sub(" ", text).translate({0xFFFE: " ", 0xFFFF: " "})
    cell = sheet.cell(row, column, legal.encode("utf-8", "replace").decode()[:_LONGEST] or None)
    if text:
        cell.data_type, cell.quotePrefix = "s", True
    else:
        cell.number_format = "@"
    cell.alignment = Alignment(wrap_text=True, vertical="top")
    return cell


def _height(text: str, width: int) -> float:
    lines = sum(math.ceil(len(line) / width) or 1 for line in text.split("\n"))
    return min(15 * lines + 8, _TALLEST)
