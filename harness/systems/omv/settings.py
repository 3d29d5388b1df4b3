"""What a scenario can set."""

from msfcsim.harness.errors import InputError
from msfcsim.harness.running.settings import Catalogue, Setting
from msfcsim.port.omv.common import Common

from .controller import check_bits, write_bits


def _check_rate(rate: float) -> None:
    if rate == 0:
        raise InputError("W is zero, and Hill's solution divides by it; give the orbital rate")


CATALOGUE = Catalogue(
    Common,
    settings=(
        Setting("PROGRAM", "Which main program runs", default="omv", choices=("omv", "adam")),
        Setting("POS", "Starting position, local vertical frame", "m"),
        Setting("VEL", "Starting velocity, local vertical frame", "m/s"),
        Setting("EUL", "Starting roll, pitch and yaw", "rad"),
        Setting(
            "BITS",
            "The hand controller: plus and minus for X, Y, Z, roll, pitch and yaw",
            origin="assumed",
            default="0" * 12,
            check=check_bits,
            write=write_bits,
            live=True,
        ),
        Setting("ACC", "Acceleration along each body axis", "m/s^2", low=0, live=True),
        Setting("WWB", "Rate about each body axis", "rad/s", low=0, live=True),
        Setting("III", "Principal inertias", "kg m^2", positive=True),
        Setting("MASS", "Mass", "kg", positive=True),
        Setting("CYCLE", "Length of a major cycle", "s", positive=True),
        Setting("MODE", "0 for rate commands, anything else for position", live=True),
        Setting("STEP", "Integration steps in a cycle", low=1, high=10, aliases=("N",)),
        Setting("ORBIT", "Altitude of OMV's orbit", "km", positive=True, high=1e6),
        Setting(
            "OMEGA",
            "ADAM's orbital rate, recovered from Table 3",
            "rad/s",
            origin="fitted",
            default=0.001183776,
            check=_check_rate,
            aliases=("W",),
        ),
        Setting("CC", "From the base's centre to the pivot", "m", low=0),
        Setting("LL", "From the pivot to the mock-up", "m", low=0),
        Setting("SVXAA", "Floor Y of the home position", "m", aliases=("AA",)),
        Setting("HH", "Height of the pivot at home", "m"),
        Setting("SVXIII", "SVX's own inertias", "kg m^2", positive=True, aliases=("IINV",)),
        Setting(
            "SIZE",
            "The drawing's CC, DD, LL, RR, WW and TT, as in SIZE.DAT",
            "m",
            default=(0.5588, 2.1336, 0.762, 1.016, 0.6096, 0.3048),
            low=0,
        ),
    ),
)
