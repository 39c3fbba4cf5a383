"""Which strategy should be funded?"""

from types import SimpleNamespace
from typing import Any

from screening import reference
from screening.exercises import Choice, Draw, Mistake, Number, Numbers

from . import FRONTIER
from ._shared import only_for
from ._strategies import UNIT, as_markdown, draw_table, draw_threshold, strategy_options, with_status

objective = "compare"
section = FRONTIER


def numbers(draw: Draw) -> dict[str, Any]:
    task = draw.pick(["threshold", "budget", "savings"])
    table = draw_table(draw, draw.integer(0, 2), dominated=True)
    step = draw.pick([1, 1, 2, 2, 2] if task == "budget" else [1, 1, 1, 2, 2])
    threshold = draw_threshold(draw, table, step)
    savings = {
        name: qalys * draw.integer(2_000, 6_000) // UNIT * UNIT + UNIT for name, (_, qalys) in table.items()
    }
    budget = int(with_status(table, "frontier")[step + 1].cost) - draw.integer(1, 6) * UNIT
    if task == "savings":
        table = {name: (cost + savings[name], qalys) for name, (cost, qalys) in table.items()}
    values = only_for(task, budget=("budget", budget), savings=("savings", savings))
    values |= {"table": table, "threshold": threshold}
    trial = SimpleNamespace(**values)
    ranked = sorted(benefits(trial).values())
    draw.require(len(ranked) >= 3 and ranked[-1] - ranked[-2] >= UNIT)
    draw.require(best(benefits(trial))["fund_choice"] != lowest_average(trial))
    return values


def story(q: Numbers) -> str:
    table, limit = as_markdown(q.table), f"The threshold is **€{q.threshold:,}** per QALY."
    if q.task == "budget":
        limit += f" The budget is fixed: the strategy must cost **no more than €{q.budget:,}**."
    elif q.task == "savings":
        column = ["Treatment costs saved", "---:", "€0", *(f"€{saved:,}" for saved in q.savings.values())]
        table = "\n".join(f"{row} {cell} |" for row, cell in zip(table.splitlines(), column, strict=True))
        limit += " The savings have **not yet been subtracted** from the costs."
    return f"{table}\n\n{limit}"


answers = [
    Choice("fund_choice", "The strategy to fund", strategy_options, shuffle=False),
    Number("fund_benefit", "Its net monetary benefit, in euros", places=0, within=1),
]


def benefits(q: Any, task: str = "") -> dict[str, float]:
    """The net monetary benefit of each strategy that may be chosen."""
    task = task or q.task
    return {
        name: reference.net_monetary_benefit(
            cost=cost - (q.savings[name] if task == "savings" else 0), effect=qalys, threshold=q.threshold
        )
        for name, (cost, qalys) in q.table.items()
        if task != "budget" or cost <= q.budget
    }


def lowest_average(q: Any) -> str:
    """The strategy with the lowest net cost per QALY, which is also the first on the frontier."""
    saved = q.savings or dict.fromkeys(q.table, 0)
    return str(min(q.table, key=lambda name: (q.table[name][0] - saved[name]) / q.table[name][1]))


def best(by_name: dict[str, float]) -> dict[str, Any]:
    """The two answers: the strategy with the highest of these benefits, and its benefit."""
    name = max(by_name, key=by_name.__getitem__)
    return {"fund_choice": name, "fund_benefit": by_name[name]}


def right(q: Numbers) -> dict[str, Any]:
    return best(benefits(q))


def mistakes(q: Numbers) -> list[Mistake]:
    plain = best(benefits(q, "threshold"))
    found = {
        "threshold": [],
        "budget": [
            Mistake(
                "affordable",
                {"fund_choice": plain["fund_choice"]},
                "This strategy is cost-effective, but it costs more than the budget.",
            )
        ],
        "savings": [
            Mistake(
                "savings-ignored",
                {"fund_benefit": plain["fund_benefit"]},
                "you left out the savings on treatment.",
            )
        ],
    }[q.task]
    found.append(
        Mistake(
            "lowest-icer",
            {"fund_choice": lowest_average(q)},
            "This strategy has the lowest average cost per QALY. But another gains extra QALYs that are worth more than their extra cost.",
        )
    )
    if q.task != "budget":
        found.append(
            Mistake(
                "threshold-ignored",
                {"fund_choice": max(q.table, key=lambda name: q.table[name][1])},
                "This strategy gains the most QALYs. But its extra QALYs cost more than they are worth at this threshold.",
            )
        )
    return found


why = "The highest net monetary benefit gives the most health, after allowing for what the money could do elsewhere."
next_step = "Calculate the net monetary benefit of each strategy that you may choose."
hints = [
    "Net monetary benefit = threshold × QALYs gained − net cost.",
    "Choose the highest. Write it in full: 2.5 million is `2500000`.",
]


def solution(q: Numbers) -> str:
    allowed, lines = benefits(q), []
    for name, (cost, qalys) in q.table.items():
        net = f"({cost:,} − {q.savings[name]:,})" if q.task == "savings" else f"{cost:,}"
        working = (
            f"{q.threshold:,} × {qalys} − {net} = {allowed[name]:,.0f}"
            if name in allowed
            else "over the budget"
        )
        lines.append(f"- {name}: {working}")
    name, benefit = right(q).values()
    return "\n".join(lines) + f"\n\nThe highest is **{name}**, with **€{benefit:,.0f}**."
