"""Rosters and LMS sheets: read, matched and written back, or refused with the cause. All are made up."""

import io
import zipfile
from functools import cache, partial
from pathlib import Path

import openpyxl
import pytest

from screening_grader.errors import UserError
from screening_grader.intake import read_roster
from screening_grader.intake.matching import Sender, match
from screening_grader.lms.model import parse_number
from screening_grader.term.extensions import extension_rows
from screening_grader.upload import UploadMark
from tests.fuzz.fuzzing import fuzz, mutate, mutate_bytes
from tests.grader.intake.made_up import roster_of, zipped
from tests.grader.lms.made_up import COVERAGE, MODULES, upload

SHEETS = [
    *(path.read_text("utf-8") for path in sorted(Path(__file__).parents[1].glob("data/moodle/*.csv"))),
    "id,first name,last name,team,extension,module\n007,Zoë,Ash,Otter,2 days,1\n012,Bo,Lee,Otter,,\n",
    'Student,ID,SIS Login ID,Section,HW (55)\nPoints Possible,,,,10.00\n"Oak, Al",41,ao,A,\nBo,42,bl,A,\n',
    "Last Name,First Name,Username,Homework [Total Pts: 10 Score] |55\nQuill,Mara,mq,\nLee,Bo,bl,\n",
    "OrgDefinedId,Username,HW Points Grade <Numeric MaxPoints:10>,End-of-Line Indicator\n#1,#mq,,#\n",
    "Tunniste;Koko nimi;Posti;Tila;Arvosana;Maksimi;Palautus;Arviointi\n"
    "Osallistuja 7;Mara Quill;m@x.fi;Valmis;;10,00;3. maaliskuuta 2031, 09.15;-\n"
    "Osallistuja 8;Bo Lee;b@x.fi;Ei - 5. maaliskuuta 2031, 09.15;;10,00;-;-\n",
]
WORDS = [
    ",",
    "\n",
    '"',
    "Grade",
    "Scale",
    "Due date",
    "Participant 7",
    "Total",
    " Points Grade <",
    "2031 ",
    "sep=;",
]
ENCODINGS = ["utf-8"] * 8 + ["utf-16", "utf-16-be", "utf-32", "cp1252", "cp932", "gb18030"]
XML = ['"XFD1048576"', "1e999", "-1", "99999999999", ' t="d"', ' t="b"', ' t="e"', ' s="9"', "<v/>", "</row>"]


@cache
def workbook_parts():
    workbook, data = openpyxl.Workbook(), io.BytesIO()
    for row in [["id", "name", "extension"], [7, "Ann", 2], [8, "Bo"]]:
        workbook.active.append(row)
    workbook.active["C3"].number_format = "yyyy-mm-dd"
    workbook.active["C3"] = 47_912
    workbook.active.merge_cells("E1:F1")
    workbook.save(data)
    with zipfile.ZipFile(data) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def workbook_with(edit):
    parts, name = workbook_parts(), "xl/worksheets/sheet1.xml"
    return zipped(parts | {name: edit(parts[name]).encode("utf-8", "replace")})


def a_sheet(rng):
    if rng.random() < 0.05:
        old = rng.choice(['"A2"', '"C3"', '"3"', "E1:F1", "F1", ">7<", "47912", ' t="n"', "Ann"])
        return workbook_with(
            lambda xml: xml.replace(old, rng.choice([mutate(rng, old, XML), rng.choice(XML)]))
        )
    text = rng.choice(SHEETS)
    if rng.random() < 0.3:  # a column is deleted or moved
        column, place = rng.randrange(8), rng.randrange(-4, 8)
        rows = [line.replace(", ", " ").split(",") for line in text.split("\n")]
        for row in (row for row in rows if column < len(row)):
            row.insert(place, row.pop(column)) if place >= 0 else row.pop(column)
        text = "\n".join(map(",".join, rows))
    data = mutate(rng, text, WORDS).encode(rng.choice(ENCODINGS), "replace")
    return mutate_bytes(rng, data) if rng.random() < 0.2 else data


def check_sheet(folder, data):
    (folder / "roster.csv").write_bytes(data)
    try:
        roster = read_roster(folder / "roster.csv")
        extension_rows(roster, MODULES, is_roster=True)
    except UserError as error:
        assert "roster.csv" in str(error)
        return
    for row in roster.entries:
        assert row.id.encode() and row.keys
        roster.timing(row)
    match([Sender(roster.form, row.lms_id or row.id, row.name) for row in roster.entries], roster)
    marks = [UploadMark(student, COVERAGE, 7, 10) for student in {row.id for row in roster.entries}]
    result = upload(folder, roster, marks)
    assert result.sheet or result.problems


def test_fuzz_sheets(tmp_path):
    fuzz(a_sheet, partial(check_sheet, tmp_path), rounds=50)


def read_workbook(tmp_path, old, new):
    (tmp_path / "a.xlsx").write_bytes(workbook_with(lambda xml: xml.replace(old, new)))
    return read_roster(tmp_path / "a.xlsx")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("</sheetData>", '<row r="1048576"><c r="XFD1048576" s="1"/></row></sheetData>'),
        ("<v>2</v>", "<v>1e999</v>"),
    ],
)
def test_a_far_empty_cell_or_an_infinite_number_does_no_harm(tmp_path, old, new):
    assert [row.name for row in read_workbook(tmp_path, old, new).entries] == ["Ann", "Bo"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("</sheetData>", '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>'),
        ("E1:F1", "E1:XFD1048576"),
    ],
)
def test_a_worksheet_of_billions_of_cells_is_refused(tmp_path, old, new):
    with pytest.raises(UserError, match="cells.*Copy the class"):
        read_workbook(tmp_path, old, new)


def test_a_text_file_of_millions_of_cells_is_refused(tmp_path):
    with pytest.raises(UserError, match="cells.*Copy the class"):
        roster_of(tmp_path, "id" + "," * 3_000 + "\n7" * 3_000)


@pytest.mark.parametrize("text", ["(" * 200_000 + "1", "2031 " * 100_000, "a" * 99_000 + " é"], ids=len)
def test_a_very_long_cell_is_read_and_written_back_whole(tmp_path, text):
    roster = roster_of(tmp_path, SHEETS[-1].replace("Valmis", text), "cp1252")
    result = upload(tmp_path, roster, [UploadMark("m@x.fi", COVERAGE, 7, 10)])
    assert f"{text};7,00;" in result.sheet.read_text("cp1252")


@pytest.mark.parametrize("encoding", ["rot13", "hex", "idna", "undefined", "a\0"])
def test_a_codec_that_is_no_text_encoding_is_refused(tmp_path, encoding):
    (tmp_path / "a.csv").write_bytes(b"id,name\n1,Zo\xeb\n")
    with pytest.raises(UserError, match="not an encoding"):
        read_roster(tmp_path / "a.csv", encoding)


def test_a_student_called_sum_is_no_row_of_totals(tmp_path):
    roster = roster_of(tmp_path, "last name,first name,id\nSum,Wai,1\nLee,Bo,2\nTotal,,2\nMean,1.5,\n")
    assert [row.name for row in roster.entries] == ["Wai Sum", "Bo Lee"]


def test_students_who_are_lost_between_stray_quotation_marks_are_reported(tmp_path):
    roster = roster_of(tmp_path, 'id,name\n1,"Ann\n2,Bo\n3,Cy"\n4,"Di\nLee"\n')
    (problem,) = roster.problems
    assert "Row 2" in problem and "quotation mark" in problem


def test_marks_never_go_into_another_column_when_moodles_grade_column_was_deleted(tmp_path):
    with pytest.raises(UserError, match="Download it again"):
        roster = roster_of(
            tmp_path, "Identifier,Full name,Status,Maximum Grade\nParticipant 7,Bo Lee,x,10.00\n"
        )
        roster.lms.columns(roster)


@pytest.mark.parametrize(
    ("text", "number"),
    [
        *[("1,000,000", 1e6), ("1.000,5", 1000.5), ("1,000.00", 1000), ("1,000", 1000), ("8,5", 8.5)],
        *[("1.2.3", None), ("12.03.2031", None), ("10²", None), ("9" * 30, None)],
    ],
)
def test_a_number_in_a_sheet(text, number):
    assert parse_number(text) == number
