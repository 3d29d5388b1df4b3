"""The types that a routine's values can have, and a C expression with its type."""

from dataclasses import dataclass
from enum import Enum, IntEnum
from math import prod
from typing import Any, TypeAlias

import numpy as np


class UntranslatableError(Exception):
    """A routine uses Python that has no C. Once `is_placed`, the text begins with file and line."""

    is_placed = False


class Scalar(Enum):
    """Each has its name in C."""

    TRUTH = "bool"
    INTEGER = "int64_t"
    SINGLE = "float"
    DOUBLE = "double"


TRUTH, INTEGER, SINGLE, DOUBLE = Scalar

_ELEMENTS = {"float32": "float", "float64": "double"} | {
    f"int{n}": f"int{n}_t" for n in (16, 32, 64)
}


@dataclass(frozen=True)
class Array:
    """A pointer to elements of a C type.

    An extent that is known only at run time is None, and a stride that is, a C expression.
    """

    element: str
    shape: tuple[int | None, ...]
    strides: tuple[int | str, ...]
    is_constant: bool = False

    @classmethod
    def of(cls, dtype: Any, shape: tuple[int, ...], is_constant: bool = False) -> "Array":
        """Stored by columns, as in FORTRAN."""
        strides = tuple(prod(shape[:axis]) for axis in range(len(shape)))
        return cls(element_of(dtype), shape, strides, is_constant)


@dataclass(frozen=True)
class StatePointer:
    """A pointer to a state. If `is_scattered`, to the addresses of its blocks."""

    declaration: type
    is_scattered: bool = False


Kind: TypeAlias = Scalar | Array | StatePointer | tuple["Kind", ...]


def element_of(dtype: Any) -> str:
    if (name := np.dtype(dtype).name) not in _ELEMENTS:
        raise UntranslatableError(f"an array of {name} has no C; use one of {[*_ELEMENTS]}")
    return _ELEMENTS[name]


def name_of(kind: Kind) -> str:
    """For a message."""
    if isinstance(kind, tuple):
        return f"({', '.join(map(name_of, kind))})"
    if isinstance(kind, Array):
        return f"an array of {kind.element} of shape {kind.shape}"
    return kind.declaration.__name__ if isinstance(kind, StatePointer) else kind.value


def join(a: Kind, b: Kind) -> Kind:
    """The type that holds both. Single precision never widens unless the routine says so."""
    if a == b:
        return a
    if isinstance(a, tuple) and isinstance(b, tuple) and len(a) == len(b):
        return tuple(map(join, a, b))
    if a in (TRUTH, INTEGER, DOUBLE) and b in (TRUTH, INTEGER, DOUBLE):
        return DOUBLE if DOUBLE in (a, b) else INTEGER
    raise UntranslatableError(
        f"one value is both {name_of(a)} and {name_of(b)}; use two names, or convert with f4 or f8"
    )


class Binding(IntEnum):
    """C's precedence, from the loosest."""

    CHOICE = 0
    LOGIC = 1
    BITS = 2
    COMPARISON = 3
    SUM = 4
    PRODUCT = 5
    UNARY = 6
    ATOM = 7


# Among the things that a value reads, this stands for every array and state
MEMORY = "*"


@dataclass(frozen=True)
class Value:
    """A C expression with no side effect, and the local names that it `reads`.

    An integer `is_narrow` if C would do its arithmetic in 32 bits. `known` is a constant's value.
    A tuple that was written out keeps its `items`, so that taking it apart costs nothing.
    """

    text: str
    kind: Kind
    binding: Binding = Binding.ATOM
    reads: frozenset[str] = frozenset()
    is_narrow: bool = False
    known: Any = None
    items: tuple["Value", ...] = ()

    def within(self, binding: int) -> str:
        """As an operand that must bind at least so tightly."""
        return self.text if self.binding >= binding else f"({self.text})"


def made_of(
    text: str, kind: Kind, binding: Binding, *operands: Value, is_narrow: bool = False
) -> Value:
    return Value(text, kind, binding, frozenset().union(*(x.reads for x in operands)), is_narrow)


def applied(function: str, kind: Kind, *arguments: Value) -> Value:
    text = f"{function}({', '.join(argument.text for argument in arguments)})"
    return made_of(text, kind, Binding.ATOM, *arguments)


def stored(text: str, element: str, *operands: Value) -> Value:
    """A number in an array or a state. Its text can be assigned to."""
    kind = {"float": SINGLE, "double": DOUBLE}.get(element, INTEGER)
    reads = frozenset([MEMORY]).union(*(operand.reads for operand in operands))
    return Value(text, kind, reads=reads, is_narrow=element in ("int16_t", "int32_t"))
