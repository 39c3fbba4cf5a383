"""Tutors' shares, out and back."""

import zipfile

import pytest
from openpyxl import Workbook, load_workbook

from screening_grader.desk.merge import merge_workbooks
from screening_grader.desk.workbook import write_shares
from screening_grader.errors import UserError
from screening_grader.pipeline import grade
from tests.grader.authoring.desk import Desk
from tests.grader.desk.sitting import ESSAYS, work
from tests.grader.pipeline.classroom import grades, hand_in

LINE_1, LINE_2, LINE_3, MARK, COMMENT = "DEFGH"


@pytest.fixture
def book(desk, tmp_path):
    (path,) = write_shares(desk.store, ["Tutor A"], [], tmp_path / "tutors")
    return path


def fill(desk, path, **students):
    book = load_workbook(path)
    sheet = book["Sheet 1"]
    for student, cells in students.items():
        row = next(cell.row for cell in sheet["A"] if cell.value == desk.answer(student).key[:6])
        for column, value in cells.items():
            sheet[f"{column}{row}"] = value
    book.save(path)


def merge(desk, *paths, overwrite=False):
    desk.store.catch_up()
    return merge_workbooks(desk.store, paths, overwrite)


def test_the_commands_share_what_waits_and_merge_it(desk, out, tmp_path):
    desk.at("cat").tick(1)
    printed = Desk(tmp_path).run("share", out, "--tutor", "A", "--tutor", "../B")
    paths = sorted((tmp_path / "tutors").iterdir())
    assert printed.count("3 answers") == len(paths) == 2
    for path in paths:
        book = load_workbook(path)
        for row in (2, 3, 4):
            book["Sheet 1"][f"{LINE_1}{row}"] = book["Sheet 1"][f"{LINE_3}{row}"] = 1
        book.save(path)
    Desk(tmp_path).run("merge", *paths, "--results", out)
    scores = [row["written_score"] for row in grades(out).values()]
    assert scores == ["2", "2", "1", "2", "2", "0", "0", "2", "2"]
    assert [path.name for path in (out / "upload").iterdir()] == ["marks.csv"]


def test_a_workbook_holds_no_name_and_no_formula_but_the_pictures(desk, book):
    with zipfile.ZipFile(book) as archive:
        xml = b"".join(archive.read(name) for name in archive.namelist() if name.endswith((".xml", ".rels")))
        assert sum("media/" in name for name in archive.namelist()) == 1
    assert b"=HYPERLINK" in xml
    for absent in (b"<f>", b"<hyperlink", b"Made-Up", b">ann<"):
        assert absent not in xml
    with pytest.raises(UserError, match="may hold marks"):
        write_shares(desk.store, ["Tutor A"], [], book.parent)


def test_each_row_is_merged_or_listed_with_its_fault(desk, book):
    fill(
        desk,
        book,
        ann={LINE_1: "x", LINE_2: True, COMMENT: "Is 2 < 3?"},
        bob={LINE_1: 0},
        cat={MARK: "2,5"},
        dan={MARK: 4},
        eve={LINE_1: 1, MARK: 3},
        hal={LINE_2: "half"},
    )
    merged = merge(desk, book)
    assert merged.done == ["Tutor A.xlsx: 3 new marks, 1 left empty"]
    faults = " ".join(merged.faults)
    for words in ('not "4"', "the lines give 1, but the mark is 3", '"half" under line 2', "Sheet 1, row "):
        assert words in faults
    assert desk.written() == {"ann": "2", "bob": "0", "cat": "2.5"}
    assert "Is 2 &lt; 3?" in desk.feedback("ann")
    assert "Tutor A" not in desk.feedback("ann")
    assert "Tutor A" in desk.at("ann").screen["panel"]
    fill(desk, book, cat={MARK: 1})  # the tutor corrects their own mark
    assert merge(desk, book).done == ["Tutor A.xlsx: 1 new mark, 2 merged before, 1 left empty"]
    assert desk.written()["cat"] == "1"


def test_a_conflict_is_shown_and_the_tutor_wins_only_on_request(desk, book):
    desk.at("ann").tick(1).at("bob").tick(2).at("cat").send(action="comment", value="Mine.")
    fill(desk, book, ann={LINE_2: 1, LINE_3: 1}, bob={LINE_2: 1}, cat={MARK: 3})
    (conflict,) = merge(desk, book).conflicts
    assert "gives 2 (lines met: 2, 3), but the gradebook has 1 (lines met: 1)" in conflict
    assert desk.written() == {"ann": "1", "bob": "1", "cat": "3"}
    assert "Mine." in desk.feedback("cat")
    assert "gives 2 (lines met: 2, 3)" in desk.at("ann").screen["panel"]
    assert not merge(desk, book, overwrite=True).conflicts
    assert desk.written()["ann"] == "2"
    assert "Look again" not in desk.at("ann").screen["panel"]


def test_new_points_apply_but_a_new_answer_or_line_is_never_merged(desk, book, out, tmp_path):
    fill(desk, book, ann={LINE_1: 1}, bob={LINE_1: 1})
    hand_in(tmp_path / "later", "bob", work("bob", "Another answer."))
    grade(tmp_path / "later", out)
    desk.send().at("cat").edit(lambda lines: lines[0].update(points="0.5"))
    (fault,) = merge(desk, book, overwrite=True).faults
    assert "sent another answer" in fault
    assert desk.written() == {"ann": "0.5"}
    desk.at("cat").edit(lambda lines: lines.pop(0))
    assert "lines have changed" in " ".join(merge(desk, book).faults)


def test_rows_that_were_sorted_apart_are_not_merged(desk, book):
    fill(desk, book, ann={MARK: 1, "A": desk.answer("bob").key[:6]})
    assert "sorted without" in merge(desk, book).faults[0]
    assert desk.written() == {}


def test_a_file_that_is_not_ours_stops_the_whole_merge(desk, book, tmp_path):
    fill(desk, book, ann={MARK: 1})
    (cut := tmp_path / "cut.xlsx").write_bytes(book.read_bytes()[:900])
    Workbook().save(other := tmp_path / "other.xlsx")
    renamed = load_workbook(book)
    renamed["Sheet 1"][f"{MARK}1"] = "Points"
    renamed.save(tmp_path / "renamed.xlsx")
    for path, words in (
        (cut, "Save it as"),
        (other, "screening share"),
        (tmp_path / "renamed.xlsx", "heading"),
    ):
        with pytest.raises(UserError, match=words):
            merge(desk, book, path)
    assert desk.written() == {}


def test_a_second_merge_takes_the_tutors_corrections_and_leaves_the_instructors(desk, book):
    fill(
        desk,
        book,
        ann={MARK: 1, COMMENT: "Weak. Did you read it?"},
        bob={MARK: 2},
        cat={LINE_1: 1, COMMENT: "Godo"},
    )
    merge(desk, book)
    desk.at("ann").send(action="comment", value="Weak.").at("bob").send(action="clear")
    desk.edit(lambda lines: lines[0].update(points="0.5"))
    fill(desk, book, cat={LINE_2: 1, COMMENT: "Good"})
    merged = merge(desk, book)
    assert len(merged.conflicts) == 2
    (replaced,) = merged.replaced
    assert 'had 0.5 (lines met: 1) with "Godo", and has 1.5 (lines met: 1, 2) with "Good"' in replaced
    assert desk.written() == {"ann": "1", "cat": "1.5"}
    assert "Did you read it?" not in desk.feedback("ann")


def test_a_comment_that_was_removed_after_sharing_stays_removed(desk, tmp_path):
    desk.at("ann").send(action="comment", value="Copied?")
    (path,) = write_shares(desk.store, ["A"], [], tmp_path / "tutors")
    desk.send(action="comment", value="")
    fill(desk, path, ann={MARK: 1})
    merge(desk, path)
    assert desk.written() == {"ann": "1"}
    assert "Copied?" not in desk.feedback("ann")


def test_careless_sorting_neither_hides_a_row_nor_moves_a_mark(desk, book):
    # Cat's answer and its mark have been sorted into Bob's row, and the headings to the foot.
    fill(desk, book, ann={MARK: 1}, bob={"B": ESSAYS["cat"], MARK: 3})
    sorted_book = load_workbook(book)
    sorted_book["Sheet 1"].move_range("A1:Z1", rows=20)
    sorted_book.save(book)
    (fault,) = merge(desk, book).faults
    assert "sorted apart" in fault
    assert desk.written() == {"ann": "1"}


def test_a_sheet_without_its_hidden_column_is_not_passed_over(desk, book):
    careless = load_workbook(book)
    sheet = careless.copy_worksheet(careless["Sheet 1"])
    sheet.delete_cols(sheet.max_column)
    careless.save(book)
    with pytest.raises(UserError, match="hidden last column"):
        merge(desk, book)
