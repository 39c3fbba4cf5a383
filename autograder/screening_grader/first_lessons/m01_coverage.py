"""What the first release's keys may import from `screening.lessons.m01_coverage`. Do not change it."""

from collections.abc import Callable, Mapping

from screening import reference
from screening.exercises import (
    Key,
    Mistake,
    Numbers,
)
from screening.lessons import lesson_names

__getattr__ = lesson_names("01-coverage")


WHAT = "1. What screening is"
REACH = "2. Who is reached?"
SAME_PEOPLE = "3. Count the same people"
FOUND = "4. What is found?"
TARGETING = "5. Broad or targeted?"
CASCADE = "6. From invitation to treatment"

LEVELS = {
    "primary": "Primary prevention",
    "screening": "Secondary prevention (screening)",
    "diagnosis": "Diagnosis of a symptom",
    "tertiary": "Tertiary prevention",
}
# (what it is, what it is taken for, the misconception, what to say)
_LEVEL_MIX_UPS = [
    (
        "diagnosis",
        "screening",
        "diagnosis-for-screening",
        "One of these people came *because of a symptom*. The test may be the same one, but screening is for "
        "people who have none.",
    ),
    (
        "screening",
        "diagnosis",
        "diagnosis-for-screening",
        "You chose diagnosis for people who have noticed nothing wrong. Who took the first step, and why?",
    ),
    (
        "screening",
        "primary",
        "levels-confused",
        "Primary prevention acts before there is any disease. Looking for disease that has already begun, "
        "or removing what is found, comes later.",
    ),
    (
        "screening",
        "tertiary",
        "levels-confused",
        "Screening is a whole process. It includes treating what it finds, before there are any symptoms.",
    ),
]

STEPS = {
    "invitation": "Invitation",
    "uptake": "Uptake",
    "sensitivity": "The test's sensitivity",
    "follow_up": "Follow-up of positive results",
    "treatment": "Treatment",
}
REGISTER = {
    "roster": "On the roster: {}",
    "died": "Died: {}",
    "moved": "Moved away: {}",
    "tests": "Laboratory's log, an id for each test: {}",
}


def levels_key(levels: Mapping[str, str]) -> Key:
    """The key of an exercise that sorts activities, given {activity: level}."""

    def mix_up(truth: str, taken_for: str, place: int) -> Callable[[Numbers], dict[str, str] | None]:
        def gives(q: Numbers) -> dict[str, str] | None:
            alike = [tag for tag in q.activities if levels[tag] == truth]
            return {alike[place]: taken_for} if place < len(alike) else None

        return gives

    return Key(
        right=lambda q: {tag: levels[tag] for tag in q.activities},
        mistakes=[
            Mistake(misconception, mix_up(truth, taken_for, place), says)
            for truth, taken_for, misconception, says in _LEVEL_MIX_UPS
            for place in range(list(levels.values()).count(truth))
        ],
        why="What decides it is where the person stands in the natural history, not which test is used.",
        next_step="Place each person on the drawing in section 1. Has the disease begun? Are there symptoms?",
        hints=[
            "Ask two things of each: could the disease have begun, and has the person noticed anything?",
            "Before disease: primary. No symptoms: screening. An unexplained symptom: diagnosis. Limiting the "
            "damage of an illness that is already known: tertiary.",
        ],
        solution=lambda q: "\n".join(
            f"- {text} **{LEVELS[levels[tag]]}.**" for tag, text in q.activities.items()
        ),
    )


def two_step_mistakes(name: str, steps: Callable[[Numbers], tuple[float, float]]) -> list[Mistake]:
    """The known mistakes in overall coverage, given (invitation coverage, uptake)."""
    return [
        Mistake(
            "uptake-for-coverage",
            lambda q: {name: steps(q)[1]},
            "the uptake was given as the overall coverage. Uptake forgets the women who were never invited. "
            "Coverage is a share of *all* the eligible.",
        ),
        Mistake(
            "steps-not-multiplied",
            lambda q: {name: sum(steps(q)) / 2},
            "the two steps were averaged. A woman must pass both, so coverage cannot be higher than either.",
        ),
        Mistake(
            "steps-not-multiplied",
            lambda q: {name: sum(steps(q))},
            "the two steps were added, which gives more than everyone. The second is a share *of* the first.",
        ),
    ]


def covered(q: Numbers, log: list[int]) -> reference.Coverage:
    """The eligible women of a register, and those of them who appear in a log."""
    return reference.register_coverage(roster=q.roster, left=q.died + q.moved, tested=log)


def eligible_in(q: Numbers) -> set[int]:
    """The ids on the roster, without the women who died or moved."""
    return set(q.roster) - set(q.died) - set(q.moved)


def register_mistakes(
    name: str, log: str, among: Callable[[Numbers], set[int]] = eligible_in
) -> list[Mistake]:
    """The known mistakes in the share of some women who appear in a log, "tests" or "letters"."""

    def share(count: Callable[[list[int], set[int]], int]) -> Callable[[Numbers], dict[str, float]]:
        return lambda q: {name: count(q.values[log], among(q)) / len(among(q))}

    repeats = f"{log} were counted, not women. Some ids appear twice in the log; `set` keeps each once."
    return [
        Mistake("tests-for-people", share(lambda ids, women: len(ids)), repeats),
        Mistake("tests-for-people", share(lambda ids, women: sum(one in women for one in ids)), repeats),
        Mistake(
            "one-side-corrected",
            share(lambda ids, women: len(set(ids))),
            f"some of the {log} belong to women who are not in your denominator. Use `&` to keep only the "
            "women who are in both.",
        ),
    ]


def eligible_mistake(name: str) -> Mistake:
    """The mistake of counting the whole roster as eligible."""
    return Mistake(
        "one-side-corrected",
        lambda q: {name: len(q.roster)},
        "the whole roster was counted as eligible. Take away the women who died and those who moved.",
    )


def yield_mistakes(name: str, rates: Callable[[Numbers], tuple[float, float]]) -> list[Mistake]:
    """The known mistakes in a yield per 1,000, given (positivity, PPV)."""
    return [
        Mistake(
            "positivity-for-yield",
            lambda q: {name: 1000 * rates(q)[0]},
            "every positive result was counted. Most are false alarms. The yield counts only confirmed cases.",
        ),
        Mistake(
            "ppv-for-yield",
            lambda q: {name: 1000 * rates(q)[1]},
            "this is the PPV, the cases per 1,000 *positive results*. The yield is per 1,000 people *screened*.",
        ),
        Mistake(
            "yield-over-eligible",
            lambda q: {name: 1000 * reference.yield_from_positivity(*rates(q)) * q.screened / q.eligible},
            "the cases were divided by everyone *eligible*. The yield is a share of those who were screened.",
        ),
    ]


def cases_found(q: Numbers, plan: str) -> float:
    """The cases that the "broad" or the "targeted" plan finds."""
    return reference.cases_found(q.values[f"{plan}_screened"], q.sensitivity, q.values[f"{plan}_prevalence"])


PLANS = {
    "sensitivity": "Sensitivity: {:.0%}",
    "broad_screened": "Broad plan, women screened: {:,}",
    "broad_prevalence": "Prevalence among them: {:.1%}",
    "targeted_screened": "Targeted plan, women screened: {:,}",
    "targeted_prevalence": "Prevalence among them: {:.1%}",
}


def measures(eligible: int, screened: int, positive: int, confirmed: int) -> dict[str, float]:
    """A programme's coverage, positivity, yield and cases, from its four counts."""
    return {
        "coverage": reference.overall_coverage(screened, eligible),
        "positivity": positive / screened,
        "yield": confirmed / screened,
        "cases": confirmed,
    }


AUDIT = {
    "cases": "Women with a lesion: {:,}",
    "invited": "Of those, invited: {:,}",
    "screened": "Of those, screened: {:,}",
    "positive": "Of those, tested positive: {:,}",
    "followed_up": "Of those, followed up: {:,}",
    "treated": "Of those, treated: {:,}",
}
