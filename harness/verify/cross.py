"""Engine against engine, bit for bit: whole runs, and each routine on seeded random inputs."""

import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from msfcsim.harness import engines
from msfcsim.harness.compare.lockstep import Tally
from msfcsim.harness.compare.tracing.calls import Side, differences, innermost, record
from msfcsim.harness.compare.tracing.origin import Origin
from msfcsim.harness.compare.tracing.steps import locate, trace_data, trace_run
from msfcsim.harness.engines.loaded import LoadedProgram, Snapshot
from msfcsim.harness.engines.signatures import Signature, signatures
from msfcsim.harness.engines.state import State
from msfcsim.harness.errors import EngineError, InputError, SimulationError, unwarned
from msfcsim.harness.running.scenario import Scenario, find
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.running.system import System
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.faults import blamed_on_the_engine
from msfcsim.harness.verify.outcome import Outcome
from msfcsim.port.fortran import Block

TRIALS = 40

# The port is too slow for whole scenarios, so it takes a few steps at each of these many points
_POINTS, _STEPS_AT_A_POINT = 8, 4

# How many values were compared, and for each engine after the first, where it parted from that
Verdict = tuple[int, dict[str, list[str]]]


class Traced(str):
    """A failure's text, followed by where it begins."""

    origin: Origin | None

    def __new__(cls, text: str, origin: Origin | None = None) -> "Traced":
        self = super().__new__(cls, f"{text}\n{origin}".replace("\n", "\n    ") if origin else text)
        self.origin = origin
        return self


def checks(
    system: System,
    cases: Sequence[Case],
    chosen: Sequence[str],
    routines: Sequence[str] | None = None,
) -> Iterator[Callable[[], list[Outcome]]]:
    """The DATA, every routine, the `listing` cases' runs, seeded runs, and every scenario."""
    if len(chosen) < 2:
        return
    if "legacy" in chosen:  # the Python engines share one declaration
        judge = partial(_loaded, system, chosen)
        yield partial(_outcomes, system, "data", "every variable as loaded", chosen, judge)
    routines = list(signatures(system.definition)) if routines is None else routines
    source = f"{len(routines)} routines, {TRIALS} seeded calls each"
    yield partial(
        _outcomes,
        system,
        "routines",
        source,
        chosen,
        partial(_routines, system, chosen, routines),
    )
    listed = (case.scenario for case in cases if case.kind == "listing" and case.scenario)
    for scenario in chain(listed, system.part("checks").cross_scenarios()):
        judge = partial(_run, scenario, chosen)
        source = "every variable at every step"
        yield partial(_outcomes, system, f"run-{scenario.name}", source, chosen, judge)
    if {"port", "c"} <= set(chosen):
        source = f"{len(system.scenarios)} scenarios, at {_POINTS} points through each"
        judge = partial(_scenarios, system)
        yield partial(_outcomes, system, "scenarios", source, ("port", "c"), judge)


def _outcomes(
    system: System, name: str, source: str, chosen: Sequence[str], judge: Callable[[], Verdict]
) -> list[Outcome]:
    try:
        with blamed_on_the_engine():
            count, failures = judge()
    except SimulationError as error:
        count, failures = 0, {engine: [f"the run stopped: {error}"] for engine in chosen[1:]}
    # The first engine is the yardstick, and fails only if no other agrees with it
    failures[chosen[0]] = failures[chosen[1]] if all(failures.values()) else []
    reason = "One source of arithmetic, in one order"
    return [
        Outcome(
            system.name, name, "cross", source, str(engine), reason, (), count, failures[engine]
        )
        for engine in chosen
    ]


def _loaded(system: System, chosen: Sequence[str]) -> Verdict:
    blank = State(Block)
    first, *others = (Side(str(e), engines.load(system.definition, e), blank) for e in chosen)
    loaded = first.program.values()
    failures: dict[str, list[str]] = {other.name: [] for other in others}
    for other in others:
        if difference := _difference(loaded, other.program.values()):
            text = f"{first.name} against {other.name}: {difference}"
            failures[other.name].append(Traced(text, trace_data([first, other])))
    return sum(value.size for value in loaded.values()), failures


def _run(scenario: Scenario, chosen: Sequence[str]) -> Verdict:
    first, *others = (Simulation(scenario, engine) for engine in chosen)
    tallies = [Tally() for _ in others]
    names = [name for name in first.variables if name not in first.program.uncompared]
    runs = [simulation.chunks(names, size=500) for simulation in (first, *others)]
    for left, *rights in zip(*runs, strict=False):
        for tally, right in zip(tallies, rights, strict=True):
            shared = slice(min(len(left), len(right)))
            tally.add(left[shared], right[shared])
    failures: dict[str, list[str]] = {engine: [] for engine in chosen[1:]}
    for engine, tally in zip(chosen[1:], tallies, strict=True):
        if tally.first:
            pair = chosen[0], engine
            origin = trace_run(pair, [Simulation(scenario, e) for e in pair], tally.first.step)
            failures[engine].append(Traced(f"{chosen[0]} against {engine}: {tally.first}", origin))
    return tallies[0].rows * tallies[0].variables, failures


def _scenarios(system: System) -> Verdict:
    """The generated C runs each whole, and the port repeats steps of it from the same state."""
    count, failures = 0, []
    for name in system.scenarios:
        with unwarned():
            scenario = find(system, name)
            port, c, ahead = (Simulation(scenario, engine) for engine in ("port", "c", "c"))
            length = ahead.finish().step
            for point in range(_POINTS):
                if point:
                    c.advance(
                        max((length - _STEPS_AT_A_POINT) * point // (_POINTS - 1) - c.step, 0)
                    )
                    for mine, theirs in zip(port.states, c.states, strict=True):
                        mine.put_image(theirs.image())
                    port.place = c.place
                for run in (port, c):
                    run.advance(_STEPS_AT_A_POINT)
                left, right = (
                    run.program.values() | run.wiring.model.values() for run in (port, c)
                )
                count += sum(value.size for value in left.values())
                if difference := _difference(left, right):
                    failures.append(f"port against c: {name}, by step {c.step}, {difference}")
                    break
    return count, {"c": failures}


def _routines(system: System, chosen: Sequence[str], names: Iterable[str]) -> Verdict:
    first, *others = (engines.load(system.definition, engine) for engine in chosen)
    # For each engine, the innermost routines at fault, and the shortest way to each
    culprits: dict[str, dict[str, _Culprit]] = {engine: {} for engine in chosen[1:]}
    randomise = system.part("checks").randomise
    count = 0
    for name in names:
        rng = np.random.default_rng(zlib.crc32(name.encode()))
        agreeing = list(others)
        for trial in range(TRIALS):
            first.reset()
            arguments = _arguments(first.signatures[name], randomise(first, name, rng), rng)
            start = first.snapshot()
            expected = _call(first, name, arguments)
            count += sum(value.size for value in expected.values())
            for other in list(agreeing):
                other.restore(start)
                if difference := _difference(expected, _call(other, name, arguments)):
                    agreeing.remove(other)
                    text = (
                        f"{first.engine} against {other.engine}: {name}, call {trial}, {difference}"
                    )
                    culprit = _Culprit.of(text, (first, other), start, name, arguments)
                    known = culprits[other.engine].setdefault(culprit.chain[-1], culprit)
                    if len(culprit.chain) < len(known.chain):
                        culprits[other.engine][culprit.chain[-1]] = culprit
    return count, {
        engine: [Traced(c.text, c.locate()) for c in found.values()]
        for engine, found in culprits.items()
    }


class _Culprit(NamedTuple):
    """A failed call, and the chain from it to the routine at fault. `locate` finds the line."""

    text: str
    chain: tuple[str, ...]
    locate: Callable[[], Origin | None]

    @staticmethod
    def of(
        text: str,
        pair: Sequence[LoadedProgram],
        start: Snapshot,
        name: str,
        arguments: Mapping[str, Any],
    ) -> "_Culprit":
        port, blank = engines.load(pair[0].definition, "port"), State(Block)
        for program in (port, *pair):
            program.restore(start)
        sides = [Side(str(program.engine), program, blank) for program in pair]
        made = record(port, lambda: blank, lambda: port.call(name, **arguments))
        if not (found := innermost(made, sides)):
            return _Culprit(text, (name,), lambda: None)

        def located() -> Origin:
            for program in pair:
                program.restore(start)
            return locate(*found, sides)

        return _Culprit(text, found[0].chain, located)


def _arguments(
    signature: Signature, chosen: Mapping[str, Any], rng: np.random.Generator
) -> dict[str, Any]:
    """Random values for the arguments that the system did not choose, within f2py's checks."""
    for _ in range(200):
        values = dict(chosen)
        for argument in sorted(signature.inputs, key=lambda argument: len(argument.extents)):
            shape = argument.shape(values)
            low, high = (0, 2) if argument.kind.startswith("LOGICAL") else (1, 5)
            is_real = argument.kind.startswith("REAL")
            drawn = rng.normal(0, 2, shape) if is_real else rng.integers(low, high, shape)
            values.setdefault(argument.name, drawn)
        try:
            return signature.bind(values)
        except InputError as error:
            problem = error
    raise problem


def _call(program: LoadedProgram, name: str, arguments: Mapping[str, Any]) -> dict[str, Any]:
    """Everything that a call can change, with the error that it raised."""
    results: dict[str, Any] = {"error": "none"}  # first, since the other keys depend on it
    try:
        results |= {f"argument {k}": v for k, v in program.call(name, **arguments).items()}
    except EngineError:
        raise
    except SimulationError as error:
        results = {"error": str(error)}
    except Exception as error:  # a crash, which no other engine's can match
        results = {"error": f"{type(error).__name__} on {program.engine}: {error}"}
    results |= program.values()
    return {k: np.asarray(value) for k, value in results.items() if k not in program.uncompared}


def _difference(left: Mapping[str, Any], right: Mapping[str, Any]) -> str:
    return next(
        (f"{u.label}: {u.left!s} against {u.right!s}" for u in differences(left, right)), ""
    )
