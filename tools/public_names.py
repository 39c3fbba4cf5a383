"""Write docs/public-names.md from the docstrings. It stops with an error if a public name has none."""

import dataclasses
import functools
import inspect
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType
from typing import Any

import screening
from screening import exercises, explorers, reference, studies
from screening.exercises.notebook import OpenLesson
from screening_grader import plugin

PAGE = Path(__file__).resolve().parents[1] / "docs" / "public-names.md"
# In screening.exercises, only these classes have public methods. The others' methods are for the grader.
_AUTHORS_CALL = (exercises.Draw, exercises.Numbers)
_MEMBERS = (property, functools.cached_property, classmethod, staticmethod)
_OPENING = """# Public names

Each public function, class and study has one entry here. For its details and examples, type its name and
`??` in a notebook, such as `reference.TwoByTwo??`. `screening --help` lists the commands.
`python tools/public_names.py` writes this page.

| Part | For |
|---|---|
| [The lesson](#the-lesson) | Questions, checks and hints in a notebook |
| [screening.exercises](#screeningexercises) | [Writing an exercise](exercises.md) |
| [screening.reference](#screeningreference) | The epidemiology, as functions |
| [screening.studies](#screeningstudies) | Published figures |
| [screening.explorers](#screeningexplorers) | The interactive pictures |
| [screening_grader.plugin](#screening_graderplugin) | nbgrader's own commands |"""


def page() -> str:
    """The whole page, as Markdown."""
    lesson = [_entry("open_lesson", screening.open_lesson)]
    lesson += [_entry(f"lesson.{name}", member) for name, member in _members(OpenLesson)]
    parts = [_OPENING, "## The lesson", "\n".join(lesson)]
    for package in (exercises, reference, studies, explorers, plugin):
        parts += [f"## {package.__name__}", "\n".join(_entries(package))]
    return "\n\n".join(parts) + "\n"


def _entries(package: ModuleType) -> Iterator[str]:
    # The explorers load on first use, so they are in dir() but not in __all__.
    for name in dir(package) if package is explorers else sorted(package.__all__):
        value = getattr(package, name)
        if isinstance(value, studies.Study):
            figures = ", ".join(f"`.{figure}`" for figure in value.figures)
            yield f"- `{name}`: {value.summary} {figures}".rstrip()
        elif inspect.isclass(value) and (package is not exercises or value in _AUTHORS_CALL):
            members = ", ".join(f"`.{each}{_signature(member)}`" for each, member in _members(value))
            yield f"{_entry(name, value)} {members}".rstrip()
        else:  # an explorer's settings are not in its signature, so its whole docstring is needed
            yield _entry(name, value, paragraphs=None if package is explorers else 1)


def _entry(name: str, value: Any, paragraphs: int | None = 1) -> str:
    text = " ".join(_doc(name, value).partition(">>>")[0].split("\n\n")[:paragraphs])
    return f"- `{name}{_signature(value)}`: {' '.join(text.split())}"


def _members(cls: type) -> Iterator[tuple[str, Any]]:
    """The public methods and properties that the class itself defines. Each must have a docstring."""
    for name, member in vars(cls).items():
        if not name.startswith("_") and (inspect.isfunction(member) or isinstance(member, _MEMBERS)):
            _doc(f"{cls.__name__}.{name}", getattr(cls, name))
            yield name, getattr(cls, name)


def _doc(name: str, value: Any) -> str:
    text = inspect.cleandoc(value.__doc__ or "")
    if not text or text.startswith(f"{name}("):  # a dataclass without a docstring gets its signature as one
        raise SystemExit(f"{name} is public, but has no docstring. Write one.")
    return text


def _signature(value: Any) -> str:
    """The parameters without their annotations, which each version of Python prints in its own way."""

    def bare(parameter: inspect.Parameter) -> inspect.Parameter:
        default = parameter.default
        is_object = default is not parameter.empty and (
            dataclasses.is_dataclass(default) or "<" in repr(default)
        )
        return parameter.replace(annotation=parameter.empty, default=... if is_object else default)

    if not callable(value):  # a property
        return ""
    parameters = [bare(p) for p in inspect.signature(value).parameters.values() if p.name != "self"]
    return str(inspect.Signature(parameters)).replace("Ellipsis", "...")


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
