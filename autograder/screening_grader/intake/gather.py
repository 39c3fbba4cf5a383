"""Take in a download: list it, see who sent each file, and choose each sender's file for each module."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path

from screening_grader.errors import UserError
from screening_grader.intake.choose import Selection, Sent, choose, modules_set
from screening_grader.intake.files import MAX_FILE_BYTES, File, Inspect, Map, list_files
from screening_grader.intake.folders import label_folder
from screening_grader.intake.lms_names import label_download
from screening_grader.intake.matching import Sender
from screening_grader.intake.model import Attempt, Download, FileRecord
from screening_grader.lms.model import Label

_MOST_BESIDE = 100


@contextmanager
def take_in(
    source: Path,
    inspect: Inspect,
    modules: Sequence[str],
    *,
    logins: Collection[str] = (),
    exclude: Sequence[Path] = (),
    mapper: Map = map,
) -> Iterator[tuple[Download, list[File]]]:
    """Open a zip, a folder or one notebook. Gives also the files to keep, readable until the block ends.

    `inspect(name, data)` is called once a file, and `modules` are those that may be graded. `logins` help
    to read Blackboard's names. `exclude` names paths to leave out, such as the results folder.
    """
    with ExitStack() as stack:
        files = list_files(source, inspect, stack, exclude, mapper)
        problems: list[str] = []
        owned = [file for file in files if "__MACOSX" not in file.parts]
        form, labels = label_download(owned, logins) or label_folder(owned, modules, source.stem, problems)
        senders = _senders(form, labels)
        from_lms = form not in ("folder", "nbgrader")
        expected = modules_set(list(senders.values()), modules, from_lms)
        if not expected:
            raise UserError(_nothing_to_grade(source, files))
        attempts: list[Attempt] = []
        records: list[FileRecord] = []
        for sender, sent in senders.items():
            chosen = choose(sent, modules, expected, from_lms)
            records += _records(sender, sent, chosen)
            for module, selection in chosen.items():
                stray = from_lms and module not in expected
                each = [*map(Selection, selection.earlier), selection]
                attempts += [_attempt(sender, module, sent, one, stray) for one in each]
        for file in (file for file in files if file not in labels):
            reason = file.skipped or "it is in no student's submission"
            records.append(FileRecord(file.path, "skipped", reason, kept=file.kept if file.readable else ""))
            if file.readable and not file.skipped:
                problems.append(
                    f"{file.path} was not graded, as nothing says whose it is. Use `screening accept`."
                )
        records.sort(key=lambda record: record.path)
        wanted = {record.kept for record in records} - {""}
        download = Download(source.resolve().name, expected, list(senders), attempts, records, problems)
        yield download, [file for file in files if file.kept in wanted]


def _senders(form: str, labels: Mapping[File, Label]) -> dict[Sender, Sent]:
    by_user: dict[str, dict[File, Label]] = defaultdict(dict)
    for file, label in labels.items():
        by_user[label.user][file] = label
    senders: dict[Sender, Sent] = {}
    for user, sent in sorted(by_user.items()):
        name = next((label.name for label in sent.values() if label.name), "")
        senders[Sender(form, user, name, frozenset(file.found.typed_id for file in sent) - {""})] = sent
    return senders


def _attempt(sender: Sender, module: str, sent: Sent, selection: Selection, stray: bool) -> Attempt:
    file, label = selection.file, sent[selection.file]
    return Attempt(
        sender.key,
        module,
        file.path,
        file.kept,
        file.saved,
        file.found.answered,
        "" if file.readable else f"{label.file_name}: {file.found.problem}",
        label.time,
        label.late,
        label.order,
        label.origin,
        stray,
        selection.doubts,
        _beside(file, sent) if file.readable else {},
    )


def _beside(notebook: File, sent: Sent) -> dict[str, str]:
    """The sender's files that the notebook may use or show: not notebooks, and not from a later attempt."""
    own = sent[notebook]
    folder = own.file_name[: own.file_name.rfind("/") + 1]
    found: dict[str, str] = {}
    size = 0
    # The latest first, since a later upload may hold only the files that changed.
    for file, label in sorted(sent.items(), key=lambda pair: str(pair[1].time), reverse=True):
        is_later = bool(label.time and own.time and label.time > own.time)
        if not file.kept or file.skipped or label.receipt or is_later:
            continue
        if file.found.module or file.suffix in (".ipynb", ".zip"):
            continue
        if label.file_name.startswith(folder) or "/" not in label.file_name:
            name = label.file_name.removeprefix(folder)
            fits = len(found) < _MOST_BESIDE and size + file.size <= MAX_FILE_BYTES
            if fits and name not in found and name.partition("/")[0] not in ("screening", "screening.py"):
                found[name], size = file.kept, size + file.size
    return found


def _records(sender: Sender, sent: Sent, chosen: Mapping[str, Selection]) -> Iterator[FileRecord]:
    fates: dict[File, tuple] = {}
    for module, selection in chosen.items():
        fates |= {file: ("superseded", reason, module) for file, reason in selection.superseded.items()}
        file = selection.file
        fates[file] = ("graded" if file.readable else "unreadable", file.found.problem, module)
    for file, label in sent.items():
        why = "the record of an attempt, not the student's work" if label.receipt else ""
        fate, reason, module = fates.get(file) or ("skipped", why or file.skipped or file.found.problem, "")
        time = label.time.isoformat(" ") if label.time else ""
        yield FileRecord(file.path, fate, reason, sender.key, module, file.kept, time)


def _nothing_to_grade(source: Path, files: Sequence[File]) -> str:
    reasons = [
        f"\n  {f.path}: {f.skipped or f.found.problem or f'it is {f.found.module}'}" for f in files[:5]
    ]
    more = f"\n  and {len(files) - 5:,} more files" if len(files) > 5 else ""
    return (
        f"{source} holds no notebook of a module that is being graded. Give the LMS's download, or a folder "
        f"with a subfolder of .ipynb files for each student.{''.join(reasons)}{more}"
    )
