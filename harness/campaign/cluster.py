"""Spreading jobs over a Dask cluster, whose workers must hold the same code as this process."""

import asyncio
import hashlib
import logging
import pickle
import time
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, Future
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

from msfcsim import harness, legacy, port
from msfcsim.harness.base import remedies
from msfcsim.harness.base.workers import Result, stream
from msfcsim.harness.errors import EngineError, InputError, MsfcsimError, quote

_CONNECT_S = 10
_WORKERLESS_S = 30
_SOURCES = (".py", ".toml", ".f", ".inc")


def on_cluster(
    work: Callable[[Any], Result], jobs: Iterable[Any], address: str
) -> Iterator[Result]:
    """The results, as they come. Dask gives the jobs of a lost worker to another."""
    with _without_echoes(), _connect(address) as client:
        pool = client.get_executor(pure=False)

        def submit(job: Any) -> Future[Result]:
            # Every job carries the check, since a worker can join at any time
            sealed = _sealed(_checked, _code(), pickle.dumps((work, job)))
            future: Future[Result] = pool.submit(pickle.loads, sealed)
            return future

        try:
            _check_dask(client)
            _check_workers(client)
            yield from stream(submit, jobs, lambda: 4 * _threads(client))
        except MsfcsimError:
            raise
        except Exception as error:  # Dask has no one class for what can go wrong
            if client.status == "running":
                with suppress(OSError):
                    _check_workers(client)
            raise MsfcsimError(
                f"the cluster failed ({error!r}); check that its scheduler "
                "and workers are up, then repeat the command to resume"
            ) from None


@contextmanager
def _without_echoes() -> Iterator[None]:
    """Dask logs a traceback for each job that an interrupt or a lost scheduler cuts short."""

    def is_news(record: logging.LogRecord) -> bool:
        error = record.exc_info[1] if record.exc_info else None
        return not isinstance(error, CancelledError | asyncio.CancelledError | OSError)

    with ExitStack() as stack:
        for log in map(logging.getLogger, ("distributed.client", "tornado.application")):
            log.addFilter(is_news)
            stack.callback(log.removeFilter, is_news)
        yield


def _connect(address: str) -> Any:
    try:
        from distributed import Client
        from distributed.versions import VersionMismatchWarning
    except ImportError:
        raise EngineError(f"a scheduler needs Dask; {remedies.for_extra('cluster')}") from None
    client: Any = Client.__new__(Client)
    try:
        with warnings.catch_warnings(action="ignore", category=VersionMismatchWarning):
            client.__init__(address, timeout=_CONNECT_S, set_as_default=False)
        return client
    except (OSError, ValueError) as error:
        raise InputError(
            f"no Dask scheduler answers at {quote(address)} ({error}); "
            "check the address that `dask scheduler` printed"
        ) from None
    except Exception as error:
        client.status = "closed"  # half made, it would wait to close and then print a traceback
        raise EngineError(
            f"the scheduler at {quote(address)} does not understand this Dask ({error!r}); "
            "install one version of Dask everywhere"
        ) from None


def _check_dask(client: Any) -> None:
    versions = client.get_versions(packages=["distributed"])
    ours = versions["client"]["packages"]["distributed"]
    workers = {f"the worker at {address}": found for address, found in versions["workers"].items()}
    for who, found in {"the scheduler": versions["scheduler"], **workers}.items():
        if (theirs := found["packages"]["distributed"]) != ours:
            raise EngineError(
                f"{who} has Dask {theirs}, and this machine {ours}; install one version everywhere"
            )


def _check_workers(client: Any) -> None:
    for address, code in client.run(pickle.loads, _sealed(_code), on_error="return").items():
        if code != _code() and not isinstance(code, OSError):  # that one has only left
            is_absent = isinstance(code, ImportError) and code.name == "msfcsim"
            raise EngineError(
                f"the worker at {address} {'lacks' if is_absent else 'has other code for'} "
                "msfcsim; install this machine's there and restart it, "
                "then repeat the command to resume"
            ) from None


def _threads(client: Any) -> int:
    """Of all the workers. Waits a while if there are none."""
    for waited_s in range(_WORKERLESS_S):
        if threads := sum(client.nthreads().values()):
            return int(threads)
        if not waited_s:
            message = "msfcsim: the scheduler has no workers; waiting %d s for one"
            logging.getLogger("msfcsim").warning(message, _WORKERLESS_S)
        time.sleep(1)
    raise EngineError(
        f"the scheduler has no workers; start some with `dask worker {client.scheduler.address}`, "
        "then repeat the command to resume"
    )


def _sealed(function: Callable[..., Any], *arguments: Any) -> bytes:
    """A call that `pickle.loads` makes.

    To Dask it is only bytes, so the scheduler needs no msfcsim, and a worker without it fails the
    job. Handed the function itself, that worker would hang.
    """

    class Call:
        def __reduce__(self) -> tuple[Any, ...]:
            return function, arguments

    return pickle.dumps(Call())


def _checked(code: str, pickled: bytes) -> Any:
    if code != _code():
        raise RuntimeError("a worker has other code for msfcsim")
    work, job = pickle.loads(pickled)
    return work(job)


@cache
def _code() -> str:
    """A digest of the sources that a run can use, the same however they were installed."""
    digest = hashlib.sha256()
    for package in (harness, legacy, port):
        folder = Path(str(package.__file__)).parent
        files = {file.relative_to(folder).parts: file for file in folder.rglob("[!.]*")}
        for parts, file in sorted(files.items()):
            # harness/api is installed elsewhere, and no worker calls it
            if file.suffix in _SOURCES and parts[0] != "api":
                digest.update(repr(parts).encode() + file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()
