"""Each page as Markdown for Sphinx, with the files that it needs."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..masters import Course
from ..quiz.wording import with_quiz_wording
from ..report.pages import templates_in
from . import practice
from .frames import frames
from .lesson import Cell, Kind, Lesson, read_lesson
from .links import Links
from .marks import plans, settings_of
from .notebooks import Repository
from .running import Output, run_cells

_TEMPLATES = templates_in(Path(__file__).with_name("templates"))
# Sentences such as "For a hint, run `lesson.hint(...)`." are removed, because the page has buttons.
_SAYS_TO_RUN = re.compile(r"(?:^|(?<=[.?] ))[^.?`\n]*\brun `lesson\.[^`]*`[\w ]*\.", re.MULTILINE)


@dataclass
class Page:
    """One page of the site, with its files and the warnings from making it."""

    name: str
    title: str = ""
    picture: str = ""  # shown on the lesson's card on the home page
    sources: dict[str, bytes] = field(default_factory=dict)  # for Sphinx to read
    assets: dict[str, bytes] = field(default_factory=dict)  # to go on the site as they are
    warnings: list[str] = field(default_factory=list)


def raw(template: str, **values: Any) -> str:
    """A filled HTML template, wrapped so that Sphinx passes it through unchanged."""
    return _fenced(_TEMPLATES.get_template(template).render(values), "{raw} html")


def text_page(path: Path, names: Mapping[Path, str]) -> Page:
    """The glossary, or a page of the manual."""
    page = Page(names[path])
    links = Links(page.name, path.parent, names, page.warnings.append)
    text = links.follow(path.read_text(encoding="utf-8-sig"))
    if not re.search(r"^# ", text, re.MULTILINE):
        text = f"# {path.stem}\n\n{text}"
    page.sources = links.files | {f"{page.name}.md": text.encode()}
    return page


def lesson_page(root: Path, module: str, names: Mapping[Path, str], repository: Repository | None) -> Page:
    """A module's page. `names` gives each page's name on the site, by its source file."""
    lesson = read_lesson(Course(root), module)
    page = Page(module, lesson.title)
    links = Links(module, lesson.path.parent, names, page.warnings.append)
    outputs = run_cells(lesson, lesson.cells, page.warnings.append)
    opening = {"module": module, "repository": repository, "has_manual": "manual/students" in names.values()}
    pieces = [f"# {lesson.title}", raw("open.html", is_top=True, **opening)]
    data: dict[str, dict[str, Any]] = {"practice": {}, "explorers": {}}
    prompt = ""
    for cell, following in zip(lesson.cells, [*lesson.cells[1:], None], strict=True):
        if cell.kind is Kind.TEXT:
            prompt = cell.text
            if asked := following and following.exercise:
                prompt = _SAYS_TO_RUN.sub("", with_quiz_wording(prompt, asked.numbers(asked.variants()[0])))
            pieces.append(links.follow(prompt, cell.attachments))
        elif exercise := cell.exercise:
            data["practice"][exercise.name] = practice.variants(exercise, prompt)
            is_checked, needs_python = practice.is_checked(exercise), practice.needs_python(cell)
            pieces.append(
                raw("practice.html", exercise=exercise, is_checked=is_checked, needs_python=needs_python)
            )
        elif cell.kind is Kind.ASSIGNMENT:
            pieces += ["## Assignment", raw("open.html", is_top=False, **opening)]
        elif cell.kind is Kind.CODE and cell.text and not cell.is_hidden:
            pieces += _code(lesson, cell, outputs[cell], page, data["explorers"])
    script = f"_lessons/{module}/data.js"
    page.assets[script] = f"const LESSON = {json.dumps(data, separators=(',', ':'))};\n".encode()
    pieces.append(raw("scripts.html", script=script))
    page.sources = links.files | {f"{module}.md": "\n\n".join(pieces).encode()}
    return page


def _code(lesson: Lesson, cell: Cell, output: Output, page: Page, explorers: dict[str, Any]) -> list[str]:
    folder = f"_lessons/{lesson.module}/{cell.number}"
    if explorer := output.explorer:
        tries = [settings_of(lesson, cell, plan, explorer) for plan in plans(lesson, cell)]
        shown, pictures = frames(explorer, tries)
        page.assets |= {f"{folder}/{key}.webp": picture for key, picture in pictures.items()}
        page.picture = page.picture or f"{folder}/{shown['start']}.webp"
        explorers[str(cell.number)] = {"frames": shown["frames"], "start": shown["start"], "folder": folder}
        return [raw("explorer.html", id=cell.number, folder=folder, **shown)]
    drawn = {f"{folder}/{number}.png": picture for number, picture in enumerate(output.pictures)}
    page.assets |= drawn
    result = [raw("output.html", text=output.text, pictures=drawn)] if output.text or drawn else []
    return [_fenced(cell.text, "python"), *result]


def _fenced(text: str, language: str) -> str:
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}{language}\n{text}\n{fence}"
