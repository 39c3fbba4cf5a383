"""A notebook that has been read and rebuilt, kept so that grading need not read it again."""

import pickle
from dataclasses import dataclass

from ..editions import Recognition
from ..masters import Master
from ..repair import Cell, Rebuilt

_MOST_BYTES = 100_000  # a usual notebook needs a tenth of this, but a photograph can take megabytes


@dataclass(frozen=True)
class Prepared:
    """It holds nothing of the master, so it is small enough to pass between processes and to keep."""

    recognition: Recognition
    fingerprint: str  # of the master that it was rebuilt on
    packed: bytes  # empty if the notebook is too large to keep

    @classmethod
    def of(cls, recognition: Recognition, rebuilt: Rebuilt) -> "Prepared":
        """Pack a rebuilt notebook."""
        cells = []
        for cell in rebuilt.cells:
            own_text = None if cell.master and cell.source == cell.master.released else cell.source
            index = cell.master.index if cell.master else None
            cells.append((cell.id, cell.cell_type, own_text, cell.kind, index, cell.position))
        packed = pickle.dumps(vars(rebuilt) | {"master": None, "cells": cells})
        return cls(recognition, rebuilt.master.fingerprint, packed if len(packed) <= _MOST_BYTES else b"")

    def rebuilt_on(self, master: Master) -> Rebuilt | None:
        """The notebook on a copy of its master. None if it was not kept, or this is another master."""
        if not self.packed or master.fingerprint != self.fingerprint:
            return None
        fields, cells = pickle.loads(self.packed), []
        for cell_id, cell_type, own_text, kind, index, position in fields["cells"]:
            slot = None if index is None else master.cells[index]
            text = slot.released if slot and own_text is None else own_text
            cells.append(Cell(cell_id, cell_type, text, kind, slot, position))
        return Rebuilt(**fields | {"master": master, "cells": tuple(cells)})
