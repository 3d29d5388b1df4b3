"""The jets and the closed loop, against what they are meant to do."""

from itertools import product
from typing import Any

import numpy as np
from scipy.spatial.transform import Rotation

from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import STORED, XYZ, Pair, each, grid

from ..host import ContactDynamics
from .listing import started

COMMANDS = ("EAX", "EAY", "EAZ", "EMX", "EMY", "EMZ")
LOADS = ("FJX", "FJY", "FJZ", "MX", "MY", "MZ")

# The signs of three rates, not all zero
TUMBLES = np.array([signs for signs in product((-1, 0, 1), repeat=3) if any(signs)])


def jet_signs(case: Case, engine: str) -> dict[str, Pair]:
    """Every command gives a load of its own signs, and each alone gives that of four jets."""
    program = started(engine)
    commands = np.array(list(product((-1, 0, 1), repeat=6)))
    loads = np.zeros(commands.shape)
    for command, load in zip(commands, loads, strict=True):
        for name, sign in zip(COMMANDS, command, strict=True):
            program[name] = sign
        program.call("LOGIC")
        load[:] = [program[name] for name in LOADS]
    alone = np.abs(commands).sum(axis=1) == 1
    four_jets = 4 * case.inputs["thrust_lb"] * np.append(np.ones(3), case.inputs["arms_in"])
    names = np.reshape(grid(each("command ({})", commands), LOADS), commands.shape)
    return {
        "commanded": Pair(
            np.sign(loads[commands != 0].round(2)),
            commands[commands != 0],
            names[commands != 0].tolist(),
        ),
        "uncommanded": Pair(loads[commands == 0], 0.0, names[commands == 0].tolist()),
        "alone": Pair(
            loads[alone],
            commands[alone] * four_jets / [1, 1, 1, 12, 12, 12],
            names[alone].ravel().tolist(),
        ),
    }


def tracking(case: Case, engine: str) -> dict[str, Pair]:
    """Mean rates under steady rotation sticks, and the speed that translation sticks give."""
    simulation = case.start(engine)
    sticks = simulation.values["ROTATE"]
    rates = np.degrees(simulation.record(["OMV2"]).array("OMV2"))
    wanted = case.inputs["full_rate_deg_s"] * sticks * np.abs(sticks)

    host = ContactDynamics(settings={"GMEK": 0}, engine=engine)
    push, program = np.array(case.inputs["translate"]), host.program
    for _ in range(case.inputs["push_steps"]):
        host.step(translate=push)
    gained = np.sign(push) * case.inputs["force_lb"] / program["MASS2"] * host.output.time_s
    return {
        "rates": Pair(rates[len(rates) // 2 :].mean(axis=0), wanted, XYZ),
        "velocity": Pair(program["V2L"] @ program["R2LD"], gained, XYZ),
    }


def attitude_hold(case: Case, engine: str) -> dict[str, Pair]:
    """The largest turn (deg) from the starting attitude, about each axis, once it has settled."""
    attitudes = Rotation.from_quat(case.start(engine).record(["QV2E"]).array("QV2E"))
    turns = (attitudes[0].inv() * attitudes).as_rotvec(degrees=True)
    return {"error_deg": Pair(np.abs(turns[len(turns) // 2 :]).max(axis=0), STORED, XYZ)}


def delay(case: Case, engine: str) -> dict[str, Pair]:
    """For each delay and stick, how many steps pass before a jet answers."""
    waits: dict[str, list[int]] = {"translate": [], "rotate": []}
    for seconds, (stick, steps) in product(case.inputs["delays_s"], waits.items()):
        host = ContactDynamics(settings={"TD": seconds}, engine=engine)
        inputs: dict[str, Any] = {stick: (1, 0, 0)}
        while host.program["NFT"] == 0 and host.program["JPASS"] < 100:
            host.step(**inputs)
        steps.append(host.program["JPASS"] - 1)
    delays = each("delay {} s", case.inputs["delays_s"])
    return {stick: Pair(steps, STORED, delays) for stick, steps in waits.items()}


def rate_damping(case: Case, engine: str) -> dict[str, Pair]:
    """The rates (deg/s) that the fix leaves, from each combination of signs."""
    host = ContactDynamics(settings={"GMEK": 0, "ISTBSL": 1}, engine=engine, fixes=["rate-damping"])
    left = []
    for signs in TUMBLES:
        host.start(chaser_rate_deg_s=case.inputs["rate_deg_s"] * signs)
        host.program.advance(case.inputs["steps"])
        left.append(np.degrees(host.program["OMV2"]))
    return {"rates": Pair(left, 0.0, each("starting signs ({})", TUMBLES), XYZ)}
