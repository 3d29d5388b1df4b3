"""The C header of a system's COMMON blocks, for a host that uses the report's interface."""

from collections.abc import Iterator
from itertools import groupby
from textwrap import fill

from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.interfaces import folder_of, restored
from msfcsim.port.fortran import Variable, layout_of

_TYPES = {"REAL*4": "float", "REAL*8": "double", "INTEGER*2": "int16_t"}


def header(definition: Definition) -> str:
    """`header.in` has the words, and the routines that a host may call."""
    text = (folder_of(definition) / "header.in").read_text(encoding="utf-8")
    text = text.replace("@ERRORS@", ",\n".join(_errors(definition)))
    return text.replace("@BLOCKS@", "\n".join(_blocks(definition)).lstrip())


def _errors(definition: Definition) -> Iterator[str]:
    """They are the constants of the include file that declares IERR."""
    unit = next(unit for unit in restored(definition).units if "IERR" in unit.symbols)
    for name, symbol in unit.symbols.items():
        code = unit.constant(name) or 0
        if code in definition.errors and symbol.declared.path == unit.symbols["IERR"].declared.path:
            cause = definition.errors[code][1].partition(";")[0]
            yield f"    /* {cause} */\n    {definition.name.upper()}_{name} = {code}"


def _blocks(definition: Definition) -> Iterator[str]:
    variables = [v for v in layout_of(definition.common).variables.values() if not v.is_alias]
    places = {
        block: (members[0].statement.path.name, members[0].statement.first)
        for unit in restored(definition).units
        for block, members in unit.commons.items()
    }
    for file, blocks in groupby(sorted(places, key=places.__getitem__), lambda b: places[b][0]):
        yield f"\n/* {file} */"
        for block in blocks:
            yield f"extern struct {definition.name}_{block.lower()} {{"
            for kind, run in groupby((v for v in variables if v.block == block), lambda v: v.kind):
                members = f"{_TYPES.get(kind, 'int32_t')} {', '.join(map(_member, run))};"
                yield fill(members, 100, initial_indent=" " * 4, subsequent_indent=" " * 8)
            yield f"}} {block.lower()}_;"


def _member(variable: Variable) -> str:
    return variable.name.lower() + "".join(f"[{extent}]" for extent in reversed(variable.shape))
