"""Makes `import screening` load the package one folder up, so that nothing needs to be installed."""

import importlib
import sys
from pathlib import Path

_folder = Path(__file__).resolve().parents[1]
if not (_folder / "screening" / "__init__.py").is_file():
    raise ImportError(
        "The course's folder `screening` should lie beside this module's folder. "
        "Unzip the whole hand-out again, and keep its folders together."
    )
sys.path.insert(0, str(_folder))
del sys.modules["screening"]
importlib.import_module("screening")
