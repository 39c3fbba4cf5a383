"""Visits, losses and treatment"""

from typing import Any

from screening import reference
from screening.exercises import Count, Draw, Mistake, Numbers

from . import SCARCE
from ._shared import clear_of_mistakes, only_for

objective = "scarce"
section = SCARCE

VISITS = {"cytology": 3, "hpv": 2, "via": 1}
NAMES = {
    "cytology": "Cytology, then colposcopy, then treatment",
    "hpv": "HPV test, then treatment",
    "via": "VIA with treatment",
}


def numbers(draw: Draw) -> dict[str, Any]:
    values = only_for(draw.pick(["gain", "spared", "deaths"]), deaths=("deaths", draw.integer(5, 12)))
    values |= {
        "women": draw.integer(20_000, 60_000, 5_000),
        "prevalence": draw.number(0.015, 0.03, 0.005),
        "returning": draw.number(0.6, 0.85, 0.05),
        "sensitivity": {
            "cytology": draw.number(0.55, 0.7, 0.05),
            "hpv": draw.number(0.9, 0.96, 0.02),
            "via": draw.number(0.4, 0.7, 0.05),
        },
        "specificity": {
            "cytology": draw.number(0.95, 0.97, 0.01),
            "hpv": draw.number(0.86, 0.92, 0.01),
            "via": draw.number(0.8, 0.85, 0.01),
        },
    }
    return clear_of_mistakes(draw, values, right, mistakes, by=3)


def story(q: Numbers) -> str:
    rows = [f"| {NAMES[s]} | {VISITS[s]} | {q.sensitivity[s]:.0%} | {q.specificity[s]:.0%} |" for s in VISITS]
    asked = {
        "gain": "How many **more women with CIN2+ are treated** with the HPV strategy than with the cytology strategy?",
        "spared": "How many **fewer women without CIN2+ are treated** with the HPV strategy than with the VIA strategy?",
        "deaths": "With the HPV strategy, how many **women are treated for each death prevented**? Count everyone who is treated.",
    }
    header = ["| Strategy | Visits in all | Sensitivity | Specificity |", "|:---|---:|---:|---:|"]
    return "\n".join([*header, *rows, "", asked[q.task]])


given = {
    "women": "Women screened: {:,}",
    "prevalence": "Prevalence of CIN2+: {:.1%}",
    "returning": "Women who return, each time that they are asked: {:.0%}",
    "deaths": "Deaths prevented per 100 women with CIN2+ who are treated: {}",
}

answers = [Count("visits_answer", "Your answer", within=1)]


def outcomes(q: Numbers, strategy: str, visits: int = 0) -> reference.VisitOutcomes:
    """The outcomes of a strategy, with its usual number of visits unless `visits` is given."""
    return reference.visit_outcomes(
        screened=q.women,
        prevalence=q.prevalence,
        sensitivity=q.sensitivity[strategy],
        specificity=q.specificity[strategy],
        visits=visits or VISITS[strategy],
        returning=q.returning,
        confirmed=strategy == "cytology",
    )


def right(q: Numbers) -> float:
    hpv = outcomes(q, "hpv")
    if q.task == "gain":
        return hpv.treated - outcomes(q, "cytology").treated
    if q.task == "spared":
        return outcomes(q, "via").treated_without - hpv.treated_without
    return float(hpv.treatments_per_case * 100 / q.deaths)


def mistakes(q: Numbers) -> list[Mistake]:
    hpv, no_loss = outcomes(q, "hpv"), outcomes(q, "hpv", 1)
    all_return = "you assumed that every woman returns."
    if q.task == "gain":
        return [
            Mistake("losses-miscounted", no_loss.treated - outcomes(q, "cytology", 1).treated, all_return),
            Mistake(
                "losses-miscounted",
                hpv.treated - outcomes(q, "cytology", 2).treated,
                "you applied one loss to cytology. Three visits need two returns.",
            ),
            Mistake(
                "losses-miscounted",
                right(q) * q.returning,
                "you applied a loss to the first visit too. These women are already screened.",
            ),
        ]
    if q.task == "spared":
        return [
            Mistake(
                "losses-miscounted", outcomes(q, "via").treated_without - no_loss.treated_without, all_return
            ),
            Mistake(
                "losses-miscounted",
                outcomes(q, "via", 2).treated_without - hpv.treated_without,
                "you applied a loss to VIA, which needs no return.",
            ),
            Mistake(
                "treated-miscounted",
                right(q) / (1 - q.prevalence),
                "you applied the false-positive rates to all the women, with and without CIN2+.",
            ),
        ]
    return [
        Mistake("treated-miscounted", 100 / q.deaths, "you counted only the treated women who have CIN2+."),
        Mistake(
            "treated-miscounted",
            right(q) - 100 / q.deaths,
            "you counted only the treated women who do not have CIN2+.",
        ),
        Mistake(
            "losses-miscounted", right(q) / q.returning, "you counted women who do not return as treated."
        ),
    ]


why = "A strategy's benefit and harm depend on its visits as well as on its test."
next_step = (
    "For each strategy that you need, count the positives with and without CIN2+. Then apply each return."
)
hints = [
    "The first visit is the test. A strategy with three visits needs two returns.",
    "With no colposcopy, false positives are treated too. Only the treatment of CIN2+ prevents deaths.",
]


def solution(q: Numbers) -> str:
    cases, hpv = q.women * q.prevalence, outcomes(q, "hpv")
    others = f"{q.women - cases:,.0f}"
    with_ = f"{cases:,.0f} × {q.sensitivity['hpv']} × {q.returning} = {hpv.treated:,.1f} women with CIN2+"
    without = f"{others} × (1 − {q.specificity['hpv']}) × {q.returning} = {hpv.treated_without:,.1f} women without CIN2+"
    if q.task == "gain":
        working = f"{with_}. Cytology treats {cases:,.0f} × {q.sensitivity['cytology']} × {q.returning}² = {outcomes(q, 'cytology').treated:,.1f}. The difference is"
    elif q.task == "spared":
        working = f"{without}. VIA treats {others} × (1 − {q.specificity['via']}) = {outcomes(q, 'via').treated_without:,.1f}. The difference is"
    else:
        working = f"{with_}, and {without}. It prevents {hpv.treated * q.deaths / 100:.2f} deaths. All the women treated, divided by these deaths, is"
    return f"The HPV strategy treats {working} **{right(q):,.0f}**."
