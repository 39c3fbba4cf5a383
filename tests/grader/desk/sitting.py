"""A made-up class, and a marker who sends the desk what its page would send."""

from screening_grader.desk.server import respond
from screening_grader.masters import packaged_course
from screening_grader.pipeline import Options, grade, refresh
from tests.grader.pipeline.classroom import MODULE, grades, hand_in, solved
from tests.grader.scoring.photographs import encoded, photograph

VAGUE = "The laboratory is fine, I think."
HOSTILE = (
    '=HYPERLINK("x") <script>window.ran = 1</script><img src=x onerror="window.ran = 1"> '
    r"2*3*4 costs $5 or $6, and $\frac{TP}{TP+FP}$ $\text{<b>bold</b>}$" + "\x07"
)
ESSAYS = {
    "ann": "Precancer is rarer now, so true positives fell far more than false positives.",
    "bob": VAGUE,
    "cat": "Precancer is much rarer now, so true positives fell more than false positives did.",
    "dan": f"  {VAGUE}\n",
    "eve": HOSTILE,
    "fay": "",
    "gus": "",
    "hal": "The PPV is 12% now.",
    "ivy": "The PPV is 12% now.",
}


def work(student, essay):
    return solved(student, packaged_course()).type("board-answer", essay)


def graded_class(folder):
    """All have 17 automatic points but Ann, whose Question 1 does not run. Eve adds a picture."""
    for student, essay in ESSAYS.items():
        notebook = work(student, essay)
        if student == "ann":
            notebook.type("district-answer", "district_first = oops")
        if student == "eve":
            cell = notebook.cells[notebook.at("board-answer")]
            cell["source"] += "\n\n![](attachment:sums.jpg)"
            cell["attachments"] = {"sums.jpg": {"image/jpeg": encoded(photograph())}}
        hand_in(folder / "in", student, notebook)
    roster = folder / "roster.csv"
    rows = [f"{student},{student.title()} Made-Up," for student in ESSAYS]
    roster.write_text("\n".join([f"student_id,name,{MODULE}", *rows]), encoding="utf-8")
    return grade(folder / "in", folder / "results", Options(roster=roster)).out


class Sitting:
    """One browser tab that is open on the desk."""

    def __init__(self, marker):
        self.marker, self.store, self.screen, self.undoable = marker, marker.store, {}, []

    def send(self, **request):
        seen = {name: self.screen.get(name, "") for name in ("place", "stamp")}
        self.reply = respond(self.marker, lambda: "Written.", seen | request)
        self.screen = self.reply if "kind" in self.reply else self.screen
        self.undoable += [self.reply["undo"]] if "undo" in self.reply else []
        return self

    def answer(self, student):
        return next(a for _, a in self.store.answers.values() if a.work.person.id == student)

    def at(self, student):
        return self.send(place=self.answer(student).key)

    def tick(self, *numbers):
        for number in numbers:
            self.send(action="toggle", value=self.screen["lines"][number - 1]["id"])
        return self

    def edit(self, change):
        lines = [dict(line) for line in self.screen["lines"]]
        change(lines)
        return self.send(action="rubric", lines=lines)

    def undo(self):
        return self.send(action="undo", keys=[self.undoable.pop()])

    def rows(self):
        refresh(self.store.folder.root)
        return grades(self.store.folder.root)

    def written(self):
        """The written scores in a fresh grades.csv, without blank answers and unmarked answers."""
        scores = {student: row["written_score"] for student, row in self.rows().items()}
        return {s: score for s, score in scores.items() if score and (ESSAYS[s] or score != "0")}

    def feedback(self, student):
        return self.store.folder.feedback(student, MODULE).read_text(encoding="utf-8")
