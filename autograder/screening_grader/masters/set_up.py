"""Read and write the edition and the course id on the `open_lesson(...)` line of a set-up cell."""

import re

# Matches in a notebook's JSON as well as in a cell's text.
_OPENS = re.compile(
    r"""(open_lesson\(\s*(?:\\?["'])[^"'\\]+\\?["'])(?:\s*,\s*edition\s*=\s*(\d{1,6}))?(?=\s*\))"""
)
_COURSE_COMMENT = re.compile(r"open_lesson\(.*\) +# course (\w+)")


def edition_named(text: str) -> int | None:
    """The edition that the set-up cell opens, which its student saw. None if there is no such cell."""
    found = _OPENS.search(text)
    return int(found[2] or 1) if found else None


def with_edition(text: str, edition: int) -> str:
    """The text with `open_lesson` set to this edition. Edition 1 is the default, and is not written."""
    return _OPENS.sub(rf"\1, edition={edition}" if edition > 1 else r"\1", text)


def course_named(text: str) -> str:
    """The course id in the comment after `open_lesson(...)`, or "" if there is none."""
    return found[1] if (found := _COURSE_COMMENT.search(text)) else ""


def with_course_id(notebook: str, course_id: str) -> str:
    """A master's JSON with the course id in a comment, because some editors drop a notebook's metadata."""
    return re.sub(r'(open_lesson\([^)]*\))(?=\\n"|")', rf"\1  # course {course_id}", notebook)
