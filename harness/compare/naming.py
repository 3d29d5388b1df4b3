"""Which variable each column of a table stands for, and in what unit."""

import re
from collections import Counter
from collections.abc import Container, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from msfcsim.harness.compare.conversion import scale_of
from msfcsim.harness.engines.values import Index, check_index, element_name, indices, split_name
from msfcsim.harness.errors import InputError, located, quote, unknown
from msfcsim.harness.readers.table import Table, Vocabulary
from msfcsim.harness.readers.table.model import is_logical
from msfcsim.harness.readers.table.names import clock_of, split_unit
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.running.system import System
from msfcsim.port.fortran import Variable

LEFT_OUT = "-"

_SUBSCRIPTS = re.compile(
    r"\d{1,4}(?:_\d{1,4})*|[ _.]?(?:[ _.(\[{] *\d{1,4}(?:[ _.,]+\d{1,4})* *[)\]}]?)++"
)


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
        guesser = _Guesser(variables, list(stems.values()), naming.notes)
        for name, stem in stems.items():
            if name in (naming.time, naming.step):
                continue
            is_mapped = vocabulary.key(name) is not None
            if is_mapped and stem in (LEFT_OUT, ""):
                naming.left_out.append(name)
                continue
            found = _element(stem, variables) if is_mapped else guesser.guess(name, stem)
            if not _holds_values(table, name, found, variables) and not is_mapped:
                naming.text.append(name)
            elif not found:
                naming.unread.append(name)
            else:
                unit = variables[found[0]].describe(found[1])[1]
                scale = (
                    1.0
                    if vocabulary.key(name) in scaled
                    else scale_of(table, name, vocabulary, unit)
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
    return Naming(time, scale_of(table, time, vocabulary, "s") if time else 1.0, step)


def _element(text: str, variables: Mapping[str, Variable]) -> tuple[str, Index]:
    """What the user has said that a column is."""
    name, index = split_name(text)
    if name not in variables:
        raise unknown("variable", text, variables)
    check_index(name, index, variables[name].shape)
    if variables[name].shape and not index:
        raise InputError(f"{name} is a whole array; name one element of it")
    return name, index


class _Guesser:
    """What the columns' own names say that they are. Any doubt is a note or an error."""

    def __init__(
        self, variables: Mapping[str, Variable], stems: list[str], notes: list[str]
    ) -> None:
        self._variables, self._notes = variables, notes
        self._from_zero = any(re.search(r"\[0[,\]]|,\s*0\]", stem) for stem in stems)
        # How many names there are such as S0, S1 and S2, and which of them are no variable's own
        self._families = Counter(map(_family, stems))
        self._numbered = {_family(stem) for stem in stems if stem.upper() not in variables}

    def guess(self, column: str, stem: str) -> tuple[str, Index] | None:
        if clock_of(stem) in ("time", "step") and not (column == stem and column.isupper()):
            return None
        first = 0 if self._from_zero and "[" in stem else 1
        readings = [
            (name, tuple(k - first for k in subscripts))
            for name, subscripts in _readings(stem, self._variables)
        ]
        found = [(name, index) for name, index in readings if self._exists(name, index)]
        remedy = f"say which with --map {quote(column + '=NAME')}"
        whole = self._variables.get(stem.upper())
        if whole and not whole.shape:
            if found and _family(stem) not in self._numbered:
                self._note(f"{column} is taken for itself and not for {element_name(*found.pop())}")
            found.insert(0, (stem.upper(), ()))
        if len(found) > 1:
            choices = " or ".join(element_name(*choice) for choice in found)
            raise InputError(f"{quote(column)} could be {choices}; {remedy}")
        if found:
            if "[" in stem:
                self._note(f"Subscripts in square brackets are taken to count from {first}")
            return found[0]
        if any(-1 in index for _, index in readings):
            doubt = (
                f"{quote(column)} has a subscript of 0; do they count from 0? If so, put each in "
                f"square brackets. If not, {remedy}, or leave it out with {quote(column + '=-')}"
            )
            if self._families[_family(stem)] > 1:
                raise InputError(doubt)
            self._note(doubt)
        elif whole:
            self._note(f"{column} could be any element of {stem.upper()}; {remedy}")
        return None

    def _exists(self, name: str, index: Index) -> bool:
        shape = self._variables[name].shape
        return all(0 <= k < size for k, size in zip(index, shape, strict=True))

    def _note(self, note: str) -> None:
        if note not in self._notes:
            self._notes.append(note)


def _family(stem: str) -> str:
    return re.sub(r"\d+", "9", stem.upper())


def _readings(stem: str, variables: Mapping[str, Variable]) -> Iterator[tuple[str, Index]]:
    """Each array, with subscripts as written, that `S(1)`, `S[1]`, `S_1` or `S1` could be."""
    stem = stem.upper()
    for k in range(1, len(stem) if len(stem) < 60 else 0):
        name, rest = stem[:k], stem[k:]
        if name not in variables or not _SUBSCRIPTS.fullmatch(rest):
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
