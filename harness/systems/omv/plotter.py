"""OMVPLOT's pictures, in metres."""

from typing import Any

import numpy as np

from msfcsim.harness.drawing import wire
from msfcsim.harness.engines.state import Array
from msfcsim.harness.running.scenario import Scenario
from msfcsim.harness.running.simulation import Simulation

from .definition import CommandRangeError

TOP, SIDE = 0, 1  # values of PLTFLG
LABELS = {TOP: ("Floor X (m)", "Floor Y (m)"), SIDE: ("Floor X (m)", "Height (m)")}

_SIZE = ("PLTCC", "DD", "PLTLL", "RR", "WW", "TT")
# A pixel of 1984 was 3 to 7 cm of floor. On this screen it is a millimetre
_FINE_SCREEN = {"CORNR": ((0, 0), (12200, 24400)), "CORNS": ((0, 0), (12200, 6096))}


class Plotter:
    """It draws on a program of its own, so that drawing cannot change a run.

    `floors` has the outline for each view. That comes from the printed screen, as INITPL sizes the
    floor's bay in pixels.
    """

    def __init__(self, scenario: Scenario) -> None:
        start = Simulation(scenario)
        self._program = program = start.program
        if "SIZE" in start.values.given:
            for name, length in zip(_SIZE, start.values["SIZE"], strict=True):
                program[name] = length
        self.floors = {view: self._draw(view, None) for view in (TOP, SIDE)}
        for name, corners in _FINE_SCREEN.items():
            program[name] = corners

    def pose(self, state_vector: Array, command: Array) -> Array | None:
        """The position command, even in rate mode; None if the base is too far off to have one."""
        if command[6]:
            return command
        try:
            return np.asarray(self._program.call("SVX", S=state_vector, MODE=1)["CMDRAW"])
        except CommandRangeError:
            return None

    def vehicle(self, view: int, pose: Array | None) -> Array:
        """The base, its arm and the mock-up."""
        return np.empty((0, 2)) if pose is None else self._draw(view, pose)

    def _draw(self, view: int, pose: Any) -> Array:
        """The floor alone if there is no pose, and otherwise what PLOT draws after the floor."""
        program = self._program
        program["PLTFLG"], program["NSEG"] = view, 0
        program.call("INITPL")
        program.call("DRWFLR", V=program["V1" if view == TOP else "VO"])
        first = 0
        if pose is not None:
            first = program["NSEG"]
            program.call("PLOT", CMD=pose)
        pixels = program["SEG"][:4, first : program["NSEG"]].T.reshape(-1, 2, 2)
        screen = program["XFORM" if view == TOP else "SDFORM"].astype(float)
        return wire.join(*(pixels - screen[:2, 2]) / screen.diagonal()[:2])
