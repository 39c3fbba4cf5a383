"""Sentences from made-up accuracy studies, each with the QUADAS-2 domain in which it raises a concern."""

from collections.abc import Mapping

from screening.exercises import Draw, Mistake, Numbers

from ._shared import numbered

DOMAINS = {
    "selection": "Patient selection",
    "index": "Index test",
    "standard": "Reference standard",
    "flow": "Flow and timing",
    "none": "None: this does not raise the risk of bias",
}

Sentences = Mapping[str, tuple[str, str, str]]  # {name: (the sentence, its domain, why)}


def some(draw: Draw, sentences: Sentences, how_many: int) -> dict[str, list[str]]:
    """Draw the names of this many sentences, as the exercise's numbers."""
    return {"sentences": draw.shuffled(sentences)[:how_many]}


def texts(q: Numbers, sentences: Sentences) -> dict[str, str]:
    """The student's sentences in quotation marks, as the items of a matching."""
    return {name: f"“{sentences[name][0]}”" for name in q.sentences}


def domains(q: Numbers, sentences: Sentences) -> dict[str, str]:
    """The right domain of each of the student's sentences."""
    return {name: sentences[name][1] for name in q.sentences}


CONFUSIONS = {
    "selection": ("flow", "Flow and timing is about people who are already in the study. Were these people ever enrolled?"),
    "flow": ("selection", "Patient selection is about who enters the study. Did this happen before or after they entered?"),
    "index": ("standard", "Ask whose judgement could be affected. The index test is the one that is being evaluated."),
    "standard": ("index", "Ask whose judgement could be affected. The reference standard decides who has the disease."),
    "none": ("selection", "Not every detail is a flaw. Would this push sensitivity or specificity in one direction?"),
}  # fmt: skip


def confusions(q: Numbers, sentences: Sentences) -> list[Mistake]:
    """The known mistakes for each sentence: a similar domain, or seeing no flaw where there is one."""
    found = []
    for name, domain in domains(q, sentences).items():
        taken_for, says = CONFUSIONS[domain]
        found.append(Mistake("domain-confused", {name: taken_for}, says))
        if domain != "none":
            says = "A flaw that is clearly reported is still a flaw. Could it change the counts in the 2×2 table?"
            found.append(Mistake("reporting-as-quality", {name: "none"}, says))
    return found


def explained(q: Numbers, sentences: Sentences) -> str:
    """The worked solution: each sentence's domain, and the reason."""
    lines = [f"**{DOMAINS[sentences[n][1]].partition(':')[0]}.** {sentences[n][2]}" for n in q.sentences]
    return numbered(lines)


WHY = "You can tell a flaw from good practice, and find where in a study it acts."
NEXT_STEP = "Is the sentence about who entered, about one of the two tests, or about what happened to people after they entered?"
HINTS = [
    "First decide whether the sentence describes a flaw at all. Several items can have the same answer.",
    "Compare each flaw with the warning signs in the table of section 2.",
]
