"""Why a statement did not run, in words that a beginner can act on."""

import re

from .trace import STOPPED, Trace, Traced

# Common syntax errors: a pattern for the line, and its explanation. The first match is used.
_SLIPS = (
    (
        r"= *-?\d+,\d+ *(#.*)?$|(?<![\w.])0,\d",
        "a decimal comma, or a comma in thousands, is not part of a number",
    ),
    (r"\d *% *(#.*)?$", "a percentage needs quotation marks around it"),
    (r"= *-?[\d.]+ *[^\W\d][\w ]*(#.*)?$", "a unit or other text follows the number"),
    (r"= *\d{1,3}( \d{3})+ *(#.*)?$", "there is a space inside the number"),
    (r"= *[A-Za-z][ ).][A-Za-z .]*$", "the quotation marks around the text are missing"),
    (r"=.*(\.\.\. *[\w\"'(\[]|[\w\"')\]] *\.\.\.)", "the `...` was left beside the answer"),
)
_LETTERS = re.compile("[A-Z]{1,8}|[a-h]")
_ONLY_LETTERS = re.compile(r"\w+ *=[\s\[\](),A-Za-z]+(#.*)?")


def fault(statement: Traced, trace: Trace) -> str:
    """A sentence that says which statement failed, where, and why."""
    assert statement.failure
    if statement.failure.error_name == STOPPED:
        return f"the answer depends on {statement.cell.name}, which was stopped: {statement.failure.message}."
    where = f"line {statement.line} of {statement.cell.name}"
    return f"{quoted(statement.text)}, in {where}, did not run: {_cause(statement, trace).rstrip('.')}."


def undefined(name: str, trace: Trace) -> str:
    """Why a name has no value: it is set further down, a star import failed, or it is never set."""
    if later := trace.below(name, 0):
        return f"`{name}` is used before {later[-1].cell.name} gives it a value"
    lost = next((s for s in trace.statements if s.imports_all and s.failure), None)
    source = f", and {quoted(lost.text)} did not run" if lost else ""
    return f"the name `{name}` is not defined{source}"


def quoted(text: str) -> str:
    """The first line of some code, cut to 70 characters, in backticks."""
    first, more, _ = text.strip().partition("\n")
    return f"`{first[:70]}{' ...' * bool(more or first[70:])}`"


def _cause(statement: Traced, trace: Trace) -> str:
    failure, text = statement.failure, statement.text
    assert failure
    missing, message = failure.missing, " ".join(failure.message[:200].split())
    if failure.error_name == "NameError" and missing:
        if _LETTERS.fullmatch(missing) and _ONLY_LETTERS.fullmatch(text) and not trace.below(missing, 0):
            return f'the quotation marks around {missing} are missing, as in "{missing}"'
        return undefined(missing, trace)
    if failure.error_name == "ModuleNotFoundError" and missing:
        return f"the module `{missing}` is not installed in the grader, and was not handed in"
    if failure.error_name == "SyntaxError":
        slips = (words for sign, words in _SLIPS if re.search(sign, text[:300]))
        return next(slips, f"Python cannot read it ({message})")
    if failure.error_name in ("IndentationError", "TabError"):
        return f"Python cannot follow its indentation ({message})"
    if re.search(r"\binput\(", text):
        return "it asks for typed input, and nobody types during grading"
    return f"{failure.error_name}: {message}"
