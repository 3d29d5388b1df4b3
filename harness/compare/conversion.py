"""How a column's numbers stand to a variable's: by a unit in the table, or a factor in a map."""

import math
import re
from dataclasses import replace
from typing import NamedTuple

from msfcsim.harness.base import units
from msfcsim.harness.errors import InputError, quote
from msfcsim.harness.readers.numbers import parse_real
from msfcsim.harness.readers.table import Table, Vocabulary
from msfcsim.harness.readers.table.names import is_unit, split_unit

_NO_UNIT = ("-", "--", "1", "none", "n/a", "nd", "unitless", "dimensionless")
_SPEEDS = {"fps": "ft/s", "ftps": "ft/s", "ips": "in/s", "mps": "m/s", "kmps": "km/s"}
_SECONDS = re.compile(r"s(ec(ond)?s?)?\.?", re.I)
_FACTOR = re.compile(r"([*/]) *([+-]?[\d.][\d.EeDd+-]*)(?= *(?:[*/]|\[[^\[\]]*\]$|$))(?![^\[]*\])")
_WITH_UNIT = re.compile(r"([+-]?[\d.]+(?:[EeDd][+-]?\d+)?) ?[(\[]?([^\d\s.].*?)[)\]]?")


class Factor(NamedTuple):
    """Their column is ours times `size`. One that is written out is `whole`: the heading's unit
    then counts for nothing. A minus sign alone is not.
    """

    size: float = 1.0
    whole: bool = False


def split_factor(text: str) -> tuple[str, Factor]:
    """`X(3)*-100` gives `X(3)` and its factor, as do `X(3)/0.3048` and `-X(3)`."""
    name, size = _FACTOR.sub("", text).strip(), 1.0
    for operator, number in (factors := _FACTOR.findall(text)):
        value = parse_real(number).value
        size *= value if operator == "*" or not value else 1 / value
    if len(name) > 1 and name[0] == "-":
        name, size = name[1:].strip(), -size
    if not size or not math.isfinite(size) or re.search(r"[*/+]", split_unit(name)[0]):
        raise InputError(
            f"cannot use {quote(text)} in a map; write a variable, and any factor but 0 after "
            "it, as in X(3)*-100"
        )
    return name, Factor(size, bool(factors))


def with_units_apart(table: Table) -> Table:
    """A column whose cells all end in one unit, as in `2 sec`, is a column in that unit."""
    cells, found = dict(table.cells), dict(table.units)
    for name, texts in table.cells.items():
        first = None if table.is_binary(name) else _WITH_UNIT.fullmatch(texts[0])
        if not first or not is_unit(unit := first[2]):
            continue
        parts = [_WITH_UNIT.fullmatch(text) for text in texts]
        for row, part in enumerate(parts):
            if part and part[2] != unit and is_unit(part[2]):
                where = table.place(row, name)
                raise InputError(f"{where}: the unit of {name} changes to {part[2]}; keep to one")
        cells[name] = [p[1] if p and p[2] == unit else t for p, t in zip(parts, texts, strict=True)]
        found[name] = unit
    return replace(table, cells=cells, units=found)


def factor_of(
    table: Table, name: str, vocabulary: Vocabulary, ours: str, factor: Factor, notes: list[str]
) -> tuple[float, str]:
    """How many of a column's unit make one of `ours`, and what that unit is called.

    Pint is not imported for a unit that is ours.
    """
    stem, given = split_unit(vocabulary.ours(name))
    heading, apart = split_unit(name)[1], table.units[name]
    if factor.whole and given and ours == "count":
        return factor.size, given
    if factor.whole and not given:
        if (heading or apart) and abs(factor.size) == 1 and (heading or apart) != ours:
            notes.append(
                f"The factor for {name} is the whole conversion, whatever its heading says"
            )
        is_plain = abs(factor.size) == 1
        return factor.size, heading or apart or (
            ours if is_plain else f"{ours or 1}*{1 / abs(factor.size):g}"
        )
    is_mapped = vocabulary.key(name) is not None
    sizes = {}
    for theirs in [given] if given else filter(None, (heading, apart)):
        try:
            sizes[theirs] = _size_of(name, theirs, ours)
        except InputError as error:
            # Brackets need not hold a unit, in a name that the user has explained
            if given or not is_mapped or theirs == apart or "not a known unit" not in str(error):
                if is_mapped and ours == "count":
                    raise InputError(
                        f"column {quote(name)} is in {theirs}, and {stem} in counts; give the size "
                        f'of a count, as in --map "{name}={stem}*1e-4"'
                    ) from None
                overruled = f"{name}={stem} [{ours or '-'}]"
                raise InputError(
                    f'{error}, or overrule the heading with --map "{overruled}"'
                ) from None
    if len(set(sizes.values())) > 1:
        raise InputError(f"column {quote(name)} is also said to be in {apart}; keep one unit")
    for theirs, size in sizes.items():
        label = theirs.replace("_s", "/s") if "/s" in ours else theirs
        return factor.size / size, ours if theirs.lower() in _NO_UNIT else label
    if is_mapped and ours:
        notes.append(f"{name} has no unit that is understood, and is taken to be in {ours}")
    return factor.size, ours


def _size_of(name: str, theirs: str, ours: str) -> float:
    if theirs.lower() in _NO_UNIT or theirs == ours or (ours == "s" and _SECONDS.fullmatch(theirs)):
        return 1.0
    spelt = _SPEEDS.get(theirs.lower(), theirs)
    return float(units.convert(f"column {quote(name)}", 1.0, spelt, ours))
