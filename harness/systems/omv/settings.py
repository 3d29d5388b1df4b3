"""What a scenario can set."""

import numpy as np

from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.engines.state import Array
from msfcsim.harness.errors import InputError, warn
from msfcsim.harness.running.settings import Catalogue, Setting
from msfcsim.port.omv.common import Common

from .controller import check_bits, write_bits

# How far from 1 the length of a state vector's quaternion may be
QUATERNION_SLACK = 0.01


def _check_rate(rate: float) -> None:
    if rate == 0:
        raise InputError("W is zero, and Hill's solution divides by it; give the orbital rate")


def is_misread(q: Array) -> bool:
    """SVX goes the long way round, which is the same pose only for a turn about one axis."""
    return bool(q[3] < 0 and np.count_nonzero(q[:3]) > 1)


def _check_attitude(state: Array) -> None:
    if abs((length := float(np.linalg.norm(state[9:13]))) - 1) > QUATERNION_SLACK:
        raise InputError(
            f"elements 10 to 13 of the state vector have length {length:.4g}, so they are no "
            "quaternion; give position, velocity, angular momentum, a unit quaternion with its "
            "scalar last, and mass"
        )
    if is_misread(state[9:13]):
        warn(
            "SVX gives a wrong pose for a quaternion whose scalar is negative, unless it turns "
            "about one axis; negate STATE(10) to STATE(13), which leaves the attitude as it is"
        )


def _write_state(program: LoadedProgram, state: Array) -> None:
    program.view("S")[:] = state


CATALOGUE = Catalogue(
    Common,
    settings=(
        Setting(
            "PROGRAM", "Which main program runs", default="omv", choices=("omv", "adam", "svx")
        ),
        Setting(
            "STATE",
            'With PROGRAM = "svx", the state vector S from which the next command is formed',
            origin="assumed",
            default=(*(0.0,) * 12, 1.0, 0.0),
            check=_check_attitude,
            write=_write_state,
            live=True,
        ),
        Setting("POS"),
        Setting("VEL"),
        Setting("EUL"),
        Setting(
            "BITS",
            "The hand controller: plus and minus for X, Y, Z, roll, pitch and yaw",
            origin="assumed",
            default="0" * 12,
            check=check_bits,
            write=write_bits,
            live=True,
        ),
        Setting("ACC", low=0),
        Setting("WWB", low=0),
        Setting("III", positive=True),
        Setting("MASS", positive=True),
        Setting("CYCLE", positive=True),
        Setting("MODE"),
        Setting("STEP", low=1, high=10, aliases=("N",)),
        Setting("ORBIT", positive=True, high=1e6),
        Setting(
            "OMEGA",
            origin="fitted",
            default=0.001183776,
            check=_check_rate,
            aliases=("W",),
            note="it reproduces Table 3",
        ),
        Setting("CC", low=0),
        Setting("LL", low=0),
        Setting("SVXAA", aliases=("AA",)),
        Setting("HH"),
        Setting("SVXIII", positive=True, aliases=("IINV",)),
        Setting(
            "SIZE",
            "The drawing's CC, DD, LL, RR, WW and TT, as in SIZE.DAT",
            "m",
            default=(0.5588, 2.1336, 0.762, 1.016, 0.6096, 0.3048),
            low=0,
            drawn=True,
        ),
    ),
)
