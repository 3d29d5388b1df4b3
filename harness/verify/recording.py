"""Saving a run as a golden case."""

import math
import os
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
import tomli_w

from msfcsim.harness.base import limits
from msfcsim.harness.base.files import check_output, make_folder, whole_file
from msfcsim.harness.compare.tolerance import Tolerance
from msfcsim.harness.errors import InputError, quote
from msfcsim.harness.readers.toml import FORMAT
from msfcsim.harness.running.ignored import warn_of_the_ignored
from msfcsim.harness.running.output import write_csv
from msfcsim.harness.running.simulation import Simulation

ROWS = 2000


def write_case(
    simulation: Simulation,
    folder: Path,
    name: str | None,
    tolerance: Tolerance,
    every: int | None,
    columns: Sequence[str] | None,
    overwrite: bool,
) -> Path:
    """The case holds all of its scenario, so it outlives the files that the run came from."""
    tolerance = tolerance.checked()
    warn_of_the_ignored(simulation, columns or ())
    name = simulation.scenario.name if name is None else name
    if not name.strip(".") or Path(name).name != name or not name.isprintable():
        raise InputError(f"{quote(name)} cannot name a case; give a plain file name")
    case, table = folder / f"{name}.toml", folder / f"{name}.csv"
    for path in (case, table):
        if os.path.lexists(path) and not overwrite:
            raise InputError(f"{path} exists; choose another name, or replace it with --overwrite")
    make_folder(folder)

    every = max(math.ceil(simulation.steps / ROWS), 1) if every is None else every
    # Neither file takes its place until both are written
    with whole_file(case) as case_file, whole_file(table) as table_file:
        for rows in simulation.chunks(columns, every):
            write_csv(table_file, rows)
            if table_file.tell() > limits.FILE_BYTES:
                raise InputError(
                    f"{table} would be beyond the limit of {limits.FILE_BYTES >> 20} MiB; "
                    "keep fewer rows with --every"
                )
        case_file.write(tomli_w.dumps(_case(simulation, table, tolerance)).encode())
        case_file.flush()
        check_output(case)  # again, since the table takes its place first
    return case


def _case(simulation: Simulation, table: Path, tolerance: Tolerance) -> dict[str, Any]:
    scenario = simulation.scenario.amend(steps=simulation.steps)
    sizes = {"abs": tolerance.written_abs, "rel": tolerance.rel}
    reason = "Chosen when it was recorded." if any(sizes.values()) else "Any change is drift."
    return {
        "format": FORMAT,
        "system": scenario.system.name,
        "kind": "recorded",
        "source": f"msfcsim {version('msfcsim')}, {simulation.program.engine}",
        "description": scenario.description,
        "table": table.name,
        "scenario": scenario.as_table(),
        "expected": {name: v for name, v in simulation.summary().items() if _is_figure(v)},
        "tolerance": sizes | {"reason": reason},
    }


def _is_figure(value: Any) -> bool:
    array = np.asarray(value)
    return array.dtype.kind in "bif" and array.size > 0 and bool(np.isfinite(array).all())
