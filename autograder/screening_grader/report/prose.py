"""The course's Markdown as HTML that needs no other file. Never use it for students' text."""

import base64
import re
from functools import lru_cache
from html import unescape
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import mistune
from markupsafe import Markup, escape

from screening.exercises import markup

from .formulas import formula_html

_STYLE = re.compile(r' style="[^"<>]*"(?=>)')  # in text, the kit has escaped every ">"
_TAG = re.compile(r"<!--.*?-->|<(/?)([a-zA-Z]\w*)[^<>]*>", re.DOTALL)
_HARMLESS = {
    *("b", "i", "em", "strong", "sub", "sup", "br", "code"),
    *("p", "ul", "ol", "li", "table", "tr", "th", "td"),
}
_PICTURES = {".png": "png", ".jpg": "jpeg", ".jpeg": "jpeg", ".gif": "gif", ".svg": "svg+xml"}


@lru_cache(maxsize=8192)
def kit_html(text: str) -> Markup:
    """The exercise kit's Markdown, read as the notebook reads it, and styled by the page."""
    return Markup(_STYLE.sub("", markup.blocks(text)))


@lru_cache(maxsize=2048)
def kit_inline(text: str) -> Markup:
    """Like `kit_html`, for a phrase inside a line."""
    return Markup(_STYLE.sub("", markup.inline(text)))


def master_html(text: str, folder: Path, attachments: dict[str, Any]) -> Markup:
    """A master's Markdown cell, with its pictures embedded from `folder` or from the cell."""
    convert = mistune.create_markdown(
        renderer=_Renderer(folder, attachments), plugins=["table", "strikethrough", "math"]
    )
    return Markup(convert(text))


class _Renderer(mistune.HTMLRenderer):
    def __init__(self, folder: Path, attachments: dict[str, Any]) -> None:
        super().__init__()
        self._folder = folder.resolve()
        self._attachments = attachments

    def heading(self, text: str, level: int, **attrs: Any) -> str:
        return f"<h3>{text}</h3>\n"

    def link(self, text: str, url: str, title: str | None = None) -> str:
        # A link to another file of the course would be dead here.
        return super().link(text, url, title) if url.startswith(("https://", "http://")) else text

    def image(self, text: str, url: str, title: str | None = None) -> str:
        described = escape(Markup(text).striptags())
        if data := self._embedded(unquote(unescape(url))):
            return f'<img src="{escape(data)}" alt="{described}">'
        return f"<em>[Picture in the notebook{': ' if described else ''}{described}]</em>"

    def inline_html(self, html: str) -> str:
        pieces, end = [], 0
        for tag in _TAG.finditer(html):
            pieces.append(html[end : tag.start()].replace("<", "&lt;"))
            end = tag.end()
            if (name := (tag[2] or "").lower()) in _HARMLESS:
                pieces.append(f"<{tag[1]}{name}>")
            elif name == "img":
                given = dict(re.findall(r"""(\w+)=["']([^"']*)""", tag[0]))
                pieces.append(self.image(given.get("alt", ""), given.get("src", "")))
        return "".join(pieces) + html[end:].replace("<", "&lt;")

    def block_html(self, html: str) -> str:
        return self.inline_html(html)

    def inline_math(self, text: str) -> str:
        return formula_html(text.strip("$"))

    def block_math(self, text: str) -> str:
        return formula_html(text, block=True)

    def _embedded(self, address: str) -> str:
        for kind, data in self._attachments.get(address.removeprefix("attachment:"), {}).items():
            if kind.startswith("image/"):
                return f"data:{kind};base64,{''.join(data)}"
        try:
            path = (self._folder / address.lstrip("/\\")).resolve()
            if path.suffix.lower() not in _PICTURES or not path.is_relative_to(self._folder):
                return ""
            encoded = base64.b64encode(path.read_bytes()).decode("ascii")
        except (OSError, ValueError):
            return ""
        return f"data:image/{_PICTURES[path.suffix.lower()]};base64,{encoded}"
