"""Fill the formats' templates. Every value is escaped unless it is `Markup`."""

import base64
import hashlib
import re
from decimal import Decimal
from pathlib import Path
from typing import Any

from markupsafe import Markup

from .. import report
from ..report.pages import templates_in
from ..wording import counted, number

_CELL = "border:1px solid #bbb;padding:0.25em 0.7em;text-align:left"
_PICTURE = re.compile(r'src="data:image/(\w+)[^;"]*;base64,([^"]*)"')
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def digits(value: float) -> str:
    """A number in full, with no exponent."""
    return f"{Decimal(f'{value + 0.0:.13g}'):f}"


def lms_html(html: str) -> Markup:
    """The HTML with inline styles on tables and pictures, because an LMS has none of our style sheets."""
    html = re.sub(r"<(t[dh])\b[^>]*>", rf'<\1 style="{_CELL}">', str(html))
    html = html.replace("<table>", '<table style="border-collapse:collapse;margin:0.7em 0">')
    return Markup(html.replace("<img ", '<img style="max-width:100%;height:auto" '))


def with_files(html: str, folder: str) -> tuple[str, dict[str, bytes]]:
    """The text with each embedded picture as a file in `folder`, and those files by name."""
    files = {}

    def link(picture: re.Match[str]) -> str:
        data = base64.b64decode(picture[2])
        name = f"{hashlib.sha256(data).hexdigest()[:12]}.{picture[1]}"
        files[name] = data
        return f'src="{folder}/{name}"'

    return _PICTURE.sub(link, str(html)), files


_ENVIRONMENT = templates_in(*(Path(file).with_name("templates") for file in (__file__, report.__file__)))
_ENVIRONMENT.filters.update(number=number, counted=counted, digits=digits)


def render(template: str, **values: Any) -> str:
    """Fill a template, and remove the characters that XML does not allow."""
    return _NOT_IN_XML.sub("", _ENVIRONMENT.get_template(template).render(values))


def piece(name: str, *values: Any) -> Markup:
    """One of the pieces of HTML that the formats share."""
    return getattr(_ENVIRONMENT.get_template("pieces.html").module, name)(*values)
