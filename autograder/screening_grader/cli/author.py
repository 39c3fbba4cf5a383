"""An instructor's commands for writing exercises."""

import re
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import UserError
from ..names import full_names
from .teach import Module, Modules, course_here, faults_in, one_module, stop_at
from .terminal import console, plain, say, section

if TYPE_CHECKING:
    from ..audit import ModuleScores

_LONGEST_RULE = 120


def edit(
    context: typer.Context,
    module: Annotated[str, typer.Argument(help="The master to open, by name or number.")] = "",
) -> None:
    """Open your course's masters in JupyterLab, with nbgrader's toolbar. Other options go to JupyterLab."""
    from ..distribute.lab import open_masters

    options = context.args
    if module.startswith("-"):  # no module was named, and this is JupyterLab's first option
        module, options = "", [module, *options]
    course = course_here()
    module = one_module(course, module) if module else ""
    say('nbgrader\'s toolbar is the "Create Assignment" tab, on the right edge of JupyterLab.')
    say("Type other commands in a second terminal. Press Ctrl+C here to stop.\n")
    raise typer.Exit(open_masters(course, module, options))


def preview(
    module: Module,
    name: Annotated[str, typer.Argument(help="The exercise, as its file is named.")],
    variants: Annotated[int, typer.Option(min=1, max=256, help="How many students' versions to show.")] = 3,
    student: Annotated[str | None, typer.Option("--id", help="Show only this student's version.")] = None,
) -> None:
    """Show an exercise as students see it, with its key and what each mistake is told. Then check it."""
    from screening.exercises import catalogue

    from ..audit.shapes import Slip, check_shapes, part
    from ..authoring.checks import Findings, check_exercise
    from ..authoring.preview import as_seen, key_text, question_text
    from ..authoring.tried import Tried
    from ..masters import find_course
    from ..scoring.scheme import load_scheme

    course = find_course()
    scheme = load_scheme(course, one_module(course, module))
    known = {exercise.name: exercise for exercise in scheme.lesson.exercises} if scheme.lesson else {}
    if not (exercise := known.get(name.removesuffix(".py"))):
        names = ", ".join(known) or "none"
        raise UserError(f"{scheme.master.module} has no exercise called {name!r}. Its exercises: {names}.")
    found, key = Findings(), catalogue.key_of(exercise, scheme.keys)
    check_exercise(scheme, exercise, Tried(course), found)

    varies = exercise.draw or any(getattr(answer, "shuffle", False) for answer in exercise.answers)
    chosen = exercise.variants()[: variants if varies else 1]
    _show_markdown(question_text(scheme.master, exercise.name) or f"### {exercise.title}")
    for variant in chosen if student is None else [exercise.variant_for(student)]:
        try:
            with part("numbers"):
                assert key
                check_shapes(q := exercise.numbers(variant), key)
                seen, keyed = as_seen(q), key_text(q, key)
        except Slip:
            continue  # it is among the faults below
        console.rule(f"Variant {variant}: what the student sees")
        _show_markdown(seen)
        console.rule("Its key", characters="·")
        _show_markdown(keyed)
    section("Look at these, which do not stop a release", found.doubts, "bold yellow")
    stop_at(found.faults)
    say(f"All {len(exercise.variants())} variants pass the checks.")


def _show_markdown(text: str) -> None:
    from rich.markdown import Markdown

    # An exercise's tables may omit the rule under the heading row, which standard Markdown needs.
    def ruled(table: re.Match[str]) -> str:
        head, _, rest = table[0].partition("\n")
        return table[0] if re.match(r"[|\s:]*-", rest) else f"{head}\n{'|-' * (head.count('|') - 1)}|\n{rest}"

    console.print(Markdown(re.sub(r"(?m)(^\|.*\n?)+", ruled, plain(text))), soft_wrap=False)
    say()


def audit(
    modules: Modules = None,
    practice: Annotated[bool, typer.Option("--practice", help="Include the practice exercises.")] = False,
) -> None:
    """Show what each question gives to a student who knows nothing, or who copies from a classmate."""
    from ..audit import module_scores
    from ..masters import find_course
    from ..scoring.scheme import load_scheme

    course = find_course()
    for module in course.select(full_names(modules, course.modules)):
        stop_at(faults_in(course, [module], remember=False))
        scheme = load_scheme(course, module)
        scores = module_scores(scheme, practice)
        if scores.exercises:
            _show_scores(scores, {q.exercise: q.title.partition(":")[0] for q in scheme.master.questions})
        else:
            say(f"\n{module} has no exercise that carries automatic points.")
    say(
        "\nEach figure is a share of the points, as the mean over all student ids.\n"
        "  Chance:    letters picked at random. A number or a function earns nothing.\n"
        "  Blind:     the best single rule for everyone, which one student could pass on to the class.\n"
        "             Aim for at most chance plus 10: let the right option depend on the student's numbers.\n"
        "  Classmate: the right answers of another student, typed in as they are.\n"
        "  Formula:   another student's calculation, run on one's own numbers. To lower it, draw a `task`."
    )


def _show_scores(scores: "ModuleScores", labels: dict[str, str]) -> None:
    from rich.table import Column, Table
    from rich.text import Text

    names = ("Points", "Chance", "Blind", "Classmate", "Formula")
    figures = [Column(name, justify="right", no_wrap=True) for name in names]
    table = Table(Column("Exercise", no_wrap=True), *figures, "Best blind rule", box=None, pad_edge=False)
    for e in scores.exercises:
        # List only the answers on which a blind rule clearly beats chance.
        parts = [part for part in e.answers if part.blind - part.chance > 0.1]
        rules = [f"{part.name}: " * (len(e.answers) > 1) + part.rule for part in parts]
        rules = [re.sub("(“[^”]{30})[^”]{5,}”", r"\1…”", rule) for rule in rules]
        rules = [rule if len(rule) <= _LONGEST_RULE else f"{rule[:_LONGEST_RULE]}…" for rule in rules]
        table.add_row(
            Text(f"{e.name} ({labels.get(e.name, 'practice').replace('Question ', 'Q')})"),
            f"{scores.points.get(e.name, 0):g}",
            f"{e.chance:.0%}",
            Text(f"{e.blind:.0%}", style="bold red" if e.blind - e.chance > 0.1 else ""),
            f"{e.classmate:.0%}",
            f"{e.formula:.0%}",
            Text(plain("\n".join(rules))),
        )
    if total := sum(scores.points.values()):
        shares = (f"{share:.0%}" for share in (scores.chance, scores.blind, scores.classmate, scores.formula))
        table.add_row("Whole assignment", f"{total:g}", *shares, style="bold")
    say(f"\n{scores.module}", "bold")
    console.print(table, soft_wrap=False)
