"""The chaser's control law: sticks and rates in, signs of force and moment out."""

from ..fortran import Real4, f4, local, routine, sqrt
from .common import EDELAY, ESAMP, Common
from .limits import iover, ireach, qlim1
from .logic import logic


@routine
def cntrlc(c: Common) -> None:
    """Turn the sticks KDAT and the body rates into jet commands.

    The first page is lost, and with it the rotation sticks' signs.

    CR-179147, appendix 2; completed.
    """
    xin = local(f4, 7)
    # Completed: a starting pass forgets the commanded rates
    if c.nnn <= 0:
        c.rsq1 = f4(0.0)
        c.psq1 = f4(0.0)
        c.ysq1 = f4(0.0)
        c.rsq2 = f4(0.0)
        c.psq2 = f4(0.0)
        c.ysq2 = f4(0.0)
        c.rsq3 = f4(0.0)
        c.psq3 = f4(0.0)
        c.ysq3 = f4(0.0)
        logic(c)
        return
    # Guard: the delay must fit its ring, and ISAMP is a divisor
    if c.ndc < 0 or c.ndc > 79 or c.is_ < 0:
        c.ierr = EDELAY
    if c.isamp == 0:
        c.ierr = ESAMP
    if c.ierr != 0:
        return
    # Completed: read the sticks and the body rates
    for i in range(7):
        xin[i] = f4(c.kdat[i]) * c.yin
    c.wvx2a = c.omv2[0]
    c.wvy2a = c.omv2[1]
    c.wvz2a = c.omv2[2]
    # Store the sticks in row IS of the ring; row IU is NDC cycles old
    if c.is_ >= c.ndc + 1:
        c.is_ = 0
    c.is_ = c.is_ + 1
    iu = c.is_ - c.ndc
    if iu <= 0:
        iu = c.is_ + 1
    c.delay[c.is_ - 1, 0] = -xin[0] * c.ssin[0]
    c.delay[c.is_ - 1, 1] = -xin[1] * c.ssin[1]
    for i in range(2, 6):
        c.delay[c.is_ - 1, i] = xin[i] * c.ssin[i]
    # Commanded rates, and the attitude error that builds up from them
    ratcom(c, c.delay[iu - 1, 3], c.delay[iu - 1, 4], c.delay[iu - 1, 5], xin[6] * c.ssin[6])
    if c.iautop == 0:
        errint(c, c.rsq3 * c.dtr, c.psq3 * c.dtr, c.ysq3 * c.dtr)
    else:
        errclr(c)
    # Switching functions of that error, limited to 5 deg, and the rate
    phie2x = qlim1(f4(-5.0), f4(-2.0) * c.rtd * c.p31, f4(5.0))
    phie2y = qlim1(f4(-5.0), f4(-2.0) * c.rtd * c.p32, f4(5.0))
    phie2z = qlim1(f4(-5.0), f4(-2.0) * c.rtd * c.p33, f4(5.0))
    ex = f4(67.5) * phie2x - f4(169.5) * (c.rtd * c.wvx2a - c.rsq3)
    ey = f4(45.0) * phie2y - f4(110.625) * (c.rtd * c.wvy2a - c.psq3)
    ez = f4(45.0) * phie2z - f4(110.625) * (c.rtd * c.wvz2a - c.ysq3)
    # Every ISAMP cycles, new commands. Translation follows the sticks,
    # and so does rotation when IAUTOP is set
    c.mpass = c.jpass % c.isamp
    if c.mpass == 0:
        c.eax = iover(c.delay[iu - 1, 0], c.noise2)
        c.eay = iover(c.delay[iu - 1, 1], c.noise2)
        c.eaz = iover(c.delay[iu - 1, 2], c.noise2)
        if c.iautop == 0:
            c.emx = ireach(ex, f4(17.0))
            c.emy = ireach(ey, f4(22.0))
            c.emz = ireach(ez, f4(22.0))
        else:
            c.emx = iover(c.rsq1, c.noisq)
            c.emy = iover(c.psq1, c.noisq)
            c.emz = iover(c.ysq1, c.noisq)
    logic(c)


@routine
def ratcom(c: Common, roll: Real4, pitch: Real4, yaw: Real4, sw: Real4) -> None:
    """Commanded rates from the rotation sticks and the hold switch SW.

    CR-179147, appendix 2, from CNTRLC; excerpt.
    """
    # Outside its dead zone, a stick counts as its signed square
    comr = abs(roll) >= c.noise1
    comp = abs(pitch) >= c.noise1
    comy = abs(yaw) >= c.noise1
    rsq = f4(0.0)
    psq = f4(0.0)
    ysq = f4(0.0)
    if comr:
        rsq = roll * abs(roll)
    if comp:
        psq = pitch * abs(pitch)
    if comy:
        ysq = yaw * abs(yaw)
    # The switch, with a stick out, latches the last command. Otherwise
    # the sticks add to what was latched
    if sw < f4(-0.5) and (comr or comp or comy):
        c.rsq2 = c.rsq1
        c.psq2 = c.psq1
        c.ysq2 = c.ysq1
    else:
        c.rsq1 = rsq + c.rsq2
        c.psq1 = psq + c.psq2
        c.ysq1 = ysq + c.ysq2
        c.rsq3 = c.scx * c.rsq1
        c.psq3 = c.scy * c.psq1
        c.ysq3 = c.scz * c.ysq1


@routine
def errint(c: Common, wcvx2: Real4, wcvy2: Real4, wcvz2: Real4) -> None:
    """Integrate the attitude error P3, for commanded rates in rad/s.

    The listing reads the rates WVX2, WVY2 and WVZ2, which its lost page
    set. They are taken to be WVX2A, WVY2A and WVZ2A.

    CR-179147, appendix 2, from CNTRLC; excerpt.
    """
    # Age the history
    pd31m2 = c.pd31m1
    pd32m2 = c.pd32m1
    pd33m2 = c.pd33m1
    pd34m2 = c.pd34m1
    c.pd31m1 = c.pd31
    c.pd32m1 = c.pd32
    c.pd33m1 = c.pd33
    c.pd34m1 = c.pd34
    c.p31m1 = c.p31
    c.p32m1 = c.p32
    c.p33m1 = c.p33
    c.p34m1 = c.p34
    # Rate of change, from the body's rate less and plus the command
    dw13 = f4(0.5) * (c.wvx2a - wcvx2)
    sw13 = f4(0.5) * (c.wvx2a + wcvx2)
    dw23 = f4(0.5) * (c.wvy2a - wcvy2)
    sw23 = f4(0.5) * (c.wvy2a + wcvy2)
    dw33 = f4(0.5) * (c.wvz2a - wcvz2)
    sw33 = f4(0.5) * (c.wvz2a + wcvz2)
    c.pd31 = c.p34 * dw13 - c.p33 * sw23 + c.p32 * sw33
    c.pd32 = c.p33 * sw13 + c.p34 * dw23 - c.p31 * sw33
    c.pd33 = -c.p32 * sw13 + c.p31 * sw23 + c.p34 * dw33
    c.pd34 = -c.p31 * dw13 - c.p32 * dw23 - c.p33 * dw33
    # Adams-Bashforth, on the two rates before this one
    c.p31 = c.p31m1 + c.dt2 * (f4(3.0) * c.pd31m1 - pd31m2)
    c.p32 = c.p32m1 + c.dt2 * (f4(3.0) * c.pd32m1 - pd32m2)
    c.p33 = c.p33m1 + c.dt2 * (f4(3.0) * c.pd33m1 - pd33m2)
    c.p34 = c.p34m1 + c.dt2 * (f4(3.0) * c.pd34m1 - pd34m2)
    # Back to unit length
    p3norm = sqrt(c.p31 * c.p31 + c.p32 * c.p32 + c.p33 * c.p33 + c.p34 * c.p34)
    c.p31 = c.p31 / p3norm
    c.p32 = c.p32 / p3norm
    c.p33 = c.p33 / p3norm
    c.p34 = c.p34 / p3norm


@routine
def errclr(c: Common) -> None:
    """Clear the attitude error P3 and its rates.

    CR-179147, appendix 2, from CNTRLC and STARTT; excerpt.
    """
    c.p31 = f4(0.0)
    c.p32 = f4(0.0)
    c.p33 = f4(0.0)
    c.p34 = f4(1.0)
    c.pd31 = f4(0.0)
    c.pd32 = f4(0.0)
    c.pd33 = f4(0.0)
    c.pd34 = f4(0.0)
    c.pd31m1 = f4(0.0)
    c.pd32m1 = f4(0.0)
    c.pd33m1 = f4(0.0)
    c.pd34m1 = f4(0.0)
