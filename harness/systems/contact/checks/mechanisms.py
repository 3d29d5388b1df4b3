"""The spring and the end effector, against closed forms and what contact must conserve."""

import numpy as np

from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.engines.state import Array
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import XYZ, Pair


def bounce(case: Case, engine: str) -> dict[str, Pair]:
    """A head-on bounce: half a swing of the reduced mass, less what a dead band hides."""
    simulation = case.start(engine)
    program, values = simulation.program, simulation.values
    before, _ = _momenta(program)
    summary = simulation.finish().summary()

    is_free = values["TARGET"] == "free"
    mass = 1 / (1 / values["MASS2_0"] + is_free / values["MASS1_0"])
    stiffness = values["KS"] if values["MODEL"] == "spring" else 3 * values["KCOLL"]
    speed, hidden = -values["R2LD_0"][0], case.inputs.get("dead_band_lb", 0.0)
    peak = np.sqrt(stiffness * mass * speed**2 + hidden**2)
    time = 2 * hidden / (stiffness * speed) + 2 * np.sqrt(mass / stiffness) * np.arccos(
        hidden / peak
    )
    pairs = {
        "speed": Pair(-program["RD2D1D1D(1)"], speed),
        "peak": Pair(summary["peak_force_lb"], peak),
        "time": Pair(summary["contact_time_s"], time),
    }
    if is_free:
        pairs["momentum"] = Pair(_momenta(program)[0][0], before[0])
    return pairs


def capture(case: Case, engine: str) -> dict[str, Pair]:
    """The end of a capture, where the snare's pull balances three shoulders."""
    simulation = case.start(engine)
    program, values = simulation.program, simulation.values
    before = _momenta(program)
    summary = simulation.finish().summary()
    after = _momenta(program)

    overtravel = values["DSNARE"] + values["TRAVEL"] - values["LPROBE"]
    depth = overtravel * values["KSNARE"] / (values["KSNARE"] + 3 * values["KCOLL"])
    shoulders = [summary["shoulders_in_grooves"], summary["shoulders_on_collar"]]
    return {
        "position": Pair(program["RD2D1D1"], [values["LPROBE"] + depth, 0, 0], XYZ),
        "axis": Pair(program["D1D2"][:, 0], [1, 0, 0], XYZ),
        "shoulders": Pair(shoulders, case.inputs["shoulders"], ("in grooves", "on the collar")),
        "momentum": Pair(
            after[0] / np.linalg.norm(before[0]), before[0] / np.linalg.norm(before[0]), XYZ
        ),
        "angular": Pair(after[1], before[1], XYZ),
    }


def _momenta(program: LoadedProgram) -> tuple[Array, Array]:
    """Of both vehicles: linear, and angular about the origin. There must be no gravity."""
    linear, angular = np.zeros(3), np.zeros(3)
    for n in "12":
        own = float(program[f"MASS{n}"]) * program[f"R{n}LD"].astype(float)
        linear += own
        angular += np.cross(program[f"R{n}L"], own) + program[f"HTV{n}"] @ program[f"V{n}L"]
    return linear, angular
