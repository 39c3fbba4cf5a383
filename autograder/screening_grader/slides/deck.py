"""Write slides as one page, which needs no other file."""

from collections.abc import Sequence
from itertools import accumulate
from pathlib import Path

from ..report.pages import templates_in
from ..report.prose import kit_inline
from .plan import Slide

_TEMPLATES = templates_in(Path(__file__).with_name("templates"))
_TEMPLATES.filters["inline"] = kit_inline


def deck_html(slides: Sequence[Slide]) -> str:
    """The whole page, with its styles, script and pictures inside it."""
    ends = list(accumulate(slide.minutes for slide in slides))
    return _TEMPLATES.get_template("deck.html").render(slides=slides, ends=ends)
