"""The printed mass data and geometry, in SI units.

The report gives them twice, in tables and in the file POF3.INT. Where the two differ the file is
followed, since the tables have lost decimal points and have the jets' heights upside down.
"""

from typing import Any, NamedTuple

import numpy as np

Array = np.ndarray[Any, Any]
Vector = tuple[float, float, float]

ORIGIN = (0.0, 0.0, 0.0)
ELEVATION, CROSS, ROLL = range(3)
# The axis of each gimbal in the platform's frame, whose Z runs along the boom
GIMBAL_AXES = np.array([(0.0, 1.0, 0.0), (1.0, 0.0, 0.0), (0.0, 0.0, 1.0)])


class Body(NamedTuple):
    """A rigid body. It hangs from the one before it at `attach`, and holds the next at `hinge`."""

    mass: float
    moments: Vector  # Ixx, Iyy and Izz, about `attach` if `about_attach` and else about `centre`
    products: Vector = ORIGIN  # the tensor's xy, xz and yz entries
    centre: Vector = ORIGIN
    attach: Vector = ORIGIN
    hinge: Vector = ORIGIN
    gimbals: tuple[int, ...] = ()  # that turn at `attach`
    about_attach: bool = False

    @property
    def inertia(self) -> Array:
        """The tensor about the mass centre."""
        (xx, yy, zz), (xy, xz, yz) = self.moments, self.products
        tensor = np.array([(xx, xy, xz), (xy, yy, yz), (xz, yz, zz)])
        if self.about_attach:
            arm = np.subtract(self.centre, self.attach)
            tensor -= self.mass * (arm @ arm * np.eye(3) - np.outer(arm, arm))
        return tensor


class Thrust(NamedTuple):
    point: Vector
    direction: Vector


class Vehicle(NamedTuple):
    """A base and what it carries. Bodies from the first gimbal on have the platform's axes."""

    bodies: tuple[Body, ...]
    platform_axes: Vector  # the diagonal of the matrix from them to the base's axes
    elevation: float  # what the elevation gimbal reads in that pose, rad
    crew: Vector  # where the crew pushes
    verniers: tuple[Thrust, ...] = ()
    pitch_jets: tuple[Thrust, ...] = ()  # that fire together


BOOM_LENGTH = 32.0
# The file's 59.87 kg cannot give the printed inertia; the table's 69.87 kg does
BOOM = Body(69.87, (65391.0, 65416.0, 81.0), centre=(0.0, 0.0, 29.92), about_attach=True)
PLATFORM = Body(
    1875.0,
    (12691.0, 12354.0, 1903.0),
    centre=(0.0, 0.0, 0.5761),
    hinge=(0.0, 0.0, 4.3198),
    gimbals=(ROLL,),
    about_attach=True,
)

ORBITER = Vehicle(
    bodies=(
        Body(
            103440.0,
            (1.3951e6, 10.69e6, 11.064e6),
            (-3177.1, -464570.0, 262.9),
            hinge=(4.209, -0.1135, 0.201),
        ),
        # The pointing system's support
        Body(
            4358.0,
            (7307.0, 19805.0, 23648.0),
            (645.2, -669.6, -146.4),
            hinge=(1.125, 0.1046, -1.076),
        ),
        # Its two yokes. No body could have their printed Ixz, -8.13 and -28.46, so those are zero.
        Body(
            84.4,
            (1.3554, 5.4216, 5.4216),
            attach=(-0.147, -0.00686, -0.003),
            hinge=(0.336, -0.00686, -0.003),
            gimbals=(ELEVATION,),
        ),
        Body(
            105.2,
            (9.4878, 16.265, 8.1324),
            (0.0, 0.0, -1.3554),
            attach=(0.191, 0.00102, -0.311),
            hinge=(-0.292, 0.00102, 0.3),
            gimbals=(CROSS,),
        ),
        PLATFORM,
        BOOM,
    ),
    platform_axes=(-1.0, 1.0, -1.0),
    elevation=-np.pi / 2,
    crew=(13.996, 0.0, -1.856),
    # F5R, F5L, R5R, L5L, R5D and L5D
    verniers=(
        Thrust((19.34, 1.52, 0.61), (-0.03265, -0.69625, -0.71706)),
        Thrust((19.34, -1.52, 0.61), (-0.03265, 0.69625, -0.71706)),
        Thrust((-12.17, 3.81, -2.16), (0.0, -0.99967, -0.02582)),
        Thrust((-12.17, -3.81, -2.16), (0.0, 0.99967, -0.02582)),
        Thrust((-12.17, 3.0, -2.07), (0.02656, -0.28662, -0.95768)),
        Thrust((-12.17, -3.0, -2.07), (0.02656, 0.28662, -0.95768)),
    ),
)

STATION = Vehicle(
    bodies=(
        # Izz is printed ten times larger, beyond Ixx + Iyy, which no body can be
        Body(
            307100.0,
            (0.29885e9, 0.232e9, 0.94365e8),
            (-0.4497e6, 0.71475e6, 0.94365e7),
            centre=(-0.4444, 0.40549, -5.6515),
            hinge=(0.0, -17.831, -38.405),
        ),
        PLATFORM._replace(gimbals=(ELEVATION, CROSS, ROLL)),
        BOOM,
    ),
    platform_axes=(1.0, -1.0, -1.0),
    elevation=0.0,
    crew=(-21.275, -3.556, 4.1148),
    pitch_jets=tuple(
        Thrust((0.0, y, side * 21.946), (side, 0.0, 0.0))
        for y in (-17.831, 17.831)
        for side in (-1.0, 1.0)
    ),
)

VEHICLES = {"orbiter": ORBITER, "station": STATION}
