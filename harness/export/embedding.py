"""A program, alone or with a model, as the C library holds it.

Each system's `embedding.EMBEDDINGS` lists its own. The build imports them, and has only NumPy.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from importlib import import_module
from importlib.util import find_spec
from math import prod
from typing import Any, Literal, NamedTuple, cast

import numpy as np

from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.elements import Index, split_name
from msfcsim.harness.engines.signatures import reachable
from msfcsim.harness.engines.state import Array, State
from msfcsim.harness.running.settings import Catalogue, Setting
from msfcsim.harness.running.values import Values
from msfcsim.port.fortran import Block, Variable, layout_of, role

Routine = Callable[..., Any]

_AFRESH = "is worked out afresh at every step; set what it comes from"
_REFUSALS = {
    role.derived: "is worked out by the start; set what it comes from",
    role.output: _AFRESH,
    role.work: _AFRESH,
    role.unused: "is read by nothing; leave it as it is",
}
# One of these may be a subscript, which the routines do not check
_COUNTER = "is a count or flag that the program keeps; to go back, restore a saved state"
_UNREAD = "is read by no step of this model; leave it out"
_ONLY_OPEN = "is read only in an open loop; write a scenario with `msfcsim embed --set LOOP=open`"
_DRIVEN = "is set by this scenario's model at every step; leave it out"
_ELSEWHERE = "is not part of this scenario's model; leave it out"

_OWN_KINDS = {"b": "LOGICAL*4", "i": "INTEGER*4", "f": "REAL*8"}
_ALIGNMENT = 16


@dataclass(frozen=True)
class Entry:
    """A name that the library knows. `variable` is its type, or None if the model lacks it."""

    name: str
    variable: Variable | None
    offset: int = 0  # in the model's memory
    stride: int = 0  # the elements from one column to the next
    is_saved: bool = False  # it has bytes of its own, and is no second name for another's
    low: float = -np.inf
    high: float = np.inf
    positive: bool = False
    choices: tuple[str, ...] = ()
    live: bool = False  # it can be set after the start
    lasting: bool = False  # set before the start, it overrules what the start stores
    is_constant: bool = False  # it takes effect in Python, when a scenario is written
    is_driven: bool = False  # an input of the program that the model sets
    refusal: str = ""  # why it cannot be set at all
    needs: tuple[str, str] | None = None  # the setting and the choice without which it does nothing
    form: Literal["any", "rotation", "inertia", "triangle", "quaternion"] = "any"
    tolerance: float = 0.0  # of a rotation or a quaternion
    never_zero: bool = False  # an input for which an importer's zeros mean that it is not wired
    then: Routine | None = None  # carries a new value to what is worked out from it
    seeds: str = ""  # the variable that gets this seed, scrambled

    @property
    def role(self) -> str:
        """As a host sees it: a setting that only the start reads is a parameter."""
        assert self.variable
        if self.is_driven:
            return role.output.name
        return self.variable.role.name if self.live or self.refusal else role.parameter.name

    @property
    def limits(self) -> tuple[float, float]:
        """The range, within that of an integer's type."""
        assert self.variable
        kind = self.variable.kind
        if self.choices or kind.startswith("LOGICAL"):
            return 0, len(self.choices or "01") - 1
        if kind.startswith("REAL"):
            return self.low, self.high
        most = np.iinfo(self.variable.dtype)
        return max(self.low, most.min), min(self.high, most.max)

    @property
    def range(self) -> str:
        """In words, to follow "it must be"."""
        assert self.variable
        kind, (low, high) = self.variable.kind, self.limits
        if self.choices:
            return " or ".join(f"{k} for {choice}" for k, choice in enumerate(self.choices))
        if not kind.startswith("REAL"):
            return f"a whole number from {low:.0f} to {high:.0f}"
        bounds = {
            "greater than 0": self.positive,
            f"at least {low:g}": low > -np.inf,
            f"at most {high:g}": high < np.inf,
            f"finite as a {kind}": high == np.inf,
        }
        return " and ".join(words for words, holds in bounds.items() if holds)

    def view(self, memory: Array) -> Array:
        """Its bytes in a copy of its embedding's memory."""
        assert self.variable
        size, shape = self.variable.dtype.itemsize, self.variable.shape
        strides = (size, self.stride * size)[: len(shape)]
        return np.ndarray(shape, self.variable.dtype, memory, self.offset, strides)

    def shaped(self, value: Array) -> Array:
        """A variable's value, in the shape that the library gives it."""
        assert self.variable
        return value.reshape(self.variable.shape, order="F")

    def numbers(self, value: Any) -> list[float]:
        """A scenario's value as the library takes it. Text is a choice, or else digits."""
        if isinstance(value, str):
            value = self.choices.index(value) if self.choices else list(value)
        return [float(number) for number in np.ravel(value)]

    def put(self, memory: Array, value: Any) -> None:
        view = self.view(memory)
        view[...] = np.reshape(self.numbers(value), view.shape)


class When(NamedTuple):
    """A routine of the start that runs only if a setting is not at its first choice."""

    setting: str
    routine: Routine


class Embedding:
    """A program, the state class of its `model`, and the routines that run them.

    A step is `before`, `cycle` and `after`, as in `Wiring`. Each takes the program's state, and may
    take the model's. With no `start`, a scenario's start is worked out in Python and stored. With
    one, only the variables in `stored` are. `period` is a cycle's length in seconds, or the setting
    that gives it. `msfcsim_new` makes one that `is_offered`, and any other comes from a file.

    A setting that is neither a variable nor given a `place` is a constant. But if this is less than
    a whole scenario, such a setting is refused, with `beyond` as the reason, unless it is `own`.

    An FMU has the inputs and outputs that the roles give, with `outputs` and without `hidden`. For
    one of the program alone, `work_out` turns the settings that it `absorbs` into ones that it has.
    """

    def __init__(
        self,
        definition: Definition,
        catalogue: Catalogue,
        name: str = "",
        *,
        model: type = Block,
        start: Sequence[Routine | When] = (),
        stored: Iterable[str] = (),
        before: Routine | None = None,
        cycle: Routine,
        after: Routine | None = None,
        period: str | float,
        is_offered: bool = False,
        beyond: str = "",
        own: Sequence[str] = (),
        outputs: Sequence[str] = (),
        hidden: Sequence[str] = (),
        absorbs: Iterable[str] = (),
        work_out: Callable[[Values], Mapping[str, Any]] = lambda values: {},
    ) -> None:
        self.definition, self.catalogue, self.model = definition, catalogue, model
        self.name = f"{definition.name} {name}".strip()
        self.start = [step if isinstance(step, When) else When("", step) for step in start]
        self.stored, self.before, self.cycle, self.after = tuple(stored), before, cycle, after
        self.period, self.is_offered = period, is_offered
        self.beyond, self.outputs, self.hidden = beyond, outputs, hidden
        self.absorbs, self.work_out = set(absorbs), work_out

        self.entries: dict[str, Entry] = {}
        # As a new model holds it: the program's, the model's, and then the settings that are kept
        self.memory = np.zeros(0, np.uint8)
        self._add_state(State(definition.common))
        self.model_offset = len(self.memory)
        self._add_state(State(model))
        self.amend(layout_of(definition.idle).variables, refusal="is read by no step; leave it out")
        for setting in catalogue.settings.values():
            self._add_setting(setting, is_own=setting.name in own)
        inputs = [e for e in self.entries.values() if e.variable and e.role == role.input.name]
        refusal = _ONLY_OPEN if "LOOP" in catalogue.settings else _UNREAD
        self.amend([e.name for e in inputs if not self.uses(e)], refusal=refusal)

    def _add_state(self, state: State) -> None:
        for name, variable in state.layout.variables.items():
            if name in self.entries:
                raise TypeError(f"both the program and the model of {self.name} declare {name}")
            self.entries[name] = _entry(variable, len(self.memory) + state.offset_of(name))
        self.memory = np.concatenate([self.memory, state.memory])

    def _add_setting(self, setting: Setting, is_own: bool) -> None:
        name = setting.name
        # One that can change must be given a `place`, and one that is a variable is another model's
        is_lacking = (
            self.beyond or setting.live or setting.drawn or name in self.catalogue.variables
        )
        if name in self.entries:
            self._limit(setting)
        elif is_lacking and not is_own:
            self.entries[name] = Entry(name, None, refusal=self.beyond or _ELSEWHERE)
        else:
            variable = _variable_for(setting)
            self.entries[name] = _entry(variable, len(self.memory))
            size = variable.nbytes + -variable.nbytes % _ALIGNMENT
            self.memory = np.concatenate([self.memory, np.zeros(size, np.uint8)])
            self._limit(setting)
            self.amend([name], is_constant=not is_own)

    def _limit(self, setting: Setting) -> None:
        """Give an entry a setting's range and default."""
        name, live = setting.name, setting.live
        limits = {key: getattr(setting, key) for key in ("low", "high", "positive", "choices")}
        self.amend([name], **limits, live=live, lasting=live, refusal="")
        self.entries[name].put(self.memory, setting.default)

    def amend(self, names: Iterable[str], **fields: Any) -> None:
        for name in names:
            self.entries[name] = replace(self.entries[name], **fields)

    def drive(self, *names: str) -> None:
        """Say which of the program's inputs the model sets."""
        self.amend(names, is_driven=True, refusal=_DRIVEN)

    def place(self, name: str, at: str, shape: Index | None = None) -> None:
        """Say at which variable or element a setting starts, such as STICK(4)."""
        setting = self.catalogue.settings[name]
        holder, index = split_name(at)
        whole = self.entries[holder]
        assert whole.variable
        variable = replace(
            whole.variable,
            name=name,
            meaning=setting.meaning,
            unit=setting.unit,
            shape=np.shape(setting.default) if shape is None else shape,
            parts=(),
        )
        offset = whole.offset + (index[0] if index else 0) * variable.dtype.itemsize
        self.entries[name] = replace(
            whole, name=name, variable=variable, offset=offset, is_saved=False
        )
        self._limit(setting)

    def __getitem__(self, name: str) -> Array:
        """A variable's default, as a live array."""
        return self.entries[name].view(self.memory)

    @property
    def table(self) -> list[Entry]:
        """The entries in the library's order, which has the saved ones first."""
        return sorted(self.entries.values(), key=lambda entry: not entry.is_saved)

    def overlap(self, a: Entry, b: Entry) -> bool:
        """Whether two names share any bytes."""
        if not (a.variable and b.variable):
            return False
        return np.may_share_memory(a.view(self.memory), b.view(self.memory))

    def uses(self, entry: Entry) -> bool:
        """Whether a routine of the start or of a step names it, or a variable that it lies in."""
        assert entry.variable
        return bool(self._is_named[entry.offset :][: entry.variable.nbytes].any())

    @cached_property
    def _is_named(self) -> Array:
        """For each byte of memory."""
        roots = [self.before, self.cycle, self.after, *(step.routine for step in self.start)]
        functions = reachable(filter(None, roots))
        names = {
            name.upper().rstrip("_")
            for function in functions
            for name in function.__code__.co_names
        }
        is_named = np.zeros(len(self.memory), bool)
        for entry in self.entries.values():
            if entry.variable and entry.name.rstrip("_") in names:
                is_named[entry.offset :][: entry.variable.nbytes] = True
        return is_named

    def first_marks(self) -> Array:
        """A mark on the bytes of each setting that outlasts the start even if it was not set."""
        marks = np.zeros_like(self.memory)
        for entry in filter(self.always_lasts, self.entries.values()):
            mark(entry.view(marks))
        return marks

    def always_lasts(self, entry: Entry) -> bool:
        return entry.lasting and entry.name in self.catalogue.settings


def mark(view: Array, index: Any = ...) -> None:
    """Set every bit of some elements."""
    view.view(f"i{view.itemsize}")[index] = -1


def _entry(variable: Variable, offset: int) -> Entry:
    is_counter = variable.role is role.state and variable.kind.startswith("INTEGER")
    if len(variable.shape) > 2:  # the library knows two subscripts, and gives this as it is stored
        variable = replace(variable, shape=(prod(variable.shape),), parts=())
    return Entry(
        variable.name,
        variable,
        offset,
        stride=variable.shape[0] if variable.shape else 0,
        is_saved=not variable.is_alias,
        live=variable.role is not role.parameter,
        lasting=True,
        refusal=_COUNTER if is_counter else _REFUSALS.get(variable.role, ""),
    )


def _variable_for(setting: Setting) -> Variable:
    """For a setting that no routine reads by name."""
    default = np.asarray(0 if setting.choices else setting.default)
    declared = role.parameter(setting.meaning, setting.unit, *default.shape)
    kind = _OWN_KINDS[default.dtype.kind]
    return Variable(**vars(declared), name=setting.name, kind=kind, block="", offset=0)


def embeddings_of(definition: Definition) -> Sequence[Embedding]:
    """The first is what `msfcsim_new` makes of the system's name. There may be none."""
    module = f"{definition.package}.embedding"
    return cast(Sequence[Embedding], import_module(module).EMBEDDINGS) if find_spec(module) else ()
