"""A golden case, as read from its TOML and CSV files. docs/verification.md gives the format."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from msfcsim.harness import engines
from msfcsim.harness.compare.terms import Terms
from msfcsim.harness.compare.tolerance import Tolerance
from msfcsim.harness.errors import InputError, unknown
from msfcsim.harness.readers.table import Column, Table, read_table
from msfcsim.harness.readers.table.names import split_unit
from msfcsim.harness.readers.toml import Section, read_toml
from msfcsim.harness.running import scenario as scenarios
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.running.system import System

KINDS = ("printed", "listing", "analytic", "recoded", "target", "calibration", "recorded")

_KEYS = (
    *("format", "system", "kind", "source", "description", "engines"),
    *("scenario", "probe", "inputs", "table", "names", "columns", "expected", "tolerance"),
    *("errata", "where", "skip_lines", "time_offset", "interpolate", "to_end", "tol"),
)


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

    A probe is a function `(case, engine)` in the system's checks.py. It returns a `Pair` for
    each quantity, by name. A bare value will do for a column of the table, or for a single number
    in `expected`.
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
    terms: Terms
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
    terms = _terms(file)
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
        table=_table(path, file, system, terms),
        terms=terms,
        expected={
            name: _expected(file.section("expected"), name) for name in file.section("expected")
        },
        reason=tolerance.get("reason", str),
        tolerance=Tolerance.parse(tolerance, "reason", "columns"),
        tolerances={name: Tolerance.parse(overrides.section(name)) for name in overrides},
        errata=tuple(map(_erratum, file.sections("errata"))),
    )


def _terms(file: Section) -> Terms:
    """The keys that are flags of `compare --against`."""
    names = file.get("names", list, [])
    with file.at("names"):
        if not all(isinstance(name, str) for name in names) or (names and "table" not in file):
            raise InputError("`names` are those of the `table`'s columns, each in quotes")
    given = {
        "mapping": {
            name: _column(file.section("columns"), name) for name in file.section("columns")
        },
        "where": file.get("where", dict, {}),
        "interpolate": file.get("interpolate", bool, False),
        "to_end": file.get("to_end", bool, False),
        **{key: file.data[key] for key in ("skip_lines", "time_offset", "tol") if key in file},
    }
    for key, value in given.items():
        with file.at("columns" if key == "mapping" else key):
            is_idle = key != "mapping" and ("probe" in file or "table" not in file)
            if Terms.of(**{key: value}) != Terms() and is_idle:
                raise InputError(f"`{key}` is for the `table` of a [scenario]; remove it")
    return replace(Terms.of(**given), names=tuple(names))


def _table(path: Path, file: Section, system: System, terms: Terms) -> Table | None:
    if not (table := file.get("table", str, "")):
        return None
    if "probe" in file:  # its columns have names of their own
        return read_table(path.parent / table, None, terms.names)
    return terms.read(path.parent / table, system)


def _column(columns: Section, name: str) -> str:
    """The variable behind a column of the table, as `--map` would give it."""
    if isinstance(columns.data[name], str):
        return str(columns.data[name])
    column = columns.section(name)
    column.allow(("variable", "scale"))
    variable, scale = column.get("variable", str), column.get("scale", float, None)
    return str(variable) if scale is None else f"{split_unit(variable)[0]}*{scale!r}"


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
