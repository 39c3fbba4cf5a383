"""Convert the small subset of Markdown that prompts and verdicts use to HTML.

A hand-out cannot rely on a Markdown library being installed. Text is escaped first, so it never becomes a
tag. Styles are inline because notebooks strip style sheets, and set no text colour, so they suit any theme.
"""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from html import escape

RULE = "1px solid rgba(128,128,128,0.35)"
_CELL = f"text-align:left;vertical-align:top;padding:0.3em 1.1em 0.3em 0;border-bottom:{RULE};max-width:none"
_CODE = "background:rgba(128,128,128,0.14);color:inherit;padding:0.05em 0.3em;border-radius:3px"
_BLOCK = "margin:0.5em 0"
_ITEM = re.compile(r"^(?:-|\d+\.) +", re.MULTILINE)


def code(text: str) -> str:
    """Plain text as an inline `<code>` element."""
    return f'<code style="{_CODE};white-space:pre-wrap">{escape(text)}</code>'


@lru_cache(maxsize=8192)  # a class's pages repeat the same labels and options
def inline(text: str) -> str:
    """Markdown within one paragraph as HTML: code, bold and italics."""
    spans = text.split("`")
    html = escape("\0".join(spans[::2]), quote=False)
    html = re.sub(r"\*\*(?=\S)(.+?)\*\*", r"<strong>\1</strong>", html, flags=re.DOTALL)
    html = re.sub(r"(?<![\w*])\*(?=\S)(.+?)(?<=\S)\*(?![\w*])", r"<em>\1</em>", html, flags=re.DOTALL)
    for span in spans[1::2]:
        html = html.replace("\0", code(span), 1)
    return html


def table(rows: Iterable[Sequence[str]], header: Sequence[str] = ()) -> str:
    """A table of cells that are HTML already."""

    def row(cells: Sequence[str], head: bool = False) -> str:
        tags = [("th" if head and cell else "td") for cell in cells]
        html = "".join(f'<{t} style="{_CELL}">{cell}</{t}>' for t, cell in zip(tags, cells, strict=True))
        return f'<tr style="background:none">{html}</tr>'

    style = f"{_BLOCK};border-collapse:collapse;font-size:1em;color:inherit;table-layout:auto"
    return f'<table style="{style}">{row(header, True) if header else ""}{"".join(map(row, rows))}</table>'


def paragraph(html: str) -> str:
    """A paragraph around text that is HTML already."""
    return f'<p style="{_BLOCK}">{html}</p>'


def blocks(text: str) -> str:
    """Markdown as HTML: paragraphs, lists, tables and fenced code."""
    html = []
    for n, piece in enumerate(re.split(r"```\w*\n?", text)):
        if n % 2:
            style = f"{_BLOCK};{_CODE};padding:0.5em;white-space:pre-wrap"
            html.append(f'<pre style="{style}">{escape(piece.rstrip())}</pre>')
        else:
            html += [_block(part.strip()) for part in re.split(r"\n\s*\n", piece) if part.strip()]
    return "".join(html)


@lru_cache(maxsize=2048)
def _block(text: str) -> str:
    if text.startswith("|"):
        lines = [line.strip() for line in text.splitlines() if not re.fullmatch(r"[\s|:-]*-[\s|:-]*", line)]
        rows = [[inline(cell.strip()) for cell in line[1:].removesuffix("|").split("|")] for line in lines]
        return table(rows[1:], rows[0])
    if _ITEM.match(text):
        tag = "ul" if text.startswith("-") else "ol"
        items = "".join(f"<li>{inline(item.strip())}</li>" for item in _ITEM.split(text)[1:])
        return f'<{tag} style="{_BLOCK}">{items}</{tag}>'
    return paragraph(inline(text))
