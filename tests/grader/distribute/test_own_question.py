"""An instructor adds a question by hand to a course in the two-file layout."""

import csv
import zipfile

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell

from screening_grader.authoring.tried import Tried
from tests.grader.authoring.desk import Desk
from tests.grader.first_release import FILE, first_course

MODULE = "03-predictive-values"
LESSON = """\
def _referrals(draw):
    return {"referred": draw.integer(200, 900, 100), "ppv": draw.number(0.1, 0.4, 0.05)}


LESSON = LESSON.adding(
    Exercise(
        "referrals",
        "Needless referrals",
        objective="table",
        section=COUNTING,
        draw=_referrals,
        given={"referred": "Women referred: {}", "ppv": "PPV: {:.0%}"},
        answers=[Count("referrals_well", "Women referred who have no lesion")],
    )
)
"""
KEY = """\
KEYS["referrals"] = Key(
    right=lambda q: q.referred * (1 - q.ppv),
    mistakes=[Mistake("ill-for-well", lambda q: q.referred * q.ppv,
                       "these are the women who *have* a lesion.")],
    why="Each of them has an examination that she did not need.",
    next_step="The PPV is the share of the referred who have a lesion. You want the rest.",
    hints=["What share of the referred have no lesion?"],
    solution=lambda q: f"{q.referred} × (1 − {q.ppv}) = **{q.referred * (1 - q.ppv):.0f}**.",
)
"""
QUESTION = """\
### Question 11: Needless referrals (2 points)

How many of the women referred for colposcopy have no lesion?
"""
NUMBERS = """\
referrals = lesson.question("referrals")
"""
ANSWER = """\
referrals_well = ...
### BEGIN SOLUTION
referrals_well = referrals.referred * (1 - referrals.ppv)
### END SOLUTION
"""
CHECK = """\
lesson.check("referrals", points=2)
"""


def labelled(source, grade_id, **labels):
    defaults = {"grade": False, "solution": False, "locked": False, "task": False, "schema_version": 3}
    return new_code_cell(source, metadata={"nbgrader": defaults | labels | {"grade_id": grade_id}})


def append(path, text):
    path.write_text(path.read_text(encoding="utf-8") + "\n\n" + text, encoding="utf-8")


def test_add_drop_and_reweight_then_hand_out_and_grade(tmp_path, monkeypatch):
    # A release would audit the old exercises again too, because they share a file with the new one.
    monkeypatch.setattr(Tried, "has", lambda _, module, exercise: exercise.name != "referrals")
    own = first_course(tmp_path / "my-class").root
    screening = Desk(own).run
    append(own / "lessons" / FILE, LESSON)

    path = own / "source" / MODULE / f"{MODULE}.ipynb"
    master = nbformat.read(path, 4)
    master.cells = [cell for cell in master.cells if not cell.id.startswith("upgrade-")]  # 1 point
    next(c for c in master.cells if c.id == "leaflet-check").metadata.nbgrader.points = 5  # was 2
    master.cells += [
        new_markdown_cell(QUESTION),
        labelled(NUMBERS, "referrals-numbers", locked=True),
        labelled(ANSWER, "referrals-answer", solution=True),
        labelled(CHECK, "referrals-check", grade=True, locked=True, points=2),
    ]
    nbformat.write(master, path)
    assert "'referrals' has no Key" in screening("release", "3", code=2)

    append(own / "keys" / FILE, KEY)
    screening("release", "3")
    screening("handout", "3")
    with zipfile.ZipFile(own / "screening-handout.zip") as handout:
        assert b"Needless referrals" in handout.read(f"screening/lessons/{MODULE}.json")
        blank = handout.read(f"{MODULE}/{MODULE}.ipynb").decode()
    assert "Fill in the leaflet (5 points)" in blank
    assert "BEGIN SOLUTION" not in blank

    for student, typed in (
        ("s1", "referrals.referred * (1 - referrals.ppv)"),
        ("s2", "referrals.referred * referrals.ppv"),
    ):
        filled = blank.replace("referrals_well = ...", f"referrals_well = {typed}")
        (own / "in" / student).mkdir(parents=True)
        filled = filled.replace('"STUDENT_ID = \\"\\"', f'"STUDENT_ID = \\"{student}\\"')
        (own / "in" / student / "work.ipynb").write_text(filled, encoding="utf-8")
    screening("grade", "in", "--out", "results")
    with (own / "results" / "grades.csv").open(encoding="utf-8-sig") as file:
        rows = [
            (r["student_id"], r["status"], float(r["auto_score"]), float(r["auto_max"]))
            for r in csv.DictReader(file)
        ]
    assert rows == [("s1", "graded", 2, 17 - 1 + 3 + 2), ("s2", "graded", 0, 21)]
    feedback = (own / "results" / "feedback" / "s2" / f"{MODULE}.html").read_text(encoding="utf-8")
    assert "How many of the women referred for colposcopy have no lesion?" in feedback
    assert "these are the women who <em>have</em> a lesion" in feedback
