"""What several of this module's exercises use."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

from screening import reference
from screening.exercises import Draw, Mistake


def checked(
    draw: Draw,
    drawn: dict[str, Any],
    right: Callable[[Any], dict[str, float]],
    mistakes: Callable[[Any], list[Mistake]],
    by: float,
) -> dict[str, Any]:
    """The drawn numbers, unless a known mistake comes close to a right answer."""
    q = SimpleNamespace(**drawn)
    values = right(q)
    draw.require(all(abs(wrong - values[name]) > by for m in mistakes(q) for name, wrong in m.gives.items()))
    return drawn


def cases_needed(sensitivity: float, margin: float) -> int:
    """The cases needed to estimate this sensitivity to within the margin, at 95% confidence."""
    return reference.cases_for_margin(sensitivity=sensitivity, margin=margin)


def size_mistakes(names: tuple[str, str], se: float, margin: float, share: float) -> list[Mistake]:
    """The known mistakes in finding the cases, and then the people, of whom `share` are usable cases."""
    cases, people = names
    needed = cases_needed(se, margin)
    return [
        Mistake(
            "width-for-margin",
            {cases: cases_needed(se, 2 * margin)},
            "the whole width of the interval was used. The margin of error is half of that width.",
        ),
        Mistake(
            "1.96 not squared",
            {cases: 1.96 * se * (1 - se) / margin**2},
            "1.96 was not squared. In Python, write `1.96 ** 2`.",
        ),
        Mistake(
            "people-for-cases",
            {people: needed},
            "this is the number of *cases*. Most people in a screening study do not have the disease.",
        ),
        Mistake(
            "people-for-cases",
            {cases: needed / share},
            "this is the number of *people*. The formula itself gives the number of cases.",
        ),
    ]


def cases_in_words(se: float, margin: float) -> str:
    """The calculation of `cases_needed`, for a worked solution."""
    return (
        f"Cases: 1.96² × {se:g} × {1 - se:.2f} / {margin:g}² = {1.96**2 * se * (1 - se) / margin**2:.2f}, "
        f"rounded up to **{cases_needed(se, margin)}**."
    )


def prevented(names: tuple[str, str], control: float, invited: float, *screened: float) -> dict[str, float]:
    """Deaths prevented per 10,000 invited, and per 10,000 screened. `screened` has each arm's share."""
    participation, contamination = screened
    each = reference.risk_reduction_if_screened(
        control_risk=control, invited_risk=invited, participation=participation, contamination=contamination
    )
    return {names[0]: 10_000 * (control - invited), names[1]: 10_000 * each}


def prevented_mistakes(
    names: tuple[str, str], control: float, invited: float, *screened: float
) -> list[Mistake]:
    """The known mistakes in finding the answers of `prevented`, which takes the same arguments."""
    (participation, contamination), difference = screened, 10_000 * (control - invited)
    found = [
        Mistake(
            "invited-as-screened",
            {names[1]: difference},
            "this is the effect of an *invitation*. It comes only from those who were screened because of it.",
        ),
        Mistake(
            "invited-as-screened",
            {names[1]: difference * (participation - contamination)},
            "the difference was multiplied by the share screened. Divide: the effect is larger in the screened.",
        ),
    ]
    says = "some controls were screened too. Divide by participation *minus* contamination."
    return found + [Mistake("contamination-ignored", {names[1]: difference / participation}, says)] * (
        contamination > 0
    )


def prevented_in_words(control: float, invited: float, *screened: float) -> str:
    """The calculation of `prevented`, for a worked solution."""
    (participation, contamination), difference = screened, 10_000 * (control - invited)
    extra = f"({participation:.2f} − {contamination:.2f})" if contamination else f"{participation:.2f}"
    return (
        f"- Per 10,000, there were {10_000 * control:.2f} deaths in the control arm and {10_000 * invited:.2f} in "
        f"the whole invited arm. So invitation prevented **{difference:.1f}**.\n"
        f"- Per 10,000 screened because of the invitation: {difference:.2f} / {extra} = "
        f"**{difference / (participation - contamination):.1f}**."
    )


def numbered(lines: list[str]) -> str:
    """The lines as a numbered Markdown list, for the solution of a matching."""
    return "\n".join(f"{n}. {line}" for n, line in enumerate(lines, 1))
