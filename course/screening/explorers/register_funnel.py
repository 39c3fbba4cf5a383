"""Draw the funnel plot of a register's clinics: `explorers.register_funnel(audit.coverage(by="clinic"))`.

Any table with a row for each clinic, and the columns count and total, will do. With none, it shows module
7's simulated district. Setting: clinic (the one to mark).
"""

from functools import cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from screening import reference

from . import kit
from .kit import count, live, palette, percent

TITLE = "The clinics of one register"
MODULE = "07-audit"
HEIGHT = 3.6


@cache
def _example() -> Any:
    register = reference.SimulatedRegister(0)
    return reference.RegisterAudit(register.women, register.tests, on="2025-12-31").coverage(by="clinic")


def _read(clinics: Any) -> tuple[list[str], np.ndarray, np.ndarray]:
    """Each clinic's name, result and size."""
    clinics = _example() if clinics is None else clinics
    try:
        counts, sizes = (clinics[name].to_numpy(float) for name in ("count", "total"))
    except (AttributeError, IndexError, KeyError, TypeError, ValueError):
        raise TypeError(
            'Give a table with numbers in the columns count and total, such as audit.coverage(by="clinic").'
        ) from None
    if len(sizes) < 2 or not ((counts >= 0) & (counts <= sizes) & (sizes > 0)).all():
        raise ValueError(
            "Give two or more clinics, each with a total above 0 and a count from 0 to that total."
        )
    return list(map(str, clinics.index)), counts / sizes, sizes


def CONTROLS(clinics: Any) -> dict[str, kit.Control]:
    """A list of the clinics, which starts at the clinic with the lowest result."""
    names, shares, _ = _read(clinics)
    return {"clinic": kit.Dropdown("Clinic", names, start=names[shares.argmin()])}


def build(figure: Figure, clinics: Any = None) -> kit.Update:
    """Draw the funnel plot, with a ring around the chosen clinic."""
    names, shares, sizes = _read(clinics)
    overall = reference.standardised_rate(shares, sizes)
    ax = kit.axes(figure, 0.8, 0.55, 5.9, 2.6, xlim=(0, 1.05 * sizes.max()), xlabel="Size of the clinic")
    ax.set(ylabel="Result")
    ax.grid(False)
    kit.percent_axis(ax.yaxis)
    ax.axhline(overall, color=palette.MUTED, linestyle=":", linewidth=1.2, label="all clinics together")
    grid, outside = np.geomspace(0.8 * sizes.min(), 1.05 * sizes.max(), 80), []
    for level, style in ((0.95, "--"), (0.998, "-")):
        edges = np.transpose(reference.funnel_limits(overall, grid, level))
        lines = ax.plot(grid, edges, color=palette.MUTED, linestyle=style, linewidth=1.2)
        lines[0].set_label(f"{percent(level)} limits")
        low, high = reference.funnel_limits(overall, sizes, level)
        outside.append((shares < low) | (shares > high))
    ax.plot(sizes, shares, "o", color=palette.MUTED, ms=4)
    mark = live(
        ax.plot([], [], "o", color=palette.APPARENT, ms=13, mfc="none", mew=2, label="your choice")[0]
    )
    figure.legend(loc="upper center", ncols=4, frameon=False)
    inner, outer = (kit.some(flags.sum()) for flags in outside)
    tally = f"Clinics outside the 95% limits: {inner}. Outside the 99.8% limits: {outer}."

    def update(clinic: str) -> kit.Words:
        n = names.index(clinic)
        mark.set_data([sizes[n]], [shares[n]])
        places = ("inside the 95% limits", "between the 95% and 99.8% limits", "outside the 99.8% limits")
        place = places[sum(flags[n] for flags in outside)]
        result = f"Clinic {clinic} has {percent(shares[n])} of {count(sizes[n])}, and is {place}."
        return kit.Words(
            f"All {len(names)} clinics together have {percent(overall)}. **{result}** {tally}",
            f"A funnel plot of {len(names)} clinics around {percent(overall)}. {result} {tally}",
        )

    return update
