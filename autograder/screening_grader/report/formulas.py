"""LaTeX as MathML, which browsers draw without a script. What might be drawn wrongly is shown as typed."""

import re
from functools import lru_cache
from html import escape, unescape
from xml.etree.ElementTree import Element

_LONGEST = 2_000
# A macro can grow without limit, and the library drops all that follows a bare % in silence.
_REFUSED = re.compile(r"\\(?:(?:re)?new(?:command|environment)|def|Declare)|(?<!\\)%")
# Each pair means the same, and only the second is drawn well.
_RESPELLED = {"{aligned}": "{align*}", "{,}": r"\text{,}", r"\not=": r"\neq "}
# The elements that every browser draws, each with the number of children it must have, if that is fixed.
_ELEMENTS = {
    **dict.fromkeys(("math", "mrow", "mstyle", "mpadded", "mphantom", "msqrt", "mtable", "mtr", "mtd")),
    **dict.fromkeys(("mi", "mn", "mo", "mtext", "mspace"), 0),
    **dict.fromkeys(("mfrac", "mroot", "msub", "msup", "munder", "mover"), 2),
    **dict.fromkeys(("msubsup", "munderover"), 3),
}
# Any other attribute is left out: \href, \style and \class would give a link or a style.
_ATTRIBUTES = {
    *("display", "displaystyle", "scriptlevel", "mathvariant", "linethickness", "columnalign", "width"),
    *("stretchy", "fence", "form", "accent", "movablelimits", "minsize", "maxsize", "lspace", "rspace"),
}


@lru_cache(maxsize=1024)
def formula_html(latex: str, block: bool = False) -> str:
    """A formula as MathML, or as its LaTeX in a <code> element if it cannot be converted safely."""
    try:
        return _html(_converted(latex, block))
    except Exception:  # the library's errors have no common class
        return f"<code>{escape(latex)}</code>"


def _converted(latex: str, block: bool) -> Element:
    braces = re.sub(r"\\.", "", latex)
    if len(latex) > _LONGEST or _REFUSED.search(latex) or braces.count("{") != braces.count("}"):
        raise ValueError(latex)

    from latex2mathml.converter import convert_to_element

    for spelling, better in _RESPELLED.items():
        latex = latex.replace(spelling, better)
    return convert_to_element(latex, display="block" if block else "inline")


def _html(element: Element) -> str:
    """The library's own `convert` does not escape text, so `\\text{<script>}` would become a tag."""
    tag, text = element.tag, element.text or ""
    # The library passes on as text whatever it does not understand.
    not_understood = text == "&" or re.search(r"(?<!\\)[{}$]|\\(?![%&#_${}])", text)
    if not_understood or "linebreak" in element.attrib or _ELEMENTS[tag] not in (None, len(element)):
        raise ValueError(text)
    if tag in ("mover", "munder") and element[1].text == "&#x02015;":
        # The library's bar for \overline does not stretch, and would stand over one sign only.
        return f'<mrow class="{tag[1:]}line">{_html(element[0])}</mrow>'
    text = unescape(text.replace("\\", ""))
    given = {name: value for name, value in element.attrib.items() if name in _ATTRIBUTES}
    if tag == "mi" and len(text) > 1 and text.isalpha():  # a function, or `\log x` would read "logx"
        tag, given = "mo", {"lspace": "0.17em", "rspace": "0.17em"}
    attributes = "".join(f' {name}="{escape(value)}"' for name, value in given.items())
    return f"<{tag}{attributes}>{escape(text)}{''.join(map(_html, element))}</{tag}>"
