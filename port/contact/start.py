"""The start of a run. Its literals are the load-time values in common.py."""

from ..fortran import Integer, f4, local, routine, sqrt
from .cntrlc import errclr
from .common import EDELAY, Common
from .matrix import ainv, mmul3, mmul33, mvmul
from .rotate import afq, eul2, eul3, qfa, qint


@routine
def startt(c: Common) -> None:
    """Set the vehicles, the orbit and the control system for a run.

    The page that holds the orbit is lost, and follows section 2.

    CR-179147, appendix 2; completed.
    """
    qdum, tem2 = local(f4, 4), local(f4, 3, 3)
    # Guard: the stick delay must fit its ring
    if not (c.td / c.dt > f4(-1.0) and c.td / c.dt < f4(80.0)):
        c.ierr = EDELAY
        return
    # Masses, geometry and motion
    rfd = f4(3.1415926) / f4(180.0)
    c.nst = 13
    c.mass1 = c.mass1_0
    c.mass2 = c.mass2_0
    for i in range(3):
        for j in range(3):
            c.aiv1[i, j] = c.aiv1_0[i, j]
            c.aiv2[i, j] = c.aiv2_0[i, j]
            c.s1v1[i, j] = c.s1v1_0[i, j]
            c.d1v1[i, j] = c.d1v1_0[i, j]
            c.d2v2[i, j] = c.d2v2_0[i, j]
        c.rs1v1v1[i] = c.rs1v1v1_0[i]
        c.rd1v1v1[i] = c.rd1v1v1_0[i]
        c.rd2v2v2[i] = c.rd2v2v2_0[i]
        c.r1l[i] = c.r1l_0[i]
        c.r2l[i] = c.r2l_0[i]
        c.r1ld[i] = c.r1ld_0[i]
        c.r2ld[i] = c.r2ld_0[i]
        c.omv1[i] = c.omv1_0[i] * rfd
        c.omv2[i] = c.omv2_0[i] * rfd
    ainv(c.aiv1, c.aiv1i)
    ainv(c.aiv2, c.aiv2i)
    mvmul(c.rs1v1s1, c.s1v1, c.rs1v1v1)
    # Attitudes from the local vertical
    qint(c, c.eul1_0[0], c.eul1_0[1], c.eul1_0[2], qdum)
    afq(c.v1l, qdum)
    qint(c, c.eul2_0[0], c.eul2_0[1], c.eul2_0[2], qdum)
    afq(c.v2l, qdum)
    # Completed: the orbital rate, equation 2
    rorbk = c.reak + f4(1.852) * c.altk
    c.omosq = c.gmek / (rorbk * rorbk * rorbk)
    c.omo = sqrt(c.omosq)
    # Completed: node, inclination and orbit angle, about Y, Z and Y
    c.rnu20 = c.rnu20_0 * rfd
    eul2(tem2, c.rla2k * rfd)
    eul3(c.ae, c.rla3k * rfd)
    mmul33(c.ae, tem2)
    eul2(c.xle, c.rnu20)
    mmul33(c.xle, c.ae)
    # Completed: angular momenta and inertial attitudes
    mvmul(c.htv1, c.aiv1, c.omv1)
    mvmul(c.htv2, c.aiv2, c.omv2)
    mmul3(c.v1e, c.v1l, c.xle)
    mmul3(c.v2e, c.v2l, c.xle)
    # Quaternions, and the control system
    qfa(c.qv1e, c.v1e)
    qfa(c.qv2e, c.v2e)
    conini(c, int(c.td / c.dt))


@routine
def conini(c: Common, n: Integer) -> None:
    """Set the control system for a run, with a stick delay of N steps.

    CR-179147, appendix 2, from STARTT; excerpt.
    """
    # A radian, and a degree, which the listing cuts short
    c.rtd = f4(57.29578)
    c.dtr = f4(0.0174532)
    if c.fxdtr:
        c.dtr = f4(0.017453292)
    # Empty the delay
    c.is_ = 0
    c.ndc = n
    c.ndci = c.ndc + 1
    for i in range(c.ndci):
        for j in range(6):
            c.delay[i, j] = f4(0.0)
    # Attitude hold, with no failures and a command every cycle
    c.afuel = f4(0.0)
    for i in range(3):
        c.ijons[i] = 0
        c.ijofs[i] = 0
    c.iautop = 0
    c.istbsl = 0
    c.mpass = 0
    c.isamp = 1
    # The sticks' dead zones and gains
    c.nad = 7
    c.noise1 = f4(0.05)
    c.noise2 = f4(0.05)
    c.noisq = c.noise1 * c.noise1
    c.scx = f4(2.0)
    c.scy = f4(2.0)
    c.scz = f4(2.0)
    for i in range(7):
        c.ssin[i] = f4(1.0)
    c.ssin[3] = f4(10.0) / f4(6.7)
    c.ssin[4] = f4(10.0) / f4(3.8)
    c.ssin[5] = f4(10.0) / f4(7.9)
    c.yin = f4(1.0) / f4(2047.0)
    # No attitude error, now or before
    errclr(c)
    c.p31m1 = c.p31
    c.p32m1 = c.p32
    c.p33m1 = c.p33
    c.p34m1 = c.p34
