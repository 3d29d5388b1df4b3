"""The result of one check on one engine."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from msfcsim.harness.compare.tolerance import Tolerance
from msfcsim.harness.readers.table import Column
from msfcsim.harness.verify.case import Erratum

Array = np.ndarray[Any, Any]


class Cells:
    """One column of expected values against their computed counterparts.

    `rows` names each cell. At an erratum, the error is measured from the corrected reading.
    """

    def __init__(
        self,
        name: str,
        rows: Sequence[str],
        expected: Column,
        computed: Array,
        tolerance: Tolerance,
        errata: Mapping[int, Erratum] | None = None,
    ) -> None:
        self.name, self.rows, self.expected, self.computed = name, rows, expected, computed
        self.tolerance, self.errata = tolerance, errata or {}
        self.error, self.allowed = tolerance.measure(computed, expected)
        self.passed = self.error <= self.allowed
        for row, erratum in self.errata.items():
            reading = Column.parse(name, [erratum.reading], lambda _: "[[errata]]")
            (self.error[row],), (self.allowed[row],) = tolerance.measure(computed[[row]], reading)
            self.passed[row] = not self.passed[row] and self.error[row] <= self.allowed[row]

    @property
    def shares(self) -> Array:
        """Each error as a share of its tolerance."""
        with np.errstate(all="ignore"):
            return np.where(self.error == 0, 0.0, self.error / self.allowed)

    def label(self, row: int) -> str:
        name = self.rows[row]
        if name.startswith(f"{self.name}("):
            return name
        return f"{self.name} at {name}" if name else self.name

    def mismatches(self) -> Iterator[str]:
        for row in np.flatnonzero(~self.passed).tolist():
            found = f"expected {self.expected.texts[row]}, computed {self.computed[row]!s}"
            if erratum := self.errata.get(row):
                why = f"an erratum, which should read {erratum.reading}"
            elif self.tolerance.bound:
                why = f"beyond the {self.tolerance}"
            else:
                why = f"off by {self.error[row]:.3g}, allowed {self.allowed[row]:.3g}"
            yield f"{self.label(row)}: {found} ({why})"


@dataclass(frozen=True)
class Outcome:
    """A golden case has `columns`. A cross-check has only a `count` of values, and `failures`."""

    system: str
    case: str
    kind: str
    source: str
    engine: str
    reason: str = ""
    columns: Sequence[Cells] = ()
    count: int = 0
    failures: Sequence[str] = field(default_factory=tuple)
    description: str = ""

    @property
    def passed(self) -> bool:
        return not self.failures and all(column.passed.all() for column in self.columns)

    @property
    def cells(self) -> int:
        return self.count + sum(len(column.rows) for column in self.columns)

    @property
    def errata(self) -> list[dict[str, Any]]:
        return [
            {
                "cell": column.label(row),
                "printed": column.expected.texts[row],
                "computed": float(column.computed[row]),
                "reading": erratum.reading,
                "evidence": erratum.evidence,
            }
            for column in self.columns
            for row, erratum in column.errata.items()
        ]

    @property
    def worst(self) -> tuple[float, float, float]:
        """Of the cell nearest its limit: the share used, the error and the tolerance."""
        candidates = [
            (float(column.shares[row]), float(column.error[row]), float(column.allowed[row]))
            for column in self.columns
            for row in [np.argmax(column.shares)]
        ]
        return max(candidates, default=(np.inf if self.failures else 0.0, 0.0, 0.0))

    def mismatches(self, most: int = 10) -> list[str]:
        lines = list(self.failures)
        total = len(lines) + sum(int((~column.passed).sum()) for column in self.columns)
        for column in self.columns:
            lines += [line for line, _ in zip(column.mismatches(), range(most), strict=False)]
        return [*lines[:most], f"and {total - most} more"] if total > most else lines

    def as_dict(self) -> dict[str, Any]:
        _, error, allowed = self.worst
        errata = self.errata
        failed = len(self.failures) + sum(int((~column.passed).sum()) for column in self.columns)
        return {
            "system": self.system,
            "case": self.case,
            "kind": self.kind,
            "engine": self.engine,
            "passed": self.passed,
            "source": self.source,
            "cells": self.cells,
            "matched": max(self.cells - len(errata) - failed, 0),
            "worst_error": error,
            "tolerance": allowed,
            "errata": errata,
            "mismatches": self.mismatches(),
        }
