"""Moodle: `Mara Quill_70312_assignsubmission_file/hw1.ipynb`, and an assignment's grading worksheet.

The number is a participant's, which holds for one assignment only, or a group's id. The two can be equal.
"""

import re
from dataclasses import replace
from datetime import datetime
from typing import Literal

from screening_grader.errors import UserError
from screening_grader.lms.base import Lms, Returned
from screening_grader.lms.headers import find_roles
from screening_grader.lms.model import Column, Label, RosterRow, Sheet, Timing, parse_number
from screening_grader.names import squashed, words
from screening_grader.times import parse_written_time

_NAME = re.compile(r"(?P<name>.*?)(?:_(?P<user>[0-9]+))?_assignsubmission_[a-z]+(?P<end>_?)(?P<file>.*)")
_PARTICIPANT = re.compile(r"(\D{2,}?)\s*([0-9]+)")
_PARTICIPANT_WORDS = ("participant", "teilnehmer", "partecipante", "deelnemer")
_HEADINGS = {
    "status": "status",
    "grade": "grade, bewertung, note, calificación, valutazione",
    "maximum": "maximum grade, maximum mark, bestwertung, note maximale, calificación máxima",
    "scale": "scale, skala, barème, escala",
    "submitted": "last modified (submission)",
}
_DATED = re.compile(r"\d{4}\D.*\d[:.h]\d\d")  # a year, and later a time of day


class Moodle(Lms):
    """Names carry no time. Times and extensions come from the grading worksheet."""

    form = "moodle"
    named_by_id = False
    other_sheet = "Nobody is on this worksheet. Moodle has one for each assignment: download this one's."
    stale_sheet = (
        "Moodle skips a mark that was entered after the worksheet was downloaded. If you have uploaded "
        "from this one, download the worksheet again and give it with `screening {command} --roster`."
    )

    def label(self, name: str) -> Label | None:
        """Read the name of a student's or a team's folder, or of a file that starts with it."""
        if not (match := _NAME.fullmatch(name)):
            return None
        # Up to version 4.0 the name ends in an underscore, and feedback is taken only under such a name.
        number = f"_{match['user']}" if match["user"] else ""
        origin = f"moodle:{match['name']}{number}_assignsubmission_file{match['end']}"
        return Label(match["user"] or match["name"], match["name"], match["file"], origin=origin)

    def key(self, user: str, name: str) -> str:
        """The name is part of the key, because a participant and a group can have the same number."""
        return f"moodle:{user}:{name}"

    def is_sender(self, name: str, row: RosterRow) -> bool:
        """The names must agree too, because the number may be a group's."""
        blind = row.cells["lms_id"].removesuffix(row.lms_id)
        # Old versions give each member a copy of the team's work, under both names.
        names = {squashed(text) for text in (row.name, blind, row.group + row.name)}
        return squashed(name) in names - {""} or len(set(words(name)) & set(words(row.name))) > 1

    def recognise(self, sheet: Sheet) -> Sheet | None:
        """Recognise the worksheet by its shape, since its headings are in the teacher's language."""
        rows = [(number, cells) for number, cells in enumerate(sheet.rows) if sum(map(bool, cells)) >= 3]
        if len(rows) < 2:
            return None
        (header_row, header), *rest = rows
        first = next(column for column, cell in enumerate(header) if cell)
        body = [cells + [""] * len(header) for _, cells in rest if cells != header]
        # The identifier comes first, unless the columns have been moved in a spreadsheet.
        cells = body[0][: len(header)] if body else []
        named = (c for c, cell in enumerate(cells) if cell.casefold().startswith(_PARTICIPANT_WORDS))
        start = next((c for c in named if _PARTICIPANT.fullmatch(cells[c])), first)
        matches = [match for cells in body if (match := _PARTICIPANT.fullmatch(cells[start]))]
        if 2 * len(matches) < len(rest) or len({match[1].casefold() for match in matches}) != 1:
            return None
        body = [cells for cells in body if _PARTICIPANT.fullmatch(cells[start])]
        columns = [[cells[column] for cells in body] for column in range(len(header))]
        found = find_roles(header) | find_roles(header, _HEADINGS)
        roles = {role: column for role, column in found.items() if column != start} | {"lms_id": start}
        word = matches[0][1]
        is_known = word.casefold().startswith(_PARTICIPANT_WORDS)
        if "maximum" not in roles and "scale" not in roles:
            later = range(start + 2, len(header))
            constant = [c for c in later if len(set(columns[c])) == 1 and parse_number(columns[c][0])]
            is_word = len(word) >= 5 or not word.isascii()  # unlike the AB of AB123
            if not constant or len(header) < 5 or not is_word or start != first:
                return None
            if not is_known and not re.search(r"[.,][0-9]{2}$", columns[constant[-1]][0]):
                return None
            roles["maximum"] = constant[-1]
        elif not is_known and start in found.values():
            return None  # a class list with ids like AB123 and a column of maxima
        if start == first:
            _add_by_position(roles, columns)
        elif "grade" not in roles:
            raise UserError(
                f"The columns of the Moodle worksheet {sheet.file_name} have been moved, so its grade column "
                "is in doubt. Download it again, and give it as it comes."
            )
        return replace(sheet, header_row=header_row, roles=roles)

    def student(self, row: RosterRow) -> RosterRow | None:
        """The id is the email or the like if there is one, since the number changes with the assignment."""
        number = match[2] if (match := _PARTICIPANT.fullmatch(row.lms_id)) else ""
        # Under blind marking, those who may see names get "Participant 7 (Mara Quill)".
        name = shown[1] if (shown := re.fullmatch(rf"\D+{number} \((.*)\)", row.name)) else row.name
        own = tuple(alias for alias in row.aliases if alias != row.lms_id)
        keys = tuple(f"id:{alias}" for alias in own) or (f"participant:{number}:{name}",)
        aliases = own or (number,)
        return RosterRow(row.row, aliases[0], name, number, aliases, keys, row.cells) if aliases[0] else None

    def timings(self, sheet: Sheet) -> dict[RosterRow, Timing]:
        """Read the time of submission, and any extension in the status or the due date."""
        # Once anybody has an override, a column gives everybody's due date.
        dues = [parse_written_time(row.cells.get("due", "")) for row in sheet.entries]
        usual = min(filter(None, dues), default=None)
        return {row: _timing(row, usual, sheet) for row in sheet.entries}

    def columns(self, sheet: Sheet) -> list[Column]:
        """The one grade column. Raises UserError if it is missing, or is marked on a scale."""
        if "maximum" not in sheet.roles:
            raise UserError(
                "This Moodle assignment is marked on a scale. Set it to points and get a new worksheet."
            )
        if list(sheet.roles.values()).count(sheet.roles["grade"]) > 1:
            raise UserError(
                f"The Moodle worksheet {sheet.file_name} has no grade column. Download it again, and delete "
                "none of its columns."
            )
        maximum = next(filter(None, (row.cells["maximum"] for row in sheet.entries)), "")
        return [Column(sheet.roles["grade"], sheet.header[sheet.roles["grade"]], maximum)]

    def takes(self, origin: str, row: RosterRow) -> Literal["surely", "perhaps", "no"]:
        """A participant's number is valid for one assignment only, so it identifies the sheet."""
        if _is_team(origin, row):
            return "perhaps"  # a group keeps its name from one assignment to the next
        return "surely" if _parts(origin)[1] == row.lms_id else "no"

    def feedback_names(
        self, work: Returned, sheet: Sheet | None, problems: list[str]
    ) -> list[tuple[str, str]]:
        """Where the download names teams, Moodle reads every number in the zip as a group's id.

        A participant's number could then mean another team, so none is used.
        """
        participants = {row.lms_id: row for row in sheet.entries} if sheet else {}
        has_teams = any(row and _is_team(origin, row) for origin, row in work.values())
        end = "_" * any(origin.endswith("_") for origin, _ in work.values())
        names, unreached, clashing = [], [], []
        for student, (origin, row) in work.items():
            name, number = _parts(origin)
            other = participants.get(number)
            if row and _is_team(origin, row):
                folder = origin if number else ""
                clashing += [row.group] * bool(other and not _is_team(origin, other))
            elif origin:
                folder = (
                    origin if number and (not other or other == row or self.is_sender(name, other)) else ""
                )
            elif sheet and row:  # work that came another way
                own_name = re.sub(r'[_/\\:*?"<>|]', " ", row.name or "Participant")
                folder = "" if has_teams else f"{own_name}_{row.lms_id}_assignsubmission_file{end}"
            else:
                continue
            if folder:
                names.append((student, f"{folder}/"))
            else:
                unreached.append(student)
        if unreached:
            problems.append(
                f"The feedback zip cannot reach {', '.join(unreached)}, for whom Moodle's download gives no "
                "number that is safe to use. Add their pages from feedback/ by hand."
            )
        if clashing:
            problems.append(
                f"A Moodle not updated since mid-2023 would give the feedback of "
                f"{', '.join(dict.fromkeys(clashing))} to somebody else. Read its list of who gets which "
                "file before you confirm."
            )
        return names

    def doubts(self, work: Returned) -> list[str]:
        """Moodle makes one team, with no number, of all who are in no group or in several."""
        grouped = {s: origin for s, (origin, row) in work.items() if row and _is_team(origin, row)}
        strays = [student for student, origin in grouped.items() if not _parts(origin)[1]]
        if len(strays) < 2:
            return []
        return [
            f"{', '.join(strays)} are in no single group, so Moodle counts them as one team, and each gets "
            "the mark of its one submission. Check that they did work together."
        ]


def _parts(origin: str) -> tuple[str, str]:
    """The name and the number in the name of a submission's folder."""
    return (match["name"], match["user"] or "") if (match := _NAME.fullmatch(origin)) else ("", "")


def _is_team(origin: str, row: RosterRow) -> bool:
    """Whether the work is that of this student's team."""
    return bool(origin and row.group) and squashed(_parts(origin)[0]) == squashed(row.group)


def _add_by_position(roles: dict[str, int], columns: list[list[str]]) -> None:
    """Find the columns whose headings are in an unknown language. Those in brackets may be absent:

    identifier, [name, email and the like], status, [open, due, cut-off], [group], [marker], grade, maximum,
    [workflow], can be changed, last modified (submission), [online text], last modified (grade), [comments]
    """
    start = roles["lms_id"]
    grade = roles.setdefault("grade", roles.get("maximum", roles.get("scale", 0)) - 1)
    for column in range(start + 1, grade):
        if all("@" in cell for cell in columns[column]):
            roles.setdefault("email", column)
    free = [c for c in range(start + 1, grade) if c not in roles.values()]
    with_extension = [c for c in free if any(re.search(r" - .*\d[:.h]\d\d", cell) for cell in columns[c])]
    is_varied = start + 2 < grade and len(set(columns[start + 1])) >= 0.75 * len(columns[start])
    if is_varied and start + 1 in free and start + 1 not in with_extension:
        roles.setdefault("name", start + 1)
    if "submitted" in roles:
        return  # the headings are English
    times = [
        c for c in range(grade + 1, len(columns)) if all(x == "-" or _DATED.search(x) for x in columns[c])
    ]
    if len(times) < 2:
        return
    roles["submitted"] = times[0]
    dates = [
        c for c in range(start + 1, grade) if c not in with_extension and any(map(_DATED.search, columns[c]))
    ]
    texts = [c for c in free if all(columns[c]) and c not in dates and c not in roles.values()]
    # Which column is the status matters only if it holds an extension, or stands before the due dates.
    if likely := with_extension or [c for c in texts if dates and c < dates[0]][-1:] or texts:
        roles.setdefault("status", likely[0])
    if roles.get("status", grade) + 2 in dates:
        roles.setdefault("due", roles["status"] + 2)

    def is_grouping(column: int) -> bool:
        """The members of a team share one submission."""
        pairs = {pair for pair in zip(columns[column], columns[times[0]], strict=True) if pair[1] != "-"}
        return len(pairs) == len(dict(pairs))

    if groups := [c for c in reversed(texts) if c > roles["status"] and is_grouping(c)]:
        roles.setdefault("group", max(groups, key=lambda column: len(set(columns[column]))))


def _timing(row: RosterRow, usual_due: datetime | None, sheet: Sheet) -> Timing:
    """A date in the status is always an extension, in any language. It counts before an override."""
    written, status, due = (row.cells.get(role, "") for role in ("submitted", "status", "due"))
    submitted, extension = parse_written_time(written), parse_written_time(due)
    unread = [due] if due and not extension else []
    extension = None if extension == usual_due else extension
    if re.search(r"\d{4}|\d:\d\d", status):
        extension = _date_in(status.rpartition(" - ")[2])
        unread = [] if extension else [status]
    tells_extension = "status" in sheet.roles and not unread
    if written not in ("", "-") and not submitted:
        unread.insert(0, written)
    doubt = (
        f'The date in "{unread[0]}" (row {row.row + 1} of {sheet.file_name}) cannot be read.'
        if unread
        else ""
    )
    return Timing(
        submitted, extension and extension.replace(second=59, microsecond=999999), tells_extension, doubt
    )


def _date_in(sentence: str) -> datetime | None:
    """The date that ends a sentence like `Extension granted until: Monday, 3 March 2031, 9:15 AM`."""
    sentence = re.sub(r"^\D*[:：]", "", sentence)
    starts = [0, *(space.end() for space in re.finditer(" ", re.split(r"\d", sentence)[0]))]
    return next(filter(None, (parse_written_time(sentence[start:]) for start in starts)), None)
