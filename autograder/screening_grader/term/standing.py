"""Where each student stands in each module: the attempt that counts, and how late it is."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from ..intake import Attempt, Download
from ..intake.matching import wrong_sheet
from ..notes import Audience, Note
from ..record.history import Event, Fact, History
from . import attempts as choosing
from .extensions import Extensions
from .lateness import Extension, Lateness
from .people import People, Person
from .rules import KeptSheet, ModuleRules, Rules

_ON_A_STUDENT = (Event.EXTEND, Event.ACCEPT, Event.WITHDRAW, Event.SET_MARK, Event.EXCUSE)
# All that `Rules` and `People` read.
_ON_THE_CLASS = (Event.DOWNLOAD, Event.OPTIONS, Event.DEADLINE, Event.TOTAL, Event.IDS)
_ON_A_MODULE = (Event.DEADLINE, Event.VOID, Event.FULL_POINTS)


@dataclass(eq=False)
class Standing:
    """One student in one module: their attempts, the one that counts, the decisions and the lateness."""

    person: Person
    module: str
    team: "Standing | None" = None
    attempts: list[Attempt] = field(default_factory=list)
    attempt: Attempt | None = None  # the one that counts
    decisions: list[Fact] = field(default_factory=list)  # on this student, then on the whole module
    time: datetime | None = None  # when it was handed in, if that is known
    extensions: list[Extension] = field(default_factory=list)
    lateness: Lateness = Lateness()
    notes: list[Note] = field(default_factory=list)

    @property
    def work(self) -> "Standing":
        """The standing under which the attempt is graded: the team's for team work, else this one."""
        return self.team if self.team and self.attempt and self.attempt is self.team.attempt else self

    def last(self, event: Event) -> Fact | None:
        """The latest decision of this kind, if any."""
        return next((fact for fact in reversed(self.decisions) if fact.event is event), None)

    @property
    def origin(self) -> str:
        """The name under which the LMS takes feedback back: that of its latest file for this module."""
        from_lms = [attempt for attempt in self.attempts if attempt.origin and not attempt.stray]
        return choosing.latest(from_lms).origin if from_lms else ""


class Term:
    """Everything that follows from a history, except the marks. `course_modules` are those with points.

    `earlier` saves time: it is a term of the same history, from which the people may be taken over.
    """

    def __init__(
        self, history: History, course_modules: Sequence[str], earlier: "Term | None" = None
    ) -> None:
        self.history = history
        self.course_modules = course_modules
        self._class_facts = list(history.live(*_ON_THE_CLASS))
        self.downloads = {fact.number: Download.from_json(fact.data) for fact in history.live(Event.DOWNLOAD)}
        if earlier and earlier._class_facts == self._class_facts:
            self.rules: Rules = earlier.rules
            self.people: People = earlier.people
        else:
            self.rules = Rules(history)
            self.people = People(history, list(self.downloads.values()), self.rules)
        self._extensions = Extensions(history, self.rules, self.people, course_modules)
        # The modules assigned to the class. Work on others may also be in a download, or have been accepted.
        self.set_modules = sorted({module for d in self.downloads.values() for module in d.modules})
        self.problems: dict[str, list[str]] = defaultdict(list, self._extensions.problems)
        others = {attempt.module for download in self.downloads.values() for attempt in download.attempts}
        others |= {fact["module"] for fact in history.live(Event.ACCEPT, Event.SET_MARK)}
        self.standings = {module: self._module(module) for module in sorted({*self.set_modules, *others})}

    def work(self, module: str) -> list[Standing]:
        """One standing for each attempt to grade. A team appears once, in place of its members."""
        return list(
            dict.fromkeys(standing.work for standing in self.standings.get(module, ()) if standing.attempt)
        )

    def _module(self, module: str) -> list[Standing]:
        rules, people = self.rules.of(module), self.people
        found: dict[Person, Standing] = {}

        def of(person: Person) -> Standing:
            return found.get(person) or found.setdefault(person, Standing(person, module))

        own = [download for download in self.downloads.values() if module in download.modules]
        sent = [a for download in self.downloads.values() for a in download.attempts if a.module == module]
        for key in sorted({*(s.key for d in own for s in d.senders), *(attempt.sender for attempt in sent)}):
            sender = of(people.sender(module, key))
            for member in people.members(module, key) if sender.person.team else ():
                of(member).team = sender
        for attempt in sent:
            of(people.sender(module, attempt.sender)).attempts.append(attempt)
        if own and (sheet := rules.roster):
            for row in sheet.roster.entries:
                of(people.listed(sheet, row))
        for fact in self.history.live(*_ON_A_STUDENT):
            for person in map(people.by_id.get, fact["students"] if fact["module"] == module else ()):
                if person and (person in found or fact.event is not Event.EXTEND):
                    of(person).decisions.append(fact)

        on_all = [fact for fact in self.history.live(*_ON_A_MODULE) if fact["module"] == module]
        sheets = self._own_sheets(module, own)
        for standing in sorted(found.values(), key=lambda standing: not standing.person.team):  # teams first
            standing.decisions += on_all
            _choose(standing)
            standing.extensions = self._extensions.of(standing.person, module)
            _judge_lateness(standing, rules, sheets)
        students = sorted((s for s in found.values() if not s.person.team), key=lambda s: s.person.id)
        self._explain_missing([standing for standing in students if not standing.attempt], own, rules)
        self.problems[module] += filter(None, [rules.problem])
        self.problems[module] += [*self._unmatched(module, own, rules), *_untimed(students, rules)]
        return students

    def _own_sheets(self, module: str, downloads: Sequence[Download]) -> list[KeptSheet]:
        """The module's rosters, without any worksheet of another assignment."""
        senders = [sender for download in downloads for sender in download.senders]
        return [s for s in self.rules.in_force(module, "roster") if not wrong_sheet(senders, s.roster)]

    def _unmatched(self, module: str, downloads: Sequence[Download], rules: ModuleRules) -> Iterator[str]:
        if not (sheet := rules.roster):
            return
        senders = list({s.key: s for download in downloads for s in download.senders}.values())
        yield from filter(None, [wrong_sheet(senders, sheet.roster), *sheet.roster.problems])
        for sender in senders:
            found = self.people.matches.get((sheet, sender.key))
            # Another roster may have settled who this is.
            settled = all(sheet in person.rows for person in self.people.members(module, sender.key))
            if found and found.problem and (found.rows or not settled):
                yield found.problem

    def _explain_missing(
        self, missing: Sequence[Standing], downloads: Sequence[Download], rules: ModuleRules
    ) -> None:
        if not missing:
            return
        module, why = missing[0].module, {}
        for download in downloads:
            instead: dict[str, set[str]] = defaultdict(set)
            for attempt in download.attempts:
                instead[attempt.sender] |= {attempt.module} if attempt.answered > 0 else set()
            for sender in download.senders:
                person = self.people.sender(module, sender.key)
                if instead[sender.key] - {module}:
                    why[person] = f"Sent only {', '.join(sorted(instead[sender.key]))}."
                elif not instead[sender.key]:
                    why.setdefault(person, "The download has an entry for this student, but no notebook.")
                if (sheet := rules.roster) and sheet not in person.rows:
                    found = self.people.matches.get((sheet, sender.key))
                    for row in found.candidates if found else ():
                        why[self.people.listed(sheet, row)] = f"May be the one who sent the work of {sender}."
        for standing in missing:
            if standing.person in why and not standing.last(Event.WITHDRAW):
                standing.notes.append(Note("missing", why[standing.person]))


def _choose(standing: Standing) -> None:
    """Set the attempt that counts: the accepted file, or else the latest readable one not withdrawn."""
    attempts = standing.attempts = choosing.distinct(standing.attempts)
    if standing.team and standing.team.attempt:
        attempts.append(standing.team.attempt)
    accepted, out = None, set()
    for fact in standing.decisions:
        if fact.event is Event.WITHDRAW:
            out.add(fact["file"])
        elif fact.event is Event.ACCEPT:
            accepted = Attempt.from_json(fact["attempt"])
            out.discard(accepted.content)
            # A file that also came through the LMS has the time that the LMS gave it.
            same = [a for a in attempts if a.content == accepted.content and not a.problem]
            if same and not accepted.time:
                accepted = choosing.latest(same)
            else:
                attempts.append(accepted)
    left = [attempt for attempt in attempts if attempt.content not in out]
    if not left:
        standing.notes += [Note("withdrawn", "The submission was withdrawn.")] if attempts else []
        return
    is_accepted = any(attempt is accepted for attempt in left)
    chosen = standing.attempt = accepted if accepted and is_accepted else choosing.counting(left)
    if chosen.problem:
        standing.notes.append(Note("unreadable", chosen.problem))
    if standing.team and standing.work is standing.team:
        standing.notes += [
            Note("team", f"This is the work of {standing.team.person.team}."),
            *standing.team.notes,
        ]
    elif is_accepted:
        standing.notes.append(Note("accepted", f"The instructor accepted {choosing.called(chosen)}."))
    else:
        standing.notes += [Note("other-file", doubt, Audience.BOTH) for doubt in chosen.doubts]
        if chosen.stray:
            standing.notes.append(Note("stray", "This was handed in for another module.", Audience.BOTH))
    standing.notes += choosing.doubts(chosen, left, is_accepted)


def _judge_lateness(standing: Standing, rules: ModuleRules, sheets: Sequence[KeptSheet]) -> None:
    """Set the standing's time and lateness, and note any doubt about them.

    `sheets` may give what the download does not: Moodle's worksheet has the times and the extensions.
    """
    timings = [sheet.roster.timing(row) for sheet in sheets if (row := standing.person.rows.get(sheet))]
    if (told := next((timing for timing in timings if timing.tells_extension), None)) and told.extension:
        standing.extensions.append(told.extension)
    if not (attempt := standing.attempt) or standing.person.team:
        return
    deadline, warnings = rules.deadline, []

    def judged(time: datetime | None, flag: bool | None = None) -> Lateness:
        return deadline.judge(time, flag, standing.extensions)

    standing.time, times = attempt.time, sorted({timing.submitted for timing in timings if timing.submitted})
    if times and not attempt.time:
        # A worksheet shows only the time of the latest file, so the nth file has the nth time.
        files = [one for one in standing.work.attempts if one.origin and not one.stray]
        place = files.index(attempt) if attempt in files else len(times) - 1
        standing.time = times[min(place, len(times) - 1)]
        if place >= len(times) and deadline.due:
            warnings.append("The worksheet is older than this file, so it may be late. Give a new worksheet.")
        elif attempt in files and len(times) > len(files):
            warnings.append(
                f"The worksheet shows a later submission, of {times[-1]:%Y-%m-%d %H:%M}. Download it. "
                "If it is an earlier file sent again, choose that file with `screening accept`."
            )
    lateness = judged(standing.time, attempt.late)
    # If the same work was sent twice, the less late copy sets the time, unless the instructor gave one.
    for copy in standing.work.attempts if attempt.sender else ():
        is_same = (copy.content, copy.beside, copy.stray) == (attempt.content, attempt.beside, False)
        other = judged(copy.time, copy.late)
        if is_same and (copy.time or copy.late is not None) and other.costs < lateness.costs:
            standing.time, lateness = copy.time, other
    standing.lateness = lateness
    if lateness.costs and not standing.time and rules.moved:
        warnings.append(
            "The late flag is for the LMS's own deadline, not the one that you moved. "
            "Move it there too and download again, or give this student an extension."
        )
    if timings and timings[0].doubt and deadline.due and (lateness.costs or not standing.time):
        warnings.append(timings[0].doubt)
    untimed = not standing.time and attempt.late is None
    if untimed and any(judged(other.time, other.late).costs for other in standing.attempts):
        warnings.append(
            "The file that counts has no time and so no late penalty, but another attempt was late. "
            "`screening accept --time` gives it a time."
        )
    standing.notes += [Note("late", lateness.note)] if lateness.note else []
    standing.notes += [Note("lateness-unsure", text, Audience.INSTRUCTOR) for text in warnings]


def _untimed(students: Sequence[Standing], rules: ModuleRules) -> Iterator[str]:
    unflagged = [s for s in students if s.attempt and s.attempt.late is None]
    if not rules.deadline.due:
        if unflagged and rules.deadline.rule.amount:
            yield "The late rule was not applied: it needs a due date or the LMS's late flag."
    elif count := sum(not standing.time for standing in unflagged):
        yield f"There is no time and no late flag for {count:,} of the students, who have no late penalty."
