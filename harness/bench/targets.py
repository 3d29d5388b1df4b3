"""The ratios that the project aims at, each between two figures of one run."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from msfcsim.harness.bench.peers import STEP_S


class Target(NamedTuple):
    name: str
    above: str | float
    below: str | float
    least: float = 0.0
    most: float = math.inf

    @property
    def goal(self) -> str:
        if self.least and self.most < math.inf:
            return f"{self.least:g} to {self.most:g}"
        return f"at least {self.least:g}" if self.least else f"at most {self.most:g}"


# A scenario on its default engine, which needs no Numba
_BESIDE_JIT = {
    "lasim nominal": "c",
    "video dock": "legacy",
    "contact capture": "legacy",
    "pof vernier": "legacy",
}

TARGETS = (
    Target("advance, legacy: speed over MuJoCo", "advance, MuJoCo", "advance, legacy", 5),
    Target("advance, fastest: speed over MuJoCo", "advance, MuJoCo", "advance, fastest engine", 7),
    Target("advance, jit: speed over MuJoCo", "advance, MuJoCo", "advance, jit", 7),
    Target("advance, jit: speed over Basilisk", "advance, Basilisk", "advance, jit", 50),
    Target("advance, jit: speed over legacy", "advance, legacy", "advance, jit", 1),
    *(
        Target(f"{run}, {e}: time over jit's", f"{run}, jit", f"{run}, {e}", most=1.5)
        for run, e in _BESIDE_JIT.items()
    ),
    *(
        Target(f"host step, {e}: speed over MuJoCo", "host step, MuJoCo", f"host step, {e}", 1.5)
        for e in ("legacy", "jit")
    ),
    Target("step, C: time over advance", "step, C", "advance, legacy", most=1.5),
    Target("32 models in C: time over one", "step, C, 32 models in turn", "step, C", most=1.3),
    Target("port: speed over real time", STEP_S, "advance, port", 50),
    *(
        Target(f"recorded run, {e}: time over advance", f"recorded run, {e}", f"advance, {e}", 0, 3)
        for e in ("legacy", "jit")
    ),
    Target("lasim nominal, jit: speed over real time", "lasim nominal, jit", 1.0, 100),
    Target("campaign: 2 cores' speed over 1", "campaign, 1 core", "campaign, 2 cores", 1.8),
    Target("2,000 short runs: time over advance", "2,000 short runs", "as many steps", most=5),
    Target("first run: time over the second's", "first run", "second run", most=1.2),
    Target("200,000 steps to CSV: time over none", "to CSV", "no output", most=8),
    Target("200,000 steps to Parquet: time over none", "to Parquet", "no output", most=4),
    Target("first step, legacy: time over NumPy's", "first step, legacy", "import numpy", most=1.5),
    Target("first step, jit: time over Numba's", "first step, jit", "first call, Numba", most=2),
    Target("ten times the length: time", "long run, time", "short run, time", 9, 11),
    Target("ten times the length: memory", "long run, memory", "short run, memory", most=1.05),
)


def judged(figures: Mapping[str, float]) -> Iterator[dict[str, Any]]:
    """`ratio` and `met` are None where a figure was not measured."""
    for target in TARGETS:
        above, below = (
            figures.get(side) if isinstance(side, str) else side
            for side in (target.above, target.below)
        )
        ratio = above / below if above and below else None
        met = None if ratio is None else target.least <= ratio <= target.most
        yield {"target": target.name, "goal": target.goal, "ratio": ratio, "met": met}
