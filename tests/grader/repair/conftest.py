import json

import pytest

from screening_grader.distribute.release import released_files
from tests.grader.masters.made_up import write_course
from tests.grader.repair.student import Notebook


@pytest.fixture(scope="session")
def course(tmp_path_factory):
    return write_course(tmp_path_factory.mktemp("course"))


@pytest.fixture(scope="session")
def handout(course):
    return released_files(course, ["01-towns"])["01-towns/01-towns.ipynb"]


@pytest.fixture
def blank(course, handout):
    return Notebook(json.loads(handout), course.master("01-towns"))


@pytest.fixture
def nb(blank):
    return blank.copy().answer()
