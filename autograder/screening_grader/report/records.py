"""files.csv, changes.csv and total.csv."""

from collections.abc import Iterator, Sequence

from ..record.history import Event, History
from ..term.attempts import called
from ..term.standing import Term
from ..term.total import Total
from .grades import Value, csv_text

_FILES = ("path", "fate", "student_id", "module", "reason", "download", "received", "handed_in", "kept_as")
_CHANGES = ("student_id", "name", "module", "before", "after", "why")


def files_csv(term: Term) -> str:
    """Every file of every download, and every file that the instructor accepted."""
    return csv_text(_FILES, _files(term))


def _files(term: Term) -> Iterator[list[Value]]:
    standings = [s for module in term.standings for s in (*term.standings[module], *term.work(module))]
    counts = {(standing.person, standing.module): standing.attempt for standing in standings}
    for number, download in term.downloads.items():
        received = term.history.facts[number - 1].at
        for file in download.files:
            fate, reason = str(file.fate), file.reason
            person = (
                term.people.sender(file.module or download.modules[0], file.sender) if file.sender else None
            )
            if person and fate in ("graded", "superseded"):
                attempt = counts.get((person, file.module))
                if not attempt or attempt.content != (file.kept.partition(".")[0] or file.path):
                    fate = "superseded"
                    reason = reason or (f"{called(attempt)} counts" if attempt else "withdrawn")
                elif attempt.path == file.path:
                    fate, reason = "graded", ""
            kept = f"handed-in/{file.kept}" if file.kept else ""
            origin = [download.name, received, file.time, kept]
            yield [file.path, fate, person.id if person else "", file.module, reason, *origin]
    for fact in term.history.live(Event.ACCEPT):
        stored, person = fact["attempt"], term.people.by_id.get(fact["students"][0])
        attempt = counts.get((person, fact["module"])) if person else None
        fate = "graded" if attempt and stored["kept"].startswith(attempt.content) else "superseded"
        origin = [f"decision {fact.number}", fact.at, stored["time"], f"handed-in/{stored['kept']}"]
        yield [stored["path"], fate, fact["students"][0], fact["module"], fact.reason, *origin]


def changes_csv(history: History) -> str:
    """Every change to a mark that had been written, oldest first."""
    rows = (
        [f.at, *(c[name] for name in _CHANGES)] for f in history.live(Event.CHANGES) for c in f["changes"]
    )
    return csv_text(("when", *_CHANGES), rows)


def total_csv(totals: Sequence[Total], modules: Sequence[str]) -> str:
    """Each student's course total and share of each module, as percentages."""
    header = ("student_id", "name", "total", "final", *modules, "dropped", "excused", "missing", "waiting")
    rows = (
        [
            *(t.student_id, t.name, t.percent, "no" if t.waiting else "yes"),
            *(100 * t.shares[module] if module in t.shares else None for module in modules),
            *map(" ".join, (t.dropped, t.excused, t.missing, t.waiting)),
        ]
        for t in totals
    )
    return csv_text(header, rows)
