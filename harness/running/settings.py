"""What a scenario can set, and the checks on it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Literal, NamedTuple

import numpy as np

from msfcsim.harness.base import units
from msfcsim.harness.engines.elements import (
    Index,
    as_numbers,
    check_index,
    coerce,
    element_name,
    split_name,
    unit_of,
)
from msfcsim.harness.errors import InputError, quote, unknown
from msfcsim.port.fortran import Layout, Variable, layout_of, role
from msfcsim.port.fortran.kinds import DTYPES


@dataclass(frozen=True)
class Setting:
    """A parameter, with its source and its physical range.

    One that shares its name with a COMMON variable, of the program or a model, takes its meaning,
    unit, type, shape and default from there, and is `live` if that is tunable or an input. Any
    other takes its type and shape from `default`. A `live` setting may change during a run. `note`
    gives the reason for its default. `check` raises an InputError for what the range cannot say,
    and `write(program, value)` stores a setting that is not simply a variable.
    """

    name: str
    meaning: str = ""
    unit: str = ""
    origin: Literal["printed", "assumed", "fitted"] = "printed"
    default: Any = None
    low: float = -np.inf
    high: float = np.inf
    positive: bool = False
    choices: tuple[str, ...] = ()
    live: bool = False
    aliases: tuple[str, ...] = ()
    check: Callable[[Any], None] | None = None
    write: Callable[[Any, Any], None] | None = None
    note: str = ""
    drawn: bool = False  # only pictures use it

    @property
    def allowed(self) -> str:
        """Its choices or its range, in words."""
        if self.choices:
            return f"one of {', '.join(self.choices)}"
        at_most = f"at most {self.high:g}" if self.high < np.inf else ""
        if self.positive:
            return f"greater than 0 and {at_most}" if at_most else "greater than 0"
        if self.low == -np.inf:
            return at_most
        return f"from {self.low:g} to {self.high:g}" if at_most else f"at least {self.low:g}"


@dataclass(frozen=True, eq=False)
class Change:
    """A checked value for a setting or a variable, or for one element of it."""

    name: str
    index: Index
    value: Any

    @property
    def target(self) -> str:
        return element_name(self.name, self.index)


@dataclass(frozen=True)
class Event:
    """A change made at a step or at a time: after that row is recorded, before the next step."""

    change: Change
    step: int | None = None
    time: float | None = None


def as_settings(changes: Iterable[Change]) -> dict[str, Any]:
    """In plain Python types. Of two values for one name the later wins, and keeps its turn."""
    settings: dict[str, Any] = {}
    for change in changes:
        settings.pop(change.target, None)
        settings[change.target] = np.asarray(change.value).tolist()
    return settings


class Slot(NamedTuple):
    """What a name refers to, and the type and shape that it takes. `kind` may be TEXT."""

    name: str
    element: Index
    kind: str
    shape: tuple[int, ...]

    @property
    def target(self) -> str:
        return element_name(self.name, self.element)


class Store(NamedTuple):
    """Where a setting goes: through its `write`, or into the `owner`th state.

    `is_loaded` says whether a freshly loaded state holds its default already.
    """

    name: str
    write: Callable[[Any, Any], None] | None
    owner: int
    is_loaded: bool


class Catalogue:
    """A system's settings. Any other variable of its `commons` can be set too, unchecked."""

    def __init__(self, *commons: type, settings: Iterable[Setting]) -> None:
        self.variables: dict[str, Variable] = {}
        for common in commons:
            for name, variable in layout_of(common).variables.items():
                self.variables.setdefault(name, variable)
        self.settings = {setting.name: self._with_default(setting) for setting in settings}
        self.defaults = {name: setting.default for name, setting in self.settings.items()}
        self.stores = cache(self._stores)
        self._slots: dict[tuple[str, bool], Slot] = {}
        self._aliases = {a: s.name for s in self.settings.values() for a in s.aliases}

    def _with_default(self, setting: Setting) -> Setting:
        default = setting.default
        if variable := self.variables.get(setting.name):
            assert setting.write or not setting.meaning, f"{setting.name} is described twice"
            default = np.broadcast_to(variable.data if default is None else default, variable.shape)
            default = default.astype({"R": float, "I": int, "L": bool}[variable.kind[0]])
            meaning, unit = variable.describe()
            live = setting.live or variable.role in (role.tunable, role.input)
            setting = replace(setting, meaning=meaning, unit=unit, live=live)
        return replace(
            setting, default=default if isinstance(default, str) else plain_value(default)
        )

    def _stores(self, layouts: tuple[Layout, ...], only_live: bool) -> list[Store]:
        stores = []
        for name, setting in self.settings.items():
            owners = [k for k, layout in enumerate(layouts) if name in layout.variables]
            for owner in [0] if setting.write else owners:
                data = None if setting.write else layouts[owner].variables[name].data
                is_loaded = not only_live and bool(np.all(setting.default == np.asarray(data)))
                stores.append(Store(name, setting.write, owner, is_loaded))
        return [store for store in stores if self.settings[store.name].live or not only_live]

    def describe(self, text: str, aliases: bool = True) -> Slot:
        """Look up `NAME` or `NAME(i,j)`."""
        if not isinstance(text, str) or (text, aliases) not in self._slots:
            self._slots[text, aliases] = self._describe(text, aliases)
        return self._slots[text, aliases]

    def _describe(self, text: str, aliases: bool) -> Slot:
        name, index = split_name(text)
        name = self._aliases.get(name, name) if aliases else name
        setting, variable = self.settings.get(name), self.variables.get(name)
        shape: tuple[int, ...]
        if setting and isinstance(setting.default, str):
            kind, shape = "TEXT", ()
        elif variable:
            kind, shape = variable.kind, variable.shape
        elif setting:
            default = np.asarray(setting.default)
            kind = {"b": "LOGICAL*4", "i": "INTEGER*4", "f": "REAL*8"}[default.dtype.kind]
            shape = default.shape
        else:
            raise unknown("setting", text, [*self.settings, *self._aliases, *self.variables])
        check_index(name, index, shape)
        return Slot(name, index, kind, () if index else shape)

    def changes(self, values: Mapping[str, Any] | None, **arguments: Any) -> tuple[Change, ...]:
        """`arguments` are settings that a host class also takes by another name, or None."""
        if type(values) is not dict and not isinstance(values, Mapping | None):
            raise InputError(f"the settings are {quote(values)}; give a dictionary of names")
        changes = tuple([self.change(name, value) for name, value in (values or {}).items()])
        if not arguments:
            return changes
        given = {name: value for name, value in arguments.items() if value is not None}
        for name in given.keys() & {change.name for change in changes}:
            raise InputError(f"{name} is given as an argument and as a setting; keep one")
        return changes + tuple(self.change(name, value) for name, value in given.items())

    def change(self, text: str, value: Any, aliases: bool = True) -> Change:
        """Check a value for `NAME` or `NAME(i,j)`. One number fills a whole array."""
        name, index, kind, shape = slot = self.describe(text, aliases)
        setting, target = self.settings.get(name), slot.target
        if setting and kind == "TEXT":
            return Change(name, (), _text(setting, value))

        if type(value) is float and kind[0] == "R" and not shape and abs(value) < 1e38:
            # The checks below, without the arrays that a campaign has no time for
            if setting:
                _check_range(setting, target, [DTYPES[kind].type(value)])
            if not (setting and setting.check):
                return Change(name, index, value)

        value = self.in_own_unit(slot, value)
        given = as_numbers(target, value)
        if given.dtype.kind == "b" and kind[0] != "L":
            raise InputError(f"{target} takes a number, not {quote(value)}")
        if not np.isfinite(given).all():
            raise InputError(f"{target} is not finite; give a finite number")
        given = given if given.ndim else np.broadcast_to(given, shape)
        stored = coerce(target, given.tolist(), kind, shape)
        if setting:
            _check_range(setting, target, stored.flat)
        checked = plain_value(given.astype({"R": float, "I": int, "L": bool}[kind[0]]))
        if setting and setting.check and not index:
            setting.check(checked)
        return Change(name, index, checked)

    def unit(self, name: str, index: Index = ()) -> str:
        """Of a variable or a setting, or of one element."""
        variable = self.variables.get(name)
        return variable.describe(index)[1] if variable else self.settings[name].unit

    def in_own_unit(self, slot: Slot, value: Any) -> Any:
        """The value, with any unit that it carries converted to the setting's or variable's."""
        variable = self.variables.get(slot.name)
        unit = unit_of(variable, slot.element) if variable else self.unit(slot.name)
        return units.magnitude(self.label(slot.name, slot.element), value, unit)

    def needs_open_loop(self, name: str) -> bool:
        """Whether it is a command or a reading for the user's own control law."""
        known = self.settings.get(name) or self.variables.get(name)
        return known is not None and known.meaning.startswith("With LOOP open")

    def hint(self, name: str) -> str:
        """For one that had no effect. Its meaning often says when it has one."""
        meaning = (self.settings.get(name) or self.variables[name]).meaning
        if self.needs_open_loop(name):
            return 'it is used only if the setting LOOP is "open"'
        return f'leave it out, or check that it applies here. It is "{meaning}"'

    def label(self, name: str, index: Index = ()) -> str:
        """As users mostly write it: MASS2 for MASS2_0."""
        plain = name.removesuffix("_0")
        return element_name(plain if self._aliases.get(plain) == name else name, index)


def plain_value(value: Any) -> Any:
    array = np.array(value)
    array.flags.writeable = False
    return array if array.ndim else array.item()


def _text(setting: Setting, value: Any) -> str:
    if setting.check:
        setting.check(value)
    if not isinstance(value, str):
        raise InputError(f"{setting.name} takes text in quotes, not {quote(value)}")
    if not setting.choices:
        return value
    if value.lower() not in setting.choices:
        raise unknown(setting.name, value, setting.choices)
    return value.lower()


def _check_range(setting: Setting, target: str, stored: Iterable[Any]) -> None:
    if setting.aliases:
        target += f" ({', '.join(setting.aliases)})"
    for value in stored:
        if (setting.positive and value <= 0) or not setting.low <= value <= setting.high:
            raise InputError(f"{target} is {value:g}; it must be {setting.allowed}")
