"""A system's variables and settings: what each means, and which routines set it."""

from collections.abc import Iterator
from itertools import accumulate
from textwrap import fill

from msfcsim.harness.base.display import in_full
from msfcsim.harness.describe.assignments import setters
from msfcsim.harness.engines.elements import check_index, element_name, split_name
from msfcsim.harness.errors import InputError
from msfcsim.harness.running.settings import Setting
from msfcsim.harness.running.system import System
from msfcsim.port.fortran import MIXED, Variable


def elements(variable: Variable) -> Iterator[tuple[str, str, str]]:
    """The name, meaning and unit of each part of an array of unlike things."""
    ends = accumulate(count for count, _, _ in variable.parts)
    for (count, meaning, unit), end in zip(variable.parts, ends, strict=True):
        subscripts = [":"] * len(variable.shape)
        subscripts[variable.axis] = f"{end - count + 1}:{end}" if count > 1 else f"{end}"
        yield f"{variable.name}({','.join(subscripts)})", meaning, unit


def dimensioned(variable: Variable) -> str:
    """As FORTRAN declares it."""
    return (
        f"{variable.name}({','.join(map(str, variable.shape))})"
        if variable.shape
        else variable.name
    )


def explanations(system: System, text: str) -> list[list[tuple[str, str]]]:
    """Labelled facts about the variable and the setting that answer to a name, if any do."""
    try:
        name, index = split_name(text)
    except InputError:
        return []
    catalogue, found = system.catalogue, []
    if variable := catalogue.variables.get(name):
        found.append(list(_variable(system, variable, index)))
    for setting in catalogue.settings.values():
        if variable and setting.name == name:
            found[-1] += _setting(setting)
        elif name in (setting.name, *setting.aliases):
            title = f"{system.name} setting {' or '.join([setting.name, *setting.aliases])}"
            unit = [] if isinstance(setting.default, str) else [("Unit", _unit(setting.unit))]
            found.insert(0, [(title, setting.meaning), *unit, *_setting(setting)])
    return found


def _variable(
    system: System, variable: Variable, index: tuple[int, ...]
) -> Iterator[tuple[str, str]]:
    check_index(variable.name, index, variable.shape)
    meaning, unit = variable.describe(index)
    yield f"{system.name} {element_name(variable.name, index)}", meaning
    if index and variable.parts:
        yield "Part of", variable.meaning
    if unit != MIXED:
        yield "Unit", _unit(unit)
    for name, meaning, unit in () if index else elements(variable):
        yield name, f"{meaning} ({unit})" if unit else meaning
    yield from _in_a_history(variable)
    yield "Role", f"{variable.role.name}. {variable.role.description}"
    place = f"over {variable.at[0].upper()}({variable.at[1]}) " if variable.at else ""
    yield "Declared", f"{variable.kind} {dimensioned(variable)}, {place}in /{variable.block}/"
    yield "Set by", ", ".join(setters(system, variable.name)) or "no routine"


def _in_a_history(variable: Variable) -> Iterator[tuple[str, str]]:
    if variable.when or variable.role.name in ("tunable", "input", "state", "output"):
        yield "Holds", variable.holds.value
    if variable.angle:
        yield "Angle", "Values a whole turn apart are the same"
    if first := variable.quaternion:
        yield (
            "Attitude",
            f"{variable.name}({first}:{first + 3}) is a quaternion; q and -q are the same",
        )


def _setting(setting: Setting) -> Iterator[tuple[str, str]]:
    note = f": {setting.note}" if setting.note else ""
    yield "Default", f"{in_full(setting.default)} ({setting.origin}){note}"
    if setting.allowed:
        yield "Allowed", setting.allowed
    yield "Changes", "before the start, or in a run" if setting.live else "before the start only"


def _unit(unit: str) -> str:
    return unit or "none: a pure number"


def as_text(facts: list[tuple[str, str]], width: int | None = None) -> Iterator[str]:
    (title, meaning), *rest = facts
    width, indent = min(width or 100, 100), max(len(label) for label, _ in rest) + 4
    yield fill(f"{title}: {meaning}", width)
    for label, fact in rest:
        yield fill(
            fact, width, initial_indent=f"  {label}".ljust(indent), subsequent_indent=" " * indent
        )
