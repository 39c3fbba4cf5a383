"""Choose the file that counts for each student and module, and say what became of every other."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from screening_grader.intake.files import File
from screening_grader.intake.folders import DOCUMENTS
from screening_grader.intake.lms_names import Label
from screening_grader.names import modules_named, modules_numbered

Sent = Mapping[File, Label]  # one student's files


@dataclass
class Selection:
    """The file that counts for one student and module, and the reason why each other file does not."""

    file: File
    superseded: dict[File, str] = field(default_factory=dict)
    doubts: list[str] = field(default_factory=list)  # the instructor should look
    earlier: list[File] = field(default_factory=list)  # one for each attempt that the LMS dates earlier


def modules_set(students: Sequence[Sent], modules: Sequence[str], from_lms: bool) -> list[str]:
    """The modules that were assigned to the class. One student's wrong notebook does not add a module."""
    counts: Counter[str | None] = Counter()
    alone: Counter[str | None] = Counter()
    for sent in students:
        work = [f for f in sent if f.readable and not _is_leftover(f, sent, from_lms)]
        own = {f.found.module for f in work} | {_guess(f, sent, modules) for f in sent if _is_broken(f)}
        counts.update(own)
        alone.update(own if len(own - {None}) == 1 else ())
    if not any(counts[module] for module in modules):
        counts = Counter(
            _guess(f, sent, modules, by_number=True) for sent in students for f in _unreadable(sent)
        )
    most = max((counts[module] for module in modules), default=0)
    if not most:
        return list(modules) if len(modules) == 1 else []
    strays = {module for module in modules if most > 1 and counts[module] == alone[module] == 1}
    return [m for m in modules if counts[m] * (4 if from_lms else 10) >= most and m not in strays]


def choose(
    sent: Sent, modules: Sequence[str], expected: Sequence[str], from_lms: bool
) -> dict[str, Selection]:
    """The file that counts for each module that one student sent work for. `expected` were assigned."""
    readable: dict[str, list[File]] = {}
    for file in sent:
        if not file.readable or not (module := file.found.module):
            continue
        if module not in modules:
            file.skipped = f"it is {module}, which is not being graded"
        elif module not in expected and _is_leftover(file, sent, from_lms):
            file.skipped = f"an untouched copy of {module}, which the class was not set"
        else:
            readable.setdefault(module, []).append(file)

    unreadable: dict[str, list[File]] = {}
    lacking = [module for module in expected if module not in readable]
    for file in _unreadable(sent):
        came_along = sent[file].time in {sent[other].time for other in sent if other.readable}
        if readable and came_along and not _is_broken(file) and file.suffix not in DOCUMENTS:
            continue
        guess = _guess(file, sent, modules)
        if guess is None and _guess(file, sent, expected, by_number=True) in lacking:
            guess = _guess(file, sent, expected, by_number=True)
        if guess and (guess in expected or guess in readable or _is_broken(file)):
            owners = [guess]
        elif not readable or (lacking and _is_broken(file)):
            owners = lacking
        else:
            owners = list(readable)
        for module in owners:
            unreadable.setdefault(module, []).append(file)

    return {
        module: _best(readable.get(module, []), unreadable.get(module, []), sent)
        for module in modules
        if module in readable or module in unreadable
    }


def _best(readable: list[File], unreadable: list[File], sent: Sent) -> Selection:
    def when(file: File) -> float:
        time = sent[file].time
        if time is None:
            return float("-inf")
        return time.timestamp() if time.tzinfo else (time - datetime.min).total_seconds()

    def name(file: File) -> str:
        time = sent[file].time
        return f"{sent[file].file_name}{f' of {time:%Y-%m-%d %H:%M}' if time else ''}"

    failed = max(unreadable, key=lambda f: (when(f), _is_broken(f), f.suffix in DOCUMENTS), default=None)
    # For each time, the best file; the latest comes first.
    by_time: dict[float, File] = {}
    for file in sorted(
        readable,
        key=lambda f: (when(f), f.found.answered, sent[f].order, f.suffix == ".ipynb", -len(f.parts)),
        reverse=True,
    ):
        by_time.setdefault(when(file), file)
    best = next(iter(by_time.values()), None)
    # A student who sent a damaged notebook and the blank original is unreadable, and does not get a 0.
    if failed and (
        not best or (not best.found.answered and _is_broken(failed) and when(failed) >= when(best))
    ):
        return Selection(failed, dict.fromkeys(readable, f"{name(failed)} stands in its place"))
    assert best is not None
    choice = Selection(
        best, earlier=[file for file in by_time.values() if file is not best and sent[file].time]
    )
    for file in readable:
        if file is best:
            continue
        if when(file) < when(best):
            choice.superseded[file] = f"a later attempt counts: {name(best)}"
        elif file.digest == best.digest:
            choice.superseded[file] = f"a copy of {name(best)}"
        elif file.found.answered < best.found.answered:
            choice.superseded[file] = f"{name(best)} has more answers"
        else:
            choice.superseded[file] = f"{name(best)} has as many answers"
            choice.doubts.append(f"{name(best)} was graded, but {name(file)} differs and is as complete.")
    for file in unreadable:
        problem = file.found.problem.rstrip(".")
        if when(file) > when(best):
            choice.doubts.append(
                f"{name(best)} was graded, as the later {name(file)} is unreadable: {problem}."
            )
        elif when(file) == when(best) and (_is_broken(file) or not best.found.answered):
            choice.doubts.append(f"{name(best)} was graded; {name(file)} is unreadable: {problem}.")
    return choice


def _unreadable(sent: Sent) -> list[File]:
    return [f for f, label in sent.items() if f.found.problem and not f.skipped and not label.receipt]


def _is_broken(file: File) -> bool:
    """Whether the file is unreadable and was meant as the work, unlike a PDF or a data file beside it."""
    return bool(file.found.problem) and bool(file.found.module or file.suffix in (".ipynb", ".zip"))


def _is_leftover(file: File, sent: Sent, from_lms: bool) -> bool:
    """Whether the file is an untouched notebook that was sent together with the real work."""
    came_along = (from_lms or file.zipped) and any(other.found.answered for other in sent)
    return came_along and not file.found.answered


def _guess(file: File, sent: Sent, modules: Sequence[str], by_number: bool = False) -> str | None:
    if file.found.module in modules:
        return file.found.module
    name = sent[file].file_name
    found = modules_named(name, modules) or (modules_numbered(name, modules) if by_number else [])
    return found[0] if len(found) == 1 else None
