"""From a hospital study to a screening programme"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Numbers, Proportion

from . import CASE_MIX

objective = "setting"
section = CASE_MIX

ASKED = {"sensitivity": "sensitivity", "specificity": "specificity", "missed": "false-negative rate"}

# name: (its row of the table, the range of its size, the range of its percentage positive)
GROUPS = {
    "early": ("Early cancer", (30, 60), (25, 60)),
    "advanced": ("Advanced cancer", (90, 180), (78, 96)),
    "benign": ("No cancer: another bowel condition", (40, 80), (20, 45)),
    "healthy": ("No cancer: healthy controls", (400, 700), (2, 7)),
}


def numbers(draw: Draw) -> dict[str, Any]:
    groups = {}
    for name, (_, sizes, percentages) in GROUPS.items():
        size = draw.integer(*sizes)
        groups[name] = (size, size * draw.integer(*percentages) // 100)
    return {
        "task": draw.pick(list(ASKED)),
        "groups": groups,
        "early_share": draw.number(0.6, 0.85, 0.05),
        "benign_share": draw.number(0.2, 0.4, 0.05),
    }


def story(q: Numbers) -> str:
    rows = "\n".join(f"| {GROUPS[name][0]} | {n} | {k} | {n - k} |" for name, (n, k) in q.groups.items())
    return (
        f"| Made-up study | People | Tested positive | Tested negative |\n{rows}\n\n"
        f"In the programme, {q.early_share:.0%} of the cancers would be early, and the rest advanced. Of the "
        f"people without cancer, {q.benign_share:.0%} would have another bowel condition, and the rest would be "
        f"like the healthy controls.\n\nFind the **{ASKED[q.task]}** (a) in the study, from the combined "
        "counts of the two groups that you need, and (b) in the programme."
    )


answers = [
    Proportion("transfer_a", lambda q: f"(a) The {ASKED[q.task]} in the study"),
    # Wide enough for each group's proportion to be rounded to three places.
    Proportion("transfer_b", lambda q: f"(b) The {ASKED[q.task]} in the programme", within=0.001),
]


def parts(q: Numbers) -> tuple[list[tuple[int, int]], float]:
    """(count, total) in the harder and in the easier group, and the harder one's share in the programme."""
    is_cancer = q.task != "specificity"
    rows = [q.groups[name] for name in (("early", "advanced") if is_cancer else ("benign", "healthy"))]
    counted = [(positive if q.task == "sensitivity" else size - positive, size) for size, positive in rows]
    return counted, q.early_share if is_cancer else q.benign_share


def mixed(q: Numbers, share: float) -> float:
    """The overall proportion if the harder group makes up this share of the people."""
    ((a, of_a), (b, of_b)), _ = parts(q)
    return reference.case_mix_sensitivity(a / of_a, b / of_b, share)


def right(q: Numbers) -> dict[str, float]:
    ((a, of_a), (b, of_b)), share = parts(q)
    return {
        "transfer_a": (a + b) / (of_a + of_b),
        "transfer_b": mixed(q, share),
    }


def mistakes(q: Numbers) -> list[Mistake]:
    ((_, of_a), (_, of_b)), share = parts(q)
    averaged = "the two groups' proportions were simply averaged. Weight each by the group's share."
    return [
        Mistake(
            "case-mix-ignored",
            {"transfer_b": mixed(q, of_a / (of_a + of_b))},
            "the study's overall figure was used for the programme, which has a different case mix.",
        ),
        Mistake("case-mix-ignored", {"transfer_b": mixed(q, 1 - share)}, "the two weights were exchanged."),
        *(Mistake("case-mix-ignored", {answer.name: mixed(q, 0.5)}, averaged) for answer in answers),
        Mistake(
            "complement",
            {name: 1 - value for name, value in right(q).items()},
            "these are 1 minus the answers. Check whether you need the positive or the negative results.",
        ),
    ]


why = (
    "The study had too few of the people who are hard to classify. Using its overall figure is spectrum bias."
)
next_step = (
    "Choose the two rows that you need. Find the proportion in each, and weight it by the programme's mix."
)
hints = [
    "Is the question about the people with cancer, or those without it? Ignore the other two rows.",
    "For (b), imagine 100 such people in the programme. Divide them between the two groups, and count the results.",
]


def solution(q: Numbers) -> str:
    ((a, of_a), (b, of_b)), share = parts(q)
    rows = "without cancer" if q.task == "specificity" else "with cancer"
    result = "positive" if q.task == "sensitivity" else "negative"
    return (
        f"Use the two groups {rows}. The results are {result} in {a} of {of_a}, and in {b} of {of_b}.\n\n"
        f"- (a) ({a} + {b}) / ({of_a} + {of_b}) = **{right(q)['transfer_a']:.3f}**.\n"
        f"- (b) {share:.2f} × {a}/{of_a} + {1 - share:.2f} × {b}/{of_b} = **{mixed(q, share):.3f}**."
    )
