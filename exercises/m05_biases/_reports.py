"""Made-up reports, each with one bias."""

from collections.abc import Callable
from typing import NamedTuple


class Report(NamedTuple):
    """A report with one bias. `text` quotes two numbers, drawn from the ranges `a` and `b`.

    A range is (lowest, highest) or (lowest, highest, step). `direction` says whether the authors' figure is
    too high or too low, and `because` explains why.
    """

    bias: str
    direction: str
    a: tuple[int, ...]
    b: tuple[int, ...]
    text: Callable[[int, int], str]
    because: str


REPORTS = {
    "Ashby": Report(
        "lead", "high", (60, 80, 5), (20, 35, 5),
        lambda a, b: (
            "All cancers of one type grow at about the same speed, and cause symptoms within the patient's "
            f"lifetime. Before screening, {100 - a}% of patients were alive five years after diagnosis. Now everyone "
            f"has a yearly blood test, and {100 - b}% are. The authors conclude that the test saves the lives of "
            f"**{a - b} in every 100** patients."
        ),
        "The five years now start earlier, so more patients are alive at their end, even if no death is delayed.",
    ),
    "Brindle": Report(
        "length", "high", (15, 25), (50, 65),
        lambda a, b: (
            "Everyone was screened every three years, and every patient was followed for life. The cancer killed "
            f"{a}% of the screen-detected patients, and {b}% of those diagnosed between rounds. Untreated, this "
            "cancer always causes symptoms within the patient's lifetime. The authors conclude that detection "
            f"by screening prevents **{1 - a / b:.0%}** of deaths."
        ),
        "Screen-detected cancers are more often slow-growing, and would have been fatal less often in any case. "
        "With follow-up for life, lead time has no effect.",
    ),
    "Corran": Report(
        "length", "low", (25, 45), (240, 480, 10),
        lambda a, b: (
            f"Everyone attended a first round of screening, which found {b} cancers. Untreated, this cancer always "
            f"causes symptoms within the patient's lifetime. The laboratory classed {a} of them as aggressive, a "
            f"type that soon causes symptoms. The authors conclude that **{a / b:.0%}** of the cancers that appear "
            "in this population are aggressive."
        ),
        "Aggressive cancers have a short sojourn time, so few of them are detectable on the day of screening.",
    ),
    "Dunmere": Report(
        "lead", "low", (60, 80, 5), (20, 35, 5),
        lambda a, b: (
            "All cancers of one type grow at about the same speed, and cause symptoms within the patient's "
            f"lifetime. Before screening, {a}% of patients died of the cancer within three years of diagnosis. Now everyone "
            f"has a yearly scan, and {b}% die of it within three years of diagnosis. The authors conclude that "
            f"scans reduce deaths from this cancer to **{b / a:.0%}** of their usual level."
        ),
        "The three years now start earlier, so fewer deaths occur within them, even if no death is delayed.",
    ),
    "Elmstow": Report(
        "overdiagnosis", "high", (200, 280, 5), (380, 480, 5),
        lambda a, b: (
            "A trial offered scans for five years to a random half of the people aged 65. Twenty-five years after "
            f"the last scan, the total number of diagnoses per 10,000 people was {b} in the invited arm and {a} in "
            "the control arm. Biopsy confirmed every cancer. The authors conclude that, without scans, this cancer "
            f"would have caused symptoms in **{b} per 10,000** people in those 30 years."
        ),
        "The excess remains long after screening stopped, so lead time cannot explain it. The count includes "
        "real cancers that would never have caused symptoms.",
    ),
    "Fenwick": Report(
        "selection", "high", (30, 45), (50, 65, 5),
        lambda a, b: (
            f"Lung scans were offered to a whole town, and {b}% attended. Over ten years, their mortality from lung "
            f"cancer was {a}% lower than that of the non-attenders. They also had fewer heart attacks, and fewer "
            f"of them smoked. The authors conclude that scanning prevents **{a}%** of deaths from lung cancer."
        ),
        "The attenders smoked less, so fewer of them would have died of lung cancer even without scans.",
    ),
    "Garrow": Report(
        "selection", "low", (3, 8), (25, 40, 5),
        lambda a, b: (
            f"Bowel screening was offered to a whole town, and {b}% attended. Attenders far more often had a parent "
            "with bowel cancer, which raises the risk. In other ways they were like the non-attenders. Their "
            f"mortality from bowel cancer was {a}% lower than that of the non-attenders. The authors conclude that "
            f"screening prevents **{a}%** of deaths from bowel cancer."
        ),
        "The attenders were at higher risk before screening, so the comparison hides part of the benefit.",
    ),
    "Holt": Report(
        "overdiagnosis", "low", (36, 60, 12), (2, 4),
        lambda a, b: (
            "One region scanned everyone for ten years, and then stopped. Twenty years later, its total number of "
            f"cancers of one type, counted from the first scan, is still {b} times that of a similar region of the "
            "same size without scans. Every "
            f"patient was followed for life. The cancer killed {a // b}% of patients in the first region and {a}% "
            f"in the second. The authors conclude that scans reduce deaths from this cancer to **{1 / b:.0%}** of "
            "their usual level."
        ),
        "Multiply the number of patients by the share who die. The two regions have the same number of deaths, "
        "so deaths stay at 100% of their usual level. The extra patients were overdiagnosed.",
    ),
    "Ingle": Report(
        "verification", "high", (90, 160), (3, 7),
        lambda a, b: (
            "A random sample of women had a new cervical test. All the women who tested positive had colposcopy, "
            f"and so did 1 in 20 of those who tested negative. It showed CIN2+ in {a} of the positives and {b} of "
            f"the negatives. The authors conclude that the sensitivity is **{a / (a + b):.0%}**."
        ),
        "The study counted every true positive, but only about 1 in 20 of the false negatives.",
    ),
    "Kelby": Report(
        "verification", "low", (300, 450, 10), (380, 520, 10),
        lambda a, b: (
            "A random sample of adults had a new stool test. All who tested positive had the gold standard, and so "
            f"did 1 in 10 of those who tested negative. Of those shown not to have the disease, {a} had tested "
            f"positive and {b} negative. The authors conclude that the specificity is **{b / (a + b):.0%}**."
        ),
        "The study counted every false positive, but only about 1 in 10 of the true negatives.",
    ),
}  # fmt: skip
