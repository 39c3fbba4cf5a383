"""The shape that every module's notebook keeps to."""

import re

import pytest
from PIL import Image

from screening import explorers
from screening.exercises import Number, catalogue
from screening_grader.audit import module_scores
from screening_grader.masters import Course
from screening_grader.masters.predictions import read_prediction
from screening_grader.scoring.scheme import load_scheme
from tests.lessons.masters import GRADED, MODULES, ROOT, cells, points


def markdown(module):
    return "\n\n".join(cell["source"] for cell in cells(module).values() if cell["cell_type"] == "markdown")


@pytest.mark.parametrize("module", MODULES)
def test_the_first_answer_cell_takes_the_student_id(module):
    first = next(c for c in cells(module).values() if c["metadata"].get("nbgrader", {}).get("solution"))
    assert first["metadata"]["nbgrader"]["grade_id"] == "student-id"
    assert 'STUDENT_ID = ""' in first["source"]
    assert not any(cell.get("outputs") for cell in cells(module).values())


@pytest.mark.parametrize("module", MODULES)
def test_the_notebook_asks_the_declared_exercises_in_their_order(module):
    lesson, by_id = catalogue.load_lesson(module), cells(module)
    order = list(by_id)
    assert [i.removesuffix("-numbers") for i in order if i.endswith("-numbers")] == [
        exercise.name for exercise in lesson.exercises
    ]
    for word, is_practice in (("Practice", True), ("Question", False)):
        for number, exercise in enumerate((e for e in lesson.exercises if e.is_practice == is_practice), 1):
            name = exercise.name
            roles = ["question", "numbers", "answer"] + ["check"] * (not exercise.is_written)
            own = order[order.index(f"{name}-question") :]
            while own[2].startswith("explore-"):  # an explorer may sit between the numbers and the answer
                del own[2]
            assert own[: len(roles)] == [f"{name}-{role}" for role in roles]
            worth = points(by_id[f"{name}-{roles[-1]}"])
            assert (worth == 0) == is_practice
            suffix = "" if is_practice else f" ({worth} point{'s' * (worth != 1)})"
            heading = by_id[f"{name}-question"]["source"].splitlines()[0]
            assert heading == f"### {word} {number}: {exercise.title}{suffix}"
            assert by_id[f"{name}-numbers"]["source"] == f'{name} = lesson.question("{name}")'
            if not exercise.is_written:
                argument = "" if is_practice else f", points={worth}"
                assert by_id[f"{name}-check"]["source"] == f'lesson.check("{name}"{argument})'
            assert f"## {exercise.section}\n" in markdown(module) + "\n"


@pytest.mark.parametrize("module", GRADED)
def test_the_assignment_is_worth_20_points_and_covers_every_objective(module):
    lesson, keys = catalogue.load_lesson(module), catalogue.load_keys(module)
    practice = [e for e in lesson.exercises if e.is_practice]
    assignment = [e for e in lesson.exercises if not e.is_practice]
    (written,) = [e for e in assignment if e.is_written]
    assert set(keys) == {e.name for e in assignment}
    assert len(practice) >= 5
    assert len(assignment) >= 8
    assert sum(map(points, cells(module).values())) == 20
    assert (
        points(cells(module)[f"{written.name}-answer"])
        == sum(p for p, _ in keys[written.name].criteria_for(written.numbers(0)))
        == 3
    )
    assert sum(bool(e.function) for e in assignment) == 1
    assert sum(any(not isinstance(a, Number) for a in e.values) for e in assignment) >= 2
    assert {e.objective for e in practice} == {e.objective for e in assignment} == set(lesson.objectives)
    for objective in lesson.objectives.values():
        assert objective in markdown(module)


@pytest.mark.parametrize("module", GRADED)
def test_the_core_is_short_and_has_recall_before_it_and_mixed_practice_after(module):
    headings = re.findall(r"(?m)^## (Recall|\d|Summary|Mixed practice|Optional|Assignment)", markdown(module))
    order = "".join(heading[0] for heading in headings)
    assert re.fullmatch(r"R\d+SMO*A", order), headings
    core, _, rest = markdown(module).partition("## Mixed practice")
    assert core.count("**Recall.**") in (2, 3)
    assert core.count("### Practice") <= 4
    assert re.split("(?m)^## ", rest)[0].count("### Practice") in (2, 3)
    assert len(re.findall(r"\S*[A-Za-z]\S*", re.sub(r"(?s)\$\$.*?\$\$|!\[.*?\]|<img.*?>", "", core))) <= 2500


@pytest.mark.parametrize("module", MODULES)
def test_every_prediction_hides_its_answer_and_every_optional_section_is_folded(module):
    for cell in cells(module).values():
        if re.search(r"\*\*(Predict|Recall)[.,]", cell["source"]) and module in GRADED:
            assert read_prediction(cell["source"]).explanation
        is_folded = cell["metadata"].get("jp-MarkdownHeadingCollapsed", False)
        assert is_folded == cell["source"].startswith("## Optional") == ("## Optional" in cell["source"])


@pytest.mark.parametrize("module", GRADED)
def test_guessing_and_copying_earn_little(module, in_full):
    scores = module_scores(load_scheme(Course(ROOT), module), practice=in_full)
    assert [e.name for e in scores.exercises if e.blind > e.chance + 0.1] == []
    assert scores.blind <= 0.25
    assert scores.classmate <= 0.2
    varied = [e.name for e in scores.exercises if e.formula < 0.6]
    assert sum(scores.points.get(name, 0) for name in varied) >= 10


@pytest.mark.parametrize("module", MODULES)
def test_every_misconception_has_an_explorer_to_cure_it(module):
    for misconception in catalogue.load_lesson(module).misconceptions.values():
        assert misconception.explorer in dir(explorers)


@pytest.mark.parametrize("module", MODULES)
def test_pictures_have_alt_text_and_each_explorer_a_still(module):
    text = markdown(module)
    pictures = {path: alt for alt, path in re.findall(r"!\[(.*?)\]\((.*?)\)", text)}
    pictures |= dict(re.findall(r'<img src="(.*?)" alt="(.*?)"', text))
    assert len(pictures) >= text.count("<img")
    assert all(len(alt) > 40 for alt in pictures.values())
    folder = ROOT / "source" / module
    code = "\n".join(cell["source"] for cell in cells(module).values() if cell["cell_type"] == "code")
    stills = {f"figures/{name}.png" for name in re.findall(r"(?m)^explorers\.(\w+)\(", code)}
    assert not stills & set(pictures)
    assert stills | set(pictures) == {f"figures/{path.name}" for path in folder.glob("figures/*")}
    for still in stills:
        with Image.open(folder / still) as image:
            assert len(image.info["Description"]) > 40


@pytest.mark.parametrize("module", MODULES)
def test_links_reach_the_neighbours_the_glossary_and_the_formula_sheet(module):
    links = set(re.findall(r"\]\((\.\./[^)#]*)", markdown(module)))
    place = MODULES.index(module)
    neighbours = {f"../{m}/{m}.ipynb" for m in MODULES[max(place - 1, 0) : place + 2] if m != module}
    assert links >= neighbours | {"../glossary.md", "../formulas.md"}
    assert [link for link in links if not (ROOT / "source" / module / link).exists()] == []
