"""Read who sent a file from a plain folder, nbgrader's submitted/ or a heap of loose notebooks."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from pathlib import PurePosixPath

from screening_grader.intake.decoding import decode
from screening_grader.intake.files import File
from screening_grader.intake.lms_names import Label
from screening_grader.names import fold_id
from screening_grader.times import parse_time

DOCUMENTS = {".ipynb", ".pdf", ".html", ".htm", ".doc", ".docx", ".odt", ".zip", ".rar", ".7z", ".gz"}
_WRAPPERS = {"submitted", "submissions", "download", "downloads", "notebooks"}
_BESIDE_SUBMITTED = {"source", "release", "autograded", "feedback"}


def label_folder(
    files: Sequence[File], modules: Sequence[str], source_name: str, problems: list[str]
) -> tuple[str, dict[File, Label]]:
    """The layout, "nbgrader" or "folder", and the label of each file. Adds doubts to `problems`."""
    files = [f for f in files if not f.parts[0].startswith((".", "__"))]
    depth = 0
    while inside := _unwrapped(files, depth, modules, source_name):
        if inside[0].parts[depth] == "submitted":
            for file in files:
                if file.parts[depth] in _BESIDE_SUBMITTED and not file.skipped:
                    file.skipped = "part of the nbgrader course, not a submission"
        files, depth = inside, depth + 1
    times = _timestamps(files, problems)
    labels = {}
    for file in files:
        owner, *rest = file.parts[depth:]
        if rest and not owner.startswith((".", "__")):
            time = next((times[f] for f in _folders(file) if f in times), None)
            owner = owner[:-4] if owner.lower().endswith(".zip") else owner
            labels[file] = Label(owner, "", "/".join(rest), time, receipt=_is_timestamp(file))
    # Beside students' folders, a loose PDF is more likely the instructor's than a student's.
    suffixes = {".ipynb", ".zip"} if labels else DOCUMENTS
    top = [f for f in files if len(f.parts) == depth + 1 and not f.skipped]
    loose = [f for f in top if f.found.module or f.suffix in suffixes or len(files) == 1]
    if any(f.readable for f in loose) and not any(f.found.module or f.suffix in DOCUMENTS for f in labels):
        labels = {}  # the folders hold pictures or the learner's package, and are nobody's
    worked = any(f.found.answered for f in loose)
    for file in [f for f in loose if f.readable and not f.found.answered and not f.found.typed_id]:
        if labels or (worked and file.parts[-1] == f"{file.found.module}.ipynb"):
            file.skipped = "an untouched notebook that is no student's"
            loose.remove(file)
    labels |= _loose(loose, {fold_id(label.user): label.user for label in labels.values()}, problems)
    return "nbgrader" if times else "folder", labels


def _unwrapped(files: Sequence[File], depth: int, modules: Sequence[str], source_name: str) -> list[File]:
    """If one folder at this depth holds the whole class, its files; otherwise an empty list."""
    work = [f for f in files if not f.skipped and (len(f.parts) > depth + 1 or f.found.module)]
    tops = {f.parts[depth] for f in work}
    top = "submitted" if "submitted" in tops else tops.pop() if len(tops) == 1 else None
    inside = [f for f in files if f.parts[depth] == top and len(f.parts) > depth + 1]
    if top is None or not inside:
        return []
    notebooks = [f for f in inside if f.found.module]
    typed = {fold_id(f.found.typed_id) for f in notebooks} - {""}
    subfolders = {f.parts[depth + 1] for f in inside if len(f.parts) > depth + 2 and not f.skipped}
    if top.lower().removesuffix(".zip") in _WRAPPERS:
        return inside
    if subfolders & set(modules) or (fold_id(top) in typed and len(typed) == 1):
        return []  # a class of one
    if len(typed) > 1:
        return inside
    if any(len(f.parts) == depth + 2 for f in notebooks):
        return []
    named_so = top == source_name or typed & set(map(fold_id, subfolders))
    return inside if len(subfolders) > 1 or (subfolders and named_so) else []


def _is_timestamp(file: File) -> bool:
    return file.parts[-1] == "timestamp.txt" and not file.zipped


def _folders(file: File) -> list[tuple[str, ...]]:
    return [file.parts[:end] for end in range(len(file.parts) - 1, 0, -1)]


def _timestamps(files: Sequence[File], problems: list[str]) -> dict[tuple[str, ...], datetime]:
    times = {}
    for file in files:
        if _is_timestamp(file) and file.digest:
            if time := parse_time(decode(file.read())[0].lstrip("\ufeff"), default_zone="UTC"):
                times[file.parts[:-1]] = time
            else:
                problems.append(
                    f"{file.path} holds no time like 2031-03-03 09:15:42 UTC, so it was not used."
                )
    return times


def _loose(files: Sequence[File], folders: dict[str, str], problems: list[str]) -> dict[File, Label]:
    """A loose notebook belongs to the id typed in it, or failing that to its file name."""
    rivals: dict[tuple[str, str | None], list[File]] = defaultdict(list)
    for file in files:
        rivals[fold_id(file.found.typed_id), file.found.module].append(file)
    labels = {}
    spellings: dict[str, str] = {}
    for (typed, _), group in rivals.items():
        # Two notebooks under one id may be two people's. Merging them would lose one person's mark.
        shared = bool(typed) and (len(group) > 1 or typed in folders)
        if shared:
            problems.append(
                f"The id {typed} is claimed by more than one file or folder, so these were graded under "
                f"their file names: {', '.join(f.path for f in group)}. Put each in a folder named by "
                "its student's id."
            )
        for file in group:
            by_name = PurePosixPath(file.parts[-1]).stem
            user = (
                by_name if shared or not typed else spellings.setdefault(typed, file.found.typed_id.strip())
            )
            labels[file] = Label(user, "", file.parts[-1])
    return labels
