"""What the checks of the flight's model share. They call its Python, one routine at a time."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial.transform import Rotation

from msfcsim.harness.engines.state import Array
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import QUATERNION, XYZ, Pair, each, grid, numbered

X, Y, Z = np.eye(3)
UV = ("U", "V")
LAMPS = numbered("lamp {}", 3)
TUMBLE = (*QUATERNION, *each("momentum {}", XYZ))  # the attitude filter's state
MATED = Rotation.from_rotvec(np.pi * Z)


class Bench:
    """A case's flight at its start. `c` and `m` are its two states, as routines take them."""

    def __init__(self, case: Case, engine: str) -> None:
        self.simulation = case.start(engine)
        self.c, self.m = (state.namespace for state in self.simulation.states)
        self.rng = np.random.default_rng(case.inputs["seed"])
        self._trials = case.inputs["trials"]
        self._trial: list[list[str]] = []
        self._values: dict[str, list[Array]] = defaultdict(list)
        self._names: dict[str, list[str]] = defaultdict(list)

    def trials(self) -> Iterator[int]:
        """Each begins from the start."""
        images = [(state, state.image()) for state in self.simulation.states]
        for trial in range(self._trials):
            for state, image in images:
                state.put_image(image)
            self._trial = [[f"trial {trial + 1}"]]
            yield trial
        self._trial = []

    def attitude(self) -> Rotation:
        return Rotation.from_quat(self.rng.normal(size=4))

    def covariance(self, sigmas: ArrayLike) -> Array:
        """With random correlations."""
        size = np.size(sigmas)
        root = np.reshape(sigmas, (size, 1)) * self.rng.normal(size=(size, size))
        return np.asarray(root @ root.T / size)

    def note(self, name: str, computed: Any, expected: Any, *axes: Sequence[str]) -> None:
        """Add to the quantity `name`. The values are named by `axes`, after the trial's number."""
        self._values[name].append(np.array([np.ravel(computed), np.ravel(expected)], float))
        self._names[name] += grid(*self._trial, *axes)

    @property
    def pairs(self) -> dict[str, Pair]:
        both = {name: np.hstack(values) for name, values in self._values.items()}
        return {name: Pair(a, b, self._names[name]) for name, (a, b) in both.items()}


class Stream:
    """The draws that will follow a state of the generator, each from its number in closed form."""

    def __init__(self, words: Array) -> None:
        self._words, self._count = words.tolist(), 0

    def uniform(self) -> float:
        self._count += 1
        first = self._words[0] * pow(40014, self._count, 2147483563) % 2147483563
        second = self._words[1] * pow(40692, self._count, 2147483399) % 2147483399
        return float((first - second) % 2147483562 + 1) / 2147483563

    def normals(self, count: int) -> Array:
        size, phase = np.reshape([self.uniform() for _ in range(2 * count)], (count, 2)).T
        return np.asarray(np.sqrt(-2 * np.log(size)) * np.cos(2 * np.pi * phase))


def length(a: ArrayLike) -> float:
    return float(np.linalg.norm(a))


def unit(a: Array) -> Array:
    return a / length(a)


def capped(a: Array, limit: float) -> Array:
    return a * limit / max(length(a), limit)


def differences(function: Any, at: Array, steps: Array) -> Array:
    """A Jacobian, by central differences."""
    columns = [(function(at + d) - function(at - d)) / (2 * d.sum()) for d in np.diag(steps)]
    return np.transpose(columns)
