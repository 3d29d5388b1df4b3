"""SVX on its own, as the report tests it."""

from ..fortran import routine
from .common import Common
from .svx import svx


@routine
def svxcyc(c: Common) -> None:
    """Form the command for a state vector S that comes from elsewhere.

    This is the loop of the report's test driver, which is not listed.

    CR-171123, appendix 2; derived.
    """
    c.mode = svx(c, c.s, c.cmd, c.mode)
