"""What a twin needs to behave as FORTRAN does: types, COMMON blocks and intrinsics."""

from .common import Block, Layout, Variable, dim, equivalence, layout_of
from .intrinsics import acos, asin, atan, atan2, cos, exp, local, log, matvec, sin, sqrt, tan
from .kinds import (
    Integer,
    Integer2,
    Integer2s,
    Integers,
    Logical,
    Logicals,
    Real4,
    Real4s,
    Real8,
    Real8s,
    f4,
    f8,
)
from .routines import ROUTINES, routine

__all__ = [
    "ROUTINES",
    "Block",
    "Integer",
    "Integer2",
    "Integer2s",
    "Integers",
    "Layout",
    "Logical",
    "Logicals",
    "Real4",
    "Real4s",
    "Real8",
    "Real8s",
    "Variable",
    "acos",
    "asin",
    "atan",
    "atan2",
    "cos",
    "dim",
    "equivalence",
    "exp",
    "f4",
    "f8",
    "layout_of",
    "local",
    "log",
    "matvec",
    "routine",
    "sin",
    "sqrt",
    "tan",
]
