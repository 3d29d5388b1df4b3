"""The chaser's equations of motion."""

from ..fortran import f4, local, routine
from .common import Common
from .matrix import cross, mvmul
from .rotate import qrate


@routine
def chase(c: Common) -> None:
    """Rate of change YD2 of the chaser's state.

    CR-179147, appendix 2; listed.
    """
    vtem = local(f4, 3)
    # Keep the last rate of change. Guard: the arrays hold 13
    for i in range(min(c.nst, 13)):
        c.yd02[i] = c.yd2[i]
    # Gravity-gradient torque, equation 15; V2L's last column is up
    mvmul(vtem, c.aiv2, c.v2l[:, 2])
    cross(c.t2g, c.v2l[:, 2], vtem)
    for i in range(3):
        c.t2g[i] = f4(3.0) * c.omosq * c.t2g[i]
    # Angular momentum, equation 14
    c.yd2[0] = c.mx + c.t2g[0] + c.t2cgv2[0] - c.omv2[1] * c.htv2[2] + c.omv2[2] * c.htv2[1]
    c.yd2[1] = c.my + c.t2g[1] + c.t2cgv2[1] - c.omv2[2] * c.htv2[0] + c.omv2[0] * c.htv2[2]
    c.yd2[2] = c.mz + c.t2g[2] + c.t2cgv2[2] - c.omv2[0] * c.htv2[1] + c.omv2[1] * c.htv2[0]
    # Quaternion, equations 31 and 32
    qrate(c.yd2[3:7], c.qv2e, c.omv2)
    # The jets' force in the local vertical frame
    fxl = c.fjx * c.v2l[0, 0] + c.fjy * c.v2l[1, 0] + c.fjz * c.v2l[2, 0]
    fyl = c.fjx * c.v2l[0, 1] + c.fjy * c.v2l[1, 1] + c.fjz * c.v2l[2, 1]
    fzl = c.fjx * c.v2l[0, 2] + c.fjy * c.v2l[1, 2] + c.fjz * c.v2l[2, 2]
    # Velocity by Hill's equations, 11 to 13, and position
    c.yd2[7] = (fxl + c.f2cl[0]) / c.mass2 - f4(2.0) * c.omo * c.r2ld[2]
    c.yd2[8] = (fyl + c.f2cl[1]) / c.mass2 - c.omosq * c.r2l[1]
    c.yd2[9] = (
        (fzl + c.f2cl[2]) / c.mass2 + f4(3.0) * c.omosq * c.r2l[2] + f4(2.0) * c.omo * c.r2ld[0]
    )
    c.yd2[10] = c.y2[7]
    c.yd2[11] = c.y2[8]
    c.yd2[12] = c.y2[9]
