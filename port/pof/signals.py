"""The elements of the controllers' arrays of unlike signals."""

from ..fortran.role import Part

_GIMBALS = ("elevation", "cross elevation", "roll")
_JETS = ("F5R", "F5L", "R5R", "L5L", "R5D", "L5D")


def _by_gimbal(what: str, unit: str) -> list[Part]:
    return [(1, f"{what}, {axis}", unit) for axis in _GIMBALS]


def measurements(axis: str, error: str = "Pointing error") -> list[Part]:
    """What one axis's compensator reads."""
    gyro = (1, f"Gyro rate, {axis}", "rad/s")
    if axis == "roll":
        return [gyro, (1, "Roll gimbal angle, plus U(10)", "rad")]
    return [
        gyro,
        (1, f"Platform's inertial angle, {axis}", "rad"),
        (1, f"Mask's deflection, {axis}", "m"),
        (1, f"{error}, {axis}", "rad"),
    ]


def vector(axis: str) -> list[Part]:
    """What one axis's matrix multiplies."""
    order = 4 if axis == "roll" else 6
    state = [(order, f"Compensator's {kind}, {axis}", "") for kind in ("state", "commanded state")]
    return state + measurements(axis)


# U(1) to U(9)
SENSORS = [
    *measurements("elevation", "Minus the pointing error"),
    *measurements("cross elevation", "Minus the pointing error"),
    measurements("roll")[0],
]

# U
INPUTS = [
    *SENSORS,
    (1, "Angle added to the roll gimbal's", "rad"),
    *((1, f"Orbiter's commanded {axis}", "deg") for axis in ("roll", "pitch", "yaw")),
    *_by_gimbal("Gyro noise, after its shaping filter", "rad/s"),
    *_by_gimbal("Gimbal rate", "rad/s"),
]

# R
OUTPUTS = [
    *_by_gimbal("Gimbal torque", "N m"),
    (1, "Not used", ""),
    *((1, f"Thrust of vernier jet {jet}", "N") for jet in _JETS),
    *_by_gimbal("Error as sensed", "arcsec"),
    *_by_gimbal("Mean of the sensed error", "arcsec"),
    *_by_gimbal("Rms of the sensed error", "arcsec"),
    (1, "Not used", ""),
    *_by_gimbal("Gyro noise, for its shaping filter", "rad/s"),
    *_by_gimbal("Motor's own torque, before friction", "N m"),
]
