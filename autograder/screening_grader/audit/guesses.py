"""Ways of answering that need no knowledge of the subject.

A strategy uses only what a student sees, never an option's tag. It may be chosen with hindsight, as by
someone who has seen the class's marks, but it is one short rule and not a table of every variant.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, permutations
from string import ascii_uppercase
from typing import Any

from screening.exercises import Choice, Choices, Matching, Number, Numbers, Ordering
from screening.exercises.kinds.base import Answer
from screening.exercises.kinds.options import Lettered
from screening.exercises.prompt import givens

_NUMBER = re.compile(r"(?<![\w.])[-−]?\d+(?:,\d{3})*(?:\.\d+)?")
_SHARE = re.compile(rf"({_NUMBER.pattern})(%| (?:in|of|per) {_NUMBER.pattern})?")
_WORD = re.compile(r"[^\W\d_]+")
_MOST_TRIED = 120  # all the orders of five options
_BANDS = 16  # how many ranges of a number are tried

Texts = Mapping[str, str]  # {tag: text}, in the order shown
Figures = Mapping[str, Sequence[float]]  # {tag: the numbers that go with it}
Names = dict[str, str]  # {what a guesser calls an option: its tag}, in the order shown


@dataclass(frozen=True)
class Guess:
    """A strategy, and the value that it gives in each variant. None is no answer."""

    family: str
    rule: str
    values: Sequence[Any]


def guesses(answer: Answer, qs: Sequence[Numbers], rights: Sequence[Any]) -> Iterator[Guess]:
    """The strategies for one answer, the simplest first."""
    if isinstance(answer, Number):
        yield from _numbers(answer, qs, rights)
        return
    assert isinstance(answer, Lettered)
    shown = [answer.texts(q) for q in qs]
    if isinstance(answer, Choices):
        yield Guess("all or none", "tick none", [None] * len(qs))
        yield Guess("all or none", "tick all", [frozenset(texts) for texts in shown])
    for family, names in _namings(shown, qs):
        if isinstance(answer, Choice):
            yield from _same_choice(family, names)
        elif isinstance(answer, Choices):
            yield from _same_ticks(family, names, rights)
        elif isinstance(answer, Ordering):
            yield from _same_order(family, names, rights)
        elif isinstance(answer, Matching):
            yield from _same_pairs(family, names, rights, [answer.item_texts(q) for q in qs])
    if isinstance(answer, Choice | Choices):
        for family, which, passing in _filters(shown):
            if isinstance(answer, Choices):
                yield Guess(family, f"tick each option {which}", [frozenset(p) or None for p in passing])
            else:
                firsts = [next(iter(p or texts)) for p, texts in zip(passing, shown, strict=True)]
                yield Guess(family, f"the first option {which}", firsts)
    elif isinstance(answer, Matching):
        closest = [_closest_in_words(answer.item_texts(q), texts) for q, texts in zip(qs, shown, strict=True)]
        yield Guess("word", "the option that shares most words with the item", closest)


def _numbers(answer: Number, qs: Sequence[Numbers], rights: Sequence[float]) -> Iterator[Guess]:
    # One number can be within the tolerance of several variants' answers. Find the number that fits most.
    ordered, width = sorted(rights), 2 * answer.tolerance
    window = max(([x for x in ordered if low <= x <= low + width] for low in ordered), key=len)
    middle = (window[0] + window[-1]) / 2
    yield Guess(
        "number", f"always {middle:.{answer.places + 2}f}".rstrip("0").rstrip("."), [middle] * len(qs)
    )
    printed = [dict(_printed(q)) for q in qs]
    for name in dict.fromkeys(name for numbers in printed for name in numbers):
        yield Guess("given", f"repeat {name}", [numbers.get(name) for numbers in printed])
        shares = [numbers[name] / 100 if name in numbers else None for numbers in printed]
        yield Guess("given", f"repeat {name}, as a percentage", shares)


def _printed(q: Numbers) -> Iterator[tuple[str, float]]:
    for _, label, shown in givens(q):
        yield from ((f"“{label}”", number) for number in _numbers_in(shown)[:1])
    for place, number in enumerate(_numbers_in(q.fill(q.exercise.story)), 1):
        yield f"the story's {_nth(place)} number", number


def _namings(shown: Sequence[Texts], qs: Sequence[Numbers]) -> Iterator[tuple[str, list[Names]]]:
    """The ways in which a guesser can tell options apart, with the names that each gives in each variant."""
    yield "letter", [dict(zip(ascii_uppercase, texts, strict=False)) for texts in shown]
    yield "option", [_by_wording(texts) for texts in shown]
    yield (
        "length",
        [_by_rank({t: len(text) for t, text in texts.items()}, "the {}longest") for texts in shown],
    )
    in_story = [_in_story(texts, q.fill(q.exercise.story)) for texts, q in zip(shown, qs, strict=True)]
    for numbers, where in ((_in_options(shown), ""), (in_story, " in the story")):
        for which, sizes in _columns(numbers):
            yield "size", [_by_rank(size, f"the {{}}largest {which}{where}") for size in sizes]


def _in_options(shown: Sequence[Texts]) -> list[Figures]:
    return [{tag: _numbers_in(text) for tag, text in texts.items()} for texts in shown]


def _in_story(texts: Texts, story: str) -> Figures:
    """The numbers on the line that names each option, with "6 in 1,000" and "0.6%" both read as 0.006."""
    uses = Counter(word for text in texts.values() for word in _words_in(text))
    figures = {}
    for tag, text in texts.items():
        own = {word for word in _words_in(text) if uses[word] == 1}
        lines = [line for line in story.splitlines() if own and own <= _words_in(line)]
        shares = _SHARE.findall(lines[0]) if len(lines) == 1 else []
        figures[tag] = [_numbers_in(top)[0] / _denominator(over) for top, over in shares]
    return figures


def _denominator(text: str) -> float:
    return 100 if text == "%" else sum(_numbers_in(text)) or 1


def _columns(variants: Sequence[Figures]) -> Iterator[tuple[str, list[dict[str, float]]]]:
    """The options' first numbers, then their second ones, while every option has one; then their last."""
    counts = {len(numbers) for figures in variants for numbers in figures.values()}
    places = {f"{_nth(place + 1)} number": place for place in range(min(counts))}
    if places and len(counts) > 1:
        places["last number"] = -1
    for which, place in places.items():
        yield which, [{tag: numbers[place] for tag, numbers in figures.items()} for figures in variants]


def _by_wording(texts: Texts) -> Names:
    """Name each option by its text without numbers, unless only the numbers distinguish two options."""
    bare = {tag: _NUMBER.sub("#", text) for tag, text in texts.items()}
    uses = Counter(bare.values())
    return {f"“{bare[tag] if uses[bare[tag]] == 1 else text}”": tag for tag, text in texts.items()}


def _by_rank(sizes: Mapping[str, float], name: str) -> Names:
    ranked = sorted(sizes, key=lambda tag: -sizes[tag])
    places = {tag: ranked.index(tag) + 1 for tag in sizes}
    return {name.format(f"{_nth(place)} " if place > 1 else ""): tag for tag, place in places.items()}


def _called(names: Names) -> dict[str, str]:
    return {tag: name for name, tag in names.items()}


def _same_choice(family: str, names: Sequence[Names]) -> Iterator[Guess]:
    for name, _ in Counter(name for seen in names for name in seen).most_common(_MOST_TRIED):
        yield Guess(family, f"always {name}", [seen.get(name, next(iter(seen.values()))) for seen in names])


def _same_ticks(family: str, names: Sequence[Names], rights: Sequence[Any]) -> Iterator[Guess]:
    gains: Counter[str] = Counter()
    for seen, right in zip(names, rights, strict=True):
        gains.update({name: 1 if tag in right else -1 for name, tag in seen.items()})
    best, sizes = [name for name, _ in gains.most_common()], range(1, max(map(len, names)) + 1)
    if 2 ** len(best) <= _MOST_TRIED:
        sets = [list(chosen) for size in sizes for chosen in combinations(best, size)]
    else:
        sets = [best[:size] for size in sizes]
    for chosen in sets:
        ticks = [frozenset(seen[name] for name in chosen if name in seen) or None for seen in names]
        yield Guess(family, f"always tick {', '.join(sorted(chosen))}", ticks)


def _same_order(family: str, names: Sequence[Names], rights: Sequence[Any]) -> Iterator[Guess]:
    orders = Counter(tuple(map(_called(seen).get, right)) for seen, right in zip(names, rights, strict=True))
    tried: list[Any] = [order for order, _ in orders.most_common(_MOST_TRIED // 4)]
    if len(every := sorted({name for seen in names for name in seen})) <= 5:
        tried = list(permutations(every))
    for order in tried:
        firsts = [[seen[name] for name in order if name in seen] for seen in names]
        wholes = [list(dict.fromkeys([*f, *seen.values()])) for f, seen in zip(firsts, names, strict=True)]
        yield Guess(family, f"always {', then '.join(order)}", wholes)


def _same_pairs(
    family: str, names: Sequence[Names], rights: Sequence[Texts], items: Sequence[Texts]
) -> Iterator[Guess]:
    by_place = [{f"item {n}": tag for n, tag in enumerate(texts, 1)} for texts in items]
    for item_names in (by_place, [_by_wording(texts) for texts in items]):
        variants = list(zip(names, rights, item_names, strict=True))
        pairs = Counter(
            (item, _called(seen)[right[tag]])
            for seen, right, asked in variants
            for item, tag in asked.items()
        )
        table: dict[str, str] = {}
        for (item, option), _ in pairs.most_common():
            if len(table) < max(map(len, items)):  # the rule may be no longer than one student's answer
                table.setdefault(item, option)
        values = [
            {tag: seen.get(table.get(item, ""), next(iter(seen.values()))) for item, tag in asked.items()}
            for seen, _, asked in variants
        ]
        yield Guess(family, "; ".join(f"{item}: {table[item]}" for item in sorted(table)), values)


def _filters(shown: Sequence[Texts]) -> Iterator[tuple[str, str, list[list[str]]]]:
    """Tests of an option's text: (family, the test in words, the tags that pass it in each variant)."""
    words = [{tag: _words_in(text) for tag, text in texts.items()} for texts in shown]
    uses = Counter(word for options in words for word in sorted(set().union(*options.values())))
    for word, _ in uses.most_common(2 * _MOST_TRIED):
        for wanted, which in ((True, "with"), (False, "without")):
            passing = [[tag for tag, has in options.items() if (word in has) == wanted] for options in words]
            yield "word", f"{which} the word “{word}”", passing
    for which, sizes in _columns(_in_options(shown)):
        edges = sorted({size for options in sizes for size in options.values()})
        edges = [*edges[: -1 : -(-len(edges) // _BANDS)], edges[-1]]
        for low, high in combinations(edges, 2):
            passing = [[tag for tag, size in options.items() if low <= size <= high] for options in sizes]
            yield "size", f"whose {which} is from {low:g} to {high:g}", passing


def _closest_in_words(items: Texts, options: Texts) -> dict[str, str]:
    def closest(item: str) -> str:
        return max(options, key=lambda tag: len(_words_in(item) & _words_in(options[tag])))

    return {tag: closest(text) for tag, text in items.items()}


def _words_in(text: str) -> set[str]:
    return set(_WORD.findall(text.casefold()))


def _numbers_in(text: str) -> list[float]:
    return [float(found.replace(",", "").replace("−", "-")) for found in _NUMBER.findall(text)]


def _nth(n: int) -> str:
    return f"{n}{'th' if n % 100 in (11, 12, 13) else {1: 'st', 2: 'nd', 3: 'rd'}.get(n % 10, 'th')}"
