"""What a scenario can set, and the reason for each assumed or fitted value."""

from typing import Any

import numpy as np

from msfcsim.harness.engines.state import State
from msfcsim.harness.errors import InputError
from msfcsim.harness.running.settings import Catalogue, Change, Setting
from msfcsim.port.lasim.common import Common
from msfcsim.port.lasim.constants import CURVE_POINTS


def _assumed(name: str, note: str, **limits: Any) -> Setting:
    return Setting(name, origin="assumed", note=note, **limits)


def _write_curve(program: State, curve: str) -> None:
    program["AIRY"] = curve == "airy"


def _write_sensor(program: State, sensor: str) -> None:
    program["LINEAR"] = sensor == "linear"


def _check_curve(table: Any) -> None:
    used = np.flatnonzero(table.any(axis=1))
    angles, shares = table[: used.max(initial=-1) + 1].T
    if (np.diff(angles, prepend=0) <= 0).any():
        raise InputError(
            "the angles of OWNCURVE do not rise from above 0; give one side of the curve, in "
            "order, and leave out the centre, where the share is 0.5"
        )
    if ((shares < 0.5) | (shares > 1)).any():
        raise InputError(
            "a share in OWNCURVE is not from 0.5 to 1; give the fraction of all the light that "
            "falls on the image's side of the edge"
        )


class _Catalogue(Catalogue):
    """OWNCURVE may be given with fewer rows than it holds."""

    def change(self, text: str, value: Any, aliases: bool = True) -> Change:
        is_curve = self.describe(text, aliases).target == "OWNCURVE"
        return super().change(text, _padded(value) if is_curve else value, aliases)


def _padded(points: Any) -> Any:
    if isinstance(points, int | float):  # 0 takes the curve away
        return points
    try:
        rows = [[angle, share] for angle, share in getattr(points, "values", points)]
    except (TypeError, ValueError):
        rows = []
    if not 0 < len(rows) <= CURVE_POINTS:
        raise InputError(
            f"OWNCURVE takes up to {CURVE_POINTS} rows of an angle and a share; "
            "write it as [[1, 0.62], [5, 0.9]]"
        )
    return rows + [[0, 0]] * (CURVE_POINTS - len(rows))


_RUN = (
    Setting(
        "PROGRAM",
        "The whole simulation, or the orbit and the ground's computation alone",
        default="tracking",
        choices=("tracking", "orbit"),
    ),
    Setting("HC", low=1e-6, high=1),
    Setting("NFINE", low=1, high=1000),
    _assumed("DTORB", "the error in a synchronous orbit is millimetres", positive=True, high=3600),
    Setting("OFFSET", low=-600, high=600),
    Setting("GIMBAL", low=-45, high=45),
    _assumed("ALPHA0", "the gimbals start centred"),
    _assumed("BETA0", "the gimbals start centred", low=-90, high=90),
    Setting("MEXT"),
    Setting("AMP"),
    Setting("FREQ", low=0),
    Setting("RBIAS"),
    Setting("RSINE"),
)

_ORBIT = (
    Setting("MOVING"),
    _assumed("SMA", "a synchronous orbit", positive=True),
    _assumed("ECC", "the report says only that the orbit is synchronous", low=0, high=0.95),
    Setting("INC", low=0, high=180),
    _assumed("ARGP", "it has no effect in a circular orbit"),
    _assumed("SATLAT", "the orbit's node", low=-90, high=90),
    Setting("SATLON"),
    _assumed("NORTH", "the run starts at the ascending node"),
    _assumed("EPOCH", "the report gives none"),
    Setting("STALAT", low=-90, high=90),
    Setting("STALON"),
    Setting("MU", positive=True),
    _assumed("ZONAL", "those in use at the time", low=-1, high=1),
    _assumed("ERE", "that in use at the time", positive=True),
    _assumed("ERP", "a flattening of 1/298.3", positive=True),
    _assumed("OMEGAE", "a turn in a sidereal day"),
)

_FINE = (
    Setting(
        "CURVE",
        "The fine sensor's curve",
        origin="fitted",
        default="fitted",
        choices=("fitted", "airy"),
        write=_write_curve,
        live=True,
    ),
    _assumed("OWNCURVE", "with no points, CURVE is used", low=0, check=_check_curve),
    Setting(
        "SLOPE", origin="fitted", note="it gives the report's bandwidth of 30 Hz", positive=True
    ),
    _assumed("WAVELENGTH", "the downlink's helium-neon line", positive=True),
    Setting("ET", low=0),
    Setting("KOPT", low=0),
    *(Setting(name, positive=True) for name in ("K0", "K1", "K2", "K3", "K4", "T1", "T2", "T4")),
    *(Setting(name, positive=True) for name in ("FA", "FA3", "FB", "FC")),
    _assumed("WPRISM", "the prisms settle in half a second", positive=True),
    _assumed("ZPRISM", "the usual choice", positive=True),
)

_TELESCOPE = (
    Setting(
        "SENSOR",
        "The telescope's position sensor: the laser's coarse and fine fields, or a linear one of "
        "gain KPICK, limited to VCOARSE on each axis",
        origin="assumed",
        note="the linear one stands in for the lost Figure 3.2-1",
        default="laser",
        choices=("laser", "linear"),
        write=_write_sensor,
        live=True,
    ),
    Setting("VCOARSE", low=0),
    _assumed("KPICK", "its output equals VCOARSE at the edge of the fine field", low=0),
    _assumed("TLAG", "it is two steps", positive=True),
    Setting("KRATE", low=0),
    Setting("VRATE", low=0),
    _assumed("WGYRO", "three times the rate loop's frequency", positive=True),
    _assumed("ZGYRO", "the usual choice", positive=True),
    _assumed(
        "KAKM", "a rate loop of 85 rad/s, as section 3.2's 5 Hz and damping of 1.35 imply", low=0
    ),
    Setting("MTMAX", low=0),
    _assumed("KF", "it takes a tenth of MTMAX at full travel", low=0),
    Setting("MTEL", positive=True),
    _assumed("ITEL", "a cylinder of mass MTEL, 3 m by 2 m", positive=True),
    _assumed("MRING", "a twentieth of MTEL", positive=True),
    _assumed("IRING", "a hoop round the telescope", low=0),
    _assumed("DELTA", "the report calls it slight"),
    _assumed("HINGE", "within the report's 10 m"),
)

_SPACECRAFT = (
    _assumed("MBODY", "a command and service module, an ascent stage and the rack", positive=True),
    _assumed("IBODY", "those of MBODY's stack, under the report's bound of 400,000", positive=True),
    _assumed("IPROD", "the body axes are taken as principal"),
    _assumed("G1", "it gives a natural frequency of 0.5 rad/s", low=0),
    _assumed("G1Z", "the same frequency as G1's", low=0),
    _assumed("TAU1", "critical damping", low=0),
    _assumed("TAU2", "its corner is far above the law's frequency", positive=True),
    _assumed("CMGPLM", "a slew takes a third of one rotor's momentum", low=0),
    _assumed("CMGCLM", "just under HCMG times RATMAX", low=0),
    _assumed("KSL", "a momentum loop of 11 rad/s", low=0),
    Setting("RATMAX", low=0),
    _assumed("GCMG2", "it converts radians to the commands' degrees", low=0),
    _assumed("KWTA", "a rate loop of 40 rad/s", low=0),
    _assumed("KWTB", "a rate loop of 40 rad/s", low=0),
    _assumed("TAU3", "its corner is a quarter of the loops' frequency", low=0),
    _assumed("TAU4", "with TAU3, it gives five times the gain when steady", positive=True),
    _assumed("GCC", "HCMG over GCMG3 cancels the gyroscopic torque"),
    Setting("MOTMAX", low=0),
    _assumed("GCMG3", "MOTMAX gives 1.6 times HCMG times RATMAX", low=0),
    _assumed("HCMG", "it gives about 160 ft lbf at RATMAX", low=0),
    _assumed("IINNER", "a rotor that has HCMG at 9000 rpm, and its case", positive=True),
    _assumed("IOUTER", "a hoop round the inner gimbal", low=0),
    _assumed("NG", "with JMR, a nutation slow enough for the step HC", low=1),
    _assumed("JMR", "with NG, a nutation of 36 rad/s", low=0),
)

_HOST = (
    Setting(
        "LOOP",
        "Who points the telescope and the spacecraft: the report's laws if closed, or your TCMD "
        "and MCMD if open",
        origin="assumed",
        default="closed",
        choices=("closed", "open"),
    ),
    _assumed("TCMD", ""),
    _assumed("MCMD", ""),
)

CATALOGUE = _Catalogue(Common, settings=(*_RUN, *_ORBIT, *_FINE, *_TELESCOPE, *_SPACECRAFT, *_HOST))
