"""Complete the leaflet"""

from typing import Any

from screening.exercises import Draw, Mistake, Number, Numbers
from screening.reference import TwoByTwo

from . import NEGATIVE
from ._shared import PER_THOUSAND, in_a_table, require_clear, row_in_words, row_mistakes, share_of_row

objective = "table"
section = NEGATIVE

SENTENCES = {
    "tp": "Of every 1,000 women with a positive result, {} have CIN2+.",
    "fp": "Of every 1,000 women with a positive result, {} do not have CIN2+.",
    "fn": "Of every 1,000 women with a negative result, {} have CIN2+.",
    "tn": "Of every 1,000 women with a negative result, {} do not have CIN2+.",
}
ASKED = {"rows": ("tp", "tn"), "columns": ("fp", "fn"), "totals": ("fn", "tp")}


def numbers(draw: Draw) -> dict[str, Any]:
    task = draw.pick(list(ASKED))
    tp, fp = draw.integer(120, 380), draw.integer(500, 1400)
    fn, tn = draw.integer(30, 130), draw.integer(7000, 19_000)
    t = TwoByTwo(tp=tp, fp=fp, fn=fn, tn=tn)
    draw.require(0.6 < t.sensitivity < 0.9 and t.prevalence < 0.035)
    for cell in ASKED[task]:
        require_clear(draw, share_of_row(t, cell), row_mistakes("", t, cell), by=0.2)
    shown = {
        "rows": {"positive": tp + fp, "false_positives": fp, "negative": fn + tn, "missed": fn},
        "columns": {"with_cin2": tp + fn, "found": tp, "without_cin2": fp + tn, "true_negatives": tn},
        "totals": {"women": tp + fp + fn + tn, "positive": tp + fp, "with_cin2": tp + fn, "found": tp},
    }
    return dict.fromkeys(given) | shown[task] | {"task": task, "_table": t}


def story(q: Numbers) -> str:
    gaps = zip(ASKED[q.task], ("`leaflet_first`", "`leaflet_second`"), strict=True)
    return "The leaflet says: “" + " ".join(SENTENCES[cell].format(gap) for cell, gap in gaps) + "”"


given = {
    "women": "Women in the study: {:,}",
    "positive": "Women who tested positive: {:,}",
    "false_positives": "Women who tested positive and did not have CIN2+: {:,}",
    "negative": "Women who tested negative: {:,}",
    "missed": "Women who tested negative and had CIN2+: {:,}",
    "with_cin2": "Women with CIN2+: {:,}",
    "found": "Women with CIN2+ who tested positive: {:,}",
    "without_cin2": "Women without CIN2+: {:,}",
    "true_negatives": "Women without CIN2+ who tested negative: {:,}",
}

answers = [
    Number("leaflet_first", "First gap", unit=PER_THOUSAND),
    Number("leaflet_second", "Second gap", unit=PER_THOUSAND),
]


def cells(q: Numbers) -> dict[str, str]:
    """The cell of the 2x2 table that each answer is about."""
    return {answer.name: cell for answer, cell in zip(answers, ASKED[q.task], strict=True)}


def right(q: Numbers) -> dict[str, float]:
    return {name: share_of_row(q._table, cell) for name, cell in cells(q).items()}


def mistakes(q: Numbers) -> list[Mistake]:
    return [mistake for name, cell in cells(q).items() for mistake in row_mistakes(name, q._table, cell)]


why = "A woman knows her result, and not whether she has CIN2+. So the leaflet reads across the rows."
next_step = (
    "Each sentence starts from a result. How many women have that result, and how many of them have CIN2+?"
)
hints = [
    "Put the four given counts in a 2×2 table with totals. Find the others by adding and subtracting.",
    "For each gap, divide one cell by the total of its row. Then multiply by 1,000.",
]


def solution(q: Numbers) -> str:
    first, second = (row_in_words(q._table, cell) for cell in ASKED[q.task])
    return f"{in_a_table(q._table)}- First gap: {first}.\n- Second gap: {second}."


quiz_wording = {"type `12.3`": "give 12.3"}
