"""Bayes' rule: from a test's accuracy and a prevalence to what a result means.

Single numbers give a plain float; lists or arrays give an array. An undefined result is NaN.
Se is sensitivity, Sp specificity and p prevalence, all as proportions from 0 to 1.
"""

import math

import numpy as np

from . import _checks
from ._checks import Numbers, divide

__all__ = [
    "accuracy",
    "lr_negative",
    "lr_positive",
    "mcgee_shift",
    "npv",
    "odds",
    "post_test_probability",
    "ppv",
    "probability",
]


def ppv(sensitivity: Numbers, specificity: Numbers, prevalence: Numbers) -> Numbers:
    """Positive predictive value: the share of people with a positive result who have the disease.

    PPV = Se p / (Se p + (1 - Sp)(1 - p)).

    Of 10,000 people, 95 ill and 990 well people test positive, and 95/1,085 is:

    >>> round(ppv(sensitivity=0.95, specificity=0.90, prevalence=0.01), 3)
    0.088
    """
    se, sp, p = _checks.proportions(sensitivity=sensitivity, specificity=specificity, prevalence=prevalence)
    return divide(se * p, se * p + (1 - sp) * (1 - p))


def npv(sensitivity: Numbers, specificity: Numbers, prevalence: Numbers) -> Numbers:
    """Negative predictive value: the share of people with a negative result who are free of the disease.

    NPV = Sp (1 - p) / (Sp (1 - p) + (1 - Se) p).

    Of 10,000 people, 8,910 well and 5 ill people test negative, and 8,910/8,915 is:

    >>> round(npv(sensitivity=0.95, specificity=0.90, prevalence=0.01), 4)
    0.9994
    """
    se, sp, p = _checks.proportions(sensitivity=sensitivity, specificity=specificity, prevalence=prevalence)
    return divide(sp * (1 - p), sp * (1 - p) + (1 - se) * p)


def accuracy(sensitivity: Numbers, specificity: Numbers, prevalence: Numbers) -> Numbers:
    """Overall accuracy: the share of all results that are right, Se p + Sp (1 - p).

    At a prevalence of 2%, calling everyone negative scores well:

    >>> accuracy(sensitivity=0, specificity=1, prevalence=0.02)
    0.98
    """
    se, sp, p = _checks.proportions(sensitivity=sensitivity, specificity=specificity, prevalence=prevalence)
    return se * p + sp * (1 - p)


def lr_positive(sensitivity: Numbers, specificity: Numbers) -> Numbers:
    """How many times likelier a positive result is with the disease than without: LR+ = Se / (1 - Sp).

    >>> round(lr_positive(sensitivity=0.95, specificity=0.90), 1)
    9.5
    """
    se, sp = _checks.proportions(sensitivity=sensitivity, specificity=specificity)
    return divide(se, 1 - sp)


def lr_negative(sensitivity: Numbers, specificity: Numbers) -> Numbers:
    """The chance of a negative result with the disease, divided by the chance without: LR- = (1 - Se) / Sp.

    >>> round(lr_negative(sensitivity=0.95, specificity=0.90), 3)
    0.056
    """
    se, sp = _checks.proportions(sensitivity=sensitivity, specificity=specificity)
    return divide(1 - se, sp)


def odds(probability: Numbers) -> Numbers:
    """A probability as odds: p / (1 - p).

    One person in five is one to four:

    >>> odds(0.2)
    0.25
    """
    p = _checks.proportion("probability", probability)
    return divide(p, 1 - p)


def probability(odds: Numbers) -> Numbers:
    """Odds as a probability: odds / (1 + odds).

    Three to one is three in four:

    >>> probability(3)
    0.75
    """
    value = _checks.non_negative("odds", odds)
    if type(value) is float:
        return 1.0 if value == math.inf else value / (1 + value)
    return np.where(np.isinf(value), 1.0, divide(value, 1 + value))


def post_test_probability(pre_test: Numbers, likelihood_ratio: Numbers) -> Numbers:
    """The chance of disease after a result: post-test odds = pre-test odds × likelihood ratio.

    2% is odds of 1 to 49; a ratio of 10 makes them 10 to 49, which is 10 in 59:

    >>> round(post_test_probability(pre_test=0.02, likelihood_ratio=10), 3)
    0.169
    """
    p = _checks.proportion("pre_test", pre_test)
    ratio = _checks.non_negative("likelihood_ratio", likelihood_ratio)
    _checks.matching(pre_test=p, likelihood_ratio=ratio)
    if type(p) is float and type(ratio) is float:
        return probability(odds(p) * ratio)
    with np.errstate(invalid="ignore"):  # Odds of 0 × an infinite ratio, or the reverse, is NaN.
        return probability(odds(p) * ratio)


def mcgee_shift(likelihood_ratio: Numbers) -> Numbers:
    """Roughly how much a result adds to the probability of disease, by McGee's bedside rule.

    Ratios of 2, 5 and 10 add 15, 30 and 45 percentage points; 0.5, 0.2 and 0.1 subtract the same.
    For any ratio, the result is 0.19 ln(LR), rounded to the nearest 0.05 and kept between -1 and 1.
    The rule holds for pre-test probabilities of about 10% to 90%, and so not in screening.

    >>> [mcgee_shift(ratio) for ratio in (2, 5, 10, 0.1)]
    [0.15, 0.3, 0.45, -0.45]
    """
    ratio = _checks.non_negative("likelihood_ratio", likelihood_ratio)
    with np.errstate(divide="ignore"):
        shift = np.clip(np.round(0.19 * np.log(ratio) * 20) / 20, -1, 1) + 0.0  # Adding 0 turns -0 into 0.
    return float(shift) if type(ratio) is float else shift
