"""How quickly the explorers answer: `python benchmarks/explorers.py [NAME ...] [--moves N] [--cpu]`.

A move is timed from a widget's new value to the encoded image. Its peer is what `interact` does with the same
figure: build it again for new settings, and save it as the inline back end does. A run of all the explorers
ends with a long drag on one of them. Exits with 1 if a target is missed.
"""

import argparse
import gc
import io
import random
import statistics
import subprocess
import sys
import time
from collections.abc import Callable

import psutil

from screening import explorers
from screening.explorers.kit.controls import Steps
from screening.explorers.kit.explorer import Explorer
from screening.explorers.kit.picture import course_style
from screening.explorers.kit.view import View

Clock = Callable[[], float]

MOVE_MS, SPEED_UP, GROWTH_MB, SET_UP_S = 25, 3, 10, 1.5
LONG_DRAG = 1000
SET_UP_CELL = """
import time, IPython  # a kernel has loaded IPython already
start = time.{clock}()
from screening import explorers, open_lesson, reference, studies
lesson = open_lesson("03-predictive-values")
print(time.{clock}() - start)
"""


def move_times(view: View, moves: int, clock: Clock, chance: random.Random) -> list[float]:
    """Move one control at a time to a random new position; a slider is moved more often than a list."""
    controls = view.explorer.controls
    weights = [5 if isinstance(control, Steps) else 1 for control in controls.values()]
    times = []
    for key in chance.choices(list(controls), weights, k=moves):
        widget = view.inputs[key]
        value = chance.choice([value for value in controls[key].values if value != widget.value])
        start = clock()
        widget.value = value
        times.append(clock() - start)
    return times


def rebuild_time(explorer: Explorer, clock: Clock, chance: random.Random) -> float:
    """The seconds to build and save the figure anew, at random settings."""
    settings = {key: chance.choice(control.values) for key, control in explorer.controls.items()}
    start = clock()
    rebuilt = Explorer(explorer.name, **settings)
    with course_style():
        rebuilt.update()
        for artist in rebuilt.figure.findobj(lambda artist: artist.get_animated()):
            artist.set_animated(False)
        rebuilt.figure.savefig(io.BytesIO(), format="png", bbox_inches="tight")
    return clock() - start


def megabytes() -> float:
    """This process's resident memory."""
    gc.collect()
    return psutil.Process().memory_info().rss / 1e6


def drag(name: str, moves: int, clock: Clock) -> tuple[list[float], float]:
    """Each move's seconds, and the megabytes by which the memory grew."""
    view, chance = View(Explorer(name)), random.Random(0)
    move_times(view, min(moves, 30), clock, chance)  # fill the caches
    before = megabytes()
    return move_times(view, moves, clock, chance), megabytes() - before


def measure(name: str, moves: int, clock: Clock) -> bool:
    """Print one explorer's row, and return whether it meets the targets."""
    times, growth = drag(name, moves, clock)
    explorer, chance = Explorer(name), random.Random(1)
    median = 1000 * statistics.median(times)
    peer = 1000 * statistics.median(rebuild_time(explorer, clock, chance) for _ in range(5))
    met = median < MOVE_MS and peer / median >= SPEED_UP and growth < GROWTH_MB
    print(
        f"| {name} | {median:.0f} | {MOVE_MS} | {1000 * statistics.quantiles(times, n=20)[-1]:.0f} "
        f"| {peer:.0f} | {peer / median:.1f} | {growth:+.1f} | {'met' if met else 'MISSED'} |",
        flush=True,
    )
    return met


def set_up_time(clock: Clock) -> float:
    """The median seconds of a notebook's first cell, in three new processes."""
    command = [sys.executable, "-c", SET_UP_CELL.format(clock=clock.__name__)]
    runs = [subprocess.check_output(command) for _ in range(3)]
    return statistics.median(float(output.split()[-1]) for output in runs)


def main() -> int:
    """Print the table, and return the exit code."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="all of them, if none is given")
    parser.add_argument("--moves", type=int, default=150)
    parser.add_argument("--cpu", action="store_true", help="count processor time, for a busy machine")
    options = parser.parse_args()
    known = explorers.catalogue()
    if not known.keys() >= set(options.names) or options.moves < 2:
        parser.error(f"Give at least 2 moves, and names from: {', '.join(known)}.")
    clock = time.process_time if options.cpu else time.perf_counter

    print(
        "| Explorer | Median move (ms) | Target | 95th centile | Rebuilt (ms) | Times as fast "
        f"| Memory over {options.moves:,} moves (MB) | Targets |\n|---|--:|--:|--:|--:|--:|--:|---|"
    )
    met = [measure(name, options.moves, clock) for name in options.names or known]
    if not options.names:
        seconds = set_up_time(clock)
        print(f"\nThe set-up cell takes {seconds:.2f} s (target: under {SET_UP_S} s).")
        _, growth = drag("frequency_tree", LONG_DRAG, clock)
        print(f"{LONG_DRAG:,} moves of frequency_tree change the memory by {growth:+.1f} MB.")
        met += [seconds < SET_UP_S, growth < GROWTH_MB]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
