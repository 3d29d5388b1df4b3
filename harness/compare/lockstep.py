"""Two simulations side by side, on every variable at every step."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import zip_longest

import numpy as np

from msfcsim.harness.compare.bits import Array, differ, ulps
from msfcsim.harness.errors import SimulationError
from msfcsim.harness.running.history import Rows
from msfcsim.harness.running.simulation import Simulation


@dataclass(frozen=True)
class Difference:
    """One value on which two sides disagree. `ulps` is NaN if either is not finite."""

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
        if np.isnan(self.ulps):
            distance = "not finite on one side"
        elif self.left == self.right == 0:
            distance = "only the sign of zero differs"
        elif self.ulps == 1:
            distance = "1 ULP"
        else:
            distance = f"{self.ulps:,.0f} ULPs"
        return (
            f"step {self.step} ({self.time:g} s), {self.variable}: "
            f"{self.left!s} against {self.right!s} ({distance})"
        )


@dataclass
class Tally:
    """The first and the worst difference in each variable that has one.

    `ends` holds the step at which each side ended, and `errors` what stopped it, if a guard did.
    """

    variables: int = 0
    rows: int = 0
    firsts: dict[str, Difference] = field(default_factory=dict)
    worsts: dict[str, Difference] = field(default_factory=dict)
    ends: tuple[int, int] = (0, 0)
    errors: list[str] = field(default_factory=lambda: ["", ""])

    @property
    def first(self) -> Difference | None:
        return min(self.firsts.values(), key=lambda difference: difference.step, default=None)

    @property
    def identical(self) -> bool:
        return not self.firsts and self.ends[0] == self.ends[1] and len(set(self.errors)) == 1

    def add(self, left: Rows, right: Rows) -> None:
        self.rows += len(left)
        self.variables = len(left.layout.columns)
        if left.layout.columns == right.layout.columns and np.array_equal(left.data, right.data):
            return
        for name in left.layout.columns:
            a, b = left.column(name), right.column(name)
            self.note(left, name, a, b, differ(a, b))

    def note(self, rows: Rows, name: str, a: Array, b: Array, unequal: Array) -> None:
        """Enter one variable's values in `rows`, where they are `unequal`."""
        if not len(where := np.flatnonzero(unequal)):
            return
        with np.errstate(all="ignore"):
            sizes = np.abs(a[where].astype(float) - b[where])
        first, worst = (
            Difference(int(rows.steps[k]), float(rows.times[k]), name, a[k], b[k], ulps(a[k], b[k]))
            for k in (where[0], where[np.argmax(sizes)])
        )
        self.firsts.setdefault(name, first)
        if name not in self.worsts or worst.size > self.worsts[name].size:
            self.worsts[name] = worst


def lockstep(
    left: Simulation,
    right: Simulation,
    columns: Iterable[str] | None = None,
    watch: Callable[[Rows | None, Rows | None], None] | None = None,
) -> Tally:
    """Run both to the end in constant memory. `watch` sees each pair of chunks, while any come."""
    names = list(left.variables if columns is None else columns)
    size = max(2**21 // sum(state.layout.nbytes for state in left.states), 16)
    tally = Tally()

    def chunks(side: int, simulation: Simulation) -> Iterator[Rows]:
        try:
            yield from simulation.chunks(names, size=size)
        except SimulationError as error:
            tally.errors[side] = str(error)

    for a, b in zip_longest(chunks(0, left), chunks(1, right)):
        if a and b:
            shared = slice(min(len(a), len(b)))
            tally.add(a[shared], b[shared])
        if watch:
            watch(a, b)
    tally.ends = left.step, right.step
    return tally
