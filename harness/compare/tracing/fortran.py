"""Recording what FORTRAN does, from the probes in a traced build."""

import ctypes
import itertools
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache, partial
from math import prod
from pathlib import Path
from typing import Any

import numpy as np

from msfcsim import legacy
from msfcsim.harness.compare.tracing import spelling
from msfcsim.harness.compare.tracing.events import (
    MOST_ELEMENTS,
    Body,
    Excerpt,
    Index,
    Site,
    Trace,
    Value,
)
from msfcsim.harness.fortran.expressions import Expression
from msfcsim.harness.fortran.library import Library
from msfcsim.harness.fortran.lines import Statement
from msfcsim.harness.fortran.probes import Operand, Probes
from msfcsim.harness.fortran.program_units import ProgramUnit, expressions_of
from msfcsim.harness.fortran.symbols import Symbol
from msfcsim.harness.fortran.syntax import Syntax

# As in runtime.c
_STATEMENT, _ENTER, _LEAVE, _TRUE_TEST, _LOOP, _TURN, _OPERAND = range(7)

# The address in COMMON to which each of some locals is copied
Kept = Mapping[tuple[ProgramUnit, str], int]

_TESTS = ("IF", "IF THEN", "ELSE IF", "DO WHILE", "branch")


def excerpt_of(statement: Statement) -> Excerpt:
    return Excerpt(shown_path(statement.path), statement.first, statement.lines)


def shown_path(path: Path) -> str:
    """Our own files are named as in the repository."""
    is_ours = path.parent.parent == legacy.FOLDER
    return "/".join(path.parts[-3:]) if is_ours else str(path)


@lru_cache(1024)
def bodies_of(unit: ProgramUnit) -> dict[str, Body]:
    """One for each entry, with the statements from there to the next."""
    bodies = {
        e.name: Body(e.name, True, excerpt_of(e.statement), e.arguments) for e in unit.entries
    }
    for (statement, _), site in _sites(unit).items():
        bodies[unit.routine_at(statement)].sites.append(site)
    return bodies


@lru_cache(1024)
def _sites(unit: ProgramUnit) -> dict[tuple[Statement, str], Site]:
    """By the statement and its kind."""
    actions = [a for a in unit.actions if a[0] not in unit.statement_functions.values()]
    sites: dict[tuple[Statement, str], Site] = {}
    loops: list[tuple[int, Site]] = []  # each that is open, and the label that ends it
    for k, (statement, syntax) in enumerate(actions):
        site = _site(unit, statement, syntax)
        site.loops = tuple(loop for _, loop in loops if loop.kind == "loop")
        if syntax.kind in ("DO", "DO WHILE"):
            loops.append((syntax.label, site))
        elif syntax.kind == "END DO" and loops:
            loops.pop()
        while not syntax.action and statement.label and loops and loops[-1][0] == statement.label:
            loops.pop()
        if site.kind in ("test", "loop") and syntax.kind != "branch":
            passed = ("DO", "GO TO", *_TESTS) if site.kind == "loop" else ("DO",)
            following = (s for _, s in actions[k + 1 : k + 9] if s.kind not in passed)
            site.lead = next(map(_lead, following), "")
        sites[statement, syntax.kind] = site
    return sites


def _lead(syntax: Syntax) -> str:
    if syntax.kind in _TESTS:
        return ""
    return syntax.name if syntax.kind in ("assignment", "CALL") else syntax.kind.lower()


def _site(unit: ProgramUnit, statement: Statement, syntax: Syntax) -> Site:
    site, parts = Site("other", excerpt_of(statement)), syntax.parts
    if syntax.kind in _TESTS:
        site.kind = "test"
    elif syntax.kind in ("assignment", "DO") and parts:
        site.kind = "loop" if syntax.kind == "DO" else "assignment"
        site.target, parts = parts[0].variable, parts[1:]
    elif syntax.kind == "CALL":
        site.kind = "call"
    site.words = [word for part in parts for word in _words(unit, part)]
    nodes = [node for part in expressions_of(syntax, True) for node in part.walk()]
    site.elements = [
        f"{node.text.lower()}[{axis}]={int(subscript.text) - 1}"
        for node in nodes
        if node.kind == "apply" and (symbol := unit.find(node.text)) and symbol.bounds
        for axis, subscript in enumerate(node.parts)
        if subscript.text.isdigit()
    ]
    called = [node for node in nodes if unit.is_function(node) or node.text == syntax.name]
    site.passes = {
        node.text: [part.variable for part in node.parts]
        for node in called
        if site.kind == "call" or node.text in unit.needs
    }
    site.is_single = any(
        node.kind == "number"
        and str(unit.type_of(node)) == "REAL*4"
        and float(np.float32(number := min(spelling.number_of(node.text), 1e38))) != number
        for node in nodes
    )
    return site


def _words(unit: ProgramUnit, node: Expression) -> Iterator[str | float]:
    symbol = unit.find(node.text) if node.kind in ("name", "apply") else None
    if node.kind == "number":
        yield spelling.number_of(node.text)
    elif node.kind == "literal":
        yield {".TRUE.": 1.0, ".FALSE.": 0.0}.get(node.text, "text")
    elif node.kind == "name" or (symbol and symbol.bounds):
        yield node.text
        return
    elif node.kind == "apply":
        yield from spelling.function_words(node.text)
    elif node.kind == "operator":
        yield node.text.strip(".").lower()
    for part in node.parts:
        yield from _words(unit, part)


def _declaration(symbol: Symbol, others: tuple[Symbol, ...], number: Any) -> Excerpt | None:
    statements = (statement for s in (symbol, *others) for statement in s.data)
    return spelling.line_holding(list(map(excerpt_of, statements)), number)


class _Recorder:
    def __init__(self, probes: Probes, trace: Trace, loaded: list[Symbol], kept: Kept) -> None:
        self.probes, self.trace, self._loaded, self._twinned = probes, trace, loaded, dict(kept)

    def __call__(self, what: int, number: int, address: int, integers: Any) -> None:
        trace = self.trace
        if what == _OPERAND and trace.event and address:
            self._see(self.probes.operands[number], address, integers)
        elif what == _STATEMENT:
            trace.bodies[self._body(number)] = None  # a GO TO may lead from one entry to another
            trace.begin(self._site(number))
            if trace.event and self.probes.points[number].syntax.kind == "branch":
                trace.event.outcome = None
        elif what == _ENTER:
            trace.enter(self._body(number))
        elif what == _LEAVE:
            trace.leave()
        elif what == _TURN:
            trace.turn(self._site(number))
        elif what == _TRUE_TEST and trace.event:
            trace.event.outcome = 1
        elif what == _LOOP and trace.event:
            first, last, step = integers[:3]
            trace.event.outcome = max((last - first + step) // step, 0) if step else None

    def _site(self, number: int) -> Site:
        unit, statement, syntax = self.probes.points[number]
        return _sites(unit)[statement, syntax.kind]

    def _body(self, number: int) -> Body:
        point = self.probes.points[number]
        return bodies_of(point.unit)[point.unit.routine_at(point.statement)]

    def _see(self, operand: Operand, address: int, subscripts: Any) -> None:
        unit, symbol, is_element, is_written = operand
        dtype = symbol.type.dtype
        assert dtype
        origins = tuple(1 if k is None else k for k in symbol.lower_bounds(unit.constant))
        if is_element:
            indexes = [tuple(subscripts[axis] - origin for axis, origin in enumerate(origins))]
        else:
            ranges = map(range, reversed(unit.shape(symbol) or ()))
            every = itertools.islice(itertools.product(*ranges), MOST_ELEMENTS)
            indexes = [index[::-1] for index in every]
        numbers = np.frombuffer(ctypes.string_at(address, len(indexes) * dtype.itemsize), dtype)
        alike = tuple(s for s in self._loaded if _share_storage(s, symbol))
        declaration = partial(_declaration, symbol, alike) if symbol.data or alike else None
        trace = self.trace
        if (unit, symbol.name) in self._twinned:
            self._alias(operand, address, indexes[0])
        for k, index in enumerate(indexes):
            number = numbers[k] if dtype == np.float32 else numbers[k].item()
            value = Value(symbol.name, index, number, trace.event, None, declaration, origins)
            (trace.write if is_written else trace.read)(address + k * dtype.itemsize, value)
            if is_written and "result" in symbol.attributes:
                trace.frames[-1].results = [value]

    def _alias(self, operand: Operand, address: int, index: Index) -> None:
        """Make a local and its copy in COMMON one place, now that its address is known."""
        unit, symbol = operand[:2]
        size, shape = symbol.type.size, unit.shape(symbol) or ()
        start = address - size * sum(k * prod(shape[:axis]) for axis, k in enumerate(index))
        common = self._twinned.pop((unit, symbol.name))
        self.trace.aliases |= {start + k: common + k for k in range(0, unit.nbytes(symbol), size)}


def _share_storage(loaded: Symbol, symbol: Symbol) -> bool:
    return symbol.block is not None and loaded.block == symbol.block


@contextmanager
def recording(
    library: Library,
    probes: Probes,
    units: list[ProgramUnit],
    trace: Trace,
    kept: Kept | None = None,
) -> Iterator[None]:
    """`units` are all that the library holds, for the sake of their DATA."""
    symbols = (symbol for unit in units for symbol in unit.symbols.values())
    loaded = [symbol for symbol in symbols if symbol.data and symbol.block is not None]
    library.watch(_Recorder(probes, trace, loaded, kept or {}))
    try:
        yield
    finally:
        library.watch(None)
        trace.frames.clear()
