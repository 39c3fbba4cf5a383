"""Wrong answers that are right for a classmate's numbers. No test rests on one exercise of the course."""

import json
import zipfile
from datetime import UTC, datetime

import pytest

from screening.exercises import Choice, Count, Exercise, Key, Number, Proportion
from screening_grader.audit import verdict_on
from screening_grader.demo.downloads import HandedIn, MadeUpStudent, write_download, write_gradebook
from screening_grader.editions import editions_of
from screening_grader.masters import packaged_course
from screening_grader.pipeline import Options, grade, refresh
from screening_grader.record.history import Event, Fact
from screening_grader.report.overview import class_report
from screening_grader.report.sections import sections_of
from screening_grader.results import Item
from screening_grader.term import classmates
from screening_grader.term.people import Person
from screening_grader.term.standing import Standing
from tests.grader.authoring.desk import Desk
from tests.grader.editions.small_course import MODULE, SmallCourse, filled
from tests.grader.pipeline.classroom import grades
from tests.grader.term.made_up import Class

GRADED = [module for module, master in packaged_course().masters.items() if master.questions]
NAMES = ("north", "south", "east", "west", "hill", "lake")
OPENING = "Some wrong answers are right for the numbers of "


def named(room):
    """The classmate whom each note names first."""
    return {who: text.removeprefix(OPENING).split()[0].rstrip(".") for who, text in room.notes().items()}


@pytest.mark.parametrize("module", GRADED)
def test_none_of_1000_honest_students_is_flagged(module, in_full):
    room = Class(editions_of(packaged_course(), module), size := 1000 if in_full else 150)
    mistakes = sum(bool(item.verdict.misconceptions) for m in room.markings.values() for item in m.items)
    assert mistakes > size / 5
    assert room.notes() == {}


@pytest.mark.parametrize("module", GRADED)
def test_copiers_are_found_with_the_right_classmate(module):
    room = Class(editions_of(packaged_course(), module), 40)
    sources = {f"copier-{n}": source for n, source in enumerate(list(room.standings)[:20])}
    for copier, source in sources.items():
        room.copy(copier, room.answers(source))
    found = named(room)
    assert found.items() <= sources.items()
    assert len(found) >= 18


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    """Six counts. The second edition replaces the last three."""
    course = SmallCourse(tmp_path_factory.mktemp("course"))
    for name in NAMES[2:]:
        course.add(name, 1)
    course.release()
    for name in NAMES[3:]:
        course.replace(name, "integer(100, 900)", "integer(1000, 9000)")
    return course.release(), course.course


@pytest.fixture
def room(small):
    room = Class(editions_of(small[1], MODULE), 10)
    room.hand_in("ann", room.answers("ann"))
    return room


def only(typed, names):
    return {f"{name}-check": typed[f"{name}-check"] for name in names}


def total(room, student_id, name):
    return room.answers(student_id)[f"{name}-check"][f"{name}_total"]


def test_the_note_shows_the_copied_questions_and_no_others(room):
    room.hand_in(
        "bo", room.answers("bo") | only(room.typed["ann"], NAMES[:3]) | {"lake-check": {"lake_total": 1}}
    )
    (who, text), *others = room.notes().items()
    assert (who, others) == ("bo", [])
    assert text.startswith(f"{OPENING}ann.")
    assert "not proof" in text
    assert "the classmate may have done nothing" in text
    assert [line.partition(": ")[2] for line in text.splitlines()[2:]] == [
        f"{name}_total = {theirs} (own {total(room, 'bo', name)}, classmate's {theirs})."
        for name in NAMES[:3]
        for theirs in [total(room, "ann", name)]
    ]


def test_the_same_fit_counts_for_less_in_a_larger_class(room):
    room.hand_in("bo", only(room.typed["ann"], NAMES[:3]))
    assert named(room) == {"bo": "ann"}
    for n in range(1000):
        room.hand_in(f"idle-{n}", {})
    assert named(room) == {}


def test_one_exercise_is_never_enough(small):
    room = Class(editions_of(small[1], MODULE))
    assert room.notes() == {}
    room.hand_in("ann", room.answers("ann"))
    room.hand_in("bo", only(room.typed["ann"], NAMES[:1]))
    assert room.notes() == {}


def test_false_notes_are_no_commoner_than_promised(small, monkeypatch):
    """With a promise so weak that it can be seen, and students who type only other variants' answers."""
    monkeypatch.setattr(classmates, "_CLASSES", 2)
    flagged = 0
    for seed in range(50):
        room = Class(editions_of(small[1], MODULE))
        for n in range(6):
            room.hand_in(f"{seed}-{n}", room.answers(f"stranger-{seed}-{n}"))
        flagged += bool(room.notes())
    assert 0 < flagged <= 50 / 2


def test_classmates_who_share_an_id_are_all_named_in_whatever_order_they_came(room):
    room.hand_in("abe", room.typed["ann"], typed_id="ann")
    room.hand_in("bo", room.typed["ann"])
    notes = room.notes()
    assert named(room) == {"bo": "abe"}
    assert "They also fit the numbers of ann." in notes["bo"]
    room.markings, room.standings = (dict(reversed(each.items())) for each in (room.markings, room.standings))
    assert room.notes() == notes


def test_the_numbers_of_a_blank_id_are_nobody_s(room):
    room.hand_in("forgot", room.answers(""), typed_id="")
    room.hand_in("typed-it-last", room.answers(""))
    room.hand_in("bo", room.typed["ann"], typed_id="")
    assert named(room) == {"bo": "ann"}


def test_a_team_is_compared_once_and_not_with_its_own_members(room):
    team = room.hand_in("team", room.typed["ann"])
    del room.standings["team"]
    for name in ("bo", "cy"):
        room.standings[name] = Standing(Person(name), MODULE, team, attempt=team.attempt)
    assert named(room) == {"bo": "ann", "cy": "ann"}
    room.standings["ann"].team = team  # a member who also sent a file of her own
    assert named(room) == {}


def test_across_editions_only_shared_exercises_count(room):
    room.hand_in("old", room.answers("old", edition=1), edition=1)
    room.hand_in("bo", room.typed["old"])
    room.hand_in("cy", only(room.answers("old"), NAMES[3:]))  # numbers that "old" never saw
    assert named(room) == {"bo": "old"}
    assert [name for name in NAMES if name in room.notes()["bo"]] == list(NAMES[:3])


def test_decisions_on_the_student_settle_the_note_and_those_on_the_classmate_do_not(room):
    def decide(standing, event, **data):
        standing.decisions.append(Fact(len(standing.decisions) + 1, event, "", "", "", data))

    bo = room.hand_in("bo", room.typed["ann"])
    decide(room.standings["ann"], Event.EXCUSE)
    decide(bo, Event.VOID, question="north-check")
    assert [name for name in NAMES if name in room.notes()["bo"]] == list(NAMES[1:])
    decide(bo, Event.SET_MARK, question="", points=0, out_of=18, file="a")
    assert room.notes() == {}


def test_the_report_folds_the_evidence_away_and_escapes_names(small, room):
    room.standings["ann"].person.id = "<i>ann"
    room.hand_in("bo", room.typed["ann"])
    results = classmates.with_classmate_notes(room.results(), room.markings, room.editions)
    sections = sections_of(small[1], list(results.values()), {})
    shown, _, folded = class_report(sections, results.values(), [], {}, "").partition(
        "The evidence</summary>"
    )
    assert "1 submission to review" in shown
    assert f"{OPENING}&lt;i&gt;ann." in shown
    assert f"north_total = {total(room, 'ann', 'north')}" in folded


def question_of(answer, right):
    key = Key(right=right, why="", next_step="", hints=[], solution="")
    exercise = Exercise("made_up", "", objective="", section="", answers=[answer], avoid=[9])
    return classmates._Question("Question 1", exercise, key, [], lambda make: make())


@pytest.mark.parametrize(
    ("answer", "right", "typed", "fitting"),
    [
        (Count("x", ""), lambda q: 1000 * q.variant, "12,000", [12]),
        (Count("x", ""), lambda q: q.variant, 9, []),  # a variant that nobody gets
        (Number("x", "", unit="per 1,000"), lambda q: -q.variant / 3, -2.3, [7]),
        (Number("x", "", within=1), lambda q: q.variant, 20, [19, 20, 21]),
        (Number("x", ""), lambda q: 1 / (q.variant - 5), -1, [4]),  # the key fails for one variant
        (Number("x", ""), lambda q: q.variant, 1e300, []),
        (Proportion("x", ""), lambda q: q.variant / 300, 33.3, [100]),
        (Proportion("x", ""), lambda q: q.variant / 300, "33.3%", [100]),
        (
            Choice("x", "", lambda q: {"a": "One", "b": f"{q.variant}"}, shuffle=False),
            lambda q: "ab"[q.variant == 3],
            "b",
            [3],
        ),
    ],
)
def test_a_stored_answer_fits_the_variants_for_which_it_is_right(answer, right, typed, fitting):
    question = question_of(answer, right)
    verdict = verdict_on(question.exercise.numbers(0), question.key, {"x": typed})
    fits = question.fits(Item("made_up-check", 1, variant=0, verdict=verdict))
    assert [variant for _, fit in fits.values() for variant in fit.nonzero()[0]] == fitting


@pytest.mark.parametrize("form", ["canvas", "moodle"])
def test_the_instructor_is_told_and_no_student_is(small, form, tmp_path):
    (notebook, course), out = small, tmp_path / "out"
    students = ann, bo = [MadeUpStudent(1, "Ann", "Ash"), MadeUpStudent(2, "Bo", "Birch")]
    room = Class(editions_of(course, MODULE))
    answers = {name: f"{name}_total = {total(room, ann.id, name)}" for name in NAMES}
    sent = datetime(2031, 3, 2, tzinfo=UTC)
    files = [
        HandedIn(s, "work.ipynb", json.dumps(filled(notebook, s.id, **answers)).encode(), sent)
        for s in students
    ]
    write_gradebook(roster := tmp_path / "roster.csv", form, students, title=MODULE, maximum=100)
    # The copy comes first, so the note must come without its being graded again.
    for number, file in enumerate(reversed(files)):
        write_download(download := tmp_path / f"{number}.zip", form, [file], title=MODULE, due=sent)
        summary = grade(download, out, Options(roster=roster, auto_only=True), course=course)
        assert (summary.graded, summary.changes) == (1, [])
    rows = grades(out, MODULE)
    source, copier = sorted(rows.values(), key=lambda row: row["name"])
    assert (source["score"], copier["score"]) == ("7", "0")
    assert f"{OPENING}{source['student_id']} ({source['name']})." in copier["notes"]
    assert OPENING not in source["notes"]
    assert (out / "report.html").read_text(encoding="utf-8").count(OPENING) == 1
    refresh(out)
    assert grades(out, MODULE) == rows

    def tells(data):
        return b"classmate" in data

    files = [path for path in out.rglob("*") if path.is_file() and path.parent.name != ".cache"]
    assert {path.name for path in files if tells(path.read_bytes())} == {"grades.csv", "report.html"}
    with zipfile.ZipFile(summary.upload.feedback[0]) as archive:
        assert [tells(archive.read(name)) for name in archive.namelist()] == [False, False]
    appeal = Desk(tmp_path).run("show", bo.id, "--results", out)
    assert "north_total" in appeal
    assert "classmate" not in appeal
    assert source["name"] not in appeal
