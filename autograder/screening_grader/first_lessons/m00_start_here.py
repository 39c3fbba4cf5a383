"""What the first release's keys may import from `screening.lessons.m00_start_here`. Do not change it."""

from screening.lessons import lesson_names

__getattr__ = lesson_names("00-start-here")
