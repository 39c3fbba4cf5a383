"""Which slides a lesson gives, and what is on each."""

import base64
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

from markupsafe import Markup

from screening.exercises.prompt import numbers_text

from ..report.prose import kit_html, master_html
from ..site.frames import frame, in_words
from ..site.lesson import Cell, Kind, Lesson, by_heading
from ..site.marks import Plan, fault, plans, settings_of, slide_type
from ..site.running import Output, run_cells

_PIECE = re.compile(r"^\{([a-z]+)(?: (\d+))?\}$", re.MULTILINE)
_CLICK = re.compile(r"^---+$", re.MULTILINE)
_BLOCK = re.compile(r"(?:```.*?```|\$\$.*?\$\$|[^\n]|\n(?!\s*\n))+", re.DOTALL)
_STARTS = {
    "heading": r"#{1,6} ",
    "table": r"\|",
    "picture": r"!\[|<img\b",
    "formula": r"\$\$",
    "list": r"([-*]|\d+\.) ",
    "paragraph": "",
}
# How much of a cell goes on one slide, in characters.
_FULL = 400
_SIZES = {"picture": 300, "formula": 130}


@dataclass
class Slide:
    """One slide: text, a picture or a poll, with the speaker's notes."""

    title: str
    steps: list[Markup] = field(default_factory=list)  # the first shows at once, and each other on a click
    notes: Markup = Markup()
    minutes: float = 0
    picture: Markup = Markup()
    settings: list[tuple[str, str]] = field(default_factory=list)  # an explorer's, as (label, value)
    question: Markup = Markup()
    options: list[tuple[Markup, bool]] = field(default_factory=list)  # with whether it is the right one


def is_marked(lesson: Lesson) -> bool:
    """Whether any cell has a Slide Type."""
    return any(slide_type(cell) for cell in lesson.cells)


def slides_of(lesson: Lesson, warn: Callable[[str], None]) -> list[Slide]:
    """The slides of the cells that have a Slide Type, or else of a default choice of cells."""
    chosen = [cell for cell in lesson.cells if slide_type(cell)] or list(_usual(lesson))
    outputs = run_cells(lesson, chosen, warn)
    for cell in filter(slide_type, lesson.withheld):
        warn(f"{lesson.place(cell)}: left out, as are all answers, checks and cells of the assignment.")
    slides = [Slide(lesson.title)]
    for cell in sorted(chosen, key=lambda cell: _place(lesson, cell)):
        writer = _Writer(lesson, cell, outputs.get(cell, Output()))
        if slide_type(cell) == "notes":
            slides[-1].notes += writer.html(cell.text)
            warn(
                f"{lesson.place(cell)}: students see a Notes cell too. Notes in a cell's metadata stay yours."
            )
        elif slide_type(cell) == "fragment" and cell.kind is Kind.TEXT and not cell.poll and slides[1:]:
            slides[-1].steps.append(writer.html(cell.text))
        else:
            slides += writer.slides()
    return slides


def _place(lesson: Lesson, cell: Cell) -> tuple[int, int]:
    """The key by which slides are sorted. `"section": 2` moves a cell to the end of section 2."""
    if not isinstance(cell.mark, dict) or (section := cell.mark.get("section")) is None:
        return cell.number, 0
    if not (numbers := [other.number for other in lesson.cells if other.section.startswith(f"{section}. ")]):
        raise fault(lesson, cell, f'"section" must be the number of a section, and there is no {section}.')
    return max(numbers), cell.number


def _usual(lesson: Lesson) -> Iterator[Cell]:
    """The default cells: the opening, the summary, and the core's polls, explorers, tables and formulas."""
    for cell in lesson.cells:
        if cell.section.startswith(("Optional", "References", "Mixed practice")):
            continue
        if cell.poll or (cell.kind is Kind.CODE and cell.text.startswith("explorers.")):
            yield cell
        elif cell.kind is Kind.TEXT and cell.section in ("", "Summary"):
            if cell is lesson.cells[0] or cell.section:
                yield cell
        elif cell.kind is Kind.TEXT and not cell.heading.startswith("Practice"):
            shown = [text for kind, text in _blocks(cell.text) if kind not in ("paragraph", "list")]
            yield replace(cell, text="\n\n".join(shown))


def _blocks(text: str) -> list[tuple[str, str]]:
    """(kind, Markdown) for each part of a cell between blank lines."""
    blocks = filter(None, (block.strip() for block in _BLOCK.findall(text)))
    return [(next(k for k, start in _STARTS.items() if re.match(start, b)), b) for b in blocks]


def _pages(text: str) -> list[str]:
    pages, filled = [], _FULL
    for kind, block in _blocks(text):
        if kind != "heading":
            size = _SIZES.get(kind, len(block))
            if filled + size > _FULL:
                pages.append("")
                filled = 0
            pages[-1] += f"{block}\n\n"
            filled += size
    return pages


def _unnumbered(heading: str) -> str:
    return re.sub(r"^\d+\. ", "", heading)


@dataclass
class _Writer:
    """Makes the slides of one cell."""

    lesson: Lesson
    cell: Cell
    output: Output

    def html(self, text: str) -> Markup:
        return master_html(text, self.lesson.path.parent, self.cell.attachments)

    def slides(self) -> list[Slide]:
        cell, listed = self.cell, plans(self.lesson, self.cell)
        if self.output.explorer:
            return list(self._explorer(listed))
        made = []
        for number, plan in enumerate(listed or [Plan()]):
            if plan.settings:
                raise fault(self.lesson, cell, 'only a cell that shows an explorer can have "settings".')
            if cell.poll and number == 0:
                made.append(self._poll(plan))
            else:
                made += map(self._slide, [plan] if plan.text else self._whole(plan))
        return made

    def _whole(self, plan: Plan) -> list[Plan]:
        """All of the cell, on as many slides as it needs. The first has the plan's notes."""
        if self.cell.kind is Kind.PRACTICE:
            pages = [(plan.title, "{numbers}"), ("Worked solution", "{solution}")]
        elif self.cell.kind is Kind.CODE:
            pages = [(plan.title, "{code}\n\n{result}")]
        else:
            pages = [
                (plan.title or _unnumbered(heading or self.cell.heading_above), page)
                for _, heading, text in by_heading(self.cell.text)
                for page in _pages(text)
            ]
        return [
            replace(plan if n == 0 else Plan(), title=title, text=text)
            for n, (title, text) in enumerate(pages)
        ]

    def _slide(self, plan: Plan) -> Slide:
        slide = Slide(plan.title or _unnumbered(self.cell.heading), [], self.html(plan.notes), plan.minutes)
        for step in _CLICK.split(plan.text):
            shown, found = Markup(), _PIECE.split(step)
            for text, name, number in zip(found[::3], [*found[1::3], ""], [*found[2::3], ""], strict=True):
                shown += self.html(text) + (self._piece(name, int(number or 1)) if name else "")
            if not slide.steps and len(pictures := re.findall(r"<img [^>]*>", shown)) == 1:
                slide.picture = Markup(pictures[0])
                shown = Markup(str(shown).replace(pictures[0], "").replace("<p></p>", "").strip())
            slide.steps.append(shown)
        return slide

    def _piece(self, name: str, number: int) -> Markup:
        found: dict[str, list[Markup]] = {}
        if exercise := self.cell.exercise:
            q = exercise.numbers(exercise.variants()[0])
            worked = getattr(exercise.key, "solution", None) or getattr(exercise.key, "model_answer", "")
            found = {
                "numbers": [kit_html(numbers_text(q, False).replace("| Yours |", "| Value |"))],
                "solution": [kit_html(q.fill(worked))],
            }
        elif self.cell.kind is Kind.CODE:
            code = Markup("<pre>{}</pre>")
            printed = code.format(self.output.text) if self.output.text else Markup()
            charts = (_picture(png, "png", "The chart that the code draws") for png in self.output.pictures)
            found = {"code": [code.format(self.cell.text)], "result": [printed + Markup().join(charts)]}
        else:
            for kind, block in _blocks(self.cell.poll.explanation if self.cell.poll else self.cell.text):
                found.setdefault(kind, []).append(self.html(block))
        if not 0 < number <= len(found.get(name, ())):
            has = ", ".join(f"{{{kind}}} ({len(pieces)})" for kind, pieces in found.items()) or "none"
            raise fault(self.lesson, self.cell, f"a slide asks for {name} {number}, but the cell has {has}.")
        return found[name][number - 1]

    def _poll(self, plan: Plan) -> Slide:
        """A poll's slide. If the plan has text, that replaces the explanation, which moves to the notes."""
        poll = self.cell.poll
        assert poll
        word, question = poll.question.removeprefix("**").split(".**", 1)
        slide = self._slide(
            replace(plan, title=plan.title or word, text=f"---\n{plan.text or poll.explanation}")
        )
        slide.question = self.html(question)
        slide.options = [(self.html(option), option == poll.right) for option in poll.options]
        said = f"**Answer: {poll.right.removesuffix('.')}.** {poll.explanation if plan.text else ''}"
        slide.notes = self.html(said) + slide.notes
        return slide

    def _explorer(self, listed: list[Plan]) -> Iterator[Slide]:
        explorer = self.output.explorer
        assert explorer
        if not listed:  # show the starting settings, then the first control at its far end
            listed = [Plan()]
            for name, control in list(explorer.controls.items())[:1]:
                is_low = explorer.values[name] in control.values[: len(control.values) // 2]
                listed.append(Plan(settings={name: control.values[-1 if is_low else 0]}))
        states = [settings_of(self.lesson, self.cell, plan, explorer) for plan in listed]
        moved = [name for name in explorer.controls if any(name in state for state in states)]
        for plan, state in zip(listed, states, strict=True):
            picture, words = frame(explorer, state)
            slide = self._slide(replace(plan, title=plan.title or explorer.title))
            slide.picture = _picture(picture, "webp", words.alt)
            values = explorer.values | state
            slide.settings = [
                (explorer.controls[n].label, in_words(explorer.controls[n], values[n]))
                for n in (moved if len(moved) <= 2 else state)
            ]
            slide.notes += kit_html(f"*The picture:* {words.sentence}")
            yield slide


def _picture(content: bytes, kind: str, alt: str) -> Markup:
    encoded = base64.b64encode(content).decode("ascii")
    return Markup('<img src="data:image/{};base64,{}" alt="{}">').format(kind, encoded, alt)
