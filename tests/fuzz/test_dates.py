"""Times, late rules, extensions and points: a result or a clear error, and never a wrong reading."""

from datetime import UTC, datetime, timedelta

import pytest
from babel.dates import format_date

from screening_grader.errors import UserError
from screening_grader.points import read_points
from screening_grader.term.lateness import read_deadline, read_extension
from screening_grader.times import parse_time, parse_written_time
from tests.fuzz.fuzzing import fuzz, mutate
from tests.grader.intake.made_up import download, notebook, roster_of, taken

DUE = "2031-03-03 17:00 Europe/Berlin"
TIMES = [
    *(DUE, "2031-03-04T17:00:05.25Z", "2031-07-04 +0100", "04.03.2031", "3/15/2031 9:00 -05:00"),
    *("Sunday, 20 December 2026, 9:33 AM", "Dec 20, 2026 126 PM", "4. März 2031 um 17:00 Uhr"),
    *("2026年12月20日星期日 09:33", "الأحد، ٢٠ ديسمبر ٢٠٢٦، ٩:٣٣ م"),
]
TIME_WORDS = [
    "2031",
    "2099-12-31",
    "24:00",
    ":60",
    "pm",
    "UTC",
    "+23:59",
    "Europe/",
    "/__init__",
    "Etc/GMT+1",
]
RULES = ["10%/day, max 50%, grace 15 min", "0,5 points per hour", "25%", "2 days", "+1.5w", "36", "7,25"]
RULE_WORDS = ["max ", "grace ", "points", "/week", "9999", "0", "h", "min", ",000", *TIMES[:3]]
LANGUAGES = [
    "en",
    "en_GB",
    "de",
    "fr",
    "es",
    "pt",
    "it",
    "nl",
    "pl",
    "hr",
    "fi",
    "ru",
    "tr",
    "ja",
    "ar",
    "vi",
]


def a_time(rng):
    return mutate(rng, rng.choice(TIMES), TIME_WORDS)


def check_time(text):
    for time in filter(None, (parse_time(text), parse_time(text, "UTC"), parse_written_time(text))):
        assert 2000 <= time.year <= 2099
        assert timedelta(hours=-12) <= (time.utcoffset() or timedelta()) <= timedelta(hours=14)


def test_fuzz_times():
    fuzz(a_time, check_time, rounds=50)


def a_written_time(rng):
    time = datetime(2000, 1, 1) + timedelta(minutes=rng.randrange(99 * 365 * 24 * 60))
    day = format_date(time, rng.choice(["full", "long", "medium", "short"]), rng.choice(LANGUAGES))
    return f"{day}{rng.choice([' ', ', '])}{time:%H:%M}", time


def check_written_time(written):
    text, time = written
    assert parse_written_time(text) in (time, None)


def test_fuzz_times_that_babel_wrote():
    fuzz(a_written_time, check_written_time)


def a_rule(rng):
    return mutate(rng, rng.choice(RULES), RULE_WORDS)


def check_rule(text):
    def read(reader, *arguments):
        try:
            return reader(*arguments)
        except UserError as error:
            assert "Write" in str(error) or "must be a number" in str(error)

    assert 0 <= (read(read_points, text, 20) or 0) <= 20
    extensions = [extension for extension in [read(read_extension, text)] if extension]
    deadline = read(read_deadline, DUE, text) or read_deadline(DUE, RULES[0])
    times = [datetime(2000, 1, 1), datetime(2031, 3, 4), datetime(2099, 12, 31, tzinfo=UTC)]
    penalties = [deadline.judge(time, None, extensions).penalty(15, 20) for time in times]
    assert 0 == penalties[0] <= penalties[1] <= penalties[2] <= 15


def test_fuzz_late_rules():
    fuzz(a_rule, check_rule)


@pytest.mark.parametrize(
    "text",
    [
        "2031-03-03 09:00-17:00",  # a range of times, and no zone
        "12 07 2031",  # in some languages a month's short name is its number
        "12\u200f/07\u200f/2031",
        "2031-03-03 17:00 +01:99",
        "2031-03-03 17:00 +01:00:30",
        "2031-03-03 \N{MINUS SIGN}25:00",
        "2031-03-03 17:00 Europe/__init__/x",
        "2031-03-03 17:00 Europe" + "/a" * 2_000,
        "March 2031 " + "9" * 5_000,
        "2031-03-03 " + "1 Aa/" * 200_000 + " x",
    ],
    ids=lambda text: text[:40],
)
def test_these_are_no_times(text):
    assert parse_time(text) is None


@pytest.mark.parametrize("text", ["15 12 2031", "2031 12 15", "15\u200f/12\u200f/2031", "12 / 15 / 2031"])
def test_numbers_that_fit_only_one_day_are_read_whatever_separates_them(text):
    assert parse_time(f"{text} 9:00:00") == datetime(2031, 12, 15, 9)


def test_a_typeset_minus_sign_starts_an_offset_not_a_time_of_day():
    assert parse_time("2031-03-03 \N{MINUS SIGN}05:00") == datetime(2031, 3, 4, 4, 59, 59, 999999, UTC)


@pytest.mark.parametrize(
    ("text", "hours"), [("1,440 min", 24), ("1.440 minutes", 24), ("1,5 min", 0.025), ("1,250 days", 30)]
)
def test_minutes_may_have_a_thousands_separator(text, hours):
    assert read_extension(text) == timedelta(hours=hours)


def two_days_late(tmp_path, **sheets):
    source = download(tmp_path, {"HW_ann_attempt_2031-03-05-12-00-00_a.ipynb": notebook()})
    return taken(source, due=DUE, late="10%/day", **sheets)[0]


@pytest.mark.parametrize(
    ("unit", "length", "share"),
    [("weeks", 1, 0), ("minutes", 90, 0.2), ("hrs", 24, 0.1), ("h", 24, 0.1), ("if any", 1, 0.1)],
)
def test_a_bare_number_has_the_unit_of_its_heading(tmp_path, unit, length, share):
    roster = roster_of(tmp_path, f"username,Extension ({unit})\nann,{length}\n")
    assert two_days_late(tmp_path, roster=roster).submissions[0].lateness.share == share


@pytest.mark.parametrize("sheet", ["roster", "extensions"])
def test_an_extension_for_a_misspelt_module_is_reported(tmp_path, sheet):
    roster = roster_of(tmp_path, "id,extension,module\nann,2,covrage\nbo,,covrage\n")
    intake = two_days_late(tmp_path, **{sheet: roster if sheet == "roster" else roster.path})
    (problem,) = (problem for problem in intake.problems if "covrage" in problem)
    assert "ann" in problem and "01-coverage" in problem
