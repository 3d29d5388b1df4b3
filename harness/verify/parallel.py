"""Making checks on all cores."""

import mmap
import multiprocessing
from collections.abc import Callable, Sequence
from contextlib import closing
from functools import partial
from typing import Any, NamedTuple

from msfcsim.harness.base import workers
from msfcsim.harness.verify.outcome import Outcome

Progress = Callable[[int, int], None]  # of the checks made, and all


class Check(NamedTuple):
    """Checks with one `share` use the same compiled code, so one process makes them."""

    make: Callable[[], list[Outcome]]
    share: str = ""


Job = list[tuple[int, Check]]

# Told of each check as it is made. A forked worker inherits it, and shares the marks' memory
_tell: Callable[[int], None] | None = None


def make(checks: Sequence[Check], progress: Progress | None, fail_fast: bool) -> list[Outcome]:
    """The outcomes, in the checks' order."""
    global _tell
    shared: dict[str, Job] = {}
    alone: list[Job] = []
    for number, check in enumerate(checks):
        if check.share:
            shared.setdefault(check.share, []).append((number, check))
        else:
            alone.append([(number, check)])
    jobs = [*shared.values(), *alone]  # the small ones last, to fill the gaps
    marks = mmap.mmap(-1, len(checks))

    def tick() -> None:
        if progress:
            progress(sum(marks[:]), len(checks))

    def tell(number: int) -> None:
        marks[number] = 1
        if multiprocessing.current_process() is parent:
            tick()

    parent, _tell = multiprocessing.current_process(), tell if progress else None
    made: dict[int, list[Outcome]] = {}
    count = min(workers.cores(), len(jobs))
    results: Any = workers.on_cores(partial(_make_job, fail_fast), jobs, count, tick)
    with closing(results):
        for result in results:
            made |= result
            for number in result:
                tell(number)
            if fail_fast and _has_failure(result):
                break
    return [outcome for number in sorted(made) for outcome in made[number]]


def _make_job(fail_fast: bool, job: Job) -> dict[int, list[Outcome]]:
    made = {}
    for number, check in job:
        made[number] = check.make()
        if _tell:
            _tell(number)
        if fail_fast and _has_failure(made):
            break
    return made


def _has_failure(made: dict[int, list[Outcome]]) -> bool:
    return not all(outcome.passed for outcomes in made.values() for outcome in outcomes)
