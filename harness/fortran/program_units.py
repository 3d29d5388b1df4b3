"""Program units: their scopes, their COMMON layouts, and what they call and set."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from math import prod
from pathlib import Path
from typing import NamedTuple

from msfcsim.harness.fortran.expressions import Expression
from msfcsim.harness.fortran.lines import Statement
from msfcsim.harness.fortran.symbols import Symbol, Type, integer, type_of, type_of_number
from msfcsim.harness.fortran.syntax import HEADERS, Entity, Syntax, parse

# FORTRAN 77's own functions. Any other name means the program's routine, if it has one
INTRINSICS = frozenset(
    """ABS ACOS AIMAG AINT ALOG ALOG10 AMAX0 AMAX1 AMIN0 AMIN1 AMOD ANINT ASIN ATAN ATAN2 CABS CCOS
    CEXP CHAR CLOG CMPLX CONJG COS COSH CSIN CSQRT DABS DACOS DASIN DATAN DATAN2 DBLE DCOS DCOSH
    DDIM DEXP DIM DINT DLOG DLOG10 DMAX1 DMIN1 DMOD DNINT DPROD DSIGN DSIN DSINH DSQRT DTAN DTANH
    EXP FLOAT IABS ICHAR IDIM IDINT IDNINT IFIX INDEX INT ISIGN LEN LGE LGT LLE LLT LOG LOG10 MAX
    MAX0 MAX1 MIN MIN0 MIN1 MOD NINT REAL SIGN SIN SINH SNGL SQRT TAN TANH""".split()  # noqa: SIM905
)

_RANKS = ("INTEGER", "REAL", "COMPLEX")


class Reference(NamedTuple):
    """A CALL of a subroutine, or a use of a function."""

    name: str
    arguments: tuple[Expression, ...]
    statement: Statement
    is_call: bool


class Member(NamedTuple):
    """A variable of a COMMON block, and the statement that puts it there."""

    symbol: Symbol
    statement: Statement
    nbytes: int

    @property
    def end(self) -> int:
        return self.symbol.offset + self.nbytes


@dataclass(frozen=True, eq=False)
class Entry:
    """A way into a unit: its SUBROUTINE or FUNCTION statement, or an ENTRY."""

    unit: "ProgramUnit"
    statement: Statement

    @property
    def name(self) -> str:
        return self.statement.syntax.name

    @cached_property
    def arguments(self) -> list[str]:
        """An alternate return is "*"."""
        return [part.text for part in self.statement.syntax.parts]

    @property
    def result(self) -> Symbol | None:
        is_function = self.unit.kind == "FUNCTION"
        return self.unit.symbols[self.statement.syntax.entities[0].name] if is_function else None

    def __str__(self) -> str:
        return f"{self.unit.kind} {self.name}({', '.join(self.arguments)})"


@dataclass(eq=False)
class ProgramUnit:
    """A SUBROUTINE, FUNCTION, PROGRAM, MODULE or BLOCK DATA, with its include files in place.

    `statements` run from its first to its END, and `own` leaves out those of its `children`, which
    follow CONTAINS, and those of interface blocks and type definitions. `modules` are those that it
    may USE.
    """

    kind: str
    name: str
    modules: Mapping[str, "ProgramUnit"]
    host: "ProgramUnit | None" = None
    statements: list[Statement] = field(default_factory=list)
    own: list[Statement] = field(default_factory=list)
    children: list["ProgramUnit"] = field(default_factory=list)
    is_widened: bool = False  # whether single precision is to be built as double

    @property
    def path(self) -> Path:
        return self.statements[0].path

    @property
    def place(self) -> str:
        return self.statements[0].place

    @property
    def family(self) -> list["ProgramUnit"]:
        return [self, *(unit for child in self.children for unit in child.family)]

    @cached_property
    def entries(self) -> list[Entry]:
        kinds = ("SUBROUTINE", "FUNCTION", "ENTRY")
        return [Entry(self, statement) for statement in self._of_kind(*kinds)]

    @cached_property
    def entry_at(self) -> dict[Statement, Entry]:
        """For each statement of a routine, the last entry that is not after it."""
        entries = {entry.statement: entry for entry in self.entries}
        found, latest = {}, None
        for statement in self.own:
            if latest := entries.get(statement, latest):
                found[statement] = latest
        return found

    def routine_at(self, statement: Statement) -> str:
        return self.entry_at[statement].name if statement in self.entry_at else self.name

    @cached_property
    def used(self) -> list["ProgramUnit"]:
        names = (statement.syntax.name for statement in self._of_kind("USE"))
        return [self.modules[name] for name in names if self.modules.get(name, self) is not self]

    @cached_property
    def interfaces(self) -> set[str]:
        """The routines that its interface blocks describe, or those of its host or modules."""
        names = {s.syntax.name for s in self.statements if s.syntax.kind in HEADERS}
        outer = (unit for unit in (self.host, *self.used) if unit)
        self.interfaces = names  # in case modules use each other
        return names.union(*(unit.interfaces for unit in outer))

    def _of_kind(self, *kinds: str) -> Iterator[Statement]:
        return (statement for statement in self.own if statement.syntax.kind in kinds)

    def check_syntax(self) -> None:
        for statement in self.statements:
            if statement.syntax.kind == "bad":
                raise statement.error(statement.syntax.name)
            if statement.syntax.kind == "INCLUDE":
                raise statement.error(f"cannot find {statement.syntax.name}; put it in the folder")
        if self.statements[-1].syntax.kind != "END":
            raise self.statements[0].error(f"this {self.kind} has no END")

    # Names

    @cached_property
    def symbols(self) -> dict[str, Symbol]:
        """Its own, whether or not they are declared."""
        self.symbols = {}  # a declaration may use those before it
        self._implicit = dict(self.host.implicit) if self.host else {}
        self._typed: set[str] = set()
        for statement in self.own:
            self._declare(statement)
        for name, symbol in self.symbols.items():
            if name not in self._typed:
                symbol.type = self._implied(name)
            symbol.type = self._widened(symbol.type)
        self._lay_out()
        for statement, syntax in self.actions:
            for node in (node for part in expressions_of(syntax) for node in part.walk()):
                if node.kind == "name" and not self.find(node.text):
                    self._symbol(node.text, statement)
        return self.symbols

    @property
    def implicit(self) -> dict[str, Type]:
        return self._implicit if self.symbols is not None else {}

    def find(self, name: str, seen: tuple["ProgramUnit", ...] = ()) -> Symbol | None:
        """What a name means here: its own, a module's, or its host's."""
        if name in self.symbols or self in seen:
            return self.symbols.get(name)
        there = self._renamed.get(name, name)
        for module in self.used:
            if symbol := module.find(there, (*seen, self)):
                return symbol
        return self.host.find(name) if self.host else None

    @cached_property
    def _renamed(self) -> dict[str, str]:
        return {e.name: e.group for use in self._of_kind("USE") for e in use.syntax.entities}

    def constant(self, name: str) -> int | None:
        """The value of an integer PARAMETER."""
        symbol = self.find(name)
        if not symbol or not symbol.value:
            return None
        if any(node.text == name for node in symbol.value.walk()):
            return None
        return integer(symbol.value, self.constant)

    def shape(self, symbol: Symbol) -> tuple[int, ...] | None:
        """If its bounds are constants."""
        extents = symbol.extents(self.constant)
        return None if None in extents else tuple(extent or 0 for extent in extents)

    def type_of(self, node: Expression) -> Type | None:
        """Of a variable, a number, or arithmetic on those."""
        if node.kind == "number":
            return type_of_number(node.text, self.constant)
        if node.kind == "name" or (node.kind == "apply" and node.text not in INTRINSICS):
            symbol = self.find(node.text)
            return symbol.type if symbol and "EXTERNAL" not in symbol.attributes else None
        if node.kind == "group" or (node.kind == "operator" and node.text in "+-/**"):
            types = [self.type_of(part) for part in node.parts]
            numeric = [t for t in types if t and t.base in _RANKS]
            if len(numeric) == len(types):
                return max(numeric, key=lambda t: (_RANKS.index(t.base), t.size))
        return None

    def result_type(self, function: str) -> Type:
        """What it takes a function to return."""
        symbol = self.find(function)
        return symbol.type if symbol else self._implied(function)

    def _implied(self, name: str) -> Type:
        default = Type("INTEGER" if name[0] in "IJKLMN" else "REAL", 4)
        return self._widened(self._implicit.get(name[0], default))

    def _widened(self, kind: Type) -> Type:
        is_single = kind in (("REAL", 4), ("COMPLEX", 8))
        return Type(kind.base, 2 * kind.size) if is_single and self.is_widened else kind

    def _symbol(self, name: str, statement: Statement) -> Symbol:
        if name not in self.symbols:
            self.symbols[name] = Symbol(name, statement, self._implied(name))
        return self.symbols[name]

    def _declare(self, statement: Statement) -> None:
        syntax = statement.syntax
        if syntax.kind in ("SUBROUTINE", "FUNCTION", "ENTRY"):
            for argument in (part.text for part in syntax.parts if part.kind == "name"):
                self._symbol(argument, statement).attributes.add("argument")
            if self.kind == "FUNCTION":
                self._describe(syntax.entities[0], statement).attributes.add("result")
        elif syntax.kind == "IMPLICIT":
            for entity in syntax.entities:
                assert entity.type
                self._implicit |= dict.fromkeys(entity.group, type_of(entity.type, self.constant))
        elif syntax.kind in ("type", "COMMON", "DATA"):
            for entity in syntax.entities:
                self._describe(entity, statement)

    def _describe(self, entity: Entity, statement: Statement) -> Symbol:
        symbol = self._symbol(entity.name, statement)
        symbol.bounds = entity.bounds or symbol.bounds
        symbol.attributes.update(statement.syntax.attributes)
        if entity.type and entity.type.base:
            symbol.type, symbol.declared = type_of(entity.type, self.constant), statement
            self._typed.add(entity.name)
        if "PARAMETER" in statement.syntax.attributes:
            symbol.value = entity.value
        if entity.value:
            symbol.data.append(statement)
        return symbol

    # Storage

    @property
    def commons(self) -> dict[str, list[Member]]:
        """Each block that it declares, laid out as gfortran does."""
        return self._commons if self.symbols else {}

    def nbytes(self, symbol: Symbol) -> int:
        return prod(self.shape(symbol) or ()) * symbol.type.size

    def _lay_out(self) -> None:
        self._commons: dict[str, list[Member]] = {}
        for statement in self._of_kind("COMMON"):
            for entity in statement.syntax.entities:
                symbol, members = self.symbols[entity.name], self._commons.get(entity.group, [])
                end = members[-1].end if members else 0
                symbol.block, symbol.offset = entity.group, end + -end % symbol.type.alignment
                members.append(Member(symbol, statement, self.nbytes(symbol)))
                self._commons[entity.group] = members
        groups = [
            [(self._symbol(item.variable, s), item) for item in group.parts if item.variable]
            for s in self._of_kind("EQUIVALENCE")
            for group in s.syntax.parts
        ]
        for group in groups:
            for symbol, _ in group:
                symbol.attributes.add("EQUIVALENCE")
        # One group may tie another to a block
        while group := next((g for g in groups if any(s.block is not None for s, _ in g)), []):
            groups.remove(group)
            anchor, item = next(pair for pair in group if pair[0].block is not None)
            place = anchor.offset + self._offset_within(anchor, item)
            for symbol, item in group:
                symbol.block = anchor.block
                symbol.offset = place - self._offset_within(symbol, item)

    def _offset_within(self, symbol: Symbol, item: Expression) -> int:
        offset, stride = 0, symbol.type.size
        lowers, extents = symbol.lower_bounds(self.constant), symbol.extents(self.constant)
        for subscript, lower, extent in zip(item.parts, lowers, extents, strict=False):
            offset += ((integer(subscript, self.constant) or 0) - (lower or 0)) * stride
            stride *= extent or 1
        return offset

    # What it does

    @cached_property
    def statement_functions(self) -> dict[str, Statement]:
        found = {}
        for statement in (s for s in self.own if s.syntax.is_executable):
            if statement.syntax.kind != "assignment":
                break
            target = statement.syntax.parts[0]
            symbol = self.find(target.text)
            is_header = target.kind == "apply" and all(p.kind == "name" for p in target.parts)
            if not is_header or (symbol and symbol.bounds):
                break
            found[target.text] = statement
        return found

    @property
    def actions(self) -> Iterator[tuple[Statement, Syntax]]:
        """Each executable statement, and after a logical IF the one that it governs."""
        for statement in self.own:
            if statement.syntax.is_executable:
                yield statement, statement.syntax
                if statement.syntax.action:
                    yield statement, parse(statement.syntax.action)

    def is_function(self, node: Expression) -> bool:
        """Whether NAME(...) is a function's value, and not an element or a substring."""
        if node.kind != "apply" or any(part.kind == "range" for part in node.parts):
            return False
        symbol = self.find(node.text)
        return not (symbol and symbol.bounds)

    @cached_property
    def references(self) -> list[Reference]:
        """To routines outside it, other than FORTRAN 77's own and those that it is passed."""
        found = []
        for statement, syntax in self.actions:
            callee = syntax.parts[0] if syntax.kind == "CALL" else None
            for node in (node for part in expressions_of(syntax, True) for node in part.walk()):
                if (node is callee or self.is_function(node)) and self._is_outside(node, callee):
                    found.append(Reference(node.text, node.parts, statement, node is callee))
        return found

    def _is_outside(self, node: Expression, callee: Expression | None) -> bool:
        symbol = self.find(node.text)
        attributes = symbol.attributes if symbol else set()
        if attributes & {"argument", "INTRINSIC"} or node.text in self.statement_functions:
            return False
        if node.text in INTRINSICS and node is not callee and "EXTERNAL" not in attributes:
            return False
        return not self._holds(node.text, ())

    def _holds(self, routine: str, seen: tuple["ProgramUnit", ...]) -> bool:
        """Whether it, its host or a module that they use contains a routine."""
        outer = [unit for unit in (self.host, *self.used) if unit and unit not in seen]
        is_child = any(child.name == routine for child in self.children)
        return is_child or any(unit._holds(routine, (*seen, self)) for unit in outer)

    @cached_property
    def needs(self) -> set[str]:
        """The names of the routines and modules that it and its children may use."""
        names = set()
        for unit in self.family:
            names |= {reference.name for reference in unit.references}
            names |= {module.name for module in unit.used}
            names |= {
                name
                for name, symbol in unit.symbols.items()
                if "EXTERNAL" in symbol.attributes and "argument" not in symbol.attributes
            }
        return names

    @cached_property
    def mentioned(self) -> set[str]:
        """The names in its executable statements."""
        parts = (part for _, syntax in self.actions for part in expressions_of(syntax))
        return {node.variable for part in parts for node in part.walk()} - {""}


def expressions_of(syntax: Syntax, with_callee: bool = False) -> tuple[Expression, ...]:
    if syntax.kind == "CALL" and not with_callee:
        return syntax.parts[0].parts
    return (*syntax.controls, *syntax.parts)


def units_of(
    statements: Iterable[Statement], modules: Mapping[str, ProgramUnit]
) -> Iterator[ProgramUnit]:
    """Statements with no header are a main program."""
    open_units: list[ProgramUnit] = []
    definitions = 0  # how many interface blocks and the like are open
    for statement in statements:
        kind = statement.syntax.kind
        host = open_units[-1] if open_units else None
        is_contained = host and host.own[-1].syntax.kind == "CONTAINS"
        if not host or (kind in HEADERS and not definitions):
            header = (kind, statement.syntax.name) if kind in HEADERS else ("PROGRAM", "")
            unit = ProgramUnit(*header, modules, host if is_contained else None)
            if host and is_contained:
                host.children.append(unit)
            else:
                open_units.clear()  # if one is open, it lacks its END
                yield unit
            open_units.append(unit)
        for unit in open_units:
            unit.statements.append(statement)
        definitions += kind == "definition"
        if not definitions or not open_units[-1].own:
            open_units[-1].own.append(statement)
        if kind == "end of definition":
            definitions = max(definitions - 1, 0)
        elif kind == "END" and not definitions:
            open_units.pop()
