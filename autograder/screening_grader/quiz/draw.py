"""Choose each exercise's variants from the seed, and put the quiz together."""

import hashlib
import re
from collections.abc import Sequence
from functools import cache, partial
from itertools import cycle, islice

from markupsafe import Markup

from screening.exercises.personal import normalise_id, seed_of
from screening.exercises.prompt import numbers_text

from ..masters import Course
from ..report.prose import master_html
from .model import Paper, Pool, Quiz
from .questions import question
from .sources import Source
from .wording import keeping

_SECTION = re.compile(r"(?m)^(?=\*\*(\d+)\. )")


def for_lms(course: Course, sources: Sequence[Source], title: str, seed: str, versions: int) -> Quiz:
    """A quiz with up to `versions` variants of each exercise, from which the LMS draws."""
    return _quiz(course, sources, title, [_variants(source, seed, versions) for source in sources])


def on_paper(
    course: Course, sources: Sequence[Source], title: str, seed: str, versions: int, students: dict[str, str]
) -> Quiz:
    """A quiz with its papers. `students` is {id: name}, and may be empty.

    The students get the versions in turn. If `versions` is 0, each student gets their own numbers.
    """
    if versions:
        variants = [list(islice(cycle(_variants(s, seed, versions)), versions)) for s in sources]
    else:
        variants = [[_own_variant(source, seed, student) for student in students] for source in sources]
    named = list(students.items()) or [("", "")] * versions
    papers = [
        Paper(str(n % versions + 1), n % versions, *student) if versions else Paper("", n, *student)
        for n, student in enumerate(named)
    ]
    return _quiz(course, sources, title, variants, papers)


def _variants(source: Source, seed: str, count: int) -> list[int]:
    """Up to `count` different variants. A larger `count`, or other exercises, leaves these the same."""
    exercise = source.exercise
    found: dict[str, int] = {}
    for variant in sorted(exercise.variants(), key=lambda v: seed_of(seed, source.name, v)):
        q = exercise.numbers(variant)
        found.setdefault(numbers_text(q) + "".join(q.fill(a.label) for a in exercise.values), variant)
        if len(found) == count:
            break
    return list(found.values())


def _own_variant(source: Source, seed: str, student: str) -> int:
    """A variant for this student that differs from the one in their notebook, if there is another."""
    homework = source.exercise.variant_for(student)
    others = [variant for variant in source.exercise.variants() if variant != homework] or [homework]
    return others[seed_of(seed, source.name, "student", normalise_id(student)) % len(others)]


def _quiz(
    course: Course,
    sources: Sequence[Source],
    title: str,
    variants: Sequence[Sequence[int]],
    papers: Sequence[Paper] = (),
) -> Quiz:
    pools = tuple(
        Pool(source.name, source.title, source.points, tuple(map(cache(partial(question, source)), drawn)))
        for source, drawn in zip(sources, variants, strict=True)
    )
    asked = [(pool.name, pool.points, [(q.variant, str(q.text)) for q in pool.questions]) for pool in pools]
    code = hashlib.sha256(ascii(asked).encode()).hexdigest()[:6].upper()
    titles = {source.scheme.lesson.title for source in sources if source.scheme.lesson}
    title = " ".join(title.split()) or (titles.pop() if len(titles) == 1 else "Epidemiology of screening")
    return Quiz(title, code, pools, _formulas(course, sources), tuple(papers))


def _formulas(course: Course, sources: Sequence[Source]) -> Markup:
    """The course's formula sheet, as far as the last module that is asked about, without its Python."""
    path = course.source / "formulas.md"
    if not path.is_file():
        return Markup()
    numbers = [re.match(r"\d+", source.name) for source in sources]
    last = max(int(number[0]) if number else float("inf") for number in numbers)
    text, *sections = _SECTION.split(path.read_text(encoding="utf-8-sig"))
    text += "".join(part for n, part in zip(sections[::2], sections[1::2], strict=True) if int(n) <= last)
    text = re.sub(r"\A\s*# .*", "", text)
    text = keeping(text, lambda sentence: not re.search(r"`|\]\([\w./-]+\.(md|ipynb)\)", sentence))
    # A screen reader would announce an empty corner of a table as a heading.
    return Markup(re.sub(r"<th\b[^>]*></th>", "<td></td>", master_html(text, course.source, {})))
