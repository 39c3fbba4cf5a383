"""An exercise's personal numbers, options and worked solution, as Markdown.

The notebook's cards and the grader's feedback pages are both made from these.
"""

from typing import Any

from .declare import Key, Numbers, Rubric
from .kinds.options import Lettered, Matching


def givens(q: Numbers) -> list[tuple[str, str, str]]:
    """(name, label, value as shown) for each number that is not None. A table of data has a label alone."""
    rows = []
    for name, text in q.exercise.given.items():
        if q.values[name] is None:
            continue
        label, _, pattern = text.rpartition(": ") if "{" in text else (text, "", "")
        rows.append((name, label, pattern.format(q.values[name])))
    return rows


def numbers_text(q: Numbers, python_names: bool = True) -> str:
    """The story, the numbers and the options."""
    exercise = q.exercise
    pieces = [q.fill(exercise.story)]
    if rows := givens(q):
        lines = ["| Given | Yours |" + " In Python |" * python_names]
        for name, label, shown in rows:
            lines.append(
                f"| {label} | {f'**{shown}**' if shown else ''} |"
                + f" `{exercise.name}.{name}` |" * python_names
            )
        pieces.append("\n".join(lines))
    for answer in exercise.values:
        if isinstance(answer, Matching):
            items = enumerate(answer.item_texts(q).values(), 1)
            pieces.append(
                "\n".join(["| Item | To be matched |", *(f"| **{n}** | {text} |" for n, text in items)])
            )
        if isinstance(answer, Lettered):
            letters = answer.letters(q)
            options = (f"| **{letters[tag]}** | {text} |" for tag, text in answer.texts(q).items())
            pieces.append("\n".join([f"| Option | {q.fill(answer.label)} |", *options]))
    if function := exercise.function:
        examples = (f"| `{function.call_text(args)}` | `{result!r}` |" for args, result in function.examples)
        pieces.append("\n".join(["| For example | Should give |", *examples]))
    return "\n\n".join(filter(None, pieces))


def form_text(q: Numbers) -> str:
    """What to type, and to what precision."""
    if function := q.exercise.function:
        return f"`{function.name}`: {function.form()}."
    names_by_form: dict[str, list[str]] = {}
    for answer in q.exercise.values:
        names_by_form.setdefault(answer.form(q), []).append(f"`{answer.name}`")
    return "\n\n".join(f"{', '.join(names)}: {form}." for form, names in names_by_form.items())


def right_answers(q: Numbers, key: Key) -> dict[str, Any]:
    """What to type for each answer that is a value, rounded as the prompt allows."""
    right = q.exercise.by_answer(key.right, q) if q.exercise.values else {}
    return {answer.name: answer.typed(right[answer.name], q) for answer in q.exercise.values}


def solution_text(q: Numbers, key: Key | Rubric) -> str:
    """The worked solution and the answers to type; for a written answer, the rubric and model answer."""
    if isinstance(key, Rubric):
        criteria = [f"| {points:g} | {text} |" for points, text in key.criteria_for(q)]
        rubric = "\n".join(["| Points | A good answer |", *criteria])
        return f"{rubric}\n\n**A model answer.**\n\n{q.fill(key.model_answer)}"
    lines = [f"{name} = {value!r}".replace("'", '"') for name, value in right_answers(q, key).items()]
    return q.fill(key.solution) + ("\n\n```\n" + "\n".join(lines) + "\n```" if lines else "")
