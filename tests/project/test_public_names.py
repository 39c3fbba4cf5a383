import re
import runpy
from pathlib import Path

from screening import exercises, explorers, reference, studies

TOOL = runpy.run_path(str(Path(__file__).resolve().parents[2] / "tools" / "public_names.py"))


def test_the_page_is_fresh_and_has_every_public_name():
    page = TOOL["PAGE"].read_text(encoding="utf-8")
    assert page == TOOL["page"](), "Run `python tools/public_names.py`."
    names = [*exercises.__all__, *reference.__all__, *studies.__all__, *explorers.catalogue(), "open_lesson"]
    assert [name for name in names if not re.search(rf"\n- `{name}[(`]", page)] == []
