"""A run to be made: settings, timed inputs, fixes and a length."""

import math
import os
from collections.abc import Iterable, Mapping
from contextlib import nullcontext
from dataclasses import dataclass, replace
from datetime import timedelta
from numbers import Integral, Real
from pathlib import Path
from typing import Any, SupportsFloat

from msfcsim.harness.base import limits, units
from msfcsim.harness.base.display import brief
from msfcsim.harness.errors import InputError, quote, unknown
from msfcsim.harness.readers.numbers import as_real, plain_number
from msfcsim.harness.readers.text import data_lines
from msfcsim.harness.readers.toml import Section, read_toml
from msfcsim.harness.running.settings import Change, Event, as_settings
from msfcsim.harness.running.system import Deck, System
from msfcsim.port.fortran import MIXED

_KEYS = ("format", "system", "description", "base", "steps", "duration", "fixes", "set", "at")
_DATA_SUFFIXES = (".dat", ".nml", ".csv", ".parquet", ".xlsx")

Source = str | os.PathLike[str] | Mapping[str, Any] | None
# Seconds; or text such as "2 min", a timedelta, or a quantity
Duration = float | str | timedelta | SupportsFloat


@dataclass(frozen=True)
class Scenario:
    system: System
    name: str
    description: str = ""
    changes: tuple[Change, ...] = ()
    events: tuple[Event, ...] = ()
    fixes: tuple[str, ...] = ()
    steps: int | None = None
    duration: float | None = None
    base: "Scenario | None" = None  # the built-in one, or the data files, that it adds to
    is_resized: bool = False  # whether its length is no longer the one that it was written with

    @property
    def title(self) -> str:
        return f"{self.system.name} {self.name}"

    @property
    def caption(self) -> str:
        return f"{self.title}: {self.description}" if self.description else self.title

    @property
    def own(self) -> "Scenario":
        """With only the changes and events that the user gave."""
        given = {*self.base.changes, *self.base.events} if self.base else set()
        changes = tuple(change for change in self.changes if change not in given)
        events = tuple(event for event in self.events if event not in given)
        return replace(self, changes=changes, events=events)

    @property
    def changed(self) -> dict[str, str]:
        """The settings that the user gave, each with its value and unit, for people to read."""
        catalogue, changed = self.system.catalogue, {}
        for change in self.own.changes:
            unit = catalogue.unit(change.name, change.index)
            is_bare = unit in ("", MIXED) or isinstance(change.value, str)
            text = brief(change.value) if is_bare else f"{brief(change.value)} {unit}"
            changed[catalogue.label(change.name, change.index)] = text
        return changed

    def with_changes(self, summary: Mapping[str, Any]) -> dict[str, Any]:
        """A run's summary, with any `changed` settings after the scenario's name."""
        changed = self.changed
        head = {"system": summary["system"], "scenario": summary["scenario"]}
        return {**head, "changed": changed, **summary} if changed else dict(summary)

    def amend(
        self,
        values: Mapping[str, Any] | None = None,
        fixes: Iterable[str] = (),
        steps: int | None = None,
        duration: Duration | None = None,
    ) -> "Scenario":
        """This scenario with more settings, more fixes, or another length."""
        definition = self.system.definition
        changes = self.system.catalogue.changes(values)
        more = () if isinstance(fixes, tuple) and not fixes else definition.check_fixes(fixes)
        fixes = definition.check_fixes(self.fixes + more) if more else self.fixes
        # As `replace`, which takes as long as all the rest of this, in each run of a campaign
        result = object.__new__(Scenario)
        vars(result).update(vars(self), changes=self.changes + changes, fixes=fixes)
        if steps is None and duration is None:
            return result
        if steps is not None and duration is not None:
            raise InputError("both steps and duration are given; keep one")
        result = replace(result, is_resized=True)
        if duration is None:
            return replace(result, steps=check_count("steps", steps), duration=None)
        return replace(result, steps=None, duration=_check_time("duration", duration))

    def as_table(self) -> dict[str, Any]:
        """The keys of a TOML file that gives this run without the help of any other file."""
        table: dict[str, Any] = {"steps": self.steps, "duration": self.duration}
        table = {key: value for key, value in table.items() if value is not None}
        table["fixes"] = list(self.fixes)
        table["set"] = as_settings(self.changes)
        table["at"] = [
            ({"time": event.time} if event.step is None else {"step": event.step})
            | {"set": as_settings([event.change])}
            for event in self.events
        ]
        return {key: value for key, value in table.items() if value not in ([], {})}


def check_count(name: str, count: Any, least: int = 0) -> int:
    count = plain_number(units.magnitude(name, count, None))
    if isinstance(count, bool) or not isinstance(count, Integral):
        raise InputError(f"{name} is {quote(count)}; give a whole number")
    if not least <= int(count) <= limits.STEPS:
        raise InputError(
            f"{name} is {as_real(count):.15g}; give {least} to the limit of {limits.STEPS:,}"
        )
    return int(count)


def _check_time(name: str, time: Any) -> float:
    time = plain_number(units.magnitude(name, time, "s"))
    time = as_real(time) if isinstance(time, Real) else time
    if not isinstance(time, float) or not 0 <= time < math.inf:
        size = f"beyond the limit of {limits.STEPS:,} steps" if str(time) == "inf" else quote(time)
        raise InputError(f"{name} is {size}; give a finite number of seconds, from 0")
    return time


def find(system: System, source: Source = None) -> Scenario:
    """A built-in name, a TOML file, a folder of data files, or a mapping with a file's keys."""
    if isinstance(source, Mapping):
        return parse(system, Section.of(source, "scenario"), "custom", Path())
    if source is None:
        source = system.default_scenario
    return _find(system, source, Path(), ())


def _find(
    system: System, source: str | os.PathLike[str], folder: Path, chain: tuple[Path, ...]
) -> Scenario:
    if isinstance(source, str) and source in system.scenarios:
        path = system.scenarios[source]
    elif not os.path.exists(path := folder / source) or source == "":
        if path.suffix or os.sep in str(source):
            raise InputError(f"{path}: no such file or folder; check the path")
        raise unknown(f"{system.name} scenario", str(source), system.scenarios)
    if system.read_deck and _is_data(path):
        return _from_deck(system, system.read_deck(path), path.name if path.is_dir() else path.stem)
    if path.is_dir():
        raise InputError(f"{path}: {system.name} has no data files of its own; give a TOML file")
    if path.resolve() in chain:
        raise InputError(f"{path} is its own base, perhaps through other files; change a `base`")
    if len(chain) > limits.BASES:
        raise InputError(f"{path}: beyond the limit of {limits.BASES} bases in a chain; merge some")
    scenario = parse(system, read_toml(path), path.stem, path.parent, (*chain, path.resolve()))
    is_built_in = path == system.scenarios.get(path.stem)
    return replace(scenario, base=scenario) if is_built_in else scenario


def _is_data(path: Path) -> bool:
    """Whether it is for the system's own reader. Only a scenario's text has an equals sign."""
    if path.suffix.lower() == ".txt" and path.is_file():
        return not any("=" in line for _, line in data_lines(path))
    return path.is_dir() or path.suffix.lower() in _DATA_SUFFIXES


def _from_deck(system: System, deck: Deck, name: str) -> Scenario:
    base = find(system, deck.base) if deck.base else Scenario(system, name)
    changes, events = base.changes + deck.changes, base.events + deck.events
    scenario = replace(
        base, name=name, description=deck.description, changes=changes, events=events
    )
    scenario = scenario.amend(steps=deck.steps)
    return replace(scenario, base=scenario)


def is_scenario(file: Section) -> bool:
    return all(key in _KEYS for key in file) and any(key in file for key in _KEYS[3:])


def parse(
    system: System, section: Section, name: str, folder: Path, chain: tuple[Path, ...] = ()
) -> Scenario:
    """A scenario from its TOML table. `base` is looked for in `folder`."""
    section.allow(_KEYS)
    with section.at("system"):
        if str(section.data.get("system", system.name)).lower() != system.name:
            raise InputError(
                f"a scenario for {quote(section.data['system'])}, not {system.name}; run it there"
            )
    scenario = Scenario(system, name)
    if base := section.get("base", str, ""):
        # An error names the first few links of the chain, and its own file
        with section.at("base") if len(chain) < 4 else nullcontext():
            scenario = _find(system, base, folder, chain)
    scenario = replace(
        scenario,
        name=name,
        description=section.get("description", str, ""),
        changes=scenario.changes + _changes(system, section.section("set")),
        events=scenario.events
        + tuple(event for at in section.sections("at") for event in _events(system, at)),
    )
    fixes = section.get("fixes", list, [])
    with section.at("fixes"):
        scenario = scenario.amend(fixes=fixes)
    steps, duration = section.get("steps", int, None), _seconds(section, "duration")
    with section.at("steps" if duration is None else "duration"):
        return replace(scenario.amend(steps=steps, duration=duration), is_resized=False)


def _seconds(section: Section, key: str) -> Any:
    given = section.data.get(key)
    return given if units.carries_unit(given) else section.get(key, float, None)


def _changes(system: System, section: Section, live: bool = False) -> tuple[Change, ...]:
    catalogue = system.catalogue
    changes: dict[str, Change] = {}
    for key, value in section.data.items():
        with section.at(key):
            change = catalogue.change(key, value)
            if changes.setdefault(change.target, change) is not change:
                raise InputError(f"{change.target} is set twice; keep one")
            setting = catalogue.settings.get(change.name)
            if live and setting and not setting.live:
                raise InputError(f"{change.name} cannot change during a run; move it to [set]")
    return tuple(changes.values())


def _events(system: System, section: Section) -> list[Event]:
    section.allow(("step", "time", "set"))
    step, time = section.get("step", int, None), _seconds(section, "time")
    with section.at():
        if (step is None) == (time is None) or "set" not in section:
            raise InputError("an [[at]] table needs `set = { ... }`, and one of `step` and `time`")
        step = None if step is None else check_count("step", step)
        time = None if time is None else _check_time("time", time)
    return [Event(change, step, time) for change in _changes(system, section.section("set"), True)]
