"""The course outside Jupyter: `screening site` and `screening slides`."""

from pathlib import Path
from typing import Annotated

import typer

from ..names import full_names
from .teach import Modules, faults_in, stop_at
from .terminal import say, section, shown

Out = Annotated[Path, typer.Option(metavar="DIR", help="The folder to write into.")]


def site(
    modules: Modules = None,
    out: Out = Path("website"),
    repo: Annotated[
        str | None,
        typer.Option(metavar="OWNER/REPO", help="The public GitHub repository that Binder and Colab open."),
    ] = None,
    ref: Annotated[str | None, typer.Option(metavar="NAME", help="Its branch or tag, if not main.")] = None,
    title: Annotated[str, typer.Option(metavar="TEXT", help="The site's name.")] = (
        "The epidemiology of screening"
    ),
) -> None:
    """Build a website of the lessons, with practice that needs no Python. It holds no assignment."""
    from ..masters import find_course
    from ..site.build import build_site
    from ..site.notebooks import find_repository

    course = find_course()
    named = sorted(course.select(full_names(modules, course.modules)))
    repository = find_repository(course, repo, ref)
    stop_at(faults_in(course, named, remember=False))
    say("Building the site. Drawing the explorers may take a minute.")
    section("Look at these", build_site(course, named, out, title, repository), "bold yellow")
    say(f"Open {shown(out / 'index.html')}, or put the whole folder on a web server.")
    if repository is None:
        say("For buttons that open a notebook in Binder or Colab, add --repo OWNER/REPO.")
    elif not repository.is_project:
        say(f"For Binder and Colab, {repository.name} must hold the unzipped hand-out. The manual says how.")


def slides(modules: Modules = None, out: Out = Path("slides")) -> None:
    """Write each module's lecture as one file, with polls and notes. It opens offline, and prints."""
    from ..masters import find_course
    from ..safe import write_atomic
    from ..site.build import refuse_course_folder
    from ..site.lesson import read_lesson
    from ..slides.deck import deck_html
    from ..slides.plan import is_marked, slides_of

    course = find_course()
    refuse_course_folder(course, out)
    warnings: list[str] = []
    decks = {}
    for module in course.select(full_names(modules, course.modules)):
        lesson = read_lesson(course, module)
        decks[out / f"{module}-slides.html"] = slides_of(lesson, warnings.append)
        if not is_marked(lesson):
            warnings.append(
                f"{module} has no marked cell, so its slides are its opening, polls, pictures, tables, "
                "formulas and summary. To choose your own, set each cell's Slide Type in JupyterLab."
            )
    for path, deck in decks.items():
        write_atomic(path, deck_html(deck))
        minutes = sum(slide.minutes for slide in deck)
        planned = f", planned for {minutes:g} minutes" if minutes else ""
        say(f"{shown(path)}: {len(deck)} slide{'s' * (len(deck) > 1)}{planned}.")
    section("Look at these", warnings, "bold yellow")
