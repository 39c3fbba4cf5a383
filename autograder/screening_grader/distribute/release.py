"""Make release/ from source/, and check that it is fresh and gives nothing away."""

import json
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from ..editions import Kept, is_recorded, keep_edition, record
from ..masters.conversion import as_saved, has_own_settings, refuse_faults, released_notebook
from ..masters.locate import Course, files_in
from ..masters.master import Master
from ..masters.parse import load_master
from ..masters.regions import HIDDEN_TESTS, MARK_SCHEME, SOLUTION
from .stills import add_stills

_SECRETS = {SOLUTION: "a solution", HIDDEN_TESTS: "a hidden test", MARK_SCHEME: "a mark scheme"}
_CURE = "Run `screening release`."

Tell = Callable[[str], None]  # called with a sentence about each new edition


def released_files(course: Course, modules: Iterable[str] | None = None) -> dict[str, bytes]:
    """What release/ should hold, by path within it: the modules and the loose pages. Writes nothing."""
    chosen = course.select(modules)
    files = {page.name: _unix(page.read_bytes()) for page in sorted(course.source.glob("*.md"))}
    for module in chosen:
        made = _module_files(course, module)
        notebook = json.loads(made[f"{module}.ipynb"])
        if record.read_entries(course.root, module):
            record.add_stamp(notebook, course.root, module)
        add_stills(notebook, course.source / module)
        made[f"{module}.ipynb"] = as_saved(notebook)
        files |= {f"{module}/{name}": content for name, content in made.items()}
    return files


def keep_editions(course: Course, modules: Iterable[str] | None, tell: Tell | None = None) -> None:
    """Record each module's edition. Do this before its notebook is given to students."""
    chosen = course.select(modules)
    for module in chosen:
        refuse_faults(course.master(module))
    for module in chosen:
        if (kept := keep_edition(course, module)).is_new and tell:
            tell(_new_edition(module, kept))


def _new_edition(module: str, kept: Kept) -> str:
    text = (
        f"{module} is now edition {kept.edition}. Notebooks that are already out keep their own questions, "
        "points and numbers."
    )
    if kept.retired:
        text += (
            f" Dropped or replaced: {', '.join(kept.retired)}. To correct the key for those notebooks, "
            f"edit the copy in editions/{module}/{kept.edition - 1}/."
        )
    return text


def release(course: Course, modules: Iterable[str] | None = None, tell: Tell | None = None) -> list[Path]:
    """Bring editions/ and release/ up to date. Returns the files written or removed in release/."""
    named = tuple(modules or ())
    keep_editions(course, named, tell)
    wanted = released_files(course, named)
    changed = []
    for name, path in _present(course, named).items():
        if name not in wanted:
            path.unlink()
            changed.append(path)
            for folder in path.parents:
                if folder == course.release or any(folder.iterdir()):
                    break
                folder.rmdir()
    for name, content in wanted.items():
        path = course.release / name
        if not path.is_file() or path.read_bytes() != content:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
            changed.append(path)
    return sorted(changed)


def check_release(course: Course, modules: Iterable[str] | None = None) -> list[str]:
    """What is wrong with release/, each with its file and its cure. Empty when all is well."""
    named = tuple(modules or ())
    wanted, present = released_files(course, named), _present(course, named)
    problems = [f"release/{name} is missing. {_CURE}" for name in wanted if name not in present]
    problems += [
        f"editions/{module} does not have the latest changes. {_CURE}"
        for module in course.select(named)
        if record.read_entries(course.root, module) and not is_recorded(course, module)
    ]
    for name, path in present.items():
        content = path.read_bytes()
        fresh = name in wanted and _unix(content) == _unix(wanted[name])
        if not fresh:
            fault = "is out of date" if name in wanted else "has no original in source/"
            problems.append(f"release/{name} {fault}. {_CURE}")
        master = course.master(path.stem) if path.suffix == ".ipynb" and path.stem in course.modules else None
        cure = f"Take it out of source/{name}, then run `screening release`." if fresh else _CURE
        problems += [f"release/{name} holds {secret}. {cure}" for secret in _secrets(content, master)]
    return problems


def _secrets(content: bytes, master: Master | None) -> Iterator[str]:
    for region, secret in _SECRETS.items():
        if any(f"{edge} {region}".encode() in content for edge in ("BEGIN", "END")):
            yield secret
            master = None
    if master is None:
        return
    try:
        shown = {s.strip() for c in json.loads(content)["cells"] for s in "".join(c["source"]).split("\n")}
    except (ValueError, KeyError, TypeError):
        return  # already reported as out of date
    shown -= {line.strip() for cell in master.cells for line in cell.released.split("\n")}
    for cell in master.cells:
        if any(line.strip() in shown for line in cell.source.split("\n")):
            yield f"part of the solution, hidden tests or mark scheme of {cell.grade_id or cell.id!r}"


def _module_files(course: Course, module: str) -> dict[str, bytes]:
    master = course.master(module)
    refuse_faults(master)
    if has_own_settings(course.config):
        from .through_nbgrader import generated_files

        made = generated_files(course, module).items()
        return {name: _unix(content) if name.endswith(".ipynb") else content for name, content in made}
    files = {}
    for name, path in files_in(master.path.parent).items():
        if path.suffix == ".ipynb" and "/" not in name:
            files[name] = released_notebook(master if path == master.path else load_master(path))
        elif path.suffix not in (".ipynb", ".pyc") and "feedback" not in name.split("/"):  # as in nbgrader
            files[name] = path.read_bytes()
    return files


def _present(course: Course, named: tuple[str, ...]) -> dict[str, Path]:
    """The files in release/, leaving out the modules that were not asked for."""
    files = files_in(course.release).items()
    return {name: p for name, p in files if not named or "/" not in name or name.split("/")[0] in named}


def _unix(content: bytes) -> bytes:
    return content.replace(b"\r\n", b"\n")
