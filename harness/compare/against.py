"""A run against a table from elsewhere, as `compare` reports it."""

import os
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from msfcsim.harness.compare.cells import Paired
from msfcsim.harness.compare.comparison import Band, Comparison, Coverage, TableReport
from msfcsim.harness.compare.leftovers import holes
from msfcsim.harness.compare.lockstep import Tally
from msfcsim.harness.compare.matching import Matching, match
from msfcsim.harness.compare.terms import Terms
from msfcsim.harness.compare.tolerance import Tolerance
from msfcsim.harness.errors import InputError, quote
from msfcsim.harness.readers.numbers import Array
from msfcsim.harness.running.history import RowLayout, Rows
from msfcsim.harness.running.simulation import Simulation
from msfcsim.port.fortran.role import When

Theirs = str | os.PathLike[str] | pd.DataFrame


@dataclass(frozen=True)
class Against:
    """A table, and what the user says of it. If it is `strict`, all of it must be compared."""

    table: Theirs | None = None
    strict: bool = False
    terms: Terms = field(default_factory=Terms)

    def __post_init__(self) -> None:
        if self.table is None and self.terms != Terms():
            raise InputError(
                "--map, --names, --tol, --interpolate and the like are for a table; name one "
                "with --against"
            )
        if not isinstance(self.table, str | os.PathLike | pd.DataFrame | None):
            raise InputError(f"`against` is {quote(self.table)}; give a path or a DataFrame")

    def __str__(self) -> str:
        return "a DataFrame" if isinstance(self.table, pd.DataFrame) else str(self.table)


def compare_against(
    simulation: Simulation, against: Against, tolerance: Tolerance, wanted: list[str]
) -> Comparison:
    assert against.table is not None
    terms = against.terms
    tolerance = replace(tolerance, unit=tolerance.unit or "")  # a bare size is the variable's
    table = terms.read(against.table, simulation.scenario.system)
    matching = match(simulation, table, terms, tolerance, wanted=wanted)
    matching.check_finite()
    if not matching.differs:
        matching.check_proof(strict=against.strict, remedy="not all was compared, as --strict asks")

    clock, rows, naming = matching.clock, matching.rows, matching.naming
    steps = np.where(clock.steps < 0, np.floor(clock.positions), clock.steps)[rows].astype(np.int64)
    times = np.where(clock.steps[rows] < 0, clock.times[rows], simulation.times(steps))
    places = Rows(RowLayout(simulation.states, []), steps, times, np.zeros((len(rows), 0)))
    tally = Tally(len(matching.pairings), len(rows))
    tally.note(places, "time", times, clock.times[rows], clock.mistimed[rows])
    left, right = ({"step": steps, "time": times} for _ in range(2))
    uses = Counter(pairing.source.variable for pairing in matching.pairings)
    unit_of = {"step": "", "time": "s"}
    for pairing in matching.pairings:
        source = pairing.source
        key = (
            source.variable
            if uses[source.variable] == 1
            else f"{source.variable} as {pairing.name}"
        )
        left[key], right[key] = pairing.recorded, pairing.theirs.values / source.factor
        unit_of[key] = source.our_unit
        tally.note(places, key, left[key], right[key], pairing.beyond)
    frames = [pd.DataFrame(side, copy=False) for side in (left, right)]
    for frame in frames:
        frame.attrs["units"] = unit_of

    notes = [omission.text for omission in matching.account.omissions]
    notes += [*naming.notes, *clock.notes, *_remarks(matching, terms)]
    coverage = Coverage(
        len(rows),
        matching.size,
        len(matching.pairings),
        len(naming.values) + bool(naming.step and clock.key != naming.step),
    )
    comparison = Comparison(
        simulation.scenario.title,
        (simulation.program.engine, str(against)),
        frames,
        tally,
        notes,
        _describe(matching, tolerance, terms),
        coverage=coverage,
    )
    history = matching.course.history.frame()
    skips = any("skipped" in omission.reason for omission in matching.account.omissions)
    comparison._table = TableReport(
        bands=[_band(pairing, times, history, simulation) for pairing in matching.pairings],
        left_out=[_plain(omission._asdict()) for omission in matching.account.omissions],
        is_whole=coverage.is_whole and not matching.account.gaps and not skips,
        early_end=matching.early_end,
        unread=[
            name
            for name in (*naming.values, naming.step)
            if name not in ("", clock.key) and name not in {p.name for p in matching.pairings}
        ],
    )
    return comparison


def _plain(omission: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in omission.items() if key != "text"}


def _band(pairing: Paired, times: Array, history: pd.DataFrame, simulation: Simulation) -> Band:
    source = pairing.source
    holds = source.declared.holds
    return Band(
        column=pairing.name,
        variable=source.variable,
        unit=source.unit,
        times=times,
        theirs=pairing.theirs.values,
        ours=pairing.ours,
        errors=pairing.errors,
        allowed=pairing.allowed,
        beyond=pairing.beyond,
        run_times=history["time"].to_numpy()[pairing.lag :]
        - pairing.lag * simulation.wiring.step_s,
        run_values=history[source.variable].to_numpy()[pairing.lag :],
        factor=source.factor,
        style={When.HELD: "steps-pre", When.LATCHED: "steps-post"}.get(holds, "default"),
    )


def _remarks(matching: Matching, terms: Terms) -> Iterator[str]:
    """What was allowed for, and what might explain a mismatch."""
    for pairing in matching.pairings:
        yield from pairing.notes
        variable, holds = pairing.source.variable, pairing.source.declared.holds
        if pairing.beyond.any() and pairing.tolerance.printed:
            slack = 2.0**-24 * np.abs(pairing.theirs.values)
            if np.all(pairing.errors <= pairing.allowed + slack) and pairing.ours.dtype != "f4":
                yield f"{pairing.name} agrees to single precision; --rtol 1e-7 allows for that"
        if pairing.lag:
            yield f"{variable} is recorded a step late, and was compared at its true times"
        elif pairing.beyond.any() and holds in (When.START, When.HELD) and not terms.interpolate:
            when = holds.value[0].lower() + holds.value[1:]
            yield f"{variable} holds {when}; --interpolate allows for that"
    times = matching.clock.times
    if len(times) == 1 or times[0] > 1.01 * abs(times[1] - times[0]):
        yield f"The table starts at {times[0]:g} s"
    if (after := holes(times)) and len(after) <= len(times) // 4:
        place = matching.table.place(min(after))
        yield f"The rows are evenly spaced, but some are missing before {place}"
    if matching.differs and np.any(np.diff(matching.clock.times) < 0) and not terms.where:
        yield "The table's times start again. If it holds several cases, choose one with --where"


def _describe(matching: Matching, tolerance: Tolerance, terms: Terms) -> str:
    inferred = [pairing.name for pairing in matching.pairings if pairing.tolerance.printed]
    given = [str(tol) for tol in terms.tols]
    if not tolerance.printed:
        given.append(str(tolerance))
    parts = [f"a tolerance of {', '.join(given)}"] if given else []
    if inferred and all(map(matching.table.is_binary, inferred)):
        parts.append("the rounding of a binary value")
    elif inferred:
        parts.append("half a unit of the last digit")
    return ", or else ".join(parts)
