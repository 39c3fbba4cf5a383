"""Who may still hand work in. Their work is not missing yet, and the right answers must not reach them."""

from dataclasses import dataclass, field
from datetime import datetime

from ..term.extensions import Extensions
from ..term.lateness import Extension
from ..term.standing import Term
from ..wording import counted


@dataclass(frozen=True)
class StillOpen:
    """A module's deadline, if it is yet to come, and by student id the extensions that have not ended."""

    due: datetime | None = None
    extensions: dict[str, datetime] = field(default_factory=dict)
    solutions: bool = False  # the feedback has the right answers

    def is_open_to(self, student_id: str) -> bool:
        return bool(self.due) or student_id in self.extensions

    @property
    def warning(self) -> str:
        """Empty unless the feedback has the right answers too soon."""
        if not self.solutions or not (self.due or self.extensions):
            return ""
        last = max(filter(None, [self.due, *self.extensions.values()]))
        who = "students" if self.due else f"{counted(len(self.extensions), 'student')} with an extension"
        return (
            f"The feedback shows the right answers, but {who} can still hand in, "
            f"until {last:%Y-%m-%d %H:%M %Z}."
        )


def still_open(term: Term, now: datetime) -> dict[str, StillOpen]:
    """By module. A student with an extension may be in none of its downloads yet, and so have no standing."""
    granted, found = Extensions(term.history, term.rules, term.people, term.course_modules), {}
    for module, standings in term.standings.items():
        rules = term.rules.of(module)
        due = rules.deadline.due
        own = {person.id: granted.of(person, module) for person in term.people.by_id.values()}
        own |= {standing.person.id: standing.extensions for standing in standings}
        ends = {
            student_id: max(later)
            for student_id, extensions in own.items()
            if (later := [end for one in extensions if (end := _end(one, due)) and end > now])
        }
        found[module] = StillOpen(due if due and due > now else None, ends, rules.solutions)
    return found


def _end(extension: Extension, due: datetime | None) -> datetime | None:
    """A length of time has no end without a deadline. A time with no zone is in the deadline's, or ours."""
    if not isinstance(extension, datetime):
        return due + extension if due else None
    if extension.tzinfo:
        return extension
    return extension.replace(tzinfo=due.tzinfo) if due else extension.astimezone()
