"""What a scenario can set. The meaning of an assumed or fitted value ends with its reason."""

from functools import partial

from msfcsim.harness.engines.state import State
from msfcsim.harness.running.settings import Catalogue, Setting
from msfcsim.port.lasim.common import Common

_printed = Setting
_assumed = partial(Setting, origin="assumed")
_fitted = partial(Setting, origin="fitted")


def _write_curve(program: State, curve: str) -> None:
    program["AIRY"] = curve == "airy"


# fmt: off
_RUN = (
    _printed("PROGRAM", "The whole simulation, or the orbit and the ground's computation alone",
             default="tracking", choices=("tracking", "orbit")),
    _printed("HC", "Step of the controls and the dynamics", "s", low=1e-6, high=1),
    _printed("NFINE", "Fine steps in HC", low=1, high=1000),
    _assumed("DTORB", "Step of the orbit when it runs alone: errs by millimetres in a day", "s",
             positive=True, high=3600),
    _printed("OFFSET", "Starting turn from the telescope to the beacon, about X and Y", "arcmin",
             low=-600, high=600),
    _printed("GIMBAL", "Starting angles of the telescope's outer and inner gimbals", "deg",
             low=-45, high=45),
    _assumed("ALPHA0", "Starting angles of the gyros' outer gimbals: at null", "deg"),
    _assumed("BETA0", "Starting angles of the gyros' inner gimbals: at null", "deg",
             low=-90, high=90),
    _printed("MEXT", "Steady outside torque, body frame", "N m", live=True),
    _printed("AMP", "Amplitude of a sinusoidal outside torque, body frame", "N m", live=True),
    _printed("FREQ", "Its frequency", "Hz", low=0, live=True),
    _printed("RBIAS", "Bias of the outer and inner resolvers", "arcsec", live=True),
    _printed("RSINE", "Their error at 32 cycles a turn", "arcsec", live=True),
)

_ORBIT = (
    _printed("MOVING", "Whether the line of sight follows the orbit, or is held"),
    _assumed("SMA", "Semimajor axis: synchronous", "m", positive=True),
    _assumed("ECC", "Eccentricity: the report says only synchronous", low=0, high=0.95),
    _printed("INC", "Inclination", "deg", low=0, high=180),
    _assumed("ARGP", "Argument of perigee: no matter in a circle", "deg"),
    _assumed("SATLAT", "Latitude of a point under the orbit: the node", "deg", low=-90, high=90),
    _printed("SATLON", "Its longitude, east", "deg"),
    _assumed("NORTH", "Whether the spacecraft passes it going north: the ascending node"),
    _assumed("EPOCH", "Time from that pass to the start: none is given", "s"),
    _printed("STALAT", "The station's geocentric latitude", "deg", low=-90, high=90),
    _printed("STALON", "Its longitude, east", "deg"),
    _printed("MU", "The earth's gravitational parameter", "m^3/s^2", positive=True),
    _assumed("ZONAL", "The harmonics J, H and D: values of the period", low=-1, high=1),
    _assumed("ERE", "Equatorial radius: a value of the period", "m", positive=True),
    _assumed("ERP", "Polar radius: a flattening of 1/298.3", "m", positive=True),
    _assumed("OMEGAE", "The earth's rate: a turn in a sidereal day", "rad/s"),
)

_FINE = (
    _fitted("CURVE", "The fine sensor's curve", default="fitted", choices=("fitted", "airy"),
            write=_write_curve, live=True),
    _fitted("SLOPE", "The fitted curve's slope, as a share of full output: gives 30 Hz",
            "1/arcsec", positive=True, live=True),
    _assumed("WAVELENGTH", "Of the beacon, for the Airy curve: the downlink's helium-neon line",
             "nm", positive=True),
    _printed("ET", "Light from the beacon", "photons/s", low=0, live=True),
    _printed("KOPT", "The fine sensor's gain, the K0 of section 2.2.3", "V s", low=0),
    *(_printed(name, f"The fine loop's {name}", positive=True)
      for name in ("K0", "K1", "K2", "K3", "K4")),
    *(_printed(name, f"The fine loop's {name}", "s", positive=True) for name in ("T1", "T2", "T4")),
    *(_printed(name, f"The fine loop's {name[1:]}", positive=True)
      for name in ("FA", "FA3", "FB", "FC")),
    _assumed("WPRISM", "Natural frequency of the prism servos: settles in half a second", "rad/s",
             positive=True),
    _assumed("ZPRISM", "Their damping: the usual choice", positive=True),
)

_TELESCOPE = (
    _printed("VCOARSE", "The coarse sensor's output", "V", low=0),
    _assumed("KPICK", "The lens pickoff's gain: meets VCOARSE at the edge of the fine field",
             "V/rad", low=0),
    _assumed("TLAG", "Lag of both sensors: two steps", "s", positive=True),
    _printed("KRATE", "The rate gyros' gain", "V s/deg", low=0),
    _printed("VRATE", "Their limit", "V", low=0),
    _assumed("WGYRO", "Their natural frequency: three times the rate loop's", "rad/s",
             positive=True),
    _assumed("ZGYRO", "Their damping: the usual choice", positive=True),
    _assumed("KAKM", "Gain of each of a gimbal's two motors: a rate loop of 85 rad/s, as section "
             "3.2's 5 Hz and damping of 1.35 imply", "N m/V", low=0),
    _printed("MTMAX", "The limit on their torque", "N m", low=0),
    _assumed("KF", "The pivots' spring rate: a tenth of MTMAX at full travel", "N m/rad", low=0),
    _printed("MTEL", "The telescope's mass", "kg", positive=True),
    _assumed("ITEL", "Its inertias, with the inner gimbal: a drum of MTEL, 3 m by 2 m", "kg m^2",
             positive=True),
    _assumed("MRING", "The inner gimbal's mass: a twentieth of MTEL", "kg", positive=True),
    _assumed("IRING", "The outer gimbal's inertias: a hoop round the drum", "kg m^2", low=0),
    _assumed("DELTA", "From the hinge along the axis to the telescope's centre of mass: the "
             "report calls it slight", "m"),
    _assumed("HINGE", "From the spacecraft's centre of mass to the hinge: within the report's "
             "10 m", "m"),
)

_SPACECRAFT = (
    _assumed("MBODY", "Mass without the telescope: a command and service module, an ascent stage "
             "and the rack", "kg", positive=True),
    _assumed("IBODY", "Its inertias: those of that stack, under the report's bound of 400,000",
             "kg m^2", positive=True),
    _assumed("IPROD", "Its products of inertia YZ, XZ and XY: principal axes", "kg m^2"),
    _assumed("G1", "Gain in pitch and yaw: 0.5 rad/s", "N m/rad", low=0),
    _assumed("G1Z", "Gain in roll: the same frequency", "N m/rad", low=0),
    _assumed("TAU1", "Lead: critical damping", "s", low=0),
    _assumed("TAU2", "Lag: far above that frequency", "s", positive=True),
    _assumed("CMGPLM", "Limit on the position term: a slew takes a third of one rotor's momentum",
             "N m", low=0),
    _assumed("CMGCLM", "Limit on the torque demand: just under HCMG times RATMAX", "N m", low=0),
    _assumed("KSL", "Steering gain: a momentum loop of 11 rad/s", "1/(N m s^2)", low=0),
    _printed("RATMAX", "Limit on the gyros' gimbal rate commands", "deg/s", low=0),
    _assumed("GCMG2", "Tachometer gain: the commands' degrees in a radian", "deg/rad", low=0),
    _assumed("KWTA", "Gain of the outer rate loops: 40 rad/s", "s/deg", low=0),
    _assumed("KWTB", "Gain of the inner rate loops: the same", "s/deg", low=0),
    _assumed("TAU3", "Their lead: a quarter of that frequency", "s", low=0),
    _assumed("TAU4", "Their lag: five times the gain when steady", "s", positive=True),
    _assumed("GCC", "Cross feed: HCMG over GCMG3 cancels the gyroscopic torque", "s/rad"),
    _printed("MOTMAX", "Limit on a gimbal motor's drive", low=0),
    _assumed("GCMG3", "Torque for a unit of drive: MOTMAX gives 1.6 times HCMG times RATMAX",
             "N m", low=0),
    _assumed("HCMG", "Each rotor's momentum: about 160 ft lb at RATMAX", "N m s", low=0),
    _assumed("IINNER", "Inertias of a rotor and inner gimbal, about the outer, inner and spin "
             "axes: HCMG at 9000 rpm, and a case", "kg m^2", positive=True),
    _assumed("IOUTER", "Those of an outer gimbal: a hoop round it", "kg m^2", low=0),
    _assumed("NG", "Gear ratio of the gimbal motors: with JMR, a nutation that HC resolves",
             low=1),
    _assumed("JMR", "Inertia of a motor's rotor: with NG, a nutation of 36 rad/s", "kg m^2", low=0),
)
# fmt: on

CATALOGUE = Catalogue(Common, settings=(*_RUN, *_ORBIT, *_FINE, *_TELESCOPE, *_SPACECRAFT))
