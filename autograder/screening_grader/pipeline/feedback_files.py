"""Write feedback/. A page is made again only when its result, its module or the file itself has changed."""

from collections.abc import Sequence

from ..lms import KNOWN
from ..parallel import map_on_cores
from ..record.cache import file_state
from ..record.folder import write_changed
from ..report.feedback import Feedback
from ..results import Outcome
from ..term.standing import Standing
from .module_results import ModuleResults
from .opened import OpenResults

_TAKE_NOTEBOOKS = tuple(f"{lms.form}:" for lms in KNOWN if lms.feedback_kind == "ipynb")


class FeedbackFiles:
    """One module's feedback. `for_upload` also makes the notebooks that an LMS takes in place of pages."""

    def __init__(self, opened: OpenResults, module: str, found: ModuleResults, *, for_upload: bool) -> None:
        self._opened, self._module, self._for_upload = opened, module, for_upload
        solutions, edited = opened.term.rules.of(module).solutions, opened.ledger.edited_rubrics(module)
        self._feedback = Feedback(opened.course, solutions, edited)
        self._inputs = opened.module_digest(module), solutions, sorted(edited)
        standings = opened.term.standings[module]
        self._results = dict(zip(standings, found.results, strict=True))
        self._digests = dict(zip(standings, found.digests, strict=True))
        self.paths = {
            standing: opened.folder.feedback(standing.person.folder, module)
            for standing, result in self._results.items()
            if result.outcome is not Outcome.MISSING
        }
        # By the digest of a result: the `file_state` of the page that was made from it, and its notebook.
        self._pages: dict[bytes, tuple[int, ...]] = self._load("pages")
        self._notebooks: dict[bytes, bytes] = self._load("notebooks") if for_upload else {}
        self.outdated = [
            standing
            for standing, path in self.paths.items()
            if self._pages.get(self._digests[standing]) != file_state(path) or self._lacks_notebook(standing)
        ]

    def write(self) -> list[str]:
        """Write the outdated pages. Returns a problem for each that fails, and takes it out of `paths`."""
        opened, problems = self._opened, []
        made = map_on_cores(self._make, self.outdated, opened.jobs, opened.listener.advance)
        for standing, (problem, notebook) in zip(self.outdated, made, strict=True):
            if problem:
                problems.append(problem)
                del self.paths[standing]
                continue
            self._pages[self._digests[standing]] = file_state(self.paths[standing])
            if notebook:
                self._notebooks[self._digests[standing]] = notebook
        if self.outdated:
            self._store("pages", self._pages)
            if self._for_upload:
                self._store("notebooks", self._notebooks)
        return problems

    def notebook(self, standing: Standing) -> bytes:
        """A student's feedback as a notebook."""
        return self._notebooks.get(self._digests[standing]) or self._feedback.notebook(
            self._results[standing]
        )

    def _lacks_notebook(self, standing: Standing) -> bool:
        is_lacking = self._for_upload and self._digests[standing] not in self._notebooks
        return is_lacking and standing.origin.startswith(_TAKE_NOTEBOOKS)

    def _make(self, standing: Standing) -> tuple[str, bytes]:
        """Write one page. Returns the problem if there is one, and the notebook if it is needed."""
        result = self._results[standing]
        try:
            page = self._feedback.html(result).encode("utf-8", "replace")
            notebook = self._feedback.notebook(result) if self._lacks_notebook(standing) else b""
        except Exception as error:  # a text in an instructor's own key may fail for one student's numbers
            return f"{result.student_id}, {result.module}: no feedback could be made ({error!r}).", b""
        write_changed(self.paths[standing], page)
        return "", notebook

    def _load(self, name: str) -> dict:
        return self._opened.cache.load(f"feedback {name}/{self._module}", self._inputs) or {}

    def _store(self, name: str, by_digest: dict) -> None:
        current = {digest: by_digest[digest] for digest in self._digests.values() if digest in by_digest}
        self._opened.cache.store(f"feedback {name}/{self._module}", self._inputs, current)


def write_feedback(opened: OpenResults, modules: Sequence[FeedbackFiles]) -> list[str]:
    """Write the outdated pages, and remove those of no result. Returns a problem for each that fails."""
    opened.listener.begin("Writing feedback", sum(len(module.outdated) for module in modules))
    problems = [problem for module in modules for problem in module.write()]
    current = {path for module in modules for path in module.paths.values()}
    for path in set(opened.folder.root.glob("feedback/*/*.html")) - current:
        if path.stem in opened.course.modules:
            path.unlink()
    return problems
