"""Where the public notebooks are, and the links that open them in Binder and Colab."""

import re
import subprocess
from dataclasses import dataclass
from urllib.parse import quote

from ..errors import UserError
from ..masters import Course, packaged_course

_REPOSITORY = re.compile(r"(?:.*github\.com[:/])?([A-Za-z0-9][\w-]*/[\w.-]+?)(?:\.git)?/?", re.ASCII)
_REF = re.compile(r"\w[\w./+-]*", re.ASCII)


@dataclass(frozen=True)
class Repository:
    """A public GitHub repository: a copy of the whole project, or an unzipped hand-out."""

    name: str
    ref: str
    is_project: bool

    def binder(self, module: str) -> str:
        """The address that opens the module's notebook in Binder."""
        ref = quote(self.ref, safe="")
        return f"https://mybinder.org/v2/gh/{self.name}/{ref}?urlpath=lab/tree/{self._notebook(module)}"

    def colab(self, module: str) -> str:
        """The address that opens the module's notebook in Colab."""
        return (
            f"https://colab.research.google.com/github/{self.name}/blob/{self.ref}/{self._notebook(module)}"
        )

    def colab_cell(self, module: str) -> str:
        """Code that fetches the rest of the course, because Colab opens only the notebook."""
        folders = ("/course", "/autograder") if self.is_project else ("",)
        return (
            f"!git clone -q --depth 1 -b {self.ref} https://github.com/{self.name} /content/repo\n"
            f"import sys; sys.path[:0] = {[f'/content/repo{folder}' for folder in folders]}\n"
            f'%cd -q "/content/repo/{self._folder(module)}"'
        )

    def _folder(self, module: str) -> str:
        return f"release/{module}" if self.is_project else module

    def _notebook(self, module: str) -> str:
        return quote(f"{self._folder(module)}/{module}.ipynb")


def is_project(course: Course) -> bool:
    """Whether this is the packaged course or a copy of the whole project, and not an instructor's own."""
    return course == packaged_course() or (course.root / "course" / "screening").is_dir()


def find_repository(course: Course, name: str | None, ref: str | None) -> Repository | None:
    """The named repository, or else the project's git origin.

    The origin of an instructor's own course is never used, because that repository holds the keys.
    """
    if name is None and is_project(course) and (course.root / ".git").exists():
        origin = _git(course, "remote", "get-url", "origin")
        if "github.com" in origin and _REPOSITORY.fullmatch(origin):
            name, ref = origin, ref or _git(course, "branch", "--show-current")
    if name is None:
        return None
    if not (found := _REPOSITORY.fullmatch(name)):
        raise UserError(f"{name!r} is not a repository on GitHub. Give --repo as OWNER/REPO.")
    if not _REF.fullmatch(ref := ref or "main"):
        raise UserError(f"{ref!r} is not the name of a branch or tag. Give --ref one such as main.")
    return Repository(found[1], ref, is_project(course))


def _git(course: Course, *arguments: str) -> str:
    try:
        done = subprocess.run(["git", *arguments], cwd=course.root, capture_output=True, encoding="utf-8")
    except OSError:
        return ""
    return done.stdout.strip()
