import re
from dataclasses import replace
from html import unescape

import pytest

from screening.exercises.verdict import Status, Verdict
from screening_grader.notes import CLASSMATE_FIT, Audience, Note
from screening_grader.report.analysis import Analysis, Distribution, discrimination
from screening_grader.report.outline import Outline
from screening_grader.report.overview import attention, class_report, report_without_names
from screening_grader.report.reteach import to_reteach
from screening_grader.report.sections import sections_of
from screening_grader.results import Item, Outcome, Result
from tests.grader.masters.made_up import write_course
from tests.grader.report.made_up import (
    COURSE,
    HOSTILE,
    MODULE,
    flag,
    student,
    whole_class,
    with_item,
    words,
)


def scored(student_id, district, leaflet, patient, essay=0, mistakes=((), ())):
    """Questions 1 and 2 test one objective, and question 7 another."""
    first, second = (Verdict(Status.WRONG, misconceptions=names) for names in mistakes)
    items = (
        Item("district-check", 2, auto_score=district, verdict=first),
        Item("leaflet-check", 2, auto_score=leaflet, verdict=second),
        Item("patient-check", 2, auto_score=patient),
        Item("board-answer", 3, by_hand=True, manual_score=essay),
    )
    return Result(student_id, "", MODULE, Outcome.GRADED, items)


def analysed(results):
    return Analysis(Outline(COURSE, MODULE), results)


def report(results, problems=(), not_contained=""):
    folders = {result.student_id: result.student_id for result in results}
    return class_report(sections_of(COURSE, results, folders), results, problems, folders, not_contained)


def without_names(results):
    return report_without_names(sections_of(COURSE, results, {}))


def test_discrimination_by_hand():
    # The item is 0 0 2 2 and the rest 1 2 2 3: deviations -1 -1 1 1 and -1 0 0 1, so r = 2 / √(4 × 2).
    assert discrimination([0, 0, 2, 2], [1, 2, 4, 5]) == pytest.approx(0.70711, abs=1e-5)
    # The item alone varies, which an uncorrected correlation would call perfect.
    assert discrimination([0, 0.1, 2], [0.2, 0.1 + 0.2, 2.2]) is None
    assert discrimination([2, 2, 2], [3, 4, 5]) is None


def test_exercises_and_objectives_by_hand():
    four = [(0, 0, 1), (0, 1, 1), (2, 0, 2), (2, 1, 2)]
    results = [scored(f"s{n}", *scores) for n, scores in enumerate(four * 3)]
    results[0] = replace(results[0], late_penalty=1)
    analysis = analysed([*results, Result("gone", "", MODULE, Outcome.MISSING)])
    district, leaflet, patient, essay = analysis.exercises()
    assert [e.earned for e in (district, leaflet, patient, essay)] == [0.5, 0.25, 0.75, 0]
    assert [e.right for e in (district, leaflet, patient, essay)] == [0.5, 0, 0.5, 0]
    assert district.discrimination == pytest.approx(0.70711, abs=1e-5)
    assert leaflet.discrimination == pytest.approx(0) and essay.discrimination is None
    table, _, ratios = analysis.objectives()
    assert (table.questions, table.share, table.under_half) == (["Question 1", "Question 2"], 6 / 16, 6)
    assert (ratios.share, ratios.under_half) == (0.75, 0)


def test_right_means_all_the_points_of_a_question():
    results = [scored(name, 1, 2, 0) for name in "abcd"]
    results[0] = with_item(results[0], "district-check", manual_score=2)
    results[1] = with_item(results[1], "district-check", extra_credit=1)
    text = words(report(results))
    assert re.search(r"Question 1: [^%]* 2 25% got it right 75% ", text)
    assert re.search(r"3 0% got full marks", text)
    assert "ifficulty" not in text and "iscrimination" not in text


def test_points_that_everyone_was_given_are_not_called_right():
    given = [replace(scored(name, 0, 2, 0), notes=(Note("full-points", "Given."),)) for name in "ab"]
    analysis = analysed([with_item(result, "district-check", manual_score=2) for result in given])
    assert [(e.given, e.right) for e in analysis.exercises()[:3]] == [(True, None), (False, 1), (False, 0)]


def test_what_to_reteach_starts_with_the_latest_module_that_the_class_has_reached():
    def section(module, rights, size=10):
        outline = Outline(COURSE, module)
        asked = list(zip(outline.questions, rights, strict=False))
        marks = [
            tuple(Item(name, 2, auto_score=1 + (n < right)) for name, right in asked) for n in range(size)
        ]
        return sections_of(COURSE, [Result("", "", module, Outcome.GRADED, items) for items in marks], {})[0]

    def chosen(*sections):
        return [(topic.module[:2], topic.right) for topic in to_reteach(sections)]

    early, latest = section("01-coverage", [3, 1, 2]), section("02-accuracy", [7, 8, 5, 6])
    ahead = section(MODULE, [0], size=2)
    assert chosen(early, latest, ahead) == [("02", 0.5), ("02", 0.6), ("01", 0.1), ("01", 0.2)]
    assert chosen(latest) == [("02", 0.5), ("02", 0.6), ("02", 0.7)]


def test_a_question_to_reteach_comes_with_its_own_commonest_mistake():
    results = [scored(name, 0, 2, 2, mistakes=(("lr-swapped",), ("se-for-ppv",))) for name in "ab"]
    results.append(scored("c", 2, 2, 2, mistakes=((), ("se-for-ppv",))))
    [topic] = to_reteach(sections_of(COURSE, results, {}))  # nobody has full marks for the written answer
    assert (topic.title[:11], topic.mistake, topic.students) == ("Question 1:", "LR+ and LR− swapped", 2)


def test_a_half_marked_question_distorts_nothing():
    analysis = analysed([scored("a", 2, 2, 2, essay=None), scored("b", 1, 1, 1, essay=3)])
    assert (analysis.exercises()[-1].right, analysis.exercises()[-1].unmarked) == (None, 1)
    assert analysis.distribution() == Distribution([6, 3], 6, automatic_only=True)
    assert len(analysis.objectives()) == 2


def test_every_score_falls_in_one_band():
    bands = Distribution([0, 0.99, 1, 3, 3.5], 3, False).bands
    assert bands == [("0 to under 1", 2), ("1 to under 2", 1), ("2 to under 3", 0), ("3 or more", 2)]
    wide = Distribution([4.9, 5, 100], 100, False).bands
    assert (wide[0], wide[1], wide[-1]) == (("0 to under 5", 1), ("5 to under 10", 1), ("100", 1))


def test_misconceptions_are_ranked_by_students_not_by_answers():
    twice = scored("a", 0, 0, 0, mistakes=(("lr-swapped",), ("lr-swapped", "se-for-ppv")))
    results = [twice, scored("b", 0, 0, 0, mistakes=((), ("se-for-ppv",))), scored("c", 2, 2, 2)]
    text = words(report(results)).partition("commonest first")[2]
    ranked = re.findall(r"(Sensitivity given as the PPV|LR\+ and LR− swapped) .*?(\d+%) (\d) student", text)
    assert ranked == [("Sensitivity given as the PPV", "67%", "2"), ("LR+ and LR− swapped", "33%", "1")]
    assert re.search(r"explorers\.frequency_tree\(\) module 3 .* explorers\.fagan_nomogram\(\)", text)


def test_what_needs_the_instructor_comes_first():
    results = whole_class(12)
    results[6] = with_item(results[6], "board-answer", manual_score=1)
    first = words(report(results, ["Two files are ambiguous."], "It can read files.")).partition("Scores")[0]
    for expected in (
        *("Two files are ambiguous.", "It can read files.", "1 unreadable submission", "is a PDF"),
        *("1 missing submission", "stopped after 30 seconds", "Typed the same id as s003."),
        "9 written answers to mark",
    ):
        assert expected in first


def test_a_note_that_is_no_longer_for_review_is_not_listed():
    class Settled(Note):
        for_review = False

    notes = tuple(Settled(code, "Settled.", Audience.INSTRUCTOR) for code in ("shared-id", CLASSMATE_FIT))
    result = student(mark=3, notes=notes)
    assert attention([result], []) == []
    assert "Settled." not in report([result, replace(result, student_id="b", outcome=Outcome.INTERRUPTED)])


def test_the_report_without_names_holds_nothing_of_any_one_student():
    results = whole_class(12, mark=1)
    html = without_names(results)
    assert "got it right" in html and "Likely mistake" in html
    assert not re.search(r"<a\b|href|src=|\.(html|ipynb|csv)", html)
    private = [text for r in results for text in (r.student_id, r.name, *(note.text for note in r.notes))]
    assert [text for text in private if text in unescape(html)] == []

    # Other students, each with another total, who leave the class's figures for each question as they were.
    scored = [result for result in results if result.items]
    others = [
        Result(
            f"x{n}", "", MODULE, Outcome.GRADED, tuple(scored[n - q].items[q] for q in range(len(r.items)))
        )
        for n, r in enumerate(scored)
    ]
    assert sorted(r.score for r in others) != sorted(r.score for r in scored)
    without_mistakes = re.compile(r'(?s)<table class="wide ranked">.*?</table>')  # these count a student once
    assert without_mistakes.sub("", without_names(others)) == without_mistakes.sub("", html)


def test_the_report_without_names_leaves_out_a_group_of_under_five():
    five = [student(f"s{n}", skill=0.5) for n in range(5)]
    assert "got it right" not in without_names(five[:4])
    text = words(without_names([*five, student("ahead", "05-biases", skill=0)]))
    assert "Module 3" in text and "Module 5" not in text


def test_a_class_of_one_and_of_none():
    text = words(report([student(mark=3)]))
    assert "Nothing. Every submission" in text and "too small" in text and "Median 20 / 20" in text
    assert "No submissions were found." in words(report([]))
    assert "No submission for this module has a score." in report([Result("a", "", MODULE, Outcome.MISSING)])


def test_three_thousand_students_in_two_modules_are_each_linked():
    patterns = [whole_class(10, module)[5:] for module in (MODULE, "06-organised-opportunistic")]
    results = [replace(some[n % 5], student_id=f"u{n}") for some in patterns for n in range(3000)]
    html = report(results)
    assert "3,000 students · 2 modules" in html
    assert html.count("Misconceptions, commonest first") == 2
    assert len(set(re.findall(r'href="feedback/u\d+/[\w-]+\.html"', html))) == 6000
    assert len(html) < 3_000_000


def test_a_module_with_no_lesson(tmp_path):
    result = Result("a", "", "01-towns", Outcome.GRADED, (Item("cell-b2", 2, auto_score=1),))
    text = words(class_report(sections_of(write_course(tmp_path), [result], {}), [result], [], {}, ""))
    assert "Module 1: Towns" in text and "Question 4: doubling 2 0% got it right 50%" in text


def test_names_stay_text_and_links_stay_in_the_feedback_folder():
    result = student("a#b", skill=0, name=HOSTILE, notes=(flag(HOSTILE),))
    folders = {"a#b": "a#b é"}
    html = class_report(sections_of(COURSE, [result], folders), [result], [HOSTILE], folders, HOSTILE)
    assert "<script" not in html and "<img" not in html
    assert set(re.findall(r'<a href="(.*?)"', html)) == {
        f"feedback/a%23b%20%C3%A9/{MODULE}.html",
        "report-without-names.html",
    }


def test_the_terminal_gets_a_few_short_lines():
    assert attention([student(mark=1)], []) == []
    results = [replace(r, name="Made Up" if r.student_id == "s001" else "") for r in whole_class(12)]
    assert attention(results, ["\x1b[2Jodd name", "b", "c", "d", "e"]) == [
        "10 written answers to mark",
        "1 submission to review: s004",
        "1 unreadable submission: s001 (Made Up)",
        "1 missing submission: s002",
        "1 notebook whose code was stopped: s003",
        *("[2Jodd name", "b", "c", "2 more problems: see report.html"),
    ]
