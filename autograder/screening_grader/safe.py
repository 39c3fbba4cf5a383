"""Keep users' text harmless in a path or a spreadsheet, and never leave half a file."""

import hashlib
import os
import re
import secrets
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from screening_grader.errors import UserError

__all__ = ["replacing", "safe_name", "safe_names", "sheet_text", "write_atomic"]

_FORBIDDEN = re.compile(r'[<>:"/\\|?*\x00-\x1f\x7f\ud800-\udfff]')
_DEVICE = re.compile(r"(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³]) *(\..*)?", re.IGNORECASE)
_DIGEST = re.compile(r"~[0-9a-f]{10}$", re.IGNORECASE)
_LONGEST = 100  # bytes, which leaves room for the rest of a path on Windows


def safe_name(student_id: str) -> str:
    """One path component, valid on every system. An ordinary id stays as it is.

    Any other gets a digest of the id, so that `a/b` and `a:b` stay apart. For a whole class use
    `safe_names`, which also separates ids that differ only in case.
    """
    cleaned = _cleaned(student_id)
    if cleaned == student_id and not _DIGEST.search(cleaned):
        return student_id
    return _with_digest(student_id)


def safe_names(student_ids: Iterable[str]) -> dict[str, str]:
    """`safe_name` of each id, distinct even where the file system ignores case. The first keeps its name."""
    names: dict[str, str] = {}
    taken: set[str] = set()
    for student_id in dict.fromkeys(student_ids):
        name = safe_name(student_id)
        names[student_id] = _with_digest(student_id) if name.casefold() in taken else name
        taken.add(name.casefold())
    return names


def _cleaned(text: str) -> str:
    text = unicodedata.normalize("NFC", _FORBIDDEN.sub("_", text))
    text = text.encode("utf-8")[:_LONGEST].decode("utf-8", "ignore").strip(". ")
    return f"_{text}" if not text or _DEVICE.fullmatch(text) else text


def _with_digest(text: str) -> str:
    digest = hashlib.sha256(text.encode("utf-8", "surrogatepass")).hexdigest()
    return f"{_cleaned(text)}~{digest[:10]}"


def sheet_text(text: str) -> str:
    """Text for a CSV cell: what a spreadsheet would run as a formula gets a leading apostrophe."""
    is_formula = text.startswith(("\t", "\r")) or text.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{text}" if is_formula else text


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Give a temporary path to write to, which replaces `path` if the block ends without an error."""
    path.parent.mkdir(parents=True, exist_ok=True)
    temporary = path.with_name(f".{secrets.token_hex(6)}.part")
    try:
        yield temporary
        temporary.replace(path)
    except PermissionError as error:
        raise UserError(
            f"Cannot write {path}: it is open in another program, or its folder is read-only. "
            "Close it (Excel locks the files that it shows) and run the command again."
        ) from error
    finally:
        temporary.unlink(missing_ok=True)


def write_atomic(path: Path, content: str | bytes, *, durable: bool = False) -> None:
    """Write the whole file or nothing, making its folder. Text is UTF-8 with its line ends untouched.

    `durable` waits for the disk, so that a power cut cannot leave the file empty.
    """
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    with replacing(path) as temporary, temporary.open("wb") as file:
        file.write(data)
        if durable:
            file.flush()
            os.fsync(file.fileno())
