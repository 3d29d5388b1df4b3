"""Which runs a campaign has. Each follows from its number alone, whoever makes it and when."""

import hashlib
import json
import math
import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from fractions import Fraction
from itertools import islice
from typing import Any, Literal

import numpy as np

from msfcsim.harness.base import limits, units
from msfcsim.harness.engines.elements import element_name, indices, split_name
from msfcsim.harness.errors import InputError, quote
from msfcsim.harness.readers.numbers import parse_real
from msfcsim.harness.running.scenario import Scenario, check_count
from msfcsim.harness.running.settings import Catalogue

Law = Literal["normal", "uniform"]


@dataclass(frozen=True)
class Dispersion:
    """A normal law's mean and standard deviation, or a uniform law's two ends."""

    target: str
    law: Law
    first: float
    second: float
    whole: bool

    def draw(self, seed: int, repeat: int) -> float:
        """From a stream of its own, so that adding runs or dispersions changes no other draw."""
        rng = np.random.Generator(np.random.PCG64(_entropy(seed, repeat, self.target)))
        if self.law == "normal":
            value = rng.normal(self.first, self.second)
            return round(value) if self.whole else value
        if self.whole:
            return int(rng.integers(int(self.first), int(self.second), endpoint=True))
        return rng.uniform(self.first, self.second)


def _entropy(seed: int, repeat: int, name: str) -> Any:
    """NumPy makes the same stream of a list or an array, and takes the array much sooner."""
    words = [seed, repeat, zlib.crc32(name.encode())]
    return np.array(words, np.uint32) if seed < 2**32 else words


@dataclass(frozen=True)
class Campaign:
    """Every point of `grid`, `repeats` times. The points share their draws, so compare fairly."""

    scenario: Scenario
    grid: Mapping[str, Sequence[Any]]
    dispersions: Sequence[Dispersion]
    repeats: int
    seed: int
    # The grid with any text still as it was written, which is what a journal knows it by
    written: Mapping[str, Sequence[Any]]
    # The unit that the user gave for a name, if any, in which to show its values
    given_units: Mapping[str, str]

    @property
    def size(self) -> int:
        return self.repeats * math.prod(map(len, self.grid.values()))

    @property
    def axes(self) -> list[str]:
        """The grid's names that vary. A seed has no order, so its runs are a sample instead."""
        return [name for name, values in self.grid.items() if len(values) > 1 and name != "SEED"]

    def settings(self, run: int) -> dict[str, Any]:
        """What is set in a run, numbered from 1. The first name of the grid changes slowest."""
        point, repeat = divmod(run - 1, self.repeats)
        chosen = dict.fromkeys(self.grid)
        for name, values in reversed(list(self.grid.items())):
            point, k = divmod(point, len(values))
            chosen[name] = values[k]
        return chosen | {d.target: d.draw(self.seed, repeat) for d in self.dispersions}

    @property
    def fingerprint(self) -> str:
        """Of all that decides the results. The engine does not."""
        scenario = self.scenario
        facts = [scenario.system.name, scenario.as_table(), self.written, self.repeats, self.seed]
        text = json.dumps(facts + [asdict(dispersion) for dispersion in self.dispersions])
        return hashlib.sha256(text.encode()).hexdigest()


def plan(
    scenario: Scenario,
    grid: Iterable[tuple[str, Any]] = (),
    laws: Iterable[tuple[str, Law, Any]] = (),
    runs: int | None = None,
    seed: int = 0,
) -> Campaign:
    """Check the names and the size. A value out of range is left to fail its own run."""
    catalogue = scenario.system.catalogue
    grid, laws = list(grid), list(laws)
    given_units = {
        element_name(*split_name(name)): unit
        for name, *_, values in (*grid, *laws)
        if (unit := units.unit_given(values) or _unit_of_range(values))
    }
    axes = [
        (element_name(*split_name(name)), _axis(catalogue, name, given)) for name, given in grid
    ]
    dispersions = [d for name, law, pair in laws for d in _dispersions(catalogue, name, law, pair)]
    names = [name for name, _ in axes] + [dispersion.target for dispersion in dispersions]
    targets = [catalogue.describe(name).target for name in names]
    for target in targets:
        if targets.count(target) > 1:
            raise InputError(f"{target} is varied twice; keep one")
    if dispersions and runs is None:
        raise InputError("random values need a number of runs; give one, as in --runs 100")
    fixed = targets + [change.target for change in scenario.changes]
    if runs is not None and "SEED" in catalogue.settings and "SEED" not in fixed:
        setting = catalogue.settings["SEED"]
        ends = max(setting.low, 1), min(setting.high, 2**31 - 1)
        dispersions.append(Dispersion("SEED", "uniform", *ends, whole=True))
    if not axes and not dispersions:
        raise InputError("nothing is varied; say what to vary, with --grid, --normal or --uniform")

    repeats = 1 if runs is None else check_count("runs", runs, least=1)
    if isinstance(seed, bool) or not isinstance(seed, int | np.integer) or seed < 0:
        raise InputError(f"the seed is {quote(seed)}; give a whole number from 0")
    values = {name: [_value(catalogue, name, item) for item in axis] for name, axis in axes}
    campaign = Campaign(scenario, values, dispersions, repeats, int(seed), dict(axes), given_units)
    if campaign.size > limits.CAMPAIGN_RUNS:
        raise too_many_runs()
    return campaign


def too_many_runs() -> InputError:
    return InputError(f"more than the limit of {limits.CAMPAIGN_RUNS:,} runs; split the campaign")


def range_of(text: str) -> list[Any]:
    """FIRST:LAST or FIRST:LAST:STEP, with both of its ends, and any unit after it."""
    text, unit = units.split_unit(text)
    if any(map(units.carries_unit, text.split(":"))):
        raise InputError('give a range one unit, at its end, as in "4000:5000:500 kg"')
    # In fractions, so that 0:0.3:0.1 reaches 0.3
    first, last, step, *extra = (
        Fraction(repr(parse_real(word.strip()).value)) for word in f"{text}:1".split(":")
    )
    if len(extra) > 1 or not step or (last - first) / step < 0:
        raise InputError("write FIRST:LAST or FIRST:LAST:STEP, with a step that leads to LAST")
    if (count := (last - first) // step + 1) > limits.CAMPAIGN_RUNS:
        raise too_many_runs()
    values = [whole_if_so(float(first + k * step)) for k in range(count)]
    return [f"{value} {unit}" for value in values] if unit else values


def _unit_of_range(values: Any) -> str:
    return units.split_unit(values)[1] if isinstance(values, str) else ""


def whole_if_so(value: Any) -> Any:
    is_whole = isinstance(value, float) and value % 1 == 0 and abs(value) < 1e15
    return int(value) if is_whole else value


def _axis(catalogue: Catalogue, name: str, values: Any) -> list[Any]:
    """Its values in plain Python types. Text stays as it was written."""
    slot = catalogue.describe(name)
    if isinstance(values, str) and ":" in values and slot.kind != "TEXT":
        values = range_of(values)
    # One unit may cover them all, as in "4000, 5000 kg" or [4000, 5000] * u.kg
    is_text_list = isinstance(values, str) and "," in values and not slot.shape
    if slot.kind != "TEXT" and (is_text_list or not isinstance(values, str | list | tuple)):
        values = catalogue.in_own_unit(slot, values)
    if isinstance(values, str) or not isinstance(values, Iterable) or _is_scalar(values):
        values = [values]
    axis = list(islice(values, limits.CAMPAIGN_RUNS + 1))
    if not axis:
        raise InputError(f"the grid of {name} is empty; give at least one value")
    if slot.kind != "TEXT":
        units.check_alike(f"the grid of {name}", axis)
    return [item if type(item) is str else _value(catalogue, name, item) for item in axis]


def _is_scalar(values: Any) -> bool:
    return isinstance(values, np.ndarray) and not values.ndim


def _value(catalogue: Catalogue, name: str, value: Any) -> Any:
    """In the setting's own unit."""
    if type(value) in (int, float):
        return value
    slot = catalogue.describe(name)
    value = value if slot.kind == "TEXT" else catalogue.in_own_unit(slot, value)
    try:
        return np.asarray(value).tolist()
    except ValueError:
        raise InputError(f"the rows of {name} differ in length; make them equal") from None


def _dispersions(catalogue: Catalogue, name: str, law: Law, pair: Any) -> list[Dispersion]:
    """One for a scalar or an element, and one for each element of a whole array."""
    slot, name = catalogue.describe(name), element_name(*split_name(name))
    if not slot.kind.startswith(("REAL", "INTEGER")):
        raise InputError(f"{name} is not a number; put its values in the grid instead")
    return [
        _dispersion(catalogue, element_name(name, index), law, pair)
        for index in indices(slot.shape)
    ]


def _dispersion(catalogue: Catalogue, name: str, law: Law, pair: Any) -> Dispersion:
    slot = catalogue.describe(name)
    if isinstance(pair, list | tuple):
        units.check_alike(f"the {law} distribution of {name}", pair)
    numbers = catalogue.in_own_unit(slot, pair)
    try:
        first, second = map(float, () if isinstance(numbers, str) else numbers)
    except (TypeError, ValueError):
        first = second = math.nan
    if not math.isfinite(second - first) or second < (0 if law == "normal" else first):
        wanted = "a mean and a standard deviation" if law == "normal" else "a low and a high end"
        if slot.element:
            wanted += f', for one element at a time, as in "{name}=0,0.1"'
        raise InputError(f"the {law} distribution of {name} is {quote(pair)}; give {wanted}")
    whole = slot.kind.startswith("INTEGER")
    if (
        whole
        and law == "uniform"
        and not all(e % 1 == 0 and abs(e) < 2**31 for e in (first, second))
    ):
        raise InputError(f"{name} is an integer; give whole numbers as its ends")
    return Dispersion(name, law, first, second, whole)
