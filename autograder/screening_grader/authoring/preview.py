"""An exercise as a student sees it, followed by what its key would say."""

import re
from collections.abc import Iterator, Sequence

from screening.exercises import Key, Numbers, Rubric
from screening.exercises.prompt import form_text, numbers_text, right_answers, solution_text

from ..audit import mistaken_answers, verdict_on
from ..masters import Master, MasterCell, Role


def question_text(master: Master, name: str) -> str:
    """The Markdown above the exercise's numbers, from the last heading on."""
    asks = (
        cell for cell in master.cells if re.search(rf"""lesson\.question\(\s*["']{name}["']""", cell.source)
    )
    above: Sequence[MasterCell] = master.cells[: next((cell.index for cell in asks), 0)]
    texts: list[str] = []
    for cell in reversed(above):
        if cell.cell_type != "markdown" or cell.role is Role.WRITTEN:
            break
        texts.insert(0, cell.released)
        if cell.released.startswith("#"):
            break
    return "\n\n".join(texts)


def as_seen(q: Numbers) -> str:
    """The Markdown that `lesson.question` shows: the numbers, and how to answer."""
    return f"{numbers_text(q)}\n\n{form_text(q)}"


def key_text(q: Numbers, key: Key | Rubric) -> str:
    """Markdown with the right answer, each known mistake and its message, the hints and the solution."""
    pieces = list(_verdicts(q, key)) if isinstance(key, Key) else []
    pieces += [f"**Hint {number}:** {hint}" for number, hint in enumerate(key.hints_for(q), 1)]
    # Not solution_text for a Key: that ends with the right answers, which are already listed above.
    solution = q.fill(key.solution) if isinstance(key, Key) else solution_text(q, key)
    return "\n\n".join([*pieces, f"**{'Solution' if isinstance(key, Key) else 'Rubric'}:**", solution])


def _verdicts(q: Numbers, key: Key) -> Iterator[str]:
    function, right = q.exercise.function, right_answers(q, key)
    if function:
        calls = (
            f"`{function.call_text(case)}` gives `{key.right(*case)!r}`"
            for case in (*key.cases, *key.edge_cases)
        )
        yield "**Right:** " + "; ".join(calls)
    else:
        yield f"**Right:** {_typed(right)}"
    yield f"> {q.fill(key.why)}"
    for mistake in key.mistakes_for(q):
        if function:
            yield f"**Mistake** “{mistake.misconception}”:\n\n> A likely cause: {q.fill(mistake.says)}"
        elif typed := mistaken_answers(q, key, mistake):
            verdict = verdict_on(q, key, typed)
            wrong = _typed({name: value for name, value in typed.items() if value != right[name]})
            yield f"**Mistake** “{mistake.misconception}”: {wrong} earns {verdict.credit:.0%}"
            yield re.sub("(?m)^", "> ", verdict.message)
    yield f"**Any other wrong answer:**\n\n> {q.fill(key.next_step)}"


def _typed(answers: dict[str, object]) -> str:
    return ", ".join(f"`{name} = {value!r}`".replace("'", '"') for name, value in answers.items())
