"""A folder of a user's FORTRAN, set against a system's restored routines."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import NamedTuple

from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.interfaces import additions, folder_of, restored
from msfcsim.harness.errors import InputError
from msfcsim.harness.fortran.files import Sources, read_folder
from msfcsim.harness.fortran.graph import CallGraph, names_of
from msfcsim.harness.fortran.options import Fortran
from msfcsim.harness.fortran.program_units import ProgramUnit
from msfcsim.port.fortran import Variable, layout_of, role


class Kept(NamedTuple):
    """A local of the user's, of which the restored routine has made a COMMON variable.

    If it `takes_changes`, a new value that a scenario puts in COMMON goes to the local. If it
    `gives_changes`, the local's value goes to COMMON, for any restored routine that reads it.
    """

    unit: ProgramUnit
    variable: Variable
    takes_changes: bool
    gives_changes: bool


@dataclass(frozen=True, eq=False)
class Replacement:
    """A system's FORTRAN, in which each of the user's units takes the place of any of its name."""

    definition: Definition
    fortran: Fortran | None = None

    def __reduce__(self) -> tuple[type, tuple[Definition, Fortran | None]]:
        return Replacement, (self.definition, self.fortran)

    @cached_property
    def sources(self) -> Sources:
        return (
            read_folder(self.fortran, [folder_of(self.definition)]) if self.fortran else Sources([])
        )

    @property
    def ours(self) -> CallGraph:
        return restored(self.definition)

    @cached_property
    def theirs(self) -> CallGraph:
        return CallGraph(self.sources.units)

    @cached_property
    def replaced(self) -> list[str]:
        return sorted(name for name in self.ours.names if name in self.theirs)

    @cached_property
    def whole(self) -> CallGraph:
        """The engine stores the restored load-time values itself, so it needs no BLOCK DATA."""
        remaining = [
            unit
            for unit in self.ours.units
            if unit.kind != "BLOCK DATA" and unit.name not in self.theirs
        ]
        return CallGraph([*remaining, *self.theirs.units])

    @cached_property
    def live(self) -> list[ProgramUnit]:
        """What is built: the restored units or their replacements, and whatever those use."""
        data = [unit for unit in self.theirs.units if unit.kind == "BLOCK DATA"]
        for unit in data:
            unit.check_syntax()
        return list(dict.fromkeys([*self.whole.reached(self.ours.names), *data]))

    @cached_property
    def own(self) -> list[ProgramUnit]:
        """The user's part of that."""
        return [unit for unit in self.live if unit in self.theirs.units]

    @cached_property
    def _displaced(self) -> dict[ProgramUnit, list[tuple[Variable, bool]]]:
        """For each replacement, the variables that the restored code uses and that it has no
        place for, and whether the restored code sets them."""
        variables, found = layout_of(self.definition.common).variables, {}
        saved = additions(self.definition)["saved"]
        for name in (name for name in self.replaced if self.ours.entry(name)):
            theirs = self.whole.reached([name])
            gone = [unit for unit in self.ours.reached([name]) if unit not in theirs]
            # A callee that is replaced as well answers for itself
            gone = [u for u in gone if u.name == name or not set(names_of(u)) & self._names(theirs)]
            own = [unit for unit in theirs if unit in self.own]
            ends = {block: held[-1].end for unit in own for block, held in unit.commons.items()}
            used = {n: u for u in gone for n in u.mentioned if n in variables and _is_common(u, n)}
            settings = {n for unit in gone for n in self.ours.sets(unit) if _is_common(unit, n)}
            found[self.theirs.unit(name)] = [
                (variable, variable.name in settings)
                for variable in map(variables.__getitem__, sorted(used))
                if variable.offset >= ends.get(variable.block, inf)
                or (variable.block in saved and _is_kept_elsewhere(variable, own))
            ]
        return found

    def _names(self, units: Sequence[ProgramUnit]) -> set[str]:
        return {name for unit in units for name in names_of(unit)}

    @cached_property
    def uncompared(self) -> frozenset[str]:
        """What the user's routines keep in locals, or what lies past the end of their blocks."""
        pairs = (pair for pairs in self._displaced.values() for pair in pairs)
        return frozenset(variable.name for variable, _ in pairs)

    @cached_property
    def kept(self) -> list[Kept]:
        remaining = [unit for unit in self.live if unit not in self.own]
        managed = {n for unit in remaining for n in self.ours.sets(unit) if _is_common(unit, n)}
        return [
            Kept(unit, variable, variable.name not in managed, is_set)
            for unit, pairs in self._displaced.items()
            for variable, is_set in pairs
            if variable.block in additions(self.definition)["saved"]
            and variable.name in unit.mentioned
            and (local := unit.symbols.get(variable.name))
            and local.block is None
            and not local.attributes & {"argument", "PARAMETER", "EXTERNAL", "result"}
            and (str(local.type), unit.nbytes(local)) == (variable.kind, variable.nbytes)
        ]


def _is_kept_elsewhere(variable: Variable, units: Sequence[ProgramUnit]) -> bool:
    """A result is no saved local: code that declares its block must set it."""
    if variable.role is role.output and any(variable.block in unit.commons for unit in units):
        return False
    return not any(_touches(unit, variable) for unit in units)


def _touches(unit: ProgramUnit, variable: Variable) -> bool:
    """Whether it uses that part of COMMON, by any name."""
    return any(
        symbol.block == variable.block
        and -unit.nbytes(symbol) < symbol.offset - variable.offset < variable.nbytes
        for name, symbol in unit.symbols.items()
        if name in unit.mentioned or "EQUIVALENCE" in symbol.attributes
    )


def _is_common(unit: ProgramUnit, name: str) -> bool:
    return name in unit.symbols and unit.symbols[name].block is not None


def replacement_for(fortran: Fortran, definitions: Sequence[Definition]) -> Replacement:
    """Of several systems, the folder is taken to be for the one that it replaces most of."""
    choices = [Replacement(definition, fortran) for definition in definitions]
    choices.sort(key=lambda choice: -len(choice.replaced))
    if choices[1:] and len(choices[0].replaced) == len(choices[1].replaced):
        raise InputError(
            f"{fortran.folder}: cannot tell which system this FORTRAN is for; name one"
        )
    return choices[0]
