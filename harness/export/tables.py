"""The C library's tables, from each system's `Hosting`. legacy/library/tables.h has their shape."""

import hashlib
import json
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import accumulate

import numpy as np

from msfcsim.harness.export.hosting import Entry, Hosting

_NAME_SLOTS = 1024  # as in tables.h


def symbols(hosting: Hosting) -> list[str]:
    """What the tables need of the FORTRAN, as its object file names them."""
    blocks = [block for block in hosting.state.offsets if block not in hosting.own_blocks]
    return [f"{name.lower()}_" for name in (*blocks, *hosting.routines)]


def prefix(hosting: Hosting, lane: int) -> str:
    return f"{hosting.definition.name}{lane}_"


def source(hostings: Sequence[Hosting], lanes: int) -> str:
    lines = [line for hosting in hostings for line in _system(hosting, lanes)]
    lines += _array("const struct system systems", [_summary(h, lanes) for h in hostings] + ["{0}"])
    names = ", ".join(hosting.definition.name for hosting in hostings)
    return "\n".join([*lines, f"#define SYSTEM_NAMES {_c(names)}", ""])


def _system(hosting: Hosting, lanes: int) -> Iterator[str]:
    system, errors = hosting.definition.name, hosting.definition.errors
    for names in (hosting.entries, hosting.routines):
        yield f"enum {{ {', '.join(_number(hosting, name) for name in names)} }};"
    yield f'#include "systems/{system}.c"'
    entries = [_entry(hosting, entry) for entry in hosting.entries.values()]
    yield from _array(f"const struct entry {system}_entries", entries)
    yield f"static const struct name {system}_names[NAME_SLOTS] = {{{', '.join(_slots(hosting))}}};"
    guards = [f"[{code}] = {_c(message)}" for code, (_, message) in errors.items()]
    yield from _array(f"const char *const {system}_guards", guards)
    yield from _array(f"const size_t {system}_bounds", list(map(str, _bounds(hosting))))
    yield from _array(f"const unsigned char {system}_image", [",".join(map(str, _image(hosting)))])
    for lane in range(lanes):
        yield from _lane(hosting, prefix(hosting, lane))
    yield from _array(
        f"struct lane {system}_lanes",
        [
            f"{{PTHREAD_MUTEX_INITIALIZER, {start}BLOCKS, {start}ROUTINES}}"
            for start in (prefix(hosting, lane) for lane in range(lanes))
        ],
    )


def _lane(hosting: Hosting, start: str) -> Iterator[str]:
    sizes = hosting.state.layout.sizes
    for block, size in sizes.items():
        storage = "static _Alignas(8)" if block in hosting.own_blocks else "extern"
        yield f"{storage} char {start}{block.lower()}_[{size}];"
    routines = [f"{start}{routine.lower()}_" for routine in hosting.routines]
    yield from (f"void {routine}(void);" for routine in routines)
    yield from _array(f"char *const {start}BLOCKS", [f"{start}{b.lower()}_" for b in sizes])
    yield f"static void (*const {start}ROUTINES[])(void) = {{{', '.join(routines)}}};"


def _summary(hosting: Hosting, lanes: int) -> str:
    system, layout = hosting.definition.name, hosting.state.layout
    places = [(v.name, v.kind, v.shape, v.block, v.offset) for v in layout.variables.values()]
    fields = {table: f"{system}_{table}" for table in ("entries", "names", "guards", "bounds")}
    fields |= {part: f"{system}_{part}" for part in ("lanes", "start", "cycle")}
    return _structure(
        **fields,
        name=_c(system),
        layout=f"0x{hashlib.sha256(json.dumps(places).encode()).hexdigest()[:16]}",
        ierr=_pointer(hosting, "IERR"),
        image=f"(const char *){system}_image",
        entry_count=len(hosting.entries),
        guard_count=max(hosting.definition.errors) + 1,
        block_count=len(layout.sizes),
        lane_count=lanes,
    )


def _names(hosting: Hosting) -> dict[str, tuple[str, str]]:
    """The entry that each name means, before the start and after it."""
    names = {name: (name, name) for name in hosting.entries}
    for setting in hosting.catalogue.settings.values():
        for alias in setting.aliases:
            names[alias] = setting.name, alias if alias in hosting.entries else setting.name
    fixes = hosting.definition.fixes
    return names | {name.upper(): (fix.flag, fix.flag) for name, fix in fixes.items()}


def _slots(hosting: Hosting) -> Iterator[str]:
    """The hash table of names, as `find` in names.c searches it."""
    taken: set[int] = set()
    for text, (before, after) in _names(hosting).items():
        slot = reduce(lambda hash_, byte: 37 * hash_ + byte, text.encode(), 0) % _NAME_SLOTS
        while slot in taken:
            slot = (slot + 1) % _NAME_SLOTS
        taken.add(slot)
        yield f"[{slot}] = {{{_c(text)}, {_pointer(hosting, before)}, {_pointer(hosting, after)}}}"


def _bounds(hosting: Hosting) -> list[int]:
    return [0, *accumulate(hosting.state.layout.sizes.values())]


def _image(hosting: Hosting) -> bytes:
    """A new model's blocks, and then a mark on each byte of them that outlasts the start."""
    state = hosting.state
    lasting = np.zeros_like(state.memory)
    for name in hosting.catalogue.settings:
        if hosting.entries[name].lasting:
            view = hosting.view(name, lasting)
            view.view(f"i{view.itemsize}")[...] = -1
    return b"".join(
        memory[state.offsets[block] :][:size].tobytes()
        for memory in (state.memory, lasting)
        for block, size in state.layout.sizes.items()
    )


def _entry(hosting: Hosting, entry: Entry) -> str:
    system, variable = hosting.definition.name, entry.variable
    fields = {"name": _c(entry.name), "refusal": _c(entry.refusal or None)}
    if not variable:
        return _structure(**fields, kind="NOWHERE")
    if entry.needs:
        setting, choice = entry.needs
        fields["needs"], fields["need"] = _pointer(hosting, setting), _c(f"{setting} is {choice}")
        fields["needed"] = _c(hosting.numbers(setting, choice)[0])
    if variable.parts:
        parts = (f"{{{', '.join(map(_c, part))}}}" for part in variable.parts)
        fields["parts"] = f"(const struct part[]){{{', '.join(parts)}}}"
    fields |= {
        hook: f"{system}_{name}" for hook in ("check", "then") if (name := vars(entry)[hook])
    }
    meaning, unit = variable.describe()
    rows, columns, *_ = (*variable.shape, 1, 1)
    low, high = entry.limits
    plain = {
        **{"meaning": meaning, "unit": unit, "role": entry.role, "range": entry.range},
        **{"rank": len(variable.shape), "rows": rows, "columns": columns, "axis": variable.axis},
        **{"block": list(hosting.state.offsets).index(variable.block), "offset": variable.offset},
        **{"low": float(variable.dtype.type(low)), "high": float(variable.dtype.type(high))},
        **{key: vars(entry)[key] for key in ("stride", "positive", "live", "lasting")},
    }
    fields |= {key: _c(value) for key, value in plain.items()}
    return _structure(**fields, kind=variable.kind.replace("*", ""))


def _number(hosting: Hosting, name: str) -> str:
    return f"{hosting.definition.name.upper()}_{name}"


def _pointer(hosting: Hosting, name: str) -> str:
    return f"&{hosting.definition.name}_entries[{_number(hosting, name)}]"


def _array(declaration: str, items: Sequence[str]) -> list[str]:
    return [f"static {declaration}[] = {{", *(f"    {item}," for item in items), "};"]


def _structure(**fields: object) -> str:
    return f"{{{', '.join(f'.{name} = {value}' for name, value in fields.items())}}}"


def _c(value: object) -> str:
    """Text, numbers and truth are written alike in JSON and in C."""
    text = json.dumps(value, ensure_ascii=False)
    return {"null": "NULL", "Infinity": "INFINITY", "-Infinity": "-INFINITY"}.get(text, text)
