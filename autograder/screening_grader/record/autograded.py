"""The notebook under autograded/, which the formgrader shows and `nbgrader generate_feedback` gives back.

Students may see it, so it holds no hidden test, rubric or solution.
"""

import json
import re
from collections.abc import Sequence
from functools import lru_cache
from html import escape
from pathlib import Path
from typing import Any

import orjson

from screening.exercises import Numbers, markup
from screening.exercises.prompt import numbers_text

from ..masters import Role
from ..repair import Kind, Rebuilt
from ..repair.picture_links import without_links
from ..results import Item, Picture
from ..scoring.marking import Marking
from ..scoring.pictures import MISSING, NOT_SHOWN, pasted_elsewhere, shrink_all
from ..scoring.scheme import Scheme
from ..scoring.trace import Ran

_TAG = re.compile(r"<(?=[A-Za-z/!?])")
_ON_PICTURES = (MISSING, NOT_SHOWN)
_MOST_ELSEWHERE = 12
_PICTURE = "display:block;max-width:100%;margin:0"


def autograded_notebook(scheme: Scheme, rebuilt: Rebuilt, marking: Marking, ran: Ran) -> str:
    """The notebook's JSON: the student's cells with their outputs, and the verdict of each check."""
    notebook = rebuilt.notebook()
    results = {cell.id: result for cell, result in ran}
    items = {item.grade_id: item for item in marking.items}
    numbers = {
        f"{exercise.name}-numbers": exercise.numbers(item.variant)
        for question, item in zip(scheme.master.questions, marking.items, strict=True)
        if item.variant is not None and (exercise := scheme.exercise(question))
    }
    prompts = {question.prompt for question in scheme.master.questions}
    elsewhere = pasted_elsewhere(rebuilt)[:_MOST_ELSEWHERE]
    cells = []
    for cell, made in zip(rebuilt.cells, notebook["cells"], strict=True):
        master = cell.master
        item = items.get(master.grade_id) if master else None
        if item and item.variant is not None:
            made["metadata"]["screening"] = {"variant": item.variant}
        if cell.cell_type != "code":
            if cell.kind is Kind.STUDENT:
                made |= {"cell_type": "markdown", "source": _harmless(without_links(cell.source))}
            elif master and master.role is Role.LESSON and master not in prompts:
                continue  # the lesson's prose, which a marker would only scroll past
        elif master and item and not item.by_hand:
            made |= {"source": master.released, "outputs": [_shown(_verdict_html(item))]}
        elif master and master.grade_id in numbers:
            made["outputs"] = [_shown(_numbers_html(numbers[master.grade_id]))]
        elif result := results.get(cell.id):
            failure = f"{result.error_name or 'Stopped'}: {result.message}" * (not result.ok)
            streams = {"stdout": result.output + (result.value or ""), "stderr": failure}
            made["outputs"] = [
                {"output_type": "stream", "name": n, "text": t} for n, t in streams.items() if t
            ]
        if item and item.by_hand:
            faults = [n.text for n in marking.notes if n.question == item.grade_id and n.code in _ON_PICTURES]
            if item.pictures and cell.kind is Kind.MASTER and master and master.takes_prose:
                made["source"] = ""  # the placeholder, as the answer is only a picture
            _add_pictures(made, item.pictures, faults)
        elif cell.cell_type != "code" and (found := [p for p in elsewhere if p.position == cell.position]):
            shrunk, unshown = shrink_all(found)
            _add_pictures(made, shrunk, [text for _, text in unshown])
        cells.append(made)
    if told := [note.text for note in marking.notes if note.for_student]:
        notes = "".join(f"<li>{escape(' '.join(text.split()))}</li>" for text in told)
        note = {"id": "notes-from-the-grader", "cell_type": "markdown", "metadata": {}}
        cells.insert(0, note | {"source": f"<ul>{notes}</ul>"})
    stamp = {"screening": {**notebook["metadata"].get("screening", {}), "edition": marking.edition}}
    whole = notebook | {"cells": cells, "metadata": notebook["metadata"] | stamp}
    try:
        return orjson.dumps(whole).decode()
    except orjson.JSONEncodeError:  # it is much faster, but refuses lone surrogates and very large integers
        return json.dumps(whole)


def pictures(scheme: Scheme) -> dict[str, Path]:
    """The files that the questions show. They must be copied beside each autograded notebook."""
    prompts = {question.prompt for question in scheme.master.questions}
    text = "\n".join(
        c.released for c in scheme.master.cells if c.cell_type != "code" and (c.grade_id or c in prompts)
    )
    return {name: path for name, path in scheme.data_files().items() if name in text}


def _harmless(text: str) -> str:
    """Escape tags and pictures. nbgrader's pages would run a script, and fail on a missing attachment."""
    return _TAG.sub("&lt;", text).replace("![", "!&#91;")


def _add_pictures(made: dict[str, Any], shown: Sequence[Picture], faults: Sequence[str]) -> None:
    html = [f"<p><strong>{escape(' '.join(text.split()))}</strong></p>" for text in faults]
    for picture in shown:
        caption = escape(" ".join(picture.caption.split()))
        html.append(f'<p><img src="{picture.address}" alt="" style="{_PICTURE}"><em>{caption}</em></p>')
    if html and made["cell_type"] == "code":
        made["outputs"].append(_shown("".join(html)))
    elif html:
        # The pictures go first, as an unclosed code block in the student's text would hide them.
        made |= {"cell_type": "markdown", "source": f"<div>{''.join(html)}</div>\n\n{made['source']}"}


def _shown(html: str) -> dict[str, Any]:
    return {"output_type": "display_data", "data": {"text/html": html}, "metadata": {}}


@lru_cache(maxsize=4096)
def _numbers_html(q: Numbers) -> str:
    return markup.blocks(numbers_text(q))


def _verdict_html(item: Item) -> str:
    html = [f"<p><strong>{item.auto_score:g} of {item.out_of:g}.</strong> {escape(item.problem)}</p>"]
    if verdict := item.verdict:
        for part in verdict.parts:
            given = f"<code>{escape(part.given)}</code>" if part.given else ""
            html.append(
                f"<p>{markup.inline(part.label)}: {given} ({part.status}) {markup.inline(part.note)}</p>"
            )
        html.append(markup.blocks(verdict.message))
    return "".join(html)
