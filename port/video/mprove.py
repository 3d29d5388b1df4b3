"""Newton's method on the perspective image of three lamps."""

import numpy as np

from ..fortran import Real4s, f4, local, routine, sqrt
from .common import EBACK, ESING, Common
from .minv6 import minv6
from .quat import dirmat, qmlt, sqr1, toquat

HUGE = np.finfo(f4).max


@routine
def mprove(c: Common, u: Real4s, v: Real4s, acv: Real4s, at: Real4s, cvpos: Real4s) -> None:
    """Refine AT and CVPOS by one Newton step towards the image U, V.

    CR-170969, section V.D; derived.
    """
    uv, h, hinv = local(f4, 6), local(f4, 6, 6), local(f4, 6, 6)
    duv, dx, dq, qt, q = local(f4, 6), local(f4, 6), local(f4, 4), local(f4, 4), local(f4, 4)
    # The image that the estimate predicts, and its sensitivity
    predic(c, acv, at, cvpos, uv, h)
    if c.ierr != 0:
        return
    minv6(c, h, hinv)
    if c.ierr != 0:
        return
    # Solve equation 34 for the correction
    for i in range(3):
        duv[i] = u[i] - uv[i]
        duv[i + 3] = v[i] - uv[i + 3]
    total = f4(0.0)
    for i in range(6):
        dx[i] = f4(0.0)
        for j in range(6):
            dx[i] = dx[i] + hinv[i, j] * duv[j]
        total = total + dx[i] * dx[i]
    # Guard: only a finite correction may touch the estimate
    if not total <= HUGE:
        c.ierr = ESING
        return
    # The first three elements move the chaser
    for i in range(3):
        cvpos[i] = cvpos[i] + dx[i]
        dq[i] = dx[i + 3]
    # The others are a quaternion that turns the target in its own frame
    dq[3] = sqr1(f4(1.0) - dq[0] * dq[0] - dq[1] * dq[1] - dq[2] * dq[2])
    toquat(at, qt)
    qmlt(qt, dq, q)
    # At unit length, so that AT comes back orthonormal
    qn = sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3])
    for i in range(4):
        q[i] = q[i] / qn
    dirmat(q, at)


@routine
def predic(c: Common, acv: Real4s, at: Real4s, cvpos: Real4s, uv: Real4s, h: Real4s) -> None:
    """The image UV of a pose, three U then three V, and its Jacobian H.

    CR-170969, equations 35 to 38; derived.
    """
    b, eye, r, g = local(f4, 3, 3), local(f4, 3), local(f4, 3), local(f4, 3, 6)
    # B turns the target's axes into the chaser's. EYE, the camera, is
    # formed once, so that at long range the lamps share its rounding
    for i in range(3):
        eye[i] = c.hc[i]
        for j in range(3):
            b[i, j] = acv[i, 0] * at[j, 0] + acv[i, 1] * at[j, 1] + acv[i, 2] * at[j, 2]
            eye[i] = eye[i] + acv[i, j] * cvpos[j]
            g[i, j] = acv[i, j]
    for k in range(3):
        # Equation 37: the lamp from the camera. G is minus its Jacobian
        for i in range(3):
            r[i] = b[i, 0] * c.ht[0, k] + b[i, 1] * c.ht[1, k] + b[i, 2] * c.ht[2, k] - eye[i]
            g[i, 3] = f4(2.0) * (b[i, 1] * c.ht[2, k] - b[i, 2] * c.ht[1, k])
            g[i, 4] = f4(2.0) * (b[i, 2] * c.ht[0, k] - b[i, 0] * c.ht[2, k])
            g[i, 5] = f4(2.0) * (b[i, 0] * c.ht[1, k] - b[i, 1] * c.ht[0, k])
        # Guard: a lamp has an image only in front of the camera
        if r[0] <= f4(0.0):
            c.ierr = EBACK
            return
        # Its image, and its rows of H by equations 36 and 38
        scale = c.foclen / r[0]
        tany = r[1] / r[0]
        tanz = r[2] / r[0]
        uv[k] = -c.foclen * tany
        uv[k + 3] = c.foclen * tanz
        for j in range(6):
            h[k, j] = scale * (g[1, j] - tany * g[0, j])
            h[k + 3, j] = scale * (tanz * g[0, j] - g[2, j])
