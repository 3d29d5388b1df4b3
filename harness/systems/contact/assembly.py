"""Starting a program with its docking mechanism, for a scenario or a host."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.engines.loop import Hook, Plan
from msfcsim.harness.engines.state import Array, State
from msfcsim.harness.errors import InputError, warn
from msfcsim.harness.running.values import Values
from msfcsim.port.contact.model.common import Effector, Spring
from msfcsim.port.contact.model.effector import effector
from msfcsim.port.contact.model.spring import spring
from msfcsim.port.contact.model.start import hold_target, rest_sensor
from msfcsim.port.fortran import Block

from .settings import MECHANISMS

_MODELS: dict[str, tuple[type, Hook | None]] = {
    "none": (Block, None),
    "spring": (Spring, spring),
    "effector": (Effector, effector),
}
_MECHANISMS = {setting.name for setting in MECHANISMS}

_EYE = np.eye(3)
_GEOMETRY = ("D1V1", "RD1V1V1", "AIV1I", "D2V2", "RD2V2V2", "AIV2I")

# The speed that the integrator may add to one bounce before the user is told
_MOST_GAIN = 0.01


class Mechanism(NamedTuple):
    """A model's state, and the hook that follows each cycle."""

    state: State
    hook: Hook | None


def assemble(program: LoadedProgram, values: Values) -> Mechanism:
    """Start a fresh program, and find its mechanism's first load."""
    common, hook = _MODELS[values["MODEL"]]
    model = program.model(common)
    _refuse_the_unused(values, model)
    values.write(program, model)
    if values["TARGET"] == "fixed":
        hold_target(program.namespace)
    program.call("HOSTIN")
    rest_sensor(program.namespace)
    # Again, since STARTT sets the control system's switches
    values.write(program, only_live=True)
    if hook:
        _warn_of_a_long_step(program, model)
        program.stepper(Plan(None, after=hook, model=model))(1, 0, 0, None)
        program.check()
    return Mechanism(model, hook)


def _refuse_the_unused(values: Values, model: State) -> None:
    for name in sorted(values.given & _MECHANISMS):
        if name not in model:
            raise InputError(
                f'{name} does nothing when MODEL is "{values["MODEL"]}"; '
                "leave it out, or choose the model that has it"
            )
    if values["TARGET"] == "fixed" and values.given & {"MASS1_0", "AIV1_0"}:
        raise InputError('a fixed target has no use for MASS1 or AIV1; set TARGET to "free"')


def _warn_of_a_long_step(program: LoadedProgram, model: State) -> None:
    step, longest = float(program["DT"]), _longest_step(program, model)
    if step > longest:
        warn(
            f"a step of {step:.3g} s is too long for a contact this stiff, and a bounce can gain "
            f"more than {_MOST_GAIN:.0%} in speed; set DT below {longest:.2g} s"
        )


def _longest_step(program: LoadedProgram, model: State) -> float:
    """Half a swing at rate w, in Adams-Bashforth steps of h, gains pi/4 (w h)^3 in speed."""
    reach = (4 * _MOST_GAIN / np.pi) ** (1 / 3)
    mobility = _mobility(program)
    if "KS" in model:
        return float(reach / math.sqrt(model["KS"] * mobility[0, 0]))
    # The snare and three shoulders, in the direction that gives most. A decay at rate r is
    # stable only while r h < 1
    most = np.linalg.eigvalsh(mobility)[-1]
    rate = np.sqrt((3 * model["KCOLL"] + model["KSNARE"]) * most)
    return float(1 / max(rate / reach, 4 * model["CDAMP"] * most))


def _mobility(program: LoadedProgram) -> Array:
    """The ports' relative acceleration for a unit force between them, with D1 and D2 in line."""
    geometry = b"".join([program.view(name).tobytes() for name in _GEOMETRY])
    return _by_turning(geometry) + _EYE * (
        1 / float(program["MASS1"]) + 1 / float(program["MASS2"])
    )


@lru_cache(maxsize=4)  # a campaign mostly has one
def _by_turning(geometry: bytes) -> Array:
    mobility = np.zeros((3, 3))
    for body in np.frombuffer(geometry, np.float32).reshape(2, 7, 3):
        lever = body[:3] @ np.cross(_EYE, body[3])
        mobility += lever @ body[4:] @ lever.T
    return mobility
