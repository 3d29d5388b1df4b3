"""The two vehicles and their ports, and the chaser's sticks.

The report gives no hulls, so each is a drum in proportion to its port's distance.
"""

from typing import Any

import numpy as np
from scipy.spatial.transform import Rotation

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
from msfcsim.harness.engines.state import Array
from msfcsim.harness.running.flight import Flight
from msfcsim.harness.running.scenario import Scenario
from msfcsim.port.contact.model.effector import SPOKES

_TARGET, _CHASER = Pen("C1", width=2), Pen("C0")
_NAMED = Pen("C1", width=1, label="target"), Pen("C0", width=1, label="chaser")
_PATH, _JETS = Pen("0.6", width=1), Pen("C3", width=3, label="jets")

_PORT_RADIUS = 0.6  # ft
_HULL_LENGTH, _HULL_RADIUS = 0.45, 0.6  # each way, over the port's distance
_SPOKES = np.column_stack([np.zeros(3), SPOKES])
_X = np.array([1.0, 0.0, 0.0])
_TOP = np.outer((0.6, 1.2), (0, 0, -_PORT_RADIUS))  # a tick that shows a port's roll


class _Docking(Scene):
    mosaic = (("vehicles", "vehicles", READOUT), ("above", "along", READOUT))
    widths = (1.3, 0.8, 1.05)

    def __init__(self, scenario: Scenario, flight: Flight) -> None:
        self._flight, self._path = flight, Trail()

    def views(self) -> dict[str, View]:
        flight = self._flight
        probe, collar = self._target_port(), self._chaser_port()
        target, chaser = self._vehicle(1, probe), self._vehicle(2, collar)
        thrust = np.array([flight["FJX"], flight["FJY"], flight["FJZ"]])
        plume = -np.sign(thrust) * self._reach(2) * np.array([0.5, 0.6, 0.6])
        jets = wire.join(*(np.outer((1, 1.5), axis) for axis in np.diag(plume)))
        shapes = {
            _PATH: self._path.to(flight["R2L"]),
            _NAMED[0]: target,
            _NAMED[1]: chaser,
            _JETS: jets @ flight["V2L"] + flight["R2L"],
        }
        room = [flight[f"R{n}L"] + self._reach(n) * wire.box(0.9, 0.9, 0.9) for n in (1, 2)]

        turn, offset = flight["D1D2"], flight["RD2D1D1"]
        from_target, from_chaser = collar @ turn.T + offset, (probe - offset) @ turn
        near = 1.5 * wire.box(1, _PORT_RADIUS)
        cross = _PORT_RADIUS * wire.join(wire.box(0, 1.4, 0), wire.box(0, 0, 1.4))
        return {
            "vehicles": View(
                "In the orbit plane",
                ("X, ahead (ft)", "Z, up (ft)"),
                {pen: shape[:, ::2] for pen, shape in shapes.items()},
                wire.join(target, chaser, *room)[:, ::2],
            ),
            "above": View(
                "The ports from above, in D1",
                ("X, the way in (ft)", "Y (ft)"),
                {_CHASER: from_target[:, :2], _TARGET: probe[:, :2]},
                wire.join(near, near + offset[:2]),
                senses=(-1, 1),
            ),
            "along": View(
                "From the chaser, in D2",
                ("Y, right (ft)", "Z, down (ft)"),
                {_PATH: cross[:, 1:], _CHASER: collar[:, 1:], _TARGET: from_chaser[:, 1:]},
                wire.join(cross, from_chaser)[:, 1:],
                senses=(1, -1),
            ),
        }

    def _reach(self, n: int) -> float:
        return max(float(np.linalg.norm(self._flight[f"RD{n}V{n}V{n}"])), 1.0)

    def _vehicle(self, n: int, port: Array) -> Array:
        """In L, from its port's shape in that port's frame."""
        flight, reach = self._flight, self._reach(n)
        hull = reach * wire.cylinder(-_HULL_LENGTH, _HULL_LENGTH, _HULL_RADIUS)
        port = port @ flight[f"D{n}V{n}"] + flight[f"RD{n}V{n}V{n}"]
        boom = [_HULL_LENGTH * flight[f"RD{n}V{n}V{n}"], port[0]]
        return np.asarray(wire.join(hull, boom, port) @ flight[f"V{n}L"] + flight[f"R{n}L"])

    def _target_port(self) -> Array:
        """In D1. The first point of a port is where the hull's boom meets it."""
        flight = self._flight
        if flight["MODEL"] != "effector":
            return wire.join([0.3 * _X], wire.cylinder(0, 0.3, _PORT_RADIUS), _TOP)
        root = flight["LPROBE"] * _X
        shoulders = ([root, root + flight["RSHOUL"] * spoke] for spoke in _SPOKES)
        return wire.join([root, 0 * _X], wire.ring(0, 0.04), *shoulders)

    def _chaser_port(self) -> Array:
        """In D2."""
        flight = self._flight
        if flight["MODEL"] == "effector":
            depth, radius = flight["DSNARE"] + flight["TRAVEL"], flight["RSHOUL"]
            grooves = (np.outer((flight["RBORE"], 1.3 * radius), spoke) for spoke in _SPOKES)
            bore = wire.cylinder(-depth, 0, flight["RBORE"])
            return wire.join([-depth * _X], bore, wire.ring(0, 1.3 * radius), *grooves)
        port = wire.join([-0.3 * _X], wire.cylinder(-0.3, 0, _PORT_RADIUS), _TOP)
        if flight["MODEL"] != "spring":
            return port
        along = np.linspace(0, 1, 97)
        length = flight["LEQ"] - max(flight["DEPTH"], 0)
        coil = [length * along, *(0.15 * f(12 * np.pi * along) for f in (np.cos, np.sin))]
        return wire.join(port, np.transpose(coil))

    def readout(self) -> list[str]:
        flight = self._flight
        turn = Rotation.from_matrix(flight["D1D2"].astype(float)).as_rotvec(degrees=True)
        lines = [
            reading("Time, s", flight.time_s),
            reading("Port, in D1", "X      Y      Z"),
            reading("Position, ft", flight["RD2D1D1"]),
            reading("Velocity, ft/s", flight["RD2D1D1D"], 3),
            reading("Turn, deg", turn, 1),
            reading("Chaser, in V2", "X      Y      Z"),
            reading("Rate, deg/s", np.degrees(flight["OMV2"])),
            reading("Sticks, along", flight["STICK"][:3]),
            reading("Sticks, about", flight["STICK"][3:]),
            reading("Rate hold", "on" if flight["HOLD"] else "off"),
            reading("Fuel used, lb", flight["AFUEL"]),
            reading("Contact, lbf", float(np.linalg.norm(flight["F1CS1"])), 1),
        ]
        if flight["MODEL"] == "effector":
            lines.append(reading("Probe", "snared" if flight["SNARED"] else "free"))
            lines.append(reading("In grooves", f"{flight['NGROOV']} of 3"))
        return lines


def _settings(sticks: Sticks) -> dict[str, Any]:
    return {"TRANSLATE": sticks.translate, "ROTATE": sticks.rotate, "HOLD": sticks.switch}


scene = _Docking
CONTROLLER = Controller(_settings, start="by-hand", switch="rate hold")
