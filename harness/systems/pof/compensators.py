"""FSCONT's matrices for a run. The default design is stored, so that it needs no SciPy."""

import tomllib
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from msfcsim.harness.engines.state import Array
from msfcsim.harness.errors import InputError
from msfcsim.harness.running.values import Values
from msfcsim.port.pof.model.boom import Boom

from .settings import CATALOGUE, QUADS

if TYPE_CHECKING:
    from msfcsim.port.pof.model.design import Design

AXES = ("elevation", "cross_elevation", "roll")

# Settings with an element for each axis
WEIGHTS = ("PENALTY", "EFFORT", "RHO", "KP", "KR")

# The settings of a design, and the axes that read each
DESIGN_NAMES: dict[str, tuple[int, ...]] = {"BOOMHZ": (0, 1), "OVERTONES": (0, 1), "TWISTHZ": (2,)}
DESIGN_NAMES |= dict.fromkeys(("BOOMZETA", *WEIGHTS), (0, 1, 2))


def compensators_of(values: Values) -> list[Array]:
    """Each axis's: the user's own, or else the design, with any elements that the user gave."""
    settings = CATALOGUE.settings
    is_default = all(np.array_equal(values[name], settings[name].default) for name in DESIGN_NAMES)

    def designed(axis: int, name: str) -> Array:
        return _stored()[name] if is_default else design_of(values, axis).quad

    return [values.work_out(name, partial(designed, k, name)) for k, name in enumerate(QUADS)]


def boom_of(values: Values) -> Boom:
    """The boom that the design assumes."""
    bending = values["BOOMHZ"] * np.append(1.0, values["OVERTONES"])
    return Boom(tuple(bending.tolist()), (values["TWISTHZ"],), values["BOOMZETA"])


def design_of(values: Values, axis: int, boom: Boom | None = None) -> "Design":
    from msfcsim.port.pof.model.design import Weights, design

    weights = Weights(*(values[name][axis] for name in WEIGHTS))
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


@cache
def _stored() -> dict[str, Array]:
    table = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    return {name: np.array(rows, np.float32) for name, rows in table.items()}
