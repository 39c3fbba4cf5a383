"""What needs the instructor, most pressing first."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from ..notes import CLASSMATE_FIT, Audience
from ..results import Outcome, Result
from ..wording import called, counted

_NAMED = 3


@dataclass(frozen=True)
class Need:
    """One kind of trouble, what to do about it, and each (submission, what happened to it)."""

    heading: str
    advice: str
    cases: list[tuple[Result, str]] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)  # in place of cases, where names would not help
    has_evidence: bool = False  # in each case's lines after the first, which the report folds away
    at_the_desk: bool = False  # `screening mark` deals with it

    @property
    def who(self) -> str:
        """The first few students, in one line."""
        names = list(dict.fromkeys(called(result.student_id, result.name) for result, _ in self.cases))
        more = f" and {counted(len(names) - _NAMED, 'more student')}" if len(names) > _NAMED else ""
        return ", ".join(name[:60] for name in names[:_NAMED]) + more


def needs(results: Sequence[Result]) -> list[Need]:
    def with_outcome(outcome: Outcome) -> list[tuple[Result, str]]:
        """With the notes that say what happened. Those to review have their own place."""
        return [
            (result, " ".join(note.text for note in result.notes if note.audience is Audience.STUDENT))
            for result in results
            if result.outcome is outcome
        ]

    unreadable, missing, interrupted = map(
        with_outcome, (Outcome.UNREADABLE, Outcome.MISSING, Outcome.INTERRUPTED)
    )
    interrupted = [case for case in interrupted if not _stops_are_accepted(case[0])]
    to_review = [
        (result, " ".join(texts))
        for result in results
        if (texts := [note.text for note in result.notes if note.for_review and note.code != CLASSMATE_FIT])
    ]
    fitting = [(r, n.text) for r in results for n in r.notes if n.for_review and n.code == CLASSMATE_FIT]
    unmarked = Counter(result.module for result in results for _ in result.unmarked)
    found = [
        Need(
            f"{counted(unmarked.total(), 'written answer')} to mark",
            "A score is not final until its written answers are marked.",
            lines=[f"{count:,} in {module}" for module, count in sorted(unmarked.items())],
            at_the_desk=True,
        ),
        Need(
            f"{counted(len(to_review), 'submission')} to review",
            "See whether each mark is fair. A note, such as one on a shared id, is not proof of anything. "
            "Students do not see a note that names another student.",
            to_review,
            at_the_desk=True,
        ),
        Need(
            f"{counted(len(fitting), 'submission')} to review for answers that fit a classmate's numbers",
            "Read both notebooks, and ask the student how they worked, before you decide anything. "
            "Students do not see these notes.",
            fitting,
            has_evidence=True,
            at_the_desk=True,
        ),
        Need(
            counted(len(unreadable), "unreadable submission"),
            "No score is given, not even zero. Pass this note on to the student, and grade their new file.",
            unreadable,
        ),
        Need(
            counted(len(missing), "missing submission"),
            "No score is given, not even zero. Look in files.csv for work that was skipped.",
            missing,
        ),
        Need(
            f"{counted(len(interrupted), 'notebook')} whose code was stopped",
            "Some code had to be stopped. The rest was marked: see whether that is fair.",
            interrupted,
            at_the_desk=True,
        ),
    ]
    return [need for need in found if need.cases or need.lines]


def _stops_are_accepted(result: Result) -> bool:
    return {note.accepted for note in result.notes if note.code == "interrupted"} == {True}
