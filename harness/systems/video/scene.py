"""The approach from two sides, and what the camera sees."""

import numpy as np
from scipy.spatial.transform import Rotation

from msfcsim.harness.drawing import wire
from msfcsim.harness.drawing.scene import READOUT, Pen, Scene, Trail, View, reading
from msfcsim.harness.running.flight import Flight
from msfcsim.harness.running.scenario import Scenario
from msfcsim.port.video.model.state import ATTITUDE

_TARGET, _CHASER = Pen("C1", width=1, label="target"), Pen("C0", width=1, label="chaser")
_PATH, _OUTLINE, _LAMPS = Pen("0.6", width=1), Pen("0.7", width=1), Pen("C3", "o", label="lamps")
_PORT_RADIUS = 0.3  # m, for the drawing alone


class _Approach(Scene):
    mosaic = (("plane", "camera"), ("above", READOUT))
    widths = (1.5, 1)

    def __init__(self, scenario: Scenario, flight: Flight) -> None:
        self._flight, self._path = flight, Trail()
        end, radius = flight["LENGTH"] / 2, flight["HULL"]
        left, tip, right = flight["HT"].T
        self._target = wire.join(
            wire.cylinder(-end, end, flight["DIAMETER"] / 2),
            wire.cylinder(end, flight["HDT"], _PORT_RADIUS),
            [left, right],
            [(left + right) / 2, tip],
        )
        probe = [(radius / 2, 0, 0), (flight["HDC"], 0, 0)]
        self._chaser = wire.join(wire.cylinder(-radius / 2, radius / 2, 0.85 * radius), probe)

    def views(self) -> dict[str, View]:
        flight = self._flight
        position = flight["STATE"][:3]
        # Each takes its vehicle's vectors to the primary frame
        target_turn = Rotation.from_quat(flight["QT"]).as_matrix()
        chaser_turn = Rotation.from_quat(flight["STATE"][ATTITUDE : ATTITUDE + 4]).as_matrix()
        target, chaser = self._target @ target_turn.T, self._chaser @ chaser_turn.T + position
        shapes = {_PATH: self._path.to(position), _TARGET: target, _CHASER: chaser}
        keep = wire.join(target, chaser, flight["HDT"] * wire.box(1, 1, 1))

        def seen(title: str, axis: int) -> View:
            marks = {pen: shape[:, [0, axis]] for pen, shape in shapes.items()}
            return View(title, ("X (m)", f"{'XYZ'[axis]} (m)"), marks, keep[:, [0, axis]])

        ahead = (target - position) @ chaser_turn - flight["HC"]
        outline = wire.perspective(ahead) * flight["FOCLEN"] * np.array([-1, 1])
        lamps = np.column_stack([flight["U"], flight["V"]])
        image = {_OUTLINE: 1000 * outline, _LAMPS: 1000 * lamps[lamps.any(1)]}
        sensor = 500 * wire.box(*flight["SENSOR"])
        return {
            "plane": seen("In the orbit plane, primary frame", 2),
            "above": seen("Across it", 1),
            "camera": View("The camera", ("U (mm)", "V (mm)"), image, sensor, cropped=True),
        }

    def readout(self) -> list[str]:
        flight = self._flight
        lines = [
            reading("Time, s", flight.time_s, 1),
            reading("Range, m", float(np.linalg.norm(flight["STATE"][:3])), 1),
            reading("Lens, mm", 1000 * flight["FOCLEN"], 1),
            reading("Pose", "found" if flight["VALID"] else "none"),
        ]
        if flight["TASK"] == "survey":
            return [*lines, reading("Its error, m", flight["ERRPOS"])]
        return [
            *lines,
            reading("Closing, m/s", flight["CLOSING"]),
            reading("Off axis, m", flight["MISS"]),
            reading("Askew, deg", flight["MISALIGN"], 1),
            reading("Outcome", flight.summary()["outcome"] if flight.done else ""),
        ]


scene = _Approach
