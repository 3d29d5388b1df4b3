"""The inputs of each call: values, ranges to draw from, and the rows of a table."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import nullcontext
from math import prod
from typing import Any, NamedTuple

import numpy as np

from msfcsim.harness.base import limits, units
from msfcsim.harness.crosscheck.subject import Cell, Subject
from msfcsim.harness.engines.elements import as_numbers
from msfcsim.harness.errors import InputError, located, quote
from msfcsim.harness.fortran.expressions import BadSyntaxError, Expression, Reader
from msfcsim.harness.fortran.symbols import Lookup, integer
from msfcsim.harness.readers.numbers import parse_real

Array = np.ndarray[Any, Any]

# The value of each argument, and of each COMMON variable that is given. A routine is its name
Row = dict[str, Any]

_TRUTHS = {"TRUE": 1, "T": 1, "FALSE": 0, "F": 0}
_MOST_ELEMENTS = 10**7


class _Given(NamedTuple):
    """`subscripts` pick an element or a section."""

    written: str
    name: str
    subscripts: tuple[Expression, ...]
    value: Any


def rows_of(
    subject: Subject, calls: Iterable[Mapping[str, Any]], seed: int, places: Sequence[str] = ()
) -> Iterator[Row]:
    """Each call draws from a stream of its own, so that more runs begin with the same ones.

    `places` say where the calls are in a table.
    """
    total = 0
    for number, call in enumerate(calls):
        rng = np.random.default_rng([seed, number])
        with located(places[number]) if places else nullcontext():
            row = _row(subject, list(map(_given, call.items())), rng)
        total += sum(getattr(value, "nbytes", 0) + 200 for value in row.values())
        if total > limits.TABLE_BYTES // 4:
            raise InputError(f"the inputs of {number:,} calls fill the memory; ask for fewer runs")
        yield row


def name_of(written: str) -> str:
    return _given((written, None)).name


def _given(pair: tuple[str, Any]) -> _Given:
    written, value = pair
    name, bracket, rest = "".join(str(written).upper().split()).partition("(")
    try:
        subscripts = (reader := Reader(rest)).items(")") if bracket else []
        if bracket:
            reader.end()
    except BadSyntaxError:
        raise InputError(f"cannot read the name {written}; write A, A(2) or A(1:10)") from None
    return _Given(str(written), name, tuple(subscripts), value)


def _row(subject: Subject, givens: list[_Given], rng: np.random.Generator) -> Row:
    row: Row = {}
    names = sorted({*subject.arguments, *(given.name for given in givens)})
    slots = {name: subject.slot(name) for name in names}
    # Scalars first, since they may give the arrays their sizes
    for name in sorted(names, key=lambda name: bool(slots[name].symbol.bounds)):
        slot, own = slots[name], [given for given in givens if given.name == name]
        if "result" in slot.symbol.attributes:
            raise InputError(f"{name} is the function's value, and not an input; leave it out")
        if slot.is_routine:
            row[name] = str(own[-1].value).upper() if own else ""
            continue

        def lookup(other: str, slot: Cell = slot) -> int | None:
            is_whole = other in row and np.asarray(row[other]).dtype.kind == "i"
            return int(row[other]) if is_whole else slot.unit.constant(other)

        drawn = []
        for given in own:
            with located(f"input {given.written}"):
                drawn.append(_values(slot, given.value, rng))
        row[name] = array = _blank(slot, own, drawn, lookup)
        for given, values in zip(own, drawn, strict=True):
            with located(f"input {given.written}"):
                part = array[(*_section(slot, given, array.shape, lookup), ...)]
                part[...] = _typed(slot, _filled(slot, values, part.shape, rng), array.dtype)
    return row


class _Range(NamedTuple):
    low: Any
    high: Any


def _values(slot: Cell, value: Any, rng: np.random.Generator) -> Any:
    """A range, a list of ranges and numbers in storage order, or an array."""
    if callable(value):
        value = value(rng)
    if slot.symbol.type.base == "CHARACTER":
        texts = value.split(",") if isinstance(value, str) and slot.symbol.bounds else value
        return np.char.encode(np.asarray(texts, str), "latin-1", "replace")
    if not isinstance(value, str) and units.carries_unit(value):
        value = units.magnitude(slot.symbol.name, value, None)  # which refuses it
    if isinstance(value, tuple) and len(value) == 2:
        return _range(*value)
    if not isinstance(value, str):
        return np.asarray(value) if np.iscomplexobj(value) else as_numbers(slot.symbol.name, value)
    items = [list(map(_number, item.split(":"))) for item in value.strip("[] ").split(",")]
    if any(len(item) > 2 for item in items):
        raise InputError(f"cannot read {quote(value)}; write a range as LOW:HIGH")
    if all(len(item) == 1 for item in items):
        return np.array([item[0] for item in items] if items[1:] else items[0][0])
    ranges = [_range(item[0], item[-1]) for item in items]
    return ranges if ranges[1:] else ranges[0]


def _number(text: str) -> Any:
    word = text.strip().upper()
    if word.strip(".") in _TRUTHS:
        return _TRUTHS[word.strip(".")]
    if re.fullmatch(r"[-+]?\d{1,18}", word):
        return int(word)
    if re.fullmatch(r"[-+]?(NAN|INF)", word):
        return float(word)
    if re.fullmatch(r"([-+]?[\d.]+(E[-+]?\d+)?){1,2}J", word):
        return complex(word)
    return parse_real(word).value


def _range(low: Any, high: Any) -> _Range:
    ends = as_numbers("a range", [low, high])
    if ends.shape != (2,) or not np.isfinite(ends).all() or low > high:
        raise InputError(f"{low}:{high} is not a range; give two finite numbers, the lower first")
    return _Range(low, high)


def _blank(slot: Cell, givens: list[_Given], values: list[Any], lookup: Lookup) -> Array:
    """Zeros or blanks. A size that the FORTRAN leaves open comes from the inputs."""
    symbol, dtype = slot.symbol, slot.dtype
    extents = symbol.extents(lookup)
    if symbol.is_of_assumed_size and None not in extents[:-1]:
        leading, lowest = prod(filter(None, extents[:-1])), symbol.lower_bounds(lookup)[-1] or 0
        lengths = [
            (integer((g.subscripts[-1].parts or g.subscripts)[-1], lookup) or 0) - lowest + 1
            if g.subscripts
            else 0
            if isinstance(v, _Range) or not np.ndim(v)
            else -(-_count(v) // leading)
            for g, v in zip(givens, values, strict=True)
        ]
        extents[-1] = max(lengths, default=0) or None
    if None in extents:
        raise symbol.declared.error(
            f"the size of {symbol.name} is not known; give it, as in --input "
            f'"{symbol.name}({"1:3," * (len(extents) - 1)}1:10)=0", or give what it depends on'
        )
    shape = tuple(extent or 0 for extent in extents)
    if prod(shape) > _MOST_ELEMENTS:
        raise InputError(f"{symbol.name} would have {prod(shape):,} elements; give a smaller size")
    if dtype.kind != "S":
        return np.zeros(shape, dtype, "F")
    length = symbol.type.size or max((value.itemsize for value in values), default=80)
    return np.full(shape, b" " * length, f"S{length}", "F")


def _count(values: Any) -> int:
    return len(values) if isinstance(values, list) else int(values.size)


def _section(slot: Cell, given: _Given, shape: tuple[int, ...], lookup: Lookup) -> list[Any]:
    if not given.subscripts:
        return []
    if len(given.subscripts) != len(shape):
        raise InputError(f"{given.name} has {len(shape)} subscripts")
    keys: list[Any] = []
    lowers = slot.symbol.lower_bounds(lookup)
    for subscript, lower, extent in zip(given.subscripts, lowers, shape, strict=True):
        ends = subscript.parts if subscript.kind == "range" else (subscript, subscript)
        first, last = (integer(end, lookup) for end in ends)
        lower = lower or 0
        if first is None or last is None or not lower <= first <= last < lower + extent:
            raise InputError(f"{subscript.code} is not within {lower}:{lower + extent - 1}")
        keys.append(slice(first - lower, last - lower + 1))
    return keys


def _filled(slot: Cell, values: Any, shape: tuple[int, ...], rng: np.random.Generator) -> Array:
    if isinstance(values, _Range):
        return _drawn(slot, values, shape, rng)
    if isinstance(values, list):
        values = np.array([_drawn(slot, item, (), rng) for item in values])
    if values.shape in (shape, ()):
        return np.broadcast_to(values, shape)
    if values.shape != (prod(shape),):
        raise InputError(f"it takes {prod(shape)} values, and {values.size} are given")
    return np.reshape(values, shape, order="F")


def _drawn(slot: Cell, span: _Range, shape: tuple[int, ...], rng: np.random.Generator) -> Array:
    if slot.dtype.kind == "i":
        low, high = _typed(slot, np.array(span), slot.dtype).tolist()
        return np.asarray(rng.integers(low, high, shape, endpoint=True))
    real = np.asarray(rng.uniform(*span, shape))
    return real + 1j * rng.uniform(*span, shape) if slot.dtype.kind == "c" else real


def _typed(slot: Cell, values: Array, dtype: np.dtype[Any]) -> Array:
    kind = slot.symbol.type
    if dtype.kind == "S":
        if np.any(np.char.str_len(values) > dtype.itemsize):
            raise InputError(f"it is {kind}, and the text is longer")
        return np.char.ljust(values, dtype.itemsize)
    if values.dtype.kind == "c" and dtype.kind != "c":
        raise InputError(f"it is {kind}, and the value is complex")
    with np.errstate(all="ignore"):
        typed = values.astype(dtype)
    is_truth = kind.base != "LOGICAL" or np.isin(values, (0, 1)).all()
    if dtype.kind == "i" and not (np.array_equal(typed, values) and is_truth):
        raise InputError(f"it is {kind}, which cannot hold {quote(values.tolist())}")
    if np.any(np.isinf(typed) & np.isfinite(values)):
        raise InputError(f"it is {kind}, and the value is too large for that")
    return typed


def as_text(slot: Cell, value: Any) -> str:
    """As `--input` takes it, to the bit."""
    if isinstance(value, str):
        return value
    items = np.ravel(value, "F")
    if items.dtype.kind == "S":
        return ",".join(item.decode("latin-1") for item in items)
    if slot.symbol.type.base == "LOGICAL":
        return ",".join("true" if item else "false" for item in items)
    return ",".join(str(item).strip("()") for item in items)


def as_option(value: Any) -> str:
    """A range or a value from Python, as `--input` takes it."""
    if isinstance(value, tuple) and len(value) == 2:
        return f"{value[0]}:{value[1]}"
    return value if isinstance(value, str) else ",".join(map(str, np.ravel(value, "F").tolist()))
