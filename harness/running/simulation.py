"""One scenario, running on one engine."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from msfcsim.harness import engines
from msfcsim.harness.base import limits
from msfcsim.harness.engines.loaded import LoadedProgram, Variant
from msfcsim.harness.engines.loop import Driver, Plan, Span, copy_row
from msfcsim.harness.engines.signatures import reachable, twins
from msfcsim.harness.engines.state import Array
from msfcsim.harness.errors import InputError, SimulationError
from msfcsim.harness.readers.toml import FORMAT
from msfcsim.harness.running import scenario as scenarios
from msfcsim.harness.running.history import RowLayout, Rows
from msfcsim.harness.running.settings import Change, Event
from msfcsim.harness.running.system import Unreached
from msfcsim.harness.running.values import Values
from msfcsim.port.fortran import layout_of

_CHUNK_BYTES = 2**21
_SLICE_STEPS = 2**18  # the most in one native call, so that an interrupt is noticed


class Simulation:
    """Made at step 0. `chunks`, `record` or `finish` takes it to the end."""

    def __init__(
        self,
        scenario: scenarios.Scenario,
        engine: str | None = None,
        program: LoadedProgram | None = None,
    ) -> None:
        """`program` is one as freshly loaded, with the scenario's fixes, to use for `engine`."""
        system = scenario.system
        self.scenario, self.asked = scenario, engine
        self.program = program or engines.load(system.definition, engine, scenario.fixes)
        self.values = Values(system.catalogue, scenario.changes, self.program.data)
        self.wiring = system.wire(self.program, self.values)
        self.states = (self.program, self.wiring.model)
        self.values.write_variables(*self.states)
        # As a fraction, so that three steps of 0.1 s end at 0.3 s
        self._step_text = str(self.wiring.step_s)
        self._step_s = _decimal(self._step_text)
        self.step = 0
        self.steps = self.length_of(scenario)
        timed = [(self.step_of(event), event.change) for event in scenario.events]
        self._events = sorted(timed, key=lambda event: event[0])
        self._next_event = 0
        model = self.wiring.model
        self._done = model.view("DONE") if "DONE" in model else False
        self.progress: Callable[[int, int], None] | None = None  # of the step, and the length

    def step_of(self, event: Event) -> int:
        return self._step_at(event.time) if event.step is None else event.step

    def _step_at(self, time: float | None) -> int:
        """The first step at or after a time."""
        return _steps_in(str(time), self._step_text)

    def length_of(self, scenario: scenarios.Scenario) -> int:
        """In this run's steps. One that gives none is as long as the system's default."""
        if scenario.steps is None and scenario.duration is None:
            scenario = scenarios.find(scenario.system)
        if scenario.steps is not None:
            return scenario.steps
        steps = self._step_at(scenario.duration)
        if steps > limits.STEPS:
            raise InputError(
                f"{scenario.duration:g} s in steps of {self.wiring.step_s:g} s is beyond the "
                f"limit of {limits.STEPS:,} steps; shorten the run, or lengthen the step"
            )
        return steps

    @property
    def time(self) -> float:
        return self.step * self._step_s.numerator / self._step_s.denominator

    @property
    def is_over(self) -> bool:
        return self.step >= self.steps or bool(self._done)

    @property
    def variables(self) -> list[str]:
        """Every variable that a step may use, without their second names."""
        idle = layout_of(self.program.definition.idle).variables
        return [
            name
            for state in self.states
            for name, variable in state.layout.variables.items()
            if not variable.is_alias and name not in idle
        ]

    def times(self, steps: Array) -> Array:
        return steps * float(self._step_s.numerator) / float(self._step_s.denominator)

    def finish(self) -> "Simulation":
        """Run to the end, recording nothing."""
        self.advance(self.steps)
        return self

    def advance(self, steps: int) -> None:
        """Run that many steps, or to the end, recording nothing."""
        self._drive(self._plain_driver, min(self.step + steps, self.steps), 1, None)

    def trial_step(self) -> None:
        """One step that the clock does not count, for a caller that will undo it."""
        self._plain_driver(1, 0, 0, None)

    def apply(self, change: Change) -> None:
        self.values.apply(change, *self.states)

    def apply_events(self) -> None:
        """Make the scenario's changes that are due."""
        while self._next_event < len(self._events) and self._next_stop <= self.step:
            self.apply(self._events[self._next_event][1])
            self._next_event += 1

    @property
    def _next_stop(self) -> int:
        is_more = self._next_event < len(self._events)
        return self._events[self._next_event][0] if is_more else self.steps

    @property
    def place(self) -> tuple[int, int, dict[str, Any]]:
        """What the run holds outside COMMON."""
        return self.step, self._next_event, self.values.written

    @place.setter
    def place(self, place: tuple[int, int, dict[str, Any]]) -> None:
        self.step, self._next_event, self.values.written = place

    def chunks(
        self, columns: Iterable[str] | None = None, every: int = 1, size: int | None = None
    ) -> Iterator[Rows]:
        """Run to the end, yielding step 0, every `every`th step and the last, `size` at a time.

        When a guard stops the run, the rows before it are yielded and then its error is raised.
        """
        every = scenarios.check_count("every", every, least=1)
        layout = RowLayout(self.states, self.wiring.columns if columns is None else columns)
        size = size or max(_CHUNK_BYTES // layout.size, 1)
        driver = self.program.driver(self._plan(layout.spans))
        first = 0  # the number of the chunk's first row
        while True:
            data = np.zeros((size + 1, layout.size), np.uint8)
            if not first:
                copy_row(layout.spans, data[0])
            until = min((first + size - 1) * every, self.steps)
            try:
                self._drive(driver, until, every, data[0 if first else 1 :])
            except SimulationError:
                steps = np.arange(first * every, self.step + 1, every)
                if len(steps):
                    yield Rows(layout, steps, self.times(steps), data[: len(steps)])
                raise
            steps = np.arange(first * every, self.step + 1, every)
            if self.is_over and self.step % every:
                copy_row(layout.spans, data[len(steps)])
                steps = np.append(steps, self.step)
            yield Rows(layout, steps, self.times(steps), data[: len(steps)])
            if self.is_over:
                return
            first += size

    def record(self, columns: Iterable[str] | None = None, every: int = 1) -> Rows:
        """Run to the end, keeping the whole history in memory."""
        names = list(self.wiring.columns if columns is None else columns)
        rows = self.steps // scenarios.check_count("every", every, least=1) + 2
        if rows * (RowLayout(self.states, names).size + 16) > limits.TABLE_BYTES:
            raise InputError(
                f"{rows:,} rows are beyond the limit of {limits.TABLE_BYTES >> 30} GiB in memory; "
                "keep fewer with `every`, or stream them with `msfcsim run --out`"
            )
        return Rows.join(list(self.chunks(names, every, rows)))

    def at_steps(self, columns: Iterable[str], steps: Array) -> Rows:
        """Run to the end, keeping the rows of those `steps` that it reaches."""
        every = int(np.gcd.reduce(steps[steps != self.steps])) or max(self.steps, 1)
        chunks = self.chunks(columns, min(every, limits.STEPS))
        return Rows.join([chunk[np.isin(chunk.steps, steps)] for chunk in chunks])

    def summary(self) -> dict[str, Any]:
        """The run's result, in plain Python types."""
        engine = self.program.engine
        if isinstance(engine, Variant) and self.is_over:
            engine.warn_if_none_ran()
        return {
            "system": self.scenario.system.name,
            "scenario": self.scenario.name,
            "engine": str(engine),
            **({"replaced": engine.replaced} if isinstance(engine, Variant) else {}),
            "fixes": list(self.scenario.fixes),
            "steps": self.step,
            "time_s": self.time,
            **{name: _plain(value) for name, value in self.wiring.summary().items()},
            **dict.fromkeys(() if self.is_over else self.wiring.final),
        }

    @property
    def scenario_text(self) -> str:
        """A TOML file that gives this run, for a history to carry."""
        import tomli_w

        scenario = self.scenario
        head = {"system": scenario.system.name, "description": scenario.description}
        return tomli_w.dumps({"format": FORMAT, **head, **scenario.as_table()})

    @cached_property
    def reach(self) -> set[str]:
        """Every name in the routines that a step can call. No other variable can matter to it."""
        cycle = twins(self.program.definition).get(self.wiring.cycle or "")
        functions = reachable(filter(None, (cycle, self.wiring.before, self.wiring.after)))
        return {name.upper() for function in functions for name in function.__code__.co_names}

    @cached_property
    def _plain_driver(self) -> Driver:
        return self.program.stepper(self._plan())

    def _plan(self, spans: Sequence[Span] = ()) -> Plan:
        wiring = self.wiring
        return Plan(wiring.cycle, wiring.before, wiring.after, wiring.model, spans)

    def _drive(self, driver: Driver, until: int, every: int, rows: Array | None) -> None:
        """Run as far as step `until`, stopping for each event on the way."""
        rows_before = self.step // every
        most = min(self.steps // 1000 + 1, _SLICE_STEPS) if self.progress else _SLICE_STEPS
        while self.step < until and not self.is_over:
            self.apply_events()
            stop = min(until, self.step + most, self._next_stop)
            empty = None if rows is None else rows[self.step // every - rows_before :]
            due = 0 if rows is None else every - self.step % every
            self.step += driver(stop - self.step, due, every, empty)
            if self.program.error[0]:
                self.program.check(f"after step {self.step} ({self.time:g} s): ")
            self.wiring.review()
            if self.progress:
                self.progress(self.step, self.steps)


_decimal = lru_cache(Fraction)


@lru_cache
def _steps_in(time: str, step_s: str) -> int:
    return math.ceil(Fraction(time) / Fraction(step_s) - Fraction(1, 10**6))


def _plain(figure: Any) -> Any:
    if figure is None or type(figure) in (float, int, bool, str):
        return figure
    if isinstance(figure, np.generic):
        return figure.item()
    return None if isinstance(figure, Unreached) else np.asarray(figure).tolist()
