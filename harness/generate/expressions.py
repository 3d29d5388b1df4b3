"""A routine's expressions, worked out in Python's order.

C may take an operator's operands in any order. So a call that stores anything becomes a statement
of its own, and whatever Python would have read before that call is put aside first.
"""

import ast
import inspect
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import count
from typing import Any, NamedTuple

from msfcsim.port import fortran

from .arithmetic import binary, converted, negated, number, subscripted
from .c_file import NOT_FOR_LOCALS, CFile
from .intrinsics import INTRINSICS, matvec
from .kinds import (
    MEMORY,
    TRUTH,
    Array,
    Binding,
    Kind,
    StatePointer,
    UntranslatableError,
    Value,
    applied,
    join,
    made_of,
)

INDENT = "    "


class Translated(NamedTuple):
    """A C function. It `stores` if it may change an array or a state."""

    name: str
    result: Kind | None
    stores: bool


Translator = Callable[[Callable[..., Any], Sequence[Kind]], Translated]


class Expressions:
    """Statements that an expression needs before it go to `lines`."""

    def __init__(
        self,
        file: CFile,
        translate: Translator,
        function: Callable[..., Any],
        kinds: dict[str, Kind],
    ) -> None:
        self.file, self._translate, self._function = file, translate, function
        self.kinds = kinds
        self.lines: list[str] = []
        self.stores = False
        self.read: set[str] = set()
        self._locals = function.__code__.co_varnames
        self._invented: set[str] = set()
        called = map(function.__globals__.get, function.__code__.co_names)
        self._taken = NOT_FOR_LOCALS | {c_name(f) for f in called if inspect.isfunction(f)}

    def name(self, local: str) -> str:
        name = local.lstrip("_") or "turn"
        while name in self._taken or (name != local and name in self._locals):
            name += "_"
        return name

    def local(self, name: str) -> Value:
        if name not in self.kinds:
            raise UntranslatableError(f"{name} is read above its first assignment; set it first")
        return Value(self.name(name), self.kinds[name], reads=frozenset([name]))

    def fresh(self, stem: str = "held") -> str:
        names = (f"{stem}{number}" for number in count(1))
        name = next(n for n in names if n not in self._invented and n not in self._locals)
        self._invented.add(name)
        return name

    def held(self, value: Value, at: int | None = None) -> Value:
        """The value as it is now, or at an earlier line, whatever is stored later."""
        name = self.fresh()
        line = f"{self.file.variable(value.kind, name)} = {value.text};"
        self.lines.insert(len(self.lines) if at is None else at, line)
        return Value(name, value.kind)

    def simple(self, value: Value) -> Value:
        """The value in a form that costs nothing to repeat."""
        return value if value.text.isidentifier() or value.known is not None else self.held(value)

    @contextmanager
    def aside(self) -> Iterator[list[str]]:
        """Collect lines apart, indented, for a caller that will place them."""
        outer, inner = self.lines, list[str]()
        self.lines = inner
        yield inner
        inner[:], self.lines = indented(inner), outer

    def static(self, node: ast.expr) -> Any:
        """What is fixed when the module is imported."""
        names = (part.id for part in ast.walk(node) if isinstance(part, ast.Name))
        if any(name in self._locals for name in names):
            raise UntranslatableError(f"{ast.unparse(node)} must be a constant")
        try:
            return eval(ast.unparse(node), self._function.__globals__)
        except (NameError, AttributeError) as error:
            raise UntranslatableError(f"{error}; a routine sees only its module's names") from None

    def values(self, nodes: Iterable[ast.expr], *before: Value) -> list[Value]:
        """From left to right, after those worked out `before`."""
        values = list(before)
        for node in nodes:
            start = len(self.lines)
            value = self.value(node)
            if len(self.lines) > start:
                values = [self.held(x, start) if MEMORY in x.reads else x for x in values]
            values.append(value)
        return values

    def value(self, node: ast.expr, is_whole: bool = False) -> Value:
        """If the expression `is_whole`, the caller uses it once, at once, and may get a call."""
        match node:
            case ast.Name(name) if name in self._locals:
                self.read.add(name)
                return self.local(name)
            case ast.Name(name):
                return self.file.constant(self.static(node), name)
            case ast.Constant(constant):
                return self.file.constant(constant)
            case ast.Attribute(ast.Name(owner), name) if owner not in self._locals:
                return self.file.constant(self.static(node), name)
            case ast.Attribute(owner, name):
                if isinstance((state := self.value(owner)).kind, StatePointer):
                    return self.file.member(state, name)
            case ast.Subscript(base, index):
                return self._subscript(
                    base, index.elts if isinstance(index, ast.Tuple) else [index]
                )
            case ast.Tuple(items):
                return self.file.packed(self.values(items))
            case ast.BinOp(left, operator, right):
                return binary(operator, *self.values([left, right]))
            case ast.UnaryOp(ast.USub(), operand):
                return negated(self.value(operand))
            case ast.UnaryOp(ast.Not(), operand):
                return opposite(self.test(operand))
            case ast.Compare(left, operators, rights):
                return self._compared(self.value(left), operators, rights)
            case ast.BoolOp(operator, operands):
                return self._logic(operator, operands, self._truth)
            case ast.IfExp(test, yes, no):
                return self._either(
                    self.test(test), lambda: self.value(yes), lambda: self.value(no)
                )
            case ast.Call(function, arguments, []):
                if result := self.call(function, arguments, is_whole):
                    return result
                raise UntranslatableError(f"{ast.unparse(function)} returns nothing to use")
        raise UntranslatableError(
            f"`{ast.unparse(node)}` has no C; write it with loops and numbers"
        )

    def test(self, node: ast.expr) -> Value:
        """An expression of which only the truth matters."""
        if isinstance(node, ast.BoolOp):
            return self._logic(node.op, node.values, self.test)
        value = number(self.value(node))
        if value.is_narrow and value.binding is Binding.ATOM:  # a LOGICAL, as a rule
            return replace(value, kind=TRUTH)
        return converted(self.file, value, TRUTH)

    def _truth(self, node: ast.expr) -> Value:
        """Python's `and` gives one of its operands, so C's agrees only if they are 0 or 1."""
        value = self.value(node)
        if value.kind is not TRUTH and not self._is_logical(node):
            raise UntranslatableError(
                f"`and` or `or` may give {ast.unparse(node)}; wrap it in bool"
            )
        return value

    def _is_logical(self, node: ast.expr) -> bool:
        match node:
            case ast.Attribute(ast.Name(owner), name) | ast.Subscript(
                ast.Attribute(ast.Name(owner), name)
            ) if isinstance(kind := self.kinds.get(owner), StatePointer):
                variables = fortran.layout_of(kind.declaration).variables
                return variables[name.upper()].kind == "LOGICAL*4"
        return False

    def _subscript(self, base: ast.expr, indices: Sequence[ast.expr]) -> Value:
        array, *plain = self.values([base, *(x for x in indices if not isinstance(x, ast.Slice))])
        subscripts: list[Value | slice] = []
        for index in indices:
            if isinstance(index, ast.Slice):
                ends = index.lower, index.upper, index.step
                subscripts.append(slice(*(end and self.static(end) for end in ends)))
            else:
                subscripts.append(plain.pop(0))
        return subscripted(array, subscripts)

    def _compared(self, a: Value, operators: Sequence[ast.cmpop], rights: list[ast.expr]) -> Value:
        a, b = self.values(rights[:1], a)
        first = binary(operators[0], a, b)
        if len(rights) == 1:
            return first
        return self._then(first, "&&", lambda: self._compared(b, operators[1:], rights[1:]))

    def _logic(
        self, operator: ast.boolop, nodes: Sequence[ast.expr], of: Callable[[ast.expr], Value]
    ) -> Value:
        if len(nodes) == 1:
            return of(nodes[0])
        symbol = "&&" if isinstance(operator, ast.And) else "||"
        return self._then(self._logic(operator, nodes[:-1], of), symbol, lambda: of(nodes[-1]))

    def _then(self, first: Value, symbol: str, second: Callable[[], Value]) -> Value:
        """The `second` is worked out only if the first does not decide."""
        with self.aside() as needed:
            other = second()
        if needed:
            result = self.held(replace(first, kind=TRUTH))
            self.lines += [
                f"if ({(result if symbol == '&&' else opposite(result)).text}) {{",
                *needed,
                f"{INDENT}{result.text} = {other.text};",
                "}",
            ]
            return result
        is_chain = (
            first.binding is Binding.LOGIC and {"&&": "||", "||": "&&"}[symbol] not in first.text
        )
        left = first.text if is_chain else first.within(Binding.COMPARISON)
        text = f"{left} {symbol} {other.within(Binding.COMPARISON)}"
        return made_of(text, TRUTH, Binding.LOGIC, first, other)

    def _either(self, test: Value, yes: Callable[[], Value], no: Callable[[], Value]) -> Value:
        with self.aside() as for_yes:
            a = yes()
        with self.aside() as for_no:
            b = no()
        kind = join(a.kind, b.kind)
        a, b = converted(self.file, a, kind), converted(self.file, b, kind)
        if for_yes or for_no:
            name = self.fresh()
            self.lines += [f"{self.file.variable(kind, name)};", f"if ({test.text}) {{", *for_yes]
            self.lines += [f"{INDENT}{name} = {a.text};", "} else {", *for_no]
            self.lines += [f"{INDENT}{name} = {b.text};", "}"]
            return Value(name, kind)
        text = f"{test.within(Binding.LOGIC)} ? {a.within(Binding.LOGIC)} : {b.text}"
        return made_of(
            text, kind, Binding.CHOICE, test, a, b, is_narrow=a.is_narrow and b.is_narrow
        )

    def call(self, name: ast.expr, nodes: Sequence[ast.expr], is_whole: bool) -> Value | None:
        """With no result, the call has been made."""
        function, arguments = self.static(name), self.values(nodes)
        if function is fortran.matvec:
            self.lines.append(matvec(*arguments))
            self.stores = True
            return None
        if function not in fortran.ROUTINES and function not in INTRINSICS:
            raise UntranslatableError(
                f"{ast.unparse(name)} has no C; mark it @routine, or use port.fortran's intrinsics"
            )
        intrinsic = INTRINSICS.get(function)
        try:
            given = (self.file, *arguments) if intrinsic else arguments
            bound = inspect.signature(intrinsic or function).bind(*given)
        except TypeError as error:
            raise UntranslatableError(
                f"the call of {ast.unparse(name)} is wrong: {error}"
            ) from None
        if intrinsic:
            return intrinsic(self.file, *arguments)
        bound.apply_defaults()
        arguments += map(self.file.constant, bound.args[len(arguments) :])
        callee = self._translate(function, [argument.kind for argument in arguments])
        self.stores |= callee.stores
        result = called(callee, arguments)
        if callee.result is None:
            self.lines.append(f"{result.text};")
            return None
        return self.held(result) if callee.stores and not is_whole else result


def called(callee: Translated, arguments: Sequence[Value]) -> Value:
    """An array is followed by any of its strides that are not constants."""
    passed = []
    for argument in arguments:
        strides = argument.kind.strides if isinstance(argument.kind, Array) else ()
        passed += [argument, *(Value(x, TRUTH) for x in strides if isinstance(x, str))]
    result = applied(callee.name, callee.result or TRUTH, *passed)
    return replace(result, reads=result.reads | {MEMORY}) if _points(arguments) else result


def _points(arguments: Iterable[Value]) -> bool:
    kinds = [argument.kind for argument in arguments]
    for kind in kinds:
        kinds += kind if isinstance(kind, tuple) else ()
    return any(isinstance(kind, Array | StatePointer) for kind in kinds)


def opposite(test: Value) -> Value:
    return made_of(f"!{test.within(Binding.ATOM)}", TRUTH, Binding.UNARY, test)


def indented(lines: Iterable[str]) -> list[str]:
    return [INDENT + line for line in lines]


def c_name(function: Callable[..., Any]) -> str:
    return function.__name__.strip("_")
