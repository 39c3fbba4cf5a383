import os
import subprocess
import sys
from types import ModuleType

import matplotlib
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.patheffects import withStroke
from PIL.ImageFilter import GaussianBlur

from screening import explorers
from screening.explorers import kit
from screening.explorers.kit import lettering, palette, view
from screening.explorers.kit.explorer import Explorer
from screening.explorers.kit.picture import Painter, course_style, new_figure
from tests.explorers.layout import text_problems

WIDGET = "application/vnd.jupyter.widget-view+json"


@pytest.fixture
def shown(monkeypatch):
    bundles = []
    monkeypatch.delenv("NBGRADER_EXECUTION", raising=False)
    monkeypatch.setattr(view, "display", lambda bundle, raw: bundles.append(bundle))
    return bundles


@pytest.fixture
def homemade(monkeypatch):
    """Put an explorer together from its `build` and controls, as if from a file."""

    def make(build, controls, *data, **settings):
        file = ModuleType("homemade")
        vars(file).update(TITLE="<b>Mine</b>", HEIGHT=2, CONTROLS=controls, build=build)
        monkeypatch.setitem(sys.modules, "screening.explorers.homemade", file)
        return Explorer("homemade", *data, **settings)

    return make


def python(code, **env):
    return subprocess.check_output([sys.executable, "-c", code], env=os.environ | env, text=True).strip()


def test_under_nbgrader_nothing_is_shown_or_loaded():
    code = (
        "import sys; from screening import explorers; explorers.catalogue(); explorers.frequency_tree();"
        "print({'matplotlib', 'ipywidgets', 'IPython', 'PIL'} & sys.modules.keys())"
    )
    assert python(code, NBGRADER_EXECUTION="autograde") == "set()"


def test_the_users_matplotlib_settings_neither_change_nor_matter():
    plain = Explorer("predictive_curves").draw()[0].tobytes()
    lettering._layout.cache_clear()
    own = {"axes.facecolor": "black", "font.size": 30, "figure.autolayout": True, "text.usetex": True}
    with matplotlib.rc_context(own | {"path.effects": [withStroke(linewidth=4)], "path.sketch": (1, 100, 2)}):
        assert Explorer("predictive_curves").draw()[0].tobytes() == plain
        assert matplotlib.rcParams["font.size"] == 30


def test_one_output_holds_the_widget_and_a_still_and_can_be_asked_for_twice(shown):
    explorers.frequency_tree()
    explorers.frequency_tree(prevalence=0.5)
    first, _, second, _ = shown
    assert WIDGET in first
    assert 'alt="A tree splits 10,000 people' in first["text/html"]
    assert "8.8%" in first["text/plain"]
    assert "90.5%" in second["text/html"]  # 4,750 of 5,250


def test_without_ipywidgets_the_still_stands_in(shown, monkeypatch):
    monkeypatch.setitem(sys.modules, "ipywidgets", None)
    explorers.fagan_nomogram()
    assert shown[0].keys() == {"text/plain", "text/html"}


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"sensitivity": 95}, "For 95%, write 0.95"),
        ({"prevalence": "1%"}, "no quotation marks"),
        ({"prevalence": float("nan")}, "from 0.001 to 0.5"),
        ({"prevalance": 0.1}, "Its settings are: prevalence, sensitivity, specificity, people"),
        ({"people": 12}, "whole number from 1000"),
    ],
)
def test_a_bad_setting_is_explained(shown, settings, message):
    with pytest.raises((TypeError, ValueError), match=message):
        explorers.frequency_tree(**settings)


def test_a_misspelt_explorer_lists_the_real_ones():
    with pytest.raises(AttributeError, match="Choose from: .*frequency_tree"):
        explorers.frequency_trees()


def test_a_starting_value_between_stops_is_kept_exactly():
    assert (
        view.View(Explorer("fagan_nomogram", likelihood_ratio=7.87)).inputs["likelihood_ratio"].value == 7.87
    )


def test_choices_and_whole_numbers_are_read_sensibly():
    test = kit.Dropdown("Test", {"hpv": "HPV test", "pap": "Cytology"})
    assert (test.start, test.read("test", " cytology")) == ("hpv", "pap")
    with pytest.raises(ValueError, match="one of 'hpv', 'pap'"):
        test.read("test", "MRI")
    with pytest.raises(ValueError, match="whole number"):
        kit.Slider("Rounds", 1, 10, step=1, start=3).read("rounds", 2.5)


def test_controls_can_follow_the_users_data_and_their_text_stays_text(homemade):
    def build(figure, scores=(1, 2), label="marker"):
        return lambda cutoff: kit.Words(f"{label} **{cutoff}**", label)

    def controls(scores, label):
        return {"cutoff": kit.Steps("Cut-off", scores, start=scores[0])}

    widgets = view.View(homemade(build, controls, [5, 7, 9], label='"><script>'))
    widgets.inputs["cutoff"].value = 9
    assert "&lt;script&gt; <strong>9</strong>" in widgets.sentence.value
    assert "<script>" not in widgets.sentence.value


def test_an_error_while_moving_is_shown_to_the_learner(homemade):
    def build(figure):
        return lambda n: kit.Words(str(1 / n), "alt")

    widgets = view.View(homemade(build, {"n": kit.Steps("n", [0, 1], start=1)}))
    with pytest.raises(ZeroDivisionError):
        widgets.inputs["n"].value = 0
    assert "could not be drawn" in widgets.sentence.value


def test_an_old_explorer_gives_up_its_figure_and_still_works(monkeypatch):
    monkeypatch.setattr(view, "_KEPT_FIGURES", 1)
    monkeypatch.setattr(view, "_recent", [])
    oldest, _ = [view.View(Explorer("predictive_curves")) for _ in range(2)]
    assert not hasattr(oldest.explorer, "figure")
    oldest.inputs["prevalence"].value = 0.1
    assert "79.5%" in oldest.sentence.value


@pytest.mark.parametrize(
    ("words", "style"),
    [
        ("Specificity 98.76% in 5,432,100", {"weight": "bold", "ha": "center", "color": palette.ILL}),
        ("€1,711", {"ha": "right", "va": "center", "size": 18, "alpha": 0.5}),
        ("True\n\n17 of 41", {"ha": "center", "va": "bottom", "size": 9}),
        ("12 OVER", {"color": "white", "bbox": {"facecolor": "black"}}),
        ("$x^2$ 12", {}),
        ("Cost 12", {"rotation": 90}),
        (" ", {}),
        ("hidden", {"visible": False}),
    ],
)
def test_a_live_text_looks_as_matplotlib_draws_it(words, style):
    def painted(is_live):
        with course_style():
            figure = new_figure(1.5)
            text = figure.text(0.503, 0.307, "8" * len(words), animated=is_live, **style)
            painter = Painter(figure)
            if is_live:
                painter.paint()
            text.set_text(words)
            # Blurred, because before version 3.11 matplotlib rounds a text's place to whole pixels.
            return np.asarray(painter.paint().convert("L").filter(GaussianBlur(3)), dtype=int)

    allowed = 6 if matplotlib.__version_info__ >= (3, 11) else 40  # of 255 levels of grey
    assert abs(painted(True) - painted(False)).max() <= allowed


def test_the_layout_check_finds_each_kind_of_fault(homemade):
    def build(figure):
        sheet = kit.sheet(figure)
        sheet.text(1, 1, "one")
        kit.live(sheet.text(1.1, 1, "two"))
        sheet.text(6.8, 1, "outside")
        sheet.text(3, 1, "pale", color=palette.FALSE_POSITIVE)
        sheet.text(4, 1, "tiny", size=6)
        sheet.text(5, 1, "nan%")
        return lambda: kit.Words("sentence", "alt")

    problems = text_problems(homemade(build, {}))
    faults = ["overlaps", "edge", "contrast", "under 9 points", "not a number"]
    assert [sum(fault in problem for problem in problems) for fault in faults] == [1] * 5


@pytest.mark.parametrize(
    ("share", "text"),
    [
        (95 / 1085, "8.8%"),
        (8910 / 8915, "99.94%"),
        (1, "100%"),
        (0, "0%"),
        (0.999999, "99.9999%"),
        (0.1, "10%"),
    ],
)
def test_percent(share, text):
    assert kit.percent(share) == text


@given(st.lists(st.floats(1e-6, 1e6), min_size=1, max_size=6), st.integers(0, 100_000))
def test_whole_parts_add_up_and_stay_within_one(parts, total):
    counts = kit.whole_parts(parts, total)
    assert sum(counts) == total
    assert all(abs(n - part * total / sum(parts)) < 1 for n, part in zip(counts, parts, strict=True))


def test_every_colour_has_an_ink_that_reads_on_its_own_tint():
    assert palette.contrast("black", "white") == pytest.approx(21)
    for colour in (value for name, value in vars(palette).items() if name.isupper()):
        assert palette.contrast(palette.ink(colour), palette.tint(colour)) >= 4.5
