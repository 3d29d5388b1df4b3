"""Recording what Python does, by running its functions with probes in them for a while.

A function's file is compiled again, with a call round each value that a statement reads and after
each that it writes. The calls hand back what they are given, so the results are the same.
"""

import ast
import gc
import itertools
import linecache
import threading
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager, suppress
from copy import deepcopy
from functools import cache, lru_cache, partial
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any

import numpy as np

import msfcsim.port
from msfcsim.harness.compare.tracing import python_sites, spelling
from msfcsim.harness.compare.tracing.events import (
    MOST_ELEMENTS,
    Body,
    Declaration,
    Excerpt,
    Index,
    Site,
    Trace,
    Value,
)
from msfcsim.harness.compare.tracing.python_sites import variable

_HOOK = "_msfcsim_probe"
_NUMBERS = (int, float, complex, np.number, np.bool_)
_ONE_AT_A_TIME = threading.RLock()


class Module:
    """One file's functions, as bodies and as code with probes."""

    def __init__(self, path: str, text: str) -> None:
        is_ours = Path(msfcsim.port.__file__).parent in Path(path).parents
        self.path, self.lines = path, text.split("\n")
        self.file = f"port/{Path(path).as_posix().rpartition('/port/')[2]}" if is_ours else path
        self.bodies: dict[int, Body] = {}  # by first line
        self.table: list[Any] = []  # what the number in each probe stands for
        tree = ast.parse(text)
        self.constants: dict[str, list[Excerpt]] = {}
        for statement in _outside_functions(tree):
            for target in python_sites.targets(statement):
                self.constants.setdefault(variable(target), []).append(self.excerpt(statement))
        for node in list(ast.walk(tree)):
            if isinstance(node, ast.FunctionDef) and not _is_generator(node):
                _Prober(self, node)
        code = compile(ast.fix_missing_locations(tree), path, "exec", dont_inherit=True)
        self.codes = {(c.co_name, c.co_firstlineno): c for c in _codes(code)}

    def excerpt(self, statement: ast.stmt) -> Excerpt:
        return python_sites.excerpt_of(statement, self.file, self.lines)


def _outside_functions(node: ast.AST) -> Iterator[ast.stmt]:
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.stmt) and not isinstance(child, ast.FunctionDef):
            yield child
            yield from _outside_functions(child)


def _is_generator(function: ast.FunctionDef) -> bool:
    return any(isinstance(node, ast.Yield | ast.YieldFrom) for node in ast.walk(function))


def _codes(code: CodeType) -> Iterator[CodeType]:
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield constant
            yield from _codes(constant)


def module_of(path: str) -> Module:
    return _module(path, "".join(linecache.getlines(path)))


_module = lru_cache(256)(Module)


def body_of(function: Callable[..., Any]) -> Body | None:
    code = function.__code__
    return module_of(code.co_filename).bodies.get(code.co_firstlineno)


class _Prober(ast.NodeTransformer):
    """Puts the probes into one function."""

    def __init__(self, module: Module, function: ast.FunctionDef) -> None:
        self.module = module
        self._loops: tuple[Site, ...] = ()
        given = [a.arg for a in (*function.args.posonlyargs, *function.args.args)]
        nodes = list(ast.walk(function))
        stored = (n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store))
        shared = (name for n in nodes if isinstance(n, ast.Global) for name in n.names)
        self._locals = {*given, *stored} - set(shared)
        name, parameters = spelling.name_of(function.name), list(map(spelling.name_of, given))
        self.body = Body(name, False, module.excerpt(function), parameters)
        self.body.counters = python_sites.counters(function)
        returned = python_sites.returned(function)
        first = min([function.lineno, *(node.lineno for node in function.decorator_list)])
        module.bodies[first] = self.body
        declarations = [s for s in function.body if isinstance(s, ast.Global | ast.Nonlocal)]
        block = self._block([s for s in function.body if s not in declarations]) or [ast.Pass()]
        enter, leave = (ast.Expr(self._probe(way, self.body)) for way in ("enter", "leave"))
        for site in self.body.sites:
            site.function = name if site.target in returned else ""
        function.body = [*declarations, enter, ast.Try(block, [], [], [leave])]

    def _probe(self, method: str, subject: object, *arguments: ast.expr) -> ast.expr:
        self.module.table.append(subject)
        which = ast.Constant(self.module.path), ast.Constant(len(self.module.table) - 1)
        hook = ast.Attribute(ast.Name(_HOOK, ast.Load()), method, ast.Load())
        return ast.Call(hook, [*which, *arguments], [])

    def _block(self, statements: list[ast.stmt]) -> list[ast.stmt]:
        return [ast.copy_location(new, s) for s in statements for new in self._statement(s)]

    def _statement(self, statement: Any) -> list[ast.stmt]:
        if isinstance(statement, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            return [statement]
        statement = python_sites.with_its_test(statement)
        if parts := python_sites.parts_of(statement):
            return self._together(statement, parts)
        site = python_sites.site_of(statement, self.body.name, self.module.excerpt(statement))
        site.loops = self._loops
        if site.kind != "other":
            self.body.sites.append(site)
        handlers = (*getattr(statement, "handlers", ()), *getattr(statement, "cases", ()))
        for owner in (statement, *handlers):
            for field in ("body", "orelse", "finalbody"):
                if hasattr(owner, field):
                    is_repeated = site.kind == "loop" and field == "body"
                    self._loops = (*site.loops, site) if is_repeated else site.loops
                    setattr(owner, field, self._block(getattr(owner, field)))
        self._loops = site.loops
        if site.kind == "other":
            return [statement]
        begin = self._probe("begin", site)
        if site.kind == "test":  # within the condition, since a loop comes back to it
            tested = self._probe("test", None, self.visit(statement.test))
            statement.test = ast.BoolOp(ast.Or(), [begin, tested])
            return [statement]
        if site.kind == "loop":
            statement.iter = self._probe("loop", None, self.visit(statement.iter))
            turn = ast.Expr(self._probe("turn", site))
            statement.body.insert(0, ast.copy_location(turn, statement))
            return [ast.Expr(begin), statement]
        # A target is looked at again, so not if that would call something
        again = [t for t in python_sites.targets(statement) if _can_repeat(t)]
        before = again if isinstance(statement, ast.AugAssign) else []
        statement.value = self.visit(statement.value)
        if site.kind == "return":
            statement.value = self._probe("result", site.target, statement.value)
        reads = [ast.Expr(self._reference("read", deepcopy(target))) for target in before]
        writes = [ast.Expr(self._reference("write", deepcopy(target))) for target in again]
        return [ast.Expr(begin), *reads, statement, *writes]

    def _together(self, statement: Any, parts: list[ast.Assign]) -> list[ast.stmt]:
        """Follow `a, b = x, y` as two statements, which both read before either writes."""
        writes: list[ast.expr] = []
        for k, part in enumerate(parts):
            site = python_sites.site_of(part, self.body.name, self.module.excerpt(statement))
            site.loops = self._loops
            self.body.sites.append(site)
            begin = self._probe("begin", site)
            statement.value.elts[k] = ast.BoolOp(ast.Or(), [begin, self.visit(part.value)])
            writes.append(self._probe("resume", k - len(parts)))
            again = filter(_can_repeat, python_sites.targets(part))
            writes += [self._reference("write", deepcopy(target)) for target in again]
        return [statement, *map(ast.Expr, writes)]

    def _reference(self, way: str, node: Any) -> ast.expr:
        """A probe that evaluates a name, an attribute or a subscript, and returns its value."""
        name, subscripts = variable(node), list[ast.expr]()
        while isinstance(node, ast.Subscript):
            # The recorder hands a subscript back, so that a slice can be passed
            key = self.visit(node.slice)
            subscripts.insert(0, ast.Subscript(ast.Name(_HOOK, ast.Load()), key, ast.Load()))
            node = node.value
        if isinstance(node, ast.Attribute) and not node.attr.startswith("__"):
            owner = node.value if variable(node.value) else self.visit(node.value)
            return self._probe("attribute", (way, name, node.attr), owner, *subscripts)
        if isinstance(node, ast.Name):
            subject = way, name, node.id, node.id in self._locals
            return self._probe("name", subject, ast.Name(node.id, ast.Load()), *subscripts)
        whole = node if isinstance(node, ast.Attribute) else self.visit(node)
        return self._probe("name", (way, name, "", True), whole, *subscripts)

    def _read(self, node: Any) -> ast.AST:
        if not isinstance(node.ctx, ast.Load):
            return node  # type: ignore[no-any-return]
        return ast.copy_location(self._reference("read", node), node)

    visit_Name = visit_Attribute = visit_Subscript = _read

    def visit_Call(self, node: ast.Call) -> ast.AST:
        """What is called stays as it is, though the array in `x.sum()` is read."""
        if isinstance(node.func, ast.Attribute):
            node.func.value = self.visit(node.func.value)
        node.args = list(map(self.visit, node.args))
        node.keywords = list(map(self.visit, node.keywords))
        return node


def _can_repeat(target: ast.expr) -> bool:
    calls = (node for node in ast.walk(target) if isinstance(node, ast.Call))
    is_private = isinstance(target, ast.Attribute) and target.attr.startswith("__")
    pure = ("INT", "LEN", "MIN", "MAX", "ABS")
    return not is_private and all(variable(call.func) in pure for call in calls)


class _Recorder:
    """What the probes call. Only the thread that made it is recorded."""

    def __init__(self, modules: dict[str, Module], trace: Trace) -> None:
        self._modules, self._trace, self._thread = modules, trace, threading.get_ident()

    def __getitem__(self, key: Any) -> Any:
        return key

    @property
    def _is_on(self) -> bool:
        return threading.get_ident() == self._thread

    def enter(self, path: str, number: int) -> None:
        if self._is_on:
            self._trace.enter(self._modules[path].table[number])

    def leave(self, *_: object) -> None:
        if self._is_on:
            self._trace.leave()

    def begin(self, path: str, number: int) -> None:
        if self._is_on and self._trace.frames:
            self._trace.begin(self._modules[path].table[number])

    def resume(self, path: str, number: int) -> None:
        if self._is_on and self._trace.event:
            frame = self._trace.frames[-1]
            frame.event = frame.events[self._modules[path].table[number]]

    def turn(self, path: str, number: int) -> None:
        if self._is_on and self._trace.frames:
            self._trace.turn(self._modules[path].table[number])

    def test(self, _path: str, _number: int, condition: Any) -> bool:
        outcome = bool(condition)
        if self._is_on and self._trace.event:
            self._trace.event.outcome = int(outcome)
        return outcome

    def loop(self, _path: str, _number: int, items: Any) -> Any:
        if self._is_on and self._trace.event and isinstance(items, range):
            self._trace.event.outcome = len(items)
        return items

    def result(self, path: str, number: int, result: Any) -> Any:
        if self._is_on and (event := self._trace.event):
            name = self._modules[path].table[number]
            parts = list(result.values()) if isinstance(result, dict) else result
            for _, index, element in itertools.islice(_elements(None, (), parts), MOST_ELEMENTS):
                self._trace.write(None, Value(name, index, element, event))
            event.frame.results = event.writes
        return result

    def name(self, path: str, number: int, whole: Any, *keys: Any) -> Any:
        way, name, identifier, is_local = self._modules[path].table[number]
        frames = self._trace.frames
        place = (frames[-1] if is_local and frames else path, identifier)
        return self._see(way, name, None if is_local else path, place, whole, keys)

    def attribute(self, path: str, number: int, owner: Any, *keys: Any) -> Any:
        way, name, attribute = self._modules[path].table[number]
        whole, home = (
            getattr(owner, attribute),
            getattr(owner, "__dict__", {}).get("__file__", path),
        )
        if isinstance(owner, np.ndarray) and not keys:  # such as its shape
            return self._see(way, name, None, None, whole, ()) if attribute == "T" else whole
        return self._see(way, name, home, (id(owner), attribute), whole, keys)

    def _see(
        self, way: str, name: str, home: str | None, place: Hashable, whole: Any, keys: Any
    ) -> Any:
        index: Index = ()
        array = whole
        for key in keys:
            parts = key if isinstance(key, tuple) else (key,)
            is_element = all(isinstance(part, int | np.integer) for part in parts)
            if is_element and isinstance(whole, np.ndarray) and len(parts) == whole.ndim:
                place = address_of(whole, parts)
            else:
                place = (id(whole), int(key) if is_element and len(parts) == 1 else repr(key))
            index += tuple(map(int, parts)) if is_element else ()
            whole = whole[key]
        if self._is_on and (event := self._trace.event):
            trace, is_whole = self._trace, not keys and not isinstance(whole, _NUMBERS)
            record = trace.read if way == "read" else trace.rename if is_whole else trace.write
            declaration = self._declaration(home, name)
            elements = _elements(place, index, whole)
            if keys and type(array) is type(whole) is np.ndarray and not array.dtype.names:
                elements = _of_a_section(array, keys, _elements(place, (), whole))
            for at, where, number in itertools.islice(elements, MOST_ELEMENTS):
                record(at, Value(name, where, number, event, None, declaration))
        return whole

    def _declaration(self, home: str | None, name: str) -> Declaration | None:
        """A constant may have been imported from another file."""
        homes = (self._modules.get(home), *self._modules.values()) if home else ()
        found = next((m.constants[name] for m in homes if m and name in m.constants), None)
        return partial(spelling.line_holding, found) if found else None


def _elements(place: Hashable, index: Index, value: Any) -> Iterator[tuple[Hashable, Index, Any]]:
    """The place, index and value of each number in it."""
    if isinstance(value, _NUMBERS):
        yield place, index, plain(value)
    elif isinstance(value, np.ndarray) and value.dtype.kind in "biufc":
        start = value.ctypes.data
        for where in np.ndindex(value.shape):
            offset = sum(k * stride for k, stride in zip(where, value.strides, strict=True))
            yield start + offset, index + where, plain(value[where])
    elif isinstance(value, list | tuple) and len(index) < 8:
        for k, item in enumerate(value):
            yield from _elements((id(value), k), (*index, k), item)


def _of_a_section(
    array: Any, keys: Any, elements: Iterator[tuple[Hashable, Index, Any]]
) -> Iterator[tuple[Hashable, Index, Any]]:
    """Each with its index in the whole array."""
    axes = np.broadcast_arrays(*np.indices(array.shape, sparse=True))
    for key in keys:
        axes = tuple(axis[key] for axis in axes)
    for place, where, number in elements:
        yield place, tuple(int(axis[where]) for axis in axes), number


def address_of(array: Any, index: Index) -> int:
    return int(array[(*index, ...)].ctypes.data)


def plain(number: Any) -> Any:
    """One of Python's own numbers, unless it is single precision."""
    if isinstance(number, np.generic) and not isinstance(number, np.float32):
        number = number.item()
    if isinstance(number, int):
        return max(min(int(number), 2**1000), -(2**1000))
    return number


def functions_in(is_wanted: Callable[[str], bool]) -> list[FunctionType]:
    """All that now exist from the files that are wanted, with their methods and closures."""
    is_wanted = cache(is_wanted)
    functions = [found for found in gc.get_objects() if type(found) is FunctionType]
    return [function for function in functions if is_wanted(function.__code__.co_filename)]


@contextmanager
def recording(functions: Iterable[FunctionType], trace: Trace) -> Iterator[None]:
    """Follow those of the functions whose source can be read."""
    modules: dict[str, Module] = {}
    probed: dict[FunctionType, CodeType] = {}
    for function in functions:
        code = function.__code__
        with suppress(SyntaxError, KeyError, RecursionError):
            if code.co_filename not in modules:
                modules[code.co_filename] = module_of(code.co_filename)
            new = modules[code.co_filename].codes[code.co_name, code.co_firstlineno]
            if new.co_freevars == code.co_freevars and code.co_name != "<lambda>":
                probed[function] = new
    recorder = _Recorder(modules, trace)
    with _ONE_AT_A_TIME:
        originals = {function: function.__code__ for function in probed}
        try:
            for function, code in probed.items():
                function.__globals__[_HOOK], function.__code__ = recorder, code
            yield
        finally:
            for function, code in originals.items():
                function.__code__ = code
            recorder._thread = 0  # a function that was made meanwhile still calls it
