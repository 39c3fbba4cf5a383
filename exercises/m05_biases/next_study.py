"""Choose the next study"""

from typing import Any, NamedTuple

from screening.exercises import Choice, Draw, Mistake, Numbers

from . import APPRAISAL

objective = "appraise"
section = APPRAISAL

DESIGNS = {
    "assume": "Test a new group, and count all the unverified negatives as true negatives",
    "attenders": "In a randomised trial, compare mortality in the attenders and in the controls",
    "diagnoses": "In a randomised trial, compare total diagnoses long after screening stops",
    "diagnoses_now": "In a randomised trial, compare total diagnoses on the day screening stops",
    "invited": "In a randomised trial, compare mortality in everyone invited and in the controls",
    "larger": "Repeat the same study and analysis in ten times as many people",
    "pathologist": "Ask a second pathologist to confirm that every tumour found is a cancer",
    "positives": "Give everyone with a positive result a second, independent examination",
    "sample": "Verify a random sample of negatives, and correct the table",
    "survival": "In a randomised trial, compare the patients' survival in the two arms",
}
# {design: (the misconception, what to say)}
FAULTS = {
    "assume": ("unverified-well", "This hides every false negative among the people who were not verified."),
    "attenders": ("attenders-compared", "Invitations are random, but people decide whether to attend."),
    "diagnoses_now": ("overdiagnosis-miscounted", "On that day, the excess still includes cancers that were only found earlier."),
    "larger": ("bias-as-chance", "A larger study with the same design has the same bias."),
    "pathologist": ("overdiagnosis-as-false-positive", "These are real cancers, so a second pathologist would agree with the first."),
    "positives": ("unverified-dropped", "A second examination of the positives says nothing about anyone else."),
    "survival": ("survival-as-proof", "Even in a trial, survival counts only the patients, from the day of diagnosis."),
}  # fmt: skip


class Aim(NamedTuple):
    """A research aim, with the study design that meets it, two tempting designs, and the reason."""

    text: str
    design: str
    tempting: tuple[str, str]
    because: str


AIMS = {
    "Arden": Aim(
        "Patients whose cancer was found by a new blood test survive longer than other patients. "
        "**You want to know whether offering the test prevents deaths.**",
        "invited", ("survival", "attenders"),
        "Lead time, length bias, overdiagnosis and self-selection cannot bias a comparison of deaths in whole arms.",
    ),
    "Bexley": Aim(
        "Diagnoses of one cancer have risen since scans began. "
        "**You want to know how many of these cancers would never have caused symptoms.**",
        "diagnoses", ("diagnoses_now", "pathologist"),
        "The excess due to lead time disappears after screening stops. What remains is overdiagnosis.",
    ),
    "Denby": Aim(
        "In a study of a new cervical test, only the women who tested positive had colposcopy. "
        "**You want to know the sensitivity of the test.**",
        "sample", ("assume", "positives"),
        "False negatives can be counted only if some of the women who tested negative are verified.",
    ),
    "Farley": Aim(
        "In a study of a new cervical test, every woman had colposcopy. The sensitivity was 80% (95% CI 49% to "
        "94%). **You want to know whether the true sensitivity is above 70%.**",
        "larger", ("assume", "positives"),
        "Everyone was verified, so there is no verification bias. More people give a narrower 95% CI.",
    ),
}  # fmt: skip


def numbers(draw: Draw) -> dict[str, Any]:
    task = draw.pick(list(AIMS))
    return {
        "task": task,
        "_offered": [*(aim.design for aim in AIMS.values()), draw.pick(AIMS[task].tempting)],
    }


def story(q: Numbers) -> str:
    return f"*A made-up problem from {q.task}.* {AIMS[q.task].text}"


answers = [Choice("next_study_answer", "The study", lambda q: {tag: DESIGNS[tag] for tag in q._offered})]


def right(q: Numbers) -> str:
    return AIMS[q.task].design


def mistakes(q: Numbers) -> list[Mistake]:
    tempting = [tag for tag in q._offered if tag in FAULTS and tag != right(q)]
    return [Mistake(FAULTS[tag][0], tag, FAULTS[tag][1]) for tag in tempting]


def why(q: Numbers) -> str:
    return AIMS[q.task].because


next_step = "That study answers a different question. What information is missing here?"
hints = [
    "Is the present evidence biased, or is it only imprecise?",
    "If it is biased, name the bias. Then find the better study in the table in section 6.",
]


def solution(q: Numbers) -> str:
    return f"**{DESIGNS[right(q)]}.** {why(q)}"
