"""Read an economic evaluation"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake, Number, Numbers

from . import QALYS
from ._shared import clear_of_mistakes, only_for

objective = "count"
section = QALYS


def numbers(draw: Draw) -> dict[str, Any]:
    life_years = draw.integer(1_200, 2_000, 100)
    values = only_for(
        draw.pick(["icer", "benefit", "price"]),
        threshold=("benefit price", draw.integer(20_000, 50_000, 5_000)),
    )
    values |= {
        "cost": draw.integer(20, 38) * 1_000_000,
        "saved": draw.integer(3, 8) * 1_000_000,
        "found": draw.integer(900, 1_400, 10),
        "life_years": life_years,
        "undiscounted": life_years + draw.integer(600, 1_100, 100),
        "utility": draw.number(0.7, 0.85, 0.05),
        "alarms": draw.integer(6_000, 12_000, 1_000),
        "alarm_loss": draw.pick([0.005, 0.01]),
        "overdiagnosed": draw.integer(100, 200, 20),
        "overdiagnosis_loss": draw.pick([0.4, 0.5, 0.6]),
    }
    return clear_of_mistakes(draw, values, right, mistakes, by=150)


def story(q: Numbers) -> str:
    threshold = f"At a threshold of €{q.threshold or 0:,} per QALY,"
    asked = {
        "icer": "What is the **ICER** of screening against no screening, in euros per QALY?",
        "benefit": f"{threshold} what is the **net monetary benefit** of screening, in euros? It may be negative.",
        "price": f"{threshold} what is the **most that the programme could cost**, before its savings are subtracted, and still be cost-effective? Answer in euros.",
    }
    return (
        "**Methods.** We modelled lung cancer screening against no screening in 50,000 smokers, over their lifetimes. "
        f"Life-years gained had a utility of {q.utility:.2f}. Each false positive lost {q.alarm_loss} QALYs, and each "
        f"overdiagnosis {q.overdiagnosis_loss} QALYs. All costs, savings and QALY losses are already discounted.\n\n"
        f"**Results.** The programme cost €{q.cost // 1_000_000} million, and saved €{q.saved // 1_000_000} million in the "
        f"treatment of late cancers. It found {q.found:,} cancers, so its average cost was €{round(q.cost / q.found, -2):,.0f} per cancer. Of these cancers, "
        f"{q.overdiagnosed} were overdiagnosed. There were {q.alarms:,} false positives. Screening gained "
        f"{q.undiscounted:,} life-years before discounting, and {q.life_years:,} after it.\n\n{asked[q.task]}"
    )


answers = [Number("abstract_answer", "Your answer", places=0, within=50)]


def lost(q: Numbers) -> float:
    """The QALYs lost to false alarms and overdiagnosis."""
    return float(q.alarms * q.alarm_loss + q.overdiagnosed * q.overdiagnosis_loss)


def net_qalys(q: Numbers) -> float:
    """The QALYs from the life-years gained, less those lost."""
    return float(q.life_years * q.utility - lost(q))


def answer_from(q: Numbers, qalys: float, saved: float) -> float:
    """What is asked, given the QALYs gained and the money saved."""
    if q.task == "icer":
        return float((q.cost - saved) / qalys)
    cost = q.cost if q.task == "benefit" else 0
    return float(reference.net_monetary_benefit(cost=cost - saved, effect=qalys, threshold=q.threshold))


def right(q: Numbers) -> float:
    return answer_from(q, net_qalys(q), q.saved)


def mistakes(q: Numbers) -> list[Mistake]:
    slips = [
        (
            "harms-ignored",
            q.life_years * q.utility,
            q.saved,
            "you left out the QALYs lost to false positives and overdiagnosis.",
        ),
        (
            "harms-ignored",
            q.life_years - lost(q),
            q.saved,
            "you did not multiply the life-years by their utility.",
        ),
        (
            "discount-partial",
            q.undiscounted * q.utility - lost(q),
            q.saved,
            "you used the undiscounted life-years with discounted costs.",
        ),
        ("savings-ignored", net_qalys(q), 0, "you left out the savings on treatment."),
    ]
    return [Mistake(name, answer_from(q, qalys, saved), says) for name, qalys, saved, says in slips]


why = (
    "The decision rests on net cost and net QALYs, both discounted. The cost per cancer found is not needed."
)
next_step = "Find the net QALYs first: those gained, minus those lost to each harm."
hints = [
    "Use the discounted life-years, and multiply them by their utility. Then subtract both harms.",
    "Net cost = the programme's cost − the savings. Screening is only just cost-effective when net cost = threshold × net QALYs.",
]


def solution(q: Numbers) -> str:
    qalys, threshold = net_qalys(q), q.threshold or 0
    working = {
        "icer": f"({q.cost:,} − {q.saved:,}) / {qalys:,.0f}",
        "benefit": f"{threshold:,} × {qalys:,.0f} − ({q.cost:,} − {q.saved:,})",
        "price": f"{threshold:,} × {qalys:,.0f} + {q.saved:,}",
    }
    return (
        f"Net QALYs = {q.life_years:,} × {q.utility} − {q.alarms:,} × {q.alarm_loss} − {q.overdiagnosed} × "
        f"{q.overdiagnosis_loss} = {qalys:,.0f}. Then {working[q.task]} = **{right(q):,.0f}** euros."
    )
