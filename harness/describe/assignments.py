"""Which routines store into which variables, read from the Python source.

A routine sets a variable by assigning it, or by passing it to a routine that sets that argument.
"""

import ast
import inspect
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from importlib import import_module
from textwrap import dedent
from types import FunctionType
from typing import Any, TypeGuard, cast

from msfcsim.harness.engines.signatures import twins
from msfcsim.harness.running.system import System
from msfcsim.port.fortran import Block, Variable, layout_of

# An argument's name; or a COMMON variable, as its block and its name
Place = str | tuple[str, str]


def setters(system: System, name: str) -> list[str]:
    """The twins by their FORTRAN names, then the models' functions. Its other names count too."""
    variables = system.catalogue.variables
    places = {(variables[other].block, other) for other in other_names(variables, name)}
    named = {**twins(system.definition), **_models(system)}
    return [name for name, function in named.items() if places & stores(function).keys()]


def other_names(
    variables: Mapping[str, Variable], name: str, element: int | None = None
) -> list[str]:
    """A variable and those that lie over it, or over one element of it, in storage order."""
    whole = variables[name]
    size = whole.nbytes if element is None else whole.dtype.itemsize
    start = whole.offset + size * (element or 0)
    return [
        v.name
        for v in variables.values()
        if v.block == whole.block and start - v.nbytes < v.offset < start + size
    ]


def _models(system: System) -> dict[str, Callable[..., Any]]:
    package = system.definition.common.__module__.rpartition(".")[0]
    files = sorted(system.definition.port.glob("model/[!_]*.py"))
    return {
        f"{file.stem}.{name}": function
        for file in files
        for module in [import_module(f"{package}.model.{file.stem}")]
        for name, function in vars(module).items()
        if isinstance(function, FunctionType) and function.__module__ == module.__name__
    }


@cache
def stores(function: Callable[..., Any]) -> dict[Place, list[int]]:
    """Where a function stores, and on which lines of its file."""
    lines, first = inspect.getsourcelines(function)
    (definition,) = ast.parse(dedent("".join(lines))).body
    commons = {
        name: layout_of(cast(type, kind)).variables
        for name, kind in inspect.get_annotations(function).items()
        if isinstance(kind, type) and issubclass(kind, Block)
    }
    views: dict[str, set[Place]] = {}  # local names for arrays, or for parts of them

    def places(node: ast.expr) -> set[Place]:
        match node:
            case ast.Attribute(ast.Name(owner), name) if name.upper() in commons.get(owner, ()):
                return {(commons[owner][name.upper()].block, name.upper())}
            case ast.Subscript(whole) | ast.Attribute(whole) | ast.Call(_, [whole]):
                return places(whole)
            case ast.IfExp(_, one, other):
                return places(one) | places(other)
            case ast.Name(name):
                return views.get(name) or {name}
        return set()

    found: dict[Place, list[int]] = {}
    statements = (node for node in ast.walk(definition) if isinstance(node, ast.stmt | ast.Call))
    for node in sorted(statements, key=lambda node: node.lineno):
        for target, value in _targets(node, function):
            if isinstance(target, ast.Name) and value is not None:
                views[target.id] = places(value)
            else:
                for place in places(target):
                    found.setdefault(place, []).append(first + node.lineno - 1)
    return found


def _targets(
    node: ast.AST, within: Callable[..., Any]
) -> Iterator[tuple[ast.expr, ast.expr | None]]:
    """What a statement or a call stores into, with the value if it is a plain assignment."""
    match node:
        case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)):
            yield from zip(targets, values, strict=False)
        case ast.Assign(targets, value):
            for target in targets:
                yield from ((part, value) for part in getattr(target, "elts", [target]))
        case ast.AugAssign(target) if not isinstance(target, ast.Name):
            yield target, None
        case ast.Call(ast.Name(name), arguments):
            callee = within.__globals__.get(name)
            if _is_plain(callee) and callee is not within:
                parameters = zip(callee.__code__.co_varnames, arguments, strict=False)
                yield from ((given, None) for name, given in parameters if name in stores(callee))


def _is_plain(callee: object) -> TypeGuard[FunctionType]:
    """A function at the top of its module, which an intrinsic is not."""
    return isinstance(callee, FunctionType) and callee.__qualname__ == callee.__code__.co_name
