"""List the files of a folder or zip, to be read one at a time. Nothing is extracted or changed."""

import hashlib
import io
import os
import re
import stat
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from itertools import pairwise
from pathlib import Path, PurePosixPath
from typing import Any

from screening_grader.errors import UserError


@dataclass(frozen=True)
class Inspection:
    """What the caller found in one file. With a `problem` it is unreadable, and `module` is a guess."""

    module: str | None = None
    answered: float = 0  # a count or a share; 0 for an untouched notebook
    typed_id: str = ""
    problem: str = ""
    prepared: Any = None  # whatever else the caller wants to keep


Inspect = Callable[[str, bytes], Inspection]
Map = Callable[[Callable[[Any], Any], Sequence[Any]], Iterable[Any]]  # like `map`; it may use other processes
MB = 1_000_000
MAX_FILE_BYTES = 50 * MB
MAX_ZIP_DEPTH = 2
_LONGEST_NAME = 1_000  # characters of a path in a zip; the patterns that read names are slow on longer ones


@dataclass(frozen=True)
class ZipLimits:
    """The most files that a zip may hold, and the most bytes that it may unpack to."""

    files: int
    unpacked: int

    def breach(self, members: Sequence[zipfile.ZipInfo]) -> str:
        """The limit that these members exceed, as the end of a sentence; "" if there is none."""
        unpacked = sum(member.file_size for member in members)
        if len(members) > self.files:
            return f"holds {len(members):,} files, and the limit is {self.files:,}"
        if unpacked > self.unpacked:
            return f"unpacks to {unpacked // MB:,} MB, and the limit is {self.unpacked // MB:,} MB"
        if unpacked > 500 * MB and unpacked > 200 * sum(member.compress_size for member in members):
            return f"unpacks to {unpacked // MB:,} MB, past the limit of 200 times its own size"
        return ""


DOWNLOAD = ZipLimits(files=50_000, unpacked=8_000 * MB)
STUDENT_ZIP = ZipLimits(files=2_000, unpacked=200 * MB)

_READ_ERRORS = (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error)
_CLUTTER = {"__macosx", ".ds_store", "thumbs.db", "desktop.ini", "__pycache__", ".git", ".venv"}
_PACKAGE_FILES = {".py", ".pyc", ".png", ".svg", ".css", ".js"}
_LINK = "it is a link or a special file, and those are never followed"


@dataclass(eq=False)
class File:
    """One file of a download. `parts` is its path, and `read()` gives its bytes."""

    parts: tuple[str, ...]
    read: Callable[[], bytes] = bytes
    size: int = 0
    skipped: str = ""  # why it cannot be anybody's work
    found: Inspection = Inspection()
    digest: bytes = b""
    zipped: bool = False  # it lies in a zip inside the download
    saved: float = 0  # when it, or the zip that holds it, was last written

    @property
    def kept(self) -> str:
        """The name under which a results folder keeps it; empty if it was not read."""
        return kept_name(self.digest, self.parts[-1]) if self.digest else ""

    @property
    def path(self) -> str:
        """The path inside the download, with forward slashes."""
        return "/".join(self.parts)

    @property
    def suffix(self) -> str:
        """The ending of the name in lower case, such as ".ipynb"."""
        return PurePosixPath(self.parts[-1]).suffix.lower()

    @property
    def readable(self) -> bool:
        """Whether the file is an undamaged notebook of the course."""
        return bool(self.found.module and not self.found.problem)


def kept_name(digest: bytes, name: str) -> str:
    """The name for storing a file: the start of its digest, and its own ending so that it can be opened."""
    suffix = PurePosixPath(name).suffix.lower()
    return digest.hex()[:24] + (suffix if re.fullmatch(r"\.[a-z0-9]{1,8}", suffix) else "")


def source_digests(source: Path, exclude: Sequence[Path] = ()) -> list[object]:
    """Plain values that change whenever `list_files` could give something else. No zip is opened."""
    if source.is_file():
        with source.open("rb") as stream:
            return [source.name, source.stat().st_mtime, hashlib.file_digest(stream, "sha256").digest()]
    files = list(_walk(source.resolve(), {path.resolve() for path in exclude})) if source.is_dir() else []
    for file in files:
        with suppress(OSError):
            file.digest = hashlib.sha256(file.read()).digest() if file.size <= MAX_FILE_BYTES else b""
    return [(file.parts, file.size, file.saved, file.skipped, file.found, file.digest) for file in files]


def list_files(
    source: Path, inspect: Inspect, stack: ExitStack, exclude: Sequence[Path] = (), mapper: Map = map
) -> list[File]:
    """Every file, inspected and in path order, with the members of inner zips in their zip's place."""
    if source.is_dir():
        files = list(_walk(source.resolve(), {path.resolve() for path in exclude}))
    elif not source.is_file():
        raise UserError(f"{source} does not exist. Give the LMS's zip, a folder or one notebook.")
    elif source.suffix.lower() == ".zip" or zipfile.is_zipfile(source):
        files = _open_download(source, stack)
    else:
        files = [
            File(
                (_tidy(source.name),), source.read_bytes, source.stat().st_size, saved=source.stat().st_mtime
            )
        ]
    # One inner zip is open at a time, so that a class of zips does not sit in memory.
    open_zip = lru_cache(maxsize=1)(lambda file: zipfile.ZipFile(io.BytesIO(file.read())))

    def look_at(file: File) -> tuple[bool, list[tuple[bytes, str, Inspection]]]:
        inner = _inspected(file, inspect, open_zip, 0, [])
        return inner != [file], [(one.digest, one.skipped, one.found) for one in inner]

    inspected = []
    for file, (is_zip, seen) in zip(files, mapper(look_at, files), strict=True):
        # A File cannot pass between processes. So a zip's members are listed again, without inspecting them.
        inner = _inspected(file, lambda name, data: Inspection(), open_zip, 0, []) if is_zip else [file]
        for one, values in zip(inner, seen, strict=True):
            one.digest, one.skipped, one.found = values
        inspected += inner
    return sorted(inspected, key=lambda file: file.parts)


def _tidy(name: str) -> str:
    """A file's name as text that can be stored: in NFC, with U+FFFD for each part that is no character."""
    name = re.sub("[\ud800-\udc7f\udd00-\udfff]", "\ufffd", name)  # Windows allows these in a name
    return unicodedata.normalize("NFC", name.encode("utf-8", "surrogateescape").decode("utf-8", "replace"))


def _is_clutter(name: str) -> bool:
    return name.lower() in _CLUTTER or name.startswith(("._", "~$"))


def _walk(root: Path, exclude: set[Path]) -> Iterator[File]:
    waiting: list[tuple[Path, tuple[str, ...]]] = [(root, ())]
    while waiting:
        path, parts = waiting.pop()
        try:
            info = path.lstat()
            if parts and path in exclude:
                continue
            if stat.S_ISREG(info.st_mode):
                yield File(parts, path.read_bytes, info.st_size, saved=info.st_mtime)
            elif not stat.S_ISDIR(info.st_mode) or _is_junction(info):
                yield File(parts, found=Inspection(problem=_LINK))
            elif parts and parts[-1] in (".git", ".venv"):
                yield File((*parts, ""))
            elif children := sorted(path.iterdir()):
                waiting += [(child, (*parts, _tidy(child.name))) for child in children]
            elif parts:
                yield File((*parts, ""), skipped="an empty folder")
        except OSError as error:
            if not parts:
                raise UserError(f"Cannot open {root}: {error.strerror}. Check its permissions.") from error
            yield File((*parts, ""), found=Inspection(problem=f"it cannot be opened ({error.strerror})"))


def _is_junction(info: os.stat_result) -> bool:
    """Whether this is a junction, which is a link to a folder on Windows."""
    return getattr(info, "st_reparse_tag", 0) == 0xA0000003


def _open_download(source: Path, stack: ExitStack) -> list[File]:
    # Each process opens the zip for itself, since forks would share one position in the file.
    archive_of = cache(lambda process_id: stack.enter_context(zipfile.ZipFile(source)))
    try:
        archive = archive_of(os.getpid())
    except _READ_ERRORS as error:
        raise UserError(f"{source} is not a whole zip file ({error}). Download it again.") from error
    if breach := DOWNLOAD.breach(archive.infolist()):
        raise UserError(
            f"{source} {breach}. Download the class in parts, or, if you trust the archive, "
            "unzip it yourself and give the folder."
        )
    holder = File((), saved=source.stat().st_mtime)
    return list(_members(archive.infolist(), lambda: archive_of(os.getpid()), holder))


def _members(
    members: Sequence[zipfile.ZipInfo], archive: Callable[[], zipfile.ZipFile], holder: File
) -> Iterator[File]:
    under = holder.parts
    names = [_member_name(member)[:_LONGEST_NAME] for member in members]
    paths = [tuple(part for part in name.split("/") if part not in ("", ".")) for name in names]
    # In sorted order, a folder that holds anything comes just before its first member.
    parents = {parts for parts, following in pairwise(sorted(set(paths))) if following[: len(parts)] == parts}
    for member, name, parts in zip(members, names, paths, strict=True):
        file = File((*under, *parts), partial(_read_member, archive, member), member.file_size)
        file.zipped, file.saved = bool(under), holder.saved
        if ".." in parts or re.match("/|[A-Za-z]:/", name):
            file.parts, file.skipped = (*under, name), "its path leads out of the archive"
        elif len(name) == _LONGEST_NAME:
            file.found = Inspection(problem="its name is too long; rename it")
        elif name.endswith("/") or not parts:
            if parts in parents or not parts:
                continue
            file.parts, file.skipped = (*file.parts, ""), "an empty folder"
        elif stat.S_ISLNK(member.external_attr >> 16):
            file.found = Inspection(problem=_LINK)
        elif member.flag_bits & 1:
            file.found = Inspection(problem="it is locked with a password")
        elif member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            # The other methods unpack without a bound, whatever size the archive declares.
            file.found = Inspection(problem="it is packed by an unusual method; unzip it yourself")
        yield file


def _member_name(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & 0x800:  # many tools write UTF-8 without saying so
        try:
            name = name.encode("cp437").decode("utf-8")
        except UnicodeError:
            name = member.filename
    return _tidy(name).replace("\\", "/")


def _read_member(archive: Callable[[], zipfile.ZipFile], member: zipfile.ZipInfo) -> bytes:
    with archive().open(member) as stream:
        return stream.read(member.file_size + 1)


def _inspected(
    file: File,
    inspect: Inspect,
    open_zip: Callable[[File], zipfile.ZipFile],
    depth: int,
    unpacked: list[zipfile.ZipInfo],
) -> list[File]:
    """The file, inspected; or for a zip, its members.

    `unpacked` collects the members of one student's zip and of all zips inside it, which share one limit.
    """
    is_autosave = False
    if any(map(_is_clutter, file.parts)):
        file.skipped = "left by the operating system or an editor"
    elif ".ipynb_checkpoints" in file.parts and not file.skipped:
        file.skipped, is_autosave = "an autosave of Jupyter's", True  # kept, as it may settle an appeal
    if file.found.problem or (file.skipped and not is_autosave):
        return [file]
    try:
        if file.size > MAX_FILE_BYTES:
            file.found = Inspection(problem=f"it is larger than the limit of {MAX_FILE_BYTES // MB} MB")
            return [file]
        data = file.read()
        file.digest = hashlib.sha256(data).digest()
        if is_autosave:
            return [file]
        if file.zipped and file.suffix in _PACKAGE_FILES:  # students zip the whole hand-out
            file.found = Inspection(problem="it is not a notebook")
            return [file]
        is_zip = data.startswith(b"PK") and not {"[Content_Types].xml", "mimetype"} & set(
            open_zip(file).namelist()  # Word and LibreOffice files are zips too
        )
    except _READ_ERRORS as error:
        file.found = Inspection(problem=f"it is damaged or cannot be opened ({error})")
        return [file]
    if not is_zip:
        file.found = inspect(file.parts[-1], data)
        if not file.found.module and not file.found.problem:
            file.found = Inspection(problem="it is not a notebook of this course")
        return [file]
    members = open_zip(file).infolist()
    too_deep = depth >= MAX_ZIP_DEPTH
    breach = "lies inside too many others" if too_deep else STUDENT_ZIP.breach([*unpacked, *members])
    inner = [] if breach else list(_members(members, partial(open_zip, file), file))
    if not inner:
        file.found = Inspection(problem=f"the zip {breach or 'is empty'}")
        return [file]
    unpacked += members
    return [found for member in inner for found in _inspected(member, inspect, open_zip, depth + 1, unpacked)]
