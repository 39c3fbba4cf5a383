"""What the upload needs to know of a result."""

from dataclasses import dataclass

COURSE_TOTAL = "Course total"  # stands where the name of a module would


@dataclass(frozen=True)
class UploadMark:
    """One student's mark for one module, or their course total."""

    student_id: str
    module: str
    score: float | None  # after any late penalty; None when missing or unreadable
    maximum: float
    final: bool = True  # False while a written answer awaits its mark
    origin: str = ""  # `Submission.origin`; for a member of a team, the team's
    excused: bool = False
