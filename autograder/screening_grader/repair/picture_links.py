"""The places where a student's Markdown or HTML points to a picture."""

import re
from collections.abc import Iterator
from html import unescape
from pathlib import PureWindowsPath
from urllib.parse import unquote

# Pictures, and documents that may hold a drawing or a scan.
SUFFIXES = (
    *(".png", ".jpg", ".jpeg", ".jfif", ".gif", ".webp", ".bmp", ".avif", ".svg", ".heic", ".heif"),
    *(".tif", ".tiff", ".dng", ".pdf", ".doc", ".docx", ".odt", ".pages", ".pptx"),
)
WEB = ("http://", "https://", "//")

_LINK = re.compile(
    r"""
      (?P<shown>!)?\[[^\[\]\n]{0,500}\]\((?P<markdown>[^()]*(?:\([^()]*\)[^()]*)*)\)
    | (?P<html><img\b[^<>]*>)
    | ^\ {0,3}\[[^\[\]\n]{1,500}\]:\ *(?P<reference>\S+)
    | (?P<bare>data:image/[\w.+-]+;base64,[\w+/=]+)
    | (?P<drawn><svg\b(?:.*?</svg>|.*))
    """,
    re.VERBOSE | re.IGNORECASE | re.MULTILINE | re.DOTALL,
)
_SOURCE = re.compile(r"""\ssrc\s*=\s*("[^"]*"|'[^']*'|[^\s>]+)""", re.IGNORECASE)
_TITLE = re.compile(r"""\s(?:"[^"]*"|'[^']*')$""")


def addresses(text: str) -> Iterator[str]:
    """What each link to a picture points to. A drawing written out in the text becomes a data: address."""
    return filter(None, map(_address, _LINK.finditer(text)))


def without_links(text: str) -> str:
    """The text with the name of each picture in place of its link."""
    return _LINK.sub(lambda link: f"[Picture: {name_of(a)}]" if (a := _address(link)) else link[0], text)


def name_of(address: str) -> str:
    """A short name for the picture at this address, to show to a person."""
    if address.startswith("data:"):
        return "pasted picture"
    if address.startswith(WEB):
        return address[:300]
    return PureWindowsPath(address.removeprefix("attachment:")[-100:]).name


def _address(link: re.Match[str]) -> str:
    if link["drawn"]:
        return f"data:image/svg+xml,{link['drawn']}"
    source = _SOURCE.search(link["html"] or "")
    target = source[1] if source else link["markdown"] or link["reference"] or link["bare"] or ""
    address = _TITLE.sub("", target.strip()).strip("<>\"' ")
    if not address.startswith("data:"):
        address = unescape(address) if address.startswith(WEB) else unquote(unescape(address))
    is_file = address.lower().endswith(SUFFIXES) and not address.startswith(WEB)
    is_picture = link["shown"] or link["html"] or is_file or address.startswith(("data:", "attachment:"))
    return address if is_picture else ""
