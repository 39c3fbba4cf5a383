"""Compare people's names, ids and module titles as they are really written."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache

from .errors import UserError

_UNACCENTED = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe"})


def words(text: str, *, accents: bool = False) -> list[str]:
    """The runs of letters and digits, in lower case."""
    return list(_words(text, accents))


@lru_cache(maxsize=16_384)  # every roster and download of a term repeats the same names
def _words(text: str, accents: bool) -> tuple[str, ...]:
    text = re.sub("['’`]", "", unicodedata.normalize("NFKC", text).casefold())
    if not accents:
        text = unicodedata.normalize("NFD", text).translate(_UNACCENTED)
        text = unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", text))
    return tuple("".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in text).split())


def squashed(text: str) -> str:
    """Only the letters and digits, in lower case and without accents."""
    return "".join(words(text))


def fold_id(text: str) -> str:
    """An id for comparing: case and outer spaces are ignored."""
    return unicodedata.normalize("NFC", text).strip().casefold()


def without_zeros(text: str) -> str:
    """An id as it is once a spreadsheet has taken it for a number."""
    return text.lstrip("0") if text.isdecimal() else text


def modules_named(text: str, modules: Sequence[str]) -> list[str]:
    """The modules whose title, such as "predictive values", is in the text."""
    haystack = f" {' '.join(words(text))} "
    titles = {module: " ".join(w for w in words(module) if not w.isdecimal()) for module in modules}
    whole = [module for module in modules if f" {' '.join(words(module))} " in haystack]
    return whole or [module for module, title in titles.items() if title and f" {title} " in haystack]


def modules_numbered(text: str, modules: Sequence[str]) -> list[str]:
    """The modules whose number is the first in the text, as in "Homework 3" or "hw03"."""
    number = re.search(r"(?<![0-9])[0-9]{1,2}(?![0-9])", text)
    if not number:
        return []
    return [m for m in modules if (own := re.search("[0-9]+", m)) and int(own[0]) == int(number[0])]


def full_names(names: Iterable[str] | None, modules: Sequence[str]) -> list[str]:
    """`3` and `03` stand for 03-predictive-values. Any other name is left as it is."""
    found = []
    for name in (name.rstrip("/\\") for name in names or ()):
        fits = [m for m in modules if name.isdigit() and m.partition("-")[0].lstrip("0") == name.lstrip("0")]
        found.append(fits[0] if len(fits) == 1 else name)
    return found


def known_modules(names: Iterable[str], modules: Sequence[str]) -> list[str]:
    """As `full_names`, without repeats. Raises UserError for a name that is not among `modules`."""
    found = list(dict.fromkeys(full_names(names, modules)))
    for name in found:
        if name not in modules:
            raise UserError(f"There is no module {name!r} to choose here. Give one of: {', '.join(modules)}.")
    return found
