"""The Sphinx extension: formulas as MathML, which needs no script, and the pages' content policy."""

import re
from typing import Any
from xml.etree import ElementTree

from docutils import nodes
from sphinx.application import Sphinx

from ..report.formulas import formula_html

# Whatever an author puts in a cell, the browser loads nothing from another host.
_POLICY = "default-src 'self' file: data: 'unsafe-inline'"
_EMPTY_HEADER = re.compile(r"<th\b([^>]*)>(?:<p></p>)?</th>")


def _inline(translator: Any, node: nodes.math) -> None:
    translator.body.append(formula_html(node.astext()))
    raise nodes.SkipNode


def _block(translator: Any, node: nodes.math_block) -> None:
    formula = _in_pieces(formula_html(node.astext(), block=True))
    translator.body.append(f'<div class="formula">{formula}</div>')
    raise nodes.SkipNode


def _in_pieces(formula: str) -> str:
    """Split a formula so that it can wrap on a phone, because browsers never break MathML lines.

    It is split into equations at each wide space, and each equation before each operator outside brackets.
    """
    whole = ElementTree.fromstring(formula)
    if whole.tag != "math" or len(whole) != 1 or whole[0].tag != "mrow":
        return formula
    equations, depth = [[""]], 0
    for part in whole[0]:
        depth += (part.text in ("(", "[")) - (part.text in (")", "]"))
        if not depth and part.tag == "mspace" and part.get("width") in ("1em", "2em"):
            equations.append([""])
            continue
        if not depth and equations[-1][-1] and part.tag == "mo" and part.text in ("=", "+", "−", "×"):
            equations[-1].append("<mi></mi>")  # an empty operand, so that the sign is spaced as binary
        equations[-1][-1] += ElementTree.tostring(part, encoding="unicode", short_empty_elements=False)
    line = '<math display="block"><mrow>{}</mrow></math>'
    return "".join(f"<div>{''.join(map(line.format, pieces))}</div>" for pieces in equations if pieces[0])


def _finish(_app: Sphinx, _name: str, _template: str, context: dict[str, Any], _tree: Any) -> None:
    policy = f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
    context["metatags"] = policy + context.get("metatags", "")
    if "body" in context:
        context["body"] = _EMPTY_HEADER.sub(r"<td\1></td>", context["body"])


def setup(app: Sphinx) -> dict[str, Any]:
    """Register the extension. Sphinx calls this."""
    app.add_html_math_renderer("mathml", (_inline, None), (_block, None))
    app.connect("html-page-context", _finish)
    return {"parallel_read_safe": True}
