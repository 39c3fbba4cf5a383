"""`screening quiz`: the exercises as a quiz for an LMS, or as papers to print."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ..errors import UserError
from .teach import faults_in, stop_at
from .terminal import say, section, shown


class Format(StrEnum):
    """The values of `--format`."""

    MOODLE = "moodle"
    QTI = "qti"
    PAPER = "paper"


def quiz(
    names: Annotated[
        list[str],
        typer.Argument(metavar="MODULE...", help="A module's assignment (3), or one exercise (3/district)."),
    ],
    form: Annotated[Format, typer.Option("--format", help="Moodle XML, QTI for Canvas, or papers to print.")],
    seed: Annotated[
        str, typer.Option(metavar="TEXT", help="Chooses the variants. Keep it, and keep it private.")
    ],
    versions: Annotated[
        int | None,
        typer.Option(min=1, max=256, metavar="N", help="How many of each question: 10, or 2 on paper."),
    ] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write to.")] = Path("quiz"),
    roster: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Print one named paper for each of its students.")
    ] = None,
    roster_encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The roster's encoding, if it is guessed wrongly.")
    ] = None,
    practice: Annotated[bool, typer.Option("--practice", help="Include the practice exercises.")] = False,
    title: Annotated[str, typer.Option(metavar="TEXT", help="The quiz's heading.")] = "",
) -> None:
    """Write a quiz for Moodle or Canvas, or papers with their keys, to get marks under supervision."""
    from ..intake.roster import read_roster
    from ..masters import find_course
    from ..quiz import draw, moodle, paper, qti
    from ..quiz.folder import write_files
    from ..quiz.sources import find_sources, parse_names
    from ..wording import counted

    if not seed.strip():
        raise UserError("The seed is empty. Give --seed a few words that students cannot guess.")
    if roster and form is not Format.PAPER:
        raise UserError("An LMS draws each student's questions itself. Drop --roster, or use --format paper.")
    course = find_course()
    course.check_output_folder(out)
    wanted = parse_names(course, names)
    students, notes = {}, []
    if roster:
        found = read_roster(roster, roster_encoding)
        students, notes = {entry.id: entry.name for entry in found.entries}, list(found.problems)
    stop_at(faults_in(course, list(dict(wanted))))
    sources, left_out = find_sources(course, wanted, practice, in_menus=form is Format.MOODLE)
    missing = [f"{item.name} ({item.title}). {item.reason}" for item in left_out]
    if not sources:
        reasons = missing or ["There is no assignment. For the practice exercises, add --practice."]
        raise UserError("\n  ".join(["Nothing here can be asked in a quiz.", *reasons]))

    if form is Format.PAPER:
        made = draw.on_paper(course, sources, title, seed, versions or (0 if roster else 2), students)
    else:
        made = draw.for_lms(course, sources, title, seed, versions or 10)
    if form is Format.QTI:
        notes += qti.notes(made)
    writer = {Format.MOODLE: moodle, Format.QTI: qti, Format.PAPER: paper}[form]
    files = writer.files(made)
    size = counted(len(made.pools), "question"), counted(made.points, "point")
    heading = f"{made.title}, set {made.code}: {', '.join(size)}"
    heading += f", {counted(len(made.papers), 'paper')}" * bool(made.papers)
    lists = {
        heading: [
            f"{n:2}. {pool.name} ({pool.title}): {counted(pool.points, 'point')}, "
            + counted(len({question.variant for question in pool.questions}), "variant")
            for n, pool in enumerate(made.pools, 1)
        ],
        "Left out": missing,
        "Note": notes,
    }
    contents = ("\n  ".join([name, *lines]) + "\n" for name, lines in lists.items() if lines)
    files[f"contents-{form}.txt"] = "\n".join([*contents, writer.NEXT + "\n"])
    kept = write_files(out, files, paper.WRITTEN if form is Format.PAPER else ())

    for name, lines in lists.items():
        section(name, lines, "bold" if name == heading else "bold yellow")
    if kept:
        say(f"\nThe files of an earlier quiz were moved to {shown(kept)}.")
    say(f"\nWrote {shown(out / next(iter(files)))}. Its folder holds the answers, so keep it private.")
    say(writer.NEXT)
