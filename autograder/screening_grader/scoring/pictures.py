"""Add small copies of each written answer's pictures to its marking, or say why one cannot be shown."""

import base64
import binascii
import hashlib
import io
import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

from ..notes import Audience, Note
from ..repair import FoundPicture, Rebuilt
from ..repair.picture_links import WEB, without_links
from ..results import Picture
from .marking import Marking

if TYPE_CHECKING:
    from PIL.Image import Image

NOT_SHOWN, MISSING = "picture-not-shown", "picture-missing"
_MOST = 8
_PIXELS = 2_000_000  # an A4 page at 140 dots an inch
_BYTES = 500_000
_MOST_PIXELS_READ = 50_000_000
# Only these are allowed, because Pillow reads some other formats by starting another program.
_FORMATS = ("JPEG", "PNG", "GIF", "WEBP", "BMP")


class _CannotShow(Exception):
    """A picture cannot be shown. The message completes the sentence "It is not shown, since ..."."""


def with_pictures(marking: Marking, rebuilt: Rebuilt) -> Marking:
    """The marking with each answer's pictures. An answer with a picture always goes to a marker."""
    items, notes, digests = [], list(marking.notes), dict(marking.answers)
    for question, item in zip(rebuilt.master.questions, marking.items, strict=True):
        label = question.cell.label or item.grade_id
        if question.cell.takes_prose:
            item = replace(item, answer=without_links(item.answer))
        if found := [picture for picture in rebuilt.pictures if picture.question == item.grade_id]:
            pictures, faults = shrink_all(found)
            item = replace(item, pictures=pictures, auto_score=None)
            notes += [Note(code, f"{label}: {text}", Audience.BOTH, item.grade_id) for code, text in faults]
            digests[item.grade_id] = _digest(digests[item.grade_id], found)
        elif item.by_hand and item.auto_score == 0 and (pasted := pasted_elsewhere(rebuilt)):
            text = f"{label}: the answer is blank, but there is a picture {pasted[0].where}, which may be it."
            notes.append(Note("picture-elsewhere", text, Audience.BOTH, item.grade_id))
        items.append(item)
    return replace(marking, items=tuple(items), notes=tuple(notes), answers=digests)


def pasted_elsewhere(rebuilt: Rebuilt) -> list[FoundPicture]:
    """The pictures in text cells that belong to no written answer."""
    text_cells = {cell.position for cell in rebuilt.cells if cell.cell_type != "code"}
    return [
        picture for picture in rebuilt.pictures if not picture.question and picture.position in text_cells
    ]


def shrink_all(found: Iterable[FoundPicture]) -> tuple[tuple[Picture, ...], list[tuple[str, str]]]:
    """The pictures that can be shown, each once, and a note's code and text for the others."""
    distinct: dict[bytes | str, FoundPicture] = {}
    for picture in found:
        distinct.setdefault(_bytes(picture) or picture.name, picture)
    shown: list[Picture] = []
    faults = []
    for content, picture in list(distinct.items())[:_MOST]:
        named = f"{picture.name} ({picture.where})"
        if isinstance(content, bytes):
            try:
                shown.append(Picture(named, *_shrunk(content)))
            except _CannotShow as reason:
                text = f"{named} is not shown, since {reason}. The marker must open what was handed in."
                faults.append((NOT_SHOWN, text))
        elif picture.name.startswith(WEB):
            faults.append((MISSING, f"the picture at {named} was not handed in, and was not fetched."))
        else:
            faults.append((MISSING, f"the picture {named} is not in the notebook, nor beside it."))
    if rest := list(distinct.values())[_MOST:]:
        text = (
            f"only the first {_MOST} of {len(distinct)} pictures are shown. For the others, from "
            f"{rest[0].name} ({rest[0].where}) on, the marker must open what was handed in."
        )
        faults.append((NOT_SHOWN, text))
    return tuple(shown), faults


def _digest(of_text: str, found: list[FoundPicture]) -> str:
    """A digest of the text and the original pictures. Shrunk ones could differ between Pillow versions."""
    digests = sorted({hashlib.sha256(content).hexdigest() for p in found if (content := _bytes(p))})
    return hashlib.sha256(" ".join([of_text, *digests]).encode()).hexdigest()[:16] if digests else of_text


def _bytes(picture: FoundPicture) -> bytes | None:
    if not isinstance(picture.content, str):
        return picture.content
    kind, _, data = picture.content.encode("utf-8", "replace").partition(b",")
    try:
        return data if b"svg" in kind else base64.b64decode(data + b"==") or data
    except binascii.Error:
        return data


def _shrunk(content: bytes) -> tuple[str, str]:
    """The media type and base64 text of a smaller copy. It keeps only the pixels, and no metadata."""
    from PIL import Image, UnidentifiedImageError

    try:
        with Image.open(io.BytesIO(content), formats=_FORMATS) as image:
            is_photograph = image.format in ("JPEG", "MPO")
            flat = _on_paper(_upright_and_small(image))
    except UnidentifiedImageError:
        raise _CannotShow("it is not a JPEG, PNG, GIF, WebP or BMP picture") from None
    except Image.DecompressionBombError:
        raise _CannotShow("it is too large") from None
    except Exception:  # a damaged file can end in an error of any class
        raise _CannotShow("it is damaged") from None
    ways = [("jpeg", quality) for quality in (80, 60, 40, 20)]
    for kind, quality in ways if is_photograph else [("png", 0), *ways]:
        flat.save(file := io.BytesIO(), kind, quality=quality)
        if file.tell() <= _BYTES:
            break
    return f"image/{kind}", base64.b64encode(file.getvalue()).decode("ascii")


def _upright_and_small(image: "Image") -> "Image":
    from PIL import Image, ImageOps

    # By area, so that a long screenshot keeps its width.
    scale = min(1, math.sqrt(_PIXELS / (image.width * image.height)), 10_000 / max(image.size))
    size = max(1, int(image.width * scale)), max(1, int(image.height * scale))
    image.draft("RGB", size)  # a JPEG is then read at a half or a quarter of its size
    if image.width * image.height > _MOST_PIXELS_READ:
        raise Image.DecompressionBombError
    if image.mode.startswith("I"):  # 16-bit grey, which converting would turn white
        image = image.convert("I").point(lambda grey: grey * (1 / 256))
    small = image.convert("RGBA").resize(size, Image.Resampling.LANCZOS)
    with suppress(Exception):  # show the picture even if its metadata is damaged
        small = ImageOps.exif_transpose(small)
    return small


def _on_paper(image: "Image") -> "Image":
    """The picture on a white background, or on black if it would be invisible on white (light ink)."""
    from PIL import Image

    for colour in ("white", "black"):
        paper = Image.new("RGB", image.size, colour)
        paper.paste(image, mask=image)
        if paper.convert("L").histogram()[:200] != [0] * 200:
            break
    return paper
