"""The routine to check: what it takes, what it gives, and its build."""

import os
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from msfcsim.harness.errors import InputError, unknown
from msfcsim.harness.fortran.building import build
from msfcsim.harness.fortran.files import read_folder
from msfcsim.harness.fortran.graph import CallGraph
from msfcsim.harness.fortran.options import Fortran
from msfcsim.harness.fortran.probes import Probes
from msfcsim.harness.fortran.program_units import Entry, ProgramUnit
from msfcsim.harness.fortran.symbols import Symbol


class Cell(NamedTuple):
    """An argument, a function's result or a COMMON variable, as `unit` declares it."""

    unit: ProgramUnit
    symbol: Symbol

    @property
    def is_routine(self) -> bool:
        """Whether it is an argument that names a routine to call."""
        symbol, unit = self.symbol, self.unit
        nodes = (
            node for _, syntax in unit.actions for part in syntax.parts for node in part.walk()
        )
        is_called = any(node.text == symbol.name and unit.is_function(node) for node in nodes)
        return "argument" in symbol.attributes and ("EXTERNAL" in symbol.attributes or is_called)

    @property
    def dtype(self) -> np.dtype[Any]:
        kind = self.symbol.type
        if kind.base == "CHARACTER":
            return np.dtype(f"S{kind.size}")
        if not kind.dtype:
            cause = f"{self.symbol.name} is {kind}, a type that crosscheck cannot pass or compare"
            raise self.symbol.declared.error(cause)
        return kind.dtype


@dataclass(frozen=True)
class Subject:
    """`routines` are called in order: any that prepare, and then the one to check.

    `passed` are the routines that are given to them as arguments. If it `is_widened`, all that is
    single precision is built as double.
    """

    fortran: Fortran
    routines: tuple[str, ...]
    passed: tuple[str, ...] = ()
    is_widened: bool = False

    def __reduce__(self) -> tuple[Any, ...]:
        return Subject, (self.fortran, self.routines, self.passed, self.is_widened)

    @cached_property
    def graph(self) -> CallGraph:
        units = read_folder(self.fortran).units
        for member in (member for unit in units for member in unit.family):
            member.is_widened = self.is_widened
        return CallGraph(units)

    @cached_property
    def entries(self) -> list[Entry]:
        return list(map(self._entry, self.routines))

    def _entry(self, name: str) -> Entry:
        if not (entry := self.graph.entry(name)):
            for inner in (inner for unit in self.graph.units for inner in unit.family[1:]):
                if inner.name == name:
                    raise inner.own[0].error(
                        f"{name} is inside a MODULE or another routine, where crosscheck cannot "
                        "call it; write a plain routine that calls it, and check that"
                    )
            raise unknown(f"routine in {os.fspath(self.fortran)}", name, self.graph.names)
        entry.unit.check_syntax()
        if any(argument[0] in "*&" for argument in entry.arguments):
            raise entry.statement.error(f"{name} has alternate returns, which Python cannot match")
        for argument in entry.arguments:
            symbol = entry.unit.symbols[argument]
            if any(bound.code.endswith(":") for bound in symbol.bounds):
                raise symbol.declared.error(f"{argument} has an assumed shape; give its bounds")
            if symbol.attributes & {"VALUE", "POINTER"}:
                raise symbol.declared.error(f"{argument} is not a FORTRAN 77 argument")
        if entry.result and (entry.result.bounds or not entry.result.type.size):
            raise entry.statement.error(f"the size of {name}'s value is not a fixed scalar's")
        return entry

    @property
    def entry(self) -> Entry:
        return self.entries[-1]

    @cached_property
    def units(self) -> list[ProgramUnit]:
        reached = self.graph.reached([*(entry.name for entry in self.entries), *self.passed])
        blocks = {block for unit in reached for member in unit.family for block in member.commons}
        data = [u for u in self.graph.units if u.kind == "BLOCK DATA" and blocks & u.commons.keys()]
        for unit in data:
            unit.check_syntax()
        return list(dict.fromkeys([*reached, *data]))

    @cached_property
    def arguments(self) -> dict[str, Cell]:
        return {
            name: Cell(entry.unit, entry.unit.symbols[name])
            for entry in self.entries
            for name in entry.arguments
        }

    @cached_property
    def common(self) -> dict[str, Cell]:
        """By BLOCK.NAME, and by the bare name where that leaves no doubt."""
        found: dict[str, Cell] = {}
        places: dict[str, set[tuple[str, int]]] = {}
        for unit in (self.entry.unit, *self.units):
            for name, symbol in unit.symbols.items():
                if symbol.block is not None and (
                    symbol.type.dtype or symbol.type.base == "CHARACTER"
                ):
                    found.setdefault(f"{symbol.block}.{name}", Cell(unit, symbol))
                    places.setdefault(name, set()).add((symbol.block, symbol.offset))
        for slot in list(found.values()):
            name = slot.symbol.name
            if name not in self.arguments and (
                len(places[name]) == 1 or slot.unit is self.entry.unit
            ):
                found.setdefault(name, slot)
        return found

    def slot(self, name: str) -> Cell:
        if name == self.entry.name and self.entry.result:
            return Cell(self.entry.unit, self.entry.result)
        if slot := self.arguments.get(name) or self.common.get(name):
            return slot
        if blocks := [known for known in self.common if known.endswith(f".{name}")]:
            raise InputError(f"{name} is in several places in COMMON; write {' or '.join(blocks)}")
        known = [*self.arguments, *(name for name in self.common if "." not in name)]
        raise unknown(f"argument or COMMON variable of {self.entry.name}", name, known)

    @cached_property
    def outputs(self) -> list[str]:
        """A function's value, and then the arguments that it sets."""
        entry, assigned = self.entry, self.graph.sets(self.entry.unit)
        results = [entry.name] if entry.result else []
        return results + [name for name in entry.arguments if name in assigned]

    @cached_property
    def common_outputs(self) -> list[str]:
        """The COMMON variables that it may set, each by its shortest name."""
        full = {
            f"{symbol.block}.{name}": name
            for unit in self.graph.reached([self.entry.name])
            for name in sorted(self.graph.sets(unit))
            if (symbol := unit.symbols.get(name)) and f"{symbol.block}.{name}" in self.common
        }
        return [
            short if self.common.get(short) == self.common[k] else k for k, short in full.items()
        ]

    def built(self, is_traced: bool) -> tuple[Path, Probes]:
        # Every declaration of a block is padded to the longest, which DATA may not have been
        sizes: dict[str, int] = {}
        for unit in self.units:
            for block, members in unit.commons.items():
                sizes[block] = max(sizes.get(block, 0), members[-1].end)
        probes = Probes(self.graph.names, is_traced, sizes)
        checked = self.units if self.fortran.bounds else []
        return build(self.units, probes, self.entries, checked), probes
