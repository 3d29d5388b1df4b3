"""One spelling for what FORTRAN and Python write differently."""

import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from msfcsim.harness.compare.tracing.events import Excerpt

_CONVERSIONS = "REAL DBLE FLOAT DFLOAT SNGL INT IFIX IDINT F4 F8 FLOAT32 FLOAT64 BOOL INT32 INT16"
_GENERIC = "SQRT|EXP|LOG|LOG10|SIN|COS|TAN|ASIN|ACOS|ATAN|ATAN2|SINH|COSH|TANH|ABS|SIGN|MOD|MAX|MIN"
_SPECIFIC = re.compile(rf"(?:ARC(?=SIN|COS|TAN))?[ADIF]??({_GENERIC})(?:[01]|IMUM)?")
_NUMBER = re.compile(r"(?<![\w.])(?:\d+\.?\d*|\.\d+)(?:[EDed][-+]?\d+)?")


def name_of(name: str) -> str:
    """Python's `lambda_` is LAMBDA."""
    return name.upper().strip("_") or name


def function_words(name: str) -> list[str | float]:
    """None for a conversion, which one language may need where the other does not."""
    name = name_of(name).replace("ARC", "A")
    if name in _CONVERSIONS.split():
        return []
    match = _SPECIFIC.fullmatch(name)
    return [match[1].lower() if match else name]


def number_of(text: str) -> float:
    return float(re.sub("[DQ]", "E", text.upper().partition("_")[0]))


def line_holding(statements: Sequence[Excerpt], number: Any) -> Excerpt | None:
    """Of the lines of a table, the one on which a number is written; or else the first line."""
    lines = [
        Excerpt(excerpt.file, excerpt.line + k, (text,))
        for excerpt in statements
        for k, text in enumerate(excerpt.text)
    ]
    for rounded in (float, np.float32):
        for line in lines:
            if holds(line, number, rounded):
                return line
    return lines[0] if lines else None


def holds(line: Excerpt, number: Any, rounded: Callable[[float], Any] = np.float32) -> bool:
    """Whether a number is written on a line."""
    written = map(number_of, _NUMBER.findall(re.sub(r"^ {5}\S", "", line.text[0])))
    with np.errstate(over="ignore"):
        return any(abs(number) in (literal, float(rounded(literal))) for literal in written)
