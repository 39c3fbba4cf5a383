"""Source code for a made-up student's function: the master's solution, or one of the key's wrong formulas."""

import ast
import builtins
import re
from functools import cache
from pathlib import Path
from random import Random
from types import CodeType
from typing import Any

from screening.exercises import Function, Key, Numbers

from .answers import Attempt


def solution(source: str) -> str:
    """An answer cell of the master, as a student who got it right would have left it."""
    source = re.sub(r"(### END SOLUTION)\n\s*return \.\.\.", r"\1", source)
    return re.sub(r"(?m)^ *### (BEGIN|END) SOLUTION *\n?", "", source).rstrip()


def wrong_function(q: Numbers, key: Key, released: str, chance: Random) -> Attempt:
    """The released cell with a wrong formula after `return`. Blank if the key has no usable one."""
    function = q.exercise.function
    assert function
    signature = re.search(rf"def {function.name}\(([\w\s,]*)\)", released)
    names = tuple(re.findall(r"\w+", signature[1])) if signature else ()
    known = [
        (mistake.misconception, formula)
        for mistake in key.mistakes_for(q)
        if (formula := _formula(getattr(mistake.gives, "__code__", None), names))
        and _is_plainly_wrong(function, key, mistake.gives)
    ]
    if not known or released.count("return ...") != 1:
        return Attempt()
    name, formula = chance.choices(known, [1 / rank for rank in range(1, len(known) + 1)])[0]
    return Attempt({function.name: released.replace("return ...", f"return {formula}")}, 0.0, name)


def _is_plainly_wrong(function: Function, key: Key, formula: Any) -> bool:
    """Whether the formula fails on an ordinary case, and so earns 0. Failing only edge cases earns half."""
    try:
        return any(abs(formula(*case) - key.right(*case)) > 10.0**-function.places for case in key.cases)
    except (ArithmeticError, TypeError, ValueError):
        return False


@cache
def _formula(code: CodeType | None, names: tuple[str, ...]) -> str:
    """The expression that a one-line function returns, with `names` as its arguments.

    It is "" if the function is longer, or uses anything but its arguments and built-ins.
    """
    if code is None or code.co_freevars or not all(hasattr(builtins, name) for name in code.co_names):
        return ""
    found = []
    for node in ast.walk(ast.parse(Path(code.co_filename).read_bytes())):
        match node:
            case (
                ast.Lambda(args=args, body=ast.expr() as body)
                | ast.FunctionDef(args=args, body=[ast.Return(value=ast.expr() as body)])
            ) if node.lineno == code.co_firstlineno:
                found.append((args.args, body))
    if len(found) != 1 or len(found[0][0]) != len(names):
        return ""
    arguments, body = found[0]
    renamed = {argument.arg: name for argument, name in zip(arguments, names, strict=True)}
    for node in ast.walk(body):
        if isinstance(node, ast.Name):
            node.id = renamed.get(node.id, node.id)
    return ast.unparse(body)
