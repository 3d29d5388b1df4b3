"""Timing on a noisy machine."""

import time
from collections.abc import Callable, Mapping

import numpy as np
from numpy.typing import NDArray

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


def slow_calls(
    rounds: int, calls: int, steps: Mapping[str, Callable[[], object]]
) -> dict[str, float]:
    """The 99.9th percentile of single calls, in seconds, with a reading of the clock in each.

    It is over all the rounds, since the best of several tails would flatter them.
    """
    results = [[_each(step, calls) for step in steps.values()] for _ in range(rounds)]
    return dict(zip(steps, np.percentile(results, 99.9, axis=(0, 2)).tolist(), strict=True))


def _each(step: Callable[[], object], calls: int) -> NDArray[np.float64]:
    clock, stamps = time.perf_counter, [0.0] * (calls + 1)
    for call in range(calls + 1):
        stamps[call] = clock()
        step()
    return np.diff(stamps)
