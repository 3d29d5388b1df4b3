"""A copy of a unit's source with probes in it, which call runtime.c.

Every copy counts its statements, and comes back from a STOP or a failed READ. A traced copy also
shows each value that a statement reads and writes. Line markers point the compiler's messages at
the original.
"""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from msfcsim.harness.fortran.expressions import Expression
from msfcsim.harness.fortran.lines import Statement, as_fixed_form
from msfcsim.harness.fortran.program_units import INTRINSICS, ProgramUnit, expressions_of
from msfcsim.harness.fortran.symbols import Symbol
from msfcsim.harness.fortran.syntax import TRANSFERS, Syntax, parse

# Nothing runs in these, so they are neither probed nor counted
_PUNCTUATION = ("CONTINUE", "ELSE", "END IF", "END DO", "END SELECT", "END WHERE", "WHERE")
_FILES = ("CHARACTER*1024MSFFIL", "CHARACTER*256MSFMSG", "INTEGER*4MSFIOS,MSFNEW")


class Point(NamedTuple):
    """An entry, a statement, or the statement that a logical IF governs."""

    unit: ProgramUnit
    statement: Statement
    syntax: Syntax

    @property
    def place(self) -> str:
        return f"in {self.unit.routine_at(self.statement)} at {self.statement.place}"


class Operand(NamedTuple):
    """A variable that a statement reads or writes: one element of it, or the whole."""

    unit: ProgramUnit
    symbol: Symbol
    is_element: bool
    is_written: bool


@dataclass
class Probes:
    """Writes the copies for one library, and keeps what the numbers in their probes stand for.

    `routines` are the names of the program's own. `block_sizes` gives the size to which a shorter
    COMMON block is padded. `kept` numbers the locals of each unit that stand for a restored COMMON
    variable.
    """

    routines: Collection[str]
    is_traced: bool = False
    block_sizes: Mapping[str, int] = field(default_factory=dict)
    kept: Mapping[ProgramUnit, Mapping[str, int]] = field(default_factory=dict)
    points: dict[int, Point] = field(default_factory=dict)
    operands: list[Operand] = field(default_factory=list)
    _sources: dict[ProgramUnit, str] = field(default_factory=dict)

    def new_counts(self) -> np.ndarray[Any, Any]:
        """A place for each point's count."""
        return np.zeros(len(self.points) + 1, np.int64)

    def source(self, unit: ProgramUnit) -> str:
        """A unit's probes are numbered when it is first asked for."""
        if unit not in self._sources:
            self._sources[unit] = self._written(unit)
        return self._sources[unit]

    def _written(self, unit: ProgramUnit) -> str:
        each = [_Writer(self, member) for member in unit.family]
        writers = {statement: writer for writer in each for statement in writer.unit.own}
        return _marked(
            (s, writers[s].lines(s) if s in writers else [as_fixed_form(s.code, s.label)])
            for s in unit.statements
        )


def plain_source(unit: ProgramUnit) -> str:
    return _marked((s, [as_fixed_form(s.code, s.label)]) for s in unit.statements)


def _marked(statements: Iterator[tuple[Statement, Sequence[str]]]) -> str:
    def marker(statement: Statement) -> str:
        return f'# {statement.first} "{statement.path.as_posix().replace(chr(34), "?")}"'

    return "".join(f"{marker(s)}\n{line}\n" for s, lines in statements for line in lines)


class _Writer:
    """Takes one unit's statements in order. Each DO comes out with an END DO."""

    def __init__(self, probes: Probes, unit: ProgramUnit) -> None:
        self.probes, self.unit = probes, unit
        self._kept = probes.kept.get(unit, {})
        self._has_begun = self._has_ended = False
        self._loops: list[tuple[int, str]] = []  # the label and the name of each that is open
        self._else_ifs: list[int] = []  # how many there have been in each open IF
        self._masks = 0  # how many WHERE constructs are open

    def lines(self, statement: Statement) -> list[str]:
        syntax, unit = statement.syntax, self.unit
        is_action = syntax.is_executable and statement not in unit.statement_functions.values()
        is_last = syntax.kind in ("END", "CONTAINS") and not self._has_ended
        before = []
        if not self._has_begun and (is_action or is_last):
            before, self._has_begun = self._beginning(statement), True
        if is_action:
            codes = self._action(statement, syntax, statement.code)
        elif is_last and unit.entries:
            codes = [*self._leaving(), statement.code]
        elif syntax.kind == "ENTRY" and self._has_begun:
            codes = [*self._leaving(), statement.code, *self._entering(statement)]
        else:
            codes = [self._declaration(statement)]
        self._has_ended |= is_last
        while statement.label and self._loops and self._loops[-1][0] == statement.label:
            codes.append(f"ENDDO{self._loops.pop()[1]}")
        first, *rest = codes
        labelled = as_fixed_form(first, statement.label)
        return [*map(as_fixed_form, before), labelled, *map(as_fixed_form, rest)]

    def _declaration(self, statement: Statement) -> str:
        code = statement.code
        if statement.syntax.kind in ("SUBROUTINE", "FUNCTION"):  # a probe is not pure
            prefix, keyword, rest = code.partition(statement.syntax.kind)
            prefix = re.sub("(IM)?PURE", "", prefix).replace("ELEMENTAL", "IMPUREELEMENTAL")
            return prefix + keyword + rest
        for entity in statement.syntax.entities if statement.syntax.kind == "type" else ():
            if entity.bounds and self.unit.symbols[entity.name].is_of_assumed_size:
                code = re.sub(rf"({re.escape(entity.name)}\((?:[^()]*,)?)1\)", r"\1*)", code)
        return code

    def _beginning(self, statement: Statement) -> list[str]:
        """The last of the declarations, and the first of the probes."""
        unit, codes = self.unit, []
        for k, (block, members) in enumerate(unit.commons.items()):
            if (lacking := self.probes.block_sizes.get(block, 0) - members[-1].end) > 0:
                codes += [f"INTEGER*1MSFP{k}({lacking})", f"COMMON/{block}/MSFP{k}"]
        if not unit.entries:
            return codes
        # Or gfortran would use its own RAN, TIME or the like
        for name in sorted({r.name for r in unit.references if r.name in self.probes.routines}):
            symbol = unit.find(name)
            is_declared = symbol and symbol.attributes & {"EXTERNAL", "result"}
            if not is_declared and name not in unit.interfaces:
                codes.append(f"EXTERNAL{name}")
        if any(syntax.kind in TRANSFERS for _, syntax in unit.actions):
            codes += _FILES
        return [*codes, *self._entering(unit.entry_at[statement].statement)]

    def _number(self, statement: Statement, syntax: Syntax) -> int:
        number = len(self.probes.points) + 1
        self.probes.points[number] = Point(self.unit, statement, syntax)
        return number

    def _entering(self, statement: Statement) -> list[str]:
        taken = [f"CALLMSFGET({k},{name})" for name, k in self._kept.items()]
        return [f"CALLMSFIN({self._number(statement, statement.syntax)})", *taken]

    def _leaving(self) -> list[str]:
        return [*(f"CALLMSFPUT({k},{name})" for name, k in self._kept.items()), "CALLMSFOUT"]

    def _action(self, statement: Statement, syntax: Syntax, code: str) -> list[str]:
        kind = syntax.kind
        self._masks += (kind == "WHERE") - (kind == "END WHERE")
        if self._masks or kind in _PUNCTUATION:
            return self._punctuation(syntax, code)
        number = self._number(statement, syntax)
        probes = [f"CALLMSFAT({number})", *self._reading(syntax)]
        yes = ["CALLMSFYES"] if self.probes.is_traced else []
        condition = syntax.parts[0].code if syntax.parts else ""
        if kind == "assignment":
            return [*probes, code, *self._seeing(syntax.parts[0], True)]
        if kind == "IF":
            action = self._action(statement, parse(syntax.action), syntax.action)
            return [*probes, f"IF({condition})THEN", *yes, *action, "ENDIF"]
        if kind == "IF THEN":
            self._else_ifs.append(0)
            return [*probes, code, *yes]
        if kind == "ELSE IF" and self._else_ifs:
            self._else_ifs[-1] += 1
            return ["ELSE", *probes, f"IF({condition})THEN", *yes]
        if kind in ("DO", "DO WHILE"):
            self._loops.append((syntax.label, syntax.name.rstrip(":")))
            if kind == "DO WHILE":
                return [
                    "CONTINUE",
                    f"{syntax.name}DO",
                    *probes,
                    f"IF(.NOT.({condition}))EXIT",
                    *yes,
                ]
            return [*probes, *self._loop(syntax, number)]
        if kind == "RETURN":
            return [*probes, *self._leaving(), code]
        if kind == "STOP" or (kind == "CALL" and self._is_exit(syntax.name)):
            said = re.sub("^(ERROR|CALL)?(STOP|PAUSE)?", r"\1 \2 ", code).split()
            return [*probes, _ending("executed " + " ".join(said))]
        return [*probes, *(self._transfer(syntax, code) if kind in TRANSFERS else [code])]

    def _is_exit(self, name: str) -> bool:
        return name in ("EXIT", "ABORT") and name not in self.probes.routines

    def _punctuation(self, syntax: Syntax, code: str) -> list[str]:
        if syntax.kind == "END DO" and self._loops:
            return ["CONTINUE", f"ENDDO{self._loops.pop()[1]}"]
        if syntax.kind == "END IF" and self._else_ifs:
            return [*["ENDIF"] * self._else_ifs.pop(), code]
        if syntax.kind == "ELSE" and not self._masks and code.startswith("ELSE"):
            return ["ELSE"]  # without the construct's name
        return [code]

    def _loop(self, syntax: Syntax, number: int) -> list[str]:
        if not syntax.parts:
            return [f"{syntax.name}DO"]
        variable, *limits = syntax.parts
        written = ",".join(limit.code for limit in limits)
        header = f"{syntax.name}DO{variable.code}={written}"
        if not self.probes.is_traced:
            return [header]
        codes = [header, f"CALLMSFNXT({number})"]
        if all(map(self._can_repeat, limits)):
            return [f"CALLMSFDO((/INTEGER::{written},1/))", *codes]
        return codes

    def _transfer(self, syntax: Syntax, code: str) -> list[str]:
        """Input or output, of which a failure is ours to report."""
        named = {c.text: c.parts[0] for c in syntax.controls if c.kind == "keyword"}
        if not syntax.controls:
            return ["CALLMSFKEY(5)"] if syntax.kind == "READ" else [code]
        where = named.get("UNIT", syntax.controls[0])
        kind = self.unit.type_of(where)
        is_number = kind and kind.base == "INTEGER" and self._can_repeat(where)
        unit = "5" if where.kind == "star" else f"{where.code}+0" if is_number else ""
        before, controls = [], [control.code for control in syntax.controls]
        rest = code[len(f"{syntax.kind}({','.join(controls)})") :]
        if unit and syntax.kind == "READ":
            before.append(f"CALLMSFKEY({unit})")
        if unit and syntax.kind == "OPEN":
            before.append(f"IF(MSFNEW({unit}).NE.0)CLOSE({unit})")
        if "FILE" in named:
            controls[controls.index(f"FILE={named['FILE'].code}")] = (
                f"FILE=MSFFIL({named['FILE'].code})"
            )
        after = []
        if not named.keys() & {"IOSTAT", "IOMSG"}:
            controls.append("IOSTAT=MSFIOS,IOMSG=MSFMSG")
            after.append(f"IF(MSFIOS.NE.0)CALLMSFEND('failed to {syntax.kind}: '//MSFMSG)")
        return [*before, f"{syntax.kind}({','.join(controls)}){rest}", *after]

    def _can_repeat(self, node: Expression) -> bool:
        """Whether working it out again changes nothing."""
        functions = (part.text for part in node.walk() if self.unit.is_function(part))
        return all(name in INTRINSICS and name not in self.unit.needs for name in functions)

    def _reading(self, syntax: Syntax) -> list[str]:
        if not self.probes.is_traced or syntax.kind in (*TRANSFERS, "PRINT"):
            return []
        waiting = list(expressions_of(syntax))
        if syntax.kind in ("assignment", "DO") and waiting:
            waiting[:1] = waiting[0].parts
        if syntax.kind == "CALL":  # the callee shows what it reads of an array, but not its DATA
            arrays = {
                node: self.unit.find(node.text) for node in waiting if self._is_whole_array(node)
            }
            waiting = [node for node in waiting if not (array := arrays.get(node)) or array.data]
        read: dict[str, Expression] = {}
        while waiting:
            node = waiting.pop(0)
            read[node.code] = node
            if not any(part.kind in ("keyword", "list") for part in node.parts):
                waiting[:0] = node.parts
        return [probe for node in read.values() for probe in self._seeing(node, False)]

    def _is_whole_array(self, node: Expression) -> bool:
        symbol = self.unit.find(node.text) if node.kind == "name" else None
        return bool(symbol and symbol.bounds)

    def _seeing(self, node: Expression, is_written: bool) -> list[str]:
        unit = self.unit
        symbol = unit.find(node.text) if node.kind in ("name", "apply") else None
        if not self.probes.is_traced or not symbol or not symbol.type.dtype:
            return []
        if symbol.attributes & {"EXTERNAL", "INTRINSIC", "OPTIONAL"} or unit.is_function(node):
            return []
        is_element = bool(node.parts) and all(
            self._can_repeat(subscript)
            and subscript.kind not in ("range", "list")
            and not any(map(self._is_whole_array, subscript.walk()))
            for subscript in node.parts
        )
        if not is_element and unit.shape(symbol) is None:
            return []
        self.probes.operands.append(Operand(unit, symbol, is_element, is_written))
        subscripts = ",".join(part.code for part in node.parts) if is_element else "0"
        seen = node.code if is_element else node.text
        return [f"CALLMSFSEE({len(self.probes.operands) - 1},(/INTEGER::{subscripts}/),{seen})"]


def _ending(cause: str) -> str:
    quoted = re.sub("[\1\2]", "", cause).replace("'", "''")
    return f"CALLMSFEND('{quoted}')"
