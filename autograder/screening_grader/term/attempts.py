"""Which of a student's attempts counts. The answer depends on the attempts alone, not on their order."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import UTC, datetime

from ..intake import Attempt
from ..notes import Audience, Note


def distinct(sightings: Sequence[Attempt]) -> list[Attempt]:
    """One attempt for each time that a file was handed in, however many downloads hold it. Oldest first."""
    dated = {seen.content for seen in sightings if seen.time or seen.order}
    attempts: dict[tuple, Attempt] = {}
    for seen in sorted(sightings, key=lambda seen: (seen.saved, seen.path, seen.sender)):
        if seen.time or seen.order or seen.content not in dated:
            key = (seen.content, bool(seen.problem), seen.time, seen.order)
            if first := attempts.get(key):
                # Keep the date of the first copy, and the LMS's details from the newest download.
                best = max((seen, first), key=lambda one: (not one.stray, bool(one.origin)))
                seen = replace(best, saved=first.saved, beside=first.beside | seen.beside)
            attempts[key] = seen
    return list(attempts.values())


def latest(attempts: Sequence[Attempt]) -> Attempt:
    """The latest attempt: by the LMS's times or upload order where comparable, else by the files' dates."""
    timed = [attempt for attempt in attempts if attempt.time]
    ordered = [attempt for attempt in attempts if attempt.order and not attempt.time]
    finalists = [attempt for attempt in attempts if not attempt.time and not attempt.order]
    finalists += [max(timed, key=lambda a: (_instant(a.time), _by_date(a)))] if timed else []
    finalists += [max(ordered, key=lambda a: (a.order, _by_date(a)))] if ordered else []
    return max(finalists, key=_by_date)


def counting(attempts: Sequence[Attempt]) -> Attempt:
    """The latest readable attempt. One handed in for this module is preferred to one sent for another."""
    readable = [attempt for attempt in attempts if not attempt.problem] or attempts
    return latest([attempt for attempt in readable if not attempt.stray] or readable)


def doubts(chosen: Attempt, attempts: Sequence[Attempt], accepted: bool) -> Iterator[Note]:
    """A note for each other attempt that the student may have wanted graded in place of `chosen`."""
    for other in attempts:
        if other.content == chosen.content or chosen.problem:
            continue
        is_later, text = latest([chosen, other]) is other, ""
        if is_later and other.problem:
            text = (
                f"The earlier {called(chosen)} was graded, as a later attempt is unreadable: {other.problem}"
            )
        elif is_later:
            why = "the instructor accepted it" if accepted else "it came with this module's own download"
            text = f"{called(chosen)} was graded, as {why}. {called(other)} is later"
        elif other.answered > chosen.answered >= 0 and not accepted:
            text = f"The latest attempt counts, but {called(other)} has more answers"
        if text:
            yield Note("other-attempt", f"{text.rstrip('.')}.", Audience.BOTH)


def called(attempt: Attempt) -> str:
    """The file's name, with its time if the LMS gave one."""
    name = attempt.path.rpartition("/")[2]
    return f"{name} of {attempt.time:%Y-%m-%d %H:%M}" if attempt.time else name


def _by_date(attempt: Attempt) -> tuple[float, float, str]:
    return attempt.saved, attempt.answered, attempt.kept


def _instant(time: datetime | None) -> datetime:
    assert time
    return time if time.tzinfo else time.replace(tzinfo=UTC)
