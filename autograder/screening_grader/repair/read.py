"""Read a submitted file's bytes into cells, or say why that cannot be done."""

import codecs
import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import orjson

from ..masters.code import LONGEST_PARSED

_AGAIN = "Hand in the notebook itself: the file whose name ends in .ipynb."
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SIGNATURES = (
    (b"%PDF", "a PDF"),
    (b"\xd0\xcf\x11\xe0", "a Word or other Office document"),
    (b"{\\rtf", "a rich-text document"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
    (b"\x00\x05\x16\x07", "a macOS resource file"),
    (b"L\x00\x00\x00\x01\x14\x02", "a Windows shortcut"),
    (b"\x1f\x8b", "a compressed archive"),
    (b"Rar!", "a compressed archive"),
    (b"7z\xbc\xaf", "a compressed archive"),
)
_WINDOWS_PAGES = [f"cp{page}" for page in (*range(1250, 1259), 874, 932, 949, 950)] + ["gb18030"]
_SURROGATE = re.compile("[\ud800-\udfff]")
_MOST_CELLS = 3_000
_MOST_PARSED = 2_000_000  # characters in all; a module has some 40,000, and the repair's time grows with them


class UnreadableNotebook(Exception):
    """The file cannot be graded. The message names the cause, in words for student and instructor."""


@dataclass(frozen=True, slots=True)
class SubmittedCell:
    """One cell as the student saved it, with each field brought to its expected type."""

    cell_type: str
    source: str
    ids: tuple[str, ...]  # the cell's id, and Colab's
    labels: dict[str, Any]  # its nbgrader metadata, unchecked
    skipped: bool  # tagged skip-execution
    attachments: dict[str, Any]  # as saved, unchecked
    outputs: list[Any]  # as saved, unchecked


@dataclass(frozen=True)
class SubmittedNotebook:
    """A notebook that could be read. `notes` say what had to be converted or ignored."""

    cells: tuple[SubmittedCell, ...]
    module: str  # what its metadata claims, or ""
    notes: tuple[str, ...]
    beside: Mapping[str, bytes]  # the student's other files, by their path from the notebook
    stamp: Mapping[str, Any] = field(default_factory=dict)  # its course and edition, as its metadata claims


def read_submission(data: bytes, beside: Mapping[str, bytes] | None = None) -> SubmittedNotebook:
    """Read a notebook. Whatever the bytes, the only error raised is UnreadableNotebook."""
    _refuse_other_formats(data)
    notes: list[str] = []
    try:
        notebook = orjson.loads(data)  # several times as fast, but only for valid JSON in UTF-8
    except orjson.JSONDecodeError:
        notebook = _json(_decode(data, notes), notes)
    cells = as_dict(notebook).get("cells")
    if cells is None and isinstance(sheets := as_dict(notebook).get("worksheets"), list):
        cells = [cell for sheet in sheets for cell in _list(as_dict(sheet).get("cells"))]
        notes.append("The notebook was in an old format, and was converted.")
    if not isinstance(cells, list):
        raise UnreadableNotebook(f"The file holds JSON data, not a notebook. {_AGAIN}")
    if len(cells) > _MOST_CELLS:
        raise UnreadableNotebook(
            f"The notebook has over {_MOST_CELLS:,} cells. Delete spare ones and hand it in again."
        )
    read = tuple(_cell(cell) for cell in cells if isinstance(cell, dict))
    if sum(len(cell.source) for cell in read if len(cell.source) <= LONGEST_PARSED) > _MOST_PARSED:
        raise UnreadableNotebook(
            f"The notebook's cells hold over {_MOST_PARSED:,} characters. "
            "Delete spare cells and hand it in again."
        )
    if not any(cell.source.strip() for cell in read):
        raise UnreadableNotebook("The notebook has nothing in it. Save it and hand it in again.")
    stamp = as_dict(as_dict(notebook.get("metadata")).get("screening"))
    module = stamp.get("module")
    return SubmittedNotebook(
        read, module if isinstance(module, str) else "", tuple(notes), beside or {}, stamp
    )


def _refuse_other_formats(data: bytes) -> None:
    kind = next((kind for start, kind in _SIGNATURES if data.startswith(start)), "")
    if data.startswith(b"PK"):
        kind = "a Word document" if b"word/" in data else "a zip archive or an Office document"
    if kind:
        raise UnreadableNotebook(f"The file is {kind}, not a notebook. {_AGAIN}")


def _decode(data: bytes, notes: list[str]) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "")
    if not encoding and (guess := json.detect_encoding(data)).startswith(("utf-16", "utf-32")):
        encoding = guess
    if encoding:
        notes.append(f"The file was saved as {encoding[:6].upper()}, and was converted.")
        return data.decode(encoding, "replace")
    if data.startswith(codecs.BOM_UTF8):
        notes.append("The file began with a byte-order mark, which was ignored.")
    try:
        return data.decode("utf-8").lstrip("\ufeff")
    except UnicodeDecodeError:
        notes.append("The file was not saved as UTF-8, so accented letters may look wrong.")
    text = data.decode("utf-8-sig", "replace")
    broken = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", "ignore")) > 2 * broken:
        return text  # UTF-8 with a stray byte
    western = data.decode("cp1252", "replace")
    if not re.search(r"[^\x00-\x7f]{4}", western):
        return western  # accents come singly; other scripts come in runs

    from charset_normalizer import from_bytes

    sample = b"\n".join(line for line in data.split(b"\n") if not line.isascii())[:100_000]
    best = from_bytes(sample, cp_isolation=_WINDOWS_PAGES).best()
    return data.decode(best.encoding, "replace") if best else western


def _json(text: str, notes: list[str]) -> Any:
    text = text.strip(" \t\r\n\x00\x1a")
    if not text:
        raise UnreadableNotebook("The file is empty. Save the notebook and hand it in again.")
    try:
        value, end = json.JSONDecoder(strict=False).raw_decode(text)
    except (ValueError, RecursionError) as error:
        raise UnreadableNotebook(_diagnosis(text, error)) from None
    if end < len(text):
        if not isinstance(value, dict):
            raise UnreadableNotebook(_diagnosis(text, None))
        notes.append("There was stray text after the end of the notebook, which was ignored.")
    return value


def _diagnosis(text: str, error: Exception | None) -> str:
    start = text[:2000].lower()
    if start.startswith("{"):
        if re.search(r"^<{7} ", text, re.MULTILINE):
            return "The file holds an unresolved git merge conflict. Resolve it and hand it in again."
        if isinstance(error, json.JSONDecodeError):
            near_end = len(text) - error.pos < 8 and not text[error.pos :].endswith("}")
            if near_end or error.msg.startswith("Unterminated string"):
                return "The file is cut off, perhaps by a broken upload or download. Hand it in again."
            return f"The file is damaged at line {error.lineno}. Save it in Jupyter and hand it in again."
        return "The file is damaged. Save it in Jupyter and hand it in again."
    if start.startswith("<") and re.search(r"<(!doctype|html|head|body|div)", start):
        return f"The file is a web page (HTML), not a notebook. {_AGAIN}"
    if re.search(
        r"^(#!.*python|# in\[|# %%|import \w|from [\w.]+ import |def \w|\w+ = )", start, re.MULTILINE
    ):
        return f"The file is a Python script, not a notebook. {_AGAIN}"
    return f"The file is not a notebook. {_AGAIN}"


def _cell(raw: dict[str, Any]) -> SubmittedCell:
    metadata = as_dict(raw.get("metadata"))
    cell_type = str(raw.get("cell_type")).lower()
    if cell_type in ("heading", "text", "markup"):
        cell_type = "markdown"
    elif cell_type not in ("code", "markdown", "raw"):
        cell_type = "code" if "outputs" in raw or "execution_count" in raw else "markdown"
    return SubmittedCell(
        cell_type=cell_type,
        source=as_text(raw.get("source", raw.get("input"))),
        ids=tuple(i for i in (raw.get("id"), metadata.get("id")) if isinstance(i, str)),
        # Some VS Code builds nest a cell's metadata one level down.
        labels=as_dict(metadata.get("nbgrader") or as_dict(metadata.get("metadata")).get("nbgrader")),
        skipped="skip-execution" in _list(metadata.get("tags")),
        attachments=as_dict(raw.get("attachments")),
        outputs=_list(raw.get("outputs")),
    )


def as_text(source: Any) -> str:
    """A notebook's text, stored as a string or a list of lines, as one clean string; otherwise ""."""
    if isinstance(source, list):
        lines = [line for line in source if isinstance(line, str)]
        source = "".join(lines)
        if len(lines) > 1 and "\n" not in source and "\r" not in source:
            source = "\n".join(lines)  # format 2 stored lines without their ends
    if not isinstance(source, str):
        return ""
    if "\r" in source:
        source = source.replace("\r\n", "\n").replace("\r", "\n")
    try:
        source.encode("utf-8")  # much quicker than a search for lone surrogates
    except UnicodeEncodeError:
        source = _SURROGATE.sub("\ufffd", source)
    return source.replace("\x00", "\ufffd").replace("\ufeff", "")


def as_dict(value: Any) -> dict[str, Any]:
    """The value if it is a dictionary, otherwise an empty one."""
    return value if isinstance(value, dict) else {}


def _list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []
