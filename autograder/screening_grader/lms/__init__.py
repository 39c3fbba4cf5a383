"""What is known of each LMS: the names in its download, its sheet, and what it takes back. One file each."""

from screening_grader.lms.base import Lms
from screening_grader.lms.blackboard import Blackboard
from screening_grader.lms.brightspace import Brightspace
from screening_grader.lms.canvas import Canvas
from screening_grader.lms.moodle import Moodle

__all__ = ["KNOWN", "NO_LMS", "Lms", "lms_called"]

KNOWN = (Moodle(), Blackboard(), Brightspace(), Canvas())  # tried in this order: Canvas's names say least
NO_LMS = Lms()


def lms_called(form: str) -> Lms:
    """The LMS with this name, such as "moodle". Any other name gives NO_LMS."""
    return next((lms for lms in KNOWN if lms.form == form), NO_LMS)
