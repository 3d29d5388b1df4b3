"""One major cycle of rotation and translation."""

from ..fortran import Real8s, f4, f8, local, routine
from .arrays import dmul, store
from .common import ESTEPS, Common
from .dircos import dcsinv
from .quat import detq, updq
from .solve import solve, steph, widen


@routine
def motion(c: Common, x: Real8s, v: Real8s, e: Real8s, a: Real8s, w: Real8s, q: Real8s) -> None:
    """Advance X, V, E and Q by a cycle of acceleration A and rate W.

    CR-171123, appendix 5; listed.
    """
    cin, b, qq, ww = local(f8, 3, 3), local(f8, 3), local(f8, 4), local(f8, 3)
    # Guard: AA has room for ten steps
    if c.step < 1 or c.step > 10:
        c.ierr = ESTEPS
        return
    aa = local(f8, 3, 10)
    # The step and pi, both in single precision
    h = steph(c)
    pi = f8(f4(355.0) / f4(113.0))
    two = pi * 2.0
    for kk in range(1, c.step + 1):
        # Turn through one step; E wraps upwards only
        for j in range(3):
            ww[j] = w[j] * widen(c, h)
            e[j] = e[j] + ww[j]
            if e[j] > two:
                e[j] = e[j] - two
        detq(ww, qq)
        updq(q, qq)
        # This step's acceleration, in the local vertical frame
        dcsinv(q, cin)
        dmul(cin, a, b, 3)
        store(b, aa, kk)
    # Translate
    solve(c, x, v, aa, c.step, h, c.omega)
