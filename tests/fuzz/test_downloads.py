"""The names in an LMS's download, and damaged zips. All students are made up."""

import json
from datetime import datetime
from functools import partial

import pytest

from screening_grader.errors import UserError
from screening_grader.intake import files, take_in
from screening_grader.lms import KNOWN, lms_called
from screening_grader.term.lateness import read_deadline
from tests.fuzz.fuzzing import fuzz, mutate, mutate_bytes
from tests.grader.intake.made_up import MODULES, inspect, notebook, zipped

NAMES = {
    "moodle": "Mara Quill_{}_assignsubmission_file_{}",
    "blackboard": "Homework 1_{}_attempt_2031-03-03-09-15-42_{}",
    "brightspace": "{}-77120 - Mara Quill - Mar 3, 2031 915 AM - {}",
    "canvas": "quillmara_LATE_{}_9900123_{}",
    "folder": "submitted/{}/01-coverage/{}",
}
WORDS = [
    "_",
    " - ",
    "_1",
    "2031",
    "/",
    "../",
    ".zip",
    "_LATE_",
    "_assignsubmission_",
    "anon_",
    "timestamp.txt",
]
DEADLINES = [read_deadline(f"2031-03-03 {zone}", "1%/day") for zone in ("+14:00", "-12:00")]


def zip_of(members):
    """A zip of the members, with each name cut down to what a zip can hold."""
    names = (name.encode("utf-8", "replace").decode().partition("\0")[0][:16_000] or "a" for name in members)
    return zipped(dict(zip(names, members.values(), strict=True)))


def a_download(rng):
    pattern = rng.choice(list(NAMES.values()))
    members = {}
    for user in range(701, rng.randint(702, 704)):
        inner = zip_of({mutate(rng, "work/a.ipynb", WORDS): notebook()})
        for own, content in [
            ("a.ipynb", notebook()),
            ("a.zip", rng.choice([inner, mutate_bytes(rng, inner)])),
            ("timestamp.txt", mutate(rng, "2031-03-03 09:15:42 UTC").encode("utf-8", "replace")),
            ("", mutate(rng, f"Name: Mara Quill ({user})\n").encode("utf-8", "replace")),
        ]:
            name = pattern.format(user, own) if own else pattern.format(user, "")[:-1] + ".txt"
            name = mutate(rng, name, WORDS) if rng.random() < 0.4 else name
            if rng.random() < 0.6:
                members[name] = content
    data = zip_of(members)
    return mutate_bytes(rng, data) if rng.random() < 0.2 else data


def taken_in(folder, data):
    def inspect_notebooks(name, data):
        return inspect(name, data if data == notebook() else b"")

    (folder / "class.zip").write_bytes(data)
    with take_in(folder / "class.zip", inspect_notebooks, MODULES) as (download, kept):
        assert all(file.read() is not None for file in kept)
        return download


def check_download(folder, data):
    try:
        download = taken_in(folder, data)
    except UserError as error:
        assert "class.zip" in str(error)
        return
    json.dumps(download.as_json(), ensure_ascii=False).encode()
    for attempt in download.attempts:
        for deadline in DEADLINES:
            deadline.judge(attempt.time, attempt.late, [])


def test_fuzz_downloads(tmp_path):
    fuzz(a_download, partial(check_download, tmp_path), rounds=50)


def an_own_file_name(rng):
    lms = rng.choice(KNOWN)
    name = rng.choice([*NAMES.values(), "a.ipynb"]).format(99, "a.ipynb")
    return lms.form, mutate(rng, name, WORDS, longest=200).replace("\n", "")[:255] + ".ipynb"


def check_own_file_name(made):
    """Whatever a student calls their file, the name still says the same sender and time."""
    form, own = made
    lms = lms_called(form)
    plain, label = (lms.label(NAMES[form].format(41007, name)) for name in ("a.ipynb", own))
    assert (label.user, label.name, label.time, label.late) == (
        plain.user,
        plain.name,
        plain.time,
        plain.late,
    )
    assert label.file_name == own


def test_fuzz_own_file_names():
    fuzz(an_own_file_name, check_own_file_name)


@pytest.mark.parametrize("stamp", ["0001-01-01-00-00-00", "9999-12-31-23-59-59"])
def test_a_year_that_no_time_zone_can_hold_is_not_blackboards(stamp):
    assert lms_called("blackboard").label(f"HW_ann_attempt_{stamp}_a.ipynb") is None


def test_a_year_in_a_brightspace_teams_name_is_not_the_time():
    label = lms_called("brightspace").label("30551-77120 - Group 1 - Fall 2031 - Mar 3, 2031 915 AM")
    assert (label.name, label.time) == ("Group 1 - Fall 2031", datetime(2031, 3, 3, 9, 15))


@pytest.mark.parametrize("name", ["_" * 60_000, "a/" * 30_000, "a_1_" + "9" * 5_000 + "_a"], ids=len)
def test_a_very_long_name_in_one_students_zip_does_not_stop_the_class(tmp_path, name):
    data = zipped({"ann/a.ipynb": notebook(), "bo/a.zip": zipped({f"{name}.ipynb": notebook()})})
    ann, bo = taken_in(tmp_path, data).attempts
    assert not ann.problem and "name" in bo.problem


def test_zips_inside_a_students_zip_share_its_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "STUDENT_ZIP", files.ZipLimits(files=20, unpacked=10**6))
    inner = zipped({f"{n}.ipynb": notebook() for n in range(10)})
    download = taken_in(tmp_path, zipped({"ann/a.zip": zipped({f"{n}.zip": inner for n in range(10)})}))
    assert sum(record.path.endswith(".ipynb") for record in download.files) == 10
    assert sum("limit" in record.reason for record in download.files) == 9
