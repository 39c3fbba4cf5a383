"""Numbers, counts and lists as the reports write them."""

from collections.abc import Sequence


def number(value: float) -> str:
    """Up to two decimal places, with no trailing zeros."""
    return f"{round(value, 2) + 0.0:.2f}".rstrip("0").rstrip(".")


def counted(count: float, noun: str) -> str:
    """As in 1 point, 2.5 points, 3,000 students."""
    digits = f"{count:,}" if isinstance(count, int) else number(count)
    return f"{digits} {noun}{'' if digits == '1' else 's'}"


def called(student_id: str, name: str) -> str:
    """An LMS's number alone means little to an instructor."""
    return f"{student_id} ({name})" if name and name != student_id else student_id


def percent(share: float) -> str:
    """A whole percentage, which is 0% or 100% only when it is exactly so."""
    if 0 < share < 0.005:
        return "<1%"
    return ">99%" if 0.995 <= share < 1 - 1e-9 else f"{share:.0%}"


def listed(labels: Sequence[str]) -> str:
    """As in Questions 1, 2 and 7."""
    labels = list(dict.fromkeys(labels))
    if len(labels) < 2:
        return "".join(labels)
    opening = "Questions " if all(label.startswith("Question ") for label in labels) else ""
    *most, last = (label.removeprefix("Question ") if opening else label for label in labels)
    return f"{opening}{', '.join(most)} and {last}"
