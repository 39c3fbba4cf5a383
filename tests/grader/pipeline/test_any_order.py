"""The same downloads and decisions give the same marks: in any order, run any number of times, and killed.

The marks are compared after every step with a model that is written out by hand.
"""

import os
import random
import sys
import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, precondition, rule, run_state_machine_as_test

from screening_grader.record.gradebook import Gradebook
from tests.grader.pipeline.small_course import (
    CLASS_LIST,
    CUT,
    DUE,
    ONE,
    TWO,
    Instructor,
    blackboard,
    number_of,
    work,
)

NAMES = {"ann": "Ann", "bo": "Bo", "cy": "Cy"}
EXPORT = "Student,ID,SIS User ID,SIS Login ID,Section,Hills (8)\n    Points Possible,,,,,10.00\n" + "".join(
    f"{name} Made-Up,{101 + n},{student},{student}1,A,\n" for n, (student, name) in enumerate(NAMES.items())
)
# In the order in which they were saved.
DOWNLOADS = {
    "first.zip": (
        ONE,
        {blackboard("ann", 1): work(5), blackboard("bo", 4): work(10), blackboard("cy", 2): CUT},
    ),
    "second.zip": (ONE, {blackboard("ann", 6): work(8), blackboard("bo", 6): CUT, blackboard("cy", 2): CUT}),
    "email": (ONE, {"cy/good.ipynb": work(7), "bo/good.ipynb": work(3)}),
    "early": (TWO, {"bo/a.ipynb": work(2, TWO), "cy/a.ipynb": work(3, TWO)}),
    "canvas.zip": (TWO, {"ann_101_9001_a.ipynb": work(10, TWO), "bo_LATE_102_9002_a.ipynb": work(7, TWO)}),
    "canvas2.zip": (
        TWO,
        {"ann_LATE_101_9003_a.ipynb": work(2, TWO), "bo_LATE_102_9002_a.ipynb": work(7, TWO)},
    ),
}
# Each student's readable attempts, best claim first: (download, score, day of March or Canvas's late flag).
ATTEMPTS = {
    ("ann", ONE): [("second.zip", 8, 6), ("first.zip", 5, 1)],
    ("bo", ONE): [("email", 3, None), ("first.zip", 10, 4)],
    ("cy", ONE): [("email", 7, None)],
    ("ann", TWO): [("canvas2.zip", 2, "late"), ("canvas.zip", 10, None)],
    ("bo", TWO): [("canvas2.zip", 7, "late"), ("canvas.zip", 7, "late"), ("early", 2, None)],
    ("cy", TWO): [("early", 3, None)],
}
# No two of these are on the same thing, so their order must not matter either.
DECISIONS = [
    ("extend", "ann", ONE, "1 day"),
    ("extend", "bo", TWO, "1 day"),
    ("deadline", ONE, "2031-03-04 17:00 UTC", None),
    ("set_mark", "cy", ONE, "5"),
    ("excuse", "cy", TWO),
    ("void", ONE, "1"),
    ("full_points", TWO, "2"),
    ("accept", "ann", TWO, "accepted.ipynb"),
]
EXTEND_ANN, EXTEND_BO, DEADLINE, SET_MARK, EXCUSE, VOID, FULL_POINTS, ACCEPT = DECISIONS


def expected(downloads, decisions):
    """(score, maximum) by (student, module), for those who have a mark."""
    marks = {}
    for (student, module), attempts in ATTEMPTS.items():
        maximum = 8 if module == ONE and VOID in decisions else 10
        found = [(score, when) for download, score, when in attempts if download in downloads]
        if ACCEPT in decisions and (student, module) == ("ann", TWO):
            found = [(5, None)]
        if SET_MARK in decisions and (student, module) == ("cy", ONE):
            # Half of the maximum, unless it was given as 5 of the 8 that were left.
            marks[student, module] = (5 * maximum / decisions[SET_MARK], maximum)
        elif found and not (EXCUSE in decisions and (student, module) == ("cy", TWO)):
            score, when = found[0]
            score -= 2 * (maximum == 8 and score in (2, 7, 10))
            score += 3 * (module == TWO and FULL_POINTS in decisions and score in (2, 5, 7))
            if when == "late":
                days = not (student == "bo" and EXTEND_BO in decisions)
            else:
                due = 3 + (DEADLINE in decisions) + (student == "ann" and EXTEND_ANN in decisions)
                days = max((when or 0) - due, 0)
            marks[student, module] = (round(max(score - days * maximum / 10, 0), 2), maximum)
    return marks


def killed(run, after):
    """Run in a process that ends at once, as at `kill -9`, before the nth thing that it would write."""
    if pid := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    left = [after]

    def count(*_):
        left[0] -= 1
        if left[0] <= 0:
            os._exit(9)

    opened = Gradebook.__init__

    def watched(self, path):
        opened(self, path)
        self.db.set_trace_callback(lambda sql: sql.startswith(("BEGIN", "COMMIT")) and count())

    Gradebook.__init__ = watched
    sys.addaudithook(lambda event, _: event in ("os.rename", "os.remove", "os.rmdir") and count())
    try:
        run()
        os._exit(0)
    finally:
        os._exit(1)


class Term(RuleBasedStateMachine):
    course = None
    kills = 0

    def __init__(self):
        super().__init__()
        self.scratch = tempfile.TemporaryDirectory()
        self.me = me = Instructor(Path(self.scratch.name), self.course)
        self.rosters = {ONE: me.save("class.csv", CLASS_LIST), TWO: me.save("export.csv", EXPORT)}
        for name, (_, files) in DOWNLOADS.items():
            me.save(name, files)
        me.save("accepted.ipynb", work(5, TWO))
        self.downloads, self.decisions, self.numbers, self.kept = [], {}, {}, {}

    def command(self, step):
        if step in DOWNLOADS:
            return self.me.grade(self.me.root / step, roster=self.rosters[DOWNLOADS[step][0]], **DUE)
        return self.me.decide(
            *(self.me.root / word if str(word).endswith(".ipynb") else word for word in step)
        )

    def marks(self):
        # Whoever came first through Canvas has Canvas's number for an id.
        ids = {str(101 + n): student for n, student in enumerate(NAMES)}
        return {
            (ids.get(row["student_id"], row["student_id"]), row["module"]): (
                float(row["score"]),
                float(row["max_score"]),
            )
            for row in self.me.rows()
            if row["score"]
        }

    def check(self, before, changes):
        marks = self.marks()
        assert marks == expected(self.downloads, self.decisions)
        moved = [key for key, mark in before.items() if marks.get(key) != mark]
        told = [change for change in changes if change["before"] != "no mark"]
        assert len({(change["student_id"], change["module"]) for change in told}) == len(moved)
        files = {
            path: path.read_bytes()
            for name in ("history", "handed-in")
            for path in (self.me.out / name).glob("[!.]*")
        }
        assert self.kept.items() <= files.items()
        self.kept = files

    def step(self, run, kill, done):
        before = expected(self.downloads, self.decisions)
        told = len(self.me.rows("changes.csv")) if self.downloads else 0
        if kill:
            code = killed(run, kill)
            assert code in (0, 9)
            Term.kills += code == 9
        done(run())
        self.check(before, self.me.rows("changes.csv")[told:])

    @rule(name=st.sampled_from(list(DOWNLOADS)), kill=st.just(0) | st.integers(1, 70))
    def grade(self, name, kill):
        self.step(lambda: self.command(name), kill, lambda _: self.downloads.append(name))

    @precondition(lambda self: {DOWNLOADS[name][0] for name in self.downloads} == {ONE, TWO})
    @rule(decision=st.sampled_from(DECISIONS), kill=st.just(0) | st.integers(1, 30))
    def decide(self, decision, kill):
        def done(summary):
            self.numbers.setdefault(decision, set()).add(number_of(summary))
            self.decisions[decision] = 8 if VOID in self.decisions else 10

        self.step(lambda: self.command(decision), kill, done)

    @precondition(lambda self: self.decisions)
    @rule(data=st.data())
    def undo(self, data):
        decision = data.draw(st.sampled_from(list(self.decisions)))
        for number in self.numbers.pop(decision):
            self.me.decide("undo", number)
        del self.decisions[decision]
        assert self.marks() == expected(self.downloads, self.decisions)

    @precondition(lambda self: self.downloads)
    @rule(chance=st.randoms(use_true_random=False))
    def start_again_in_another_order(self, chance: random.Random):
        marks, out = self.marks(), self.me.out
        downloads, decisions = sorted(set(self.downloads)), [d for d in self.decisions if d != SET_MARK]
        chance.shuffle(downloads)
        chance.shuffle(decisions)
        self.me.out = Path(tempfile.mkdtemp(dir=self.me.root))
        for step in (*downloads, *decisions):
            self.command(step)
        assert self.marks() == expected(downloads, dict.fromkeys(decisions))
        assert SET_MARK in self.decisions or self.marks() == marks
        self.me.out = out

    def teardown(self):
        self.scratch.cleanup()


@pytest.mark.skipif(not hasattr(os, "fork"), reason="a killed run is a fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_marks_follow_from_the_downloads_and_decisions_alone(me, small_course, in_full):
    Term.course = small_course
    quick = settings(
        max_examples=int(os.environ.get("SCREENING_EXAMPLES", 8 if in_full else 3)),
        stateful_step_count=20,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(seed(2031)(Term), settings=quick)
    assert Term.kills > 5
