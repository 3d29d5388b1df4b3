"""The mark that makes a function available to the compiled engine."""

from collections.abc import Callable
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])

ROUTINES: list[Callable[..., Any]] = []


def routine(function: Function) -> Function:
    """Mark a function as compilable. It stays a plain function, which a debugger can enter.

    A routine never touches the heap: it works on scalars, on its arguments and on `local` arrays.
    """
    ROUTINES.append(function)
    return function
