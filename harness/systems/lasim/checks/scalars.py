"""The single numbers that the report prints."""

from typing import Any

import numpy as np
from scipy import constants

from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import STORED, Pair

from .bench import ARCSEC, FOCAL, simulation, started
from .fine import look


def printed_scalars(case: Case, engine: str) -> dict[str, Any]:
    program = started(engine, {})
    # The prisms at their widest
    straight = program["MISS"].copy()
    program["PRISMS"] = [np.pi / 2, -np.pi / 2]
    program.call("FIND_MISS")
    widest = np.linalg.norm(program["MISS"] - straight)
    # The image's scale, over the aperture of the f/15 telescope
    look(program, -1, 0)
    program.call("FINE_SENSOR")
    f_number = program["IMAGE(1)"] / ARCSEC / (FOCAL / 15)
    # A gimbal motor at its limit
    program["RATE(11)"] = -1
    program.call("CONTROL_TELESCOPE")
    # Section 2.1.1.1.4 rounds the gravitational parameter and the radius to one figure
    gradient = 3 * np.round(program["MU"], -14) / np.round(program["SMA"], -7) ** 3
    times = ("T1", "T2", "T4")
    return {
        "widest_beam_arcsec": widest / ARCSEC,
        "widest_at_prisms_rad": widest * FOCAL / 6,
        "f_number": f_number,
        "motor_limit_n_m": program["TORQUE(11)"],
        "motor_limit_ft_lb": program["TORQUE(11)"] / (constants.foot * constants.pound_force),
        "corners_hz": Pair([1 / (2 * np.pi * program[name]) for name in times], STORED, times),
        "fine_step_s": program["HC"] / program["NFINE"],
        "gravity_torque_n_m": gradient * 4e5,
        "offset_gravity_torque_n_m": gradient * program["MTEL"] * 10**2,
    }


def printed_settings(case: Case, engine: str) -> dict[str, Pair]:
    program = simulation(engine, {}).program
    return {name: Pair(program[name], value) for name, value in case.inputs.items()}
