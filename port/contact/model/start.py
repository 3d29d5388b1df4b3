"""What a scenario's start adds to HOSTIN, in Python and in the C library alike."""

from ...fortran import f4, routine
from ..common import Common

# Slugs and slug ft^2: as much as AINV can invert in single precision
IMMOVABLE = 1e12


@routine
def hold_target(c: Common) -> None:
    """Before HOSTIN, give the target so much mass and inertia that no contact moves it."""
    c.mass1_0 = f4(IMMOVABLE)
    for i in range(3):
        for j in range(3):
            c.aiv1_0[i, j] = f4(0.0)
        c.aiv1_0[i, i] = f4(IMMOVABLE)


@routine
def rest_sensor(c: Common) -> None:
    """After HOSTIN, leave the sensor's words at rest."""
    for i in range(6):
        c.kin[i] = c.krest[i]
