"""An FMU's variables: which they are, and their start values."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import prod

import numpy as np

from msfcsim.harness.engines.elements import Index, element_name
from msfcsim.harness.export.contents import Contents
from msfcsim.harness.export.embedding import Entry
from msfcsim.port.fortran import MIXED

# In the order of the enumerations in legacy/library/fmi/instance.c
TYPES = ("real", "integer", "boolean")
CAUSALITIES = ("independent", "parameter", "tunable", "input", "output", "constant")


@dataclass(frozen=True)
class FmuVariable:
    """A variable or one element of it.

    `target` is the library's name for it. It begins at element `first`, by rows, of the entry
    whose number is `entry`.
    """

    target: str
    causality: str
    meaning: str
    unit: str
    type: str = "real"
    shape: Index = ()
    start: tuple[float, ...] = ()
    limits: tuple[float, float] = (-np.inf, np.inf)
    entry: int = 0
    first: int = 0

    @property
    def name(self) -> str:
        return self.target.replace("(", "[").replace(")", "]")


def ports_of(contents: Contents, has_arrays: bool) -> list[FmuVariable]:
    """An array of unlike things is always given by elements, so that each has its unit."""
    embedding = contents.embedding
    numbers = {entry.name: number for number, entry in enumerate(embedding.table)}
    ports = [FmuVariable("time", "independent", "The importer's time", "s")]
    for entry in embedding.entries.values():
        if entry.variable and (causality := _causality(contents, entry)):
            ports += _ports(contents, entry, numbers[entry.name], causality, has_arrays)
    return sorted(ports, key=lambda port: CAUSALITIES.index(port.causality))


def _causality(contents: Contents, entry: Entry) -> str | None:
    embedding = contents.embedding
    is_recorded = entry.name in contents.recorded
    if entry.name in embedding.hidden and not is_recorded:
        return None
    if entry.name in embedding.outputs:
        return "output"
    if entry.role == "output" and entry.name not in embedding.catalogue.settings:
        is_idle = contents.is_whole and not (is_recorded or embedding.uses(entry))
        return None if is_idle else "output"
    causality = _settable_as(contents, entry)
    # The standard lets an FMU change neither its inputs nor its parameters
    if causality and any(embedding.overlap(entry, timed) for timed in contents.timed):
        return "output"
    if is_recorded and causality not in ("input", "tunable"):
        return "output"
    return causality


def _settable_as(contents: Contents, entry: Entry) -> str | None:
    embedding = contents.embedding
    if entry.refusal:
        return None
    if entry.needs:
        setting, choice = entry.needs
        if contents.model.get(setting, 1) != embedding.entries[setting].numbers(choice):
            return None
    if entry.role == "input":
        # Not a scenario's second name for one
        return "input" if entry.name in embedding.catalogue.variables or entry.is_saved else None
    flags = [fix.flag for fix in embedding.definition.fixes.values()]
    if entry.name not in embedding.catalogue.settings and entry.name not in flags:
        return None
    # A choice is made by the scenario, and decides which parameters there are
    is_choice = entry.choices and not entry.live
    if not contents.is_whole:
        return None if is_choice else _by_life(entry)
    # As `is_constant` in legacy/library/names.c has it
    times_changes = contents.timed and entry.name == embedding.period
    if is_choice or entry.is_constant or times_changes or (contents.is_stored and not entry.live):
        return "constant"
    return _by_life(entry) if entry.seeds or embedding.uses(entry) else None


def _by_life(entry: Entry) -> str:
    return "tunable" if entry.live else "parameter"


def _ports(
    contents: Contents, entry: Entry, number: int, causality: str, has_arrays: bool
) -> Iterator[FmuVariable]:
    variable, hidden = entry.variable, set(contents.embedding.hidden) - {entry.name}
    assert variable
    kind = "integer" if entry.choices else TYPES["RIL".index(variable.kind[0])]
    elements = {element_name(entry.name, index): index for index in np.ndindex(variable.shape)}
    is_whole = variable.describe()[1] != MIXED and not elements.keys() & hidden
    targets = {entry.name: ()} if has_arrays and is_whole else elements
    for first, (target, index) in enumerate(targets.items()):
        if target not in hidden:
            shape = () if index else variable.shape
            start = [] if causality == "output" else contents.model.get(target, prod(shape))
            start = [_shortest(value, variable.dtype.type) for value in start]
            limits = (0, entry.high) if entry.positive else entry.limits
            meaning, unit = variable.describe(index)
            if entry.choices:
                meaning += f": {entry.range}"
            yield FmuVariable(
                target, causality, meaning, unit, kind, shape, tuple(start), limits, number, first
            )


def _shortest(number: float, precision: type) -> float:
    """The 0.035 that was meant, and that rounds to the same bits, for 0.0350000001."""
    return float(str(precision(number)))
