"""Activities to sort into the levels of prevention, for `levels` and `activities`."""

from typing import Any

from screening.exercises import Draw, Mistake, Numbers

LEVELS = {
    "primary": "Primary prevention",
    "screening": "Secondary prevention (screening)",
    "diagnosis": "Diagnosis",
    "tertiary": "Tertiary prevention",
}

# (person, disease, screening test, diagnostic test, symptom). Some tests serve both purposes.
MAMMOGRAM = "a mammogram (breast X-ray)"
TESTS = [
    ("woman", "cervical cancer", "cytology", "a colposcopy", "bleeding after sex"),
    ("woman", "breast cancer", MAMMOGRAM, MAMMOGRAM, "a lump in her breast"),
    ("man", "bowel cancer", "a test for blood in the faeces", "a bowel examination", "weight loss and pain"),
    ("heavy smoker", "lung cancer", "a chest scan", "a chest scan", "blood when he coughs"),
    ("miner", "tuberculosis", "a chest X-ray", "a chest X-ray", "fever and a cough for six weeks"),
]
SITUATIONS = {
    "screening": [
        "A {0} who feels healthy is invited to have {2}, to look for {1}.",
        "At a visit for a broken finger, a {0} with no other symptoms is offered {2}, to look for {1}.",
        "A {0} is at high risk of {1} but has noticed nothing unusual. A doctor arranges {2}.",
    ],
    "diagnosis": [
        "A {0} has {3} because of {4}.",
        "A {0} has noticed {4}, and asks for {3} to find out whether the cause is {1}.",
        "A {0} had a normal routine test for {1} last year, and now has {3} because of {4}.",
    ],
}
BANK = {
    "primary": [
        "Schoolgirls are vaccinated against HPV.",
        "Babies are vaccinated against hepatitis B, which can cause liver cancer.",
        "The tax on tobacco is raised, so that fewer teenagers start smoking.",
        "Schools put up shade, to protect children's skin from the sun.",
        "A healthy man is invited to a course that helps him to stop smoking.",
        "Asbestos, which causes lung cancer, is banned from new buildings.",
        "A campaign encourages healthy adults to drink less alcohol.",
        "Condoms are given out free, to reduce the spread of HIV.",
        "Factory workers get masks that keep out a dust that causes cancer.",
        "A law forbids the use of sunbeds by children.",
        "A nurse advises a healthy woman to exercise, to lower her risk of bowel cancer.",
    ],
    "tertiary": [
        "A woman with pain from advanced cervical cancer has radiotherapy.",
        "A man has speech therapy after surgery for throat cancer.",
        "A woman learns exercises that limit arm swelling after treatment for breast cancer.",
        "A man learns to walk again after a stroke.",
        "A woman whose bowel cancer blocked her bowel has surgery and chemotherapy.",
        "A man who is short of breath from lung cancer gets oxygen at home.",
        "A woman whose lungs were damaged by tuberculosis learns breathing exercises.",
        "A man joins a rehabilitation programme after a heart attack.",
        "A woman whose breast cancer has spread to her bones takes a drug to prevent fractures.",
        "A dietitian helps a man to regain weight after surgery for stomach cancer.",
        "A man with foot ulcers from diabetes has regular foot care, to prevent an amputation.",
    ],
    **{
        level: [text.format(*test) for text in texts for test in TESTS] for level, texts in SITUATIONS.items()
    },
}
LEVEL_OF = {text: level for level, texts in BANK.items() for text in texts}

# (what it is, what it is taken for, the misconception, what to say)
MIX_UPS = [
    (
        "diagnosis",
        "screening",
        "diagnosis-for-screening",
        "One of these people is tested *because of a symptom*. The test may be the same, but screening is for "
        "people without symptoms of the disease.",
    ),
    (
        "screening",
        "diagnosis",
        "diagnosis-for-screening",
        "You chose diagnosis for a person who has no symptom of the disease that the test looks for.",
    ),
    (
        "screening",
        "primary",
        "levels-confused",
        "You chose primary prevention for a test. A test looks for disease, or precancer, that has already begun.",
    ),
    (
        "primary",
        "screening",
        "levels-confused",
        "You chose screening for an activity that does not look for disease. It removes or reduces a cause.",
    ),
    (
        "tertiary",
        "screening",
        "levels-confused",
        "Secondary prevention acts before there are symptoms. One of these people already has clinical disease.",
    ),
]

WHY = "The answer depends on the person's place in the natural history, and not on which test is used."
NEXT_STEP = "Is the activity a test? If so, does the person have symptoms? If not, has the disease begun?"
HINTS = [
    "Ask two questions. Does the activity look for disease? Does the person have symptoms of that disease?",
    "Before disease: primary. A test without symptoms: screening. A test to explain a symptom: diagnosis. "
    "Limiting the damage from clinical disease: tertiary.",
]


def four_activities(draw: Draw) -> dict[str, Any]:
    """Four activities in a random order: one screening, one diagnosis, and two from the other levels."""
    others = draw.shuffled(BANK["primary"] + BANK["tertiary"])[:2]
    texts = draw.shuffled([draw.pick(BANK["screening"]), draw.pick(BANK["diagnosis"]), *others])
    return {"texts": dict(zip("abcd", texts, strict=True))}


def levels_of(q: Numbers) -> dict[str, str]:
    """The right level for each activity, by its tag."""
    return {tag: LEVEL_OF[text] for tag, text in q.texts.items()}


def mix_ups(q: Numbers) -> list[Mistake]:
    """The mistakes in `MIX_UPS` that are possible with these activities."""
    return [
        Mistake(misconception, {tag: taken_for}, says)
        for truth, taken_for, misconception, says in MIX_UPS
        for tag, level in levels_of(q).items()
        if level == truth
    ]


def in_words(q: Numbers) -> str:
    """The worked solution: each activity with its level."""
    return "\n".join(f"- {text} **{LEVELS[LEVEL_OF[text]]}.**" for text in q.texts.values())
