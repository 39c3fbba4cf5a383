"""The simulated people whom the explorers on the cohort model follow."""

from functools import cache

from screening import reference


@cache
def cohort(size: int) -> reference.Cohort:
    """One shared cohort of each size, so that its random numbers are drawn only once."""
    return reference.Cohort(size, seed=1)
