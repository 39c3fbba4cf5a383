"""Give each explorer's cell its still picture as a saved output, which running the cell replaces."""

import html
import re
from pathlib import Path
from typing import Any

_EXPLORER = re.compile(r"^explorers\.(\w+)\(", re.MULTILINE)
_NOTE = "This is a still picture. Run the cell to get its controls."


def add_stills(notebook: dict[str, Any], folder: Path) -> None:
    """Add the outputs, from figures/NAME.png in `folder`. Skip a picture that the text already shows."""
    text = "".join("".join(cell["source"]) for cell in notebook["cells"])
    for cell in notebook["cells"]:
        if cell["cell_type"] != "code" or not (found := _EXPLORER.search("".join(cell["source"]))):
            continue
        path = f"figures/{found[1]}.png"
        if path not in text and (folder / path).is_file():
            picture = f'<img src="{path}" alt="{html.escape(_description(folder / path))}" width="700">'
            data = {"text/html": [f"{picture}<p><em>{_NOTE}</em></p>"], "text/plain": [_NOTE]}
            cell["outputs"] = [{"output_type": "display_data", "data": data, "metadata": {}}]


def _description(path: Path) -> str:
    from PIL import Image

    with Image.open(path) as image:
        return str(image.info.get("Description", "The explorer at its starting settings."))
