"""Typed answers and evidence: a verdict for anything, and never a wrong reading."""

import json
import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from screening.exercises import Choice, Choices, Count, Function, Matching, Number, Ordering, Proportion
from screening.exercises.evidence import capture, collect
from screening.exercises.judge import id_in, judge
from tests.exercises.asking import ask, exercise, key
from tests.fuzz.fuzzing import fuzz, mutate

OPTIONS = {"a": "Lead time", "b": "Length bias", "c": "Overdiagnosis"}
NUMBER, COUNT = Number("x", "Ratio", places=3), Count("x", "Cases")
MATCH = Matching("x", "Bias", OPTIONS, items={"p": "First", "q": "Second", "r": "Third"}, shuffle=False)
MATCHED = {"p": "b", "q": "a", "r": "c"}
QUESTIONS = [
    (exercise(answer).numbers(0), key(right))
    for answer, right in [
        (NUMBER, 1.085),
        (COUNT, 1085),
        (Number("x", "Yield", unit="per 1,000"), 4.2),
        (Proportion("x", "PPV"), 0.088),
        (Choice("x", "Bias", OPTIONS), "a"),
        (Choices("x", "Biases", OPTIONS), {"a", "c"}),
        (Ordering("x", "Biases", OPTIONS), ["c", "a", "b"]),
        (MATCH, MATCHED),
        (Function("x", "Half", [((1,), 0.5)]), lambda n: n / 2),
    ]
]
TEXTS = [
    "8,8 %",
    "95 / 1,085",
    "4.2 per 1000",
    "1.085e0",
    "1 085",
    " b) ",
    "A and C",
    "1B, 2A, 3C",
    "lead time",
]
WORDS = [" of ", "per cent", "e308", "e-400", "option ", " then ", "A", "...", "1:"]
VALUES = [None, ..., True, 0, -1, 1e308, 5e-324, math.nan, -math.inf, 10**400, 1j, b"A", print, range(3)]
VALUES += [Decimal("sNaN"), Decimal("1e999999"), Fraction(1, 10**400), np.float16("inf"), np.ones((2, 2))]
TAGS = ["blank", "float", "list", "tuple", "set", "dict", "calls", "borrowed", "raised", "text", "other"]


def a_value(rng, depth=0):
    if depth > 5 or rng.random() < 0.7:
        text = rng.choice(TEXTS)
        return rng.choice([text, rng.choice(VALUES), *[mutate(rng, text, WORDS)] * 3])
    items = [a_value(rng, depth + 1) for _ in range(rng.randint(0, 3))]
    return rng.choice([items, tuple(items), dict(enumerate(items, 1)), {str(item)[:9] for item in items}])


def check_answer(value):
    check_evidence(json.loads(json.dumps(collect({"x": value}, {"names": ["x"]}), allow_nan=False)))
    check_evidence(collect({"x": lambda n: value}, {"calls": {"x": [[1]]}}), QUESTIONS[-1:])


def test_fuzz_typed_answers():
    fuzz(a_value, check_answer)


def any_json(rng, depth=0):
    if depth > 6 or rng.random() < 0.3:
        return rng.choice(
            [None, True, 1, 0.5, math.nan, 10**400, "TimeoutError", mutate(rng, rng.choice(TEXTS))]
        )
    if rng.random() < 0.4:
        return [any_json(rng, depth + 1) for _ in range(rng.randint(0, 3))]
    tags = rng.choice([[rng.choice(TAGS)], ["calls", "borrowed"], ["raised", "text"]])
    return {tag: any_json(rng, depth + 1) for tag in tags}


def forged_evidence(rng):
    return dict.fromkeys(["x", "STUDENT_ID"], any_json(rng))


def check_evidence(evidence, questions=QUESTIONS):
    id_in(evidence).encode()
    for q, its_key in questions:
        for verdict in (judge(q, its_key, evidence), judge(q, None, evidence)):
            (part,) = verdict.parts
            assert 0 <= verdict.credit <= 1 and len(f"{part.given}{part.note}".encode()) < 5_000
            assert verdict.status != "unreadable" or (part.note and not verdict.credit)


def test_fuzz_evidence():
    fuzz(forged_evidence, check_evidence)


def a_written_number(rng):
    """A number with any country's separators, and its value."""
    value = Decimal(rng.randrange(10 ** rng.randint(1, 10))).scaleb(-rng.randint(0, 4))
    groups, point = rng.choice([",.", " .", " ,", "'.", "',", ".,", "\u202f,", ("", "."), ("", ",")])
    return f"{value:,f}".translate({ord(","): groups, ord("."): point}), float(value)


def check_written_number(written):
    text, value = written
    if text.count(".") == 1 and text.replace(".", "").isdigit():
        value = float(text)  # a lone point is always a decimal point, as it is in Python
    assert ask(NUMBER, value, text).status in ("right", "unreadable")


def test_fuzz_written_numbers():
    fuzz(a_written_number, check_written_number)


def a_written_matching(rng):
    pair = rng.choice(
        ["{n}%s{letter}", "{letter}%s{n}", " item {n}%s{letter}", "({n}%s{letter})", "{letter}%s"]
    )
    pair %= rng.choice(["", " ", "-", ": ", ". ", ") ", "=", " -> ", ", "])
    pairs = [pair.format(n=n, letter=letter) for n, letter in enumerate(rng.choice(["BAC", "bac"]), 1)]
    if "{n}" in pair:
        rng.shuffle(pairs)
    return rng.choice(["", " ", ", ", "; ", "\n", " and ", " / "]).join(pairs)


def check_written_matching(text):
    assert ask(MATCH, MATCHED, text).status in ("right", "unreadable")


def test_fuzz_written_matchings():
    fuzz(a_written_matching, check_written_matching)


@pytest.mark.parametrize("typed", ["1½", "10²", "2⁵", "1₀", "1 234,567", "1,234 567"])
def test_digits_that_are_not_one_number_are_not_run_together(typed):
    assert ask(NUMBER, 1, typed).status == "unreadable"


@pytest.mark.parametrize(
    ("typed", "value"), [("½", 0.5), ("³⁄₄", 0.75), ("٣", 3), ("1,234,567.5", 1234567.5)]
)
def test_these_are_still_read(typed, value):
    assert ask(NUMBER, value, typed).status == "right"


@pytest.mark.parametrize(
    "typed",
    [
        "B-1, A-2, C-3",
        "a2 b1 c3",
        "1 B (i.e. b), 2 A, 3 C",
        "1B2A3C",
        "1 B (a length bias), 2 A and 3 C",
        "item 1: b; 2) a; 3=c.",
    ],
)
def test_a_matching_may_give_the_letter_or_the_number_first(typed):
    assert ask(MATCH, MATCHED, typed).status == "right"


@pytest.mark.parametrize("typed", ["1B, 2A, C", "B, 2A, 3C", "1 B or A, 2 A, 3 C", "1B, A2, 3C"])
def test_a_matching_never_drops_a_letter_in_silence(typed):
    assert ask(MATCH, MATCHED, typed).status == "unreadable"


def test_options_that_differ_only_in_a_sign_are_told_apart():
    choice = Choice("x", "Ratio", {"below": "< 1", "above": "> 1"}, shuffle=False)
    assert [ask(choice, "above", typed).status for typed in ("> 1", ">1", "< 1", "1")] == [
        *("right", "right", "wrong", "unreadable")
    ]


def test_an_empty_array_with_very_many_rows_is_not_made_a_list():
    assert capture(np.empty((10**6, 0))) == {"other": "ndarray"}


def test_an_error_that_cannot_be_shown_is_still_an_error():
    class Unprintable(Exception):
        def __str__(self):
            return self.never_set

    def half(n):
        raise Unprintable

    assert ask(Function("x", "Half", [((1,), 0.5)]), lambda n: n / 2, half).status == "unreadable"
