"""The target's equations of motion."""

from ..fortran import f4, local, routine
from .common import Common
from .matrix import cross, mvmul
from .rotate import qrate


@routine
def target(c: Common) -> None:
    """Rate of change YD1 of the target's state.

    CR-179147, appendix 2; listed.
    """
    vtem = local(f4, 3)
    # Keep the last rate of change. Guard: the arrays hold 13
    for i in range(min(c.nst, 13)):
        c.yd01[i] = c.yd1[i]
    # Gravity-gradient torque, equation 15; V1L's last column is up
    mvmul(vtem, c.aiv1, c.v1l[:, 2])
    cross(c.t1g, c.v1l[:, 2], vtem)
    for i in range(3):
        c.t1g[i] = f4(3.0) * c.omosq * c.t1g[i]
    # Angular momentum, equation 14
    c.yd1[0] = c.t1g[0] + c.t1cgv1[0] - c.omv1[1] * c.htv1[2] + c.omv1[2] * c.htv1[1]
    c.yd1[1] = c.t1g[1] + c.t1cgv1[1] - c.omv1[2] * c.htv1[0] + c.omv1[0] * c.htv1[2]
    c.yd1[2] = c.t1g[2] + c.t1cgv1[2] - c.omv1[0] * c.htv1[1] + c.omv1[1] * c.htv1[0]
    # Quaternion, equations 31 and 32
    qrate(c.yd1[3:7], c.qv1e, c.omv1)
    # Velocity by Hill's equations, 11 to 13, and position
    c.yd1[7] = c.f1cl[0] / c.mass1 - f4(2.0) * c.omo * c.r1ld[2]
    c.yd1[8] = c.f1cl[1] / c.mass1 - c.omosq * c.r1l[1]
    c.yd1[9] = c.f1cl[2] / c.mass1 + f4(3.0) * c.omosq * c.r1l[2] + f4(2.0) * c.omo * c.r1ld[0]
    c.yd1[10] = c.y1[7]
    c.yd1[11] = c.y1[8]
    c.yd1[12] = c.y1[9]
