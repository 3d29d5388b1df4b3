"""Keeping a comparison with a table as a golden case."""

import os
import shutil
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd
import tomli_w

from msfcsim.harness.base.files import check_output, whole_file
from msfcsim.harness.compare.against import Against
from msfcsim.harness.compare.allowances import Tol
from msfcsim.harness.compare.comparison import Comparison
from msfcsim.harness.compare.naming import LEFT_OUT
from msfcsim.harness.compare.terms import Lines, Terms
from msfcsim.harness.compare.tolerance import Tolerance
from msfcsim.harness.errors import InputError, unwarned
from msfcsim.harness.readers.toml import FORMAT
from msfcsim.harness.running.scenario import Scenario
from msfcsim.harness.verify.case import read_cases
from msfcsim.harness.verify.golden import check


class Keeper:
    """Made before the run, so that a name that will not do costs nothing."""

    def __init__(self, path: str | os.PathLike[str], against: Against, overwrite: bool) -> None:
        if against.table is None:
            raise InputError("only a comparison with a table can be saved; name one with --against")
        self.path, self._against = Path(path), against
        if self.path.suffix.lower() != ".toml":
            raise InputError(f"{path}: a golden case is a TOML file; name it as in cases/hill.toml")
        self._source = None if isinstance(against.table, pd.DataFrame) else Path(against.table)
        suffix = self._source.suffix if self._source else ".csv"
        self._table = self.path.with_suffix(".txt" if suffix.lower() in ("", ".toml") else suffix)
        self._is_there = bool(
            self._source and self._source.resolve().parent == self.path.resolve().parent
        )
        if self._source and self._is_there:
            self._table = self.path.with_name(self._source.resolve().name)
        for file in [self.path] if self._is_there else [self.path, self._table]:
            if os.path.lexists(file):
                if not overwrite:
                    raise InputError(f"{file} exists; choose another name, or give --overwrite")
                check_output(file)

    def keep(self, scenario: Scenario, comparison: Comparison, atol: Any, rtol: Any) -> None:
        """The case is tried in a folder of its own, and is written only if it passes."""
        tolerance = Tolerance(atol is None and rtol is None, atol or 0.0, rtol or 0.0).checked()
        with tempfile.TemporaryDirectory() as name:
            table, case = Path(name, self._table.name), Path(name, self.path.name)
            terms = self._write_table(table, scenario, comparison)
            case.write_bytes(tomli_w.dumps(self._case(scenario, terms, tolerance)).encode())
            try:
                with unwarned():
                    (read,) = read_cases(Path(name), lambda _: scenario.system)
                    complaints = check(read, comparison.sides[0]).mismatches(1)
            except InputError as error:
                complaints = [str(error).replace(f"{case}: ", "").replace(name + os.sep, "")]
            for complaint in complaints:
                raise InputError(f"{self.path} is not saved, since it would not pass: {complaint}")
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with whole_file(self.path) as case_file:
                case_file.write(case.read_bytes())
                if not self._is_there:
                    with whole_file(self._table) as table_file, table.open("rb") as copy:
                        shutil.copyfileobj(copy, table_file)

    def _write_table(self, path: Path, scenario: Scenario, comparison: Comparison) -> Terms:
        """The terms for that copy. A column that was not compared is left out by name."""
        terms = self._against.terms
        assert comparison._table
        assert self._against.table is not None
        unread = comparison._table.unread
        dropped = set(map(terms.vocabulary(scenario.system).key, unread))
        mapping = {name: text for name, text in terms.mapping.items() if name not in dropped}
        terms = replace(terms, mapping=mapping | dict.fromkeys(unread, LEFT_OUT))
        if self._source:
            shutil.copyfile(self._source, path)
            return terms
        table = self._against.terms.read(self._against.table, scenario.system)
        frame = pd.DataFrame(table.cells)
        frame = frame[[row not in terms.skip_lines for row in range(len(frame))]]
        is_bare = {name: unit and not name.endswith("]") for name, unit in table.units.items()}
        heading = [
            f"{name} [{table.units[name]}]" if is_bare[name] else name for name in table.cells
        ]
        frame.to_csv(path, header=heading, index=False, na_rep="NaN")
        return replace(terms, names=(), skip_lines=Lines())

    def _case(self, scenario: Scenario, terms: Terms, tolerance: Tolerance) -> dict[str, Any]:
        tols = list(terms.tols)
        if tolerance.abs and not tolerance.unit:  # a case would take that in the table's unit
            if not any(not tol.name and tol.unit in ("", "%") for tol in tols):
                tols.append(Tol("", tolerance.abs, ""))
            tolerance = replace(tolerance, abs=0.0)
        sizes = {"printed": tolerance.printed, "abs": tolerance.written_abs, "rel": tolerance.rel}
        flags = {
            "names": list(terms.names),
            "skip_lines": str(terms.skip_lines),
            "time_offset": terms.time_offset,
            "interpolate": terms.interpolate,
            "to_end": terms.to_end,
            "tol": list(map(str, tols)),
            "where": dict(terms.where),
            "columns": dict(terms.mapping),
        }
        return {
            "format": FORMAT,
            "system": scenario.system.name,
            "kind": "analytic",
            "source": self._source.name if self._source else "a DataFrame",
            "description": scenario.description,
            "table": self._table.name,
            **{key: value for key, value in flags.items() if value},
            "scenario": scenario.as_table(),
            "tolerance": {key: size for key, size in sizes.items() if size}
            | {"reason": "Chosen when the comparison was saved."},
        }
