"""Remember which exercises have passed the audit, so that a release tries only those that changed."""

import ast
import contextlib
import hashlib
import re
from functools import cache

from screening.exercises import Exercise, catalogue
from screening.exercises.places import python_name

from ..masters import Course, packaged_course
from ..safe import write_atomic

FILE = ".audited"
_HEADER = "# Written by `screening release`: the exercises that have passed its checks. Safe to delete.\n"
_DESCRIPTIONS = re.compile(r"(title|objectives|misconceptions) =")
# Digests of each module's lessons/ and keys/ files in the first release, which passed the audit then.
_FIRST_RELEASE = {
    "1be7ba33dd447218",  # 00-start-here
    "327b3a34ebab94e9",  # 01-coverage
    "5fd13545d0682732",  # 02-accuracy
    "d031e77eeae7f886",  # 03-predictive-values
    "2d3ef3c1b8c29304",  # 04-cutoffs-roc
    "5622ae852499389b",  # 05-biases
    "1a507c79b8ef5b46",  # 06-organised-opportunistic
}


class Tried:
    """The digests of the exercises that have passed, which a course keeps in its file `.audited`."""

    def __init__(self, course: Course) -> None:
        self._own, self._packaged = _Digests(course), _Digests(packaged_course())
        self._path = course.root / FILE
        lines = self._path.read_text(encoding="utf-8", errors="replace") if self._path.is_file() else ""
        self._passed = set(re.findall(r"^(\S+) (\w+)$", lines, re.MULTILINE))
        self._added: dict[str, str] = {}

    def has(self, module: str, exercise: Exercise) -> bool:
        """Whether the exercise passed as it is now, or is an unchanged copy of a packaged one."""
        digest, packaged = self._own.of(module, exercise), self._packaged.course
        if (f"{module}/{exercise.name}", digest) in self._passed:
            return True
        if self._own.of_code(module, exercise.name) in _FIRST_RELEASE:
            return True
        is_copy = packaged != self._own.course and module in packaged.modules
        return is_copy and digest == self._packaged.of(module, exercise)

    def add(self, module: str, exercise: Exercise) -> None:
        """Note that the exercise has passed. `save` stores this."""
        self._added[f"{module}/{exercise.name}"] = self._own.of(module, exercise)

    def save(self) -> None:
        """Write the file, if any exercise was added."""
        if self._added:
            kept = {pair for pair in self._passed if pair[0] not in self._added} | self._added.items()
            with contextlib.suppress(OSError):  # in a read-only folder, they are tried again next time
                write_atomic(
                    self._path, _HEADER + "".join(f"{name} {digest}\n" for name, digest in sorted(kept))
                )


class _Digests:
    """Digests of what each exercise depends on. A module's files are read once."""

    def __init__(self, course: Course) -> None:
        self.course = course
        self._texts = cache(self._read)

    def of(self, module: str, exercise: Exercise) -> str:
        names, cells = {answer.name for answer in exercise.answers}, self.course.master(module).cells
        # Leave out the comments, which hold the question's number.
        solved = [re.sub("(?m)^#.*", "", c.source + "\n" + c.released) for c in cells if names & c.names]
        return _hash([self.of_code(module, exercise.name), *solved])

    def of_code(self, module: str, name: str) -> str:
        """The digest of the exercise's file and those that it uses; in the two-file layout, of both."""
        texts, folder = self._texts(module), f"exercises/{python_name(module)}/"
        if f"{folder}{name}.py" not in texts:
            return _hash([text for path, text in texts.items() if not path.startswith(folder)])
        used = [f"{folder}{name}.py"]
        for path in used:
            words = {"__init__", *re.findall(r"\w+", texts[path] * path.endswith(".py"))}
            imported = re.findall(r"\w+", " ".join(re.findall(r"from \..*", texts[path])))
            for other in texts:
                stem, _, suffix = other.rpartition("/")[2].partition(".")
                is_exercise = suffix == "py" and not stem.startswith("_")
                # Every exercise is assumed to use every data file.
                if other not in used and (suffix != "py" or stem in (imported if is_exercise else words)):
                    used.append(other)
        return _hash([texts[path] for path in used])

    def _read(self, module: str) -> dict[str, str]:
        files = catalogue.code_files(module, self.course.root).items()
        texts = {
            name: path.read_text(encoding="utf-8-sig", errors="backslashreplace") for name, path in files
        }
        return {
            n: _without_descriptions(text) if n.endswith("/__init__.py") else text
            for n, text in texts.items()
        }


def _without_descriptions(text: str) -> str:
    lines = text.split("\n")
    pieces = ("\n".join(lines[node.lineno - 1 : node.end_lineno]) for node in ast.parse(text).body)
    return "\n".join(piece for piece in pieces if not _DESCRIPTIONS.match(piece))


def _hash(texts: list[str]) -> str:
    return hashlib.sha256("\0".join(texts).encode()).hexdigest()[:16]
