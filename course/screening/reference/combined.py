"""Two tests used together.

The textbook formulas assume that the tests err independently, given disease status. If they tend to miss the
same cases and to be positive in the same well people, the formulas overstate both the gain (specificity in
series, sensitivity in parallel) and the loss. `overlap` moves the result in a straight line from
independence, at 0, to the most that the errors can coincide, at 1: whoever the better test gets wrong, the
worse one gets wrong too.
"""

from typing import NamedTuple

from . import _checks
from ._checks import Numbers

__all__ = ["CombinedTest", "in_parallel", "in_series"]


class CombinedTest(NamedTuple):
    """The accuracy of two tests taken as one."""

    sensitivity: Numbers
    specificity: Numbers


def in_series(
    sensitivity_a: Numbers,
    specificity_a: Numbers,
    sensitivity_b: Numbers,
    specificity_b: Numbers,
    *,
    overlap: float = 0.0,
) -> CombinedTest:
    """Positive only if both tests are, as in triage: Se = Se a × Se b, and 1 - Sp = (1 - Sp a)(1 - Sp b).

    An HPV test, then cytology for those who are positive:

    >>> [round(value, 3) for value in in_series(1.0, 0.873, 0.681, 0.953)]
    [0.681, 0.994]

    If their errors overlap completely, the pair has the lower Se and the higher Sp of the two:

    >>> [round(value, 3) for value in in_series(1.0, 0.873, 0.681, 0.953, overlap=1)]
    [0.681, 0.953]
    """
    se_a, sp_a, se_b, sp_b = _checked(sensitivity_a, specificity_a, sensitivity_b, specificity_b)
    return CombinedTest(_both(se_a, se_b, overlap), 1 - _both(1 - sp_a, 1 - sp_b, overlap))


def in_parallel(
    sensitivity_a: Numbers,
    specificity_a: Numbers,
    sensitivity_b: Numbers,
    specificity_b: Numbers,
    *,
    overlap: float = 0.0,
) -> CombinedTest:
    """Positive if either test is, as in co-testing: 1 - Se = (1 - Se a)(1 - Se b), and Sp = Sp a × Sp b.

    An HPV test and cytology for everyone:

    >>> [round(value, 3) for value in in_parallel(1.0, 0.873, 0.681, 0.953)]
    [1.0, 0.832]

    If their errors overlap completely, the pair has the higher Se and the lower Sp of the two:

    >>> [round(value, 3) for value in in_parallel(1.0, 0.873, 0.681, 0.953, overlap=1)]
    [1.0, 0.873]
    """
    se_a, sp_a, se_b, sp_b = _checked(sensitivity_a, specificity_a, sensitivity_b, specificity_b)
    return CombinedTest(1 - _both(1 - se_a, 1 - se_b, overlap), _both(sp_a, sp_b, overlap))


def _checked(se_a: Numbers, sp_a: Numbers, se_b: Numbers, sp_b: Numbers) -> list[Numbers]:
    return _checks.proportions(sensitivity_a=se_a, specificity_a=sp_a, sensitivity_b=se_b, specificity_b=sp_b)


def _both(a: Numbers, b: Numbers, overlap: float) -> Numbers:
    """The chance of two results together: from a × b if independent, up to the smaller of a and b."""
    share = _checks.single_proportion("overlap", overlap)
    if type(a) is type(b) is float:
        most = min(a, b)
    else:
        import numpy as np  # slow to load, and single numbers do not need it

        most = np.minimum(a, b)
    return (1 - share) * a * b + share * most
