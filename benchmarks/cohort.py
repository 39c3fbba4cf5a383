"""The cohort model's time and memory, beside a plain loop over people: python benchmarks/cohort.py"""

import math
import random
import time
import tracemalloc
from collections.abc import Callable
from functools import partial

from screening.reference import Cohort, Disease, Programme, Tally, Visits

DISEASE = Disease()
PROGRAMME = Programme(rounds=10, benefit=0.3)
SAMPLE = 100_000


def plain_loop(size: int) -> tuple[int, int, int]:
    """The default model, one person at a time. It keeps only three counts: tests, cases found, alarms."""
    draw = random.Random(1)
    tests = found = alarms = 0
    for _ in range(size):
        sojourn = DISEASE.slow_sojourn if draw.random() < DISEASE.slow_share else DISEASE.fast_sojourn
        onset = draw.random() / DISEASE.incidence - sojourn
        symptoms = max(onset, 0) + draw.expovariate(1 / sojourn)
        until = min(symptoms, draw.expovariate(DISEASE.other_mortality))
        habitual, usual = draw.random() < PROGRAMME.attendance.habit, draw.random()
        for number in range(PROGRAMME.rounds):
            now = number * PROGRAMME.interval
            if now >= until:
                break
            if (usual if habitual else draw.random()) > PROGRAMME.uptake:
                continue
            tests += 1
            if now < onset:
                alarms += draw.random() > PROGRAMME.specificity
            elif draw.random() < PROGRAMME.sensitivity:
                found += 1
                break
    return tests, found, alarms


def model(cohort: Cohort | int, visits: Visits | None = None) -> Tally:
    """Follow and count. Given a size, the time includes making the draws."""
    if isinstance(cohort, int):
        cohort = Cohort(cohort)
    return cohort.follow(DISEASE, PROGRAMME, visits=visits).tally()


def seconds(work: Callable[[], object]) -> float:
    """The least processor time of three runs."""
    best = math.inf
    for _ in range(3):
        start = time.process_time()
        work()
        best = min(best, time.process_time() - start)
    return best


def megabytes(work: Callable[[], object]) -> float:
    """The peak of the memory that `work` allocates."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def main() -> None:
    """Print the counts of both versions, then the table of times."""
    tally = model(SAMPLE)
    print(f"Tests, cases found and false alarms in {SAMPLE:,} people over {PROGRAMME.rounds} rounds")
    print("  model:", (tally.tests, tally.screen_detected, tally.false_alarms), " loop:", plain_loop(SAMPLE))
    loop_per_person = seconds(partial(plain_loop, SAMPLE)) / SAMPLE

    print(f"\n{'':28}{'people':>10}{'CPU ms':>9}{'peak MB':>9}{'loop / model':>14}")
    for label, size, reuse, visits in [
        ("organised, new draws", 100_000, False, None),
        ("organised, new draws", 1_000_000, False, None),
        ("organised, draws kept", 100_000, True, None),
        ("organised, draws kept", 20_000, True, None),
        ("opportunistic, new draws", 100_000, False, Visits()),
        ("opportunistic, draws kept", 20_000, True, Visits()),
    ]:
        work = partial(model, Cohort(size) if reuse else size, visits)
        taken = seconds(work)
        ratio = "" if visits else f"{loop_per_person * size / taken:.1f}"  # The loop has no visits.
        print(f"{label:28}{size:>10,}{taken * 1000:>9.0f}{megabytes(work):>9.0f}{ratio:>14}")


if __name__ == "__main__":
    main()
