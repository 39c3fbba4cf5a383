"""Answers made of lettered options: one choice, several, a matching, an ordering.

Options are declared as {tag: text}. Keys use the tags; each learner sees the options in their own order.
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
_NUMBER_FIRST = re.compile(r"(?P<number>\d+)\W*(?P<letter>[A-Za-z])(?![^\W\d])")
_LETTER_FIRST = re.compile(r"(?<![^\W\d])(?P<letter>[A-Za-z])[^\w,;]*(?P<number>\d+)")
_LONE_LETTER = re.compile(r"(?<![^\W\d]|['’])[A-Za-z](?![^\W\d])")
# A letter in a remark is not an answer: "1 B (not A)", "1 B, a length bias".
_REMARK = re.compile(r"\([^();]{3,}\)|\b[Aa] (?!or |and |then )[a-z]{2,}")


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
        letters = dict(zip(texts, ascii_uppercase, strict=False))
        if found := _LETTER.fullmatch(typed.strip()):
            fits = [tag for tag in letters if letters[tag] == found[1].upper()]
        else:
            spellings = {tag: (texts[tag], f"{letters[tag]} {texts[tag]}") for tag in letters}
            fits = [tag for tag in letters if _plain(typed) in map(_plain, spellings[tag])]
        if len(fits) > 1:  # options such as "< 1" and "> 1" have the same words
            fits = [tag for tag in fits if "".join(typed.split()) == "".join(texts[tag].split())]
        if len(fits) == 1:
            return fits[0]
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
        """Asks for one letter."""
        return 'one letter in quotation marks, such as `"A"`'

    def read(self, typed: Any, q: "Numbers") -> str:
        """The tag of the option whose letter or text was typed."""
        if isinstance(typed, list | tuple | frozenset):
            if len(typed) > 1:
                raise Unreadable(f"Only one option is wanted here. Give {self.form(q)}.")
            (typed,) = typed
        return self._option(typed, q)

    def credit(self, value: str, right: str, q: "Numbers") -> float:
        """All or nothing."""
        return float(value == right)

    def show(self, value: str, q: "Numbers") -> str:
        """The option's letter and text."""
        return self._show(value, q)

    def typed(self, value: str, q: "Numbers") -> str:
        """The option's letter for this learner."""
        return self.letters(q)[value]


@dataclass(frozen=True)
class Choices(Lettered):
    """All the options that apply. The right value is a set of tags; a mistake is {tag: chosen or not}."""

    def form(self, q: "Numbers") -> str:
        """Asks for a list of letters, and warns that a wrong one costs credit."""
        return 'every letter that applies, such as `["A", "C"]`; a wrong letter takes credit away'

    def read(self, typed: Any, q: "Numbers") -> frozenset[str]:
        """The tags of the letters typed, in any order."""
        items = sorted(typed, key=repr) if isinstance(typed, frozenset) else self._several(typed)
        chosen = frozenset(self._option(item, q) for item in items if not is_blank(item))
        if not chosen:
            raise Unreadable(f"There is no letter here. Give {self.form(q)}.")
        return chosen

    def credit(self, value: frozenset[str], right: Sequence[str], q: "Numbers") -> float:
        """Sensitivity minus the false-positive rate, so that choosing everything earns nothing."""
        wanted = set(right)
        others = len(self.texts(q)) - len(wanted)
        return max(0.0, len(value & wanted) / len(wanted) - len(value - wanted) / max(others, 1))

    def resembles(self, typed: Any, mistake: Mapping[str, bool], q: "Numbers") -> bool:
        """Whether each option of the mistake is chosen or left out as the mistake says."""
        value = self.read(typed, q)
        return all((tag in value) == chosen for tag, chosen in mistake.items())

    def with_mistake(self, mistake: Mapping[str, bool], right: Sequence[str], q: "Numbers") -> set[str]:
        """The right options, with those of the mistake added or left out."""
        chosen = {tag for tag in {*right, *mistake} if mistake.get(tag, True)}
        # Leaving out the only right option means choosing another, not choosing nothing.
        return chosen or {next(tag for tag in self.texts(q) if tag not in mistake)}

    def show(self, value: frozenset[str], q: "Numbers") -> str:
        """The letters, separated by commas."""
        return ", ".join(self.typed(value, q))

    def typed(self, value: frozenset[str], q: "Numbers") -> list[str]:
        """The letters in alphabetical order."""
        return sorted(self.letters(q)[tag] for tag in value)

    def remark(self, value: frozenset[str], right: Sequence[str], q: "Numbers") -> str:
        """Say whether a letter is wrong or missing, but not which."""
        faults = [
            *["at least one letter that you gave does not belong"] * bool(value - set(right)),
            *["at least one that belongs is missing"] * bool(set(right) - value),
        ]
        return ", and ".join(faults).capitalize() + "."


@dataclass(frozen=True)
class Ordering(Lettered):
    """All the options, in order. The right value is a list of tags; a mistake is some tags out of order."""

    def form(self, q: "Numbers") -> str:
        """Asks for a list of all the letters."""
        return f"all {len(self.texts(q))} letters in order, written like {_example(len(self.texts(q)))}"

    def read(self, typed: Any, q: "Numbers") -> list[str]:
        """The tags in the order typed. Each must be there once."""
        order = [self._option(item, q) for item in self._several(typed) if not is_blank(item)]
        if sorted(order) != sorted(self.texts(q)):
            raise Unreadable(f"Each letter is needed exactly once. Give {self.form(q)}.")
        return order

    def credit(self, value: list[str], right: Sequence[str], q: "Numbers") -> float:
        """Pairs in the right order minus pairs in the wrong one (Kendall's tau): a shuffle earns little."""
        pairs = [1 if value.index(a) < value.index(b) else -1 for a, b in combinations(right, 2)]
        return max(0.0, sum(pairs) / len(pairs))

    def resembles(self, typed: Any, mistake: Sequence[str], q: "Numbers") -> bool:
        """Whether the mistake's options are in the mistake's order."""
        return [tag for tag in self.read(typed, q) if tag in mistake] == list(mistake)

    def with_mistake(self, mistake: Sequence[str], right: Sequence[str], q: "Numbers") -> list[str]:
        """The right order, with the mistake's options rearranged among their own places."""
        moved = iter(mistake)
        return [next(moved) if tag in mistake else tag for tag in right]

    def show(self, value: list[str], q: "Numbers") -> str:
        """The letters, with arrows between them."""
        return " → ".join(self.typed(value, q))

    def typed(self, value: list[str], q: "Numbers") -> list[str]:
        """The letters in the value's order."""
        return [self.letters(q)[tag] for tag in value]

    def remark(self, value: list[str], right: Sequence[str], q: "Numbers") -> str:
        """Explain how part credit is given."""
        return (
            "Credit goes by pairs: each pair in the right order adds, and each in the wrong order takes away."
        )


@dataclass(frozen=True)
class Matching(Lettered):
    """An option for each item. The right value is {item tag: option tag}; a mistake is part of one."""

    items: Texts = field(kw_only=True)

    def item_texts(self, q: "Numbers") -> Mapping[str, str]:
        """{tag: text} of the items, which are never shuffled."""
        return self.items(q) if callable(self.items) else self.items

    def form(self, q: "Numbers") -> str:
        """Asks for a list with one letter for each item."""
        count = len(self.item_texts(q))
        return f"a letter for each of items 1 to {count}, in that order, written like {_example(count)}"

    def read(self, typed: Any, q: "Numbers") -> dict[str, str]:
        """Read letters in the items' order, numbered pairs or a dictionary. A blank item is left out."""
        items = list(self.item_texts(q))
        if isinstance(typed, str) and (pairs := self._pairs(typed, q)):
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

    def _pairs(self, text: str, q: "Numbers") -> list[tuple[str, str]]:
        """The (number, letter) pairs in "1B, 2A" or in "B-1, A-2". Raises Unreadable if a letter is left."""
        letters, left_over = set(self.letters(q).values()), False
        for pattern in (_NUMBER_FIRST, _LETTER_FIRST):
            if pairs := [(pair["number"], pair["letter"]) for pair in pattern.finditer(text)]:
                rest = _REMARK.sub(" ", pattern.sub(";", text))
                left_over = any(letter.upper() in letters for letter in _LONE_LETTER.findall(rest))
                if not left_over:
                    return pairs
        if left_over:
            raise Unreadable(f"It is not clear which item each letter is for. Give {self.form(q)}.")
        return []

    def credit(self, value: Mapping[str, str], right: Mapping[str, str], q: "Numbers") -> float:
        """The share of the items that have the right option."""
        items = self.item_texts(q)
        return sum(value.get(item) == right[item] for item in items) / len(items)

    def resembles(self, typed: Any, mistake: Mapping[str, str], q: "Numbers") -> bool:
        """Whether all the pairs of the mistake were typed."""
        return mistake.items() <= self.read(typed, q).items()

    def with_mistake(
        self, mistake: Mapping[str, str], right: Mapping[str, str], q: "Numbers"
    ) -> dict[str, str]:
        """The right pairs, with those of the mistake in their place."""
        return {**right, **mistake}

    def show(self, value: Mapping[str, str], q: "Numbers") -> str:
        """Each item's number and letter, with `?` for a blank."""
        letters = self.letters(q)
        numbered = enumerate(self.item_texts(q), 1)
        return ", ".join(f"{n}: {letters[value[item]] if item in value else '?'}" for n, item in numbered)

    def typed(self, value: Mapping[str, str], q: "Numbers") -> list[str]:
        """The letters in the items' order."""
        return [self.letters(q)[value[item]] for item in self.item_texts(q)]

    def remark(self, value: Mapping[str, str], right: Mapping[str, str], q: "Numbers") -> str:
        """Name the items that are not right."""
        wrong = [str(n) for n, item in enumerate(self.item_texts(q), 1) if value.get(item) != right[item]]
        return f"Look again at item{'s' * (len(wrong) > 1)} {', '.join(wrong)}."


def _example(count: int) -> str:
    """A list of this many letters, from the end of the alphabet so that it suggests no answer."""
    return f"`{json.dumps(list(ascii_uppercase[-count:]))}`"
