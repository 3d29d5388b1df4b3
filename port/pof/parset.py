"""From the data file to the error sources in force."""

from ..fortran import f4, routine
from .common import Common
from .noise import noise


@routine
def parset(c: Common) -> None:
    """Seed the generators, and set the error sources from the data file.

    NAS8-36101, DPOF3CE.FOR; completed.
    """
    c.iseed = int(c.isecs / 2) + 1
    c.jseed = int(c.isecs / 4) + 1
    enable = (c.lelev, c.lxelev, c.lroll)
    # A sensitivity run takes the user's values as they are
    if not c.lmcrlo:
        c.siglos = c.sglosu / c.conv
        c.sigint = c.sgintu
        c.sigrg = c.sigrgu / c.conv
        c.qlos = c.qlosu / c.conv
        c.qint = c.qintu
        c.qrg = c.qrgu / c.conv
        c.qtm = c.qtmu
        c.sigtm = c.sigtmu
        c.ccog = c.ccogu
        c.crip = c.cripu
        c.c1 = c.c1u
        c.c2 = c.c2u
        # Two scale factors are converted as if they were angles; fix
        # scale-units leaves them be
        unit = c.conv
        if c.fxscal:
            unit = f4(1.0)
        for i in range(3):
            if enable[i]:
                c.sflos[i] = c.sflosu / unit
                c.sfint[i] = c.sfintu
                c.sfrg[i] = c.sfrgu / unit
                c.sftm[i] = c.sftmu
                c.blos[i] = c.blosu / c.conv
                c.bint[i] = c.bintu
                c.brg[i] = c.brgu / c.conv
        return
    # A Monte Carlo run takes the nominal values, but for the motors'
    # quantum; fix motor-quantum takes that too
    c.siglos = c.sglosn / c.conv
    c.sigint = c.sgintn
    c.sigrg = c.sigrgn / c.conv
    c.qlos = c.qlosn / c.conv
    c.qint = c.qintn
    c.qrg = c.qrgn / c.conv
    c.qtm = c.qtmu
    if c.fxqtm:
        c.qtm = c.qtmn
    c.sigtm = c.sigtmn
    c.ccog = c.ccogn
    c.crip = c.cripn
    c.c1 = c.c1n
    c.c2 = c.c2n
    # It draws scale factors and biases. Two biases stay in arc
    # seconds; fix bias-units converts them.
    unit = f4(1.0)
    if c.fxbias:
        unit = c.conv
    for i in range(3):
        if enable[i]:
            draw, c.iseed = noise(c.iseed)
            c.sflos[i] = c.sflosn * draw
            draw, c.iseed = noise(c.iseed)
            c.sfint[i] = c.sfintn * draw
            draw, c.iseed = noise(c.iseed)
            c.sfrg[i] = c.sfrgn * draw
            draw, c.iseed = noise(c.iseed)
            c.sftm[i] = c.sftmn * draw
            draw, c.iseed = noise(c.iseed)
            c.blos[i] = c.blosn * draw / unit
            draw, c.iseed = noise(c.iseed)
            c.bint[i] = c.bintn * draw
            draw, c.iseed = noise(c.iseed)
            c.brg[i] = c.brgn * draw / unit
