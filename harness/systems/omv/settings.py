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
            note="Recovered from Table 3",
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
