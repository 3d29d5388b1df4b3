"""A system's catalogue as the C library holds it. The build imports this, and has only NumPy."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from importlib.util import find_spec
from typing import Any

import numpy as np

from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.state import Array, State
from msfcsim.harness.engines.values import Index, split_name
from msfcsim.harness.running.settings import Catalogue, Setting
from msfcsim.harness.running.values import Values
from msfcsim.port.fortran import Block, Variable, layout_of, role

_AFRESH = "is worked out afresh at every step; set what it comes from"
_REFUSALS = {
    role.derived: "is worked out by the start; set what it comes from",
    role.output: _AFRESH,
    role.work: _AFRESH,
    role.unused: "is read by nothing; leave it as it is",
}
# One of these may be a subscript, which the FORTRAN does not check
_COUNTER = "is a count or flag that the program keeps; to go back, restore a saved state"


@dataclass(frozen=True)
class Entry:
    """A name that the library knows. `variable` is its type and place, or None if it has none.

    `stride` is the elements from one column to the next. A `live` entry can be set after the start.
    A `lasting` one, set before it, overrules what the start stores. `refusal` is why it cannot be
    set at all. `needs` is the setting and the choice without which it does nothing. `check` and
    `then` name functions in the system's C file: of the whole value, and to follow a change.
    """

    name: str
    variable: Variable | None
    stride: int = 0
    low: float = -np.inf
    high: float = np.inf
    positive: bool = False
    choices: tuple[str, ...] = ()
    live: bool = False
    lasting: bool = False
    refusal: str = ""
    needs: tuple[str, str] | None = None
    check: str = ""
    then: str = ""

    @property
    def role(self) -> str:
        """As a host sees it: a setting that only the start reads is a parameter."""
        assert self.variable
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


class Hosting:
    """What the library and the FMUs need of a system. This is its package's `hosting.HOSTING`.

    `routines` are those that legacy/library/systems/SYSTEM.c calls, and `own` is a block that only
    the library has. A setting that is neither a variable nor given a `place` is refused, with
    `beyond` as the reason. `period` is a cycle's length in seconds, or the setting that gives it.

    An FMU has the inputs and outputs that the roles give, with `outputs` and without `hidden`.
    `work_out` turns the settings that it `absorbs` into ones that the library has.
    """

    def __init__(
        self,
        definition: Definition,
        catalogue: Catalogue,
        *,
        routines: Sequence[str],
        period: str | float,
        beyond: str,
        own: type = Block,
        outputs: Sequence[str] = (),
        hidden: Sequence[str] = (),
        absorbs: Iterable[str] = (),
        work_out: Callable[[Values], Mapping[str, Any]] = lambda values: {},
    ) -> None:
        self.definition, self.catalogue = definition, catalogue
        self.routines, self.period, self.outputs, self.hidden = routines, period, outputs, hidden
        self.beyond, self.absorbs, self.work_out = beyond, set(absorbs), work_out
        self.own_blocks = layout_of(own).sizes.keys()
        # As a new model holds it
        self.state = State(type("Hosted", (definition.common, own), {}))
        self.entries = {name: _entry(v) for name, v in self.state.layout.variables.items()}
        self.amend(layout_of(definition.idle).variables, refusal="is read by no step; leave it out")
        for name, setting in catalogue.settings.items():
            if name in self.entries:
                self._limit(setting)
            else:
                self.entries[name] = Entry(name, None, refusal=beyond)

    def amend(self, names: Iterable[str], **fields: Any) -> None:
        for name in names:
            self.entries[name] = replace(self.entries[name], **fields)

    def place(self, name: str, at: str, shape: Index | None = None) -> None:
        """Say at which variable or element a setting starts, such as STICK(4)."""
        setting = self.catalogue.settings[name]
        host, index = split_name(at)
        whole = self.state.variable(host)
        variable = replace(
            whole,
            name=name,
            meaning=setting.meaning,
            unit=setting.unit,
            shape=np.shape(setting.default) if shape is None else shape,
            parts=(),
            offset=whole.offset + (index[0] if index else 0) * whole.dtype.itemsize,
        )
        self.entries[name] = replace(self.entries[host], name=name, variable=variable)
        self._limit(setting)

    def _limit(self, setting: Setting) -> None:
        """Give an entry a setting's range and default."""
        name, live = setting.name, setting.live
        limits = {key: getattr(setting, key) for key in ("low", "high", "positive", "choices")}
        self.amend([name], **limits, live=live, lasting=live, refusal="")
        view = self.view(name, self.state.memory)
        view[...] = np.reshape(self.numbers(name, setting.default), view.shape)

    def view(self, name: str, image: Array) -> Array:
        """An entry's bytes in a copy of `state.memory`."""
        entry = self.entries[name]
        variable = entry.variable
        assert variable
        start, size = self.state.offsets[variable.block] + variable.offset, variable.dtype.itemsize
        strides = (size, entry.stride * size)[: len(variable.shape)]
        return np.ndarray(variable.shape, variable.dtype, image, start, strides)

    def numbers(self, name: str, value: Any) -> list[float]:
        """A scenario's value as the library takes it. Text is a choice, or else digits."""
        if isinstance(value, str):
            choices = self.entries[name].choices
            value = choices.index(value) if choices else list(value)
        return [float(number) for number in np.ravel(value)]


def _entry(variable: Variable) -> Entry:
    is_counter = variable.role is role.state and variable.kind.startswith("INTEGER")
    return Entry(
        variable.name,
        variable,
        stride=variable.shape[0] if variable.shape else 0,
        live=variable.role is not role.parameter,
        lasting=True,
        refusal=_COUNTER if is_counter else _REFUSALS.get(variable.role, ""),
    )


def is_hosted(definition: Definition) -> bool:
    return find_spec(f"{definition.package}.hosting") is not None
