"""What the first release's keys may import from `screening.lessons.m06_organised_opportunistic`. Do not change it."""

from screening import reference
from screening.lessons import lesson_names

__getattr__ = lesson_names("06-organised-opportunistic")


PRINCIPLES = "1. Should we screen at all?"
TWO_WAYS = "2. Two ways to spend the same tests"
MISSES = "3. What does a programme miss?"
BALANCE = "4. Benefit and harm, side by side"
DESIGN = "5. Designing within limits"


def needed_to_invite(deaths_without: float, deaths_with: float) -> float:
    """The number needed to invite, from deaths per 10,000."""
    return reference.number_needed_to_invite(risk_without=deaths_without / 1e4, risk_with=deaths_with / 1e4)


STANDARDS = {
    "treatment": "An accepted treatment",
    "facilities": "Facilities for diagnosis and treatment",
    "latent": "A latent stage",
    "acceptable": "An acceptable test",
    "history": "A natural history that is understood",
    "continuing": "A continuing process",
    "informed": "Informed choice",
    "equity": "Equity",
}
SCHEMES = {
    "advert": "The state pays for a yearly test for anyone who asks, and advertises it on television.",
    "doctors": "Family doctors take the smears. A central office writes to every woman aged 25 to 64 when hers is due.",
    "guideline": "A national guideline sets the ages and the interval. Doctors follow it for the patients who come in.",
    "insurer": "An insurer lists its members aged 50 to 69, and invites each for a mammogram every two years.",
    "kits": "Every resident aged 30 to 60 is sent an HPV kit every five years. Fewer than half send it back.",
    "popular": "Gynaecologists offer a smear at each routine visit, and four in five women have had one lately.",
    "vans": "Every five years a van tours the villages, and health workers invite each woman aged 30 to 49 on the census.",
    "ward": "A hospital offers an HPV test to every woman over 30 who comes to any of its clinics.",
}
