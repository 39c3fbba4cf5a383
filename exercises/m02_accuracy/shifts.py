"""What changes sensitivity and specificity?"""

from typing import Any

from screening.exercises import Draw, Matching, Mistake, Numbers

from . import CASE_MIX

objective = "setting"
section = CASE_MIX

SETTINGS = [
    {"test": "cytology", "disease": "CIN2+", "other": "an inflammation", "results": "slides"},
    {"test": "mammography", "disease": "breast cancer", "other": "a harmless lump", "results": "mammograms"},
    {
        "test": "a blood test",
        "disease": "liver cancer",
        "other": "a liver infection",
        "results": "blood results",
    },
    {"test": "a CT scan", "disease": "lung cancer", "other": "a scar in the lung", "results": "scans"},
]

EFFECTS = {
    "neither": "Neither changes",
    "se_up": "Sensitivity rises; specificity does not change",
    "se_down": "Sensitivity falls; specificity does not change",
    "sp_up": "Specificity rises; sensitivity does not change",
    "sp_down": "Specificity falls; sensitivity does not change",
    "se_for_sp": "Sensitivity rises; specificity falls",
    "sp_for_se": "Sensitivity falls; specificity rises",
}

SIZE = "The size of a column changes, but the proportions within it do not."
CASES = "The case mix changes only among the people with the disease."
OTHERS = "The case mix changes only among the people without the disease."
CUT_OFF = "The cut-off changes, and that affects both columns."

# change: (its effect, why, its text)
CHANGES = {
    "doubled": (
        "neither",
        SIZE,
        "Twice as many people without {disease} take part, of the same kind as before.",
    ),
    "halved": ("neither", SIZE, "The prevalence of {disease} is halved, with the same case mix."),
    "more_large": ("se_up", CASES, "A larger share of the people with {disease} have a large lesion."),
    "fewer_small": ("se_up", CASES, "A smaller share of the people with {disease} have a small lesion."),
    "more_small": ("se_down", CASES, "A larger share of the people with {disease} have a small lesion."),
    "fewer_large": ("se_down", CASES, "A smaller share of the people with {disease} have a large lesion."),
    "fewer_other": ("sp_up", OTHERS, "A smaller share of the people without {disease} have {other}."),
    "controls": (
        "sp_up",
        OTHERS,
        "The people without {disease} are replaced by healthy controls, without {other}.",
    ),
    "more_other": ("sp_down", OTHERS, "A larger share of the people without {disease} have {other}."),
    "patients": (
        "sp_down",
        OTHERS,
        "The people without {disease} are replaced by patients who all have {other}.",
    ),
    "included": (
        "se_for_sp",
        CUT_OFF,
        "Borderline {results}, which counted as negative, now count as positive.",
    ),
    "lowered": (
        "se_for_sp",
        CUT_OFF,
        "The cut-off for {results} is lowered.",
    ),
    "excluded": (
        "sp_for_se",
        CUT_OFF,
        "Borderline {results}, which counted as positive, now count as negative.",
    ),
    "raised": ("sp_for_se", CUT_OFF, "The cut-off for {results} is raised."),
}


def numbers(draw: Draw) -> dict[str, Any]:
    setting, effects = draw.pick(SETTINGS), draw.shuffled(list(EFFECTS))[:3]
    # The three effects must cover three different reasons.
    draw.require(len({why for effect, why, _ in CHANGES.values() if effect in effects}) == 3)
    tags = [draw.pick([tag for tag, change in CHANGES.items() if change[0] == effect]) for effect in effects]
    return {"_setting": setting, "changes": {tag: CHANGES[tag][2].format(**setting) for tag in tags}}


def story(q: Numbers) -> str:
    return (
        "The study evaluates {test} for {disease}. The test detects large lesions more often than small ones. "
        "Some of the people without {disease} have {other}, which can cause a positive result. Borderline "
        "{results} occur in people with and without the disease. With a higher cut-off, a result must be more abnormal to count as positive."
    ).format(**q._setting)


answers = [Matching("shifts_matches", "What you expect", EFFECTS, shuffle=False, items=lambda q: q.changes)]


def right(q: Numbers) -> dict[str, str]:
    return {tag: CHANGES[tag][0] for tag in q.changes}


MIX = "Se and Sp are not fixed properties of a test. They change with the case mix."

# why a change has its effect: (a misconception, the effects that it expects, what to say)
ERRORS = {
    SIZE: (
        "prevalence-moves-se",
        list(EFFECTS)[1:],
        "One change alters *how many* people are in a column, but not what kind of people they are.",
    ),
    CASES: ("case-mix-ignored", ["neither"], MIX),
    OTHERS: ("case-mix-ignored", ["neither"], MIX),
    CUT_OFF: (
        "one-figure",
        ["se_up", "se_down", "sp_up", "sp_down"],
        "A new definition of a positive result applies to everyone, so it affects both columns.",
    ),
}


def mistakes(q: Numbers) -> list[Mistake]:
    errors = {tag: ERRORS[CHANGES[tag][1]] for tag in q.changes}
    return [
        Mistake(name, {tag: effect}, says) for tag, (name, wrong, says) in errors.items() for effect in wrong
    ]


why = "Se and Sp change with the case mix and with the cut-off, but not with the size of a column."
next_step = "For each change, ask which column it affects, and whether a larger share there tests positive."
hints = [
    "Sensitivity depends only on the people with the disease, and specificity only on those without it.",
    "Does the change alter how *many* people are in a column, *who* is in it, or what counts as positive?",
]


def solution(q: Numbers) -> str:
    return "\n".join(
        f"- *{text}* {CHANGES[tag][1]} {EFFECTS[CHANGES[tag][0]]}." for tag, text in q.changes.items()
    )
