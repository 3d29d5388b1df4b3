"""The process in which both sides run, so that neither can take the caller down.

It reads a `Job` from a folder, and adds to a file of records there as it goes. So whatever ends
it, the last record says which side it was running, and on which inputs.
"""

import os
import pickle
import sys
import sysconfig
import threading
import time
import traceback
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from inspect import unwrap
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import msfcsim.harness
from msfcsim.harness.base.garbage import without_collecting
from msfcsim.harness.compare.tracing import fortran, python
from msfcsim.harness.compare.tracing.blame import Blame
from msfcsim.harness.compare.tracing.events import Trace, TraceEvent, Value
from msfcsim.harness.compare.tracing.origin import Origin, origin_of
from msfcsim.harness.compare.tracing.pairing import Alignment
from msfcsim.harness.crosscheck import outputs
from msfcsim.harness.crosscheck.inputs import Row
from msfcsim.harness.crosscheck.outputs import Allowance, Compared
from msfcsim.harness.crosscheck.sides import FortranSide, PythonSide, UsersPort
from msfcsim.harness.crosscheck.subject import Subject
from msfcsim.harness.errors import FortranEndedError, InputError, MsfcsimError, unwarned
from msfcsim.harness.fortran.reach import reach_of

SIDES = ("fortran", "python")

# Of a series of calls, the first and so many of the last are traced
_TRACED_CALLS = 3
# How far two sound translations may drift apart, by rounding or by constants of few digits
_NOISE = (3e-5, 1e-7, 1e-11, 0.0)
_LIBRARIES = (
    *(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")),
    str(Path(msfcsim.harness.__file__).parent),
    "<",
)


@dataclass(frozen=True)
class Job:
    """`given` are the names that have inputs. If it `is_traced`, the last call is explained."""

    subject: Subject
    port: UsersPort
    rows: Sequence[Row]
    given: set[str]
    tolerance: Allowance
    timeout: float
    is_traced: bool = False


class Stop(NamedTuple):
    """Why a side did not return from a call. Until it does, the cause is that it crashed.

    `origin` is where the port went another way than the FORTRAN, before it raised an error.
    """

    call: int
    side: str
    cause: str = "crashed, or ended its process"
    origin: Origin | None = None


class Explanation(NamedTuple):
    """`first_rounding` is where the sides first differ at all, if single precision may be why."""

    origin: Origin | None
    first_rounding: Origin | None
    is_only_fortran_single: bool


class _Worker:
    def __init__(self, folder: Path) -> None:
        self._records = (folder / "records").open("ab")
        self.job: Job = pickle.loads((folder / "job").read_bytes())
        self._traces = Trace(), Trace()
        self._running: tuple[Stop, float] | None = None

    def record(self, record: object) -> None:
        self._records.write(pickle.dumps(record))
        self._records.flush()

    def work(self) -> None:
        job = self.job
        self.fortran = FortranSide(job.subject, job.is_traced)
        threading.Thread(target=self._watch_the_clock, daemon=True).start()
        with self._on(-1, "python"):
            self.python = PythonSide(job.subject, job.port)
        self.python.check(job.rows[0], job.given)
        traces = self._traces
        for call, row in enumerate(job.rows):
            is_traced = job.is_traced and (not call or call >= len(job.rows) - _TRACED_CALLS)
            with self._recording(traces) if is_traced else ExitStack():
                with self._on(call, "fortran"):
                    left = self.fortran.call(row)
                with self._on(call, "python"), np.errstate(all="ignore"):
                    right = self.python.call(row)
            self.record(compared := outputs.compare(job.subject, left, right, job.tolerance))
        if job.is_traced:
            self.record(self._explain(traces, (left, right), compared))
        units = job.subject.graph.reached([job.subject.entry.name, *job.subject.passed])
        wanted = {member for unit in units for member in unit.family}
        points = {
            k: point for k, point in self.fortran.probes.points.items() if point.unit in wanted
        }
        self.record(reach_of(points, self.fortran.library.counts))

    @contextmanager
    def _on(self, call: int, side: str) -> Iterator[None]:
        self.record(stop := Stop(call, side))
        self._running = stop, time.monotonic() + self.job.timeout * (1 if call >= 0 else 10)
        try:
            yield
        except FortranEndedError as error:
            self._end(stop, str(error))
        except InputError:
            raise
        except BaseException as error:  # whatever the port raises, SystemExit too
            place = self._place(traceback.extract_tb(error.__traceback__))
            self._running = None
            if self._traces[1].events:
                stop = stop._replace(origin=self._astray())
            self._end(stop, f"raised {traceback.format_exception_only(error)[-1].strip()}{place}")
        finally:
            self._running = None

    def _watch_the_clock(self) -> None:
        while not ((running := self._running) and time.monotonic() > running[1]):
            time.sleep(0.05)
        if running[0].side == "python":
            frame = sys._current_frames()[threading.main_thread().ident or 0]
            place = self._place(traceback.extract_stack(frame))
        else:
            point = self.fortran.library.running
            place = f", {point.place}" if point else ""
        self._end(running[0], f"had not returned after {self.job.timeout:g} s{place}")

    def _end(self, stop: Stop, cause: str) -> None:
        self.record(stop._replace(cause=cause))
        os._exit(0)

    def _place(self, frames: traceback.StackSummary) -> str:
        own = [frame for frame in frames if self._is_the_ports(frame.filename)]
        return f", in {own[-1].name} at {own[-1].filename}:{own[-1].lineno}" if own else ""

    def _is_the_ports(self, file: str) -> bool:
        """Whether a file is beside the port's, or else is no part of an installed library."""
        functions = getattr(getattr(self, "python", None), "functions", [])
        codes = (getattr(unwrap(function), "__code__", None) for function in functions)
        folders = {os.path.dirname(code.co_filename) for code in codes if code}
        return os.path.dirname(file) in folders or not file.startswith(_LIBRARIES)

    @contextmanager
    def _recording(self, traces: tuple[Trace, Trace]) -> Iterator[None]:
        functions = python.functions_in(
            lambda file: self._is_the_ports(file) and "editable" not in Path(file).name
        )
        side, units = self.fortran, self.job.subject.units
        with (
            fortran.recording(side.library, side.probes, units, traces[0]),
            python.recording(functions, traces[1]),
        ):
            yield

    def _aligned(self) -> Alignment:
        names = {
            entry.name: getattr(unwrap(function), "__name__", "")
            for entry, function in zip(self.job.subject.entries, self.python.functions, strict=True)
        }
        return Alignment(*self._traces, names | dict(self.job.port.mapping))

    def _astray(self) -> Origin | None:
        blame = Blame(self._aligned(), _NOISE[0])
        finding = blame.find_before(self._traces[1].events[-1])
        return finding and origin_of(finding, blame, SIDES)

    @without_collecting()
    def _explain(
        self, traces: Sequence[Trace], results: Sequence[Mapping[str, Any]], compared: Compared
    ) -> Explanation:
        def output(k: int, mismatch: outputs.Mismatch) -> Value:
            whole, index = results[k][mismatch.name], mismatch.element
            is_in_place = isinstance(whole, np.ndarray) and whole.ndim == len(index)
            value = Value(mismatch.name.rpartition(".")[2], index, mismatch[3 + k], None)
            return traces[k].output(python.address_of(whole, index) if is_in_place else (), value)

        numeric = [m for m in compared.mismatches if not isinstance(m.fortran, str)]
        pairs = [(output(0, mismatch), output(1, mismatch)) for mismatch in numeric]
        pairing = self._aligned()
        singles = [any(map(_has_single_precision, trace.events)) for trace in traces]
        is_only_fortran = singles == [True, False] and not self.job.subject.is_widened

        def first(tolerance: float) -> tuple[Origin, bool] | None:
            blame = Blame(pairing, tolerance)
            finding = blame.find(pairs) if pairs else None
            return finding and (origin_of(finding, blame, SIDES), blame.is_amplified(finding))

        # Rounding may come before a real slip, and must not be blamed for it
        origin = None
        for tolerance in dict.fromkeys(min(noise, compared.size / 100) for noise in _NOISE):
            if found := first(tolerance):
                origin, is_amplified = found
                if not is_amplified:
                    break
        rounding = first(min(_NOISE[2], compared.size / 100)) if is_only_fortran else None
        return Explanation(origin, rounding and rounding[0], is_only_fortran)


def _has_single_precision(event: TraceEvent) -> bool:
    """A constant that a DATA statement has rounded shows in its trailing zeros."""
    values = (*event.reads, *event.writes)
    is_rounded = (
        v.declaration and v.number * 2**10 % 1 and float(np.float32(v.number)) == v.number
        for v in values
        if event.frame.body.is_fortran and abs(v.number) < 1e38 and isinstance(v.number, float)
    )
    return (
        event.site.is_single or any(type(v.number) is np.float32 for v in values) or any(is_rounded)
    )


def main(folder: Path) -> None:
    worker = _Worker(folder)
    try:
        with unwarned():
            worker.work()
    except MsfcsimError as error:
        worker.record(error)
    except Exception:
        worker.record(RuntimeError(traceback.format_exc()))
    os._exit(0)  # the port may have left threads running
