"""Choosing a test for a purpose"""

from typing import Any

from screening.exercises import Choice, Draw, Mistake, Number, Numbers

from . import RULING

objective = "choose"
section = RULING

# task: (the purpose, what is counted to judge it)
ASKED = {
    "out": (
        "The clinic wants the test whose **negative** result makes the disease least likely.",
        "false negatives per 1,000 negative results",
    ),
    "in": (
        "The clinic wants the test whose **positive** result makes the disease most likely.",
        "false positives per 1,000 positive results",
    ),
    "errors": (
        "For this disease, both kinds of error are equally harmful. So the clinic wants the **fewest wrong results**.",
        "wrong results per 1,000 people tested",
    ),
}

# For each task, which test may be the best: 0 is the most sensitive of the three, and 2 the most specific.
PLACES = {"out": [0, 0, 1], "in": [1, 2, 2], "errors": [0, 1, 2]}
PATIENTS = 2_000

Counts = tuple[int, int, int, int]  # tp, fp, fn, tn


def fraction(task: str, counts: Counts) -> tuple[int, int]:
    """The wrong results that matter for this task, and the total that they are a share of."""
    tp, fp, fn, tn = counts
    return {"out": (fn, fn + tn), "in": (fp, fp + tp), "errors": (fp + fn, PATIENTS)}[task]


def per_thousand(task: str, counts: Counts) -> float:
    """The task's wrong results per 1,000. The best test has the fewest."""
    wrong, total = fraction(task, counts)
    return 1000 * wrong / total


def rates(counts: Counts) -> tuple[float, float]:
    """The sensitivity and the specificity."""
    tp, fp, fn, tn = counts
    return tp / (tp + fn), tn / (tn + fp)


def numbers(draw: Draw) -> dict[str, Any]:
    task = draw.pick(list(ASKED))
    place = draw.pick(PLACES[task])
    while True:  # `draw.require` would favour the tasks and places that are easiest to draw
        cases = draw.integer(200, 700, 100)
        others = PATIENTS - cases
        tps = sorted({cases * draw.integer(45, 96) // 100 for _ in range(3)}, reverse=True)
        tns = sorted({others * draw.integer(60, 97) // 100 for _ in range(3)})
        tests = [(tp, others - tn, cases - tp, tn) for tp, tn in zip(tps, tns, strict=False)]
        wrong = [per_thousand(task, test) for test in tests]
        if (
            len(tests) == 3
            and min(sum(rates(t)) for t in tests) > 1.2
            and 1.05 * wrong[place] + 2 < sorted(wrong)[1]
        ):
            return {"task": task, "tests": {f"test{n}": test for n, test in enumerate(draw.shuffled(tests))}}


also_given = ["tests"]


def story(q: Numbers) -> str:
    return "{} Compare the tests by their **{}**. The counts are made up.".format(*ASKED[q.task])


def options(q: Numbers) -> dict[str, str]:
    """Each test with its accuracy and its four counts."""
    text = "Se {:.0%}, Sp {:.0%}: tp {}, fp {}, fn {}, tn {}"
    return {tag: text.format(*rates(counts), *counts) for tag, counts in q.tests.items()}


answers = [
    Choice("purpose_test", "The tests", options),
    Number("purpose_number", lambda q: ASKED[q.task][1].capitalize(), places=0, within=1),
]


def results(q: Numbers) -> dict[str, float]:
    """Each test's wrong results per 1,000, by its tag."""
    return {tag: per_thousand(q.task, counts) for tag, counts in q.tests.items()}


def best(q: Numbers) -> str:
    """The tag of the test with the fewest wrong results."""
    return min(q.tests, key=results(q).__getitem__)


def right(q: Numbers) -> dict[str, Any]:
    return {"purpose_test": best(q), "purpose_number": results(q)[best(q)]}


def mistakes(q: Numbers) -> list[Mistake]:
    se, sp = rates(q.tests[best(q)])
    says = "This test has the highest {}, but one measure cannot decide. Calculate the number for each test."
    share, name, instead = {
        "out": (1 - se, "transposed", "this is the false-negative rate. Divide by all the negative results."),
        "in": (1 - sp, "transposed", "this is the false-positive rate. Divide by all the positive results."),
        "errors": (
            1 - (se + sp) / 2,
            "accuracy-unweighted",
            "the two error rates were averaged. Use the counts.",
        ),
    }[q.task]
    return [
        Mistake("one-figure", {"purpose_test": max(q.tests, key=q.tests.get)}, says.format("sensitivity")),
        Mistake("one-figure", {"purpose_test": min(q.tests, key=q.tests.get)}, says.format("specificity")),
        Mistake(
            name,
            {"purpose_number": 1000 * share if abs(1000 * share - results(q)[best(q)]) > 2 else None},
            instead,
        ),
    ]


why = "The best test for a purpose depends on sensitivity and specificity together."
next_step = "For each test, divide the wrong results by the total that the question names. Multiply by 1,000."


def hints(q: Numbers) -> list[str]:
    formula = {"out": "fn / (fn + tn)", "in": "fp / (fp + tp)", "errors": "(fp + fn) / 2,000"}[q.task]
    return [
        "Use the counts, not Se and Sp. Which results are wrong, and out of which total?",
        f"Calculate 1,000 × {formula} for each test. The best test has the lowest value.",
    ]


def solution(q: Numbers) -> str:
    lines = [f"These are the {ASKED[q.task][1]}. The lowest value is the best.\n"]
    for tag, counts in q.tests.items():
        value = f"**{results(q)[tag]:.1f}**" if tag == best(q) else f"{results(q)[tag]:.1f}"
        (se, sp), (wrong, total) = rates(counts), fraction(q.task, counts)
        lines.append(f"- Se {se:.0%}, Sp {sp:.0%}: 1,000 × {wrong:,} / {total:,} = {value}.")
    return "\n".join(lines)
