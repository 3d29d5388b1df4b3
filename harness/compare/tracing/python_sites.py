"""A Python statement, described as `events.Site` wants it."""

import ast
from collections.abc import Iterator, Sequence
from copy import copy

from msfcsim.harness.compare.tracing import spelling
from msfcsim.harness.compare.tracing.events import Excerpt, Site

_OPERATORS: dict[type, str] = {
    **{ast.Add: "+", ast.UAdd: "+", ast.Sub: "-", ast.USub: "-", ast.Mult: "*", ast.Pow: "**"},
    **{ast.Div: "/", ast.FloorDiv: "/", ast.Mod: "mod", ast.MatMult: "*"},
    **{ast.Eq: "==", ast.NotEq: "/=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="},
    **{ast.And: "and", ast.BitAnd: "and", ast.Or: "or", ast.BitOr: "or", ast.Not: "not"},
}
_JUMPS = {ast.Return: "return", ast.Break: "go to", ast.Continue: "go to"}


def variable(node: ast.AST) -> str:
    """The name that a reference ends in, as X in `self.x[2]`."""
    match node:
        case ast.Name(name) | ast.Attribute(_, name):
            return spelling.name_of(name)
        case ast.Subscript(_, ast.Constant(str(key))):
            return spelling.name_of(key)
        case ast.Subscript(whole):
            return variable(whole)
    return ""


def targets(statement: ast.stmt) -> list[ast.expr]:
    def flat(node: ast.expr) -> Iterator[ast.expr]:
        if isinstance(node, ast.Tuple | ast.List):
            yield from (target for item in node.elts for target in flat(item))
        elif variable(node):
            yield node

    match statement:
        case ast.Assign(several):
            return [target for node in several for target in flat(node)]
        case ast.AugAssign(one) | ast.AnnAssign(one, value=ast.expr()) | ast.For(one):
            return list(flat(one))
    return []


def with_its_test(statement: ast.stmt) -> ast.stmt:
    """`x = a if c else b` as the IF that FORTRAN would have. Any other statement stays as it is."""
    match statement:
        case ast.Assign(value=ast.IfExp() as choice) | ast.Return(ast.IfExp() as choice):
            ways = copy(statement), copy(statement)
            ways[0].value, ways[1].value = choice.body, choice.orelse
            test = ast.If(choice.test, [ways[0]], [ways[1]])
            return ast.copy_location(test, statement)
    return statement


def returned(function: ast.FunctionDef) -> set[str]:
    """The names that it returns alone, which stand where FORTRAN has the function's own name."""
    values = (node.value for node in ast.walk(function) if isinstance(node, ast.Return))
    return {variable(value) for value in values if isinstance(value, ast.Name)}


def parts_of(statement: ast.stmt) -> list[ast.Assign]:
    """The assignments in `a, b = x, y` or in `a = x, y`, which FORTRAN would write one by one."""
    match statement:
        case ast.Assign([target], ast.Tuple(values) | ast.List(values)):
            names = getattr(target, "elts", None) or _elements_of(target, values)
            is_starred = any(isinstance(node, ast.Starred) for node in (*names, *values))
            if len(names) == len(values) and not is_starred and all(map(variable, names)):
                return [
                    ast.Assign([name], value) for name, value in zip(names, values, strict=True)
                ]
    return []


def _elements_of(target: ast.expr, values: list[ast.expr]) -> list[ast.expr]:
    """Nothing for a table of constants, which FORTRAN would give as DATA."""
    match target:
        case ast.Subscript(whole, ast.Slice(None, None, None)):
            target = whole
    is_table = not any(isinstance(node, ast.Name) for value in values for node in ast.walk(value))
    if is_table or not isinstance(target, ast.Name):
        return []
    return [ast.Subscript(target, ast.Constant(k), ast.Store()) for k in range(len(values))]


def excerpt_of(statement: ast.stmt, file: str, lines: Sequence[str]) -> Excerpt:
    """Of a compound statement, only its head."""
    head = getattr(statement, "test", None) or getattr(statement, "iter", statement)
    last = statement.lineno if hasattr(head, "body") else head.end_lineno
    text = tuple(line.rstrip() for line in lines[statement.lineno - 1 : last])
    return Excerpt(file, statement.lineno, text)


def site_of(statement: ast.stmt, routine: str, excerpt: Excerpt) -> Site:
    assigned = targets(statement)
    site = Site("other", excerpt, variable(assigned[0]) if assigned else "")
    value = getattr(statement, "value", None)
    match statement:
        case ast.If(value, body) | ast.While(value, body):
            site.kind, site.lead = "test", _lead(body[0])
        case ast.For(_, value, body):
            site.kind, site.lead = "loop", next(filter(None, map(_lead, _work(body))), "")
        case ast.Return(ast.expr()):
            site.kind, site.target = "return", routine
        case ast.Expr(ast.Call()):
            site.kind = "call"
        case _ if assigned:
            site.kind = "assignment"
    if value is None:
        return site
    site.words = [word for word in _words(value) if word != "RANGE"]
    if isinstance(statement, ast.AugAssign):
        site.words += [site.target, _OPERATORS.get(type(statement.op), "?")]
    nodes = [node for root in (*assigned, value) for node in ast.walk(root)]
    site.elements = [
        f"{variable(node).lower()}[{axis}]={subscript.value}"
        for node in nodes
        if isinstance(node, ast.Subscript)
        for axis, subscript in enumerate(getattr(node.slice, "elts", [node.slice]))
        if isinstance(subscript, ast.Constant) and isinstance(subscript.value, int)
    ]
    calls = (node for node in nodes if isinstance(node, ast.Call))
    site.passes = {variable(call.func): list(map(variable, call.args)) for call in calls}
    return site


def _work(statements: Sequence[ast.stmt]) -> Iterator[ast.stmt]:
    """Those that are not tests, loops or jumps within a loop."""
    for statement in statements:
        if isinstance(statement, ast.If | ast.For):
            yield from _work(statement.body)
        elif not isinstance(statement, ast.Break | ast.Continue):
            yield statement


def _lead(statement: ast.stmt) -> str:
    if isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Call):
        return variable(statement.value.func)
    if isinstance(statement, ast.For):
        return _lead(statement.body[0])
    return next(map(variable, targets(statement)), _JUMPS.get(type(statement), ""))


def _words(node: ast.AST) -> Iterator[str | float]:
    if name := variable(node):
        yield name
        return
    children = list(ast.iter_child_nodes(node))
    match node:
        case ast.Constant(int() | float() as number):
            yield float(min(number, 1e308))
        case ast.Constant(str()):
            yield "text"
        case ast.Call(function):
            yield from spelling.function_words(variable(function) or "?")
            children = children[1:]
        case ast.BoolOp(operator, values):
            yield from [_OPERATORS[type(operator)]] * (len(values) - 2)
        case ast.Compare(_, operators):
            yield from ["and"] * (len(operators) - 1)
        case _ if type(node) in _OPERATORS:
            yield _OPERATORS[type(node)]
    for child in children:
        yield from _words(child)


def counters(function: ast.AST) -> set[str]:
    """The names that loops count with, or that stand in subscripts other than as in `a[k - 1]`."""

    def names(node: ast.AST) -> Iterator[str]:
        match node:
            case ast.BinOp(ast.Name(), ast.Sub(), ast.Constant(1)):
                return
        yield variable(node)
        for child in ast.iter_child_nodes(node):
            yield from names(child)

    places = (
        node.target if isinstance(node, ast.For) else node.slice
        for node in ast.walk(function)
        if isinstance(node, ast.For | ast.Subscript)
    )
    return {name for place in places for name in names(place)}
