"""Which condition is not met?"""

from typing import Any

from screening.exercises import Draw, Matching, Mistake, Numbers

from . import PRINCIPLES

objective = "principles"
section = PRINCIPLES

CONDITIONS = {
    "treatment": "An accepted treatment",
    "facilities": "Facilities for diagnosis and treatment",
    "latent": "An early stage that can be recognised",
    "history": "A natural history that is understood",
    "acceptable": "A test that people accept",
    "continuing": "A continuing process",
    "informed": "Informed choice and autonomy",
    "confidential": "Confidentiality",
    "equity": "Equity",
}
# For each condition: a fact that meets it, and two that do not.
FACTS = {
    "treatment": (
        "An operation cures most early cases.",
        "No drug or operation changes the course of the disease.",
        "No treatment exists for the people who are diagnosed.",
    ),
    "facilities": (
        "The clinics can see everyone who is referred.",
        "An operation cures early cases, but the region has too few surgeons.",
        "People who are referred would wait two years for a biopsy.",
    ),
    "latent": (
        "The disease is detectable for years before symptoms.",
        "Symptoms begin a few days after the disease becomes detectable.",
        "The disease causes symptoms as soon as it begins, so no test could find it earlier.",
    ),
    "history": (
        "Long studies have shown which early lesions progress.",
        "Nobody knows how the small lesions would develop without treatment.",
        "No study has shown whether the early changes lead to cancer or disappear.",
    ),
    "acceptable": (
        "Most people in a first study were happy to give a sample.",
        "Most people in a first study refused, because giving the sample is painful.",
        "Most of those invited find the examination too embarrassing to attend.",
    ),
    "continuing": (
        "There is money for repeated rounds.",
        "There is money for one campaign, and nothing is planned after it.",
        "The team will visit for one month and will not return.",
    ),
    "informed": (
        "The invitation explains the benefits and the harms.",
        "The invitation explains the benefits and leaves out the harms.",
        "People who refuse the test must pay a penalty.",
    ),
    "confidential": (
        "Only the person and their doctor see the result.",
        "Each result is sent to the person's employer, without permission.",
        "The names of people who are referred are announced in the village.",
    ),
    "equity": (
        "Poor and remote districts get the same access as others.",
        "Only people with private insurance are invited, though others have more disease.",
        "People in remote districts are eligible, but only those in cities are invited.",
    ),
}
DISEASE, OFFER = list(FACTS)[:4], list(FACTS)[4:]


def numbers(draw: Draw) -> dict[str, Any]:
    failed, texts = draw.shuffled(FACTS)[:4], []
    for condition in failed:
        # One fact is about the disease and its care, and one about the offer, so they never conflict.
        met = draw.pick(OFFER if condition in DISEASE else DISEASE)
        texts.append(" ".join(draw.shuffled([FACTS[met][0], draw.pick(FACTS[condition][1:])])))
    return {"_failed": failed, "texts": texts}


also_given = ["texts"]


def items(q: Numbers) -> dict[str, str]:
    """The proposals' texts, numbered from 1."""
    return {str(number): text for number, text in enumerate(q.texts, 1)}


answers = [Matching("proposals_failed", "Principle or criterion", CONDITIONS, items=items)]


def right(q: Numbers) -> dict[str, str]:
    return dict(zip(items(q), q._failed, strict=True))


# For each condition that fails: the one that it is most often taken for, and what to say.
CONFUSED = {
    "treatment": ("facilities", "More clinics would not help when nothing can be done for the disease."),
    "facilities": ("treatment", "A long wait or too few staff does not mean that no treatment exists."),
    "latent": ("history", "A disease may be well understood and still leave no time to find it early."),
    "history": ("latent", "Early changes that a test can find are an early stage. What is not known?"),
    "acceptable": ("informed", "People who refuse an unpleasant test are making their own choice."),
    "continuing": ("facilities", "A single campaign may have good clinics. What happens to later cases?"),
    "informed": ("acceptable", "Hidden harms or a penalty say nothing about whether the test is unpleasant."),
    "confidential": ("informed", "When a result is passed on, the main problem is who learns it."),
    "equity": ("acceptable", "People who have no access have not refused the test."),
}


def mistakes(q: Numbers) -> list[Mistake]:
    return [
        Mistake("principles-confused", {item: CONFUSED[failed][0]}, CONFUSED[failed][1])
        for item, failed in right(q).items()
    ]


why = "One serious failure is enough to stop a programme, even when other conditions are met."
next_step = "In each proposal, find the statement that is a problem. What would have to change?"
hints = [
    "Each proposal has one strength and one problem. Match the problem.",
    "Whether a treatment exists is one principle. Whether people can get it is another.",
]


def solution(q: Numbers) -> str:
    return "\n".join(
        f"{item}. **{CONDITIONS[failed]}**: {next(f for f in FACTS[failed][1:] if f in items(q)[item])}"
        for item, failed in right(q).items()
    )


quiz_wording = {"Give a list of four letters. Each earns": "Each match earns"}
