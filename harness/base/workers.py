"""Spreading jobs over the local cores."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from itertools import islice
from multiprocessing.connection import Connection
from typing import Any, TypeVar

from msfcsim.harness.errors import MsfcsimError

Result = TypeVar("Result")

# A fork starts at once, with the compiled code in place, but is safe only on Linux. Unlike Python's
# own spawning, loky's does not run the main script again, so that needs no `__main__` guard.
_START = "fork" if sys.platform == "linux" else "loky"


def cores() -> int:
    """That this process may use, by its affinity and any container's quota."""
    import loky

    return int(loky.cpu_count())


def on_cores(
    work: Callable[[Any], Result],
    jobs: Iterable[Any],
    count: int,
    tick: Callable[[], object] = lambda: None,
) -> Iterator[Result]:
    """The results, as they come. While workers make them, `tick` is called every second."""
    # A worker of someone's `multiprocessing.Pool` is a daemon, which may start no processes
    if count == 1 or multiprocessing.current_process().daemon:
        yield from map(work, jobs)
        return
    from loky import ProcessPoolExecutor
    from loky.backend import get_context

    context = multiprocessing.get_context("fork") if _START == "fork" else get_context(_START)
    lifeline, held = context.Pipe(duplex=False)
    try:
        pool = ProcessPoolExecutor(
            count, context=context, initializer=_follow, initargs=(lifeline, held)
        )
    except (OSError, RuntimeError):  # there are no semaphores, or loky allows no deeper nesting
        yield from map(work, jobs)
        return

    def depth() -> int:
        tick()
        return 4 * count

    try:
        yield from stream(lambda job: pool.submit(work, job), jobs, depth)
        pool.shutdown()
    except BrokenProcessPool:
        raise MsfcsimError(
            "a worker process was killed, perhaps for want of memory; repeat the command to resume"
        ) from None
    finally:
        pool.shutdown(kill_workers=True)
        lifeline.close()
        held.close()


def _follow(lifeline: Connection, held: Connection) -> None:
    """Make a worker end if its parent is killed, which loky does not do."""

    def watch() -> None:
        with suppress(EOFError, OSError):
            lifeline.recv()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    gc.freeze()  # or loky's first collection would copy all the memory that a fork shares
    held.close()
    threading.Thread(target=watch, daemon=True).start()


def stream(
    submit: Callable[[Any], Future[Result]], jobs: Iterable[Any], depth: Callable[[], int]
) -> Iterator[Result]:
    """Keep `depth()` jobs in hand, so that any number take little memory. It is asked often."""
    waiting = iter(jobs)
    running: set[Future[Result]] = set()
    while True:
        room = max(depth() - len(running), 0)
        running |= set(map(submit, islice(waiting, room)))
        if not running:
            return
        done, running = wait(running, timeout=1, return_when=FIRST_COMPLETED)
        yield from (future.result() for future in done)
