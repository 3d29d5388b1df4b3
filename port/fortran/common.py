"""COMMON blocks, declared as classes.

    class MC(Block):                                            # REAL*8 III(3)
        iii: Real8s = role.parameter("Inertias", "kg m^2", 3)   # INTEGER STEP
        step: Integer = role.parameter("Steps", data=10)        # COMMON /MC/ III, STEP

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

from . import role
from .kinds import DTYPES

MIXED = "mixed"


class Block:
    """A COMMON block. The class's name, in upper case, is the block's name."""


@dataclass(frozen=True)
class Variable(role.Declaration):
    """One variable of a block, and its place there. Arrays are stored by columns."""

    name: str
    kind: str
    block: str
    offset: int

    @property
    def is_alias(self) -> bool:
        return self.at is not None

    @property
    def dtype(self) -> np.dtype[Any]:
        return DTYPES[self.kind]

    @property
    def nbytes(self) -> int:
        return prod(self.shape) * self.dtype.itemsize

    @property
    def holds(self) -> role.When:
        """When a recorded value was true. A whole number or a flag has none between two steps."""
        if self.when:
            return self.when
        if self.role in (role.tunable, role.input):
            return role.HELD
        return role.END if self.dtype.kind == "f" else role.LATCHED

    def describe(self, index: tuple[int, ...] = ()) -> tuple[str, str]:
        """The meaning and unit of one element, or of the whole. Unlike parts have a MIXED unit."""
        if not self.parts:
            return self.meaning, self.unit
        if index:
            return [part[1:] for part in self.parts for _ in range(part[0])][index[self.axis]]
        units = {unit for _, _, unit in self.parts}
        return self.meaning, units.pop() if len(units) == 1 else MIXED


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
        if not isinstance(declared := vars(block).get(attribute), role.Declaration):
            raise TypeError(f"{block.__name__}.{attribute} has no role, meaning and unit")
        name, kind = attribute.upper(), annotation.__metadata__[0]
        size = DTYPES[kind].itemsize
        if declared.at:
            host, element = declared.at
            start, stride = offsets[host.upper()]
            offset = start + (element - 1) * stride
        else:
            offset = -(-end // size) * size
            end = offset + prod(declared.shape) * size
        offsets[name] = offset, size
        yield Variable(
            **vars(declared), name=name, kind=kind, block=block.__name__.upper(), offset=offset
        )
