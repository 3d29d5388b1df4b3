"""The COMMON blocks of MPROVE. The report's geometry is lost, so the values are assumed."""

from ..fortran import Block, Integer, Logical, Real4, Real4s, dim, f4

# Values of IERR
ESING = 1
EBACK = 2


class OPTSYS(Block):
    """The camera and the docking aid; lengths in m."""

    foclen: Real4 = f4(0.025)  # focal length, in the unit of the image coordinates
    hc: Real4s = dim(3, data=(1.5, 0.0, -1.0))  # the camera, chaser's frame; it looks along +X
    # The lamps, a column each, in the target's frame
    ht: Real4s = dim(3, 3, data=((4.6, 5.4, 4.6), (-0.4, 0.0, 0.4), (-1.0, -1.0, -1.0)))


class FRAME(Block):
    """One video frame and its interpretation."""

    u: Real4s = dim(3)  # the lamps' image coordinates, along the chaser's -Y
    v: Real4s = dim(3)  # and along its +Z
    acv: Real4s = dim(3, 3)  # from the primary frame to the chaser's
    at: Real4s = dim(3, 3)  # from the primary frame to the target's
    cvpos: Real4s = dim(3)  # the chaser from the target, primary frame, m
    ncalls: Integer = 2  # calls of MPROVE for each frame
    valid: Logical  # whether there is a frame to interpret
    ifail: Integer  # zero, or the code with which MPROVE refused the frame


class STATUS(Block):
    """Zero, or the code of the guard that stopped a routine."""

    ierr: Integer


class Common(OPTSYS, FRAME, STATUS):
    """The whole state of one program."""
