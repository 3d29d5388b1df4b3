"""Working out each routine's signature from its FORTRAN. The build does this, and keeps the result.

The FORTRAN gives the types and the extents, and which scalars are set. A scalar that is set and
that the Python does not take is an output only. `interface.toml` adds what neither can say.
"""

import inspect
import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.signatures import Argument, Signature, fortran_name, twins
from msfcsim.harness.errors import InputError
from msfcsim.harness.fortran.files import Sources
from msfcsim.harness.fortran.graph import CallGraph
from msfcsim.harness.fortran.program_units import Entry


def folder_of(definition: Definition) -> Path:
    if not definition.fortran:
        raise InputError(f"{definition.name} has no FORTRAN; choose a system that has")
    return definition.fortran


def source_files(definition: Definition) -> list[Path]:
    """All that the signatures depend on."""
    paths = sorted(definition.fortran.glob("[!.]*")) if definition.fortran else []
    return [path for path in paths if path.suffix in (".f", ".inc", ".toml", ".in")]


@cache
def restored(definition: Definition) -> CallGraph:
    return CallGraph(Sources(sorted(folder_of(definition).glob("*.f")), "fixed").units)


@cache
def additions(definition: Definition) -> dict[str, Any]:
    return tomllib.loads((folder_of(definition) / "interface.toml").read_text(encoding="utf-8"))


def from_the_source(definition: Definition) -> dict[str, Signature]:
    entries = (entry for unit in restored(definition).units for entry in unit.entries)
    return {entry.name: _signature(definition, entry) for entry in entries}


def _signature(definition: Definition, entry: Entry) -> Signature:
    checks = additions(definition).get("checks", {}).get(entry.name, {})
    sizes = additions(definition).get("sizes", {}).get(entry.name, {})
    assigned, twin = restored(definition).sets(entry.unit), twins(definition).get(entry.name)
    if not twin:
        raise entry.statement.error(f"the port has no @routine of the name {entry.name}")
    taken = set(map(fortran_name, inspect.signature(twin).parameters))

    def argument(name: str) -> Argument:
        symbol = entry.unit.symbols[name]
        extents = tuple(str(sizes.get(name)) if b.code == "*" else b.code for b in symbol.bounds)
        if "None" in extents:
            raise symbol.declared.error(f"give the size of {name} in interface.toml")
        intent = "in" if name not in assigned else "in,out" if name in taken else "out"
        return Argument(
            name, str(symbol.type), extents, "inout" if extents else intent, checks.get(name, "")
        )

    result = Argument(entry.name, str(entry.result.type), (), "in", "") if entry.result else None
    return Signature(entry.name, tuple(map(argument, entry.arguments)), result)


def for_f2py(system: str, signatures: Mapping[str, Signature]) -> str:
    """A signature file."""

    def lines() -> Iterator[str]:
        for signature in signatures.values():
            names = ", ".join(argument.name for argument in signature.arguments)
            yield f"{'function' if signature.result else 'subroutine'} {signature.name}({names})"
            if signature.result:
                yield f"{signature.result.kind.removesuffix('*4')} :: {signature.name}"
            for a in signature.arguments:
                extents = f"({','.join(a.extents)})" if a.extents else ""
                yield f"{a.kind.removesuffix('*4')}, intent({a.intent}) :: {a.name}{extents}"
            yield "end"

    whole = [
        f"python module _{system}",
        "interface",
        *lines(),
        "end interface",
        "end python module",
    ]
    return "\n".join(whole).lower() + "\n"
