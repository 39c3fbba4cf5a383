"""Write the lessons' pictures to source/<module>/figures/: `python tools/figures.py [MODULE ...]`.

Each explorer in a module gets a still picture, named after it, with the literal settings of its first cell.
Drawings are in tools/drawings/: the file for 03-predictive-values is predictive_values.py, and each function
`draw_NAME(figure)` in it becomes NAME.png. The figure has the course's style; `figure.set_figheight(inches)`
changes its height.
"""

import argparse
import ast
import json
import re
import runpy
from collections.abc import Iterator
from pathlib import Path

from screening import explorers
from screening.explorers.kit.explorer import Explorer
from screening.explorers.kit.picture import Painter, as_png, course_style, new_figure

ROOT = Path(__file__).resolve().parents[1]
_CALL = re.compile(r"explorers\.(\w+)\(.*\)", re.DOTALL)


def pictures(module: str) -> Iterator[tuple[str, bytes]]:
    """The name and the PNG of each explorer's still picture and each drawing in a module."""
    master = ROOT / "source" / module / f"{module}.ipynb"
    cells = json.loads(master.read_bytes())["cells"] if master.exists() else []
    drawn = set()
    for cell in cells:
        if (call := _CALL.match("".join(cell["source"]))) and call[1] not in drawn:
            drawn.add(call[1])
            arguments = ast.parse(call[0]).body[0].value.keywords  # type: ignore[attr-defined]
            settings = {a.arg: a.value.value for a in arguments if isinstance(a.value, ast.Constant)}
            image, words = Explorer(call[1], **settings).draw()
            yield call[1], as_png(image, words.alt)
    drawings = ROOT / "tools" / "drawings" / f"{module.partition('-')[2].replace('-', '_')}.py"
    if drawings.exists():
        for name, draw in runpy.run_path(str(drawings)).items():
            if name.startswith("draw_"):
                with course_style():
                    figure = new_figure(3)
                    draw(figure)
                    image = Painter(figure).paint()
                yield name.removeprefix("draw_"), as_png(image)


def main() -> None:
    """Write the pictures of the modules named on the command line, or of all."""
    known = {entry.module for entry in explorers.catalogue().values()}
    known |= {path.name for path in ROOT.glob("source/*") if path.is_dir()}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", nargs="*", metavar="MODULE", help="all of them, if none is given")
    modules = parser.parse_args().modules or sorted(known)
    for module in set(modules) - known:
        parser.error(f"There is no module called {module!r}. Choose from: {', '.join(sorted(known))}.")
    for module in modules:
        for name, content in pictures(module):
            path = ROOT / "source" / module / "figures" / f"{name}.png"
            path.parent.mkdir(parents=True, exist_ok=True)
            size = path.write_bytes(content)
            print(f"{path.relative_to(ROOT)}  {size / 1000:.0f} kB")


if __name__ == "__main__":
    main()
