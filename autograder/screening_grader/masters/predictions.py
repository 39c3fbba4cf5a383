"""Turn a Predict or Recall cell into options that a learner clicks before the answer shows.

Each option is an HTML <details> element, so it needs no kernel, and may hold tables and formulas.
"""

import html
import re
from dataclasses import dataclass

_CELL = re.compile(
    r"(?P<question>\*\*(?:Predict|Recall)\.\*\*.*?)\n+(?P<options>(?:^- \[[ xX]\] [^\n]+(?:\n|\Z))+)"
    r"(?P<explanation>.*)",
    re.DOTALL | re.MULTILINE,
)
_BOX = "border-left:5px solid rgb(106,90,205);background:rgba(106,90,205,0.08);padding:0.6em 1em"
_FOLD = "border:1px solid rgba(128,128,128,0.5);border-radius:4px;padding:0.3em 0.8em;margin:0.35em 0"


@dataclass(frozen=True)
class Prediction:
    """The parts of a Predict or Recall cell, as Markdown."""

    question: str
    options: tuple[str, ...]
    right: str
    explanation: str


def read_prediction(source: str) -> Prediction | None:
    """Parse a cell; None if it is ordinary text. Raises ValueError unless one option is ticked."""
    if not (found := _CELL.match(source.strip())):
        return None
    options = [(line[3] != " ", line[6:].strip()) for line in found["options"].splitlines()]
    ticked = [text for is_right, text in options if is_right]
    if len(ticked) != 1:
        raise ValueError(f"has {len(ticked)} ticked options. Write `- [x]` before the right one only")
    texts = tuple(text for _, text in options)
    return Prediction(found["question"], texts, ticked[0], found["explanation"].strip())


def with_folds(source: str) -> str:
    """The cell as a learner sees it."""
    if not (prediction := read_prediction(source)):
        return source
    blocks = [f'<div style="{_BOX}">', f"{prediction.question} *Click your answer.*"]
    for option in prediction.options:
        verdict = f"**✗ Not this one.** The answer is: {prediction.right.removesuffix('.')}."
        blocks += [
            f'<details style="{_FOLD}">\n<summary>{html.escape(option, quote=False)}</summary>',
            "**✓ Right.**" if option == prediction.right else verdict,
            prediction.explanation,
            "</details>",
        ]
    return "\n\n".join(filter(None, [*blocks, "</div>"]))
