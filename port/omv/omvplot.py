"""OMVPLOT: the mobile base and its mock-up, from above and from the side."""

from ..fortran import Integer, Integers, Real4s, Real8, f4, f8, local, routine
from .common import Common
from .draw import draw, drwflr, sdraw
from .quat import sincos
from .shapes import cordx, move, nothng, xmul
from .svx import UA, UL


@routine
def initpl(c: Common) -> None:
    """Set up the view that PLTFLG chooses, and its floor.

    The listing reads SIZE.DAT here; its values are in COMMON.

    CR-171123, appendix 3; listed.
    """
    w, vo, v1 = local(f4, 2), c.vo, c.v1
    c.eef = 0
    # The floor is 12.2 m by 24.4 m, and the side view 6.096 m high
    w[0] = f4(12.2)
    w[1] = f4(24.4)
    cordx(c.cornr, c.xform, w)
    w[1] = f4(6.096)
    cordx(c.corns, c.sdform, w)
    jw = 30
    jl = 44
    if c.pltflg == 0:
        # From above, a rectangle
        j1, l1 = c.cornr[0, 0], c.cornr[0, 1]
        j2, l2 = c.cornr[1, 0], c.cornr[1, 1]
        jj = int((l2 - l1 + 1) / 2)
        v1[0, 0], v1[1, 0] = f4(j1), f4(l1)
        v1[0, 1], v1[1, 1] = f4(j2), f4(l1)
        v1[0, 2], v1[1, 2] = f4(j2), f4(l2)
        v1[0, 3], v1[1, 3] = f4(j1), f4(l2)
        # The bay on its left, sized in pixels, and the end mark
        v1[0, 4], v1[1, 4] = f4(j1), f4(l2 + jw - jj)
        v1[0, 5], v1[1, 5] = f4(j1 - jl), f4(l2 + jw - jj)
        v1[0, 6], v1[1, 6] = f4(j1 - jl), f4(l2 - jl - jj)
        v1[0, 7], v1[1, 7] = f4(j1), f4(l2 - jl - jj)
        v1[0, 8], v1[1, 8] = f4(-1000.0), f4(-1000.0)
    else:
        # From the side, a line, and the end mark
        j1, j2, l2 = c.corns[0, 0], c.corns[1, 0], c.corns[1, 1]
        vo[0, 0], vo[1, 0] = f4(j1 - jl), f4(l2 + 1)
        vo[0, 1], vo[1, 1] = f4(j2 + jl), f4(l2 + 1)
        vo[0, 2], vo[1, 2] = f4(-1000.0), f4(-1000.0)


@routine
def plot(c: Common, cmd: Integers) -> None:
    """Draw the position command CMD in the view that PLTFLG chooses.

    CR-171123, appendix 3; listed.
    """
    if c.pltflg == 0:
        t = cmd[0] / UA
        x = cmd[1] / UL
        y = cmd[2] / UL
        topview(c, x, y, t)
    else:
        h = cmd[3] / UL
        x = cmd[1] / UL
        t = cmd[4] / UA
        sideview(c, h, x, t)


@routine
def topview(c: Common, px: Real8, py: Real8, theta: Real8) -> None:
    """Draw the base from above, at floor PX and PY with yaw THETA.

    CR-171123, appendix 3; listed.
    """
    v, rot, floor = local(f4, 3, 10), local(f4, 3, 3), local(f4, 3, 3)
    n = 10
    # The shape at the origin, turned by the yaw
    orgpos(c, v, n)
    nothng(rot, 3)
    sine, cosine = sincos(theta)
    rot[0, 0], rot[0, 1] = f4(cosine), f4(-sine)
    rot[1, 0], rot[1, 1] = f4(sine), f4(cosine)
    xmul(rot, v, n)
    # To the floor, and then to the screen
    nothng(floor, 3)
    floor[0, 2] = f4(px)
    floor[1, 2] = f4(py)
    xmul(floor, v, n)
    xmul(c.xform, v, n)
    # A new list of lines: floor, old picture in colour 0, new picture
    c.nseg = 0
    drwflr(c, c.v1)
    if c.ef == 0 and c.eef != 0:
        draw(c, c.vo, n, 0)
    draw(c, v, n, 1)
    move(v, c.vo, n)
    c.eef = 1


@routine
def orgpos(c: Common, v: Real4s, n: Integer) -> None:
    """The N points V of base and mock-up from above, at the origin.

    CR-171123, appendix 3; listed.
    """
    for k in range(n):
        v[2, k] = f4(1.0)
    cl = c.pltcc + c.pltll
    # The pivot, and the base's corners
    v[0, 0], v[1, 0] = c.pltcc, f4(0.0)
    v[0, 1], v[1, 1] = c.pltcc, -c.ww
    v[0, 2], v[1, 2] = -c.rr, -c.ww
    v[0, 3], v[1, 3] = -c.rr, c.ww
    v[0, 4], v[1, 4] = c.pltcc, c.ww
    # The mock-up's centre, and its corners
    v[0, 5], v[1, 5] = cl, f4(0.0)
    v[0, 6], v[1, 6] = cl + c.tt, -c.dd
    v[0, 7], v[1, 7] = cl - c.tt, -c.dd
    v[0, 8], v[1, 8] = cl - c.tt, c.dd
    v[0, 9], v[1, 9] = cl + c.tt, c.dd


@routine
def sideview(c: Common, h: Real8, x: Real8, p: Real8) -> None:
    """Draw the base from its side, at floor X, pivot height H, pitch P.

    CR-171123, appendix 3; listed.
    """
    v, rot, floor = local(f4, 3, 10), local(f4, 3, 3), local(f4, 3, 3)
    n = 10
    aa = f4(1.0)
    for k in range(n):
        v[2, k] = f4(1.0)
    # The mock-up's corners, about its centre
    v[0, 0], v[1, 0] = c.tt, -c.dd
    v[0, 1], v[1, 1] = -c.tt, -c.dd
    v[0, 2], v[1, 2] = -c.tt, c.dd
    v[0, 3], v[1, 3] = c.tt, c.dd
    # Turn it by the pitch
    sine, cosine = sincos(p)
    nothng(rot, 3)
    rot[0, 0], rot[0, 1] = f4(cosine), f4(-sine)
    rot[1, 0], rot[1, 1] = f4(sine), f4(cosine)
    xmul(rot, v, 4)
    # Move it to the end of the arm
    px = f4(f8(c.pltcc) + f8(c.pltll) * cosine)
    py = f4(h + f8(c.pltll) * sine)
    nothng(rot, 3)
    rot[0, 2] = px
    rot[1, 2] = py
    xmul(rot, v, 4)
    # The pivot, the corners of a base AA high, and the arm's end
    v[0, 4], v[1, 4] = c.pltcc, f4(h)
    v[0, 5], v[1, 5] = c.pltcc, aa
    v[0, 6], v[1, 6] = c.pltcc, f4(0.0)
    v[0, 7], v[1, 7] = -c.rr, f4(0.0)
    v[0, 8], v[1, 8] = -c.rr, aa
    v[0, 9], v[1, 9] = px, py
    # To the floor, and then to the screen
    nothng(floor, 3)
    floor[0, 2] = f4(x)
    xmul(floor, v, n)
    xmul(c.sdform, v, n)
    # A new list of lines: floor, old picture in colour 0, new picture
    c.nseg = 0
    drwflr(c, c.vo)
    if c.ef == 0 and c.eef != 0:
        sdraw(c, c.v1, n, 0)
    sdraw(c, v, n, 1)
    move(v, c.v1, n)
    c.eef = 1
