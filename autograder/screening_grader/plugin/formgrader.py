"""Show the marker each written answer's rubric. It is added as the page is made, so no file holds it."""

from pathlib import Path
from typing import Any

from nbconvert.preprocessors import Preprocessor
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from screening.exercises import markup
from screening.exercises.prompt import solution_text

from ..editions import editions_of
from ..masters import Course, Question, Role
from ..scoring.scheme import Scheme

_BOX = "border:1px solid #8a6d3b;border-radius:4px;background:#fcf8e3;padding:0.6em 1em"


class ShowRubrics(Preprocessor):
    """Adds rubrics and hidden tests to the formgrader's marking page."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        """Put a rubric under each written answer, and show each `assert` test in full."""
        # `nbgrader generate_feedback` calls this too, but only the marking page has a submission_id.
        if "submission_id" not in resources:
            return nb, resources
        module, folder = resources["assignment_id"], Path(resources["metadata"]["path"])
        root = next((parent for parent in folder.parents if (parent / "source" / module).is_dir()), None)
        if root is None:
            return nb, resources
        # The grader noted the edition in the autograded notebook.
        scheme = editions_of(Course(root), module).scheme(nb.metadata.get("screening", {}).get("edition", 1))
        questions = {question.grade_id: question for question in scheme.master.questions}
        cells = []
        for cell in nb.cells:
            cells.append(cell)
            question = questions.get(cell.metadata.get("nbgrader", {}).get("grade_id"))
            if question and question.role is Role.TEST:
                cell.source = question.cell.source
            elif question and question.role in (Role.WRITTEN, Role.TASK):
                guide = markup.blocks(
                    _guide(scheme, question, cell.metadata.get("screening", {}).get("variant"))
                )
                heading = "<p><strong>For the marker.</strong> Students do not see this.</p>"
                # The HTML goes on one line, because a blank line would end it and start Markdown.
                html = f'<div class="screening-rubric" style="{_BOX}">{heading}{guide}</div>'
                cells.append(new_markdown_cell(html.replace("\n", "&#10;")))
        nb.cells = cells
        return nb, resources


def _guide(scheme: Scheme, question: Question, variant: int | None) -> str:
    exercise = scheme.exercise(question)
    if exercise and variant is not None:
        return solution_text(exercise.numbers(variant), scheme.keys[exercise.name])
    # An ordinary nbgrader question keeps its model answer and mark scheme in the master's cells.
    cells = (
        [question.prompt] if question.prompt and question.prompt.source != question.prompt.released else []
    )
    text = "\n\n".join(cell.source for cell in (*cells, question.cell))
    return f"```\n{text.replace('```', '')}\n```"
