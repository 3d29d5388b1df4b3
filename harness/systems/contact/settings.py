"""What a scenario can set. STARTT's parameters also answer to the listing's names."""

from collections.abc import Callable
from typing import Any

import numpy as np

from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.errors import InputError
from msfcsim.harness.running.settings import Catalogue, Setting
from msfcsim.port.contact.common import Common
from msfcsim.port.contact.model.common import Effector, Spring
from msfcsim.port.fortran import layout_of

# An inertia's determinant must fit single precision
_MOST_INERTIA = 1e12
_LEAST_INERTIA = 1e-12


def _inertia(name: str) -> Callable[[Any], None]:
    def check(matrix: Any) -> None:
        if not np.allclose(matrix, matrix.T, rtol=1e-6, atol=0):
            raise InputError(f"{name} is not symmetric; give each product of inertia twice")
        principal = np.linalg.eigvalsh(matrix)
        if not _LEAST_INERTIA <= principal[0] <= principal[2] <= _MOST_INERTIA:
            raise InputError(
                f"{name} has principal inertias from {principal[0]:.6g} to {principal[2]:.6g}; "
                f"give a 3 by 3 matrix with all from {_LEAST_INERTIA:g} to {_MOST_INERTIA:g}"
            )

    return check


def _rotation(name: str) -> Callable[[Any], None]:
    def check(matrix: Any) -> None:
        if not np.allclose(matrix @ matrix.T, np.eye(3), atol=1e-4) or np.linalg.det(matrix) < 0:
            raise InputError(
                f"{name} is not a rotation; give three right-handed unit rows, to five digits"
            )

    return check


def _start(name: str, **limits: Any) -> Setting:
    return Setting(f"{name}_0", aliases=(name,), **limits)


def _vehicle(n: int) -> tuple[Setting, ...]:
    return (
        _start(f"MASS{n}", positive=True, note=f"changing it leaves the inertia, AIV{n}, as it is"),
        _start(f"AIV{n}", check=_inertia(f"AIV{n}")),
        *map(_start, (f"R{n}L", f"R{n}LD", f"OMV{n}")),
        Setting(f"EUL{n}_0"),
        _start(f"RD{n}V{n}V{n}"),
        _start(f"D{n}V{n}", check=_rotation(f"D{n}V{n}")),
    )


def _assumed(name: str, **more: Any) -> Setting:
    return Setting(name, origin="assumed", **more)


def _input(name: str, variable: str, routine: str, part: Any = ..., **more: Any) -> Setting:
    """One of the host's inputs, or a `part` of one, which `routine` turns into DYNAMIC's."""

    def write(program: LoadedProgram, value: Any) -> None:
        program.view(variable)[part] = value
        # STICKS divides by a gain that is 0 until the start, which then writes this again
        if routine != "STICKS" or program["YIN"]:
            program.bound(routine)()
            program.check()

    declared = layout_of(Common).variables[variable]
    meaning, unit = declared.describe(() if part is ... else (part.start,))
    default = np.zeros(declared.shape)[part]
    return _assumed(
        name, meaning=meaning, unit=unit, default=default, live=True, write=write, **more
    )


def _switch(name: str, high: int = 1) -> Setting:
    return Setting(name, low=0, high=high)


INPUTS = (
    _input("FORCE", "FHOST", "LOADS"),
    _input("MOMENT", "MHOST", "LOADS"),
    _input("TRANSLATE", "STICK", "STICKS", slice(0, 3), low=-1, high=1),
    _input("ROTATE", "STICK", "STICKS", slice(3, 6), low=-1, high=1),
    _input("HOLD", "HOLD", "STICKS"),
    *map(_assumed, ("THRUST1", "TORQUE1", "THRUST2", "TORQUE2")),
)

PROGRAM = (
    Setting("DT", positive=True),
    _assumed(
        "MODEL",
        meaning="The docking mechanism",
        default="none",
        choices=("none", "spring", "effector"),
    ),
    _assumed(
        "TARGET",
        meaning="Whether a huge mass holds the target",
        default="free",
        choices=("free", "fixed"),
    ),
    *_vehicle(1),
    _start("RS1V1V1"),
    _start("S1V1", check=_rotation("S1V1")),
    *_vehicle(2),
    Setting("ALTK", positive=True, high=1e6),
    _assumed("GMEK", low=0),
    _assumed("REAK", positive=True, high=1e6),
    *map(_assumed, ("RLA2K", "RLA3K")),
    _start("RNU20"),
    *map(_assumed, ("WORDS", "KREST")),
    *(Setting(name, positive=True) for name in ("FKM", "MTKM", "WMAX")),
    _assumed("TD", low=0),
    Setting("ISAMP", default=1, low=1),
    *map(_switch, ("IAUTOP", "ISTBSL", "I2", "ISDA", "ISDB")),
    _switch("IJETON", high=24),
    _switch("IJONS"),
    _switch("IJETOF", high=24),
    _switch("IJOFS"),
)

MECHANISMS = (
    Setting("KS", positive=True, note="the report's 50 lb/in"),
    *(_assumed(name, positive=True) for name in ("LEQ", "LPROBE", "RSHOUL")),
    _assumed("WGROOV", low=0),
    Setting("KCOLL", positive=True),
    _assumed("RAMP"),
    *(_assumed(name, low=0) for name in ("RBORE", "DSNARE", "KSNARE", "TCLOSE", "VCARR", "TRAVEL")),
    Setting("CDAMP", low=0),
)

CATALOGUE = Catalogue(Common, Spring, Effector, settings=(*PROGRAM, *INPUTS, *MECHANISMS))
