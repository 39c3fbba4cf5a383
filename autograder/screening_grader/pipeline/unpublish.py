"""Remove the files that show marks, before a marker changes one. `publish` writes them again."""

from collections.abc import Iterable
from pathlib import Path

from ..errors import UserError
from ..record.folder import ResultsFolder
from ..safe import write_atomic
from ..upload.folder import remove_upload

_REMINDER = """Marks have been given by hand since grades.csv, the feedback and the upload were last written.
The old files were removed, so that nobody takes them for current. Every mark is safe in gradebook.db.

To write them again, press W at the marking desk, or run `screening report` on this folder.
"""


def unpublish(folder: ResultsFolder, pages: Iterable[Path] = ()) -> None:
    """Remove grades.csv, total.csv, the uploads and these feedback pages. The folder must be locked."""
    if not folder.reminder.is_file():
        write_atomic(folder.reminder, _REMINDER)
    for path in (folder.root / "grades.csv", folder.root / "total.csv", *pages):
        try:
            path.unlink(missing_ok=True)
        except OSError as error:
            raise UserError(
                f"Cannot remove {path}, which would be out of date. Close it (Excel locks the files that it "
                "shows) and try again."
            ) from error
    for upload in (folder.root / "upload", folder.root / "upload" / "total"):
        remove_upload(upload)
