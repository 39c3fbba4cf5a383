"""Imports go one way. The source is read, not run, so imports in functions and under TYPE_CHECKING count."""

import ast
from collections import defaultdict
from functools import cache
from graphlib import CycleError, TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


@cache
def imports(*packages):
    """Each pair of these packages' modules of which the first imports the second."""
    paths = {
        ".".join(path.relative_to(package.parent).with_suffix("").parts).removesuffix(".__init__"): path
        for package in packages or (ROOT / "course/screening", ROOT / "autograder/screening_grader")
        for path in package.rglob("*.py")
    }
    pairs = set()
    for module, path in paths.items():
        package = module if path.name == "__init__.py" else module.rpartition(".")[0]
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                pairs |= {(module, alias.name) for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                source = resolve_name("." * node.level + (node.module or ""), package)
                names = (f"{source}.{alias.name}" for alias in node.names)
                pairs |= {(module, name if name in paths else source) for name in names}
    return sorted(pair for pair in pairs if pair[1] in paths)


def circle(pairs, depth=None):
    """One import circle, or []. With `depth`, each module counts as its package of that depth."""
    graph = defaultdict(list)
    for pair in pairs:
        importer, imported = (".".join(name.split(".")[:depth]) for name in pair)
        if importer != imported:
            graph[imported].append(importer)
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return error.args[1]
    return []


def test_no_modules_import_each_other():
    assert ("screening_grader.cli.grade", "screening_grader.pipeline") in imports()
    assert circle(imports()) == []


def test_no_sub_packages_import_each_other():
    assert circle(imports(), depth=2) == []


def test_the_learners_package_never_imports_the_grader():
    own = [pair for pair in imports() if not pair[0].startswith("screening_grader")]
    assert [pair for pair in own if pair[1].startswith("screening_grader")] == []


def test_a_circle_of_packages_is_found_though_one_import_is_in_a_function(tmp_path):
    sources = {"a/x.py": "from ..b import y", "a/z.py": "", "b/y.py": "def f():\n    import made_up.a.z"}
    for name, source in sources.items():
        (path := tmp_path / "made_up" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(source, encoding="utf-8")
    pairs = imports(tmp_path / "made_up")
    assert circle(pairs) == []
    assert set(circle(pairs, depth=2)) == {"made_up.a", "made_up.b"}
