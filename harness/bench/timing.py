"""Timing on a noisy machine."""

import time
from collections.abc import Callable, Mapping

import numpy as np

# Sets its work up afresh, does it, and returns what it cost
Trial = Callable[[], float]


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def best_of(rounds: int, trials: Mapping[str, Trial]) -> dict[str, float]:
    """Each round makes every trial once, so that a busy spell falls on all of them alike."""
    results = [[trial() for trial in trials.values()] for _ in range(rounds)]
    return dict(zip(trials, np.min(results, axis=0).tolist(), strict=True))


def slow_call(step: Callable[[], object], calls: int) -> float:
    """The 99.9th percentile of single calls, in seconds, with a reading of the clock in each."""
    clock, stamps = time.perf_counter, []
    for _ in range(calls + 1):
        stamps.append(clock())
        step()
    return float(np.percentile(np.diff(stamps), 99.9))
