"""A simulated cohort in which the truth is known: the same people, with and without screening.

>>> from screening.reference import Cohort, Disease, Programme
>>> lives = Cohort(5_000, seed=1).follow(Disease(), Programme(benefit=0))
>>> lives.screened.survival().at(5) > lives.unscreened.survival().at(5)
True
>>> lives.tally().deaths_prevented
0

Time is in years from the first round, when everyone is alive and without symptoms. The model assumes:

- A person has at most one disease, slow or fast, which never regresses. It has been arising at a steady
  rate, so preclinical cases are at their steady prevalence at the first round.
- The rate of death from other causes does not change with age. Onsets are spread evenly over time, so among
  people still free of the disease the hazard of onset rises with age.
- The test is equally sensitive throughout the sojourn and errs independently at each round. Every positive
  is followed up, without error.
- Screening can only cure, by a chance that does not depend on the lead time. It never harms, and anyone
  whom it does not cure dies on the same day in both worlds.

It is made for teaching. Its defaults are invented, and it is not calibrated to guide policy.
"""

from .assumptions import Attendance, Costs, Disease, Programme, Visits
from .lives import Lives, Tally, World
from .model import Cohort

__all__ = ["Attendance", "Cohort", "Costs", "Disease", "Lives", "Programme", "Tally", "Visits", "World"]
