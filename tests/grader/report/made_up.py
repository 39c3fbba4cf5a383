"""Made-up results on the real course, judged by the real keys. They are of edition 1 unless one is given."""

import random
import re
from dataclasses import replace
from html import unescape

from screening.exercises.evidence import collect
from screening.exercises.judge import judge, request_for
from screening.exercises.prompt import right_answers
from screening_grader.audit import mistaken_answers, verdict_on
from screening_grader.editions import editions_of
from screening_grader.masters import packaged_course
from screening_grader.notes import Audience, Note
from screening_grader.results import Item, Outcome, Result

COURSE = packaged_course()
MODULE = "03-predictive-values"
ESSAY = (
    "The laboratory is not at fault.\n\nFewer women have a lesion, so more of the positives are false alarms."
)
HOSTILE = '<script>document.title = "run"</script><img src=x onerror=alert(1)> ``` **bold** [a](b) </pre>'
NAMES = ["Zoë Müller", "Amara Okafor", "李 明", "Seán O'Brien", "ليلى حداد", "Priya Nair", "Tomás García"]


def told(text):
    return Note("made-up", text)


def flag(text):
    return Note("made-up", text, Audience.INSTRUCTOR)


def judged(q, key, mistake=None):
    """The verdict on the right answer, or on one with this mistake."""
    if function := q.exercise.function:
        typed = {function.name: mistake.gives if mistake else key.right}
        evidence = collect(typed, request_for(q.exercise, key))
        evidence[function.name]["borrowed"] = False
        return judge(q, key, evidence)
    return verdict_on(q, key, (mistake and mistaken_answers(q, key, mistake)) or right_answers(q, key))


def student(student_id="s001", module=MODULE, skill=1.0, blank=0.0, mark=None, edition=1, **fields):
    """Each answer is blank with chance `blank`, else right with chance `skill`, else a known mistake."""
    chance = random.Random(student_id)
    scheme = editions_of(COURSE, module).scheme(edition)
    lesson, keys = scheme.lesson, scheme.keys
    items = []
    for question in scheme.master.questions:
        q, key = lesson.exercise(question.exercise).numbers_for(student_id), keys[question.exercise]
        item = Item(question.grade_id, question.points, variant=q.variant)
        if q.exercise.is_written:
            items.append(replace(item, by_hand=True, answer=ESSAY, manual_score=mark))
            continue
        if chance.random() < blank:
            verdict = verdict_on(q, key, {answer.name: ... for answer in q.exercise.answers})
        else:
            errs = key.mistakes_for(q) and chance.random() >= skill
            verdict = judged(q, key, chance.choice(key.mistakes_for(q)) if errs else None)
        items.append(replace(item, verdict=verdict, auto_score=verdict.points(question.points)))
    result = Result(student_id, "Ada Made-Up", module, Outcome.GRADED, tuple(items), student_id)
    return replace(result, edition=edition, **fields)


def with_item(result, grade_id, **fields):
    assert grade_id in [item.grade_id for item in result.items]
    items = (replace(item, **fields) if item.grade_id == grade_id else item for item in result.items)
    return replace(result, items=tuple(items))


def whole_class(size, module=MODULE, mark=None):
    """A class of five or more with one of each kind of trouble."""
    chance = random.Random(size)
    results = [
        student(f"s{n:03}", module, chance.betavariate(3, 1.6), 0.04, mark, name=NAMES[n % len(NAMES)])
        for n in range(size)
    ]
    troubles = [
        {
            "outcome": Outcome.REPAIRED,
            "notes": (told("The check of Question 2 was put back."),),
            "late_penalty": 2,
        },
        {"outcome": Outcome.UNREADABLE, "notes": (told("The file is a PDF, not a notebook."),), "items": ()},
        {"outcome": Outcome.MISSING, "items": ()},
        {
            "outcome": Outcome.INTERRUPTED,
            "notes": (told("Cell 14 (Question 3) was stopped after 30 seconds."),),
        },
        {"notes": (flag("Typed the same id as s003."),)},
    ]
    return [replace(r, **trouble) for r, trouble in zip(results, troubles, strict=False)] + results[5:]


def words(html):
    """A page's text, on one line."""
    html = re.sub(r"(?s)<head>.*</head>|</?(strong|em|code|bdi)>", "", html)
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", html)).split())
