"""How precise a printed cell is, where it shows fewer digits than its writer had."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from msfcsim.harness.readers.numbers import Array
from msfcsim.harness.readers.table import Column


def with_dropped_zeros(column: Column) -> Column:
    """Spreadsheets write 0.5 for 0.500000, which must not loosen the check to 0.05.

    So in a column that never prints a trailing zero, each cell is taken to have as many decimals
    or as many significant digits as any other, whichever is the coarser. A spreadsheet's small
    values, such as 9.44E-06, have digits of their own: three, unless they show more. In any
    column, a cell such as 0, 5.0 or 3E-01 is as precise as the least precise of those with digits.
    """
    sizes, half_units = np.abs(column.values), column.half_units
    known = np.isfinite(sizes) & (sizes > 0) & (half_units > 0)
    if isinstance(column.texts, np.ndarray) or not half_units.any():
        return column
    text = "\n".join(column.texts)
    decades = np.zeros(len(sizes))
    decades[known] = 10 ** np.floor(np.log10(sizes[known]))
    few = _is_bare(column)
    if "E" in text or "e" in text:
        for row in np.flatnonzero(sizes < 20 * half_units).tolist():  # as in 3E-01
            few[row] |= "E" in column.texts[row].upper()
    if (others := half_units[~few & (half_units > 0)]).size:
        shares = half_units[known & ~few] / decades[known & ~few]
        coarsest = np.maximum(others.max(), decades * shares.min(initial=1))
        half_units = np.where(few, np.minimum(half_units, coarsest), half_units)
    if _is_padded(text) or not known.any():
        return replace(column, half_units=half_units)

    small = np.zeros(len(sizes), bool)
    if "E" in text:
        small = np.array(["E" in cell for cell in column.texts])
    usual = known & ~small if (known & ~small).any() else known
    by_digits = decades * np.min(half_units[usual] / decades[usual])
    finest = np.maximum(by_digits, half_units[usual].min())
    finest[small] = decades[small] * 0.005
    if small.all() or (small.any() and re.search(r"\.\d*0E", text)):
        finest[small] = np.inf
    return replace(column, half_units=np.minimum(half_units, finest))


def with_the_tables_digits(columns: Mapping[str, Column]) -> dict[str, Column]:
    """A column with no digits of its own is as precise as the least precise of those with some.

    That is a column of 0 or 0.0; or of any whole numbers, where the others drop their zeros.
    """
    columns = {name: with_dropped_zeros(column) for name, column in columns.items()}
    printed = {n: c for n, c in columns.items() if not isinstance(c.texts, np.ndarray)}
    bare = [name for name, column in printed.items() if _is_bare(column).all()]
    others = [c for name, c in printed.items() if name not in bare and c.half_units.any()]
    if not bare or not others:
        return columns
    finest = max(column.half_units[column.half_units > 0].min() for column in others)
    drops_zeros = not any(_is_padded("\n".join(column.texts)) for column in others)
    for name in bare:
        column = columns[name]
        if drops_zeros or not column.values.any():
            held = np.maximum(finest, np.abs(column.values) * max(map(_finest_share, others)))
            columns[name] = replace(column, half_units=np.minimum(column.half_units, held))
    return columns


def leeway(written: Column, held: Column) -> Array:
    """How much looser each cell would be, if its few digits were a change of format.

    That may be so where it has four or more and lacks two, or where a neighbour has as few.
    """
    coarse, fine = written.half_units, held.half_units
    is_long = (np.abs(written.values) >= 2000 * coarse) & (coarse > 99 * fine)
    alike = np.diff(coarse) == 0
    is_changed = ~_is_bare(written) & (is_long | np.append(alike, False) | np.append(False, alike))
    return np.where(is_changed, coarse - fine, 0.0)


def _finest_share(column: Column) -> float:
    """The rounding of a number with as many significant digits as its longest."""
    known = np.isfinite(column.values) & (column.values != 0)
    decades = 10 ** np.floor(np.log10(np.abs(column.values[known])))
    return float((column.half_units[known] / decades).min()) if known.any() else 0.0


def _is_padded(text: str) -> bool:
    may_be = "0\n" in text or "0e" in text or text.endswith("0")
    return may_be and re.search(r"\.\d+0(?:$|e)", text, re.M) is not None


def _is_bare(column: Column) -> Array:
    """Which cells are whole numbers, with one decimal at most."""
    return np.asarray((column.half_units >= 0.05) & (column.values == np.round(column.values)))
