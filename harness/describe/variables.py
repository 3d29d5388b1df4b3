"""A system's variables: what each means, and which routines set it."""

from collections.abc import Iterator
from itertools import accumulate

from msfcsim.port.fortran import Variable


def elements(variable: Variable) -> Iterator[tuple[str, str, str]]:
    """The name, meaning and unit of each part of an array of unlike things."""
    ends = accumulate(count for count, _, _ in variable.parts)
    for (count, meaning, unit), end in zip(variable.parts, ends, strict=True):
        subscripts = [":"] * len(variable.shape)
        subscripts[variable.axis] = f"{end - count + 1}:{end}" if count > 1 else f"{end}"
        yield f"{variable.name}({','.join(subscripts)})", meaning, unit


def dimensioned(variable: Variable) -> str:
    """As FORTRAN declares it."""
    return variable.name + f"({','.join(map(str, variable.shape))})" * bool(variable.shape)
