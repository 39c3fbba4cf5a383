"""What must hold of every exercise of every module, for every variant of its numbers.

`screening release` audits all variants of a changed exercise, and runs the master's solution on them. Where
`.audited` shows that it has done so, these two checks repeat it on a sample, unless --all is given.
"""

import itertools
import re
from dataclasses import replace
from unittest.mock import ANY

import pytest

from screening.exercises import Choice, catalogue, notebook
from screening.exercises.verdict import Status
from screening_grader.audit import audit_exercise, mistaken_answers, verdict_on
from screening_grader.authoring.tried import Tried
from screening_grader.masters import Course
from tests.lessons.masters import MODULES, ROOT, cells, every_exercise

automatic = every_exercise(lambda exercise: not exercise.is_written)


def sample(exercise):
    return exercise.variants()[::16]


@pytest.fixture(scope="module")
def variants_to_try(in_full):
    tried = Tried(Course(ROOT))
    return lambda module, e: e.variants() if in_full or not tried.has(module, e) else sample(e)


def an_id_for_each(variants, exercise):
    ids, candidates = {}, (f"s{number}" for number in itertools.count())
    while not ids.keys() >= set(variants):
        for student_id in itertools.islice(candidates, 100):
            ids.setdefault(exercise.variant_for(student_id), student_id)
    return [ids[variant] for variant in variants]


@pytest.mark.parametrize("module", MODULES)
def test_the_masters_solutions_are_right_for_every_id(module, variants_to_try, monkeypatch):
    monkeypatch.setenv("SCREENING_GRADING", "1")
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    monkeypatch.setenv("MPLBACKEND", "agg")
    monkeypatch.setattr(notebook, "_open", {})
    (lesson, keys), namespace = catalogue.load(module), {}
    waiting = {f"{e.name}-answer": e for e in lesson.exercises if not e.is_written}
    for cell_id, cell in cells(module).items():
        if cell["cell_type"] != "code":
            continue
        code = compile(cell["source"], cell_id, "exec")
        if not (exercise := waiting.pop(cell_id, None)):
            exec(code, namespace)
            continue
        assert len(exercise.variants()) >= 200
        key = catalogue.key_of(exercise, keys)
        # The blank id comes last, because the cells below go on with it.
        for student_id in [*an_id_for_each(variants_to_try(module, exercise), exercise), ""]:
            namespace["STUDENT_ID"] = student_id
            exec(code, namespace)
            verdict = verdict_on(exercise.numbers_for(student_id), key, namespace)
            assert (verdict.status, verdict.credit) == (Status.RIGHT, 1), (cell_id, student_id, verdict)
    assert waiting == {}


@every_exercise()
def test_rounded_answers_pass_and_each_known_mistake_fails_with_its_message(
    module, exercise, key, variants_to_try
):
    if skipped := set(exercise.variants()) - set(variants_to_try(module, exercise)):
        exercise = replace(exercise, avoid={*exercise.avoid, *skipped})
    assert audit_exercise(catalogue.load_lesson(module), exercise, key) == []


@automatic
def test_the_key_teaches(module, exercise, key):
    every = [exercise.numbers(variant) for variant in exercise.variants()]
    assert all(len(key.hints_for(q)) >= 2 and key.mistakes_for(q) for q in every)
    if not exercise.function:
        mistakes = [(q, mistake) for q in every for mistake in key.mistakes_for(q)]
        for name in {mistake.misconception for _, mistake in mistakes}:
            is_made = (mistaken_answers(q, key, m) for q, m in mistakes if m.misconception == name)
            assert any(is_made), f"{name} can never be made"


@automatic
def test_blank_and_unreadable_are_told_apart_from_wrong(module, exercise, key):
    released = re.sub(
        r"(?ms)^ *### BEGIN SOLUTION.*?### END SOLUTION$",
        "",
        cells(module)[f"{exercise.name}-answer"]["source"],
    )
    untouched = {}
    exec(released, untouched)
    names = [answer.name for answer in exercise.answers]
    assert set(names) <= set(untouched)
    for q in map(exercise.numbers, sample(exercise)):
        for namespace in ({}, untouched):
            verdict = verdict_on(q, key, namespace)
            assert (verdict.status, verdict.credit) == (Status.BLANK, 0)
        for junk in ("no idea, sorry?", True, float("nan"), ANY):
            verdict = verdict_on(q, key, dict.fromkeys(names, junk))
            assert (verdict.status, verdict.credit) == (Status.UNREADABLE, 0), junk


@every_exercise(lambda exercise: any(isinstance(answer, Choice) for answer in exercise.answers))
def test_the_right_option_is_not_given_away_by_length_or_place(module, exercise, key):
    for answer in (a for a in exercise.answers if isinstance(a, Choice)):
        letters, standing_out = set(), 0
        for variant in exercise.variants():
            q = exercise.numbers(variant)
            right = exercise.by_answer(key.right, q)[answer.name]
            lengths = {tag: len(text) for tag, text in answer.texts(q).items()}
            own = lengths.pop(right)
            standing_out += own > 1.1 * max(lengths.values()) + 5
            letters.add(answer.letters(q)[right])
        assert standing_out < 0.6 * len(exercise.variants()), f"{answer.name}: the longest option is right"
        assert len(letters) > 1, f"{answer.name}: the right letter is the same for everyone"
