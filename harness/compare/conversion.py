"""The unit in a table's heading, as FORTRAN programs and people spell it."""

import re
from collections.abc import Iterator

from msfcsim.harness.base import units
from msfcsim.harness.errors import InputError, quote
from msfcsim.harness.readers.table import Table, Vocabulary
from msfcsim.harness.readers.table.names import split_unit

_NO_UNIT = ("", "-", "--", "1", "none", "n/a", "nd", "unitless", "dimensionless")
_SECONDS = re.compile(r"s(ec(ond)?s?)?\.?", re.I)
_CAPITALS = {"n": "N", "kn": "kN", "v": "V", "hz": "Hz", "j": "J", "w": "W"}


def scale_of(table: Table, name: str, vocabulary: Vocabulary, ours: str) -> float:
    """How many of our unit make one of a column's. Pint is not imported for a unit that is ours."""
    stem, given = split_unit(vocabulary.ours(name))
    theirs = given or split_unit(name)[1] or table.units[name]
    if theirs.lower() in _NO_UNIT or theirs == ours or (ours == "s" and _SECONDS.fullmatch(theirs)):
        return 1.0
    errors = []
    for spelling in _spellings(theirs):
        try:
            return float(units.convert(f"column {quote(name)}", 1.0, spelling, ours))
        except InputError as error:
            errors.append(str(error))
    # Brackets need not hold a unit, in a name that the user has explained
    is_explained = vocabulary.key(name) is not None and not given
    if is_explained and all("not a known unit" in error for error in errors):
        return 1.0
    overruled = quote(f"{name}={stem} [{ours or '-'}]")
    raise InputError(f"{errors[0]}, or overrule the heading with --map {overruled}")


def _spellings(unit: str) -> Iterator[str]:
    """As Pint would have it, from `FT/SEC2`, `N-M` or `m_s`; then with `lb` as a force."""
    if unit.isupper() or unit.istitle():
        unit = re.sub("[a-z]+", lambda word: _CAPITALS.get(word[0], word[0]), unit.lower())
    unit = re.sub(r"[ _]per[ _]|_", "/", unit.rstrip(".")).replace("\xb0", "deg")
    unit = re.sub(r"(?<=[A-Za-z])(-?\d)", r"^\1", unit.replace("\xb2", "2").replace("\xb3", "3"))
    unit = re.sub(r"[-.](?=[A-Za-z])", " ", unit)
    unit = re.sub(r"\bfps\b", "ft/s", re.sub(r"\blbm\b", "lb", unit))
    yield unit
    yield re.sub(r"\bnm\b", "N m", re.sub(r"\blbs?\b", "lbf", unit))
