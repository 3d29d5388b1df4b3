"""The result of a crosscheck, for people and for programs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from textwrap import fill
from typing import Any, NamedTuple

import numpy as np

from msfcsim.harness.compare.tracing.origin import Origin
from msfcsim.harness.crosscheck.outputs import Allowance, Compared, Mismatch
from msfcsim.harness.crosscheck.worker import Stop
from msfcsim.harness.errors import warn
from msfcsim.harness.fortran.reach import Reach, described

_SIDES = {"fortran": "The FORTRAN", "python": "The port"}


class Failure(NamedTuple):
    """The call that is reported. `inputs` are as text, and `values` as numbers."""

    call: int
    inputs: Mapping[str, str]
    values: Mapping[str, Any]
    command: str
    is_alone: bool
    outcome: Mismatch | Stop
    origin: Origin | None


class Crosscheck:
    """What `crosscheck` found. It is true if it passed, and printing it gives the command's report.

    `runs` counts the calls that were compared, and `failures` those that differ. `notes` says what
    was not compared.
    """

    def __init__(
        self,
        title: str,
        calls: Sequence[Compared],
        tolerance: Allowance,
        reach: Sequence[Reach],
        notes: Sequence[str],
        failure: Failure | None,
    ) -> None:
        self._title, self._tolerance, self._reach, self._failure = title, tolerance, reach, failure
        self._names = list(dict.fromkeys(name for call in calls for name in call.names))
        self.runs, self.notes = len(calls), list(notes)
        self.failures = sum(bool(call.mismatches) for call in calls)

    @property
    def passed(self) -> bool:
        """Whether both sides returned from every call, with results that agree."""
        return not self._failure

    def __bool__(self) -> bool:
        for note in self.notes if self.passed else ():  # a test prints no report of a pass
            warn(f"the crosscheck passed, but: {note}")
        return self.passed

    def assert_passed(self) -> None:
        """Raise an AssertionError that holds the whole report, unless it passed."""
        __tracebackhide__ = True
        if not self:
            raise AssertionError(f"\n{self}")

    @property
    def reach(self) -> list[dict[str, Any]]:
        """For each FORTRAN routine: its `statements`, those `reached`, and the lines `missed`."""
        return list(map(asdict, self._reach))

    @property
    def first(self) -> dict[str, Any] | None:
        """The failure: its `run`, `inputs` and `command`, and what differs or what `stopped`."""
        if not (failure := self._failure):
            return None
        values = {name: _plain(value) for name, value in failure.values.items()}
        facts = {"run": failure.call + 1, "inputs": values, "command": failure.command}
        origin = failure.origin.as_dict() if failure.origin else {"routine": None, "sources": []}
        if isinstance(outcome := failure.outcome, Stop):
            return facts | origin | {"stopped": outcome.side, "cause": outcome.cause}
        sides = {"left": _plain(outcome.fortran), "right": _plain(outcome.python)}
        return facts | {"variable": outcome.label} | sides | origin

    def _as_dict(self) -> dict[str, Any]:
        return {
            "passed": self.passed,
            "runs": self.runs,
            "failures": self.failures,
            "compared": self._names,
            "first": self.first,
            "reach": self.reach,
            "notes": self.notes,
        }

    def _lines(self) -> Iterator[str]:
        yield self._title
        failure, names = self._failure, ", ".join(self._names)
        calls = f"{self.runs:,} {'call' if self.runs == 1 else 'calls'}"
        if not failure:
            verdict = "match" if any(self._tolerance) else "identical"
            yield fill(f"{verdict}: {names} in {calls}, {self._tolerance}", 100)
            yield from described(self._reach, "the FORTRAN's")
        elif isinstance(failure.outcome, Stop):
            yield f"stopped: after {calls}, of which {self.failures:,} differed"
        else:
            yield f"different: {self.failures:,} of {calls}, compared {self._tolerance}"
        yield from (fill(note, 100, subsequent_indent="  ") for note in self.notes)
        if not failure:
            return
        given = (f"{name}={text[:200]}" for name, text in failure.inputs.items())
        yield f"\nCall {failure.call + 1:,}: {' '.join(given)}"
        if isinstance(outcome := failure.outcome, Stop):
            yield f"{_SIDES[outcome.side]} {outcome.cause}"
            if failure.origin:
                yield str(failure.origin)
        else:
            left, right = (repr(v) if isinstance(v, str) else str(v) for v in outcome[3:])
            yield f"{outcome.label} is {left} in the FORTRAN, and {right} in the port"
            yield str(failure.origin or "The statement where it begins was not found.")
        needs = "" if failure.is_alone else ", with the calls before it, on which it may depend"
        yield f"\nTo repeat it{needs}:\n  {failure.command}"

    def __repr__(self) -> str:
        return "\n".join(self._lines())


def _plain(value: Any) -> Any:
    array = np.asarray(value)
    if array.dtype.kind in "Sc":
        return array.astype(str).tolist()
    return array.astype(str).astype(float).tolist() if array.dtype == np.float32 else array.tolist()
