"""Operators, conversions and subscripts, with the results that Python gives."""

import ast
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from .c_file import CFile, is_uniform, literal
from .kinds import (
    DOUBLE,
    INTEGER,
    SINGLE,
    TRUTH,
    Array,
    Binding,
    Kind,
    Scalar,
    UntranslatableError,
    Value,
    applied,
    made_of,
    name_of,
    stored,
)

_OPERATORS: dict[type[ast.AST], tuple[str, Binding]] = {
    ast.Add: ("+", Binding.SUM),
    ast.Sub: ("-", Binding.SUM),
    ast.Mult: ("*", Binding.PRODUCT),
    ast.Div: ("/", Binding.PRODUCT),
    ast.BitOr: ("|", Binding.BITS),
    ast.BitAnd: ("&", Binding.BITS),
    ast.BitXor: ("^", Binding.BITS),
    ast.Eq: ("==", Binding.COMPARISON),
    ast.NotEq: ("!=", Binding.COMPARISON),
    ast.Lt: ("<", Binding.COMPARISON),
    ast.LtE: ("<=", Binding.COMPARISON),
    ast.Gt: (">", Binding.COMPARISON),
    ast.GtE: (">=", Binding.COMPARISON),
}
# C rounds a quotient towards zero, and Python downwards
_ON_INTEGERS: dict[type[ast.AST], str] = {ast.Mod: "modulo", ast.FloorDiv: "floor_divide"}


def number(value: Value) -> Value:
    if not isinstance(value.kind, Scalar):
        raise UntranslatableError(f"{name_of(value.kind)} is used as a number; write the loop out")
    return value


def whole(value: Value) -> Value:
    if value.kind not in (TRUTH, INTEGER):
        raise UntranslatableError(f"{name_of(value.kind)} is used as an integer; convert with int")
    return value


def converted(file: CFile, value: Value, kind: Kind) -> Value:
    if value.kind == kind:
        return value
    if isinstance(kind, tuple):
        pairs = zip(parts(value), kind, strict=True)
        return file.packed([converted(file, item, wanted) for item, wanted in pairs])
    if number(value).kind is TRUTH and kind is INTEGER:
        return replace(value, kind=INTEGER, is_narrow=True)
    if kind is TRUTH:
        return binary(ast.NotEq(), value, literal(0))
    if kind is INTEGER:
        return applied("to_integer", INTEGER, value)
    if value.known is not None and not value.text.isidentifier():
        with np.errstate(over="ignore"):
            return literal(np.float32(value.known) if kind is SINGLE else float(value.known))
    if kind is SINGLE and value.kind is DOUBLE:
        return applied("to_float", SINGLE, value)
    return _cast(value, kind, file.type_of(kind))


def _cast(value: Value, kind: Kind, name: str) -> Value:
    return made_of(f"({name}){value.within(Binding.UNARY)}", kind, Binding.UNARY, value)


def binary(operator: ast.AST, a: Value, b: Value) -> Value:
    key = type(operator)
    if key in _ON_INTEGERS:
        return applied(_ON_INTEGERS[key], INTEGER, whole(a), whole(b))
    if key not in _OPERATORS:
        raise UntranslatableError(f"the operator {key.__name__} has no exact C; write it out")
    symbol, binding = _OPERATORS[key]
    kinds = {number(a).kind, number(b).kind}
    if SINGLE in kinds and len(kinds) > 1:
        _check_mixture(a if b.kind is SINGLE else b, binding)
    kind: Kind = DOUBLE if DOUBLE in kinds else SINGLE if SINGLE in kinds else INTEGER
    left, right = int(binding), binding + 1
    if binding is Binding.COMPARISON:
        kind, left = TRUTH, right
    elif binding is Binding.BITS:
        a, b, left, right = whole(a), whole(b), Binding.UNARY, Binding.UNARY
    elif kind is INTEGER and symbol == "/":
        kind, a = DOUBLE, _cast(a, DOUBLE, "double")
    elif kind is INTEGER and _is_narrow(a) and _is_narrow(b):
        if a.known is not None and b.known is not None:
            exact = {"+": a.known + b.known, "-": a.known - b.known, "*": a.known * b.known}[symbol]
            if abs(exact) < 2**31:
                text = f"{a.within(left)} {symbol} {b.within(right)}"
                return Value(text, INTEGER, binding, is_narrow=True, known=exact)
        a = _cast(a, INTEGER, "int64_t")
    text = f"{a.within(left)} {symbol} {b.within(right)}"
    is_narrow = binding is Binding.BITS and _is_narrow(a) and _is_narrow(b)
    return made_of(text, kind, binding, a, b, is_narrow=is_narrow)


def _is_narrow(value: Value) -> bool:
    return value.is_narrow or value.kind is TRUTH


def _check_mixture(other: Value, binding: Binding) -> None:
    """NumPy keeps single precision beside a Python number, where C and Numba may widen."""
    is_exact = other.known is not None and float(np.float32(other.known)) == other.known
    if binding is not Binding.COMPARISON or not is_exact:
        raise UntranslatableError(
            f"single precision is mixed with {name_of(other.kind)}; convert one with f4 or f8"
        )


def negated(value: Value) -> Value:
    if number(value).known is not None and not value.text.isidentifier():
        return literal(-value.known)
    if _is_narrow(value):
        return made_of(f"-(int64_t){value.within(Binding.UNARY)}", INTEGER, Binding.UNARY, value)
    return made_of(f"-{value.within(Binding.ATOM)}", value.kind, Binding.UNARY, value)


def length(value: Value) -> int:
    if isinstance(value.kind, tuple):
        return len(value.kind)
    if isinstance(value.kind, Array) and value.kind.shape[0] is not None:
        return value.kind.shape[0]
    raise UntranslatableError(f"{name_of(value.kind)} has no fixed length; pass the length too")


def parts(value: Value) -> list[Value]:
    """Of a tuple, or along an array's first axis."""
    return [subscripted(value, [literal(k)]) for k in range(length(value))]


def subscripted(base: Value, subscripts: Sequence[Value | slice]) -> Value:
    if isinstance(base.kind, Array) and len(subscripts) <= len(base.kind.shape):
        return _of_array(base, base.kind, subscripts)
    index, *others = subscripts
    if not isinstance(base.kind, tuple) or others or isinstance(index, slice):
        raise UntranslatableError(f"{name_of(base.kind)} does not take these subscripts")
    index = _inside(index, len(base.kind))
    if base.items and index.known is not None:
        return base.items[index.known]  # type: ignore[no-any-return]
    if is_uniform(base.kind):
        return made_of(f"{base.text}.v[{index.text}]", base.kind[0], Binding.ATOM, base, index)
    if index.known is None:
        raise UntranslatableError(f"the items of {name_of(base.kind)} differ; use a constant index")
    return made_of(f"{base.text}.v{index.known}", base.kind[index.known], Binding.ATOM, base)


def _inside(index: Value, extent: int | None) -> Value:
    if whole(index).known is None:
        return index
    if index.known < 0 and extent is not None and index.known >= -extent:
        return literal(index.known + extent)
    if index.known < 0 or (extent is not None and index.known >= extent):
        raise UntranslatableError(f"the subscript {index.known} is outside a length of {extent}")
    return index


def _of_array(base: Value, kind: Array, subscripts: Sequence[Value | slice]) -> Value:
    """An element, or a section."""
    terms, shape, strides = [], [], []
    padded = [*subscripts, *[slice(None)] * (len(kind.shape) - len(subscripts))]
    for index, extent, stride in zip(padded, kind.shape, kind.strides, strict=True):
        if isinstance(index, slice):
            if index.step is not None or (extent is None and index != slice(None)):
                raise UntranslatableError("this slice has no fixed place; write the loop out")
            chosen = range(extent or 0)[index]
            shape.append(None if extent is None else len(chosen))
            strides.append(stride)
            if not chosen.start:
                continue
            index = literal(chosen.start)
        index = _inside(index, extent)
        if stride == 1:
            terms.append(index.within(Binding.SUM))
        else:
            terms.append(f"{stride} * {index.within(Binding.UNARY)}")
    operands = [base, *(index for index in subscripts if isinstance(index, Value))]
    offset = " + ".join(terms)
    if not shape:
        return stored(f"{base.within(Binding.ATOM)}[{offset}]", kind.element, *operands)
    section = replace(kind, shape=tuple(shape), strides=tuple(strides))
    if not terms:
        return replace(base, kind=section)
    return made_of(f"{base.within(Binding.SUM)} + {offset}", section, Binding.SUM, *operands)
