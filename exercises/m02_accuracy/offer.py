"""Advise on a company's offer"""

from typing import Any

from screening.exercises import Draw, Numbers
from screening.reference import TwoByTwo

from . import CASE_MIX
from ._shared import standard_table

objective = "setting"
section = CASE_MIX


def numbers(draw: Draw) -> dict[str, Any]:
    cases, controls, fp = draw.integer(10, 16), draw.integer(600, 900, 100), draw.integer(22, 34)
    return {"table": TwoByTwo(tp=cases - 1, fp=fp, fn=1, tn=controls - fp)}


def story(q: Numbers) -> str:
    t = q.table
    return (
        f"**From the advertisement** (made up). “Our test is {t.accuracy:.0%} accurate, and detects {t.sensitivity:.0%} "
        f"of cancers. We proved this in a study of {t.n} people. Blood was taken from patients who were about to "
        "start treatment for advanced cancer, and from blood donors aged 20 to 40. The laboratory staff did not "
        f"know which samples were which.”\n\n{standard_table(t, 'cancer')}"
    )


def interval(q: Numbers) -> str:
    """The 95% Wilson interval of the sensitivity, as text."""
    return "{:.0%} to {:.0%}".format(*q.table.interval("sensitivity"))


def criteria(q: Numbers) -> list[tuple[float, str]]:
    t = q.table
    return [
        (0.5, "Says that overall accuracy means little here, because nearly everyone was without cancer."),
        (
            0.5,
            f"Supports this with a figure: classifying everyone as negative is {1 - t.prevalence:.0%} accurate, or the "
            f"accuracy is almost the specificity ({t.specificity:.0%}), or {t.fp} of {t.positives} positives are false.",
        ),
        (0.5, f"Says that the sensitivity is imprecise, because there were only {t.cases} cancers."),
        (0.5, f"Gives its 95% CI, about {interval(q)}. Accept an exact interval too."),
        (
            0.5,
            "Explains the spectrum bias, named or not: advanced cancers raise the sensitivity, or young healthy "
            "controls raise the specificity, compared with screening.",
        ),
        (
            0.5,
            "Asks for a study in people like those who would be screened, or a trial of whether screening helps them.",
        ),
    ]


def model_answer(q: Numbers) -> str:
    t = q.table
    return (
        f"Do not buy the test on this evidence. First, “{t.accuracy:.0%} accurate” means little, because nearly "
        "everyone in the study was without cancer. Classifying everyone as negative would have been right for "
        f"{1 - t.prevalence:.0%} of them. Second, the sensitivity of {t.sensitivity:.0%} comes from only {t.cases} "
        f"patients. Its 95% confidence interval is {interval(q)}, so the test may miss many more cancers. Third, "
        "the study has spectrum bias. Its patients had advanced cancer, which is usually the easiest to detect, "
        "but we need to find early cancer. Its controls were young and healthy. Older people would probably "
        "have more false positives. Ask for a study in people aged 50 to 74 "
        "without symptoms, with many cancers, and a gold standard for everyone. Then ask for a trial of whether "
        "screening prevents deaths."
    )


hints = [
    "How accurate would it be to classify everyone as negative? How precise is the sensitivity?",
    "Are the people in the study like the people whom you would screen?",
]
