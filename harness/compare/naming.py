"""Which variable each column of a table stands for, and in what unit."""

import re
from collections.abc import Container, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from msfcsim.harness.base import units
from msfcsim.harness.engines.values import Index, check_index, element_name, indices, split_name
from msfcsim.harness.errors import InputError, located, quote, unknown
from msfcsim.harness.readers.table import Table, Vocabulary
from msfcsim.harness.readers.table.model import is_logical
from msfcsim.harness.readers.table.names import clock_of, split_unit
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.running.system import System
from msfcsim.port.fortran import Variable

LEFT_OUT = "-"

_SUBSCRIPTED = re.compile(r"([A-Z][A-Z\d]*)[ _.]?((?:[(\[{]?\d{1,4}[)\]}]?[ _.,]{0,2}){1,3})")
_NO_UNIT = ("", "-", "--", "1", "none", "n/a", "nd", "unitless", "dimensionless")
_CAPITALS = {"n": "N", "kn": "kN", "v": "V", "hz": "Hz", "j": "J", "w": "W"}


class Source(NamedTuple):
    """What a column stands for. One of its units is `scale` of ours."""

    variable: str
    scale: float = 1.0


@dataclass
class Naming:
    """Every column of a table, by what it is. `unread` has numbers that stand for no variable."""

    time: str = ""
    seconds: float = 1.0  # in a unit of the time
    step: str = ""
    sources: dict[str, Source] = field(default_factory=dict)
    unread: list[str] = field(default_factory=list)
    text: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def vocabulary_of(system: System, mapping: Mapping[str, str]) -> Vocabulary:
    variables = system.catalogue.variables

    @cache
    def elements(name: str) -> list[str]:
        if whole := variables.get(name.upper()):
            return [element_name(name.upper(), index) for index in indices(whole.shape)]
        return [name] if any(_readings(name, variables)) else []

    headless: tuple[str, ...] = ()
    with suppress(ModuleNotFoundError):
        headless = getattr(system.part("printout"), "HEADLESS", ())
    return Vocabulary(elements, mapping, headless)


def name_columns(
    table: Table, simulation: Simulation, vocabulary: Vocabulary, scaled: Container[str] = ()
) -> Naming:
    """The caller has a scale for each entry of the mapping in `scaled`, so no unit counts there."""
    variables = {
        name: variable
        for state in reversed(simulation.states)
        for name, variable in state.layout.variables.items()
    }
    with located(table.header):
        for key in vocabulary.mapping.keys() - set(map(vocabulary.key, table.cells)):
            raise unknown("column", key, table.cells)
        naming = _clocks(table, vocabulary, variables)
        stems = {name: split_unit(vocabulary.ours(name))[0] for name in table.cells}
        from_zero = any(re.search(r"\[0[,\]]|,\s*0\]", stem) for stem in stems.values())
        for name, stem in stems.items():
            if name in (naming.time, naming.step):
                continue
            is_mapped = vocabulary.key(name) is not None
            if is_mapped and stem in (LEFT_OUT, ""):
                naming.left_out.append(name)
                continue
            found = (
                _element(stem, variables)
                if is_mapped
                else _guess(name, stem, variables, from_zero, naming)
            )
            if not _holds_values(table, name, found, variables) and not is_mapped:
                naming.text.append(name)
            elif not found:
                naming.unread.append(name)
            else:
                unit = variables[found[0]].describe(found[1])[1]
                scale = (
                    1.0 if vocabulary.key(name) in scaled else _scale(table, name, vocabulary, unit)
                )
                naming.sources[name] = Source(element_name(*found), scale)
    return naming


def _clocks(table: Table, vocabulary: Vocabulary, variables: Mapping[str, Variable]) -> Naming:
    """The columns that say which row is which. Variables may be called TIME, STEP and T too."""
    names = [name for name in table.cells if table.has_numbers(name)]
    names.sort(key=lambda name: (vocabulary.key(name) is None, name not in ("time", "step")))
    time, step, t = (
        next((name for name in names if clock_of(vocabulary.ours(name)) == clock), "")
        for clock in ("time", "step", "t")
    )
    if not (time or (step and "T" in variables)):
        time = t
    if not (time or step):
        raise InputError(
            f"no column is named `time` or `step` among {quote(', '.join(table.cells))}; rename "
            "the one that is, or say which with --map NAME=time"
        )
    return Naming(time, _scale(table, time, vocabulary, "s") if time else 1.0, step)


def _element(text: str, variables: Mapping[str, Variable]) -> tuple[str, Index]:
    """What the user has said that a column is."""
    name, index = split_name(text)
    if name not in variables:
        raise unknown("variable", text, variables)
    check_index(name, index, variables[name].shape)
    if variables[name].shape and not index:
        raise InputError(f"{name} is a whole array; name one element of it")
    return name, index


def _guess(
    column: str, stem: str, variables: Mapping[str, Variable], from_zero: bool, naming: Naming
) -> tuple[str, Index] | None:
    """What a column's own name says that it is. Any doubt is a note or an error."""
    if clock_of(stem) and (column != stem or not column.isupper()) and stem.upper() != "T":
        return None
    first = 0 if from_zero and "[" in stem else 1
    readings = [(name, tuple(k - first for k in ks)) for name, ks in _readings(stem, variables)]
    found = [
        (name, index)
        for name, index in readings
        if all(0 <= k < size for k, size in zip(index, variables[name].shape, strict=True))
    ]
    remedy = f"say which with --map {quote(column + '=NAME')}"
    whole = variables.get(stem.upper())
    if whole and not whole.shape:
        if found:
            other = element_name(*found[0])
            naming.notes.append(f"{column} is taken for {stem.upper()} and not for {other}")
        return stem.upper(), ()
    if len(found) > 1 or (whole and found):
        choices = [f"the array {stem.upper()}"] * bool(whole) + [element_name(*f) for f in found]
        raise InputError(f"{quote(column)} could be {' or '.join(choices)}; {remedy}")
    if not found and any(-1 in index for _, index in readings):
        raise InputError(
            f"{quote(column)} has a subscript of 0; do they count from 0? If so, put each in "
            f"square brackets. If not, {remedy}, or leave it out with {quote(column + '=-')}"
        )
    if whole:
        naming.notes.append(f"{column} could be any element of {stem.upper()}; {remedy}")
    note = f"Subscripts in square brackets are taken to count from {first}"
    if found and "[" in stem and note not in naming.notes:
        naming.notes.append(note)
    return found[0] if found else None


def _readings(stem: str, variables: Mapping[str, Variable]) -> Iterator[tuple[str, Index]]:
    """Each array, with subscripts as written, that `S(1)`, `S[1]`, `S_1` or `S1` could be."""
    if len(stem) > 60 or not _SUBSCRIPTED.fullmatch(stem := stem.upper()):
        return
    for k in range(1, len(stem)):
        name, rest = stem[:k], stem[k:]
        if name not in variables or re.search(r"[A-Z]|^\d+[(\[{]", rest):
            continue
        rank = len(variables[name].shape)
        subscripts = re.findall(r"\d+", rest)
        if len(subscripts) == 1 < rank and not re.search(r"[(\[{]", rest):
            subscripts = list(subscripts[0])
        if len(subscripts) == rank:
            yield name, tuple(map(int, subscripts))


def _holds_values(
    table: Table, name: str, found: tuple[str, Index] | None, variables: Mapping[str, Variable]
) -> bool:
    """Words under a name such as `mode` are text, but under `S(2)` they are damaged numbers."""
    if table.has_numbers(name) or not found:
        return table.has_numbers(name)
    return bool(found[1]) or (variables[found[0]].kind[0] == "L" and is_logical(table.cells[name]))


def _scale(table: Table, name: str, vocabulary: Vocabulary, ours: str) -> float:
    """How many of our unit make one of a column's."""
    mapped = vocabulary.ours(name)
    theirs = split_unit(mapped)[1] or split_unit(name)[1] or table.units[name]
    if (
        theirs.lower() in _NO_UNIT
        or theirs == ours
        or (ours == "s" and re.fullmatch(r"s(ec(ond)?s?)?\.?", theirs, re.I))
    ):
        return 1.0
    errors = []
    for spelling in _spellings(theirs):
        try:
            return float(units.convert(f"column {quote(name)}", 1.0, spelling, ours))
        except InputError as error:
            errors.append(str(error))
    # Brackets need not hold a unit, in a name that the user has explained
    if mapped != name and not split_unit(mapped)[1] and all("known unit" in e for e in errors):
        return 1.0
    unitless = quote(f"{name}={split_unit(mapped)[0]} [{ours or '-'}]")
    raise InputError(f"{errors[0]}, or overrule the heading with --map {unitless}")


def _spellings(unit: str) -> Iterator[str]:
    """As Pint would have it, from `FT/SEC2`, `N-M`, `m_s` or `lb` for a force."""
    if unit.isupper() or unit.istitle():
        unit = re.sub("[a-z]+", lambda word: _CAPITALS.get(word[0], word[0]), unit.lower())
    unit = re.sub(r"[ _]per[ _]|_", "/", unit.rstrip(".")).replace("\xb0", "deg")
    unit = re.sub(r"(?<=[A-Za-z])(-?\d)", r"^\1", unit.replace("\xb2", "2").replace("\xb3", "3"))
    unit = re.sub(r"[-.](?=[A-Za-z])", " ", unit)
    unit = re.sub(r"\bfps\b", "ft/s", re.sub(r"\blbm\b", "lb", unit))
    yield unit
    yield re.sub(r"\bnm\b", "N m", re.sub(r"\blbs?\b", "lbf", unit))
