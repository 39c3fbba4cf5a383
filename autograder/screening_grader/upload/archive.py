"""Write a zip whose bytes depend on its contents alone."""

import zipfile
from collections.abc import Iterable
from pathlib import Path
from typing import IO


def write_zip(target: Path | IO[bytes], members: Iterable[tuple[str, bytes]]) -> None:
    """Write (name, bytes) pairs with a fixed date and fixed permissions."""
    with zipfile.ZipFile(target, "w") as archive:
        for name, data in members:
            member = zipfile.ZipInfo(name, (1980, 1, 1, 0, 0, 0))
            member.create_system, member.external_attr = 3, 0o100644 << 16
            archive.writestr(member, data, zipfile.ZIP_DEFLATED, compresslevel=1)
