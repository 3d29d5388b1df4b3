"""Random numbers, as the VAX made them."""

from ..fortran import Integer, Real4, Real4s, f4, routine, sqrt
from .common import Common

WORD = 2**32


@routine
def ran(iseed: Integer) -> tuple[Real4, Integer]:
    """The VAX's uniform random number, from 0 to just under 1.

    VAX MTH$RANDOM, as the GNU Scientific Library gives it; derived.
    """
    # A congruence on 32 bits, of which the top 24 are the fraction
    state = (69069 * iseed + 1) % WORD
    fraction = f4(state // 256) / f4(16777216.0)
    # The seed holds those bits as a signed integer
    return fraction, state - WORD * (state // (WORD // 2))


@routine
def noise(iseed: Integer) -> tuple[Real4, Integer]:
    """A nearly normal random number, of mean 0 and variance 1.

    NAS8-36101, DPOF3CE.FOR; listed.
    """
    total = f4(0.0)
    for _ in range(6):
        draw, iseed = ran(iseed)
        total = total + draw
    return sqrt(f4(2.0)) * (total - f4(3.0)), iseed


@routine
def dist(c: Common, time: Real4, fdist: Real4s) -> None:
    """Three streams of noise, FDIST, for the crew-motion filters.

    NAS8-36101, DIST3.FOR; listed.
    """
    # Seed them at time 0
    if time == f4(0.0):
        for j in range(3):
            c.kseed[j] = int(c.isecs / 2) + 1 + 2 * (j + 1)
    # The listing writes out NOISE's arithmetic again here
    for j in range(3):
        fdist[j], c.kseed[j] = noise(int(c.kseed[j]))
