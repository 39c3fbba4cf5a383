"""Blackboard: `Homework 1_mquill_attempt_2031-03-03-09-15-42_hw1.ipynb`, and the Grade Center's download."""

import os
import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from datetime import datetime

from screening_grader.lms.base import Lms
from screening_grader.lms.model import Column, Label, RosterRow, Sheet
from screening_grader.names import squashed

_NAME = re.compile(
    r"(?P<head>(?>.+?_).+?)_[^_]+_(?P<stamp>20[0-9]{2}(?:-[0-9]{2}){5})(?:\.txt|_(?P<file>.+))"
)
# A calculated total is worth "up to" so many points.
_ASSIGNMENT = re.compile(
    r"(?![^\[]*\[[^\]]*up to)(?P<title>.*?) ?(?:\[[^\[\]0-9]*(?P<max>[0-9][0-9.,]*)[^\[\]]*\])? ?\| ?[0-9]+",
    re.IGNORECASE,
)


class Blackboard(Lms):
    """Names carry the username and the time. Each attempt has a receipt, which is a .txt file."""

    form = "blackboard"

    def label(self, name: str) -> Label | None:
        """The label's user is `<title>_<username>` until `people` has split it."""
        if not (match := _NAME.fullmatch(name)):
            return None
        try:
            time = datetime.strptime(match["stamp"], "%Y-%m-%d-%H-%M-%S")
        except ValueError:
            return None
        return Label(match["head"], "", match["file"] or "", time, receipt=not match["file"])

    def people(
        self, users: Collection[str], receipts: Mapping[str, str], logins: Collection[str]
    ) -> dict[str, tuple[str, str]]:
        """Split `<title>_<username>`, either half of which may hold underscores."""
        people: dict[str, tuple[str, str]] = {}
        for head, text in receipts.items():
            first_line = re.split("[\r\n]", text.strip())[0].strip()
            match = re.fullmatch(r"[^:：]*[:：](.*)\(([^()]+)\)", first_line)
            if match and head.endswith(f"_{match[2]}"):
                people[head] = (match[2], match[1].strip())
        titles = {head.removesuffix(user) for head, (user, _) in people.items()}
        shared = os.path.commonprefix(sorted(users)).rpartition("_")[0] + "_"
        for head in set(users) - set(people):
            tails = [head[underscore.end() :] for underscore in re.finditer("_", head)]
            likely = [tail for tail in tails if head.removesuffix(tail) in titles]
            likely += [tail for tail in tails if tail.casefold() in logins]
            likely += [tail for tail in tails if head.removesuffix(tail) == shared]
            people[head] = ((likely or tails[-1:])[0], "")
        return people

    def recognise(self, sheet: Sheet) -> Sheet | None:
        """The Grade Center has usernames, and headings that end in `|` and a number."""
        if "login" in sheet.roles and any(re.search(r"\| ?[0-9]+$", cell) for cell in sheet.header):
            return replace(sheet, roles=sheet.roles | {"lms_id": sheet.roles["login"]})
        return None

    def student(self, row: RosterRow) -> RosterRow | None:
        """The id is the username. The instructor's preview user is left out."""
        student_id = row.lms_id or row.cells["id"]
        return replace(row, id=student_id) if student_id and not student_id.endswith("_previewuser") else None

    def columns(self, sheet: Sheet) -> list[Column]:
        """The assignments, without the calculated totals."""
        return [
            Column(column.index, match["title"], match["max"] or "")
            for column in super().columns(sheet)
            if (match := _ASSIGNMENT.fullmatch(column.title))
            and squashed(match["title"]) not in ("total", "weightedtotal", "overallgrade")
        ]
