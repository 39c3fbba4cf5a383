"""Rebuild a submission on its master."""

from ..masters import Master, Role
from ..notes import Note
from .answers import mend_answers
from .arrange import arrange
from .checks import later_attempts, settle_answers
from .identify import identify
from .pictures import find_pictures
from .pieces import Notes, Piece, index_of
from .read import SubmittedNotebook
from .rebuilt import REPAIRED, Cell, Kind, Rebuilt
from .saved import saved_checks, saved_questions
from .written import gather_written

_KINDS = {Role.CHECK: Kind.CHECK, Role.TEST: Kind.TEST}


def rebuild(submission: SubmittedNotebook, master: Master) -> Rebuilt:
    """Repair a submission against its master.

    The result has each of the master's checks, tests and read-only cells once. The student's own cells keep
    their order.
    """
    index, notes = index_of(master), Notes()
    pieces = identify(submission, index, notes)
    pieces = mend_answers(pieces, index, notes)
    pictures = find_pictures(submission, pieces, master)
    pieces, written = gather_written(pieces, index, notes)
    attempts = later_attempts(pieces, index)
    ordered = arrange(pieces, index, notes)
    answered, student_id = settle_answers(ordered, attempts, index, notes)
    for question in master.questions:
        if question.role is Role.WRITTEN and question.grade_id not in written:
            piece = next(p for p in ordered if p.slot is question.cell)
            written[question.grade_id] = "" if piece.given else piece.source.strip()
    answered |= {picture.question for picture in pictures if picture.question}
    return Rebuilt(
        master=master,
        cells=tuple(_cell(piece, number, master) for number, piece in enumerate(ordered, 1)),
        written=written,
        answered=answered | {grade_id for grade_id, text in written.items() if text},
        student_id=student_id,
        notes=(*(Note(REPAIRED, text) for text in submission.notes), *notes.all()),
        beside=submission.beside,
        pictures=pictures,
        saved=tuple(check for cell in submission.cells for check in saved_checks(cell)),
        shown=tuple(text for cell in submission.cells for text in saved_questions(cell)),
    )


def _cell(piece: Piece, number: int, master: Master) -> Cell:
    slot = piece.slot
    kind = Kind.MASTER if piece.given else Kind.STUDENT
    if slot:
        kind = _KINDS.get(slot.role, kind)
    cell_id = slot.id if slot else f"added-{master.fingerprint[:6]}-{number}"
    # Reuse the master's string, so that a whole class shares one copy in memory.
    source = slot.released if slot and slot.released == piece.source else piece.source
    return Cell(cell_id, piece.cell_type, source, kind, slot, piece.position)
