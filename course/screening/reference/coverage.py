"""Who a programme reaches, and what it finds. A share whose denominator is 0 is NaN."""

from dataclasses import dataclass
from typing import Any

from . import _checks, _columns
from ._checks import Numbers, divide

__all__ = [
    "Cascade",
    "Coverage",
    "cascade",
    "cases_found",
    "corrected_coverage",
    "invitation_coverage",
    "invitations_needed",
    "overall_coverage",
    "positivity",
    "register_coverage",
    "screening_yield",
    "uptake",
    "yield_from_positivity",
]


def invitation_coverage(invited: float, eligible: float) -> float:
    """The share of eligible people who were invited: invited / eligible.

    >>> invitation_coverage(invited=40_000, eligible=50_000)
    0.8
    """
    return divide(*_checks.part_of("invited", invited, "eligible", eligible))


def uptake(screened: float, invited: float) -> float:
    """The share of invited people who were screened: screened / invited.

    >>> uptake(screened=24_000, invited=40_000)
    0.6
    """
    return divide(*_checks.part_of("screened", screened, "invited", invited))


def overall_coverage(screened: float, eligible: float) -> float:
    """The share of eligible people who were screened: screened / eligible, or invitation coverage × uptake.

    >>> overall_coverage(screened=24_000, eligible=50_000)
    0.48
    """
    return divide(*_checks.part_of("screened", screened, "eligible", eligible))


@dataclass(frozen=True)
class Coverage:
    """A numerator and a denominator that count the same people, and their ratio."""

    screened: float
    eligible: float
    coverage: float


def corrected_coverage(*, roster: float, left: float, screened: float, moved_in: float) -> Coverage:
    """Coverage with both sides of the fraction corrected: (screened - moved_in) / (roster - left).

    `left` died or moved away before invitation; `moved_in` were screened but were never on the roster.

    >>> corrected_coverage(roster=40_000, left=3_000, screened=23_000, moved_in=800)
    Coverage(screened=22200, eligible=37000, coverage=0.6)
    """
    left, roster = _checks.part_of("left", left, "roster", roster)
    moved_in, screened = _checks.part_of("moved_in", moved_in, "screened", screened)
    top, bottom = _checks.part_of("screened - moved_in", screened - moved_in, "roster - left", roster - left)
    return Coverage(top, bottom, divide(top, bottom))


def register_coverage(*, roster: Any, tested: Any, left: Any = ()) -> Coverage:
    """Coverage from three lists of people's ids: eligible people with any test / eligible people.

    The eligible are the `roster` less those who `left` (died or moved away). `tested` has one id for each
    test, so it may hold repeats, and people who are not eligible.

    Of five people, 5 has left; 1 was tested twice, and 9 is not on the roster:

    >>> register_coverage(roster=[1, 2, 3, 4, 5], left=[5], tested=[1, 1, 2, 9])
    Coverage(screened=2, eligible=4, coverage=0.5)
    """
    listed, gone, seen = _ids("roster", roster), _ids("left", left), _ids("tested", tested)
    if len({isinstance(person, str) for person in listed | gone | seen}) > 1:
        raise TypeError(
            "Some ids are text and some are numbers, so they cannot match. Make them all one kind."
        )
    eligible = listed - gone
    screened = len(eligible & seen)
    return Coverage(screened, len(eligible), divide(screened, len(eligible)))


def _ids(name: str, values: Any) -> set[Any]:
    ids = _columns.column(name, values)
    if ids.dtype.kind == "b" and ids.size:
        raise TypeError(f"{name} holds True and False. Give the ids of those people, as in ids[{name}].")
    return set(ids.tolist())


def positivity(sensitivity: Numbers, specificity: Numbers, prevalence: Numbers) -> Numbers:
    """The share of people screened who test positive, rightly or not: Se p + (1 - Sp)(1 - p).

    Of 10,000 people, 95 ill and 990 well:

    >>> round(positivity(sensitivity=0.95, specificity=0.90, prevalence=0.01), 4)
    0.1085
    """
    se, sp, p = _checks.proportions(sensitivity=sensitivity, specificity=specificity, prevalence=prevalence)
    return se * p + (1 - sp) * (1 - p)


def screening_yield(sensitivity: Numbers, prevalence: Numbers) -> Numbers:
    """The cases found per person screened: tp / n = Se p.

    Per 1,000 people:

    >>> round(1000 * screening_yield(sensitivity=0.85, prevalence=0.005), 2)
    4.25
    """
    se, p = _checks.proportions(sensitivity=sensitivity, prevalence=prevalence)
    return se * p


def yield_from_positivity(positivity: Numbers, ppv: Numbers) -> Numbers:
    """The cases found per person screened, from what a programme can observe: positivity × PPV.

    >>> round(yield_from_positivity(positivity=0.10, ppv=0.30), 2)
    0.03
    """
    positive, confirmed = _checks.proportions(positivity=positivity, ppv=ppv)
    return positive * confirmed


def cases_found(screened: float, sensitivity: float, prevalence: float) -> float:
    """The cases that a round is expected to find: screened × yield = screened × Se p.

    `prevalence` is that among the people screened, and every positive result is followed up.

    >>> round(cases_found(screened=25_000, sensitivity=0.85, prevalence=0.005), 2)
    106.25
    """
    return _checks.count("screened", screened) * screening_yield(sensitivity, prevalence)


def invitations_needed(cases: float, uptake: float, prevalence: float, sensitivity: float) -> float:
    """The people to invite, on average, for the test to find `cases`: cases / (uptake × Se p).

    `prevalence` is that among the people who come. This counts cases found, not deaths prevented.

    >>> round(invitations_needed(cases=40, uptake=0.5, prevalence=0.01, sensitivity=0.8))
    10000
    """
    per_invitation = _checks.single_proportion("uptake", uptake) * screening_yield(sensitivity, prevalence)
    return divide(_checks.count("cases", cases), per_invitation)


@dataclass(frozen=True)
class Cascade:
    """How many of the people who have the disease are still on the path after each step."""

    cases: float
    invited: float
    screened: float
    detected: float
    followed_up: float
    treated: float

    @property
    def share_treated(self) -> float:
        """The share of all cases who reach treatment: the product of the steps."""
        return divide(self.treated, self.cases)


def cascade(
    *,
    cases: float,
    invitation: float = 1,
    uptake: float = 1,
    sensitivity: float = 1,
    follow_up: float = 1,
    treatment: float = 1,
) -> Cascade:
    """Follow `cases` from invitation to treatment: each step keeps its share of those left by the last.

    treated = cases × invitation × uptake × Se × follow_up × treatment. This assumes that people with the
    disease are invited, and attend, as often as anyone else.

    >>> path = cascade(cases=500, invitation=0.8, uptake=0.6, sensitivity=0.9, follow_up=0.75)
    >>> path.screened, path.detected, path.treated, path.share_treated
    (240.0, 216.0, 162.0, 0.324)
    """
    steps = {
        "invitation": invitation,
        "uptake": uptake,
        "sensitivity": sensitivity,
        "follow_up": follow_up,
        "treatment": treatment,
    }
    remaining = [_checks.count("cases", cases)]
    for name, share in steps.items():
        remaining.append(remaining[-1] * _checks.single_proportion(name, share))
    return Cascade(*remaining)
