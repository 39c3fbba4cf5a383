"""What the first release's keys may import from `screening.lessons.m05_biases`. Do not change it."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from screening import reference
from screening.exercises import (
    Choice,
    Draw,
    Exercise,
    Key,
    Numbers,
)
from screening.lessons import lesson_names

__getattr__ = lesson_names("05-biases")


LEAD_TIME = "1. Lead time: the clock starts earlier"
LENGTH = "2. Length bias: screening catches the slow ones"
OVERDIAGNOSIS = "3. Overdiagnosis: real disease that would never have mattered"
SELECTION = "4. Self-selection: who comes?"
VERIFICATION = "5. Verification bias: who is checked?"
FIELD_GUIDE = "6. Reading a report"

BIASES = {
    "lead": "Lead-time bias",
    "length": "Length bias",
    "overdiagnosis": "Overdiagnosis",
    "selection": "Self-selection",
    "verification": "Verification bias",
    "none": "None of the five",
}
DIRECTIONS = {
    "high": "Too high",
    "low": "Too low",
    "noisy": "Neither: any error is chance",
}
DESIGNS = {
    "assume": "Keep the unexamined negatives in the table, and count them as free of disease",
    "attenders": "Invite at random; compare mortality in those who attend with that in the controls",
    "diagnoses": "Invite at random; compare the arms' total diagnoses long after screening stops",
    "diagnoses_now": "Invite at random; compare the arms' total diagnoses on the day screening stops",
    "invited": "Invite at random; compare mortality in everyone invited with that in the controls",
    "larger": "Repeat the same study with ten times as many people, to narrow its 95% interval",
    "pathologist": "Have a second pathologist confirm that every tumour counted is really a cancer",
    "positives": "Give every person with a positive result a second, independent examination",
    "register": "Classify all the cancers that arise in a similar population with no screening",
    "sample": "Examine random samples of positives and negatives; scale each row back up",
    "stage": "Compare the share of cancers found at an early stage, with and without screening",
    "survey": "Test a random sample of those who stayed away, and weight the groups by size",
    "survival": "Invite at random; compare the patients' survival from diagnosis in the two arms",
}


class Report(NamedTuple):
    """A made-up study: how to draw its two figures, its text in terms of them, and the designs on offer."""

    figures: Callable[[Draw], tuple[float, float]]
    text: Callable[[Any, Any], str]
    designs: tuple[str, ...]


REPORTS = {
    "Ashby": Report(
        lambda draw: (draw.integer(2, 4), draw.integer(6, 9)),
        lambda a, b: (
            "One cancer always grows at much the same pace, and always kills. Patients used to live for "
            f"{a} years after diagnosis, on average. Now everyone has a yearly blood test. The number of cases a "
            f"year has settled at its old level, and patients live for {b} years after diagnosis. The authors "
            f"conclude that the test adds **{b - a} years** to a patient's life."
        ),
        ("attenders", "invited", "stage", "survival"),
    ),
    "Brindle": Report(
        lambda draw: (draw.integer(15, 25), draw.integer(50, 65)),
        lambda a, b: (
            "Everyone was screened every three years, and every patient was followed for life. The cancer killed "
            f"{a}% of those found at a screening visit, and {b}% of those whose cancer surfaced between visits. "
            "Left alone, this cancer always causes symptoms in time. The authors conclude that "
            f"being found by screening prevents **{1 - a / b:.0%}** of deaths."
        ),
        ("invited", "larger", "stage", "survival"),
    ),
    "Corran": Report(
        lambda draw: (draw.integer(8, 18), draw.integer(240, 480, 10)),
        lambda a, b: (
            f"At a first round of screening, which everyone attended, {b} cancers were found, of a kind that "
            f"always causes symptoms in time. The laboratory classed {round(a * b / 100)} of them as the "
            "aggressive type, which soon causes symptoms. The authors conclude that only "
            f"**{round(a * b / 100) / b:.0%}** of the cancers that arise in this population are aggressive."
        ),
        ("larger", "pathologist", "register", "stage"),
    ),
    "Dunmere": Report(
        lambda draw: (draw.integer(60, 80, 5), draw.integer(20, 35, 5)),
        lambda a, b: (
            f"One cancer always grows at much the same pace, and always causes symptoms in time. It used to kill {a}% "
            "of patients within three years of diagnosis. Now everyone has a yearly scan, which finds it about "
            f"two years before symptoms, and it kills {b}% within three years of diagnosis. The authors conclude "
            f"that scanning multiplies the risk of dying of this cancer by **{b / a:.2f}**."
        ),
        ("invited", "larger", "stage", "survival"),
    ),
    "Elmstow": Report(
        lambda draw: (draw.integer(20, 40, 5), draw.integer(80, 130, 5)),
        lambda a, b: (
            f"Twenty years ago, everyone over 70 began to have regular scans. Diagnoses of one cancer rose from {a} to "
            f"{b} per 100,000 a year, and have stayed there. Every one was confirmed by biopsy. Its causes, its "
            "treatment and deaths from it have not changed, nor has the number diagnosed late. The authors "
            f"conclude that each year **{b} per 100,000** develop a cancer that would make them ill."
        ),
        ("diagnoses", "diagnoses_now", "larger", "pathologist"),
    ),
    "Fenwick": Report(
        lambda draw: (draw.integer(30, 45), draw.integer(50, 65, 5)),
        lambda a, b: (
            f"Lung scans were offered to a whole town, and {b}% came. Over ten years, their mortality from lung "
            f"cancer was {a}% lower than that of the people who did not come. They also had fewer heart attacks, "
            f"and fewer of them smoked. The authors conclude that scanning prevents **{a}%** of lung-cancer deaths."
        ),
        ("attenders", "invited", "larger", "survival"),
    ),
    "Garrow": Report(
        lambda draw: (draw.integer(3, 8), draw.integer(25, 40, 5)),
        lambda a, b: (
            f"Bowel screening was offered to a whole town, and {b}% came. Far more of them than of their "
            "neighbours had lost a parent to bowel cancer, which runs in families; otherwise they were alike. "
            "Their mortality from it was "
            f"{a}% lower than that of the people who did not come. The authors conclude that screening prevents "
            f"only **{a}%** of bowel-cancer deaths."
        ),
        ("attenders", "invited", "larger", "stage"),
    ),
    "Holt": Report(
        lambda draw: (draw.integer(36, 60, 12), draw.integer(2, 4)),
        lambda a, b: (
            f"Since a region began to scan everyone, it has diagnosed {b} times as many cancers of one kind, year after "
            "year for decades. All were confirmed by biopsy, and every patient was followed for life. The share "
            f"of patients who die of the cancer has fallen from {a}% to {a // b}%. The authors conclude that "
            f"scanning multiplies a resident's risk of dying of it by **{1 / b:.2f}**."
        ),
        ("invited", "pathologist", "stage", "survival"),
    ),
    "Ingle": Report(
        lambda draw: (draw.integer(90, 160), draw.integer(3, 7)),
        lambda a, b: (
            "A random sample of women had a new cervical test. All the positives had colposcopy, but only one in "
            f"twenty of the negatives did. It showed {a} lesions among the positives and {b} among the negatives. "
            f"The authors conclude that the test's sensitivity is **{a / (a + b):.0%}**."
        ),
        ("assume", "larger", "positives", "sample"),
    ),
    "Jessop": Report(
        lambda draw: (draw.integer(40, 70), draw.integer(20, 35, 5)),
        lambda a, b: (
            f"A van offered a test for liver disease to a whole town, and {b}% came, most of them because they "
            "drank heavily and were worried. Everyone who came also had the reference standard, and "
            f"{a / 10:g}% had the disease. The authors conclude that **{a / 10:g}%** of the town has it."
        ),
        ("larger", "positives", "sample", "survey"),
    ),
    "Kelby": Report(
        lambda draw: (draw.integer(300, 450, 10), draw.integer(380, 520, 10)),
        lambda a, b: (
            "A random sample of adults had a new stool test. All the positives had the reference standard, but "
            f"only one in ten of the negatives did. Of those whom it showed to be well, {a} had tested positive "
            f"and {b} negative. The authors conclude that the test's specificity is **{b / (a + b):.0%}**."
        ),
        ("larger", "positives", "sample", "survey"),
    ),
    "Lorne": Report(
        lambda draw: (draw.integer(11, 19), draw.integer(40, 60, 5)),
        lambda a, b: (
            f"A test for lung disease was offered to a whole town, and {b}% came. Smokers mostly stayed away. "
            f"Everyone who came also had the reference standard, and {a / 10:g}% had the disease. The authors "
            f"conclude that **{a / 10:g}%** of the town has it."
        ),
        ("larger", "positives", "sample", "survey"),
    ),
    "Marden": Report(
        lambda draw: (draw.integer(35, 55), draw.integer(8_000, 15_000, 500)),
        lambda a, b: (
            f"A private clinic sold whole-body scans to {b:,} people. Over ten years, their death rate was {a}% lower "
            "than that of other people of the same age and sex. Even their deaths from accidents were fewer. The "
            f"clinic concludes that its scan multiplies the risk of dying by **{1 - a / 100:.2f}**."
        ),
        ("attenders", "invited", "larger", "survival"),
    ),
    "Norley": Report(
        lambda draw: (draw.integer(18, 23), draw.integer(26, 30)),
        lambda a, b: (
            "A lottery split 8,000 people into equal groups, and one was invited to yearly scans. Its cancers "
            "were found about two years sooner, and more of them were slow. In the 15 years after the lottery, "
            f"the cancer killed {a} of those invited and {b} of the others. The authors conclude that an "
            f"invitation multiplies the risk of dying of this cancer by **{a / b:.2f}**."
        ),
        ("attenders", "larger", "stage", "survival"),
    ),
    "Oxcombe": Report(
        lambda draw: (draw.integer(24, 31), draw.integer(36, 40)),
        lambda a, b: (
            "Half of a town, picked at random, were offered lung scans. Only two in three came, and fewer of "
            f"them smoked. Over ten years, lung cancer killed {a} people in the half that had the offer, and {b} "
            f"in the other half. The authors conclude that making the offer prevents **{1 - a / b:.0%}** of "
            "lung-cancer deaths."
        ),
        ("attenders", "larger", "stage", "survival"),
    ),
    "Pendry": Report(
        lambda draw: (draw.integer(14, 22), draw.integer(3, 6)),
        lambda a, b: (
            "A random sample of women had a new cervical test. A random half of the positives had colposcopy, "
            f"and so did a random half of the negatives. It showed {a} lesions among the positives and {b} among "
            f"the negatives. The authors conclude that the test's sensitivity is **{a / (a + b):.0%}**."
        ),
        ("assume", "larger", "positives", "survey"),
    ),
}


def _one_report(places: tuple[str, ...], draw: Draw) -> dict[str, Any]:
    place = draw.pick(places)
    return {"place": place, "figures": REPORTS[place].figures(draw)}


def report_exercise(name: str, title: str, places: tuple[str, ...], key: Key | None = None) -> Exercise:
    """An exercise that asks for the bias, its direction and a better design in one of the reports."""
    return Exercise(
        name,
        title,
        objective="appraise",
        section=FIELD_GUIDE,
        draw=partial(_one_report, places),
        story=lambda q: f"*A made-up report from {q.place}.* {REPORTS[q.place].text(*q.figures)}",
        answers=[
            Choice(f"{name}_bias", "The main bias", BIASES),
            Choice(f"{name}_direction", "Bias makes the figure in bold", DIRECTIONS),
            Choice(
                f"{name}_design",
                "What would improve the study most",
                lambda q: {tag: DESIGNS[tag] for tag in REPORTS[q.place].designs},
            ),
        ],
        key=key,
    )


TRIALS = ("Northern", "Southern", "Eastern", "Western")


def survival_then_and_now(q: Numbers) -> tuple[float, float]:
    """Survival without, and then with, the overdiagnosed cases."""
    then, now = (
        reference.survival_with_overdiagnosis(
            cases=q.cases_before, survivors=q.cases_before - q.deaths, overdiagnosed=extra
        )
        for extra in (0, q.cases_now - q.cases_before)
    )
    return then, now
