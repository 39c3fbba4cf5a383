"""Calculate an AUC with scikit-learn"""

from functools import cache
from typing import Any

from screening import reference, studies
from screening.exercises import Draw, Mistake, Numbers, Proportion

from . import AREA

objective = "area"
section = AREA
practice = True

FEATURES = ("perimeter", "area", "smoothness", "compactness", "concavity", "concave points", "symmetry")


def numbers(draw: Draw) -> dict[str, Any]:
    return {"column": draw.pick(("mean {}", "worst {}", "{} error")).format(draw.pick(FEATURES))}


given = {"column": "Your column's name: {}"}

answers = [Proportion("marker_auc", "Its AUC")]


@cache
def wisconsin_area(column: str) -> float:
    """The AUC of one column of the Wisconsin data."""
    masses = studies.wisconsin()
    return reference.roc(masses["malignant"], masses[column]).auc


def right(q: Numbers) -> float:
    return wisconsin_area(q.column)


def mistakes(q: Numbers) -> list[Mistake]:
    says = 'this is 1 − AUC, so the benign masses were taken as the cases. Use `masses["malignant"]`.'
    return [Mistake("sp-on-axis", 1 - right(q), says)]


def below_half(q: Numbers) -> str:
    """A sentence that explains an AUC below 0.5, if this student's is; otherwise ""."""
    says = (
        " An AUC below 0.5 is correct here: in this column, the cancers tend to have slightly lower values."
    )
    return says if right(q) < 0.5 else ""


def why(q: Numbers) -> str:
    return "The computer compared 212 × 357 pairs, in the same way as you did by hand." + below_half(q)


next_step = "Give `metrics.roc_auc_score` the disease column first, and your own column second."
hints = [
    "Copy the line with `metrics.roc_auc_score` from above, and change the column's name.",
    'The first input is `masses["malignant"]`. The second is `masses[marker.column]`.',
]


def solution(q: Numbers) -> str:
    call = f'metrics.roc_auc_score(masses["malignant"], masses["{q.column}"])'
    return f"`{call}` gives **{right(q):.3f}**.{below_half(q)}"
