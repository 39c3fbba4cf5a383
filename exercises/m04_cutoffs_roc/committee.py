"""Advise a screening committee"""

from typing import Any

from screening import reference
from screening.exercises import Draw, Numbers

from . import CHOOSING
from ._shared import COSTS, cheapest, costs, draw_costs, draw_menu, screened, table, youdens

objective = "choose"
section = CHOOSING

# For each source of the table: its description, its weakness, and the study that would mend it.
SOURCES = {
    "clinic": (
        "women who came to a hospital with symptoms. All had a biopsy",
        "women with symptoms often have more advanced disease, so sensitivity may be lower in screening (spectrum bias)",
        "a study in women invited for screening",
    ),
    "biopsied": (
        "women who came for screening. It includes only those who had a biopsy. Women with a high score were more likely to have one",
        "women with low scores were more often left out, so sensitivity is probably too high and specificity too low (verification bias)",
        "a study in which women with low scores also have the gold standard, or a random sample of them does",
    ),
}


def numbers(draw: Draw) -> dict[str, Any]:
    menu = draw_menu(draw, 3)
    return {"menu": menu, **draw_costs(draw, menu), "source": draw.pick(list(SOURCES))}


def story(q: Numbers) -> str:
    tables = {cutoff: screened(rates, q.prevalence) for cutoff, rates in q.menu.items()}
    rows = [(c, f"{t.sensitivity:.0%}", f"{t.specificity:.0%}", t.fn, t.fp) for c, t in tables.items()]
    headings = "Cut-off", "Sensitivity", "Specificity", "False negatives", "False positives"
    return (
        f"Sensitivity and specificity come from a study of {SOURCES[q.source][0]}. The last two columns apply "
        f"its figures to 10,000 women in your programme.\n\n{table(headings, rows)}"
    )


given = COSTS
also_given = ["menu"]


def best(q: Numbers) -> str:
    """The cut-off with the lowest cost of errors."""
    return cheapest(q.menu, q.prevalence, q.miss_cost)


def errors_at(q: Numbers, cutoff: str) -> str:
    """The errors in 10,000 people at this cut-off, and their cost, as text."""
    t, cost = screened(q.menu[cutoff], q.prevalence), costs(q.menu, q.prevalence, q.miss_cost)[cutoff]
    return f"{t.fn:.0f} false negative{'s' * (round(t.fn) != 1)} and {t.fp:,.0f} false positives, a cost of {cost:,.0f}"


def criteria(q: Numbers) -> list[tuple[float, str]]:
    assumption = (
        "Explains that Youden's index contains a judgement: it weighs Se and Sp equally, which here makes a false "
        f"negative equal to {reference.youden_miss_cost(q.prevalence):.0f} false positives, not {q.miss_cost}. "
        "The reasoning is enough, without this number."
    )
    choice = (
        f"Recommends {best(q)}, and compares its errors or cost with Youden's cut-off, {youdens(q.menu)}. Per "
        f"10,000 women: {errors_at(q, best(q))}, against {errors_at(q, youdens(q.menu))}. "
        "Another cut-off also earns the point, if the answer shows these costs and defends it by the number referred."
    )
    evidence = (
        f"Explains the study's weakness, with or without its name: {SOURCES[q.source][1]}. "
        "A sound reason why either Se or Sp may differ in screening is enough."
    )
    return [(1, assumption), (1, choice), (1, evidence)]


def model_answer(q: Numbers) -> str:
    _, weakness, study = SOURCES[q.source]
    return (
        "Youden's index gives equal weight to sensitivity and specificity. At our prevalence, that "
        f"makes one false negative equal to {reference.youden_miss_cost(q.prevalence):.0f} false positives. This is "
        f"a value judgement, and we agreed on {q.miss_cost}. In 10,000 women, Youden's cut-off of {youdens(q.menu)} "
        f"gives {errors_at(q, youdens(q.menu))}. A cut-off of {best(q)} gives {errors_at(q, best(q))}. I therefore "
        f"recommend {best(q)}. However, the table may not apply to our programme, because {weakness}. Before we "
        f"decide, we need {study}."
    )


hints = [
    "Calculate the total cost at each cut-off. Which cut-off is Youden's, and why might it differ from yours?",
    "Read again where the table comes from.",
]
