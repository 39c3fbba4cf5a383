"""A choice"""

from typing import Any

from screening.exercises import Choice, Draw, Mistake, Numbers

objective = "notebook"
section = "4. Exercises"
practice = True


def numbers(draw: Draw) -> dict[str, Any]:
    villages = {}
    for name in ("Hill", "Lake", "Mill"):
        invited = draw.integer(100, 900, 100)
        villages[name] = (invited * draw.integer(40, 90, 10) // 100, invited)
    shares = {name: came / invited for name, (came, invited) in villages.items()}
    draw.apart(*shares.values(), by=0.05)
    draw.apart(*(came for came, _ in villages.values()), by=10)
    draw.require(max(villages, key=villages.__getitem__) != max(shares, key=shares.__getitem__))
    return {"counts": villages, "shares": shares}


def options(q: Numbers) -> dict[str, str]:
    """Each village with its two counts."""
    return {name: f"{name}: {came} came, of {invited} invited" for name, (came, invited) in q.counts.items()}


answers = [Choice("village_choice", "The villages", options)]


def right(q: Numbers) -> str:
    return max(q.shares, key=q.shares.get)


def mistakes(q: Numbers) -> list[Mistake]:
    return [
        Mistake(
            "wrong-fraction",
            max(q.counts, key=q.counts.get),
            "The most *people* came there, but the question asks for the largest *share* of those invited.",
        )
    ]


why = "A count means little until you know what it is out of. Much of this course is about that."
next_step = "Work out the share for each village, and compare the three."
hints = [
    "You can use a new cell as a calculator.",
    "For each village, divide those who came by those invited.",
]


def solution(q: Numbers) -> str:
    return "\n".join(f"- {name}: {share:.0%} came" for name, share in q.shares.items())
