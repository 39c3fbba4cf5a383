"""Find a student's pictures, and the answer that each belongs to. Nothing here decodes one."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path, PurePosixPath
from typing import Any

from ..masters import Master, Question, Role
from ..masters.locate import files_in
from .picture_links import SUFFIXES, WEB, addresses, name_of
from .pieces import Piece
from .read import SubmittedCell, SubmittedNotebook, as_dict, as_text
from .rebuilt import FoundPicture
from .written import around

_FILE_IN_CODE = re.compile(rf"""["']([^"'\n]{{1,300}}(?:{"|".join(map(re.escape, SUFFIXES))}))["']""", re.I)
_DRAWS = re.compile(r"\bplt\.|\.plot\b|\bImage\(")
_SIGNATURES = (b"\xff\xd8\xff", b"\x89PNG", b"%PDF")
_WIDGET = "application/vnd.jupyter.widget-view+json"
_BESIDE = "handed in beside the notebook"


def find_pictures(
    submission: SubmittedNotebook, pieces: list[Piece], master: Master
) -> tuple[FoundPicture, ...]:
    """The student's pictures: those in the notebook in order, then other files handed in beside it."""
    typed = {piece.position for piece in pieces if not piece.given and not _draws_for_the_lesson(piece)}
    found = [
        picture
        for position, cell in enumerate(submission.cells, 1)
        if position in typed or cell.attachments
        for picture in _in_cell(cell, position, submission.beside, master)
    ]
    if not found and not submission.beside:
        return ()
    questions = [q for q in master.questions if q.role in (Role.WRITTEN, Role.TASK)]
    owners = {p.position: q.grade_id for q in questions for p in around(pieces, q, master)}
    found = [replace(picture, question=owners.get(picture.position, "")) for picture in found]
    linked = {picture.content for picture in found if picture.question}
    for path, content in sorted(submission.beside.items()):
        if (
            _is_picture(path, content)
            and content not in linked
            and not _is_the_courses(path, content, master)
        ):
            name = name_of(path)
            found += [FoundPicture(name, _BESIDE, content, None, q.grade_id) for q in _named(name, questions)]
    # Splitting a cell can leave a link in one half and its attachment in the other.
    present = {(picture.question, picture.name) for picture in found if picture.content}
    return tuple(p for p in found if p.content or (p.question, p.name) not in present)


def _draws_for_the_lesson(piece: Piece) -> bool:
    """Whether the piece is a lesson's example that draws a figure. Editing it does not make it an answer."""
    cell = piece.slot
    return bool(
        cell and cell.role is Role.LESSON and cell.cell_type == "code" and _DRAWS.search(cell.released)
    )


def _in_cell(
    cell: SubmittedCell, position: int, beside: Mapping[str, bytes], master: Master
) -> Iterator[FoundPicture]:
    attached = {as_text(name): _content(bundle) for name, bundle in cell.attachments.items()}
    links = list(addresses(cell.source))
    if cell.cell_type == "code":
        outputs = [] if "explorers" in cell.source else cell.outputs
        if shown := [link for output in outputs for link in _in_output(output)]:
            links = shown
        elif "savefig" not in cell.source:  # it was not run, or its output was cleared
            links += _FILE_IN_CODE.findall(cell.source)
    where = f"in cell {position}"
    for address in dict.fromkeys([*links, *(f"attachment:{name}" for name in attached)]):
        name, content = name_of(address), attached.get(address.removeprefix("attachment:"))
        if (content or address) in _shown_by(master):
            continue
        if address.startswith("data:"):
            yield FoundPicture("the output" if cell.cell_type == "code" else name, where, address, position)
        elif content:
            yield FoundPicture(name, where, content, position)
        elif address.startswith(WEB):
            yield FoundPicture(name, where, None, position)
        elif not _is_the_courses(address, file := _file(address, beside), master):
            yield FoundPicture(name, _BESIDE if file else where, file, position)


def _content(bundle: Any) -> str:
    """The picture in an attachment or an output, as a data: address. One that can be shown is preferred."""
    kinds = [kind for kind in as_dict(bundle) if kind.startswith(("image/", "application/pdf"))]
    for kind in sorted(kinds, key=lambda kind: kind not in ("image/png", "image/jpeg")):
        if content := as_text(bundle[kind]):
            return f"data:{kind};base64,{content}"
    return ""


def _in_output(output: Any) -> list[str]:
    bundle = as_dict(as_dict(output).get("data"))
    if content := _content(bundle):
        return [content]
    text = as_text(bundle.get("text/html") or bundle.get("text/markdown"))
    # Colab draws icons beside a table of data, and an explorer keeps a still picture beside its widget.
    return [] if 'class="dataframe"' in text or _WIDGET in bundle else list(addresses(text))


def _file(address: str, beside: Mapping[str, bytes]) -> bytes | None:
    """The handed-in file that a link points to. Folders are often lost, so a matching name is enough."""
    name = name_of(address).casefold()
    alike = (beside[path] for path in sorted(beside) if name_of(path).casefold() == name)
    return beside.get(address.removeprefix("./")) or next(alike, None)


def _is_picture(path: str, content: bytes) -> bool:
    hidden = any(part.startswith((".", "__MACOSX")) and part != ".." for part in PurePosixPath(path).parts)
    return not hidden and (path.lower().endswith(SUFFIXES) or content.startswith(_SIGNATURES))


def _named(name: str, questions: list[Question]) -> list[Question]:
    """The question that a file's name gives, as in q10.jpg; or else every question, so that it is seen."""
    numbers = re.findall(r"(?<![a-z])q(?:uestion)?[\W_]*(\d+)", name.lower())
    return [q for q in questions if q.cell.label.rpartition(" ")[2] in numbers] or questions


def _is_the_courses(path: str, content: bytes | None, master: Master) -> bool:
    """Whether it is one of the course's figures, by its content or by its path."""
    figures, parts = _figures(master), path.split("/")
    from_notebook = "/".join(parts[-2:])
    if content in figures.values() or from_notebook in figures or from_notebook in _shown_by(master):
        return True
    # It may be another module's figure that has since been removed from the course.
    return len(parts) > 2 and parts[-2] == "figures" and parts[-3] in _other_modules(master)


def _source(master: Master) -> Path:
    """The course's source/. An earlier edition's master is kept without figures, in editions/MODULE/N/."""
    source = master.path.parents[1]
    is_earlier = source.parent.name.isdigit() and source.parents[1].name == master.module
    return source.parents[3] / "source" if is_earlier else source


def _other_modules(master: Master) -> set[str]:
    return {folder.name for folder in _source(master).glob("*/")} - {master.module}


@lru_cache(maxsize=16)
def _figures(master: Master) -> dict[str, bytes]:
    """Each figure's content, by its path from its notebook.

    All modules are included, since a student may hand in the whole course folder.
    """
    files = files_in(_source(master)).items()
    return {name.partition("/")[2]: p.read_bytes() for name, p in files if name.lower().endswith(SUFFIXES)}


@lru_cache(maxsize=16)
def _shown_by(master: Master) -> frozenset[str]:
    """The address of each picture in the master, and the content of each one pasted into it."""
    pasted = (_content(bundle) for cell in master.cells for bundle in cell.attachments.values())
    return frozenset(pasted).union(*(addresses(cell.released) for cell in master.cells))
