"""The cache saves time and changes nothing: every output is what it would be with the cache deleted."""

import os
import pickle
import re
import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace

from screening_grader import repair
from screening_grader.pipeline.opened import OpenResults
from screening_grader.record import cache
from screening_grader.record.folder import ResultsFolder
from screening_grader.report.feedback import Feedback
from tests.grader.pipeline.small_course import CLASS_LIST, ONE, THREE, number_of, work

LAKES = {"ann_101_9001_a.ipynb": work(10, THREE), "bo_LATE_102_9002_a.ipynb": work(7, THREE)}


def outputs(folder):
    patterns = ("grades.csv", "total.csv", "report*.html", "feedback/*/*", "upload/*.*")
    return {p.relative_to(folder): p.read_bytes() for pattern in patterns for p in folder.glob(pattern)}


def in_the_formgrader(me, statement):
    with closing(sqlite3.connect(me.out / "gradebook.db")) as db, db:
        essay = "cell_id IN (SELECT id FROM base_cell WHERE name = 'essay')"
        assert db.execute(f"{statement} WHERE {essay}").rowcount


def edit(path, pattern, new):
    path.write_text(re.sub(pattern, new, path.read_text(encoding="utf-8")), encoding="utf-8")


def test_each_kind_of_change_reaches_the_outputs(me):
    me.grade(me.save("rivers", {"ann/a.ipynb": work(5), "bo/a.ipynb": work(8)}))
    me.grade(me.save("lakes.zip", LAKES))
    decisions = []
    changes = [
        lambda: in_the_formgrader(me, "UPDATE grade SET manual_score = 3, needs_manual_grade = 0"),
        lambda: in_the_formgrader(me, "UPDATE grade SET extra_credit = 0.5"),
        lambda: in_the_formgrader(me, "UPDATE comment SET manual_comment = 'Say why.'"),
        lambda: me.report([THREE], late="10%"),
        lambda: me.report([ONE], roster=me.save("class.csv", CLASS_LIST)),
        lambda: me.report([ONE], roster=me.save("class.csv", CLASS_LIST.replace("Ash", "Aspen"))),
        lambda: me.report([THREE], solutions=True),
        lambda: me.report([THREE], auto_only=True),
        lambda: me.decide("total"),
        lambda: decisions.append(number_of(me.decide("void", ONE, "1"))),
        lambda: me.decide("set_mark", "bo", ONE, "1", "2"),
        lambda: me.decide("excuse", "ann", ONE),
        lambda: me.decide("undo", decisions[0]),
        lambda: edit(me.out / "source" / ONE / f"{ONE}.ipynb", "Count the", "Add up the"),
    ]
    for number, change in enumerate(changes):
        me.report([THREE])
        before = outputs(me.out)
        change()
        me.report([THREE])
        afresh = replace(me)
        afresh.out = shutil.copytree(me.out, me.root / f"copy-{number}", ignore=lambda *_: [".cache"])
        afresh.report([THREE])
        assert outputs(me.out) == outputs(afresh.out) != before, number


def test_a_rerun_reads_no_notebook_and_a_decision_writes_one_page(me, monkeypatch):
    download, pages, html = me.save("lakes.zip", LAKES), [], Feedback.html
    me.grade(me.save("rivers", {"ann/a.ipynb": work(5)}))
    me.grade(download)
    monkeypatch.setattr(Feedback, "html", lambda self, r: pages.append(r.student_id) or html(self, r))
    monkeypatch.setattr(repair, "read_submission", None)
    with monkeypatch.context() as patch:
        patch.setattr(OpenResults, "markings", None)
        assert (me.grade(download).problems[:1], pages) == (me.report().problems[:1], [])
    me.decide("set_mark", "102", THREE, "9")
    assert pages == ["102"]


def test_pages_and_cache_files_that_were_changed_or_deleted_are_made_again(me):
    download = me.save("lakes.zip", LAKES)
    me.grade(download)
    before = outputs(me.out)
    deleted, edited = sorted(me.out.glob("feedback/*/*.html"))
    deleted.unlink()
    edit(edited, "7 out of", "9 out of")
    next(me.out.glob("handed-in/*")).unlink()
    me.grade(download)
    assert outputs(me.out) == before and len(list(me.out.glob("handed-in/*"))) == 2
    for path in me.out.glob(".cache/*"):
        path.write_bytes(path.read_bytes().replace(b"lakes", b"lanes")[:-1])
    me.grade(download)
    assert outputs(me.out) == before


def test_a_download_is_read_again_though_its_size_and_date_are_the_same(me):
    path = me.save("rivers/ann/a.ipynb", work(2))
    me.grade(path.parents[1])
    saved = path.stat()
    assert path.write_bytes(work(5)) == saved.st_size
    os.utime(path, ns=(saved.st_atime_ns, saved.st_mtime_ns))
    me.grade(path.parents[1])
    assert len(list(me.out.glob("handed-in/*"))) == 2


def test_a_mark_typed_while_the_results_are_read_is_not_cached_under_the_old_one(me, monkeypatch):
    me.grade(me.save("lakes.zip", LAKES))
    in_the_formgrader(me, "UPDATE grade SET manual_score = 1")
    markings = OpenResults.markings

    def interrupted(*arguments):
        in_the_formgrader(me, "UPDATE grade SET manual_score = 4")
        return markings(*arguments)

    with monkeypatch.context() as patch:
        patch.setattr(OpenResults, "markings", interrupted)
        me.report()
    in_the_formgrader(me, "UPDATE grade SET manual_score = 1")
    me.report()
    assert me.marks(THREE, "written_score") == {"101": "1", "102": "1"}


def test_another_version_of_the_grader_does_not_use_an_entry_and_no_entry_runs_code(tmp_path, monkeypatch):
    (folder := ResultsFolder(tmp_path)).create()
    stored = cache.Cache(folder)
    stored.store("entry", "inputs", [1])
    assert (stored.load("entry", "inputs"), stored.load("entry", "others")) == ([1], None)
    stored.store("code", (), pickle.loads)
    assert stored.load("code", ()) is None
    monkeypatch.setattr(cache, "_program_digest", lambda: "another")
    assert stored.load("entry", "inputs") is None
