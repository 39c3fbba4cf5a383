"""A seeded fuzzer that damages good samples.

By default each test tries a few inputs. For a long run, give each test some seconds of processor time:

    SCREENING_FUZZ_SECONDS=120 python -m pytest tests/fuzz -k test_fuzz_ -s

A long run prints its slowest input and its memory. `SCREENING_FUZZ_SEED` is the first seed: a failure names
the seed that repeats it.
"""

import os
import time
from random import Random

import psutil

SECONDS = float(os.environ.get("SCREENING_FUZZ_SECONDS", 0))
FIRST_SEED = int(os.environ.get("SCREENING_FUZZ_SEED", 0))
ODD = [
    *"\0\r\n\t \xa0\u2028\u200b\u202e\ufeff\ufffd\ud800\udcff\U0010ffff",
    *"0129²½①٣７𝟗−–+-.,:;/\\_'\"`()[]{}<>|%#=@ıİßﷺ",
    *("", "\r\n", " - ", "..", "1e999", "1e-999", "nan", "inf", "0001", "9999", "9" * 30, "9" * 5000),
]


def mutate(rng, text, words=(), longest=20_000):
    """The text with one to three random edits. `words` are pieces that mean something to the parser."""
    for _ in range(rng.choice([1, 1, 2, 3])):
        start = rng.randint(0, len(text))
        end = start + rng.choice([0, 0, 1, 1, 2, 4, rng.randint(0, len(text))])
        elsewhere = rng.randint(0, len(text))
        pieces = ["", rng.choice(ODD), rng.choice(words or ODD), text[elsewhere:][: rng.randint(1, 30)]]
        new = rng.choice(pieces)
        if rng.random() < 0.05:  # a long repetition shows a pattern that backtracks
            new += rng.choice(pieces)
            new *= rng.choice([30, 300, longest]) // (len(new) or 1)
        text = text[:start] + new + text[end:]
    return text


def mutate_bytes(rng, data):
    """The bytes with a few replaced, or cut short."""
    data = bytearray(data)
    for _ in range(rng.randint(1, 4)):
        at = rng.randint(0, len(data))
        new = rng.choice([rng.randbytes(1), b"\0", b"\xff", b"\xff" * 4, b"\0" * 4])
        data[at : at + len(new)] = new
    return bytes(data[: rng.randint(0, len(data))] if rng.random() < 0.1 else data)


def fuzz(make, check, rounds=200):
    """Give `check` the inputs that `make` draws from a seeded random generator."""
    process, start = psutil.Process(), time.process_time()
    seed, slowest, memory = FIRST_SEED, (0.0, FIRST_SEED), 0
    try:
        while time.process_time() < start + SECONDS if SECONDS else seed < FIRST_SEED + rounds:
            made = make(Random(seed))
            before = time.process_time()
            try:
                check(made)
            except Exception as error:
                error.add_note(f"SCREENING_FUZZ_SEED={seed} gives the input {ascii(made)[:1000]}")
                raise
            slowest = max(slowest, (time.process_time() - before, seed))
            if seed % 100 == 0 or slowest[1] == seed:
                memory = max(memory, process.memory_info().rss)
            seed += 1
    finally:  # also after Ctrl+C
        print(
            f"\n{make.__name__}: {seed - FIRST_SEED:,} inputs in {time.process_time() - start:.0f} s; the "
            f"slowest took {slowest[0]:.3f} s (seed {slowest[1]}); at most {memory / 1e6:.0f} MB seen in use"
        )
