"""nbgrader's own commands and the formgrader, with this course's repairs, containment and scoring."""

import os
import sysconfig

from traitlets.config import Config

from ..distribute.preprocessors import configure_release

__all__ = ["configure"]


def configure(c: Config) -> None:
    """Make nbgrader's commands release and mark as `screening` does. Call this from nbgrader_config.py."""
    configure_release(c)

    # The exporter reads, repairs, runs and scores a submission, in place of nbgrader's preprocessors.
    c.Autograde.pre_convert_hook = f"{__name__}.autograde.expect_one_notebook"
    c.Autograde.exporter_class = f"{__name__}.autograde.GradingExporter"
    c.Autograde.sanitize_preprocessors = []
    c.Autograde.autograde_preprocessors = ["nbgrader.preprocessors.AssignLatePenalties"]
    c.Autograde.permissions = 644  # Windows cannot replace a read-only file

    c.HTMLExporter.preprocessors = [f"{__name__}.formgrader.ShowRubrics"]

    # nbgrader calls `alembic` by name to make a gradebook, and this environment need not be activated.
    scripts, path = sysconfig.get_path("scripts"), os.environ.get("PATH", "")
    if scripts not in path.split(os.pathsep):
        os.environ["PATH"] = os.pathsep.join(filter(None, [scripts, path]))
