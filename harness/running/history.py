"""Recorded rows: raw bytes copied from the state, and typed views of them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from msfcsim.harness.engines.elements import check_index, element_name, indices, split_name
from msfcsim.harness.engines.loop import Span
from msfcsim.harness.engines.state import Array, State
from msfcsim.harness.errors import unknown

if TYPE_CHECKING:
    import pandas as pd


class RowLayout:
    """Where each recorded variable, or element, lies in a row."""

    def __init__(self, states: Sequence[State], names: Iterable[str]) -> None:
        views = {name: _find(states, name) for name in map(_normal, names)}
        self.arrays: dict[str, tuple[np.dtype[Any], int, tuple[int, ...]]] = {}
        self._states = states
        # In memory order, so that neighbours are copied together
        runs: list[list[Any]] = []
        end = 0
        for name in sorted(views, key=lambda name: views[name][0].address + views[name][1]):
            state, start, view = views[name]
            end += -end % view.itemsize
            if runs and runs[-1][0] is state and start - runs[-1][1] == end - runs[-1][2]:
                runs[-1][3] = end + view.nbytes - runs[-1][2]
            else:
                runs.append([state, start, end, view.nbytes])
            self.arrays[name] = view.dtype, end, view.shape
            end += view.nbytes
        self.size = max(end + -end % 8, 8)
        self.spans = [Span(state.memory[start:][:size], to) for state, start, to, size in runs]
        self.columns = {
            element_name(name, index): (dtype, offset + k * dtype.itemsize)
            for name in views
            for dtype, offset, shape in [self.arrays[name]]
            for k, index in enumerate(indices(shape))
        }

    @property
    def units(self) -> dict[str, str]:
        """Of each column of a history."""
        units = {"step": "", "time": "s"}
        for column in self.columns:
            name, index = split_name(column)
            state = next(state for state in self._states if name in state)
            units[column] = state.variable(name).describe(index)[1]
        return units


def _normal(text: str) -> str:
    return element_name(*split_name(text))


def _find(states: Sequence[State], text: str) -> tuple[State, int, Array]:
    """The state that holds a variable or element, the offset in its memory, and a view."""
    name, index = split_name(text)
    for state in states:
        if name in state:
            view = state.view(name)
            check_index(name, index, view.shape)
            where: Any = (*index, ...)
            view = view[where]
            return state, view.ctypes.data - state.address, view
    raise unknown("variable", text, [name for state in states for name in state.layout.variables])


@dataclass(frozen=True)
class Rows:
    """Some rows of a run. `data` has a row of bytes for each of `steps`."""

    layout: RowLayout
    steps: Array
    times: Array
    data: Array

    def __len__(self) -> int:
        return len(self.steps)

    def __getitem__(self, rows: slice | Array) -> "Rows":
        return Rows(self.layout, self.steps[rows], self.times[rows], self.data[rows])

    def column(self, name: str) -> Array:
        dtype, offset = self.layout.columns[name]
        return self.data[:, offset : offset + dtype.itemsize].view(dtype)[:, 0]

    def array(self, name: str) -> Array:
        """A whole variable, with the row as its first index."""
        dtype, offset, shape = self.layout.arrays[name]
        flat = self.data[:, offset : offset + dtype.itemsize * int(np.prod(shape))].view(dtype)
        return flat.reshape(len(self), *shape[::-1]).transpose(0, *range(len(shape), 0, -1))

    def frame(self) -> "pd.DataFrame":
        """A DataFrame over the same memory."""
        import pandas as pd

        columns = {name: self.column(name) for name in self.layout.columns}
        frame = pd.DataFrame({"step": self.steps, "time": self.times, **columns}, copy=False)
        frame.attrs["units"] = self.layout.units
        return frame

    @staticmethod
    def join(parts: Sequence["Rows"]) -> "Rows":
        if len(parts) == 1:
            return parts[0]
        fields = ("steps", "times", "data")
        return Rows(
            parts[0].layout, *(np.concatenate([getattr(p, f) for p in parts]) for f in fields)
        )


class Sample:
    """Enough rows of a run to draw it. It thins itself evenly, so its memory is bounded."""

    def __init__(self, most: int = 100_000) -> None:
        self._most = most
        self._parts: list[Rows] = []
        self._seen = 0
        self._stride = 1

    def add(self, rows: Rows) -> None:
        self._parts.append(rows[np.arange(-self._seen % self._stride, len(rows), self._stride)])
        self._seen += len(rows)
        self._last = rows[-1:]
        while self._seen > self._most * self._stride:
            kept = Rows.join(self._parts)
            self._parts = [kept[np.arange(0, len(kept), 2)]]
            self._stride *= 2

    def frame(self) -> "pd.DataFrame":
        ends_on_last = (self._seen - 1) % self._stride == 0
        return Rows.join(self._parts if ends_on_last else [*self._parts, self._last]).frame()
