"""Judge what a learner's function returned."""

from collections.abc import Callable, Sequence
from typing import Any

from .declare import Key, Numbers
from .evidence import UNDEFINED, Calls, Raised
from .kinds.base import as_typed, describe, is_blank
from .kinds.function import Function
from .verdict import RUN_THE_ANSWER, Part, Status, Verdict, as_causes

# The share of the points for a function that is right on ordinary inputs, but fails an edge case.
ORDINARY_CREDIT = 0.5

_TRY_IT = "Try the example in a new cell, to see which line stops it."
# Part of Python's error message for each common beginner's mistake, and our advice on it.
_CURES = {
    "not callable": "To multiply, Python needs a `*`: write `a * (1 - b)`, not `a(1 - b)`.",
    "for ^": "A power is written `**`, not `^`.",
    "is not defined": "Use the names on its `def` line, spelt just as they are there.",
    "positional argument": "Keep its `def` line as it was given to you.",
    "'ellipsis'": "There is still a `...` in it to fill in.",
}


def inputs_for(function: Function, key: Key | None) -> list[Sequence[Any]]:
    """The inputs, in the order tried: the examples, then the key's cases, then its edge cases."""
    hidden = [*key.cases, *key.edge_cases] if key else []
    return [*(arguments for arguments, _ in function.examples), *hidden]


def judge_function(function: Function, q: Numbers, key: Key | None, calls: Any) -> Verdict:
    """The verdict on `calls`, the function's results for `inputs_for`. With no key, try the examples."""
    inputs = inputs_for(function, key)

    def verdict(status: Status, note: str = "", credit: float = 0.0, to_do: str = "", **rest: Any) -> Verdict:
        # Only the first example is quoted: it is public, and is tried before any hidden input.
        quoted = isinstance(calls, Calls) and calls.results and status != Status.BLANK
        given = _outcome(function, inputs[0], calls.results[0]) if quoted else ""
        return Verdict(
            status,
            credit,
            parts=(Part(function.name, function.label, status, given, note, credit, to_do),),
            **rest,
        )

    if problem := _form_problem(function, calls):
        status, note, to_do = problem
        return verdict(status, note, to_do=to_do)
    if calls.borrowed:
        return verdict(
            Status.WRONG if key else Status.UNREADABLE,
            "It calls the course's `reference` library. The task is to write the calculation yourself.",
        )
    if key is None:
        # The examples are printed in the prompt, so checking against them reveals nothing.
        for result, (arguments, shown) in zip(calls.results, function.examples, strict=False):
            if not function.agrees_with_example(result, shown):
                return verdict(Status.WRONG, f"`{function.call_text(arguments)}` should give `{shown!r}`.")
        return verdict(Status.RECEIVED)

    results = [*calls.results, *[Raised("error", "not tried")] * len(inputs)][: len(inputs)]
    failed = [n for n, args in enumerate(inputs) if not function.agrees(results[n], key.right(*args))]
    if not failed:
        return verdict(Status.RIGHT, credit=1.0, message=q.fill(key.why))

    first = failed[0]
    ordinary = len(inputs) - len(key.edge_cases)
    expected = _short(key.right(*inputs[first]))
    detail = f"{_outcome(function, inputs[first], results[first])}; it should give {expected}."
    if first == 0:  # quoted already
        detail = f"It should give {expected}."
    if any(isinstance(result, Raised) and result.kind == "TimeoutError" for result in results):
        return verdict(
            Status.WRONG, "It never finishes on one of the inputs. Look for a loop.", detail=detail
        )

    at_edges = first >= ordinary
    tried = list(zip(inputs, results, strict=True))[: None if at_edges else ordinary]
    made = [m for m in key.mistakes_for(q) if _behaves_like(function, m.gives, tried)]
    if at_edges:
        note = "It is right for ordinary inputs, which earns half the points, but not for extreme ones."
    elif all(_is_hundredfold(function, result, key.right(*args)) for args, result in tried):
        note = "Its results are 100 times too large. Return a proportion, not a percentage."
    else:
        note = f"It is right for {len(inputs) - len(failed)} of the {len(inputs)} inputs tried."
    says = "\n\n".join(as_causes(q.fill(m.says) for m in made)) or q.fill(key.next_step)
    return verdict(
        Status.WRONG,
        note,
        ORDINARY_CREDIT * at_edges,
        message=says,
        misconceptions=tuple(dict.fromkeys(m.misconception for m in made)),
        detail=detail,
    )


def _form_problem(function: Function, calls: Any) -> tuple[Status, str, str] | None:
    """The status, the note and what to do, if the function cannot be judged."""
    name = f"`{function.name}`"
    if calls is UNDEFINED or is_blank(calls):
        return Status.BLANK, f"{name} is not defined.", RUN_THE_ANSWER
    if not isinstance(calls, Calls):
        return (
            Status.UNREADABLE,
            f"{name} is {describe(calls)}. It should be a function, made with `def`.",
            "",
        )
    results = calls.results
    if results and all(result is ... for result in results):
        return (
            Status.BLANK,
            "",
            "Put your calculation in place of the `...` after `return`, and run that cell.",
        )
    if all(isinstance(result, Raised) for result in results):
        said = results[0].text if results else ""
        cure = next((cure for sign, cure in _CURES.items() if sign in said), "")
        return Status.UNREADABLE, f"{name} gives no result. {cure}".strip(), "" if cure else _TRY_IT
    if all(result is None for result in results):
        return Status.UNREADABLE, f"{name} returns nothing. End it with `return`, not with `print`.", ""
    expected = function.examples[0][1]
    if type(expected) in (int, float) and not any(type(result) in (int, float) for result in results):
        return Status.UNREADABLE, f"{name} should return one number, with no text around it.", ""
    return None


def _behaves_like(
    function: Function, model: Callable[..., Any], tried: list[tuple[Sequence[Any], Any]]
) -> bool:
    def same(arguments: Sequence[Any], result: Any) -> bool:
        try:
            return function.agrees(result, model(*arguments))
        except (
            ArithmeticError,
            ValueError,
            IndexError,
        ):  # a wrong formula may fail where the right one works
            return isinstance(result, Raised)

    return all(same(arguments, result) for arguments, result in tried)


def _is_hundredfold(function: Function, result: Any, expected: Any) -> bool:
    return type(result) in (int, float) and function.agrees(result / 100, expected)


def _outcome(function: Function, arguments: Sequence[Any], result: Any) -> str:
    if isinstance(result, Raised):
        return f"{function.call_text(arguments)} stops with {result.kind}: {result.text}"
    return f"{function.call_text(arguments)} gives {_short(result)}"


def _short(result: Any) -> str:
    return f"{result:.6g}" if isinstance(result, float) else as_typed(result)
