"""Read the quiz files as Moodle and Canvas do."""

import html
import re
import zipfile
from xml.etree import ElementTree

_BLANK = re.compile(r"\{(\d+):([A-Z_]+):(.*?)\}", re.DOTALL)
_REPLY = re.compile(r"(?:=|%(-?[\d.]+)%)(.*?)(?:(?<!&)#(.*))?", re.DOTALL)


def moodle_pools(xml):
    """{category: its questions}."""
    pools = {}
    for question in ElementTree.fromstring(xml):
        if question.get("type") == "category":
            pool = pools[question.findtext("category/text")] = []
        else:
            pool.append(question)
    return pools


def cloze_mark(text, typed):
    """The share of the marks, and the feedback, for what was typed, chosen or ticked in each blank."""
    earned, total, feedback = 0, 0, []
    for (weight, kind, body), given in zip(_BLANK.findall(text), typed, strict=True):
        replies = [_REPLY.fullmatch(reply).groups() for reply in body.split("~")]
        if given is None:
            fitting = []
        elif kind == "NUMERICAL":
            fitting = [reply for reply in replies if _fits(reply[1], float(given.rstrip("%")))][:1]
        else:
            letters = given if kind == "MULTIRESPONSE" else [given]
            fitting = [reply for reply in replies if reply[1].partition(". ")[0] in letters]
        earned += int(weight) * max(0, sum(float(percent or 100) / 100 for percent, _, _ in fitting))
        total += int(weight)
        feedback += [html.unescape(said) for _, _, said in fitting if said]
    return earned / total, " ".join(feedback)


def _fits(reply, number):
    value, _, tolerance = reply.partition(":")
    return reply == "*" or abs(number - float(value)) <= float(tolerance) + 1e-13


def qti_files(package):
    """Each file of the package: XML as a tree without its namespace, and the rest as bytes."""
    with zipfile.ZipFile(package) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    return {
        name: ElementTree.fromstring(re.sub(rb' xmlns="[^"]*"', b"", data)) if name.endswith(".xml") else data
        for name, data in files.items()
    }


def qti_groups(package):
    (quiz,) = (tree for tree in qti_files(package).values() if getattr(tree, "tag", "") == "questestinterop")
    return quiz.findall("assessment/section/section")


def qti_right(item):
    """What Canvas takes as right. For a number that is every range, whatever score the item gives it."""
    if item.find(".//render_fib") is not None:
        ranges = (c for c in item.iter("conditionvar") if c.find("vargte") is not None)
        return [(float(c.findtext("vargte")), float(c.findtext("varlte"))) for c in ranges]
    letters = {label.get("ident"): label.findtext(".//mattext")[0] for label in item.iter("response_label")}
    scoring = [c for c in item.iter("respcondition") if c.find("setvar") is not None]
    paths = ("conditionvar/varequal", "conditionvar/and/varequal")
    return [letters[chosen.text] for c in scoring for path in paths for chosen in c.findall(path)]
