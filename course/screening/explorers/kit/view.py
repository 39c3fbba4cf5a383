"""An explorer in a notebook: widgets where they work, and a still picture where they do not."""

import base64
import html
import re
from importlib import resources
from typing import Any

from IPython.display import display

from ...theme import DARK_PICTURES
from .controls import Checkbox, Control, Dropdown
from .explorer import Explorer
from .picture import as_jpeg, as_png
from .wording import Words

# ipywidgets keeps every widget for ever, and a figure holds some 10 MB. So that running cells again and again
# does not fill the memory, only the explorers used last keep theirs.
_KEPT_FIGURES = 5
_recent: list[Explorer] = []

_HIDE_LOST_WIDGET = (
    ".jp-OutputArea-child:has(> .jupyter-widgets):has(+ * .explorer-note):not(:has(.jupyter-widgets *))"
    " { display: none }"
)
_ONE_PIXEL = "data:image/gif;base64,R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7"


def display_explorer(explorer: Explorer) -> None:
    """Show the explorer in every form at once. The front end picks the best form that it supports."""
    image, words = explorer.draw()
    _note_use(explorer)
    still = base64.b64encode(as_png(image)).decode("ascii")
    bundle: dict[str, Any] = {
        "text/plain": f"{explorer.title}\n{words.sentence.replace('**', '')}",
        "text/html": (
            f'<img class="explorer-picture" src="data:image/png;base64,{still}" '
            f'alt="{html.escape(words.alt)}" width="700" '
            f'style="max-width:100%;height:auto"><p>{_marked_up(words.sentence)}</p>'
        ),
    }
    try:
        view = View(explorer)
    except ImportError:
        display(bundle, raw=True)
        note = "<p><em>This is a still picture. Install ipywidgets to get its controls.</em></p>"
    else:
        display(view.box._repr_mimebundle_() | bundle, raw=True)
        # JupyterLab reopens a saved widget as "model not found", and ignores the still. So a second output
        # hides that message and says how to run the explorer. A working widget hides this second output.
        note = (
            f'<style>{_HIDE_LOST_WIDGET}</style><p class="explorer-note {view.note_class}">'
            "<em>To use this explorer, choose <strong>Run ▸ Run All Cells</strong> in Jupyter.</em></p>"
        )
    display({"text/html": note}, raw=True)


class View:
    """The widgets: controls above, so that they do not move, then the picture and the sentence."""

    def __init__(self, explorer: Explorer) -> None:
        import ipywidgets

        self.explorer = explorer
        self.inputs = {
            key: _input(control, explorer.values[key]) for key, control in explorer.controls.items()
        }
        self.picture = ipywidgets.Image(format="jpeg").add_class("explorer-picture")
        self.sentence = ipywidgets.HTML().add_class("explorer-sentence")
        panel = ipywidgets.Box(list(self.inputs.values())).add_class("explorer-controls")
        self.note_class = f"explorer-note-{panel.model_id}"
        heading = ipywidgets.HTML(_heading(explorer.title, self.note_class))
        self.box = ipywidgets.VBox([heading, panel, self.picture, self.sentence]).add_class("explorer")
        self._redraw()
        for widget in self.inputs.values():
            widget.observe(self._on_change, "value")

    def _on_change(self, _change: Any) -> None:
        # The browser sends a control's next value only when the kernel has finished with the last, and drops
        # the values between. So drawing at once, and not in a thread or on a timer, queues no old frames.
        try:
            self._redraw()
        except Exception as error:
            # A callback's traceback goes to a log that learners never open.
            self.sentence.value = f"<p>These settings could not be drawn: {html.escape(str(error))}</p>"
            raise

    def _redraw(self) -> None:
        image, words = self.explorer.draw(**{key: widget.value for key, widget in self.inputs.items()})
        _note_use(self.explorer)
        self.picture.value = as_jpeg(image)
        self.sentence.value = _paragraph(words)


def _input(control: Control, value: Any) -> Any:
    import ipywidgets

    if isinstance(control, Checkbox):
        return ipywidgets.Checkbox(value=value, description=control.label, indent=False)
    if isinstance(control, Dropdown):
        kind, values = ipywidgets.Dropdown, control.values
    else:
        kind, values = ipywidgets.SelectionSlider, sorted({*control.values, control.start, value})
    options = [(control.show(option), option) for option in values]
    return kind(options=options, value=value, description=control.label)


def _heading(title: str, note_class: str) -> str:
    """The title, the styles, and the script that labels the widgets for screen readers."""
    files = resources.files(__package__)
    styles = files.joinpath("view.css").read_text(encoding="utf-8")
    styles += DARK_PICTURES + f".{note_class} {{ display: none }}"
    script = files.joinpath("labels.js").read_text(encoding="utf-8")
    # A <script> inside a widget is never run; an image's load handler is.
    return (
        f'<style>{styles}</style><p class="explorer-title">{html.escape(title)}</p>'
        f'<img hidden alt="" src="{_ONE_PIXEL}" onload="{html.escape(script)}">'
    )


def _paragraph(words: Words) -> str:
    return f'<p data-alt="{html.escape(words.alt)}">{_marked_up(words.sentence)}</p>'


def _marked_up(sentence: str) -> str:
    return re.sub(r"\*\*(.+?)\*\*", r"<strong>\1</strong>", html.escape(sentence))


def _note_use(explorer: Explorer) -> None:
    if explorer in _recent:
        _recent.remove(explorer)
    _recent.append(explorer)
    if len(_recent) > _KEPT_FIGURES:
        _recent.pop(0).release()
