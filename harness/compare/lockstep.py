"""Two simulations side by side, on every variable at every step."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import numpy as np

from msfcsim.harness.compare.bits import differ, ulps
from msfcsim.harness.running.history import Rows
from msfcsim.harness.running.simulation import Simulation


@dataclass(frozen=True)
class Difference:
    """One value on which two sides disagree. `ulps` is NaN if either side is."""

    step: int
    time: float
    variable: str
    left: float
    right: float
    ulps: float

    @property
    def size(self) -> float:
        size = abs(float(self.left) - float(self.right))
        return np.inf if np.isnan(size) else size

    def __str__(self) -> str:
        distance = "NaN on one side" if np.isnan(self.ulps) else f"{self.ulps:,.0f} ULPs"
        return (
            f"step {self.step} ({self.time:g} s), {self.variable}: "
            f"{self.left!s} against {self.right!s} ({distance})"
        )


@dataclass
class Tally:
    """The first and the worst difference in each variable that has one."""

    variables: int = 0
    rows: int = 0
    firsts: dict[str, Difference] = field(default_factory=dict)
    worsts: dict[str, Difference] = field(default_factory=dict)
    ends: tuple[int, int] = (0, 0)

    @property
    def first(self) -> Difference | None:
        return min(self.firsts.values(), key=lambda difference: difference.step, default=None)

    @property
    def identical(self) -> bool:
        return not self.firsts and self.ends[0] == self.ends[1]

    def add(self, left: Rows, right: Rows) -> None:
        self.rows += len(left)
        self.variables = len(left.layout.columns)
        if left.layout.columns == right.layout.columns and np.array_equal(left.data, right.data):
            return
        for name in left.layout.columns:
            a, b = left.column(name), right.column(name)
            if not len(rows := np.flatnonzero(differ(a, b))):
                continue
            with np.errstate(all="ignore"):
                sizes = np.abs(a[rows].astype(float) - b[rows])
            first, worst = (
                Difference(int(left.steps[k]), left.times[k], name, a[k], b[k], ulps(a[k], b[k]))
                for k in (rows[0], rows[np.argmax(sizes)])
            )
            self.firsts.setdefault(name, first)
            if name not in self.worsts or worst.size > self.worsts[name].size:
                self.worsts[name] = worst


def lockstep(
    left: Simulation,
    right: Simulation,
    columns: Iterable[str] | None = None,
    watch: Callable[[Rows, Rows], None] | None = None,
) -> Tally:
    """Run both to the end in constant memory. `watch` sees each pair of chunks."""
    names = list(left.variables if columns is None else columns)
    size = max(2**21 // sum(state.layout.nbytes for state in left.states), 16)
    tally = Tally()
    for a, b in zip(left.chunks(names, size=size), right.chunks(names, size=size), strict=False):
        shared = slice(min(len(a), len(b)))
        tally.add(a[shared], b[shared])
        if watch:
            watch(a[shared], b[shared])
    tally.ends = left.finish().step, right.finish().step
    return tally
