"""A run's values at a table's times, which may lie between its steps."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from msfcsim.harness.readers.numbers import Array
from msfcsim.harness.running.history import RowLayout, Rows, Sample
from msfcsim.harness.running.simulation import Simulation

_REACH = 6  # steps on each side of a row that an interpolation may use
_BLOCK = 2**15  # rows that are interpolated at once
_DRAWN_BYTES = 2**27


class Estimate(NamedTuple):
    """Values, and how far from the truth each may be."""

    values: Array
    doubts: Array


class Course:
    """Runs a simulation to its end, and keeps its variables near some `steps`.

    If it is `watched`, it sees every step. It then knows each variable's range, can interpolate,
    and has a `history` to draw.
    """

    def __init__(
        self, simulation: Simulation, variables: Iterable[str], steps: Array, *, watched: bool
    ) -> None:
        names = list(dict.fromkeys(variables))
        self._least, self._most = dict.fromkeys(names, np.inf), dict.fromkeys(names, -np.inf)
        self.history = Sample(_DRAWN_BYTES // (RowLayout(simulation.states, names).size + 16))
        if not watched:
            self._rows = simulation.at_steps(names, steps)
        else:
            wanted, kept = np.append(np.sort(steps), 2**62), []
            for chunk in simulation.chunks(names):
                nearest = wanted[np.searchsorted(wanted, chunk.steps - _REACH)]
                kept.append(chunk[nearest <= chunk.steps + _REACH])
                self.history.add(chunk)
                for name in names:
                    self._least[name] = np.fmin.reduce(
                        chunk.column(name), dtype=float, initial=self._least[name]
                    )
                    self._most[name] = np.fmax.reduce(
                        chunk.column(name), dtype=float, initial=self._most[name]
                    )
            self._rows = Rows.join(kept)
        self.last = simulation.step

    def bounds(self, name: str) -> tuple[float, float]:
        """The least and the greatest value in the whole run."""
        least, most = float(self._least[name]), float(self._most[name])
        return (least, most) if np.isfinite(most - least) else (0.0, 0.0)

    def at(self, name: str, steps: Array) -> Array:
        """As recorded. A step beyond either end gives the value at that end."""
        places = np.searchsorted(self._rows.steps, np.clip(steps, 0, self.last))
        return np.asarray(self._rows.column(name)[places])

    def between(
        self, name: str, positions: Array, *, first: int = 0, turn: float = 0.0, side: int = 0
    ) -> Estimate:
        """From the five steps around each position that lie on the smoothest curve.

        So a jump or a corner spoils only the step that it is in. Steps before `first` are not used,
        and jumps of a `turn` are ignored. A `side` of -1 or 1 uses only earlier or later steps.
        """
        values, doubts = np.empty(len(positions)), np.empty(len(positions))
        for start in range(0, len(positions), _BLOCK):
            block = slice(start, start + _BLOCK)
            before = np.floor(positions[block]).astype(np.int64)
            if not side:
                before = np.minimum(before, max(self.last - 1, 0))
            steps = (
                before[:, None]
                + {-1: np.arange(-4, 1), 0: np.arange(-3, 5), 1: np.arange(1, 6)}[side]
            )
            # The steps around a row were all kept, so they follow one another
            places = np.searchsorted(self._rows.steps, before)[:, None] + (steps - before[:, None])
            window = self._rows.column(name)[np.clip(places, 0, len(self._rows) - 1)].astype(float)
            with np.errstate(all="ignore"):
                if turn:
                    window -= turn * np.round((window - self.at(name, before)[:, None]) / turn)
                window[(steps < first) | (steps > self.last)] = np.nan
                estimate = _quartic(window, positions[block] - steps[:, 0])
            values[block], doubts[block] = estimate
        if not side and (short := np.flatnonzero(np.isnan(values))).size:
            before = np.floor(positions[short]).astype(np.int64)
            low, high = (self.at(name, before + k).astype(float) for k in (0, 1))
            values[short] = low + (positions[short] - before) * (high - low)
            doubts[short] = np.nan_to_num(np.abs(high - low))
        return Estimate(values, doubts)


def _quartic(window: Array, positions: Array) -> Estimate:
    """Newton's formula, on five values in a row of each `window`. Positions count from its start.

    The doubt is the lesser of two bounds, each of which holds at a jump or a corner: the third
    differences of those five, and half the greatest fourth difference in the window.
    """
    differences = [window]
    for _ in range(4):
        differences.append(np.diff(differences[-1]))
    third = np.abs(differences[3])
    roughness = np.nan_to_num(np.maximum(third[:, :-1], third[:, 1:]), nan=np.inf)
    rows, start = np.arange(len(window)), np.argmin(roughness, axis=1)
    values, weights = np.zeros(len(window)), np.ones(len(window))
    for order, difference in enumerate(differences):
        values += weights * difference[rows, start]
        weights *= (positions - start - order) / (order + 1)
    fourth = np.fmax.reduce(np.abs(differences[4]), axis=1)
    return Estimate(values, np.minimum(roughness[rows, start], fourth / 2))
