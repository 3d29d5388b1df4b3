"""Where a campaign's runs are made: in this process, on the local cores, or on a Dask cluster."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing, suppress
from itertools import islice
from multiprocessing.connection import Connection
from typing import Any, TypeVar

from msfcsim.harness.errors import EngineError, InputError, MsfcsimError, quote

Result = TypeVar("Result")

_CONNECT_S = 10


def cores() -> int:
    """That this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def on_cores(work: Callable[[Any], Result], jobs: Iterable[Any], count: int) -> Iterator[Result]:
    """The results, as they come."""
    if count == 1:
        yield from map(work, jobs)
        return
    # A fork starts at once with the compiled code in place, and needs no `__main__` guard
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    lifeline, held = context.Pipe(duplex=False)
    pool = ProcessPoolExecutor(count, context, _follow, (lifeline, held))
    try:
        with closing(lifeline), closing(held):
            yield from _stream(pool, work, jobs, lambda: 4 * count)
            pool.shutdown()
    except BrokenProcessPool:
        raise MsfcsimError(
            "a worker process was killed, perhaps for want of memory; repeat the command to resume"
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _follow(lifeline: Connection, held: Connection) -> None:
    """Make a worker end as soon as its parent lets go of the lifeline, or dies."""

    def watch() -> None:
        with suppress(EOFError, OSError):
            lifeline.recv()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    held.close()
    threading.Thread(target=watch, daemon=True).start()


def on_cluster(
    work: Callable[[Any], Result], jobs: Iterable[Any], address: str
) -> Iterator[Result]:
    """The results, as they come. Dask gives the runs of a lost worker to another."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise EngineError(
            "a scheduler needs Dask; install the `cluster` extra, or just: pip install distributed"
        ) from None
    try:
        client = Client(address, timeout=_CONNECT_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"no Dask scheduler answers at {quote(address)} ({error}); "
            "check the address that `dask scheduler` printed"
        ) from None
    with client:
        pool = client.get_executor(pure=False)
        try:
            yield from _stream(pool, work, jobs, lambda: 4 * sum(client.nthreads().values()) or 4)
        except (KilledWorker, ImportError, OSError) as error:
            raise MsfcsimError(
                f"the cluster failed ({error}); check that its workers are up and have msfcsim, "
                "then repeat the command to resume"
            ) from None


def _stream(
    pool: Executor, work: Callable[[Any], Result], jobs: Iterable[Any], depth: Callable[[], int]
) -> Iterator[Result]:
    """Keep `depth()` jobs in hand, so that a campaign of any size takes little memory."""
    waiting = iter(jobs)
    running: set[Future[Result]] = set()
    while True:
        room = max(depth() - len(running), 0)
        running |= {pool.submit(work, job) for job in islice(waiting, room)}
        if not running:
            return
        done, running = wait(running, return_when=FIRST_COMPLETED)
        yield from (future.result() for future in done)
