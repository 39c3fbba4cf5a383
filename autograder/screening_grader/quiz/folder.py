"""Write a quiz's files. A key may belong to papers that are already printed, so none is overwritten."""

from collections.abc import Mapping, Sequence
from itertools import count
from pathlib import Path

from ..safe import write_atomic


def write_files(out: Path, files: Mapping[str, str | bytes], patterns: Sequence[str] = ()) -> Path | None:
    """Write the files. First move any earlier quiz to a new folder, and return that folder.

    An earlier quiz is the files that have these names or match `patterns`, unless they are all unchanged.
    """
    new = {
        out / name: text.encode("utf-8", "replace") if isinstance(text, str) else text
        for name, text in files.items()
    }
    old = {path for path in [*new, *(p for pattern in patterns for p in out.glob(pattern))] if path.is_file()}
    kept = None
    if any(path.read_bytes() != new.get(path) for path in old):
        kept = next(folder for n in count(1) if not (folder := out / f"earlier-{n}").exists())
        for path in old:
            (target := kept / path.relative_to(out)).parent.mkdir(parents=True, exist_ok=True)
            path.rename(target)
    for path, content in new.items():
        write_atomic(path, content)
    return kept
