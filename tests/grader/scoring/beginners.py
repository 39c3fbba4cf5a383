"""Mistakes of made-up beginners in module 3. All their other answers are right.

Each case is (the change, the points lost, the question that a review note names or None, words in that note).
"""

from screening.exercises import cards
from screening.exercises.verdict import Status, Verdict

Q1, Q2, Q3, Q6 = "district-answer", "leaflet-answer", "reassure-answer", "upgrade-answer"
FIRST = "leaflet.confirmed / leaflet.positive"
SECOND = "leaflet_second = 1 - leaflet.missed / (leaflet.screened - leaflet.positive)"
DEF = "def npv_from_rates(se, sp, p):"
NPV = "sp * (1 - p) / (sp * (1 - p) + (1 - se) * p)"
SHARE = "def share(part, whole):\n    return part / whole"
SHARED = "leaflet_first = share(leaflet.confirmed, leaflet.positive)"
RIGHT = f"leaflet_first = {FIRST}"
ROUNDED = f"leaflet_first = np.round({FIRST}, 4)"
ILL = "district.people * district.per_thousand / 1000"
TABLE = [
    f"district_tp = {ILL} * district.sensitivity",
    f"district_fp = (district.people - {ILL}) * district.false_positive_rate",
    f"district_fn = {ILL} * (1 - district.sensitivity)",
    f"district_tn = (district.people - {ILL}) * (1 - district.false_positive_rate)",
]


def first(text, above="", below="", under=""):
    """Question 2 with `text` for its first answer, and cells of the student's own around it."""

    def change(notebook):
        notebook.type(Q2, f"{text}\n{SECOND}")
        for after, added in (("student-id", above), ("progress", below), (Q2, under)):
            for each in reversed([added] if isinstance(added, str) else added):
                if each:
                    notebook.add(after, each)
        return notebook

    return change


def table(at, line):
    return lambda nb: nb.type(Q1, "\n".join([*TABLE[:at], line.format(TABLE[at]), *TABLE[at + 1 :]]))


def function(body, below=()):
    return lambda nb: first(RIGHT, below=below)(nb).type(Q3, f"{DEF}\n{body}")


def beside(change, files):
    def with_files(notebook):
        notebook.beside = {name: text.encode() for name, text in files.items()}
        return change(notebook)

    return with_files


def saved(change, status, credit=0.0):
    """Put this verdict in the saved output of Question 2's check."""

    def with_output(notebook):
        data = cards.verdict_card(Verdict(status, credit), 2, "").bundle()
        notebook["leaflet-check"]["outputs"] = [{"output_type": "display_data", "metadata": {}, "data": data}]
        return change(notebook)

    return with_output


def unanswered(notebook, name=Q2):
    return notebook.type(name, notebook.master.cells[notebook.at(name)].released)


HARMLESS = {
    "missing-import": first(ROUNDED, above="import plotnine\nimport numpy as np"),
    "mounts-drive": first(
        ROUNDED, above="from google.colab import drive\ndrive.mount('/content/drive')\nimport numpy as np"
    ),
    "pip-without-sign": first(ROUNDED, above="pip install plotnine\nimport numpy as np"),
    "timed-cell": first(ROUNDED, above="%%time\nimport plotnine\nimport numpy as np"),
    "own-module": beside(first(f"from mytools import share\n{SHARED}"), {"mytools.py": SHARE}),
    "own-package": beside(first(f"from my.tools import share\n{SHARED}"), {"my/tools.py": SHARE}),
    "own-data": beside(first(f"{RIGHT} * int(open('data/one.txt').read())"), {"data/one.txt": "1"}),
    "whole-handout": beside(
        first(f"import screening.studies, colorsys\n{RIGHT}\ndel leaflet_first\ncolorsys.ONE_THIRD\n{RIGHT}"),
        dict.fromkeys(["screening.py", "screening/__init__.py", "colorsys.py", "../out.py"], "1 / 0"),
    ),
    "helper-below": first(SHARED, below=SHARE),
    "helper-below-in-function": function(
        "    return npv(se, sp, p)", f"def npv(se, sp, p):\n    return {NPV}"
    ),
    "chain-below": function(
        "    return a(se, sp, p)",
        [
            "def a(*rates):\n    return b(*rates) * one",
            f"def b(se, sp, p):\n    return {NPV}",
            "one = unit",
            "unit = 1",
        ],
    ),
    "values-in-reverse": first(
        "leaflet_first = a", below=["a = b / c", "b = leaflet.confirmed", "c = leaflet.positive"]
    ),
    "lines-in-reverse": first("leaflet_first = a / b\na = leaflet.confirmed\nb = leaflet.positive"),
    "same-name-twice": first(
        "n = leaflet.positive\nleaflet_first = top / n", below="n = 2\ntop = leaflet.confirmed * n / 2"
    ),
    "list-built-below": first(
        "leaflet_first = both[0] / both[1]",
        below="both = []\nfor n in (leaflet.confirmed, leaflet.positive):\n    both.append(n)",
    ),
    "helper-below-and-set-unseen": first(f"{SHARED} * k", above="globals()['k'] = 1", below=SHARE),
    "star-import-below": first(f"{RIGHT} * sqrt(1)", below="from math import *"),
    "failed-above-defined-below": first(f"{RIGHT} * k", above="k = oops", below="k = 1"),
    "uses-a-later-answer": first(f"{RIGHT} + 0 * patient_lr"),
    "lesson-rebound": lambda nb: nb.add("district-check", "lesson = 3"),
    "lesson-deleted": lambda nb: nb.add("district-check", "del lesson"),
    "lesson-is-their-own": first(f"{RIGHT} * lesson / 3", above="for lesson in (1, 2, 3): pass"),
    "reference-rebound": lambda nb: nb.add("district-check", "reference = 0.9\nstudies = explorers = 2"),
    "numbers-rebound": first(f"leaflet = 5\n{RIGHT}"),
    "error-above": first(f"oops\n{RIGHT}"),
    "error-put-right": first(f"leaflet_first = oops\n{RIGHT}"),
    "prose-above": first(f"Here's my answer:\n{RIGHT}"),
    "python-2": first(f"print 'hello'\n{RIGHT}"),
    "stray-return": first(f"{RIGHT}\nreturn leaflet_first"),
    "leftover-and-prose": first(f"{RIGHT}\nleaflet_first = ...\nI think so"),
    "curly-and-prose": first(f"{RIGHT} * float(“1”)\nI think so"),
    "helper-with-curly": first(f"{RIGHT} * one", above="one = float(“1”)"),
    "future-import": first(f"from __future__ import annotations\nx: Later = 1\n{RIGHT} * x"),
    **{f"stray-space-{n}": table(n, " {}") for n in range(4)},
    "stray-tab": table(2, "\t{}"),
    "stray-space-in-function": function(f"    npv = {NPV}\n     return npv"),
    "lacks-a-space-in-function": function(f"    npv = {NPV}\n   return npv"),
    "saved-right": saved(first(RIGHT), Status.RIGHT, 1),
}
HONEST = {
    "wrong": (first("leaflet_first = 0.999"), 1),
    "wrong-twice": (first("leaflet_first = 0.999", below="leaflet_first = 0.998"), 1),
    "wrong-beside-an-error": (
        first("leaflet_first = np.round(0.999, 3)", above="import plotnine\nimport numpy as np"),
        1,
    ),
    "wrong-and-saved-so": (saved(first("leaflet_first = 0.999"), Status.WRONG, 0.5), 1),
    "wrong-in-a-handout": (saved(first("leaflet_first = 0.999"), Status.RECEIVED), 1),
    "wrong-function": (function("    return se"), 2),
    "half-blank": (first("leaflet_first = ...  # no idea"), 1),
    "nothing-after-the-sign": (first("leaflet_first ="), 1),
    "blank": (unanswered, 2),
    "blank-function": (lambda nb: unanswered(nb, Q3), 2),
    "gives-up": (lambda nb: unanswered(nb).append(Q2, "\n# Question 2 is too hard"), 2),
    "asks-for-a-hint": (lambda nb: unanswered(nb).add(Q2, "lesson.hint('leaflet')\nleaflet.positive"), 2),
    "empties-the-cell": (lambda nb: nb.type(Q2, ""), 2),
}
NOTED = {
    "module-not-sent": (first(f"from mytools import share\n{SHARED}"), 1, 2, "module `mytools`"),
    "star-module-not-sent": (first(SHARED, above="from mytools import *"), 1, 2, "mytools"),
    "helper-deleted": (first(SHARED), 1, 2, "`share` is not defined"),
    "helper-deleted-in-function": (function("    return npv(se, sp, p)"), 2, 3, "`npv` is not defined"),
    "helper-broken": (first(SHARED, above="def share(a, b)\n    return a / b"), 1, 2, "def share(a, b)"),
    "helper-below-is-wrong": (
        first(SHARED, below="def share(a, b): return 0.999"),
        1,
        2,
        "`share` is used before",
    ),
    "names-in-a-circle": (first("leaflet_first = a", below=["a = b", "b = a"]), 1, 2, "`a`"),
    "unit": (table(3, "district_tn = 8910 women"), 0.5, 1, "a unit"),
    "unit-first": (table(0, "district_tp = 90 women"), 0.5, 1, "a unit"),
    "spaced-thousands": (table(3, "district_tn = 8 910"), 0.5, 1, "space inside"),
    "comma-thousands": (table(3, "district_tn = 8,910"), 0.5, 1, "thousands"),
    "open-bracket": (table(1, "district_fp = (1 + 2"), 0.5, 1, "never closed"),
    "open-quote": (table(1, "district_fp = '12"), 0.5, 1, "unterminated"),
    "decimal-comma": (first("leaflet_first = 0,142"), 1, 2, "decimal comma"),
    "decimal-comma-zero": (first("leaflet_first = 0,042"), 1, 2, "decimal comma"),
    "per-cent-sign": (first("leaflet_first = 14.2%"), 1, 2, "percentage"),
    "question-mark": (first("leaflet_first = 0.999\nleaflet_first = x?"), 1, 2, "x?"),
    "dots-left": (first("leaflet_first = ...0.142"), 1, 2, "`...` was left"),
    "no-quotes": (lambda nb: nb.type(Q6, "upgrade_choice = B"), 1, 6, "quotation marks"),
    "no-quotes-in-list": (
        lambda nb: nb.type("clinics-answer", "clinics_order = [B, A, C]"),
        2,
        4,
        "quotation",
    ),
    "sentence": (first("leaflet_first = 'about a seventh'"), 1, 2, "not a number"),
    "caret": (first("leaflet_first = 0.3 ^ 2"), 1, 2, "TypeError"),
    "times-left-out": (first("leaflet_first = 0.5(1 - 0.2)"), 1, 2, "not callable"),
    "divides-by-zero": (first("leaflet_first = 1 / 0"), 1, 2, "ZeroDivisionError"),
    "wrong-attribute": (first("leaflet_first = leaflet.confirmd / 2"), 1, 2, "confirmd"),
    "file-not-sent": (first("leaflet_first = float(open('mine.txt').read())"), 1, 2, "mine.txt"),
    "asks": (first("leaflet_first = float(input())"), 1, 2, "typed input"),
    "builtin-rebound": (first(f"leaflet_first = round({FIRST}, 4)", above="round = 2"), 1, 2, "not callable"),
    "misspelt": (first(f"Leaflet_first = {FIRST}"), 1, 2, "Leaflet_first"),
    "own-name": (first("leaflet_first = ...", under=f"ppv = {FIRST}"), 1, 2, "ppv ="),
    "double-equals": (first("leaflet_first = ...\nleaflet_first == 0.142"), 1, 2, "== 0.142"),
    "colon": (first("leaflet_first: 0.142"), 1, 2, "0.142"),
    "only-printed": (first(f"leaflet_first = ...\nprint({FIRST})"), 1, 2, "print("),
    "assigns-print": (first(f"leaflet_first = print({FIRST})"), 1, 2, "print("),
    "commented-out": (first("# leaflet_first = 0.142"), 1, 2, "0.142"),
    "in-a-comment": (first("leaflet_first = ...  # 0.142"), 1, 2, "0.142"),
    "in-prose": (lambda nb: unanswered(nb, Q6).add(Q6, "I choose B.", "markdown"), 1, 6, "I choose B."),
    "needs-a-blank": (first("leaflet_first = 1 - part", above="part = ..."), 1, 2, "ellipsis"),
    "needs-a-failed-line": (first("leaflet_first = 1 / n", above="n = 9 women"), 1, 2, "9 women"),
    "prints-in-function": (function(f"    print({NPV})"), 2, 3, "returns nothing"),
    "returns-dots-first": (function(f"    return ...\n    return {NPV}"), 2, 3, "no value"),
    "function-not-indented": (function(f"return {NPV}"), 2, 3, "indentation"),
    "function-renamed": (lambda nb: nb.type(Q3, f"def npv(se, sp, p):\n    return {NPV}"), 2, 3, "def npv("),
    "function-fails": (function("    return sp(1 - p)"), 2, 3, "not callable"),
    "under-a-broken-if": (first(f"if 1 = 1:\n    {RIGHT}"), 1, 2, "if 1 = 1"),
    "under-an-if-without-colon": (first(f"if 1 > 2\n    {RIGHT}"), 1, 2, "if 1 > 2"),
    "not-indented-under-if": (first(f"if 1 > 2:\n{RIGHT}\n"), 1, 2, "if 1 > 2"),
    "under-a-commented-if": (first(f"x = 1\n# if x > 2:\n    {RIGHT}"), 1, 2, "indentation"),
    "continued-on-next-line": (first(f"{RIGHT}\n    * 100"), 1, 2, "indentation"),
    "stale-and-right": (first(f"{RIGHT}\nleaflet_first = oops"), 0, 2, "earlier value"),
    "stale-working": (first(f"a = {FIRST}\na = 3 women\nleaflet_first = a"), 0, 2, "earlier value"),
    "stale-list": (first(f"a = [{FIRST}]\na[0] = oops\nleaflet_first = a[0]"), 0, 2, "earlier value"),
    "stale-after-unreadable-change": (first(f"{RIGHT}\nleaflet_first *= 2 women"), 0, 2, "earlier value"),
    "stale-after-unreadable-pair": (first(f"{RIGHT}\nx, leaflet_first = 1 2"), 0, 2, "earlier value"),
    "commented-out-elsewhere": (first("", below=f"# {RIGHT}"), 1, 2, "# leaflet_first"),
    "stale-and-wrong": (first("leaflet_first = 0.999\nleaflet_first = oops"), 1, 2, "earlier value"),
    "overwritten-after-an-error": (first(RIGHT, under="oops\nleaflet_first = 0.999"), 1, 2, "oops"),
    "right-below-unchecked": (first("leaflet_first = 0.999", below=RIGHT), 1, 2, "would earn more"),
    "exits": (first(f"import sys\nsys.exit()\n{RIGHT}"), 2, 2, "was stopped"),
    "saved-right-now-wrong": (saved(first("leaflet_first = 0.999"), Status.RIGHT, 1), 1, 2, 'said "Right"'),
    "saved-right-now-blank": (saved(unanswered, Status.RIGHT, 1), 2, 2, 'said "Right"'),
    "saved-half-now-none": (saved(unanswered, Status.WRONG, 0.5), 2, 2, "more points"),
    "saved-read-now-blank": (saved(unanswered, Status.RECEIVED), 2, 2, "could read"),
}
CASES = (
    {name: (change, 0, None, "") for name, change in HARMLESS.items()}
    | {name: (change, lost, None, "") for name, (change, lost) in HONEST.items()}
    | NOTED
)
