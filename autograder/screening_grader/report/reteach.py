"""The few questions that are most worth going back to in a lecture."""

from collections.abc import Sequence

from .sections import Section, Topic

ENOUGH_RIGHT = 0.75
_SHOWN = 4


def to_reteach(sections: Sequence[Section]) -> list[Topic]:
    """Half are from the latest module, so that an early hard one does not fill the list all term."""
    largest = max((section.scored for section in sections), default=0)
    # Use each module's commonest edition, and leave out a module that only a few students have reached.
    by_size = sorted(sections, key=lambda section: section.scored)
    usual = {s.module: s for s in by_size if s.scored and 4 * s.scored >= largest}
    hard = [topic for section in usual.values() for topic in section.topics if topic.right < ENOUGH_RIGHT]
    hard.sort(key=lambda topic: (topic.right, topic.earned, topic.module))
    latest = [topic for topic in hard if topic.module == max(usual)]
    earlier = [topic for topic in hard if topic.module != max(usual)]
    return [*latest[: max(_SHOWN // 2, _SHOWN - len(earlier))], *earlier][:_SHOWN]
