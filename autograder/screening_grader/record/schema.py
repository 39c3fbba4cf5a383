"""The tables of nbgrader's gradebook, as of its database revision below.

Asking nbgrader to make them takes seconds and needs `alembic` on the PATH. A test compares the two.
"""

REVISION = "e43177bfe90b"

_ID = "id VARCHAR(32) NOT NULL PRIMARY KEY"
_NAME = "name VARCHAR(128) NOT NULL"


def _link(column: str, table: str) -> str:
    return f"{column} VARCHAR(32) REFERENCES {table} (id)"


_CELL = f"{_ID} REFERENCES base_cell (id)"
_SCORED = f"{_CELL}, max_score FLOAT NOT NULL, cell_type VARCHAR(8) NOT NULL"
_OF_A_CELL = f"{_ID}, {_link('notebook_id', 'submitted_notebook')}, {_link('cell_id', 'base_cell')}"

TABLES = {
    "alembic_version": "version_num VARCHAR(32) NOT NULL",
    "course": "id VARCHAR(128) NOT NULL PRIMARY KEY",
    "student": "id VARCHAR(128) NOT NULL PRIMARY KEY, first_name VARCHAR(128), last_name VARCHAR(128), "
    "email VARCHAR(128), lms_user_id VARCHAR(128)",
    "assignment": f"{_ID}, {_NAME} UNIQUE, duedate DATETIME, "
    "course_id VARCHAR(128) NOT NULL REFERENCES course (id)",
    "notebook": f"{_ID}, {_NAME}, {_link('assignment_id', 'assignment')}, kernelspec VARCHAR(1024), "
    "UNIQUE (name, assignment_id)",
    "base_cell": f"{_ID}, {_NAME}, notebook_id VARCHAR(32) NOT NULL REFERENCES notebook (id), "
    "type VARCHAR(50), UNIQUE (name, notebook_id, type)",
    "grade_cells": _SCORED,
    "task_cells": _SCORED,
    "solution_cells": _CELL,
    "source_cell": f"{_ID}, {_NAME}, cell_type VARCHAR(8) NOT NULL, locked BOOLEAN NOT NULL, source TEXT, "
    f"checksum VARCHAR(128), {_link('notebook_id', 'notebook')}, UNIQUE (name, notebook_id)",
    "submitted_assignment": f"{_ID}, {_link('assignment_id', 'assignment')}, "
    "student_id VARCHAR(128) REFERENCES student (id), timestamp DATETIME, extension DATETIME, "
    "UNIQUE (assignment_id, student_id)",
    "submitted_notebook": f"{_ID}, {_link('assignment_id', 'submitted_assignment')}, "
    f"{_link('notebook_id', 'notebook')}, flagged BOOLEAN, late_submission_penalty FLOAT, "
    "UNIQUE (notebook_id, assignment_id)",
    "grade": f"{_OF_A_CELL}, auto_score FLOAT, manual_score FLOAT, extra_credit FLOAT, "
    "needs_manual_grade BOOLEAN NOT NULL, UNIQUE (cell_id, notebook_id)",
    "comment": f"{_OF_A_CELL}, auto_comment TEXT, manual_comment TEXT, UNIQUE (cell_id, notebook_id)",
}

# Our own tables are in the same file, so that one transaction covers both. nbgrader ignores them.
ADDITIONS = (
    "TABLE IF NOT EXISTS screening_state (name TEXT PRIMARY KEY, value TEXT)",
    # Only results folders of format 1 have anything under `entry`.
    "TABLE IF NOT EXISTS screening_ledger (student TEXT, module TEXT, entry TEXT, "
    "basis TEXT, marking TEXT, answers TEXT, PRIMARY KEY (module, student))",
    # What the desk adds to a row of `grade`, and the notes for review that the instructor has accepted.
    "TABLE IF NOT EXISTS screening_desk (grade TEXT PRIMARY KEY, lines TEXT, marker TEXT, look_again TEXT)",
    "TABLE IF NOT EXISTS screening_accepted (module TEXT, note TEXT, PRIMARY KEY (module, note))",
    # What was given by hand for a question that has since been removed, in case it comes back.
    "TABLE IF NOT EXISTS screening_retired_grade AS SELECT * FROM grade WHERE 0",
    "TABLE IF NOT EXISTS screening_retired_comment AS SELECT * FROM comment WHERE 0",
    # Without these, reading one submission's marks scans the whole class's.
    "INDEX IF NOT EXISTS screening_grade_notebook ON grade (notebook_id)",
    "INDEX IF NOT EXISTS screening_comment_notebook ON comment (notebook_id)",
    "INDEX IF NOT EXISTS screening_notebook_submission ON submitted_notebook (assignment_id)",
)
