"""The result of judging an answer, as plain data."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum


class Status(StrEnum):
    """The verdict on an answer, or on one of its parts."""

    BLANK = "blank"
    UNREADABLE = "unreadable"
    WRONG = "wrong"
    RIGHT = "right"
    # Not a verdict on the answer: it has the right form, and there is no key here to judge it.
    RECEIVED = "received"


WORDS = {
    Status.BLANK: "Not answered yet",
    Status.UNREADABLE: "Cannot be read",
    Status.WRONG: "Not right yet",
    Status.RIGHT: "Right",
    Status.RECEIVED: "Ready to hand in",
}
RUN_THE_ANSWER = "Run the answer cell; if it shows an error, correct that first."


@dataclass(frozen=True)
class Part:
    """One answer of an exercise. `given` is the learner's own, plain text; `note` is our Markdown.

    `to_do` is what to do next in a running notebook, which is of no use on a feedback page.
    """

    name: str
    label: str
    status: Status
    given: str = ""
    note: str = ""
    credit: float = 0.0
    to_do: str = ""

    @property
    def in_notebook(self) -> str:
        """The note and the next step together, as a notebook shows them."""
        return f"{self.note} {self.to_do}".strip()


@dataclass(frozen=True)
class Verdict:
    """`credit` is the share of the points earned, and `message` is Markdown.

    `detail` is plain text that may show a hidden input: it is for a notebook that has the keys anyway, and
    never for a feedback page.
    """

    status: Status
    credit: float = 0.0
    message: str = ""
    parts: tuple[Part, ...] = ()
    misconceptions: tuple[str, ...] = ()
    detail: str = ""
    extra: float = 0.0  # the share above full marks that an open problem's `score` gave, which does not count

    def points(self, out_of: float) -> float:
        """The points earned of `out_of`. Part credit is rounded to two places."""
        return out_of if self.credit == 1 else min(round(self.credit * out_of, 2), out_of)


def as_causes(messages: Iterable[str]) -> list[str]:
    """Word known mistakes as possible causes, since a wrong number does not prove how it was reached."""
    return [
        f"{'Also possible' if n else 'A likely cause'}: {m}" for n, m in enumerate(dict.fromkeys(messages))
    ]
