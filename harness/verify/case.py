"""A golden case, as read from its TOML and CSV files. docs/verification.md gives the format."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from msfcsim.harness import engines
from msfcsim.harness.compare.naming import vocabulary_of
from msfcsim.harness.compare.tolerance import Tolerance
from msfcsim.harness.errors import InputError, unknown
from msfcsim.harness.readers.table import Column, Table, read_table
from msfcsim.harness.readers.toml import Section, read_toml
from msfcsim.harness.running import scenario as scenarios
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.running.system import System

KINDS = ("printed", "listing", "analytic", "recoded", "target", "calibration", "recorded")

_KEYS = (
    *("format", "system", "kind", "source", "description", "engines"),
    *(
        "scenario",
        "probe",
        "inputs",
        "table",
        "names",
        "columns",
        "expected",
        "tolerance",
        "errata",
    ),
)


class Pair(NamedTuple):
    """What a probe returns for a quantity whose reference it works out itself."""

    computed: ArrayLike
    expected: ArrayLike


@dataclass(frozen=True)
class Erratum:
    """A misprinted cell. The computed value must miss the print, and match `reading`."""

    row: str
    column: str
    reading: str
    evidence: str


@dataclass(frozen=True, eq=False)
class Case:
    """Expected values, and the scenario or the probe that computes their counterparts.

    A probe is a function `(case, engine)` in the system's checks.py. It returns, by name, either
    values for a column of the table or an entry of `expected`, or a `Pair`.
    """

    path: Path
    name: str
    system: System
    kind: str
    source: str
    description: str
    engines: tuple[str, ...]
    scenario: scenarios.Scenario | None
    probe: str
    inputs: Mapping[str, Any]
    table: Table | None
    columns: Mapping[str, tuple[str, float | None]]
    expected: Mapping[str, Column]
    reason: str
    tolerance: Tolerance
    tolerances: Mapping[str, Tolerance]
    errata: tuple[Erratum, ...]

    def start(self, engine: str) -> Simulation:
        """The case's scenario at step 0."""
        assert self.scenario, f"{self.path} has no [scenario]"
        return Simulation(self.scenario, engine)

    def simulate(self, engine: str) -> Simulation:
        """The case's scenario, run to its end."""
        return self.start(engine).finish()


def built_in_cases(system: System) -> list[Case]:
    return read_cases(system.golden, lambda name: system)


def read_cases(folder: Path, named: Callable[[str], System]) -> list[Case]:
    """`named` gives the system that a case names."""
    if not folder.is_dir():
        raise InputError(f"{folder}: not a folder; give the one that holds the golden cases")
    paths = sorted(path for path in folder.rglob("*") if path.suffix.lower() == ".toml")
    files = [(path, read_toml(path)) for path in paths]
    # A scenario file may sit among the cases, as the base of some of them
    cases = [
        _parse(folder, path, file, named) for path, file in files if not scenarios.is_scenario(file)
    ]
    if not cases:
        raise InputError(f"{folder}: holds no golden cases; make one with `msfcsim record`")
    return cases


def _parse(folder: Path, path: Path, file: Section, named: Callable[[str], System]) -> Case:
    file.allow(_KEYS)
    name, kind = file.get("system", str), file.get("kind", str)
    chosen, probe = file.get("engines", list, engines.ENGINES), file.get("probe", str, "")
    with file.at("system"):
        system = named(name)
    with file.at("kind"):
        if kind not in KINDS:
            raise unknown("kind", kind, KINDS)
    with file.at("engines"):
        chosen = tuple(map(engines.check_name, chosen))
    with file.at("probe"):
        if probe and not callable(getattr(system.part("checks"), probe, None)):
            raise InputError(f"{system.name} has no probe named {probe}; use a [scenario] instead")
        if not probe and "scenario" not in file:
            raise InputError("the case computes nothing; add a [scenario] table")

    scenario = None
    if "scenario" in file:
        scenario = scenarios.parse(system, file.section("scenario"), path.stem, path.parent)
    columns = {name: _column(file.section("columns"), name) for name in file.section("columns")}
    tolerance = file.section("tolerance")
    overrides = tolerance.section("columns")
    return Case(
        path=path,
        name=path.relative_to(folder).with_suffix("").as_posix(),
        system=system,
        kind=kind,
        source=file.get("source", str),
        description=file.get("description", str, ""),
        engines=chosen,
        scenario=scenario,
        probe=probe,
        inputs=file.get("inputs", dict, {}),
        table=_table(path, file, system, columns),
        columns=columns,
        expected={
            name: _expected(file.section("expected"), name) for name in file.section("expected")
        },
        reason=tolerance.get("reason", str),
        tolerance=Tolerance.parse(tolerance, "reason", "columns"),
        tolerances={name: Tolerance.parse(overrides.section(name)) for name in overrides},
        errata=tuple(map(_erratum, file.sections("errata"))),
    )


def _table(
    path: Path, file: Section, system: System, columns: Mapping[str, tuple[str, float | None]]
) -> Table | None:
    table, names = file.get("table", str, ""), file.get("names", list, [])
    with file.at("names"):
        if not all(isinstance(name, str) for name in names) or (names and not table):
            raise InputError("`names` are those of the `table`'s columns, each in quotes")
    if not table:
        return None
    mapping = {name: variable for name, (variable, _) in columns.items()}
    # A probe's columns have names of its own
    vocabulary = None if "probe" in file else vocabulary_of(system, mapping)
    return read_table(path.parent / table, vocabulary, names)


def _column(columns: Section, name: str) -> tuple[str, float | None]:
    """The variable behind a column of the table, and what to multiply it by if that is given."""
    if isinstance(columns.data[name], str):
        return columns.data[name], None
    column = columns.section(name)
    column.allow(("variable", "scale"))
    return column.get("variable", str), column.get("scale", float, None)


def _expected(expected: Section, name: str) -> Column:
    """Numbers, or texts where the printed digits matter."""
    values = np.ravel(np.array(expected.data[name], object))
    texts = [str(int(value) if isinstance(value, bool) else value) for value in values]
    with expected.at(name):
        return Column.parse(name, texts, lambda _: "[expected]")


def _erratum(section: Section) -> Erratum:
    keys = ("row", "column", "reading", "evidence")
    section.allow(keys)
    return Erratum(*(section.get(key, str) for key in keys))
