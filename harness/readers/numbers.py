"""Numbers as FORTRAN writes them, and as NumPy holds them."""

import math
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from msfcsim.harness.errors import InputError, quote

Array = np.ndarray[Any, Any]

NINES = str.maketrans("012345678", "9" * 9)  # numbers of one layout become one text

# The exponent's letter may be D or Q, or be left out before a sign, as in 0.25-01
_REAL = re.compile(
    r"(?P<digits>[+-]?(?:\d+\.?(?P<a>\d*)|\.(?P<b>\d+)))"
    r"(?:[EeDdQq](?P<lettered>[+-]?\d{1,4})|(?P<bare>[+-]\d{1,3}))?",
    re.ASCII,
)
_PLAIN = re.compile(r"[+-]?(?:9{1,99}(?:\.(9{0,99}))?|\.(9{1,99}))(?:[Ee][+-]?99?)?")
_NOT_FINITE = re.compile(r"[+-]?(nan|inf|infinity)", re.I)


class Printed(NamedTuple):
    """A number, and half a unit of the last digit that was written."""

    value: float
    half_unit: float


def is_number(text: str) -> bool:
    return len(text) < 400 and _REAL.fullmatch(text) is not None


def is_not_finite(text: str) -> bool:
    return _NOT_FINITE.fullmatch(text) is not None


def parse_real(text: str) -> Printed:
    match = _REAL.fullmatch(text) if len(text) < 400 else None
    if not match or (match["bare"] and "." not in text):
        raise InputError(_why_not(text))
    exponent = int(match["lettered"] or match["bare"] or 0)
    value = float(f"{match['digits']}e{exponent}")
    if not math.isfinite(value):
        raise InputError(f"{quote(text)} is too large for double precision; check its exponent")
    if not value and (match["lettered"] or match["bare"]):
        return Printed(value, 0.0)  # an E field has digits for any other value, however small
    return Printed(value, float(f"0.5e{min(exponent, 308) - len(match['a'] or match['b'] or '')}"))


def parse_plain_reals(texts: Sequence[str]) -> tuple[Array, Array] | None:
    """What `parse_real` gives for each, and quicker, unless Python cannot read one as it stands."""
    shapes = "\n".join(texts).translate(NINES).split("\n")
    decimals = {}
    for shape in set(shapes):
        if not (match := _PLAIN.fullmatch(shape)) or len(shapes) != len(texts):
            return None
        decimals[shape] = len(match[1] or match[2] or "")
    values = np.array(list(map(float, texts)))
    powers = -np.array([decimals[shape] for shape in shapes])
    scaled = np.array(["e" in shape or "E" in shape for shape in shapes])
    exponents = [int(texts[k].upper().partition("E")[2]) for k in np.flatnonzero(scaled).tolist()]
    powers[scaled] += np.array(exponents, int)
    distinct, which = np.unique(powers, return_inverse=True)
    half_units = np.array([float(f"0.5e{power}") for power in distinct])[which]
    half_units[scaled & (values == 0)] = 0
    return values, half_units


def plain_number(value: Any) -> Any:
    """A NumPy scalar as Python's own. A single-precision 0.1 is 0.1, as it prints."""
    if isinstance(value, np.ndarray) and not value.ndim:
        value = value[()]
    if isinstance(value, np.floating):
        return float(str(value))
    return value.item() if isinstance(value, np.generic) else value


def as_real(number: Any) -> float:
    """An integer that is too large for double precision is infinite."""
    try:
        return float(plain_number(number))
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def _why_not(text: str) -> str:
    if not text:
        return "a value is missing; fill it in"
    if "*" in text and not text.strip("*."):
        return "asterisks, which FORTRAN prints when a value outgrows its field; give the value"
    if is_not_finite(text):
        return f"{quote(text)} is not finite; give a finite number"
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text):
        return (
            f"{quote(text)} has a decimal comma or a thousands separator; "
            f"write {text.replace(',', '.')} or {text.replace(',', '')}"
        )
    if "," in text and is_number(text.replace(",", ".")):
        return f"{quote(text)} has a decimal comma; write {text.replace(',', '.')}"
    return f"{quote(text)} is not a number; write one such as 0.025 or 2.5D-2"
