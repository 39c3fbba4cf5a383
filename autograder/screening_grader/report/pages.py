"""Fill a page's template. Every value is escaped unless it is `Markup`."""

from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ..wording import counted, listed, number, percent
from .prose import kit_html, kit_inline


def templates_in(*folders: Path) -> Environment:
    """Templates that escape every value, and fail on a name that they were not given."""
    return Environment(
        loader=FileSystemLoader(folders),
        autoescape=True,
        undefined=StrictUndefined,
        auto_reload=False,
        trim_blocks=True,
        lstrip_blocks=True,
    )


_ENVIRONMENT = templates_in(
    Path(__file__).with_name("templates"), Path(__file__).parents[1] / "desk" / "page"
)
_ENVIRONMENT.filters.update(number=number, counted=counted, listed=listed, percent=percent)
_ENVIRONMENT.filters.update(kit=kit_html, inline=kit_inline)


def render(template: str, **values: Any) -> str:
    return _ENVIRONMENT.get_template(template).render(values)
