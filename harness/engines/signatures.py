"""How each routine is called. It follows from the FORTRAN, and serves all engines."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import import_module
from inspect import get_annotations
from types import FunctionType
from typing import Any

import numpy as np

from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.elements import as_numbers, coerce
from msfcsim.harness.errors import InputError, unknown
from msfcsim.port.fortran import ROUTINES, Block
from msfcsim.port.fortran.kinds import DTYPES


@dataclass(frozen=True)
class Argument:
    """A dummy argument. An extent is a number, or the name of another argument."""

    name: str
    kind: str
    extents: tuple[str, ...]
    intent: str
    check: str

    def shape(self, values: Mapping[str, Any]) -> tuple[int, ...]:
        return tuple(int(values.get(extent, extent)) for extent in self.extents)


@dataclass(frozen=True)
class Signature:
    """A routine's arguments, in order, and a function's result."""

    name: str
    arguments: tuple[Argument, ...] = ()
    result: Argument | None = None

    @cached_property
    def inputs(self) -> list[Argument]:
        """What the f2py wrapper and the Python twin are passed."""
        return [argument for argument in self.arguments if argument.intent != "out"]

    @property
    def outputs(self) -> list[Argument]:
        """What they return: the function's value, then the scalars that they set."""
        scalars = [argument for argument in self.arguments if argument.intent in ("out", "in,out")]
        return [self.result, *scalars] if self.result else scalars

    def bind(self, passed: Mapping[str, Any]) -> dict[str, Any]:
        """A checked copy of every argument, with zeros for those left out."""
        given = {name.upper(): value for name, value in passed.items()}
        names = [argument.name for argument in self.arguments]
        for name in given.keys() - names:
            raise unknown(f"argument of {self.name}", name, names)
        sizes = self._sizes(given)
        values = {}
        for argument in self.arguments:
            shape = argument.shape(sizes)
            value = (given | sizes).get(argument.name)
            if value is None:
                value = np.zeros(shape, DTYPES[argument.kind])
            values[argument.name] = plain(coerce(argument.name, value, argument.kind, shape))
        for argument in self.arguments:
            if argument.check and not eval(argument.check, {"__builtins__": {}}, values):
                raise InputError(
                    f"{self.name} needs {argument.check}, and {argument.name} is "
                    f"{values[argument.name]}; pass a value in that range"
                )
        return values

    def _sizes(self, given: Mapping[str, Any]) -> dict[str, int]:
        """The arguments that size arrays: as given, or else as the arrays given imply."""
        sizes: dict[str, int] = {}
        for argument in self.arguments:
            shape = as_numbers(argument.name, given.get(argument.name, 0)).shape
            for axis, extent in enumerate(argument.extents):
                if extent in given:
                    sizes[extent] = int(coerce(extent, given[extent], "INTEGER*4", ()))
                elif not extent.isdigit() and not sizes.get(extent):
                    sizes[extent] = shape[axis] if axis < len(shape) else 0
        for name, size in sizes.items():
            if not 1 <= size <= 1000:
                raise InputError(
                    f"{name} sizes the arrays of {self.name} and is {size}; pass 1 to 1000"
                )
        return sizes


def plain(value: np.ndarray[Any, Any]) -> Any:
    """An array as it is, and a scalar as the twins take it: an `int`, or a NumPy real."""
    if value.ndim:
        return value
    return int(value) if value.dtype.kind == "i" else value[()]


@cache
def signatures(definition: Definition) -> dict[str, Signature]:
    """Every callable routine. With no FORTRAN, those are the ones that take only the state."""
    if not definition.fortran:
        return {
            name: Signature(name)
            for name, twin in twins(definition).items()
            if twin.__code__.co_argcount == 1 and takes_common(twin)
        }
    try:
        table = import_module("msfcsim.legacy._signatures").SIGNATURES[definition.name]
    except (ImportError, KeyError):  # within the build, which writes that table
        from msfcsim.harness.engines.interfaces import from_the_source

        return from_the_source(definition)
    return {
        name: Signature(name, tuple(Argument(*a) for a in arguments), result and Argument(*result))
        for name, arguments, result in table
    }


@cache
def twins(definition: Definition) -> dict[str, Callable[..., Any]]:
    """The routines in a system's port folder, by FORTRAN name. Its models are not among them."""
    package = definition.common.__module__.rpartition(".")[0]
    for file in sorted(definition.port.glob("[!_]*.py")):
        import_module(f"{package}.{file.stem}")
    return {
        fortran_name(routine.__name__): routine
        for routine in sorted(ROUTINES, key=lambda routine: routine.__module__)
        if routine.__module__.rpartition(".")[0] == package
    }


@cache
def takes_common(twin: Callable[..., Any]) -> bool:
    first = next(iter(get_annotations(twin, eval_str=True).values()), None)
    return isinstance(first, type) and issubclass(first, Block)


def fortran_name(python_name: str) -> str:
    return python_name.upper().removesuffix("_")


def reachable(roots: Iterable[Callable[..., Any]]) -> list[Callable[..., Any]]:
    """The `roots`, and every function that they can call by a global name."""
    functions = list(roots)
    for function in functions:
        called = map(function.__globals__.get, function.__code__.co_names)
        functions += [f for f in called if isinstance(f, FunctionType) and f not in functions]
    return functions
