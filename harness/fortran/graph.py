"""Units taken together: which can be reached, what each sets, and whether their calls fit."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

from msfcsim.harness.errors import InputError
from msfcsim.harness.fortran.expressions import Expression
from msfcsim.harness.fortran.program_units import Entry, ProgramUnit
from msfcsim.harness.fortran.syntax import Syntax


class CallGraph:
    """A name may belong to several units, which is an error only if the name is used."""

    def __init__(self, units: Iterable[ProgramUnit]) -> None:
        self.units = list(units)
        self._named: dict[str, list[ProgramUnit]] = defaultdict(list)
        for unit in self.units:
            for name in names_of(unit):
                self._named[name].append(unit)

    def __contains__(self, name: object) -> bool:
        return name in self._named

    @property
    def names(self) -> list[str]:
        return list(self._named)

    def unit(self, name: str) -> ProgramUnit:
        first, *others = self._named[name]
        if others:
            raise InputError(
                f"{others[0].place}: {name} is also at {first.place}; move one of them out of the "
                "folder, or name its file with --leave-out"
            )
        return first

    def entry(self, name: str) -> Entry | None:
        entries = self.unit(name).entries if name in self else []
        return next((entry for entry in entries if entry.name == name), None)

    def reached(self, roots: Iterable[str]) -> list[ProgramUnit]:
        """The units of those names, and all that they may use. Each module precedes its users."""
        found: dict[ProgramUnit, None] = {}
        names = [name for name in roots if name in self]
        while names:
            if (unit := self.unit(names.pop())) not in found:
                unit.check_syntax()
                found[unit] = None
                names += sorted(name for name in unit.needs if name in self)
        ordered: dict[ProgramUnit, None] = {}

        def place(unit: ProgramUnit, users: tuple[ProgramUnit, ...]) -> None:
            for module in (module for member in unit.family for module in member.used):
                if module not in ordered and module not in users:
                    place(module, (*users, unit))
            ordered[unit] = None

        for unit in sorted(found.keys() & self.units, key=self._order.__getitem__):
            place(unit, ())
        return list(ordered)

    @cached_property
    def _order(self) -> dict[ProgramUnit, int]:
        return {unit: k for k, unit in enumerate(self.units)}

    def sets(self, unit: ProgramUnit, callers: tuple[ProgramUnit, ...] = ()) -> set[str]:
        """The names that a unit may assign, itself or by passing them on."""
        if unit in callers:
            return set()
        if unit not in self._set:
            found = {name for _, syntax in unit.actions for name in _assigned(unit, syntax)}
            for reference in unit.references:
                if entry := self.entry(reference.name):
                    inner = self.sets(entry.unit, (*callers, unit))
                    pairs = zip(entry.arguments, reference.arguments, strict=False)
                    found |= {_passed(unit, given) for name, given in pairs if name in inner}
            for child in unit.children:
                found |= self.sets(child, (*callers, unit)) - child.symbols.keys()
            constants = {name for name, symbol in unit.symbols.items() if symbol.value}
            self._set[unit] = found - constants - {""}
        return self._set[unit]

    @cached_property
    def _set(self) -> dict[ProgramUnit, set[str]]:
        return {}


def names_of(unit: ProgramUnit) -> list[str]:
    """Those by which another unit could use it."""
    if unit.kind in ("MODULE", "BLOCK DATA"):
        return [unit.name] if unit.name else []
    return [entry.name for entry in unit.entries]


def _passed(unit: ProgramUnit, argument: Expression) -> str:
    return "" if unit.is_function(argument) else argument.variable


def _assigned(unit: ProgramUnit, syntax: Syntax) -> Iterator[str]:
    if syntax.kind in ("assignment", "DO") and syntax.parts:
        yield syntax.parts[0].variable
    elif syntax.kind == "READ":
        for item in syntax.parts:
            yield from (part.variable for part in (item.walk() if item.kind == "list" else [item]))
    elif syntax.kind == "WRITE" and syntax.controls:
        symbol = unit.find(syntax.controls[0].variable)
        if symbol and symbol.type.base == "CHARACTER":
            yield symbol.name
    elif syntax.kind == "CALL" and syntax.name not in {r.name for r in unit.references}:
        # A routine that it was passed, or one that it contains, may set any argument
        yield from (_passed(unit, argument) for argument in syntax.parts[0].parts)
    for control in syntax.controls:
        if control.kind == "keyword" and control.text == "IOSTAT":
            yield control.variable
