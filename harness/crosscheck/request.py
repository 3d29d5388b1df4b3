"""One crosscheck, from its options to its result."""

import inspect
import math
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from msfcsim.harness.base import shell
from msfcsim.harness.base.files import note_input
from msfcsim.harness.crosscheck import checking, inputs, tables
from msfcsim.harness.crosscheck.outputs import Allowance, Compared
from msfcsim.harness.crosscheck.result import Crosscheck, Failure
from msfcsim.harness.crosscheck.sides import UsersPort
from msfcsim.harness.crosscheck.subject import Subject
from msfcsim.harness.crosscheck.worker import Job, Stop
from msfcsim.harness.errors import InputError, quote
from msfcsim.harness.fortran.options import Fortran

RUNS, TIMEOUT = 100, 10.0
_MOST_RUNS = 10**6
_LONGEST_COMMAND = 4000


@dataclass(frozen=True)
class Request:
    """As `msfcsim.crosscheck` describes them."""

    fortran: Fortran
    port: str | os.PathLike[str] | Callable[..., Any]
    routine: str
    inputs: Mapping[str, Any]
    table: Any
    runs: int | None
    seed: int
    tolerance: Allowance
    returns: Sequence[str]
    mapping: Mapping[str, str]
    setup: Sequence[str]
    timeout: float

    def result(self) -> Crosscheck:
        self._check_numbers()
        job = self._job()
        records = checking.run(job)
        calls = [record for record in records if isinstance(record, Compared)]
        last, number, failure = records[-1], checking.worst(calls), None
        if isinstance(last, Stop) and (number is None or calls[number].size < 1e-4):
            failure = self._failure(job, last.call, last)
        elif number is not None:
            failure = self._failure(job, number, calls[number])
            is_rounding = failure.origin and failure.origin.cause == "precision"
            if is_rounding and sum(bool(call.mismatches) for call in calls) > 1:
                other = checking.worst_in_double(job, calls)  # in which a slip may be hiding
                if other is not None and other != number:
                    failure = self._failure(job, other, calls[other])
        elif not any(call.numbers for call in calls):
            raise InputError(_why_nothing_is_proved(job.subject, calls))
        title = f"{job.subject.entry.name} in {job.subject.entry.unit.path} against {self._file}"
        notes = list(_notes(job, calls))
        if isinstance(last, Stop) and failure and failure.outcome is not last:
            notes.append(f"In call {last.call + 1:,}, the {last.side} side {last.cause}")
        reach = [] if isinstance(last, Stop) else last
        return Crosscheck(title, calls, self.tolerance, reach, notes, failure)

    def _check_numbers(self) -> None:
        for name, count, least in (("runs", self.runs, 1), ("seed", self.seed, 0)):
            most = _MOST_RUNS if name == "runs" else 2**63
            if count is not None and not (isinstance(count, Integral) and least <= count <= most):
                raise InputError(
                    f"{name} is {quote(count)}; give a whole number, {least} to {most:,}"
                )
        for name, value in {**self.tolerance._asdict(), "timeout": self.timeout}.items():
            if not isinstance(value, Real) or not 0 <= float(value) < math.inf:
                raise InputError(f"{name} is {quote(value)}; give a finite number from 0")
        if self.tolerance.rtol >= 1:
            raise InputError("an rtol of 1 or more would pass almost anything; give a smaller one")

    def _job(self) -> Job:
        routines = tuple(_fortran_name(name) for name in (*self.setup, self.routine))
        subject = Subject(self.fortran, routines)
        if self.table is not None:
            table, places = tables.read_calls(self.table, subject)
            calls = [{**row, **self.inputs} for row in table][: self.runs]
            tables.warn_of_lacking_elements(subject, calls[0])
        else:
            calls, places = [dict(self.inputs)] * (self.runs or RUNS), []
        subject = checking.with_routines_passed(subject, calls[0])
        given = set(map(inputs.name_of, calls[0]))
        if any(set(map(inputs.name_of, call)) != given for call in calls if call is not calls[0]):
            raise InputError("the rows of the table name different inputs; give each the same")
        returns = [_fortran_name(name) for names in self.returns for name in names.split(",")]
        for name in returns:
            if name != "-":
                subject.slot(name)
        if callable(self.port):
            source: Path | bytes = UsersPort.pickled(self.port)
        elif (source := Path(self.port)).is_file():
            note_input(source)
        else:
            raise InputError(f"{source}: no such file; give the Python file that holds the port")
        port = UsersPort(
            source, {_fortran_name(k): v for k, v in self.mapping.items()}, returns or None
        )
        rows = list(inputs.rows_of(subject, calls, self.seed, places))
        return Job(subject, port, rows, given, self.tolerance, self.timeout)

    @property
    def _file(self) -> str:
        if not callable(self.port):
            return os.fspath(self.port)
        code = getattr(inspect.unwrap(self.port), "__code__", None)
        return str(code.co_filename) if code else "FILE.py"

    def _failure(self, job: Job, number: int, outcome: Compared | Stop) -> Failure:
        is_alone, origin = checking.repeated(job, number, outcome)
        values = {name: value for name, value in job.rows[number].items() if name in job.given}
        texts = {n: inputs.as_text(job.subject.slot(n), value) for n, value in values.items()}
        # A list of one would not give an array its size
        sized = {_with_size(job.subject, n, values[n]): text for n, text in texts.items()}
        command = self._command(sized, "--runs", "1")
        if (not is_alone or len(command) > _LONGEST_COMMAND) and (series := self._series(number)):
            command = series
        what = (
            outcome if isinstance(outcome, Stop) else max(outcome.mismatches, key=lambda m: m.size)
        )
        return Failure(number, texts, values, command, is_alone, what, origin)

    def _series(self, number: int) -> str:
        """The command for all of the calls up to one, if a command can give their inputs."""
        is_file = isinstance(self.table, str | os.PathLike)
        if any(map(callable, self.inputs.values())) or not (self.table is None or is_file):
            return ""
        texts = {name: inputs.as_option(value) for name, value in self.inputs.items()}
        table = ["--table", os.fspath(self.table)] if is_file else []
        return self._command(texts, *table, "--seed", str(self.seed), "--runs", str(number + 1))

    def _command(self, given: Mapping[str, str], *more: str) -> str:
        mapping, fortran = dict(self.mapping), self.fortran
        if (name := getattr(self.port, "__name__", self.routine)).upper() != self.routine.upper():
            mapping[self.routine] = name
        options = [
            *(("--input", f"{name}={text}") for name, text in given.items()),
            more,
            *(
                (f"--{name}", repr(value))
                for name, value in self.tolerance._asdict().items()
                if value
            ),
            *(("--returns", names) for names in self.returns),
            *(("--map", f"{theirs}={ours}") for theirs, ours in mapping.items()),
            *(("--setup", name) for name in self.setup),
            *(("--leave-out", name) for name in fortran.leave_out),
            ("--form", fortran.form) if fortran.form else (),
            ("--bounds",) if fortran.bounds else (),
            ("--timeout", f"{self.timeout:g}") if self.timeout != TIMEOUT else (),
        ]
        words = (word for option in options for word in option)
        return shell.command("msfcsim", "crosscheck", fortran, self._file, self.routine, *words)


def _fortran_name(name: str) -> str:
    return "".join(str(name).upper().split())


def _with_size(subject: Subject, name: str, value: Any) -> str:
    slot = subject.slot(name)
    if not slot.symbol.is_of_assumed_size or value.size > 1:
        return name
    return f"{name}({','.join(str(k) for k in slot.symbol.lower_bounds(slot.unit.constant))})"


def _notes(job: Job, calls: Sequence[Compared]) -> Iterator[str]:
    subject, compared = job.subject, {name for call in calls for name in call.names}
    if calls and (unseen := [name for name in subject.outputs if name not in compared]):
        yield f"Not compared, since the port does not return them: {', '.join(unseen)}"
    if calls and (unseen := [name for name in subject.common_outputs if name not in compared]):
        listed = ", ".join([*unseen[:20], "..."] if unseen[20:] else unseen)
        yield f"Not compared, since the port has no such globals: {listed} in COMMON"
    if count := sum(bool(call.nans) for call in calls):
        yield f"In {count:,} calls the FORTRAN gave a NaN, which proves little; narrow the ranges"


def _why_nothing_is_proved(subject: Subject, calls: Sequence[Compared]) -> str:
    if any(call.nans for call in calls):
        return "every result is NaN on both sides, which proves nothing; choose other inputs"
    if not subject.outputs and not subject.common_outputs:
        return f"{subject.entry} sets no argument and no COMMON variable, so it has no result"
    return (
        f"nothing was compared: the port gives none of "
        f"{', '.join([*subject.outputs, *subject.common_outputs])}; name them with --returns"
    )
