"""What every kind of answer has in common."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Protocol

from ..evidence import Other


class Numbers(Protocol):
    """What the kinds of answer use of a `declare.Numbers`. That module imports the kinds."""

    exercise: Any
    variant: int


class Unreadable(Exception):
    """The answer is neither right nor wrong: it cannot be read. The message says why, and what to type."""


@dataclass(frozen=True)
class Answer(ABC):
    """One thing to fill in: the variable `name`, which holds what `label` describes."""

    name: str
    label: str | Callable[[Any], str]

    @abstractmethod
    def form(self, q: "Numbers") -> str:
        """How to write the answer, for the prompt."""

    @abstractmethod
    def read(self, typed: Any, q: "Numbers") -> Any:
        """The value that was meant. Raises Unreadable."""

    @abstractmethod
    def credit(self, value: Any, right: Any, q: "Numbers") -> float:
        """The share of this answer's points that the value earns."""

    @abstractmethod
    def show(self, value: Any, q: "Numbers") -> str:
        """The value in words, so that the learner sees how it was read."""

    @abstractmethod
    def typed(self, value: Any, q: "Numbers") -> Any:
        """What a learner who means this value would type."""

    def echo(self, typed: Any, q: "Numbers") -> str:
        """How what was typed has been read."""
        return self.show(self.read(typed, q), q)

    def caution(self, value: Any) -> str:
        """What might cost a mark, as far as can be told with no key."""
        return ""

    def resembles(self, typed: Any, mistake: Any, q: "Numbers") -> bool:
        """Whether what was typed is what a known mistake gives."""
        return bool(self.read(typed, q) == mistake)

    def with_mistake(self, mistake: Any, right: Any, q: "Numbers") -> Any:
        """The whole value of someone who makes this mistake and no other."""
        return mistake

    def remark(self, value: Any, right: Any, q: "Numbers") -> str:
        """What can be said of a wrong value without knowing the exercise."""
        return ""


def is_blank(typed: Any) -> bool:
    """Whether nothing was filled in: `...`, None, empty text, or a collection of only those."""
    if isinstance(typed, str):
        return typed.strip() in ("", "...", "…")
    if isinstance(typed, dict):
        return all(map(is_blank, typed.values()))
    if isinstance(typed, list | tuple | frozenset):
        return all(map(is_blank, typed))
    return typed is None or typed is ...


def describe(typed: Any) -> str:
    """The sort of thing that was typed, in a learner's words."""
    if isinstance(typed, Other):
        return "a function" if typed.kind in ("function", "method") else "another kind of Python object"
    if isinstance(typed, bool):
        return f"`{typed}`"
    names = {str: "text", int: "a number", float: "a number", dict: "a dictionary", frozenset: "a set"}
    return names.get(type(typed), "several values" if isinstance(typed, tuple) else "a list")


def as_typed(typed: Any) -> str:
    """The value as the learner wrote it, near enough."""
    if isinstance(typed, Other):
        return f"<{typed.kind}>"
    if isinstance(typed, frozenset):
        typed = sorted(typed, key=repr)
    return repr(typed).replace("Ellipsis", "...")[:200]
