"""Tables of made-up strategies, for the exercises on the frontier.

A table is {name: (cost in euros, QALYs)}. Each name is also its option's letter.
"""

from screening import reference
from screening.exercises import Draw, Numbers

Table = dict[str, tuple[int, int]]
NOTHING = "No screening"
UNIT = 100_000
# For each step along the frontier: the range of its extra QALYs, and of its ICER.
STEPS = (((150, 300), (6_000, 12_000)), ((100, 200), (20_000, 32_000)), ((60, 140), (45_000, 70_000)))


def draw_table(draw: Draw, extended_in: int, *, dominated: bool) -> Table:
    """Three strategies on the frontier, one ruled out by extended dominance, and perhaps one dominated.

    `extended_in` is the step of the frontier (0, 1 or 2) above which the second kind lies.
    """
    points = [(0, 0)]
    for qalys, icers in STEPS:
        gain = draw.integer(*qalys, 10)
        points.append((points[-1][0] + gain * draw.integer(*icers) // UNIT * UNIT, points[-1][1] + gain))
    (cost, effect), (next_cost, next_effect) = points[extended_in : extended_in + 2]
    points.append(
        (
            cost + (next_cost - cost) * draw.integer(65, 90) // 100 // UNIT * UNIT,
            effect + (next_effect - effect) * draw.integer(25, 50) // 1000 * 10,
        )
    )
    if dominated:
        cost, effect = draw.pick(points[1:4])
        points.append((cost + draw.integer(2, 12) * UNIT, effect - draw.integer(10, 50, 10)))
    for column in zip(*points, strict=True):
        draw.apart(*column, by=1)
    table = dict(zip("ABCDE", draw.shuffled(points[1:]), strict=False))
    draw.require(len(with_status(table, "extended")) == 1 and len(with_status(table, "frontier")) == 4)
    return table


def draw_threshold(draw: Draw, table: Table, step: int) -> int:
    """A threshold clearly above the ICER of the frontier's step `step`, and clearly below the next."""
    icers = [row.icer for row in with_status(table, "frontier")[1:]] + [115_000]
    fitting = [t for t in range(15_000, 100_001, 5_000) if icers[step] * 1.12 < t < icers[step + 1] / 1.12]
    draw.require(fitting)
    return draw.pick(fitting)


def compared(table: Table) -> list[reference.ComparedStrategy]:
    """The incremental analysis of the table, with no screening added."""
    return reference.compare_strategies({NOTHING: (0, 0), **table})


def with_status(table: Table, status: str) -> list[reference.ComparedStrategy]:
    """The rows of `compared` that are "frontier", "dominated" or "extended", cheapest first."""
    return [row for row in compared(table) if row.status == status]


def strategy_options(q: Numbers) -> dict[str, str]:
    """One option for each strategy in `q.table`."""
    return {name: f"Strategy {name}" for name in q.table}


def as_markdown(table: Table) -> str:
    """The table as the question shows it, with no screening in the first row."""
    rows = [f"| Strategy {name} | €{cost:,} | {qalys} |" for name, (cost, qalys) in table.items()]
    return "\n".join(["| | Cost | QALYs gained |", "|:---|---:|---:|", f"| {NOTHING} | €0 | 0 |", *rows])


def analysis(table: Table) -> str:
    """The worked incremental analysis."""
    rows = compared(table)
    lines, before = ["| Cheapest first | Cost | QALYs | Result |", "|:---|---:|---:|:---|"], rows[0]
    for row in rows[1:]:
        if row.status == "frontier":
            result = (
                f"ICER against {before.name.replace('No', 'no')}: {row.cost - before.cost:,.0f} / "
                f"{row.effect - before.effect:.0f} = €{row.icer:,.0f}"
            )
            before = row
        elif row.status == "dominated":
            better = next(r for r in rows if r.cost < row.cost and r.effect > row.effect)
            result = f"Dominated by {better.name}"
        else:
            after = next(r for r in rows if r.status == "frontier" and r.cost > row.cost)
            own, following = (
                (b.cost - a.cost) / (b.effect - a.effect) for a, b in ((before, row), (row, after))
            )
            result = f"Extended dominance: its ICER is €{own:,.0f}, but from it to {after.name} is €{following:,.0f}"
        lines.append(f"| {row.name} | €{row.cost:,.0f} | {row.effect:.0f} | {result} |")
    return "\n".join(lines)
