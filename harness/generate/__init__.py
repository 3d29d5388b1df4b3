"""C from the port's `@routine` functions, with the port's bits. It needs only NumPy.

`statements` and `expressions` walk a routine's syntax tree, and write into a `c_file`. A value's
type comes from the declarations and the calls, so nothing is declared twice.
"""

from .entries import sources, symbol
from .flags import C_FLAGS
from .kinds import UntranslatableError

__all__ = ["C_FLAGS", "UntranslatableError", "sources", "symbol"]
