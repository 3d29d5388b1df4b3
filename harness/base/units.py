"""The one conversion that every value from a user goes through.

A value is a number, text such as `4761 kg`, a quantity, a timedelta, or a list of those. Its unit
is converted or refused, and never dropped. Pint is imported only when a value carries a unit.
"""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import timedelta
from functools import cache, lru_cache
from typing import Any

import numpy as np

from msfcsim.harness.errors import InputError, quote, warn

# What a bare number is in: a unit, "" for a pure number, or None where that is not known. For an
# array of unlike things it is a function of the index, which gives None until they are alike.
Wanted = str | None | Callable[[tuple[int, ...]], str | None]

PLAIN = frozenset({float, int, bool, np.float64, np.float32, np.int64, np.int32})

_NUMBER = r"[-+]?(?:\d++\.?+\d*+|\.\d++)(?:[eEdD][-+]?\d+)?+"
_ITEM = rf"[\[ ]*+{_NUMBER}(?: ?\])*+"
_WITH_UNIT = re.compile(rf"({_ITEM}(?: ?[,:]{_ITEM})*+) ?((?:1 ?/)?[^\d\s,:.+\[\]-][^,:]*)")
# Pint would work out any arithmetic, however long it took. A unit needs only small powers
_UNIT = re.compile(r"(?:(?:[^\W\d]|[°%])++(?: ?(?:\^|\*\*) ?-?\d)?[ */·()]*+|1 ?/ ?|\(){0,12}")
_WORD = re.compile(r"[^\W\d]+")
_LONGEST_UNIT, _LONGEST_TEXT = 400, 100_000
_DEEPEST = 4

# The field's spellings that Pint lacks, or takes for something else
_SPELLINGS = {
    **{"lbm": "lb", "ftlb": "ft lbf", "ftlbf": "ft lbf", "inlb": "in lbf", "inlbf": "in lbf"},
    **{"Nm": "(N m)", "Nms": "(N m s)", "Ns": "(N s)", "kNm": "(kN m)", "mNm": "(mN m)"},
    **{"rev": "turn", "revs": "turn", "asec": "arcsec", "amin": "arcmin", "mas": "milliarcsecond"},
}
# What a word means where its first meaning has the wrong dimension
_SECOND_MEANINGS = {"lb": "lbf", "lbs": "lbf", "pound": "lbf", "pounds": "lbf", "g": "gravity"}
# For text in capitals, once it is in small letters
_CAPITALS = {"n": "N", "kn": "kN", "v": "V", "hz": "Hz", "j": "J", "w": "W"}


def magnitude(name: str, value: Any, unit: Wanted, index: tuple[int, ...] = ()) -> Any:
    """`value` in `unit`. What carries no unit is returned as it is. `name` is for the error."""
    if type(value) in PLAIN:
        return value
    if isinstance(unit, str) and hasattr(value, "attrs"):
        _warn_of_a_history(name, value, unit)
    if (items := _items(value)) is not None:
        if PLAIN.issuperset(map(type, items)) or len(index) > _DEEPEST:
            return items
        if not callable(unit) and _is_mixed(items):
            warn(
                f"only some values of {name} have a unit, so the others are taken to be in "
                f"{unit or 'no unit'}; give each its unit, or give the whole list one"
            )
        return [magnitude(name, item, unit, (*index, k)) for k, item in enumerate(items)]
    if (quantity := _quantity(value)) is None:
        return value
    wanted = unit(index) if callable(unit) else unit
    if wanted is None and callable(unit):
        raise InputError(f"the elements of {name} differ in unit; give each its own")
    if wanted is None:
        raise InputError(
            f"{name} has no declared unit, so {quote(value)} cannot be converted; "
            "give a bare number"
        )
    if isinstance(quantity, tuple):
        numbers, given = quantity
        return convert(name, numbers, given, wanted)
    _refuse_the_ambiguous(name, f"{quantity.units:~D}", wanted)
    return _in_unit(name, quantity, wanted)


def carries_unit(value: Any) -> bool:
    """Whether the value, or any item of it, has a unit."""
    if type(value) in PLAIN:
        return False
    items = _items(value)
    return _quantity(value) is not None if items is None else any(map(carries_unit, items))


def unit_given(value: Any) -> str:
    """The unit of a value, or of the first of its items that has one; or else nothing."""
    if (items := _items(value)) is not None:
        return next(filter(None, map(unit_given, items)), "")
    if type(value) in PLAIN or (quantity := _quantity(value)) is None:
        return ""
    return str(quantity[1]) if isinstance(quantity, tuple) else f"{quantity.units:~D}"


def check_alike(name: str, values: Iterable[Any]) -> None:
    """Refuse a list in which some values have a unit and others, besides zeros, have none."""
    if _is_mixed(list(values)):
        raise InputError(
            f"some values of {name} have a unit and some have none; give each its own, "
            'or give one for them all, as in "4000, 5000 kg"'
        )


def split_unit(text: str) -> tuple[str, str]:
    """The numbers of a list or a range, and any one unit after them: `1:5 kg` gives `1:5`, `kg`."""
    match = len(text) < _LONGEST_TEXT and _WITH_UNIT.fullmatch(" ".join(text.split()))
    return (match[1], match[2]) if match else (text, "")


def split_quantity(text: str) -> tuple[Any, str] | None:
    """The number or numbers, and the unit, of text such as `4761 kg` or `1, 0, 0 m/s`."""
    numbers, unit = split_unit(text)
    if not unit:
        return None
    plain = re.sub(_NUMBER, lambda word: repr(float(word[0].lower().replace("d", "e"))), numbers)
    try:
        items = json.loads(f"[{plain}]")
    except (ValueError, RecursionError):
        return None
    return items if len(items) > 1 else items[0], unit


def convert(name: str, numbers: Any, given: str, unit: str) -> Any:
    """`numbers`, which are in the unit `given`, in `unit`. `name` is for the error."""
    if given == unit:
        return numbers
    try:
        array = np.asarray(numbers, float)[()]
    except (TypeError, ValueError):
        raise InputError(f"the rows of {name} differ in length; make them equal") from None
    return _registry().Quantity(array, _meaning(name, given, unit)).m_as(unit)


def _items(value: Any) -> Sequence[Any] | None:
    """Of a list, a tuple, or an array or a Series that may hold anything."""
    if isinstance(value, list | tuple):
        return value
    holds_anything = getattr(getattr(value, "dtype", None), "kind", "") in ("O", "U")
    if holds_anything and getattr(value, "ndim", None) and not hasattr(value, "m_as"):
        return list(np.asarray(value) if value.ndim > 1 else value)
    return None


def _quantity(value: Any) -> Any:
    """A Pint quantity; or numbers and the text of their unit; or None if there is no unit."""
    if isinstance(value, str):
        return split_quantity(value)
    if isinstance(value, timedelta):
        return value.total_seconds(), "s"
    if getattr(getattr(value, "dtype", None), "kind", "") == "m":
        return np.asarray(value) / np.timedelta64(1, "s"), "s"
    if type(value) is np.ndarray:
        return None if value.ndim or value.dtype.kind not in "OU" else _quantity(value.item())
    for held in (value, getattr(value, "data", None)):  # xarray holds one
        if hasattr(held, "m_as"):
            return held
    # As Astropy, unyt and xarray have it. NumPy would take the numbers and drop the unit
    for attribute in ("unit", "units"):
        if hasattr(value, "__array__") and (unit := getattr(value, attribute, None)) is not None:
            return np.asarray(value), str(unit)
    return None


def _warn_of_a_history(name: str, part: Any, unit: str) -> None:
    """Of a row or a column. pandas keeps `attrs` through arithmetic, so they may be stale."""
    known = part.attrs.get("units")
    if isinstance(known, dict):
        labels = [getattr(part, "name", None), *getattr(part, "index", ())]
        if others := sorted({known.get(label, unit) for label in labels} - {unit}):
            warn(
                f"{name} is taken to be in {unit or 'no unit'}, but comes from a table that has it "
                f"in {others[0] or 'no unit'}; convert it, and pass its .to_numpy()"
            )


def _is_zero(value: Any) -> bool:
    with suppress(TypeError, ValueError):
        return not np.asarray(value, float).any()
    return False


def _is_mixed(items: Sequence[Any]) -> bool:
    bare = [item for item in items if not carries_unit(item)]
    return len(bare) < len(items) and not all(map(_is_zero, bare))


@lru_cache
def _meaning(name: str, given: str, unit: str) -> Any:
    """The first reading of the text `given` that converts to `unit`."""
    _refuse_the_ambiguous(name, given, unit)
    errors = []
    for reading in _readings(given, unit) if len(given) < _LONGEST_UNIT else ():
        try:
            quantity = _registry().Quantity(1.0, reading) if _UNIT.fullmatch(reading) else None
        except Exception:  # Pint's parser raises many kinds
            quantity = None
        try:
            if quantity is not None:
                _in_unit(name, quantity, unit)
                return quantity.units
        except InputError as error:
            errors.append(error)
    if errors:
        raise errors[0]
    raise InputError(
        f"{name} is given in {quote(given)}, which is not a known unit; "
        f"write one such as {unit or 'percent'}, or leave it out"
    )


def _readings(given: str, unit: str) -> Iterator[str]:
    """What `ft-lb`, `FT/SEC2`, `m_s` and their like may mean, as Pint would write it."""
    text = given.rstrip(".").translate(str.maketrans({"°": "deg", "²": "2", "³": "3", "·": " "}))
    text = re.sub(r"(?i)[ _]per[ _]", "/", text)
    text = re.sub(r"(?<=[A-Za-z])(-?\d)", r"^\1", text)
    text = re.sub(r"[-.](?=[A-Za-z])", " ", text)
    texts = [text, text.replace("_", "/"), text.replace("_", " ")]
    if given.isupper() or given.istitle():
        # NM is the nautical mile's own symbol, and a newton metre in capitals
        for nm in ("nm",) if unit == "nm" else ("nmi", "Nm"):
            texts += [_respelt(text.lower(), _CAPITALS | {"nm": nm}) for text in texts[:3]]
    for text in dict.fromkeys(texts):
        yield _respelt(text, _SPELLINGS)
        yield _respelt(text, _SPELLINGS | _SECOND_MEANINGS | {"nm": "(N m)"})


def _respelt(text: str, spellings: dict[str, str]) -> str:
    return _WORD.sub(lambda word: spellings.get(word[0], word[0]), text)


def _refuse_the_ambiguous(name: str, given: str, unit: str) -> None:
    """Words that Pint would read, and not as an engineer means them."""
    words = _WORD.findall(given)
    if {"mil", "mils"} & set(words):
        raise InputError(f"{name} is given in mils, which have several sizes; write mrad, or thou")
    if {"ton", "tons"} & set(words):
        raise InputError(f"{name} is given in tons, which have several sizes; write tonne, or lbm")
    is_of_length = re.match(r"(?:k?m|cm|ft|nmi)\b(?! lbf)", unit)
    if is_of_length and {"nm", "Nm"} & set(words):
        raise InputError(
            f"{name} is given in {quote(given)}, but nm means nanometres; "
            "write nmi for nautical miles, or use m"
        )


def _in_unit(name: str, quantity: Any, unit: str) -> Any:
    # Root units keep the radian, so that a frequency in Hz is not taken for a rate in rad/s
    given, wanted = (type(quantity)(1.0, u).to_root_units().units for u in (quantity.units, unit))
    if given != wanted:
        what = f"is in {unit}" if unit else "is a pure number"
        raise InputError(
            f"{name} {what}, and {quantity.units:D} is of another dimension; "
            + (f"give it in a unit that converts to {unit}" if unit else "leave the unit out")
        )
    return quantity.m_as(unit)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
