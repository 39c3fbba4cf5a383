"""Mistakes in a committee"""

from typing import Any

from screening.exercises import Draw, Matching, Mistake, Numbers

from . import FRONTIER

objective = "compare"
section = FRONTIER

ERRORS = {
    "average": "Uses an average cost where an incremental cost is needed",
    "lowest": "Takes the lowest ICER to be the best choice",
    "dominated": "Keeps a dominated strategy",
    "discount": "Discounts the costs but not the effects",
    "money": "Takes cost-effective to mean cost-saving or affordable",
    "cases": "Takes finding cases to be the goal",
    "horizon": "Uses a time horizon that is too short",
    "harms": "Leaves harms out of the QALYs",
    "uptake": "Puts participation before informed choice",
}
# For each error: the misconception that hides it, what to look for, and the statements that make it.
STATEMENTS = {
    "average": (
        "average-for-extra",
        "Which strategy is the proposal compared with?",
        "We now screen every three years. Yearly screening costs €18,000 per QALY against no screening, so we should change to it.",
        "We now use two samples. With four, the total cost divided by the total QALYs is below our threshold, so the two extra samples are worth their cost.",
        "We already screen from age 50. Screening from 40 has a low cost per QALY against no screening, so the ten extra years are good value.",
        "To judge the added scan, we took the whole programme's total cost divided by all its QALYs, old and new.",
    ),
    "lowest": (
        "lowest-icer",
        "Is there a further step that is still within the threshold?",
        "The steps along the frontier cost €4,000, €15,000 and €70,000 per QALY. Our threshold is €30,000 and the budget is enough, so we should stop after the first step.",
        "Both steps on the frontier are within our threshold and our budget. The first step gains each QALY more cheaply, so we should not take the second.",
        "We can afford any strategy on the frontier, and all their ICERs are below our threshold. The first step buys QALYs most cheaply, so it is the best choice.",
        "One test in a lifetime costs €2,000 per QALY. A second costs €9,000 per extra QALY, which we can afford and is below our threshold. But the first step is better value, so we should offer only one.",
    ),
    "dominated": (
        "dominated-kept",
        "Does another strategy do better on both cost and effect?",
        "Cytology costs more than the HPV test here, and gains fewer QALYs. It could still be our best value if the threshold were higher.",
        "The scan gains fewer QALYs than the stool test, at a higher cost. We drew the frontier through both of them.",
        "Home visits cost more than posted kits and gain fewer QALYs. We calculated the next strategy's ICER against home visits.",
        "The blood test gains fewer QALYs than our present test and costs twice as much. With a larger budget, it would be the cost-effective choice.",
    ),
    "discount": (
        "discount-partial",
        "Are future euros and future QALYs treated alike?",
        "We reduced each future euro by 3.5% a year, and counted each future QALY in full.",
        "We divided the present value of the lifetime costs by the simple sum of each year's QALYs.",
        "In our model, a future euro counts for half as much after 20 years. A QALY counts the same whenever it comes.",
        "We divided each year's spending by 1.035 for every year of delay. For the life-years, we used the simple sum.",
    ),
    "money": (
        "affordable",
        "What does an ICER say about total spending?",
        "The ICER is €12,000 per QALY, well below our threshold. So the programme will reduce our spending.",
        "The ICER is below our threshold, so there is no need to check what the programme will cost next year.",
        "Screening costs only €5,000 per QALY gained. So it will pay for itself, and reduce our spending.",
        "The net monetary benefit is €6 million. So we will have €6 million more in the bank to spend next year.",
    ),
    "cases": (
        "cases-for-health",
        "Does the measure say whether anyone's health improves?",
        "The new scan finds many more small tumours for each extra euro. That alone shows that it is good value.",
        "Screening people over 85 finds a cancer at the lowest cost, so it must be the best use of the money.",
        "Thyroid ultrasound has tripled the number of small tumours diagnosed, at little cost. No more evidence of its value is needed.",
        "We should fund whichever extra test finds a cancer most cheaply, whether or not that cancer would ever cause symptoms.",
    ),
    "horizon": (
        "horizon-short",
        "When does the benefit arrive, and when does the counting stop?",
        "We counted all costs and QALYs for three years after screening. Few deaths were prevented by then, so screening is poor value.",
        "Our model of cervical screening at age 30 follows women until they are 35. It shows a high cost per QALY, so we reject screening.",
        "The men whose deaths were prevented may live for many more years. We stopped counting their life-years when the trial ended, three years after screening.",
        "Removing bowel polyps prevents cancers ten or more years later. Our analysis covers the five years of the government's plan.",
    ),
    "harms": (
        "harms-ignored",
        "Whose loss of health is not counted?",
        "Our lifetime model changes a person's QALYs only if screening prevents their death. Biopsies and operations count only as costs.",
        "The operation often causes lasting pain. Our model gives the people who have it the same utility as before.",
        "Biopsies after a false positive cause pain and weeks of worry. In our model, these people lose no health.",
        "Some overdiagnosed men have lasting pain or incontinence after treatment. We counted its cost, but subtracted nothing from the health gained.",
    ),
    "uptake": (
        "uptake-as-goal",
        "What would the people who are invited want to know?",
        "People might stay away if they read about overdiagnosis, so we should take it out of the leaflet.",
        "In our town, with the new decision aid, people understand more but fewer attend. So the aid has failed.",
        "To reach our target of 80%, the leaflet should say that every responsible person attends.",
        "Some people read the leaflet, understand it and say no. Staff should keep telephoning them until they agree.",
    ),
}


def numbers(draw: Draw) -> dict[str, Any]:
    made = draw.shuffled(ERRORS)[:2]
    return {"_made": made, "texts": [draw.pick(STATEMENTS[error][2:]) for error in made]}


also_given = ["texts"]


def items(q: Numbers) -> dict[str, str]:
    """The statements in quotation marks, numbered from 1."""
    return {str(place): f"“{text}”" for place, text in enumerate(q.texts, 1)}


answers = [Matching("claims_errors", "The mistake", ERRORS, items=items)]


def right(q: Numbers) -> dict[str, str]:
    return {str(place): error for place, error in enumerate(q._made, 1)}


# The error for which each is most easily taken.
TAKEN_FOR = {
    "average": "lowest",
    "lowest": "average",
    "dominated": "lowest",
    "discount": "horizon",
    "money": "lowest",
    "cases": "average",
    "horizon": "discount",
    "harms": "cases",
    "uptake": "harms",
}


def mistakes(q: Numbers) -> list[Mistake]:
    return [
        Mistake(
            STATEMENTS[error][0],
            {item: TAKEN_FOR[error]},
            f"Read statement {item} again. {STATEMENTS[error][1]}",
        )
        for item, error in right(q).items()
    ]


why = "Each of these mistakes can reverse a decision, even when the arithmetic is right."
next_step = "For each statement, ask what is compared, what is counted, and what is concluded."
hints = [
    "Some statements count the wrong thing. Others draw the wrong conclusion from a correct number.",
    "Choose the mistake that the statement's own words show.",
]


def solution(q: Numbers) -> str:
    return "\n".join(
        f"{item}. {STATEMENTS[error][1]} **{ERRORS[error]}.**" for item, error in right(q).items()
    )
