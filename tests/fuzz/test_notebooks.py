"""Damaged notebooks: each is rebuilt with every check in place, or refused with the cause and the cure."""

import json
import math
from functools import cache

import pytest

from screening_grader.masters import packaged_course
from screening_grader.repair import UnreadableNotebook, inspect, read_submission
from tests.fuzz.fuzzing import fuzz, mutate, mutate_bytes

MASTER = packaged_course().master("03-predictive-values")
WORDS = [
    *(
        "```",
        "'''",
        "\\\n",
        "    ",
        "if x:\n",
        "def f(",
        "lambda:",
        "%time ",
        "...",
        "x = 1\n",
        "-",
        "a.",
        "#",
    ),
    *(
        "STUDENT_ID = ",
        "lesson.check(",
        "0x",
        "![](",
        "<img src=",
        "<svg",
        "attachment:",
        "data:image/png;base64,",
    ),
    *(f"{name} = " for question in MASTER.questions[:3] for name in sorted(question.names)),
]
VALUES = [None, True, -1, math.nan, 10**400, "", "code", "\ud800", [], {}, [[]], ["a", 1], {"a": {}}]
OUTPUT = {"data": {"text/plain": "✓ Right: 1 of 1 point", "text/html": "<img src='a.png'>", "image/png": ""}}
ENCODINGS = ["utf-8"] * 10 + ["utf-8-sig", "utf-16", "utf-32-be", "cp1252", "cp932"]


@cache
def solved():
    notebook = json.loads(MASTER.path.read_bytes())
    notebook["metadata"]["screening"] = {"module": MASTER.module}
    for cell in notebook["cells"]:
        cell["source"] = "".join(cell["source"])
    return json.dumps(notebook)


def damage_a_field(rng, value):
    while inner := list(value) if isinstance(value, dict) else range(len(value)):
        key = rng.choice(inner)
        if not isinstance(value[key], dict | list) or rng.random() < 0.3:
            value[key] = json.loads(json.dumps(rng.choice(VALUES)))
            return
        value = value[key]


def a_notebook(rng):
    notebook = json.loads(solved())
    cells = notebook["cells"]
    for _ in range(rng.randint(1, 12)):
        cell = rng.choice([cell for cell in cells if cell["metadata"]] or cells)
        copy = json.loads(json.dumps(cell))
        match rng.randrange(8):
            case 0:
                cells.insert(rng.randrange(len(cells)), copy | {"source": mutate(rng, cell["source"], WORDS)})
            case 1:
                cell["cell_type"] = rng.choice(["code", "markdown", "raw"])
            case 2:
                cell |= {"metadata": {}, "id": "new", "outputs": [json.loads(json.dumps(OUTPUT))]}
            case 3:
                cell["source"] += "\n" + cells.pop(rng.randrange(len(cells)))["source"]
            case 4:
                cut = rng.randint(0, len(cell["source"]))
                cells.insert(cells.index(cell) + 1, copy | {"source": cell["source"][cut:]})
                cell["source"] = cell["source"][:cut]
            case _:
                cell["source"] = mutate(rng, cell["source"], WORDS, longest=45_000)
    for _ in range(rng.choice([0, 0, 1, 10])):
        damage_a_field(rng, rng.choice(cells) if rng.random() < 0.97 else notebook["metadata"])
    text = json.dumps(notebook, ensure_ascii=rng.random() < 0.5)
    data = (mutate(rng, text) if rng.random() < 0.1 else text).encode(rng.choice(ENCODINGS), "replace")
    return mutate_bytes(rng, data) if rng.random() < 0.1 else data


def check_notebook(data):
    try:
        rebuilt = inspect(read_submission(data), [MASTER]).rebuilt
    except UnreadableNotebook as error:
        assert "hand i" in str(error).lower()
        return
    places = [cell.master for cell in rebuilt.cells]
    assert all(places.count(question.cell) == 1 for question in MASTER.questions)
    texts = [rebuilt.student_id, *rebuilt.written.values(), *(note.text for note in rebuilt.notes)]
    texts += [cell.source for cell in rebuilt.cells] + [picture.name for picture in rebuilt.pictures]
    "".join(texts).encode()


def test_fuzz_notebooks():
    fuzz(a_notebook, check_notebook, rounds=20)


def test_a_notebook_with_megabytes_of_code_is_refused_but_one_with_pasted_data_is_read():
    def notebook(count, lines):
        return json.dumps({"cells": [{"cell_type": "code", "source": "x = (1\n" * lines}] * count}).encode()

    with pytest.raises(UnreadableNotebook, match="over 2,000,000 characters"):
        read_submission(notebook(1_000, 300))
    assert len(read_submission(notebook(1, 300_000)).cells) == 1


@pytest.mark.parametrize("depth", [500, 900, 100_000])
def test_deeply_nested_metadata(depth):
    check_notebook(solved().replace('"student-id"', "[" * depth + "]" * depth).encode())
