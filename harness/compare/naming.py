"""Which variable each column of a table stands for, and in what unit."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

import numpy as np

from msfcsim.harness.compare.conversion import Factor, factor_of
from msfcsim.harness.engines.elements import Index, check_index, element_name, indices, split_name
from msfcsim.harness.errors import InputError, located, quote, unknown
from msfcsim.harness.readers.table import Table, Vocabulary
from msfcsim.harness.readers.table.model import is_logical
from msfcsim.harness.readers.table.names import clock_of, split_unit
from msfcsim.harness.running.history import RowLayout
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.running.system import System
from msfcsim.port.fortran import Variable

LEFT_OUT = "-"

_SUBSCRIPTS = re.compile(
    r"\d{1,4}(?:_\d{1,4})*|[ _.]?(?:[ _.(\[{] *\d{1,4}(?:[ _.,]+\d{1,4})* *[)\]}]?)++\.?"
)


class Source(NamedTuple):
    """The variable or element that a column stands for. The column is that times `factor`."""

    variable: str
    factor: float
    unit: str  # the column's
    our_unit: str
    declared: Variable

    @property
    def is_real(self) -> bool:
        return self.declared.dtype.kind == "f"

    @property
    def attitude(self) -> str:
        """The quaternion that it is a part of, if any."""
        first, (name, index) = self.declared.quaternion, split_name(self.variable)
        return f"{name}({first}:{first + 3})" if first and 0 <= index[0] + 1 - first < 4 else ""


@dataclass
class Naming:
    """The columns of a table, by what they are.

    `excused` lists, by the reason, those that need not be compared. `unclear` has the complaint
    about each that is named for a whole array. `values` are all that hold values, beside the time.
    """

    time: str = ""
    seconds: float = 1.0  # in a unit of the time
    step: str = ""
    sources: dict[str, Source] = field(default_factory=dict)
    excused: dict[str, list[str]] = field(default_factory=dict)
    unclear: dict[str, str] = field(default_factory=dict)
    values: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def vocabulary_of(system: System, mapping: Mapping[str, str]) -> Vocabulary:
    variables = system.catalogue.variables

    @cache
    def elements(name: str) -> list[str]:
        if whole := variables.get(name.upper()):
            return [element_name(name.upper(), index) for index in indices(whole.shape)]
        return [name] if any(_readings(name, variables)) else []

    return Vocabulary(elements, mapping, _headless(system))


@cache
def _headless(system: System) -> tuple[str, ...]:
    with suppress(ModuleNotFoundError):
        return getattr(system.part("printout"), "HEADLESS", ())
    return ()


def name_columns(
    table: Table,
    simulation: Simulation,
    vocabulary: Vocabulary,
    factors: Mapping[str, Factor] | None = None,
    selectors: Sequence[str] = (),
) -> Naming:
    """`factors` go with the entries of the mapping. `selectors` are columns that chose the rows."""
    variables = {
        name: variable
        for state in reversed(simulation.states)
        for name, variable in state.layout.variables.items()
    }

    def converted(name: str, unit: str) -> tuple[float, str]:
        factor = (factors or {}).get(vocabulary.key(name) or "", Factor())
        return factor_of(table, name, vocabulary, unit, factor, naming.notes)

    with located(table.header):
        for key in vocabulary.mapping.keys() - set(
            map(vocabulary.key, [*table.cells, *table.others])
        ):
            raise unknown("column", key, table.cells)
        if {"...", "\\"} & table.cells.keys():
            raise InputError("pandas has cut or wrapped these columns; write them with to_csv")
        naming = _clocks(table, vocabulary, variables)
        if naming.time and table.has_numbers(naming.time):
            naming.seconds = 1 / converted(naming.time, "s")[0]
        naming.excused["left out"] = [n for n in table.others if vocabulary.ours(n) == LEFT_OUT]
        stems = {name: split_unit(vocabulary.ours(name))[0] for name in table.cells}
        guesser = _Guesser(variables, list(stems.values()), naming.notes)
        for name, stem in stems.items():
            if name in (naming.time, naming.step):
                continue
            is_mapped = vocabulary.key(name) is not None
            if is_mapped and stem in (LEFT_OUT, ""):
                naming.excused.setdefault("left out", []).append(name)
            elif name in selectors and not is_mapped:
                naming.excused.setdefault("that chose the rows", []).append(name)
                continue
            elif found := _element(stem, variables) if is_mapped else guesser.guess(name, stem):
                declared = variables[found[0]]
                unit = declared.describe(found[1])[1]
                naming.sources[name] = Source(
                    element_name(*found), *converted(name, unit), unit, declared
                )
            elif stem.upper() in variables and variables[stem.upper()].shape:
                naming.unclear[name] = (
                    f"{name} could be any element of {stem.upper()}; say which with --map "
                    f'"{name}={stem.upper()}(1)", or leave it out with --map "{name}=-"'
                )
            elif excuse := _excuse(table, name):
                naming.excused.setdefault(excuse, []).append(name)
                continue
            naming.values.append(name)
    return naming


def _excuse(table: Table, name: str) -> str:
    """Why a column that is named for no variable holds no values, if it does not."""
    cells = table.cells[name]
    # In a Markdown table, the first column is the nothing before the first bar
    if name in ("column 1", "column 2", "Unnamed: 0", "index") and name == next(iter(table.cells)):
        with suppress(ValueError):
            strides = np.diff(np.array(cells, float))
            if np.all(strides >= 1) and not np.any(strides % 1):
                return "of row numbers"
    if table.has_numbers(name):
        return ""
    hidden = sum(bool(re.search(r"(?<![\w:.])\d+\.\d", cell)) for cell in cells[:1000])
    return "" if 2 * hidden > len(cells[:1000]) else "of text"


def chosen(
    simulation: Simulation, table: Table, naming: Naming, wanted: Sequence[str]
) -> dict[str, Source]:
    """The columns to compare. A whole array that is `wanted` may be there in part."""
    there = {source.variable for source in naming.sources.values()}
    for complaint in () if wanted else naming.unclear.values():
        raise InputError(f"{table.header}: {complaint}")
    for variable in wanted:
        elements = RowLayout(simulation.states, [variable]).columns
        if not (absent := [element for element in elements if element not in there]):
            continue
        if len(absent) == len(elements):
            raise InputError(
                f"{table.header}: {variable} was asked for and is not in the table; leave it out, "
                "or say which column it is with --map"
            )
        naming.notes.append(f"Asked for, and not in the table: {', '.join(absent)}")
    if not there:
        usual = list(RowLayout(simulation.states, simulation.wiring.columns).columns)
        raise InputError(
            f"{table.header}: no column has the name of a variable to compare; name them as the "
            f"FORTRAN does ({', '.join(usual[:3])}), or say which is which with --map or --names"
            + "".join(f". {note}" for note in naming.notes[:1])
        )
    asked = RowLayout(simulation.states, wanted).columns or there
    sources = {name: source for name, source in naming.sources.items() if source.variable in asked}
    for name, source in sources.items():
        is_flag = not table.is_binary(name) and not source.is_real and is_logical(table.cells[name])
        if not table.has_numbers(name) and not is_flag:
            raise InputError(
                f"{table.place(0, name)}: column {name} is named for a variable, but holds "
                f"{quote(table.cells[name][0])} and no numbers; mend it, or leave it out with "
                f'--map "{name}=-"'
            )
    return sources


def _clocks(table: Table, vocabulary: Vocabulary, variables: Mapping[str, Variable]) -> Naming:
    """The columns that say which row is which. Variables may be called TIME, STEP and T too."""
    clocks = {name: clock for name in table.cells if (clock := clock_of(vocabulary.ours(name)))}
    numeric = set(filter(table.has_numbers, clocks))
    names = sorted(
        clocks,
        key=lambda n: (vocabulary.key(n) is None, n not in numeric, n not in ("time", "step")),
    )
    time, step, t = (
        next((name for name in names if clocks[name] == clock), "")
        for clock in ("time", "step", "t")
    )
    step = step if step in numeric else ""
    is_date = time not in numeric and vocabulary.key(time) is None
    if t and (is_date and not (step and "T" in variables)):
        time = t
    if not (time or step):
        raise InputError(
            f"no column is named `time` or `step` among {quote(', '.join(table.cells))}; rename "
            "the one that is, or say which with --map NAME=time"
        )
    return Naming(time, 1.0, step)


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
        remedy = f'say which with --map "{column}=NAME"'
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
                f'square brackets. If not, {remedy}, or leave it out with "{column}=-"'
            )
            if self._families[_family(stem)] > 1:
                raise InputError(doubt)
            self._note(doubt)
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
