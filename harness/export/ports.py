"""An FMU's variables: which they are, and their values from a scenario."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import prod

import numpy as np

from msfcsim.harness.engines.values import Index, element_name
from msfcsim.harness.errors import InputError
from msfcsim.harness.export.hosting import Entry, Hosting
from msfcsim.harness.export.library import Model
from msfcsim.harness.running.scenario import Scenario
from msfcsim.harness.running.settings import Change
from msfcsim.harness.running.values import Values
from msfcsim.port.fortran import MIXED

# In the order of the enumerations in legacy/library/fmi/instance.h
TYPES = ("real", "integer", "boolean")
CAUSALITIES = ("independent", "parameter", "tunable", "input", "output")


@dataclass(frozen=True)
class Port:
    """A variable or one element of it. `target` is the library's name for it."""

    target: str
    causality: str
    meaning: str
    unit: str
    type: str = "real"
    shape: Index = ()
    start: tuple[float, ...] = ()
    limits: tuple[float, float] = (-np.inf, np.inf)

    @property
    def name(self) -> str:
        return self.target.replace("(", "[").replace(")", "]")


def model_of(hosting: Hosting, scenario: Scenario) -> Model:
    """One that holds the scenario's settings, and that is known to start."""
    if timed := dict.fromkeys(event.change.name for event in scenario.events):
        raise InputError(
            f"the timed changes of {', '.join(timed)} cannot go into an FMU; "
            "leave out each [[at]], and make the changes from the importer"
        )
    values = Values(hosting.catalogue, scenario.changes)
    skipped = {*hosting.absorbs, _outside_period(hosting)}
    changes = [change for change in scenario.changes if change.name not in skipped]
    held = {name for name, entry in hosting.entries.items() if entry.variable}
    _refuse(hosting, values, [change.name for change in changes if change.name not in held])
    changes += [Change(name, (), value) for name, value in hosting.work_out(values).items()]
    model = Model(hosting.definition.name)
    for change in changes:
        if change.name in held:
            model.set(change.target, hosting.numbers(change.name, change.value))
    for fix in scenario.fixes:
        model.set(fix, [1.0])
    model.call("start")
    model.call("reset")
    return model


def _refuse(hosting: Hosting, values: Values, names: Iterable[str]) -> None:
    """Those that the library lacks, but for a setting that is back at its default."""
    defaults = Values(hosting.catalogue)
    refused = [
        f"{name} = {values[name]}" if isinstance(values.get(name), str) else name
        for name in dict.fromkeys(names)
        if name not in values or not np.array_equal(values[name], defaults[name])
    ]
    if refused:
        subject = "each" if len(refused) > 1 else "it"
        raise InputError(f"{', '.join(refused)} cannot go into an FMU: {subject} {hosting.beyond}")


def _outside_period(hosting: Hosting) -> str | None:
    """The setting that gives the period, if the program has no use for it."""
    name = hosting.period
    return name if isinstance(name, str) and not hosting.entries[name].variable else None


def period_of(hosting: Hosting, scenario: Scenario) -> tuple[float, str]:
    """A cycle's length in seconds, and the name of any parameter that can change it."""
    name = hosting.period
    if not isinstance(name, str):
        return name, ""
    seconds = float(Values(hosting.catalogue, scenario.changes)[name])
    if variable := hosting.entries[name].variable:
        return _shortest(seconds, variable.dtype.type), name
    return seconds, ""


def ports_of(hosting: Hosting, model: Model, has_arrays: bool) -> list[Port]:
    """An array of unlike things is always given by elements, so that each has its unit."""
    ports = [Port("time", "independent", "The importer's time", "s")]
    for entry in hosting.entries.values():
        if causality := _causality(hosting, model, entry):
            ports += _ports(hosting, model, entry, causality, has_arrays)
    return sorted(ports, key=lambda port: CAUSALITIES.index(port.causality))


def _causality(hosting: Hosting, model: Model, entry: Entry) -> str | None:
    if not entry.variable or entry.name in hosting.hidden:
        return None
    if entry.name in hosting.outputs or entry.role == "output":
        return "output"
    # A choice is made by the scenario, and decides which parameters there are
    if entry.refusal or entry.choices:
        return None
    if entry.needs and model.get(entry.needs[0], 1) != hosting.numbers(*entry.needs):
        return None
    if entry.role == "input":
        # Not a scenario's second name for one
        return "input" if entry.name in hosting.state else None
    flags = [fix.flag for fix in hosting.definition.fixes.values()]
    if entry.name in hosting.catalogue.settings or entry.name in flags:
        return "tunable" if entry.live else "parameter"
    return None


def _ports(
    hosting: Hosting, model: Model, entry: Entry, causality: str, has_arrays: bool
) -> Iterator[Port]:
    variable = entry.variable
    assert variable
    kind = TYPES["RIL".index(variable.kind[0])]
    elements = {element_name(entry.name, index): index for index in np.ndindex(variable.shape)}
    is_whole = variable.describe()[1] != MIXED and not elements.keys() & set(hosting.hidden)
    for target, index in ({entry.name: ()} if has_arrays and is_whole else elements).items():
        if target not in hosting.hidden:
            shape = () if index else variable.shape
            start = [] if causality == "output" else model.get(target, prod(shape))
            start = [_shortest(number, variable.dtype.type) for number in start]
            limits = (0, entry.high) if entry.positive else entry.limits
            yield Port(
                target, causality, *variable.describe(index), kind, shape, tuple(start), limits
            )


def _shortest(number: float, precision: type) -> float:
    """The 0.035 that was meant, and that rounds to the same bits, for 0.0350000001."""
    return float(str(precision(number)))
