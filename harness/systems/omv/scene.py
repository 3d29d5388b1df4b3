"""OMVPLOT's two views as the vehicle flies, or ADAM's two paths; and the hand controller."""

from typing import Any

import numpy as np

from msfcsim.harness.drawing import wire
from msfcsim.harness.drawing.scene import (
    READOUT,
    Controller,
    Pen,
    Scene,
    Sticks,
    Trail,
    View,
    reading,
)
from msfcsim.harness.errors import InputError
from msfcsim.harness.running.flight import Flight
from msfcsim.harness.running.scenario import Scenario
from msfcsim.port.omv.svx import UL

from .controller import bits_of
from .plotter import LABELS, SIDE, TOP, Plotter

_FLOOR, _VEHICLE, _PATH = Pen("0.45"), Pen("C0", width=1.6), Pen("C1", width=1, label="base's path")
_ORIGIN = Pen("k", "+")
_INTEGRATED, _CLOSED = Pen("C0", label="integrated"), Pen("C1", "--", label="closed form")
_CEILING = np.array([(0.0, 6.096)])  # of OMVPLOT's side view, m


def scene(scenario: Scenario, flight: Flight) -> Scene:
    return _Coast(flight) if flight["PROGRAM"] == "adam" else _Floor(scenario, flight)


class _Floor(Scene):
    mosaic = (("top", "side"), ("top", READOUT))
    widths = (1, 1.3)

    def __init__(self, scenario: Scenario, flight: Flight) -> None:
        self._flight, self._plotter, self._path = flight, Plotter(scenario), Trail()

    def views(self) -> dict[str, View]:
        plotter = self._plotter
        pose = plotter.pose(self._flight["S"], self._flight["CMD"])
        top, side = (
            {_FLOOR: plotter.floors[view], _VEHICLE: plotter.vehicle(view, pose)}
            for view in (TOP, SIDE)
        )
        path = self._path.to(np.full(3, np.nan) if pose is None else pose[1:4] / UL)
        top = {_PATH: path[:, :2], **top}
        tall = wire.join(*side.values(), path[:, ::2], _CEILING)
        return {
            "top": View("Top view", LABELS[TOP], top, wire.join(*top.values())),
            "side": View("Side view", LABELS[SIDE], side, tall),
        }

    def readout(self) -> list[str]:
        flight = self._flight
        motion = [
            reading("Time, s", flight.time_s, 1),
            reading("Local vertical", "X      Y      Z"),
            reading("Position, m", flight["S"][:3]),
            reading("Velocity, m/s", flight["S"][3:6], 3),
        ]
        if flight["PROGRAM"] == "svx":
            return motion
        return [
            *motion,
            reading("Body axes", "X      Y      Z"),
            reading("Thrust, m/s²", flight["A"], 3),
            reading("Rate, deg/s", np.degrees(flight["W"]), 1),
            reading("Turned, deg", np.degrees(flight["E"]), 1),
        ]


class _Coast(Scene):
    mosaic = (("plane", READOUT),)
    widths = (2, 1)

    def __init__(self, flight: Flight) -> None:
        self._flight, self._paths = flight, {"X": Trail(), "XE": Trail()}

    def views(self) -> dict[str, View]:
        paths = [trail.to(self._flight[name][::2]) for name, trail in self._paths.items()]
        marks = {_ORIGIN: np.zeros((1, 2)), _INTEGRATED: paths[0], _CLOSED: paths[1]}
        keep = wire.join(*paths, wire.box(10, 10))
        return {"plane": View("In the orbit plane", ("X, ahead (m)", "Z, up (m)"), marks, keep)}

    def readout(self) -> list[str]:
        flight = self._flight
        return [
            reading("Time, s", flight.time_s, 1),
            reading("Local vertical", "X      Y      Z"),
            reading("Integrated, m", flight["X"]),
            reading("Closed form, m", flight["XE"]),
        ]


def _settings(sticks: Sticks) -> dict[str, Any]:
    """Body Y is to the left and Z is up. Positive pitch raises the mock-up in the side view."""
    senses = np.array([1, -1, -1, 1, 1, -1])
    moves = senses * [*sticks.translate, *sticks.rotate]
    return {"BITS": bits_of(np.sign(moves) * (np.abs(moves) >= 0.5))}


def _check(flight: Flight) -> None:
    if flight["PROGRAM"] == "adam":
        raise InputError("ADAM only coasts, and has no hand controller; fly a scenario of OMV")


CONTROLLER = Controller(_settings, start="by-hand", check=_check)
