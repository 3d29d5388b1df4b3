"""Values that carry their unit. Pint is imported only when one does."""

import re
from functools import cache
from typing import Any

import numpy as np

from msfcsim.harness.errors import InputError, quote

_NUMBER = r"[-+]?(?:\d++\.?+\d*+|\.\d++)(?:[eEdD][-+]?\d+)?+"
_QUANTITY = re.compile(rf"\[? ?({_NUMBER}(?: ?, ?{_NUMBER})*+) ?\]? ?((?:1 ?/)?[^\d\s,.+\[\]-].*)")
# Pint would work out any arithmetic, however long it took. A unit needs only small powers
_UNIT = re.compile(r"(?:(?:[^\W\d]|[°%])++(?: ?(?:\^|\*\*) ?-?\d)?[ */·()]*+|1 ?/ ?|\(){0,12}")
_LONGEST = 400


def split_quantity(text: str) -> tuple[Any, str] | None:
    """The number or numbers, and the unit, of text such as `4761 kg` or `1, 0, 0 m/s`."""
    if len(text) > _LONGEST or not (match := _QUANTITY.fullmatch(" ".join(text.split()))):
        return None
    numbers = [float(word.lower().replace("d", "e")) for word in match[1].split(",")]
    return numbers if len(numbers) > 1 else numbers[0], match[2]


def carries_unit(value: Any) -> bool:
    """Whether it is a Pint quantity, or text with a number and then a unit."""
    return split_quantity(value) is not None if isinstance(value, str) else hasattr(value, "m_as")


def magnitude(name: str, value: Any, unit: str) -> Any:
    """The numbers in `unit`, of a value that `carries_unit`."""
    if isinstance(value, str):
        numbers, given = split_quantity(value) or (None, value)
        return convert(name, numbers, given, unit)
    return _in_unit(name, value, unit)


def convert(name: str, numbers: Any, given: str, unit: str) -> Any:
    """`numbers`, which are in the unit `given`, in `unit`. `name` is for the error."""
    if given == unit:
        return numbers
    try:
        if len(given) > _LONGEST or not _UNIT.fullmatch(given):
            raise ValueError
        quantity = _registry().Quantity(np.asarray(numbers, float)[()], given)
    except Exception:  # Pint's parser raises many kinds
        raise InputError(
            f"{name} is given in {quote(given)}, which is not a known unit; "
            f"write one such as {unit or 'percent'}, or leave it out"
        ) from None
    return _in_unit(name, quantity, unit)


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
