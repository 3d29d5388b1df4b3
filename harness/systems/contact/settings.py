"""What a scenario can set. STARTT's parameters also answer to the listing's names."""

from collections.abc import Callable
from typing import Any

import numpy as np

from msfcsim.harness.engines.machine import Machine
from msfcsim.harness.errors import InputError
from msfcsim.harness.running.settings import Catalogue, Setting
from msfcsim.port.contact.common import Common
from msfcsim.port.contact.model.common import Effector, Spring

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


def _start(name: str, meaning: str, unit: str = "", **limits: Any) -> Setting:
    return Setting(f"{name}_0", meaning, unit, aliases=(name,), **limits)


def _vehicle(n: int, whose: str) -> tuple[Setting, ...]:
    return (
        _start(f"MASS{n}", f"{whose} mass", "slug", positive=True),
        _start(f"AIV{n}", f"{whose} inertia, in V{n}", "slug ft^2", check=_inertia(f"AIV{n}")),
        _start(f"R{n}L", f"{whose} starting position, in L", "ft"),
        _start(f"R{n}LD", f"{whose} starting velocity, in L", "ft/s"),
        _start(f"OMV{n}", f"{whose} starting inertial rate, in V{n}", "deg/s"),
        Setting(f"EUL{n}_0", f"{whose} starting turns from L, about X, then Y, then Z", "deg"),
        _start(f"RD{n}V{n}V{n}", f"{whose} port, in V{n}", "ft"),
        _start(f"D{n}V{n}", f"From V{n} to D{n}, by rows", check=_rotation(f"D{n}V{n}")),
    )


def _input(
    name: str, meaning: str, unit: str, variable: str, routine: str, part: Any = ..., **more: Any
) -> Setting:
    """One of the host's inputs, which `routine` turns into what DYNAMIC reads."""

    def write(program: Machine, value: Any) -> None:
        program.view(variable)[part] = value
        program.call(routine)

    more.setdefault("default", (0.0, 0.0, 0.0))
    return Setting(name, meaning, unit, "assumed", live=True, write=write, **more)


def _switch(name: str, meaning: str, high: int = 1) -> Setting:
    return Setting(name, meaning, low=0, high=high, live=True)


_STOPS: dict[str, Any] = {"low": -1, "high": 1}

INPUTS = (
    _input("FORCE", "Force on the target at the sensor, in S1", "lb", "FHOST", "LOADS"),
    _input("MOMENT", "Moment on the target about the sensor, in S1", "ft lb", "MHOST", "LOADS"),
    _input("TRANSLATE", "Sticks along V2, -1 to 1", "", "STICK", "STICKS", slice(3), **_STOPS),
    _input("ROTATE", "Sticks about V2, -1 to 1", "", "STICK", "STICKS", slice(3, 6), **_STOPS),
    _input("HOLD", "The rate hold switch", "", "HOLD", "STICKS", default=False),
)

PROGRAM = (
    Setting("DT", "The step", "s", positive=True),
    Setting(
        "MODEL",
        "The docking mechanism",
        origin="assumed",
        default="none",
        choices=("none", "spring", "effector"),
    ),
    Setting(
        "TARGET",
        "Whether a huge mass holds the target",
        origin="assumed",
        default="free",
        choices=("free", "fixed"),
    ),
    *_vehicle(1, "Target's"),
    _start("RS1V1V1", "The sensor, in V1", "ft"),
    _start("S1V1", "From V1 to S1, by rows", check=_rotation("S1V1")),
    *_vehicle(2, "Chaser's"),
    Setting("ALTK", "Altitude of the orbit", "nautical miles", positive=True, high=1e6),
    Setting("GMEK", "The Earth's GM; 0 for no gravity", "km^3/s^2", "assumed", low=0),
    Setting("REAK", "The Earth's radius", "km", "assumed", positive=True, high=1e6),
    Setting("RLA2K", "Ascending node", "deg", "assumed"),
    Setting("RLA3K", "Inclination", "deg", "assumed"),
    _start("RNU20", "Starting orbit angle", "deg"),
    Setting("WORDS", "Pass loads through the sensor's 16-bit words", origin="assumed"),
    Setting("KREST", "The sensor's words under no load", "counts", "assumed"),
    Setting("TD", "The sticks' delay, under 80 steps", "s", "assumed", low=0),
    Setting("ISAMP", "Cycles between jet commands", default=1, low=1, live=True),
    _switch("IAUTOP", "1 to fire on the sticks alone, with no attitude hold"),
    _switch("ISTBSL", "1 for rate damping"),
    _switch("I2", "1 to roll, pitch or yaw on two jets"),
    _switch("ISDA", "1 to shut side A"),
    _switch("ISDB", "1 to shut side B"),
    _switch("IJETON", "Three jets that can fail on", high=24),
    _switch("IJONS", "1 to fail each of them"),
    _switch("IJETOF", "Three jets that can fail off", high=24),
    _switch("IJOFS", "1 to fail each of those"),
)

MECHANISMS = (
    Setting("KS", "Spring: stiffness, which is 50 lb/in", "lb/ft", positive=True),
    Setting("LEQ", "Spring: free length", "ft", "assumed", positive=True),
    Setting("LPROBE", "Probe: from its tip to its shoulders", "ft", "assumed", positive=True),
    Setting("RSHOUL", "Radius of the shoulders and grooves", "ft", "assumed", positive=True),
    Setting("WGROOV", "Width of a groove", "ft", "assumed", low=0),
    Setting("KCOLL", "Collar: stiffness at each shoulder", "lb/ft", positive=True),
    Setting("RAMP", "False for equation 41 as printed, with its jump", origin="assumed"),
    Setting("RBORE", "Snare: radius when open", "ft", "assumed", low=0),
    Setting("DSNARE", "Snare: depth behind the collar", "ft", "assumed", low=0),
    Setting("KSNARE", "Snare: stiffness", "lb/ft", "assumed", low=0),
    Setting("TCLOSE", "Snare: time to close", "s", "assumed", low=0),
    Setting("VCARR", "Carriage: speed", "ft/s", "assumed", low=0),
    Setting("TRAVEL", "Carriage: travel", "ft", "assumed", low=0),
    Setting("CDAMP", "End effector: damping of each contact", "lb s/ft", low=0),
)

CATALOGUE = Catalogue(Common, Spring, Effector, settings=(*PROGRAM, *INPUTS, *MECHANISMS))
