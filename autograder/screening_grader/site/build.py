"""Make the pages, let Sphinx build the site from them, and put it in its folder."""

import html
import io
import json
import multiprocessing
import os
import re
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ..distribute.lab import START
from ..errors import UserError
from ..masters import Course, packaged_course
from ..masters.locate import files_in
from ..safe import write_atomic
from .notebooks import Repository, is_project
from .pages import Page, lesson_page, raw, text_page

_HERE = Path(__file__).parent
_LIST = ".screening-site.json"  # lists the last build's files; the next build replaces only these
_SETTINGS: dict[str, Any] = {
    "extensions": ["myst_parser", f"{__package__}.extension"],
    "language": "en",
    "exclude_patterns": ["files"],
    "smartquotes": False,
    "highlight_language": "none",
    "myst_enable_extensions": ["dollarmath", "html_image", "strikethrough"],
    "myst_dmath_double_inline": True,
    "myst_dmath_allow_digits": False,
    "myst_heading_anchors": 6,
    "suppress_warnings": ["myst.header", "myst.strikethrough", "misc.highlighting_failure"],
    "pygments_style": "a11y-high-contrast-light",
    "html_theme": "furo",
    "html_theme_options": {"top_of_page_buttons": []},
    "html_math_renderer": "mathml",
    "html_static_path": [str(_HERE / "static")],
    "html_css_files": ["site.css"],
    "html_js_files": ["site.js"],
    "html_favicon": str(_HERE / "static" / "icon.svg"),
    "html_copy_source": False,
    "html_use_index": False,
    "copyright": "the screening course's contributors, whose lessons are under the licence CC BY 4.0",
}


def build_site(
    course: Course, modules: Sequence[str], out: Path, title: str, repository: Repository | None
) -> list[str]:
    """Write the site into `out`, and return warnings. Nothing is written if the build fails."""
    refuse_course_folder(course, out)
    earlier = _earlier_files(out)
    _refuse_to_replace(out, {"index.html"} - earlier)
    loose = {path.resolve(): path.stem for path in sorted(course.source.glob("*.md"), key=_glossary_first)}
    manual = {path.resolve(): f"manual/{path.stem}" for path in _manual(course)}
    names = loose | manual
    for root in (
        packaged_course().root,
        course.root,
    ):  # a packaged manual links to the packaged course's files
        for part in (root / "source", root / "release"):
            names |= {(part / path.name).resolve(): name for path, name in loose.items()}
            names |= {(part / module / f"{module}.ipynb").resolve(): module for module in modules}

    make = partial(lesson_page, course.root, names=names, repository=repository)
    if (count := min(len(modules), os.cpu_count() or 1, 8)) > 1:
        with ProcessPoolExecutor(count, multiprocessing.get_context("spawn")) as workers:
            lessons = list(workers.map(make, modules))
    else:
        lessons = list(map(make, modules))
    groups = {"Lessons": list(modules), "Reference": list(loose.values()), "Manual": list(manual.values())}
    welcome = raw("home.html", lessons=lessons, start=START, is_project=is_project(course))
    pages = [*lessons, *(text_page(path, names) for path in loose | manual), _home(title, welcome, groups)]

    with TemporaryDirectory(prefix="screening-site-") as temporary:
        folder = Path(temporary).resolve()
        for page in pages:
            for name, content in page.sources.items():
                write_atomic(folder / "pages" / name, content)
        warnings = _run_sphinx(folder, title)
        files = {name: path.read_bytes() for name, path in files_in(folder / "html").items()}
    files = {name: content for name, content in files.items() if not name.endswith((".map", ".buildinfo"))}
    # Without .nojekyll, GitHub Pages leaves out every folder whose name starts with an underscore.
    files |= {".nojekyll": b""} | {name: content for page in pages for name, content in page.assets.items()}
    _refuse_to_replace(out, files.keys() - earlier - {".nojekyll"})
    # List the files before writing them, so that an interrupted build can be run again.
    write_atomic(out / _LIST, json.dumps(sorted({*earlier, *files})))
    for name, content in files.items():
        write_atomic(out / name, content)
    for name in (earlier - files.keys()) & files_in(out).keys():
        (out / name).unlink()
    write_atomic(out / _LIST, json.dumps(sorted(files)))
    return [*(warning for page in pages for warning in page.warnings), *warnings]


def refuse_course_folder(course: Course, out: Path) -> None:
    """Raise UserError if `out` is a file, the course's own folder, or one of its parts."""
    course.check_output_folder(out)
    if out.resolve() == course.root:
        raise UserError(f"{out} holds the course's own files. Give --out a folder of its own.")


def _earlier_files(out: Path) -> set[str]:
    try:
        return set(json.loads((out / _LIST).read_bytes()))
    except (OSError, ValueError, TypeError):
        return set()


def _refuse_to_replace(out: Path, names: set[str]) -> None:
    if taken := sorted(name for name in names if (out / name).exists()):
        raise UserError(
            f"{out / taken[0]} was not written by `screening site`, and would be replaced. "
            "Nothing was changed. Give --out a new or empty folder."
        )


def _glossary_first(path: Path) -> tuple[bool, str]:
    return path.stem != "glossary", path.name


def _manual(course: Course) -> list[Path]:
    """Every page in docs/: those that the README's table lists, in its order, and then the others."""
    root = course.root if any(course.root.glob("docs/*.md")) else packaged_course().root
    readme = (root / "README.md").read_text(encoding="utf-8") if (root / "README.md").is_file() else ""
    listed = re.findall(r"^\| *\[[^\]]*\]\(docs/([^)#]+)", readme, re.MULTILINE)
    return sorted(root.glob("docs/*.md"), key=lambda path: ([*listed, path.name].index(path.name), path.name))


def _home(title: str, welcome: str, groups: dict[str, list[str]]) -> Page:
    heading = re.sub(r"([^\w\s])", r"\\\1", " ".join(title.split()))
    pieces = [f"---\nhide-toc: true\n---\n# {heading}", welcome]
    for caption, names in groups.items():
        if names:
            pieces.append("\n".join(["```{toctree}", ":hidden:", f":caption: {caption}", "", *names, "```"]))
    return Page("index", sources={"index.md": "\n\n".join(pieces).encode()})


def _run_sphinx(folder: Path, title: str) -> list[str]:
    from sphinx.application import Sphinx
    from sphinx.util.docutils import docutils_namespace, patch_docutils

    settings = _SETTINGS | {"project": html.escape(title), "html_title": html.escape(title)}
    places = folder / "pages", None, folder / "html", folder / "trees"
    with patch_docutils(), docutils_namespace():
        Sphinx(*places, "html", settings, status=None, warning=(said := io.StringIO())).build()
    text = re.sub(r"\x1b\[[\d;]*m", "", said.getvalue()).replace(f"{folder / 'pages'}{os.sep}", "")
    return text.splitlines()
