"""Answers made of lettered options: one choice, several, a matching, an ordering.

Options are declared as {tag: text}. Keys speak of tags; each learner sees the options in their own order.
"""

import json
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import combinations
from string import ascii_uppercase
from typing import Any

from ..personal import seed_of
from .base import Answer, Numbers, Unreadable, describe, is_blank

Texts = Mapping[str, str] | Callable[[Any], Mapping[str, str]]

_LETTER = re.compile(r"(?:option|answer)?[\W_]*([a-z])[\W_]*", re.IGNORECASE)
_JOINING_WORDS = re.compile(r"\b(and|then|options?)\b", re.IGNORECASE)


def _plain(text: str) -> str:
    return " ".join(re.findall(r"\w+", text.casefold()))


@lru_cache(maxsize=1024, typed=True)
def _shuffled(exercise: str, variant: int, *tags: str) -> tuple[str, ...]:
    return tuple(sorted(tags, key=lambda tag: seed_of(exercise, variant, tag)))


@dataclass(frozen=True)
class Lettered(Answer):
    """Give `shuffle=False` where the options have a natural order."""

    options: Texts
    shuffle: bool = field(default=True, kw_only=True)

    def texts(self, q: "Numbers") -> dict[str, str]:
        """{tag: text}, in the order that this learner sees."""
        options = self.options(q) if callable(self.options) else self.options
        tags = _shuffled(q.exercise.name, q.variant, *options) if self.shuffle else options
        return {tag: options[tag] for tag in tags}

    def letters(self, q: "Numbers") -> dict[str, str]:
        """{tag: letter}."""
        return dict(zip(self.texts(q), ascii_uppercase, strict=False))

    def _option(self, typed: Any, q: "Numbers") -> str:
        texts = self.texts(q)
        span = f"A to {ascii_uppercase[len(texts) - 1]}"
        if not isinstance(typed, str):
            raise Unreadable(
                f'This is {describe(typed)}. Give a letter from {span} in quotation marks: `"A"`.'
            )
        found = _LETTER.fullmatch(typed.strip())
        for (tag, text), letter in zip(texts.items(), ascii_uppercase, strict=False):
            if (
                found[1].upper() == letter
                if found
                else _plain(typed) in map(_plain, (text, f"{letter} {text}"))
            ):
                return tag
        raise Unreadable(f"This is not one of the options. Give {self.form(q)}; the letters run from {span}.")

    def _several(self, typed: Any) -> list[Any]:
        """The separate letters in "A, C", "a and c", "AC" or a list."""
        if isinstance(typed, list | tuple) and len(typed) == 1:
            return self._several(typed[0])
        if isinstance(typed, str):
            return re.findall(r"[^\W_]", _JOINING_WORDS.sub("", typed))
        if isinstance(typed, list | tuple):
            return list(typed)
        if isinstance(typed, frozenset):
            raise Unreadable('Curly brackets forget the order. Use square ones: `["B", "A"]`.')
        raise Unreadable(f'This is {describe(typed)}. Give a list of letters, such as `["B", "A"]`.')

    def _show(self, tag: str, q: "Numbers") -> str:
        return f"{self.letters(q)[tag]}: {self.texts(q)[tag]}".replace("*", "").replace("`", "")


@dataclass(frozen=True)
class Choice(Lettered):
    """One option. The right value and a mistake are tags."""

    def form(self, q: "Numbers") -> str:
        return 'one letter in quotation marks, such as `"A"`'

    def read(self, typed: Any, q: "Numbers") -> str:
        if isinstance(typed, list | tuple | frozenset):
            if len(typed) > 1:
                raise Unreadable(f"Only one option is wanted here. Give {self.form(q)}.")
            (typed,) = typed
        return self._option(typed, q)

    def credit(self, value: str, right: str, q: "Numbers") -> float:
        return float(value == right)

    def show(self, value: str, q: "Numbers") -> str:
        return self._show(value, q)

    def typed(self, value: str, q: "Numbers") -> str:
        return self.letters(q)[value]


@dataclass(frozen=True)
class Choices(Lettered):
    """All the options that apply. The right value is a set of tags; a mistake is {tag: chosen or not}."""

    def form(self, q: "Numbers") -> str:
        return 'every letter that applies, such as `["A", "C"]`; a wrong letter takes credit away'

    def read(self, typed: Any, q: "Numbers") -> frozenset[str]:
        items = sorted(typed, key=repr) if isinstance(typed, frozenset) else self._several(typed)
        chosen = frozenset(self._option(item, q) for item in items if not is_blank(item))
        if not chosen:
            raise Unreadable(f"There is no letter here. Give {self.form(q)}.")
        return chosen

    def credit(self, value: frozenset[str], right: Sequence[str], q: "Numbers") -> float:
        # Sensitivity minus the false-positive rate, so that choosing everything earns nothing.
        wanted = set(right)
        others = len(self.texts(q)) - len(wanted)
        return max(0.0, len(value & wanted) / len(wanted) - len(value - wanted) / max(others, 1))

    def resembles(self, typed: Any, mistake: Mapping[str, bool], q: "Numbers") -> bool:
        value = self.read(typed, q)
        return all((tag in value) == chosen for tag, chosen in mistake.items())

    def with_mistake(self, mistake: Mapping[str, bool], right: Sequence[str], q: "Numbers") -> set[str]:
        chosen = {tag for tag in {*right, *mistake} if mistake.get(tag, True)}
        # Leaving out the only right option means choosing another, not choosing nothing.
        return chosen or {next(tag for tag in self.texts(q) if tag not in mistake)}

    def show(self, value: frozenset[str], q: "Numbers") -> str:
        return ", ".join(self.typed(value, q))

    def typed(self, value: frozenset[str], q: "Numbers") -> list[str]:
        return sorted(self.letters(q)[tag] for tag in value)

    def remark(self, value: frozenset[str], right: Sequence[str], q: "Numbers") -> str:
        faults = [
            *["at least one letter that you gave does not belong"] * bool(value - set(right)),
            *["at least one that belongs is missing"] * bool(set(right) - value),
        ]
        return ", and ".join(faults).capitalize() + "."


@dataclass(frozen=True)
class Ordering(Lettered):
    """All the options, in order. The right value is a list of tags; a mistake is some tags out of order."""

    def form(self, q: "Numbers") -> str:
        return f"all {len(self.texts(q))} letters in order, written like {_example(len(self.texts(q)))}"

    def read(self, typed: Any, q: "Numbers") -> list[str]:
        order = [self._option(item, q) for item in self._several(typed) if not is_blank(item)]
        if sorted(order) != sorted(self.texts(q)):
            raise Unreadable(f"Each letter is needed exactly once. Give {self.form(q)}.")
        return order

    def credit(self, value: list[str], right: Sequence[str], q: "Numbers") -> float:
        # Pairs in the right order minus pairs in the wrong one (Kendall's tau): a shuffle earns little.
        pairs = [1 if value.index(a) < value.index(b) else -1 for a, b in combinations(right, 2)]
        return max(0.0, sum(pairs) / len(pairs))

    def resembles(self, typed: Any, mistake: Sequence[str], q: "Numbers") -> bool:
        return [tag for tag in self.read(typed, q) if tag in mistake] == list(mistake)

    def with_mistake(self, mistake: Sequence[str], right: Sequence[str], q: "Numbers") -> list[str]:
        moved = iter(mistake)
        return [next(moved) if tag in mistake else tag for tag in right]

    def show(self, value: list[str], q: "Numbers") -> str:
        return " → ".join(self.typed(value, q))

    def typed(self, value: list[str], q: "Numbers") -> list[str]:
        return [self.letters(q)[tag] for tag in value]

    def remark(self, value: list[str], right: Sequence[str], q: "Numbers") -> str:
        return (
            "Credit goes by pairs: each pair in the right order adds, and each in the wrong order takes away."
        )


@dataclass(frozen=True)
class Matching(Lettered):
    """An option for each item. The right value is {item tag: option tag}; a mistake is part of one."""

    items: Texts = field(kw_only=True)

    def item_texts(self, q: "Numbers") -> Mapping[str, str]:
        return self.items(q) if callable(self.items) else self.items

    def form(self, q: "Numbers") -> str:
        count = len(self.item_texts(q))
        return f"a letter for each of items 1 to {count}, in that order, written like {_example(count)}"

    def read(self, typed: Any, q: "Numbers") -> dict[str, str]:
        items = list(self.item_texts(q))
        if isinstance(typed, str) and (pairs := re.findall(r"(\d+)\W*([A-Za-z])\b", typed)):
            typed = dict(pairs) if len(dict(pairs)) == len(pairs) else []
        if isinstance(typed, dict):
            numbered = {str(number).strip(" .)"): letter for number, letter in typed.items()}
            letters = [numbered.pop(str(number), ...) for number in range(1, len(items) + 1)]
            letters += numbered.values()
        else:
            letters = self._several(typed)
        if len(letters) != len(items):
            raise Unreadable(f"There are {len(items)} items to match. Give {self.form(q)}.")
        given = zip(items, letters, strict=True)
        return {item: self._option(letter, q) for item, letter in given if not is_blank(letter)}

    def credit(self, value: Mapping[str, str], right: Mapping[str, str], q: "Numbers") -> float:
        items = self.item_texts(q)
        return sum(value.get(item) == right[item] for item in items) / len(items)

    def resembles(self, typed: Any, mistake: Mapping[str, str], q: "Numbers") -> bool:
        return mistake.items() <= self.read(typed, q).items()

    def with_mistake(
        self, mistake: Mapping[str, str], right: Mapping[str, str], q: "Numbers"
    ) -> dict[str, str]:
        return {**right, **mistake}

    def show(self, value: Mapping[str, str], q: "Numbers") -> str:
        letters = self.letters(q)
        numbered = enumerate(self.item_texts(q), 1)
        return ", ".join(f"{n}: {letters[value[item]] if item in value else '?'}" for n, item in numbered)

    def typed(self, value: Mapping[str, str], q: "Numbers") -> list[str]:
        return [self.letters(q)[value[item]] for item in self.item_texts(q)]

    def remark(self, value: Mapping[str, str], right: Mapping[str, str], q: "Numbers") -> str:
        wrong = [str(n) for n, item in enumerate(self.item_texts(q), 1) if value.get(item) != right[item]]
        return f"Look again at item{'s' * (len(wrong) > 1)} {', '.join(wrong)}."


def _example(count: int) -> str:
    """A list of this many letters, from the end of the alphabet so that it suggests no answer."""
    return f"`{json.dumps(list(ascii_uppercase[-count:]))}`"
