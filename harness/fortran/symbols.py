"""What a name is: its type, its bounds and its place in storage."""

import operator
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from msfcsim.harness.fortran.expressions import Expression
from msfcsim.harness.fortran.lines import Statement
from msfcsim.harness.fortran.syntax import TypeSpec

# The value of a named integer, or None if it is not known
Lookup = Callable[[str], int | None]

_SYNONYMS = {
    "DOUBLEPRECISION": ("REAL", 8),
    "DOUBLECOMPLEX": ("COMPLEX", 16),
    "BYTE": ("INTEGER", 1),
}
_DEFAULT_SIZES = {"INTEGER": 4, "REAL": 4, "LOGICAL": 4, "COMPLEX": 8, "CHARACTER": 1}
_DTYPES = {
    **{(base, size): f"i{size}" for base in ("INTEGER", "LOGICAL") for size in (1, 2, 4, 8)},
    **{("REAL", 4): "f4", ("REAL", 8): "f8", ("COMPLEX", 8): "c8", ("COMPLEX", 16): "c16"},
}
_STANDARD_KINDS = {"REAL32": 4, "REAL64": 8, "INT32": 4, "INT64": 8, "C_FLOAT": 4, "C_DOUBLE": 8}
_ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": lambda a, b=0: a + b,
    "-": lambda a, b=None: -a if b is None else a - b,
    "*": operator.mul,
    "/": lambda a, b: int(a / b) if b else None,
    "**": lambda a, b: a**b if 0 <= b < 64 else None,
    "MAX": lambda *values: max(values),
    "MIN": lambda *values: min(values),
    "SELECTED_REAL_KIND": lambda digits, powers=0: 4 if digits < 7 and powers < 38 else 8,
    "SELECTED_INT_KIND": lambda digits: next((k for k in (1, 2, 4) if digits <= 2.4 * k), 8),
}


class Type(NamedTuple):
    """`size` is in bytes, and 0 if it is not known."""

    base: str
    size: int

    def __str__(self) -> str:
        return f"{self.base}*{self.size or '(*)'}"

    @property
    def dtype(self) -> np.dtype[Any] | None:
        """For numbers and truth values."""
        return np.dtype(_DTYPES[self]) if self in _DTYPES else None

    @property
    def alignment(self) -> int:
        return {"CHARACTER": 1, "COMPLEX": self.size // 2}.get(self.base, self.size) or 1


def type_of(spec: TypeSpec, lookup: Lookup) -> Type:
    if spec.base in _SYNONYMS:
        return Type(*_SYNONYMS[spec.base])
    if spec.size:
        return Type(spec.base, integer(spec.size, lookup) or 0)
    if spec.selector:
        kind = integer(spec.selector, lookup) or 0
        return Type(spec.base, 2 * kind if spec.base == "COMPLEX" else kind)
    return Type(spec.base, _DEFAULT_SIZES.get(spec.base, 0))


def type_of_number(text: str, lookup: Lookup) -> Type:
    digits, _, kind = text.partition("_")
    base = "INTEGER" if digits.isdigit() else "REAL"
    if kind:
        return Type(base, int(kind) if kind.isdigit() else _named(kind, lookup) or 0)
    return Type(base, 16 if "Q" in digits else 8 if "D" in digits else 4)


def _named(name: str, lookup: Lookup) -> int | None:
    value = lookup(name)
    return _STANDARD_KINDS.get(name) if value is None else value


def integer(node: Expression, lookup: Lookup) -> int | None:
    """The value of an integer expression, if it can be worked out."""
    if node.kind == "number":
        digits = node.text.partition("_")[0]
        return int(digits) if digits.isdigit() else None
    if node.kind == "name":
        return _named(node.text, lookup)
    if node.text == "KIND" and node.kind == "apply" and node.parts[0].kind == "number":
        return type_of_number(node.parts[0].text, lookup).size
    values = [integer(part, lookup) for part in node.parts]
    if not values or None in values:
        return None
    if node.kind in ("group", "keyword"):
        return values[0]
    return _ARITHMETIC[node.text](*values) if node.text in _ARITHMETIC else None


@dataclass(eq=False)
class Symbol:
    """A name in a program unit.

    `declared` is the statement that gives its type, or else the first to name it. `value` is a
    PARAMETER's, and `data` has the statements that give it a value at load time. `block` is the
    COMMON block that holds it, perhaps through an EQUIVALENCE, and "" is blank COMMON.
    """

    name: str
    declared: Statement
    type: Type
    bounds: tuple[Expression, ...] = ()
    attributes: set[str] = field(default_factory=set)
    value: Expression | None = None
    data: list[Statement] = field(default_factory=list)
    block: str | None = None
    offset: int = 0

    @property
    def is_of_assumed_size(self) -> bool:
        """Old code writes A(1) for A(*)."""
        last = self.bounds[-1].code if self.bounds else ""
        return "argument" in self.attributes and (last == "1" or last.endswith(("*", ":")))

    def lower_bounds(self, lookup: Lookup) -> list[int | None]:
        return [integer(b.parts[0], lookup) if b.kind == "range" else 1 for b in self.bounds]

    def extents(self, lookup: Lookup) -> list[int | None]:
        """None stands for one that is not known."""
        uppers = [integer(b.parts[1] if b.kind == "range" else b, lookup) for b in self.bounds]
        if self.is_of_assumed_size:
            uppers[-1] = None
        return [
            None if lower is None or upper is None else max(upper - lower + 1, 0)
            for lower, upper in zip(self.lower_bounds(lookup), uppers, strict=True)
        ]
