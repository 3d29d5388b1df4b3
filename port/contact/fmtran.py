"""From the sensor to the centres of mass."""

from ..fortran import f4, local, routine
from .common import Common
from .matrix import mvmul, vmmul


@routine
def fmtran(c: Common) -> None:
    """Turn the sensor's words KIN into loads at both centres of mass.

    CR-179147, appendix 2; listed.
    """
    ain, rs1v1l, rs1v2l = local(f4, 6), local(f4, 3), local(f4, 3)
    # On a starting pass, find the size of one count
    if c.nnn <= 0:
        wmaxi = f4(1.0) / c.wmax
        for i in range(3):
            c.fsc[i] = c.fkm[i] * wmaxi
            c.mtsc[i] = c.mtkm[i] * wmaxi
    # Pass the switches on. KIN(8) makes the present words the zero
    c.ifreez = c.kin[6]
    c.nouse = c.kin[7]
    c.ipot = c.kin[8]
    if c.kin[7] != 0:
        for i in range(6):
            c.koff[i] = c.kin[i]
        c.iflag = 1
    # Take off the zero, wrapping at 16 bits. A word in the dead band
    # reads nothing, and so does a sensor that was never nulled
    for i in range(6):
        k = int(c.kin[i]) - int(c.koff[i])
        if k > 32767:
            k = k - 65536
        if k < -32768:
            k = k + 65536
        if abs(k) < c.thresh[i] or c.iflag == 0:
            k = 0
        c.kin[i] = k
        ain[i] = f4(k)
    # Scale, with yaw before pitch in KIN, and add any real load
    c.f1cs1[0] = ain[0] * c.fsc[0] + c.fext[0]
    c.f1cs1[1] = ain[1] * c.fsc[1] + c.fext[1]
    c.f1cs1[2] = ain[2] * c.fsc[2] + c.fext[2]
    c.t1cs1[0] = ain[3] * c.mtsc[0] + c.mext[0]
    c.t1cs1[1] = ain[5] * c.mtsc[2] + c.mext[1]
    c.t1cs1[2] = ain[4] * c.mtsc[1] + c.mext[2]
    # The target's load, equations 16 and 18
    c.t1cgs1[0] = c.t1cs1[0] + c.rs1v1s1[1] * c.f1cs1[2] - c.rs1v1s1[2] * c.f1cs1[1]
    c.t1cgs1[1] = c.t1cs1[1] + c.rs1v1s1[2] * c.f1cs1[0] - c.rs1v1s1[0] * c.f1cs1[2]
    c.t1cgs1[2] = c.t1cs1[2] + c.rs1v1s1[0] * c.f1cs1[1] - c.rs1v1s1[1] * c.f1cs1[0]
    vmmul(c.t1cgv1, c.t1cgs1, c.s1v1)
    vmmul(c.f1cl, c.f1cs1, c.s1l)
    # The sensor's place as seen from the chaser
    vmmul(rs1v1l, c.rs1v1v1, c.v1l)
    for i in range(3):
        rs1v2l[i] = c.r1l[i] + rs1v1l[i] - c.r2l[i]
    mvmul(c.rs1v2s1, c.s1l, rs1v2l)
    # The chaser's load, equal and opposite, equations 17 and 19
    for i in range(3):
        c.f2cs1[i] = -c.f1cs1[i]
    c.t2cgs1[0] = -c.t1cs1[0] + c.rs1v2s1[1] * c.f2cs1[2] - c.rs1v2s1[2] * c.f2cs1[1]
    c.t2cgs1[1] = -c.t1cs1[1] + c.rs1v2s1[2] * c.f2cs1[0] - c.rs1v2s1[0] * c.f2cs1[2]
    c.t2cgs1[2] = -c.t1cs1[2] + c.rs1v2s1[0] * c.f2cs1[1] - c.rs1v2s1[1] * c.f2cs1[0]
    vmmul(c.t2cgv2, c.t2cgs1, c.s1v2)
    vmmul(c.f2cl, c.f2cs1, c.s1l)
