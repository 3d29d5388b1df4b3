"""Starting the controller from a run's settings. Only a design needs SciPy."""

from typing import TYPE_CHECKING

import numpy as np

from msfcsim.harness.engines.machine import Machine
from msfcsim.harness.engines.state import Array, State
from msfcsim.harness.errors import InputError
from msfcsim.harness.running.settings import Values
from msfcsim.port.pof.model.boom import Boom

from .settings import AUTOPILOT, NAMELIST, QUADS

if TYPE_CHECKING:
    from msfcsim.port.pof.model.design import Design

AXES = ("elevation", "cross_elevation", "roll")


def start(program: Machine, values: Values, *models: State) -> None:
    """Store the settings and FSCONT's matrices, and do what the first call would."""
    _check_base(values)
    values.write(program, *models)
    values.write_variables(program, *models)
    for axis, (name, quad) in enumerate(zip(QUADS, quads_of(program), strict=True)):
        quad[:] = values[name] if name in values.given else design_of(values, axis).quad
    program.call("POFINI")


def quads_of(program: State) -> list[Array]:
    """Live views of the parts of EFGH1, EFGH2 and EFGH3 that FSCONT uses."""
    return [program.view(f"EFGH{k}")[:rows] for k, (rows, _) in enumerate(QUADS.values(), 1)]


def boom_of(values: Values) -> Boom:
    """The boom that the design assumes."""
    bending = values["BOOMHZ"] * np.append(1.0, values["OVERTONES"])
    return Boom(tuple(bending.tolist()), (values["TWISTHZ"],), values["BOOMZETA"])


def design_of(values: Values, axis: int, boom: Boom | None = None) -> "Design":
    from msfcsim.port.pof.model.design import Weights, design

    weights = Weights(*(values[name][axis] for name in ("PENALTY", "EFFORT", "RHO", "KP", "KR")))
    try:
        with np.errstate(all="ignore"):
            result = design(axis, boom or boom_of(values), weights)
        if np.abs(result.quad).max() < np.finfo(np.float32).max:
            return result
    except ValueError:  # which is also how the Riccati solver gives up
        pass
    raise InputError(
        f"the {AXES[axis].replace('_', '-')} design has no solution with these weights and modes; "
        "bring PENALTY, EFFORT, RHO and KP nearer their defaults"
    )


def _check_base(values: Values) -> None:
    if values["BASE"] == "orbiter":
        foreign, other = ["PITCHJET"], "station"
    else:
        foreign, other = ["COMMAND", *(s.name for s in (*AUTOPILOT, *NAMELIST))], "orbiter"
    for name in foreign:
        if name in values.given:
            raise InputError(f"{name} does nothing unless BASE is {other}; leave it out")
