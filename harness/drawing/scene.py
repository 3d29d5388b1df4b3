"""What a system draws of one moment, for animations and for flying by hand.

A system that can be drawn has a scene.py, whose `scene(scenario, flight)` gives its `Scene`. If it
can be flown too, that also has a `CONTROLLER`.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from importlib.util import find_spec
from types import ModuleType
from typing import Any, ClassVar, NamedTuple

import numpy as np

from msfcsim.harness.engines.state import Array
from msfcsim.harness.errors import InputError
from msfcsim.harness.running.system import System

READOUT = "readout"


class Pen(NamedTuple):
    """A colour and a format as matplotlib takes them. A label puts it in the legend."""

    colour: str
    style: str = "-"
    width: float = 1.3
    label: str = ""


@dataclass(frozen=True)
class View:
    """One panel, with both axes to one scale. A row of NaN lifts the pen.

    The panel zooms so that the points of `keep` show, or if it is `cropped` shows just their box.
    `senses` has -1 for an axis that runs left, or down.
    """

    title: str
    labels: tuple[str, str]
    marks: Mapping[Pen, Array]
    keep: Array
    senses: tuple[int, int] = (1, 1)
    cropped: bool = False


class Scene(ABC):
    """`mosaic` lays out the views by name, and READOUT. Each view keeps its title and its pens."""

    mosaic: ClassVar[tuple[tuple[str, ...], ...]]
    widths: ClassVar[tuple[float, ...]]

    @abstractmethod
    def views(self) -> dict[str, View]:
        """Of the flight as it now is."""

    @abstractmethod
    def readout(self) -> list[str]:
        """Lines made by `reading`."""


class Sticks(NamedTuple):
    """A pilot's hands. Each stick is from -1 to 1, in the senses of an aircraft's axes."""

    translate: tuple[float, ...] = (0.0, 0.0, 0.0)  # forward, right and down
    rotate: tuple[float, ...] = (0.0, 0.0, 0.0)  # roll right, nose up and nose right
    switch: bool = False


@dataclass(frozen=True)
class Controller:
    """`settings` turns the sticks into live settings, and `start` is the default scenario.

    `switch` says what the switch does, if there is one. `check` refuses what cannot be flown.
    """

    settings: Callable[[Sticks], dict[str, Any]]
    start: str
    switch: str = ""
    check: Callable[[Any], None] = lambda flight: None


def module_of(system: System) -> ModuleType:
    if not find_spec(f"{system.definition.package}.scene"):
        raise InputError(f"{system.name} has no drawing of its motion; `run --plot` draws its run")
    return system.part("scene")


def reading(name: str, values: Iterable[float] | float | str, decimals: int = 2) -> str:
    """A line of a readout: a name, then text or up to three numbers."""
    if not isinstance(values, str):
        values = "".join(_fitted(value, decimals) for value in np.ravel(np.array(values)))
    return f"{name:<14}{values:>21}"


def _fitted(value: float, decimals: int) -> str:
    """In six characters and a space, with as many of the decimals as there is room for."""
    texts = (f"{value:z.{places}f}" for places in range(decimals, -1, -1))
    return next((text for text in texts if len(text) < 7), f"{value:.0e}").rjust(7)


class Trail:
    """Where a point has been. It thins itself evenly, so a long flight draws as fast as a short."""

    _MOST = 1000

    def __init__(self) -> None:
        self._points: list[Array] = []
        self._seen, self._stride = 0, 1

    def to(self, point: Array) -> Array:
        """Extend it, and give the whole."""
        if self._seen % self._stride == 0:
            self._points.append(np.array(point, float))
        self._seen += 1
        if len(self._points) > self._MOST:
            self._points, self._stride = self._points[::2], 2 * self._stride
        return np.array([*self._points, point])
