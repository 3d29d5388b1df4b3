"""What goes into an FMU or a model's file: a system's program alone, or a whole scenario."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil
from typing import Any

import numpy as np

from msfcsim.harness import engines
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.elements import split_name
from msfcsim.harness.engines.state import Array, State
from msfcsim.harness.errors import InputError, warn
from msfcsim.harness.export import saved
from msfcsim.harness.export.embedding import Embedding, Entry, embeddings_of, mark
from msfcsim.harness.export.library import Model
from msfcsim.harness.running.scenario import Scenario, find
from msfcsim.harness.running.settings import Change
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.running.values import Values

_CYCLES = 1000  # the length of a program's run, if its scenario gives none


@dataclass(frozen=True)
class Contents:
    """`model` holds the scenario's settings. It has not started, but is known to."""

    scenario: Scenario
    embedding: Embedding
    model: Model
    period: float
    steps: int
    is_whole: bool = False
    is_stored: bool = False  # the start was worked out in Python
    recorded: Sequence[str] = ()  # the variables that `run` records
    timed: Sequence[Entry] = ()  # those that the scenario changes as it runs

    @property
    def length(self) -> float:
        """In seconds."""
        return float(Fraction(str(self.period)) * self.steps)


def program_alone(scenario: Scenario) -> Contents | None:
    """None if the scenario needs more: a plant, a mechanism, a timed change or another program."""
    embedding = _embeddings(scenario.system.definition)[0]
    if not embedding.beyond or scenario.events:
        return None
    entries, period = embedding.entries, embedding.period
    values, defaults = Values(embedding.catalogue, scenario.changes), Values(embedding.catalogue)
    held = {name for name, entry in entries.items() if entry.variable}
    for name in values.given - held - {*embedding.absorbs, period}:
        if name not in values or not np.array_equal(values[name], defaults[name]):
            return None
    worked_out = [Change(name, (), value) for name, value in embedding.work_out(values).items()]
    model = Model(embedding.name)
    try:
        for change in (*scenario.changes, *worked_out):
            if change.name in held and change.name not in embedding.absorbs:
                model.set(change.target, entries[change.name].numbers(change.value))
        for fix in scenario.fixes:
            model.set(fix, [1.0])
        model.call("start")
    except InputError:  # such as a variable that only a scenario may set. `run` is the judge
        return None
    model.call("reset")
    seconds = model.period or float(values[str(period)])
    return Contents(scenario, embedding, model, seconds, _steps(scenario, seconds))


def _steps(scenario: Scenario, period: float) -> int:
    if scenario.duration is not None:
        return ceil(Fraction(str(scenario.duration)) / Fraction(str(period)) - Fraction(1, 10**6))
    return _CYCLES if scenario.steps is None else scenario.steps


def whole(scenario: Scenario) -> Contents:
    """The library starts it if that gives the bits of `run`. If not, Python's start is stored."""
    simulation = Simulation(scenario, "port")
    embedding = _embedding_of(simulation)
    changes = list(_timed_changes(embedding, simulation))
    marks, model = _marks(embedding, scenario), Model(embedding.definition.name)

    def load(memory: Array, is_stored: bool) -> None:
        _put_settings(embedding, simulation.values, memory)
        model.restore(
            saved.unstarted(embedding, memory, marks, changes, _length(simulation), is_stored)
        )

    started = _memory_of(embedding, simulation.states)
    is_stored = not embedding.start
    if not is_stored:
        load(_before_the_start(embedding, simulation, started), is_stored=False)
        if name := _first_difference(embedding, model, simulation.states):
            is_stored = True
            warn(
                f"only Python's start gives this scenario its {name}, so that start is stored, and "
                "every setting that cannot change in a run becomes a constant. To keep them as "
                "parameters, set only the settings that `msfcsim list` shows, and no other variable"
            )
    if is_stored:
        load(started, is_stored=True)
    model.call("reset")
    timed = [embedding.table[number] for number in {change.entry for change in changes}]
    recorded = [split_name(column)[0] for column in simulation.wiring.columns]
    return Contents(
        scenario, embedding, model, model.period, simulation.steps, True, is_stored, recorded, timed
    )


def _length(simulation: Simulation) -> saved.Length:
    """A duration stays one, since a host may change the period."""
    scenario = simulation.scenario
    if scenario.steps is None and scenario.duration is None:
        scenario = find(scenario.system)
    if scenario.duration is None:
        return saved.Length(steps=simulation.steps)
    return saved.Length(duration=scenario.duration)


def _embeddings(definition: Definition) -> Sequence[Embedding]:
    if embeddings := embeddings_of(definition):
        return embeddings
    raise InputError(f"{definition.name} runs only in Python; give it an embedding.py")


def _embedding_of(simulation: Simulation) -> Embedding:
    """The one that takes the same step."""
    wiring = simulation.wiring
    for embedding in _embeddings(simulation.scenario.system.definition):
        step = embedding.model, embedding.before, embedding.cycle.__name__.upper(), embedding.after
        if step == (wiring.model.common, wiring.before, wiring.cycle, wiring.after):
            return embedding
    raise InputError(f"the library has no model that steps as {simulation.scenario.title} does")


def _memory_of(embedding: Embedding, states: Sequence[State]) -> Array:
    memory = embedding.memory.copy()
    for state in states:
        for name, value in state.values().items():
            entry = embedding.entries[name]
            entry.view(memory)[...] = entry.shaped(value)
    return memory


def _put_settings(embedding: Embedding, values: Values, memory: Array) -> None:
    """Those that are no variable of the program or the model, but have bytes of their own."""
    for name in values.keys() - embedding.catalogue.variables.keys():
        if embedding.entries[name].is_saved:
            embedding.entries[name].put(memory, values[name])


def _before_the_start(embedding: Embedding, simulation: Simulation, started: Array) -> Array:
    scenario = simulation.scenario
    states = engines.load(embedding.definition, "port", scenario.fixes), State(embedding.model)
    values = Values(embedding.catalogue, scenario.changes)
    values.write(*states)
    values.write_variables(*states)
    memory = _memory_of(embedding, states)
    for name in embedding.stored:
        embedding.entries[name].view(memory)[...] = embedding.entries[name].view(started)
    return memory


def _marks(embedding: Embedding, scenario: Scenario) -> Array:
    """A variable that is no setting is stored after the start, and so outlasts it."""
    marks = embedding.first_marks()
    for change in scenario.changes:
        if change.name not in embedding.catalogue.settings:
            mark(embedding.entries[change.name].view(marks), change.index or ...)
    return marks


def _first_difference(embedding: Embedding, model: Model, states: Sequence[State]) -> str | None:
    """Start the model, and name a variable whose bits are not those of `states`."""
    try:
        model.call("start")
    except InputError:
        return "state"
    for state in states:
        for name, value in state.values().items():
            expected = embedding.entries[name].shaped(value).astype(float)
            if np.array(model.get(name, value.size)).tobytes() != expected.tobytes("C"):
                return name
    return None


def _timed_changes(embedding: Embedding, simulation: Simulation) -> Iterator[saved.TimedChange]:
    """In order, and element by element."""
    elements = _elements(embedding) if simulation.scenario.events else {}
    # A setting with a `write` is written whole, though the scenario gives one element
    written: dict[str, Any] = dict(simulation.values.written)
    for event in sorted(simulation.scenario.events, key=simulation.step_of):
        name, index, value = event.change.name, event.change.index, event.change.value
        entry = embedding.entries.get(name)
        if not entry or not entry.variable:
            raise InputError(f"{name} is not part of this scenario's model; leave it out")
        if len(embedding.catalogue.describe(name, aliases=False).shape) > 2:
            raise InputError(f"the library cannot change {name}, which has three subscripts")
        if name in written and index:
            value, index = _with_element(written[name], index, value), ()
        if name in written:
            written[name] = value
        size, shape = entry.variable.dtype.itemsize, entry.variable.shape
        places = [index] if index else list(np.ndindex(shape))
        for place, number in zip(places, entry.numbers(value), strict=True):
            row, column, *_ = (*place, 0, 0)
            element = elements[entry.offset + (row + column * entry.stride) * size]
            follows = name in written and place == places[-1]
            yield saved.TimedChange(simulation.step_of(event), number, *element, follows)


def _with_element(array: Any, index: tuple[int, ...], value: Any) -> Array:
    changed = np.array(array)
    changed[index] = value
    return changed


def _elements(embedding: Embedding) -> dict[int, tuple[int, int]]:
    """For each offset in memory, the element that lies there and the number of its entry."""
    elements = {}
    for number, entry in enumerate(embedding.table):
        if entry.variable and entry.is_saved:
            shape, size = entry.variable.shape, entry.variable.dtype.itemsize
            by_columns = np.arange(entry.variable.nbytes // size).reshape(shape).ravel("F")
            for k, element in enumerate(by_columns.tolist()):
                elements[entry.offset + k * size] = element, number
    return elements
