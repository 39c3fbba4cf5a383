"""An ordinary year of a cervical screening programme in a made-up district, in closed form.

The figures are invented for teaching, and are no guide to policy. The model assumes that:

- the programme has run for many rounds, and a woman attends either every round or none;
- lesions arise at a steady rate, and each becomes a cancer after an exponential sojourn unless it is found
  (a lesion that would regress counts as no lesion);
- tests err independently of each other and between rounds, and every referred woman has her colposcopy;
- treatment always works, and is paid for from another budget.
"""

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from ._checks import positive, single_proportion
from .combined import in_series
from .programme import steady_state_sensitivity

__all__ = ["Design", "District", "DistrictYear"]

TESTS = {"cytology": "Cytology", "hpv": "HPV test"}
TRIAGE = {False: "No triage", True: "Triage"}
INTERVALS = (2, 3, 5, 7)
OUTREACH = {"none": "No outreach", "reminders": "Reminders", "visits": "Home visits"}

MEAN_SOJOURN = 8
CYTOLOGY_SENSITIVITY, CYTOLOGY_SPECIFICITY = 0.6, 0.96
HPV_SENSITIVITY = 0.95
TRIAGE_SENSITIVITY, TRIAGE_SPECIFICITY = 0.8, 0.7
# Reminders go to every non-attender, and visits to the deprived ones. This share of them then attend.
WON_OVER = {"none": 0.0, "reminders": 0.2, "visits": 0.5}
PRICES = {"invitation": 2, "cytology": 20, "triage": 40, "colposcopy": 100, "reminders": 20, "visits": 60}


@dataclass(frozen=True, kw_only=True)
class Design:
    """A programme's four choices: the test, triage of its positives, years between rounds, and outreach."""

    test: str = "cytology"
    triage: bool = False
    interval: float = 3
    outreach: str = "none"

    def __post_init__(self) -> None:
        for name, options in (("test", TESTS), ("triage", TRIAGE), ("outreach", OUTREACH)):
            if (value := getattr(self, name)) not in list(options):
                raise ValueError(f"{name} must be one of {', '.join(map(repr, options))}, not {value!r}.")
        positive("interval", self.interval)


DESIGNS = tuple(
    Design(test=test, triage=triage, interval=interval, outreach=outreach)
    for test, triage, interval, outreach in product(TESTS, TRIAGE, INTERVALS, OUTREACH)
)


def after_outreach(
    outreach: str, deprived: float, deprived_absent: float, others: float, others_absent: float
) -> tuple[float, float, float]:
    """The shares of deprived and of other women who still do not attend, and those contacted per round."""
    contacted = deprived * deprived_absent
    deprived_absent *= 1 - WON_OVER[outreach]
    if outreach == "reminders":
        contacted += others * others_absent
        others_absent *= 1 - WON_OVER[outreach]
    return deprived_absent, others_absent, contacted


class DistrictYear(NamedTuple):
    """Expected numbers in one year. Every lesion is `found`, `missed` or `unreached`."""

    tests: float
    colposcopies: float
    found: float
    """Lesions found in time."""
    missed: float
    """Lesions that become interval cancers."""
    unreached: float
    """Lesions that become cancers in women who never attend."""
    deprived_coverage: float
    other_coverage: float
    testing_cost: float
    """Invitations and first tests."""
    follow_up_cost: float
    """Triage and colposcopy."""
    outreach_cost: float

    @property
    def cost(self) -> float:
        """The costs of testing, follow-up and outreach, added up."""
        return self.testing_cost + self.follow_up_cost + self.outreach_cost


@dataclass(frozen=True, kw_only=True)
class District:
    """The women of a district, what an HPV test costs and does there, and its two yearly limits.

    >>> district = District()
    >>> year = district.evaluate(Design(test="cytology", interval=5))
    >>> round(year.tests), round(year.found), round(year.colposcopies), district.allows(year)
    (54400, 163, 2329, True)
    """

    women: float = 400_000
    deprived_share: float = 0.3
    """The share of the women who live in deprived areas."""
    incidence: float = 0.0009
    """New lesions per woman a year, outside the deprived areas; likewise `deprived_incidence` inside."""
    deprived_incidence: float = 0.0018
    uptake: float = 0.8
    """The share who attend with no outreach, outside the deprived areas; likewise `deprived_uptake`."""
    deprived_uptake: float = 0.4
    hpv_specificity: float = 0.9
    hpv_price: float = 30
    budget: float = 3_400_000
    capacity: float = 4_000
    """Colposcopies a year."""

    def __post_init__(self) -> None:
        for name in ("women", "hpv_price", "budget", "capacity"):
            positive(name, getattr(self, name))
        shares = ("deprived_share", "incidence", "deprived_incidence", "uptake", "deprived_uptake")
        for name in (*shares, "hpv_specificity"):
            single_proportion(name, getattr(self, name))

    def evaluate(self, design: Design) -> DistrictYear:
        """What one design costs and finds here in a year."""
        deprived = self.women * self.deprived_share
        others = self.women - deprived
        deprived_absent, others_absent, contacted = after_outreach(
            design.outreach, deprived, 1 - self.deprived_uptake, others, 1 - self.uptake
        )
        tests = (self.women - deprived * deprived_absent - others * others_absent) / design.interval

        deprived_lesions, other_lesions = deprived * self.deprived_incidence, others * self.incidence
        unreached = deprived_lesions * deprived_absent + other_lesions * others_absent
        in_attenders = deprived_lesions + other_lesions - unreached

        if design.test == "hpv":
            first_se, first_sp, price = HPV_SENSITIVITY, self.hpv_specificity, self.hpv_price
        else:
            first_se, first_sp, price = CYTOLOGY_SENSITIVITY, CYTOLOGY_SPECIFICITY, PRICES["cytology"]
        se, sp = first_se, first_sp
        if design.triage:
            se, sp = in_series(first_se, first_sp, TRIAGE_SENSITIVITY, TRIAGE_SPECIFICITY)
        found = in_attenders * steady_state_sensitivity(
            sensitivity=se, mean_sojourn=MEAN_SOJOURN, interval=design.interval
        )
        ill = found / se  # the women who have a lesion on the day of their test
        well = tests - ill
        triaged = (ill * first_se + well * (1 - first_sp)) * design.triage
        colposcopies = found + well * (1 - sp)

        return DistrictYear(
            tests=tests,
            colposcopies=colposcopies,
            found=found,
            missed=in_attenders - found,
            unreached=unreached,
            deprived_coverage=1 - deprived_absent,
            other_coverage=1 - others_absent,
            testing_cost=self.women / design.interval * PRICES["invitation"] + tests * price,
            follow_up_cost=triaged * PRICES["triage"] + colposcopies * PRICES["colposcopy"],
            outreach_cost=contacted / design.interval * PRICES.get(design.outreach, 0),
        )

    def allows(self, year: DistrictYear) -> bool:
        """Whether a year keeps within both the budget and the colposcopy capacity."""
        return year.cost <= self.budget and year.colposcopies <= self.capacity
