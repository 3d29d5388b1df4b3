"""OMVPLOT's lines, which are left in SEG where the listing drove its graphics board."""

import numpy as np

from ..fortran import Integer, Integers, Real4, Real4s, f4, local, routine
from .common import ELINES, Common


@routine
def drwflr(c: Common, v: Real4s) -> None:
    """Draw the floor: the points of V, up to one whose X is below -100.

    CR-171123, appendix 3; listed.
    """
    x, y = local(np.int32, 10), local(np.int32, 10)
    # Guard: stop at the end of V, even with no end mark
    for ct in range(1, 11):
        if ct > 1 and not v[0, ct - 1] >= f4(-100.0):
            break
        k = ct
        x[k - 1] = ipixel(v[0, k - 1])
        y[k - 1] = ipixel(v[1, k - 1])
    polygn(c, k, x, y, 1)


@routine
def draw(c: Common, v: Real4s, n: Integer, clr: Integer) -> None:
    """Draw the top view's points V in colour CLR. N is not used.

    CR-171123, appendix 3; listed.
    """
    # Base
    rct(c, v, 1, clr)
    # Arm
    x1, y1 = ipixel(v[0, 0]), ipixel(v[1, 0])
    x2, y2 = ipixel(v[0, 5]), ipixel(v[1, 5])
    line(c, x1, y1, x2, y2, clr)
    # Mock-up
    rct(c, v, 6, clr)


@routine
def sdraw(c: Common, v: Real4s, n: Integer, clr: Integer) -> None:
    """Draw the side view's points V in colour CLR. N is not used.

    CR-171123, appendix 3; listed.
    """
    # Base
    rct(c, v, 5, clr)
    # Mast and arm
    x1, y1 = ipixel(v[0, 5]), ipixel(v[1, 5])
    x2, y2 = ipixel(v[0, 4]), ipixel(v[1, 4])
    line(c, x1, y1, x2, y2, clr)
    x1, y1 = ipixel(v[0, 9]), ipixel(v[1, 9])
    line(c, x2, y2, x1, y1, clr)
    # Mock-up
    rct(c, v, 0, clr)


@routine
def rct(c: Common, v: Real4s, off: Integer, clr: Integer) -> None:
    """Draw the rectangle whose corners follow point OFF of V.

    CR-171123, appendix 3; listed.
    """
    x, y = local(np.int32, 10), local(np.int32, 10)
    for k in range(4):
        j = k + off
        x[k] = ipixel(v[0, j])
        y[k] = ipixel(v[1, j])
    polygn(c, 4, x, y, clr)


@routine
def ipixel(r: Real4) -> Integer:
    """The pixel that holds R, which the listing finds by assignment.

    CR-171123, appendix 3, from DRWFLR, DRAW, SDRAW and RCT; excerpt.
    """
    # Guard: NaN, or too large for an integer, is far off the screen
    if abs(r) < f4(2147483648.0):
        return int(r)
    return 2147483647


@routine
def polygn(c: Common, n: Integer, x: Integers, y: Integers, color: Integer) -> None:
    """Add the sides of a closed polygon of N points to SEG.

    The listing sends the same arguments to the graphics board.

    CR-171123, appendix 3; derived.
    """
    for k in range(n):
        j = (k + 1) % n
        line(c, x[k], y[k], x[j], y[j], color)


@routine
def line(c: Common, x1: Integer, y1: Integer, x2: Integer, y2: Integer, color: Integer) -> None:
    """Add the line from X1, Y1 to X2, Y2 to SEG.

    The listing sends the same arguments to the graphics board.

    CR-171123, appendix 3; derived.
    """
    # Guard: SEG has room for one picture
    if c.nseg < 0 or c.nseg >= 28:
        c.ierr = ELINES
        return
    c.nseg = c.nseg + 1
    c.seg[0, c.nseg - 1] = x1
    c.seg[1, c.nseg - 1] = y1
    c.seg[2, c.nseg - 1] = x2
    c.seg[3, c.nseg - 1] = y2
    c.seg[4, c.nseg - 1] = color
