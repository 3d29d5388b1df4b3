"""Loads on one vehicle alone, which the report does not have."""

from ..fortran import Real4, Real4s, f4, local, routine
from .matrix import vmmul


@routine
def push(yd: Real4s, force: Real4s, torque: Real4s, vl: Real4s, mass: Real4) -> None:
    """Add a body's own FORCE and TORQUE to its rate of change YD.

    VL turns the local vertical into the body, in which they are given.

    CR-179147, equations 11 to 14; derived.
    """
    fl = local(f4, 3)
    # Adding nothing could change the sign of a zero
    total = f4(0.0)
    for i in range(3):
        total = total + (abs(force[i]) + abs(torque[i]))
    if total == f4(0.0):
        return
    # Angular momentum, and velocity
    vmmul(fl, force, vl)
    for i in range(3):
        yd[i] = yd[i] + torque[i]
        yd[i + 7] = yd[i + 7] + fl[i] / mass
