"""A routine's statements, and so the whole routine, with its names and comments."""

import ast
import inspect
import linecache
import tokenize
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby
from typing import Any, cast

from msfcsim.port import fortran

from .arithmetic import binary, converted, length, number, parts, subscripted, whole
from .c_file import OWN_NAME, CFile, comment, literal, wrapped
from .expressions import INDENT, Expressions, Translated, Translator, c_name, indented, opposite
from .kinds import (
    INTEGER,
    MEMORY,
    Array,
    Binding,
    Kind,
    Scalar,
    UntranslatableError,
    Value,
    join,
    name_of,
)


def translator(file: CFile) -> Translator:
    """A routine is written once for each list of argument types that gives different C."""
    done: dict[tuple[Any, ...], Translated | None] = {}

    def translate(function: Callable[..., Any], kinds: Sequence[Kind]) -> Translated:
        key = function, *kinds
        if key not in done:
            done[key] = None
            done[key] = _translate(file, translate, function, kinds)
        if translated := done[key]:
            return translated
        raise UntranslatableError(f"{function.__name__} calls itself; use a loop")

    return translate


def _translate(
    file: CFile, translate: Translator, function: Callable[..., Any], given: Sequence[Kind]
) -> Translated:
    """A variable's type is the widest that it is given, so go over it until none widens."""
    kinds: dict[str, Kind] = {}
    while True:
        before = dict(kinds)
        body = _Body(file, translate, function, kinds)
        text = body.text(given)
        if kinds == before:
            return Translated(file.declare(c_name(function), text), kinds.get(_RESULT), body.stores)


@cache
def _parsed(path: str) -> tuple[dict[int, ast.FunctionDef], dict[int, str]]:
    """A file's functions by their first line, decorators included, and its comments."""
    lines = linecache.getlines(path)
    nodes = ast.walk(ast.parse("".join(lines)))
    functions = {
        min([node.lineno, *(part.lineno for part in node.decorator_list)]): node
        for node in nodes
        if isinstance(node, ast.FunctionDef)
    }
    tokens = tokenize.generate_tokens(iter(lines).__next__)
    return functions, {
        t.start[0]: t.string[1:].strip() for t in tokens if t.type == tokenize.COMMENT
    }


_RESULT = "return"


class _Body(Expressions):
    """One pass over a routine."""

    def __init__(
        self,
        file: CFile,
        translate: Translator,
        function: Callable[..., Any],
        kinds: dict[str, Kind],
    ) -> None:
        super().__init__(file, translate, function, kinds)
        code = function.__code__
        functions, self._comments = _parsed(code.co_filename)
        self._tree = functions[code.co_firstlineno]
        self._line = self._tree.lineno
        self._counters = _counters(self._tree)
        self._declared: set[str] = set()
        self._at_the_top: list[str] = []
        self._depth = 0

    def text(self, given: Sequence[Kind]) -> str:
        try:
            names = [argument.arg for argument in self._tree.args.args]
            parameters = [*self._parameters(names, given)]
            self._statements(self._tree.body[bool(self._function.__doc__) :])
        except UntranslatableError as error:
            if not error.is_placed:
                place = f"{self._function.__code__.co_filename}:{self._line}"
                error.args, error.is_placed = (f"{place}: in {self._tree.name}, {error}",), True
            raise
        result = self.kinds.get(_RESULT)
        head = self.file.variable(result, OWN_NAME) if result else f"void {OWN_NAME}"
        idle = [f"(void){self.name(name)};" for name in sorted(self._declared - self.read)]
        late = len(self.lines) - (bool(self.lines) and self.lines[-1].startswith("return"))
        lines = indented([*self._at_the_top, *self.lines[:late], *idle, *self.lines[late:]])
        purpose = [comment(doc)] if (doc := inspect.getdoc(self._function)) else []
        signature = f"static inline {head}({', '.join(parameters) or 'void'})"
        return "\n".join([*purpose, wrapped(signature), "{", *map(wrapped, lines), "}"])

    def _parameters(self, names: Sequence[str], given: Sequence[Kind]) -> Iterator[str]:
        if len(names) != len(given):
            raise UntranslatableError("the parameters must be plain ones, and fit the signature")
        for name, kind in zip(names, given, strict=True):
            strides = []
            if isinstance(kind, Array):
                own = [
                    f"{name}_stride{axis}" if isinstance(stride, str) else stride
                    for axis, stride in enumerate(kind.strides)
                ]
                kind = replace(kind, strides=tuple(own))
                strides = [f"int64_t {stride}" for stride in own if isinstance(stride, str)]
            widest = self._widen(name, kind)
            if widest != kind and not isinstance(kind, Scalar):
                raise UntranslatableError(f"{name} is given another type; use another name")
            self._declared.add(name)
            yield from (self.file.variable(widest, self.name(name)), *strides)

    def _widen(self, name: str, kind: Kind) -> Kind:
        self.kinds[name] = join(self.kinds.get(name, kind), kind)
        return self.kinds[name]

    def _statements(self, nodes: Sequence[ast.stmt]) -> None:
        for node in nodes:
            found = [self._comments.get(line) for line in range(self._line + 1, node.lineno + 1)]
            for is_comment, texts in groupby(found, bool):
                if is_comment:
                    self.lines += comment("\n".join(map(str, texts))).splitlines()
            self._line = node.lineno
            self._statement(node)

    def _block(self, opening: str, nodes: Sequence[ast.stmt], first: Sequence[str] = ()) -> None:
        self._depth += 1
        with self.aside() as inner:
            self._statements(nodes)
        self._depth -= 1
        self.lines += [f"{opening} {{", *first, *inner, "}"]

    def _statement(self, node: ast.stmt) -> None:
        match node:
            case ast.Assign([target], value) | ast.AnnAssign(target, _, ast.expr() as value):
                self._assignment(target, value)
            case ast.Assign(targets, value):
                shared = self.value(value)
                shared = shared if shared.known is not None else self.held(shared)
                for target in targets:
                    self._assign(target, shared)
            case ast.AugAssign(target, operator, value):
                self._update(target, operator, value)
            case ast.Expr(ast.Call(function, arguments, [])):
                if result := self.call(function, arguments, is_whole=True):
                    self.lines.append(f"(void){result.within(Binding.UNARY)};")
            case ast.Return(None):
                self.lines.append("return;")
            case ast.Return(ast.expr() as value):
                self._return(self.value(value, is_whole=True))
            case ast.If():
                self._if(node)
            case ast.While(test, body, []):
                with self.aside() as needed:
                    goes_on = self.test(test)
                if needed:
                    needed += indented([f"if ({opposite(goes_on).text})", f"{INDENT}break;"])
                self._block("for (;;)" if needed else f"while ({goes_on.text})", body, needed)
            case ast.For(target, ast.Call(ast.Name("range"), limits, []), body, []):
                self._count(target, self.values(limits), body)
            case ast.For(target, items, body, []):
                self._visit(target, items, body)
            case ast.Break() | ast.Continue():
                self.lines.append(f"{ast.unparse(node)};")
            case ast.Pass():
                pass
            case _:
                raise UntranslatableError(
                    f"`{ast.unparse(node).splitlines()[0]}` has no C; "
                    "use assignments, calls, if, for and while"
                )

    def _return(self, value: Value) -> None:
        kinds = [value.kind]
        for kind in kinds:
            if isinstance(kind, Array):
                raise UntranslatableError("an array cannot be returned; fill an argument instead")
            kinds += kind if isinstance(kind, tuple) else ()
        self.lines.append(f"return {self._as(value, self._widen(_RESULT, value.kind))};")

    def _as(self, value: Value, kind: Kind) -> str:
        """A tuple is converted item by item, so it must not be worked out for each."""
        if value.kind != kind and isinstance(kind, tuple) and not value.items:
            value = self.simple(value)
        return converted(self.file, value, kind).text

    def _if(self, node: ast.If) -> None:
        self._block(f"if ({self.test(node.test).text})", node.body)
        if node.orelse:
            self.lines.pop()
            start = len(self.lines)
            self._block("} else", node.orelse)
            inner = [line.removeprefix(INDENT) for line in self.lines[start + 1 : -1]]
            is_elif = len(node.orelse) == 1 and isinstance(node.orelse[0], ast.If)
            if is_elif and inner[0].startswith("if ("):
                self.lines[start:] = [f"}} else {inner[0]}", *inner[1:]]

    # Assignment

    def _assignment(self, target: ast.expr, value: ast.expr) -> None:
        match target, value:
            case ast.Name(name), ast.Call(_, arguments) if self._is_local(value):
                self._local_array(name, *map(self.static, arguments))
            case ast.Tuple(targets), ast.Tuple(values) if any(map(self._is_local, values)):
                pairs = list(zip(targets, values, strict=True))
                for pair in pairs:
                    if self._is_local(pair[1]):
                        self._assignment(*pair)
                if rest := [pair for pair in pairs if not self._is_local(pair[1])]:
                    self._assignment(*(ast.Tuple([*side]) for side in zip(*rest, strict=True)))
            case _:
                self._assign(target, self.value(value, is_whole=isinstance(target, ast.Name)))

    def _is_local(self, node: ast.expr) -> bool:
        return isinstance(node, ast.Call) and self.static(node.func) is fortran.local

    def _local_array(self, name: str, dtype: Any, *shape: int) -> None:
        if name in self._declared or len(_stores(self._tree, name)) > 1:
            raise UntranslatableError(f"the local array {name} is assigned twice; use two names")
        kind = self.kinds[name] = Array.of(dtype, shape)
        self._declared.add(name)
        array = f"{kind.element} {self.name(name)}[{' * '.join(map(str, shape))}]"
        if self._depth:  # a Python name outlives the block
            self._at_the_top.append(f"{array};")
            self.lines.append(f"memset({self.name(name)}, 0, sizeof {self.name(name)});")
        else:
            self.lines.append(f"{array} = {{0}};")

    def _assign(self, target: ast.expr, value: Value) -> None:
        if isinstance(target, ast.Name):
            self._bind(target.id, value)
        elif isinstance(target, ast.Tuple):
            self._unpack(target.elts, value)
        else:
            start = len(self.lines)
            place = self._place(target)
            if len(self.lines) > start and MEMORY in value.reads:
                value = self.held(value, start)
            self._store(place, value)

    def _bind(self, name: str, value: Value) -> None:
        kind = self._widen(name, value.kind)
        left, right = self.name(name), self._as(value, kind)
        if name not in self._declared and self._depth:
            zero = "{0}" if isinstance(kind, tuple) else "0"
            self._at_the_top.append(f"{self.file.variable(kind, left)} = {zero};")
        elif name not in self._declared:
            left = self.file.variable(kind, left)
        self._declared.add(name)
        self.lines.append(f"{left} = {right};")

    def _unpack(self, targets: Sequence[ast.expr], value: Value) -> None:
        """Python works out every item before it assigns any."""
        if length(value) != len(targets):
            raise UntranslatableError(f"{name_of(value.kind)} does not fit {len(targets)} names")
        items, changed = parts(value if value.items else self.simple(value)), set[str]()
        for k, target in enumerate(targets):
            if items[k].reads & changed:
                items[k] = self.held(items[k])
            for part in ast.walk(target):
                if isinstance(getattr(part, "ctx", None), ast.Store):
                    changed.add(part.id if isinstance(part, ast.Name) else MEMORY)
        for target, item in zip(targets, items, strict=True):
            self._assign(target, item)

    def _place(self, target: ast.expr) -> Value:
        """In an array or a state."""
        with self.aside():
            owner = self.value(target.value).kind if isinstance(target, ast.Subscript) else None
        if isinstance(owner, tuple) or (isinstance(owner, Array) and owner.is_constant):
            raise UntranslatableError(f"{ast.unparse(target)} is part of a constant or a tuple")
        self.stores = True
        return self.value(target)

    def _store(self, place: Value, value: Value) -> None:
        if MEMORY in place.reads and isinstance(place.kind, Scalar):
            if place.kind is INTEGER:
                whole(value)
            self.lines.append(f"{place.text} = {self._as(number(value), place.kind)};")
        else:
            raise UntranslatableError("an array is assigned whole; write the loop out")

    def _update(self, target: ast.expr, operator: ast.operator, node: ast.expr) -> None:
        place = self.value(target) if isinstance(target, ast.Name) else self._place(target)
        old, change = self.values([node], place)
        is_stale = old is not place and isinstance(target, ast.Subscript)
        if is_stale and MEMORY in self.value(cast(ast.Subscript, target).slice).reads:
            raise UntranslatableError("the call may change the subscript; give that a name first")
        result, start = binary(operator, old, change), len(self.lines)
        if isinstance(target, ast.Name):
            self._bind(target.id, result)
        else:
            self._store(place, result)
        # Back into the form that it was written in, where that is the same
        symbol = result.text.removeprefix(f"{place.text} ")[0]
        if result.text.startswith(f"{place.text} ") and result.kind is place.kind:
            self.lines[start:] = [f"{place.text} {symbol}= {change.text};"]

    # Loops

    def _count(self, target: ast.expr, limits: list[Value], body: Sequence[ast.stmt]) -> None:
        start, stop, step = [*([literal(0)] if len(limits) == 1 else []), *limits, literal(1)][:3]
        is_own = isinstance(target, ast.Name) and target.id in self._counters
        counter = self.name(ast.unparse(target)) if is_own else self.fresh("index")
        first = f"int64_t {counter} = {whole(start).text}"
        # Python works the limits out once
        changing = {MEMORY, *(n.id for node in body for n in _stores(node))}
        changing |= {n.id for n in _stores(target)}
        if whole(stop).reads & changing:
            stop = self.held(stop)
        if whole(step).known is None:
            step = self.held(step)
        end = stop.within(Binding.SUM)
        up, down = f"{counter} < {end}", f"{counter} > {end}"
        if step.known is None:
            test = f"{step.text} > 0 ? {up} : {step.text} < 0 && {down}"
        elif step.known:
            test = up if step.known > 0 else down
        else:
            raise UntranslatableError("a range's step is 0; give another")
        advance = {1: "++", -1: "--"}.get(step.known, f" += {step.text}")
        if is_own:
            self._widen(ast.unparse(target), INTEGER)
        item = None if is_own else Value(counter, INTEGER)
        self._loop(f"for ({first}; {test}; {counter}{advance})", target, item, body)

    def _visit(self, target: ast.expr, node: ast.expr, body: Sequence[ast.stmt]) -> None:
        is_numbered = isinstance(node, ast.Call) and ast.unparse(node.func) == "enumerate"
        if isinstance(node, ast.Call) and is_numbered and len(node.args) == 1:
            node = node.args[0]
        items, counter = self.held(self.value(node)), Value(self.fresh("index"), INTEGER)
        item = subscripted(items, [counter])
        if is_numbered:
            item = self.file.packed([counter, item])
        k = counter.text
        self._loop(f"for (int64_t {k} = 0; {k} < {length(items)}; {k}++)", target, item, body)

    def _loop(
        self, opening: str, target: ast.expr, item: Value | None, body: Sequence[ast.stmt]
    ) -> None:
        self._depth += 1
        with self.aside() as first:
            if item:
                self._assign(target, item)
        self._depth -= 1
        self._block(opening, body, first)


def _stores(tree: ast.AST, name: str | None = None) -> list[ast.Name]:
    return [
        node
        for node in ast.walk(tree)
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)
        if name in (None, node.id)
    ]


def _counters(tree: ast.FunctionDef) -> set[str]:
    """The names that only count loops, and are not used outside them. C's `for` can own those."""
    inside: set[ast.AST] = set()
    for loop in ast.walk(tree):
        match loop:
            case ast.For(ast.Name(name) as target, ast.Call(ast.Name("range")), body):
                if not any(_stores(statement, name) for statement in body):
                    nodes = (node for statement in body for node in ast.walk(statement))
                    inside |= {target, *(n for n in nodes if getattr(n, "id", None) == name)}
    names = [node for node in ast.walk(tree) if isinstance(node, ast.Name)]
    outside = {node.id for node in names if node not in inside}
    return {node.id for node in names} - outside - {argument.arg for argument in tree.args.args}
