"""COMMON blocks, declared as classes.

    class MC(Block):                  #       REAL*8 III(3), MASS
        iii: Real8s = dim(3)          #       INTEGER STEP
        mass: Real8                   #       COMMON /MC/ III, MASS, STEP
        step: Integer = 10            #       DATA STEP /10/

A program's state is a class that inherits from each of its blocks. These classes only describe
memory, for the engines and the type checker; nothing makes an instance of them.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from inspect import get_annotations
from math import prod
from typing import Any

import numpy as np

from .kinds import DTYPES


class Block:
    """A COMMON block. The class's name, in upper case, is the block's name."""


@dataclass(frozen=True)
class _Declaration:
    shape: tuple[int, ...]
    data: Any = 0
    overlays: tuple[str, int] | None = None


def dim(*shape: int, data: Any = 0) -> Any:
    """Declare an array, with its load-time value (a matrix by rows)."""
    return _Declaration(shape, data)


def equivalence(host: str, element: int, *shape: int) -> Any:
    """Declare a variable that starts at `element`, counted from 1, of an earlier array."""
    return _Declaration(shape, overlays=(host.upper(), element))


@dataclass(frozen=True)
class Variable:
    """One variable of a block. Arrays are stored by columns."""

    name: str
    kind: str
    shape: tuple[int, ...]
    block: str
    offset: int
    data: Any
    is_alias: bool

    @property
    def dtype(self) -> np.dtype[Any]:
        return DTYPES[self.kind]

    @property
    def nbytes(self) -> int:
        return prod(self.shape) * self.dtype.itemsize


@dataclass(frozen=True, eq=False)
class Layout:
    """Every variable of a program by its FORTRAN name, and the size of each block in bytes."""

    variables: dict[str, Variable]
    sizes: dict[str, int]

    @property
    def nbytes(self) -> int:
        return sum(self.sizes.values())


@cache
def layout_of(common: type) -> Layout:
    """Lay out the blocks that `common` inherits from, as gfortran does."""
    variables: dict[str, Variable] = {}
    sizes: dict[str, int] = {}
    for block in common.__mro__:
        for variable in _variables(block):
            if variables.setdefault(variable.name, variable) is not variable:
                raise TypeError(f"{variable.name} is declared in two blocks of {common.__name__}")
            end = variable.offset + variable.nbytes
            sizes[variable.block] = max(end, sizes.get(variable.block, 0))
    return Layout(variables, sizes)


def _variables(block: type) -> Iterator[Variable]:
    offsets: dict[str, tuple[int, int]] = {}
    end = 0
    for attribute, annotation in get_annotations(block, eval_str=True).items():
        given = vars(block).get(attribute, 0)
        declared = given if isinstance(given, _Declaration) else _Declaration((), given)
        name, kind = attribute.upper(), annotation.__metadata__[0]
        size = DTYPES[kind].itemsize
        if declared.overlays:
            host, element = declared.overlays
            start, stride = offsets[host]
            offset = start + (element - 1) * stride
        else:
            offset = -(-end // size) * size
            end = offset + prod(declared.shape) * size
        offsets[name] = offset, size
        yield Variable(
            name=name,
            kind=kind,
            shape=declared.shape,
            block=block.__name__.upper(),
            offset=offset,
            data=declared.data,
            is_alias=declared.overlays is not None,
        )
