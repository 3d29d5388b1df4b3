"""FSCONT's matrices for a run. The default design is stored, so that it needs no SciPy."""

import tomllib
from functools import cache
from pathlib import Path

import numpy as np

from msfcsim.harness.engines.state import Array
from msfcsim.harness.running.settings import Values

from .settings import CATALOGUE, QUADS

DESIGN_NAMES = (
    "BOOMHZ",
    "OVERTONES",
    "TWISTHZ",
    "BOOMZETA",
    "PENALTY",
    "EFFORT",
    "RHO",
    "KP",
    "KR",
)


def compensators_of(values: Values) -> list[Array]:
    """Each axis's: the user's own, or else the design for these weights and modes."""
    settings = CATALOGUE.settings
    is_default = all(np.array_equal(values[name], settings[name].default) for name in DESIGN_NAMES)

    def designed(axis: int, name: str) -> Array:
        if is_default:
            return _stored()[name]
        from .startup import design_of

        return design_of(values, axis).quad

    return [
        values[name] if name in values.given else designed(axis, name)
        for axis, name in enumerate(QUADS)
    ]


@cache
def _stored() -> dict[str, Array]:
    table = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    return {name: np.array(rows, np.float32) for name, rows in table.items()}
