"""From what the user asks for to the result, by way of worker processes."""

import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from msfcsim.harness.compare.tracing.origin import Origin
from msfcsim.harness.crosscheck import inputs
from msfcsim.harness.crosscheck.outputs import Allowance, Compared
from msfcsim.harness.crosscheck.subject import Subject
from msfcsim.harness.crosscheck.worker import Explanation, Job, Stop
from msfcsim.harness.errors import EngineError, InputError, unknown, unwarned, warn

# The worker has the caller's path, so that it finds the same msfcsim and the same helpers
_START = (
    "import pathlib, sys; sys.path[:] = sys.argv[2:]; "
    "from msfcsim.harness.crosscheck.worker import main; main(pathlib.Path(sys.argv[1]))"
)
_SECONDS_TO_START = 120
_TRACING_SLOWS_BY = 30
# How far a port may be from the FORTRAN built in double precision, and still agree with it
_ROUNDING = 1e-6
_ONLY_PRECISION = (
    "That is only single against double precision: the FORTRAN holds this value, or a constant in "
    "it, to 7 digits. Built in double precision throughout, it agrees with the port in this call. "
    "Round the port's value with numpy.float32, or allow for the difference with --rtol."
)


def with_routines_passed(subject: Subject, call: Mapping[str, Any]) -> Subject:
    """And refuse, if an argument that the routine reads has no input."""
    given = {inputs.name_of(name): value for name, value in call.items()}
    for name in given:
        subject.slot(name)
    assigned = {n for entry in subject.entries for n in subject.graph.sets(entry.unit)}
    lacking = [
        name
        for name, slot in subject.arguments.items()
        if name not in given and (slot.is_routine or name in _read(slot.unit) - assigned)
    ]
    if lacking:
        raise InputError(
            f"{subject.entry} needs {', '.join(lacking)}; give each a value or a range, as in "
            f"--input {lacking[0]}=1 or --input {lacking[0]}=0:10"
        )
    passed = [
        str(given[name]).upper() for name, slot in subject.arguments.items() if slot.is_routine
    ]
    for name in passed:
        if not subject.graph.entry(name):
            raise unknown("routine to pass", name, subject.graph.names)
    return replace(subject, passed=tuple(passed)) if passed else subject


def _read(unit: Any) -> set[str]:
    bounds = (bound for symbol in unit.symbols.values() for bound in symbol.bounds)
    return {*unit.mentioned, *(node.text for bound in bounds for node in bound.walk())}


def run(job: Job) -> list[Any]:
    """The worker's records. The last is a `Stop` if it did not finish."""
    job.subject.built(job.is_traced)  # so that its errors are raised here
    with tempfile.TemporaryDirectory(prefix="msfcsim-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        (folder / "job").write_bytes(pickle.dumps(job))
        (folder / "records").touch()
        with (folder / "output").open("wb") as output:
            _wait_for(folder, output, job.timeout)
        records = []
        with (folder / "records").open("rb") as file, suppress(EOFError, pickle.UnpicklingError):
            while True:
                records.append(pickle.load(file))
        said = (folder / "output").read_bytes()[-1000:].decode(errors="replace").strip()
    if not records or not isinstance(last := records[-1], Stop | list | Exception):
        raise EngineError(f"the process that makes the calls has failed: {said}")
    if isinstance(last, Exception):
        raise last
    if isinstance(last, Stop) and last.call < 0:
        raise InputError(f"the port cannot be imported: it {last.cause}")
    return records


def _wait_for(folder: Path, output: Any, timeout: float) -> None:
    """The worker times its own calls. It is killed only if it cannot even do that."""
    command = [sys.executable, "-B", "-c", _START, str(folder), *map(os.fspath, sys.path)]
    # Whatever the port prints must be accepted, though Windows' own encoding has no Greek
    variables = os.environ | {"PYTHONIOENCODING": "utf-8:backslashreplace"}
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=output, stderr=output, env=variables
    ) as worker:
        try:
            size = -1
            while worker.poll() is None and size != (size := (folder / "records").stat().st_size):
                with suppress(subprocess.TimeoutExpired):
                    worker.wait(2 * timeout + (5 if size > 300 else _SECONDS_TO_START))
        finally:
            worker.kill()


def worst(calls: Sequence[Compared]) -> int | None:
    """The first call that fails nearly as badly as any, so that rounding cannot hide a slip."""
    largest = max((call.size for call in calls), default=0.0)
    failures = (k for k, call in enumerate(calls) if call.mismatches and call.size >= largest / 100)
    return next(failures, None)


def repeated(job: Job, number: int, expected: Compared | Stop) -> tuple[bool, Origin | None]:
    """Whether a call fails alike with none before it, and where its difference begins."""
    if isinstance(expected, Stop) and not expected.cause.startswith("raised"):
        if not number or expected.cause.startswith("had not returned"):
            return not number, None
        last = run(replace(job, rows=[job.rows[number]]))[-1]
        return last == expected._replace(call=0), None
    is_alone, origin = not number, None
    try:
        with unwarned():
            is_alone, origin = _traced(job, number, expected)
    except (InputError, EngineError, RuntimeError) as error:  # the verdict stands without it
        warn(f"the difference could not be traced: {error}")
    return is_alone, origin


def _traced(job: Job, number: int, expected: Compared | Stop) -> tuple[bool, Origin | None]:
    job = replace(job, is_traced=True, timeout=job.timeout * _TRACING_SLOWS_BY)
    for rows in (job.rows[number : number + 1], job.rows[: number + 1])[: 2 if number else 1]:
        if isinstance(expected, Stop):
            last = run(replace(job, rows=rows))[-1]
            if isinstance(last, Stop) and last.cause == expected.cause:
                return len(rows) == 1, last.origin
        else:
            compared, found = _last_call(replace(job, rows=rows))
            if found and repr(compared) == repr(expected):
                return len(rows) == 1, _past_rounding(replace(job, rows=rows), expected, found)
    raise EngineError("the same inputs gave other results when the call was repeated")


def _last_call(job: Job) -> tuple[Compared | None, Explanation | None]:
    records = run(job)
    return (records[-3], records[-2]) if isinstance(records[-1], list) else (None, None)


def _past_rounding(job: Job, expected: Compared, found: Explanation) -> Origin | None:
    """If only the FORTRAN has single precision, see what is left when it is built with none."""
    if not found.is_only_fortran_single:
        return found.origin
    compared, left = None, None
    with suppress(InputError):  # an EQUIVALENCE may count on the sizes
        compared, left = _last_call(_in_double(job, min(expected.size / 1000, _ROUNDING)))
    if not (compared and left):
        return found.origin
    if any(
        mismatch[:2] in [m[:2] for m in expected.mismatches] for mismatch in compared.mismatches
    ):
        return left.origin or found.origin
    origin = found.first_rounding or found.origin
    return origin and replace(origin, cause="precision", note=_ONLY_PRECISION)


def worst_in_double(job: Job, calls: Sequence[Compared]) -> int | None:
    """Of the calls that fail, the worst of any that single precision does not account for."""
    with suppress(InputError), unwarned():
        again = [
            record for record in run(_in_double(job, _ROUNDING)) if isinstance(record, Compared)
        ]
        return worst([b if a.mismatches else a for a, b in zip(calls, again, strict=False)])
    return None


def _in_double(job: Job, rtol: float) -> Job:
    rows = [{name: _widened(value) for name, value in row.items()} for row in job.rows]
    subject = replace(job.subject, is_widened=True)
    return replace(job, subject=subject, rows=rows, tolerance=Allowance(rtol, 0.0))


def _widened(value: Any) -> Any:
    is_real = isinstance(value, np.ndarray) and value.dtype.kind in "fc"
    return value.astype(np.promote_types(value.dtype, float), "F") if is_real else value
