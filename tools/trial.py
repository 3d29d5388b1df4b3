"""What `verify` makes of a fault in FORTRAN or its Python twin, on legacy and port.

The answer is `survived`; `mismatch`, if it is caught; `routine`, if it is also traced to its own
routine and no other; `statement`, if to the one statement as well; or `invalid`, if it does not
compile. The FORTRAN is stripped of its comments.
"""

import inspect
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

from faults import Fault

from msfcsim._lookup import with_fortran
from msfcsim.harness import systems
from msfcsim.harness.compare.tracing.origin import Origin
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.interfaces import restored
from msfcsim.harness.engines.signatures import signatures, twins
from msfcsim.harness.errors import FortranEndedError, InputError
from msfcsim.harness.running.system import System
from msfcsim.harness.verify import cross
from msfcsim.harness.verify.case import built_in_cases
from msfcsim.harness.verify.suite import Suite


def judge(name: str, fault: Fault | None) -> str:
    system = systems.system(name)
    chosen = ["legacy", "port"]
    if fault and fault.path.suffix == ".f":
        with tempfile.TemporaryDirectory() as folder:
            bare = re.sub("(?m)^C.*", "", fault.planted())
            Path(folder, fault.path.name).write_text(bare, encoding="utf-8")
            try:
                return _judge(system, with_fortran(folder, [name], chosen)[1], fault)
            except InputError:
                return "invalid"
            except FortranEndedError:
                return "crash"
    return _judge(system, chosen, fault)


def _judge(system: System, chosen: list[str], fault: Fault | None) -> str:
    routine = _routine(system.definition, fault) if fault else ""
    for failures in _checks(system, chosen, routine):
        if not failures:
            continue
        origins = [origin for f in failures if (origin := getattr(f, "origin", None))]
        if not fault or {origin.calls[-1] for origin in origins} != {routine}:
            return "mismatch"
        return "statement" if _is_right(origins[0], fault) else "routine"
    return "survived"


def _checks(system: System, chosen: list[str], routine: str) -> Iterator[list[str]]:
    """The failures of each check. Those that trace come first, and then the quick ones."""
    cases = sorted(built_in_cases(system), key=lambda case: case.kind != "recorded")
    checks = list(cross.checks(system, cases, chosen, _callers(system.definition, routine)))
    for check in (*checks, *(golden.make for golden in Suite([system], chosen, cases).checks)):
        yield list(dict.fromkeys(line for o in check() for line in o.failures or o.mismatches()))


def _callers(definition: Definition, routine: str) -> list[str]:
    """The routine and all that can reach it. The others' cross-checks cannot fail."""
    units, names = restored(definition).units if definition.fortran else [], [routine]
    for name in names:
        names += [unit.name for unit in units if name in unit.needs and unit.name not in names]
    return [name for name in signatures(definition) if name in names or not routine]


def _routine(definition: Definition, fault: Fault) -> str:
    """That which holds a fault."""
    for name, twin in twins(definition).items():
        lines, first = inspect.getsourcelines(twin)
        is_there = Path(inspect.getfile(twin)).name == fault.path.name
        if is_there and first <= fault.number < first + len(lines):
            return name
    for unit in restored(definition).units:
        first, last = unit.statements[0].first, unit.statements[-1].last
        if unit.path.name == fault.path.name and first <= fault.number <= last:
            return unit.name
    raise LookupError(f"no routine holds {fault}")


def _is_right(origin: Origin, fault: Fault) -> bool:
    """Whether the faulty side names the statement that was changed, and no other."""
    named = origin.sources[fault.path.suffix == ".py"]
    return len(named) == 1 and all(
        Path(e.file).name == fault.path.name and 0 <= fault.number - e.line < len(e.text)
        for e in named
    )
