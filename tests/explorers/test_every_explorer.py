"""What must hold for every explorer. A new file in the package is tested with no change here."""

import itertools
import random
import re

import pytest

from screening import explorers
from screening.explorers.kit.explorer import Explorer
from screening.explorers.kit.view import View
from tests.explorers.layout import NOT_A_NUMBER, text_problems

pytestmark = [
    pytest.mark.parametrize("name", explorers.catalogue()),
    pytest.mark.filterwarnings("error"),
    # Old libraries warn about one another.
    pytest.mark.filterwarnings("ignore::DeprecationWarning"),
]

MOST_CORNERS = 16


def ends(control):
    return control.values if len(control.values) <= 5 else [control.values[0], control.values[-1]]


def positions(explorer):
    """The start; each control at its ends; the corners, or a sample of them; and a few places between."""
    start, controls, chance = dict(explorer.values), explorer.controls, random.Random(0)
    corners = list(itertools.product(*map(ends, controls.values())))
    if len(corners) > MOST_CORNERS:
        corners = [corners[0], corners[-1], *chance.sample(corners[1:-1], MOST_CORNERS - 2)]
    between = [[chance.choice(control.values) for control in controls.values()] for _ in range(3)]
    singles = [start | {key: value} for key, control in controls.items() for value in ends(control)]
    places = [tuple(values.values()) for values in (start, *singles)] + corners + list(map(tuple, between))
    return [dict(zip(controls, values, strict=True)) for values in dict.fromkeys(places)]


def test_it_is_described(name):
    entry = explorers.catalogue()[name]
    assert entry.title and entry.description
    assert re.fullmatch(r"\d\d(-[a-z]+)+", entry.module)
    for control in Explorer(name).controls.values():
        assert control.label.strip()
        shown = [control.show(value) for value in control.values]
        assert len(set(shown)) == len(shown) > 1, f"{control.label}: two positions read the same"


def test_each_control_changes_the_picture_and_the_words_and_nothing_else_does(name):
    view = View(Explorer(name))
    controls, start = view.explorer.controls, dict(view.explorer.values)

    def shown():
        return bytes(view.picture.value), view.sentence.value.partition(">")[2]

    first = shown()
    for key, widget in view.inputs.items():
        seen = []
        for value in ends(controls[key]):
            widget.value = value  # an error in the callback is raised here
            seen.append(shown())
        assert any(picture != first[0] for picture, _ in seen), f"{key} leaves the picture as it was"
        assert any(words != first[1] for _, words in seen), f"{key} leaves the sentence as it was"
        widget.value = start[key]
        is_back = shown() == first
        assert is_back, f"update() keeps state when {key} moves"

    far = {key: max(ends(c), key=lambda end: end != c.start) for key, c in controls.items()}
    (image, words), (fresh_image, fresh_words) = view.explorer.draw(**far), Explorer(name, **far).draw()
    assert words == fresh_words
    is_same = image.tobytes() == fresh_image.tobytes()
    assert is_same, f"at {far}, update() changes an artist that is not live()"


def test_every_position_is_readable(name):
    explorer = Explorer(name)
    problems, alts = {}, set()
    for values in positions(explorer):
        words = explorer.update(**values)
        alts.add(words.alt)
        assert words.sentence and words.alt
        assert not NOT_A_NUMBER.search(" ".join(words)), (values, words)
        for problem in text_problems(explorer):
            problems.setdefault(problem, values)
    assert not problems, "\n".join(f"{problem} at {values}" for problem, values in problems.items())
    assert len(alts) > 1, "the text alternative does not follow the controls"
