"""Tables for the docs."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from msfcsim.harness import engines
from msfcsim.harness.report.tables import Table
from msfcsim.harness.running.scenario import find
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.systems.video.checks import measurement_errors, newton_gain
from msfcsim.harness.systems.video.definition import DEFINITION
from msfcsim.harness.systems.video.system import SYSTEM
from msfcsim.harness.verify.case import Case, built_in_cases

_RANGES = (0, 12, 60, 150, np.inf)
_QUANTITIES = {"POS": "Position", "VEL": "Velocity", "ATT": "Attitude", "MOM": "Momentum"}


def _case(name: str) -> Case:
    return next(case for case in built_in_cases(SYSTEM) if case.name == name)


def gains() -> Table:
    case = _case("newton-gain")
    assert case.table
    found = newton_gain(case, engines.choose(DEFINITION, None))
    labels = ("Position, one call", "Position, two", "Attitude, one call", "Attitude, two")
    return [("Range, m", *case.table.cells["range_m"])] + [
        (label, *(f"{float(f'{gain:.2g}'):,.0f}" for gain in row))
        for label, row in zip(labels, found.values(), strict=True)
    ]


def calibration() -> Table:
    case = _case("table-iv-1")
    assert case.table
    found, printed = measurement_errors(case, engines.choose(DEFINITION, None)), case.table.cells
    labels = ("Along the boresight, m", "Across it, m", "Attitude, deg")
    return [("Range, m", *printed["range_m"])] + [
        (label, *(f"{ours:.3g} ({text})" for ours, text in zip(row, printed[name], strict=True)))
        for label, (name, row) in zip(labels, found.items(), strict=True)
    ]


def flights(seeds: Iterable[int], settings: Mapping[str, Any] | None = None) -> pd.DataFrame:
    """Every cycle of some dockings, from the first pose on."""
    dock = find(SYSTEM, "dock").amend(settings)
    runs = (Simulation(dock.amend({"SEED": seed})).record().frame() for seed in seeds)
    return pd.concat([table[table["FRAMES"] > 0] for table in runs], ignore_index=True)


def errors_in_sigmas(table: pd.DataFrame) -> pd.DataFrame:
    """Root mean squares, with a row for each band of range, from the nearest."""
    distance = np.linalg.norm(table[["STATE(1)", "STATE(2)", "STATE(3)"]], axis=1)
    names = [f"{name}({k})" for name in _QUANTITIES for k in (1, 2, 3)]
    ratios = pd.DataFrame({name: table[f"ERR{name}"] / table[f"SIG{name}"] for name in names})
    return (ratios**2).groupby(np.digitize(distance, _RANGES)).mean() ** 0.5


def consistency(seeds: str, cone: str) -> Table:
    ratios = errors_in_sigmas(flights(range(1, int(seeds) + 1), {"CONE": float(cone)}))
    bands = ("Under 12", "12 to 60", "60 to 150", "Over 150")
    rows = [
        (band, *(", ".join(f"{ratio:.1f}" for ratio in axes) for axes in row.reshape(-1, 3)))
        for band, row in zip(bands, ratios.to_numpy(), strict=True)
    ]
    return [("Range, m", *_QUANTITIES.values()), *reversed(rows)]
