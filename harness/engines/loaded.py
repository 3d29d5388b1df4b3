"""What the engines have in common."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from numbers import Integral
from typing import Any

import numpy as np

from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.loop import Driver, Plan
from msfcsim.harness.engines.signatures import Signature, plain, signatures
from msfcsim.harness.engines.state import Array, Image, State
from msfcsim.harness.errors import InputError, SimulationError, quote, unknown
from msfcsim.port.fortran.kinds import DTYPES


@dataclass(frozen=True, eq=False)
class Snapshot:
    """Every COMMON variable of a program at one moment, by name. It can be pickled."""

    system: str  # its name
    values: Mapping[str, Array] = field(repr=False)  # by FORTRAN name


class Variant(str, ABC):
    """An engine's name that stands for another build of it, and goes wherever a name does."""

    @property
    @abstractmethod
    def replaced(self) -> list[str]:
        """The routines that are not the restored ones."""

    def warn_if_none_ran(self) -> None:
        """For a run that has ended, whose results may owe nothing to those routines."""

    @abstractmethod
    def load(self, definition: Definition, fixes: tuple[str, ...]) -> "LoadedProgram": ...


class LoadedProgram(State, ABC):
    """A program's state, and one engine's way of running routines on it."""

    engine: str
    # Load-time values that are not the declared ones
    data: Mapping[str, Array] = {}
    # Variables that this build keeps elsewhere, so that another engine need not agree on them
    uncompared: frozenset[str] = frozenset()
    # Those of them that neither take a value from COMMON nor give one to it
    unconnected: frozenset[str] = frozenset()
    # Whether COMMON holds all of the state, so that a step can be tried and then undone
    can_go_back = True

    def __init__(
        self,
        definition: Definition,
        fixes: tuple[str, ...],
        memory: Array | None = None,
        offsets: Mapping[str, int] | None = None,
    ) -> None:
        super().__init__(definition.common, memory, offsets)
        self.definition = definition
        self.signatures = signatures(definition)
        self.loaded_fixes = fixes
        # IERR as a one-element sequence, which a host can test in a few nanoseconds
        self.error = self.view("IERR").reshape(1).data
        for name in fixes:
            self[definition.fixes[name].flag] = True
        self._as_loaded = self.image()
        self._models: dict[type, tuple[State, Image]] = {}
        self._steppers: dict[tuple[Any, ...], Driver] = {}

    @abstractmethod
    def invoke(self, signature: Signature, inputs: list[Any]) -> Any:
        """Run a routine on checked arguments, and return what its twin returns."""

    @abstractmethod
    def bound(self, routine: str) -> Callable[[], Any]:
        """The quickest way to call a routine that has no arguments. It does not test IERR."""

    @abstractmethod
    def driver(self, plan: Plan) -> Driver:
        """The quickest loop that can run a plan."""

    @property
    def fixes(self) -> tuple[str, ...]:
        return tuple(name for name, fix in self.definition.fixes.items() if self[fix.flag])

    def call(self, routine: str, /, **arguments: Any) -> dict[str, Any]:
        signature = self.signatures.get(str(routine).upper())
        if signature is None:
            raise unknown(f"{self.definition.name} routine", routine, self.signatures)
        if not (arguments or signature.arguments or signature.result):  # a start, or a cycle
            self.bound(signature.name)()
            self.check()
            return {}
        values = signature.bind(arguments)
        returned = self.invoke(signature, [values[argument.name] for argument in signature.inputs])
        self.check()
        outputs = signature.outputs
        results = [returned] if len(outputs) == 1 else returned or ()
        for argument, value in zip(outputs, results, strict=True):
            values[argument.name] = plain(np.asarray(value, DTYPES[argument.kind]))
        return values

    def check(self, when: str = "") -> None:
        """Raise the exception that IERR stands for, if it is set, and clear it."""
        if code := self.error[0]:
            self.error[0] = 0
            kind, message = self.definition.errors.get(code, (SimulationError, f"IERR is {code}"))
            raise kind(f"{when}{message}")

    def advance(self, cycles: int) -> None:
        if not isinstance(cycles, Integral) or not 0 <= cycles < 2**63:
            raise InputError(f"cannot advance {quote(cycles)} cycles; pass a whole number from 0")
        # In slices, so that an interrupt is noticed
        for done in range(0, cycles, 2**20):
            self._advance(min(int(cycles) - done, 2**20), 0, 0, None)
            self.check()

    @cached_property
    def _advance(self) -> Driver:
        return self.driver(Plan(self.definition.cycle))

    def model(self, common: type) -> State:
        """The state of a model to run beside this program, as freshly loaded. There is only one."""
        if common not in self._models:
            self._models[common] = (state := State(common)), state.image()
        state, loaded = self._models[common]
        state.put_image(loaded)
        return state

    def stepper(self, plan: Plan) -> Driver:
        """The `driver` of a plan that records nothing. It is kept, for a campaign's next run."""
        key = plan.cycle, plan.before, plan.after, (plan.before or plan.after) and plan.model
        if key not in self._steppers:
            self._steppers[key] = self.driver(plan)
        return self._steppers[key]

    def snapshot(self) -> Snapshot:
        return Snapshot(self.definition.name, self.values())

    def restore(self, snapshot: Snapshot) -> None:
        if not isinstance(snapshot, Snapshot) or snapshot.system != self.definition.name:
            raise InputError(
                f"cannot restore {quote(snapshot)}; pass a snapshot of {self.definition.name}"
            )
        self.put(snapshot.values)

    def reset(self) -> None:
        self.put_image(self._as_loaded)
