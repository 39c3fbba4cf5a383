"""What an explorer says at some settings. Building a figure is slow, so the tests share one of each."""

from functools import cache

from screening.explorers.kit.explorer import Explorer


@cache
def shared(name):
    return Explorer(name)


def moved_to(name, **settings):
    """The words at settings that the controls can really reach. The other controls are at their start."""
    controls = shared(name).controls
    assert all(value in [*controls[key].values, controls[key].start] for key, value in settings.items())
    start = {key: control.start for key, control in controls.items()}
    return shared(name).update(**start | {key: controls[key].read(key, settings[key]) for key in settings})
