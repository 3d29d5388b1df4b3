"""The COMMON blocks of MPROVE. The report's geometry is lost, so the values are assumed."""

from ..fortran import Block, Integer, Logical, Real4, Real4s, f4, role

# Values of IERR
ESING = 1
EBACK = 2


class OPTSYS(Block):
    """The camera and the docking aid.

    The layout is ours. The report's DOCK has TPHIH, TPHIV, FOCLEN and two more words here.
    """

    foclen: Real4 = role.input("The camera's focal length", "m", data=f4(0.025), when=role.LATCHED)
    hc: Real4s = role.tunable(
        "The camera's place in the chaser's frame; it looks along +X", "m", 3, data=(1.5, 0.0, -1.0)
    )
    ht: Real4s = role.tunable(
        "The three lamps in the target's frame, a column each; the second is on the post",
        "m",
        3,
        3,
        data=((4.6, 5.4, 4.6), (-0.4, 0.0, 0.4), (-1.0, -1.0, -1.0)),
    )


class FRAME(Block):
    """One video frame and its interpretation. The primary frame does not rotate."""

    u: Real4s = role.input(
        "Each lamp's image coordinate along the chaser's -Y", "m", 3, when=role.LATCHED
    )
    v: Real4s = role.input(
        "Each lamp's image coordinate along the chaser's +Z", "m", 3, when=role.LATCHED
    )
    acv: Real4s = role.input("Matrix from the primary frame to the chaser's", "", 3, 3)
    at: Real4s = role.state(
        "Matrix from the primary frame to the target's: a guess, which each frame refines", "", 3, 3
    )
    cvpos: Real4s = role.state(
        "The chaser from the target, primary frame: a guess, which each frame refines",
        "m",
        3,
        when=role.LATCHED,
    )
    ncalls: Integer = role.tunable("Calls of MPROVE for each frame", "count", data=2)
    valid: Logical = role.input(
        "There is a frame to interpret; one that is refused clears it", when=role.LATCHED
    )
    ifail: Integer = role.output("Zero, or the code with which MPROVE refused the frame")


class STATUS(Block):
    """How a routine reports a guard."""

    ierr: Integer = role.state("Zero, or the code of the guard that stopped a routine")


class Common(OPTSYS, FRAME, STATUS):
    """The whole state of one program."""
