"""Tracing a system: one step of a run, or one call of a routine, on both sides."""

import inspect
import sys
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from dataclasses import replace
from functools import lru_cache
from itertools import accumulate
from pathlib import Path
from types import FunctionType
from typing import Any

import numpy as np

from msfcsim.harness import engines
from msfcsim.harness.base.garbage import without_collecting
from msfcsim.harness.compare.tracing import calls, fortran, python
from msfcsim.harness.compare.tracing.blame import Blame
from msfcsim.harness.compare.tracing.calls import LOCAL, Call, Side, Unequal
from msfcsim.harness.compare.tracing.events import Body, Excerpt, Trace, Value
from msfcsim.harness.compare.tracing.lineage import writer
from msfcsim.harness.compare.tracing.origin import Origin, origin_of
from msfcsim.harness.compare.tracing.pairing import Alignment, pair_sites
from msfcsim.harness.compare.tracing.spelling import line_holding
from msfcsim.harness.describe.sources import python_listing
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.engines.signatures import twins
from msfcsim.harness.engines.state import Array, State
from msfcsim.harness.errors import EngineError, SimulationError
from msfcsim.harness.fortran.program_units import ProgramUnit
from msfcsim.harness.fortran.symbols import Symbol
from msfcsim.harness.replacing.engine import Replaced, Theirs
from msfcsim.harness.replacing.folder import Replacement
from msfcsim.harness.running.simulation import Simulation
from msfcsim.port.fortran import Block

_MOST_OUTPUTS = 300
# Of the steps before a difference that are traced, and of the user's statements in them
_MOST_STEPS, _MOST_STATEMENTS = 1000, 60_000


def trace_run(names: Sequence[str], runs: Sequence[Simulation], step: int) -> Origin | None:
    """`runs` are both at step 0, and agree until `step`."""
    sides = [Side(name, *run.states) for name, run in zip(names, runs, strict=True)]
    if not step and (origin := trace_data(sides)):
        return origin
    has_hidden_state = step and any(side.program.uncompared for side in sides)
    origin = _trace_steps(
        sides, runs, [*(_steps_behind(runs, step) if has_hidden_state else ()), step]
    )
    if origin:
        return origin
    # The engines that can be traced agree, so find the routine by replaying the port's calls
    scenario = runs[0].scenario
    port = engines.load(scenario.system.definition, "port", scenario.fixes)
    if step:
        for run in runs:
            with suppress(SimulationError):
                run.advance(step - 1 - run.step)
        again = _at_the_same_place(Simulation(scenario, program=port), runs[0])
        made = calls.record(port, lambda: again.wiring.model, lambda: again.advance(1))
    else:  # the start has not made its model yet, so only the program's routines can be replayed
        blank = State(Block)
        made = calls.record(port, lambda: blank, lambda: Simulation(scenario, program=port))
    found = calls.innermost(made, sides)
    return locate(*found, sides) if found else None


def _at_the_same_place(run: Simulation, other: Simulation) -> Simulation:
    for state, agreed in zip(run.states, other.states, strict=True):
        state.put(agreed.values())
    run.place = other.place
    return run


def _keeps_locals(program: LoadedProgram) -> bool:
    """Whether it may carry values from step to step outside COMMON, where none are compared."""
    return isinstance(program, Replaced) and bool(program.replacement.own)


def _steps_behind(runs: Sequence[Simulation], step: int) -> list[int]:
    """Of the steps before `step`, those in which a wrong value may have gone into a saved local.

    That is the start, and all in which the user's routines ran. Of a long run it is only the latest
    of those, and each in which some statement of theirs ran for the last time.
    """
    engine = next(run.program.engine for run in runs if _keeps_locals(run.program))
    assert isinstance(engine, Theirs)
    run, own = Simulation(runs[0].scenario, engine), list(engine.own_points)
    latest = np.zeros(len(own), int)
    recent: deque[tuple[int, int]] = deque(maxlen=_MOST_STEPS)
    with suppress(SimulationError):
        while run.step < step - 1 and not run.is_over:
            before = engine.counts[own]
            run.advance(1)
            if (counts := engine.counts[own] - before).any():
                latest[counts > 0] = run.step
                recent.appendleft((run.step, int(counts.sum())))
    totals = accumulate(count for _, count in recent)
    within = (k for (k, _), total in zip(recent, totals, strict=True) if total < _MOST_STATEMENTS)
    return sorted({0, *latest.tolist(), *within})


@without_collecting()
def _trace_steps(
    sides: Sequence[Side], runs: Sequence[Simulation], steps: Sequence[int]
) -> Origin | None:
    """Record those steps, of which 0 is the start. The `runs` have not yet made any of them.

    Until the last, all that is compared agrees, so only the routines that were replaced matter.
    """
    kept: dict[str, Array] = {}
    replaced = [name for side in sides for name in getattr(side.program.engine, "replaced", ())]
    traces, results = [], []
    for run, program in zip(runs, _traceable(sides), strict=True):
        traces.append(trace := Trace())
        with _recording(program, trace) if 0 in steps else nullcontext():
            again = Simulation(run.scenario, program=program)
        for step in filter(None, steps):
            leader = again if _keeps_locals(program) else run
            with suppress(SimulationError):
                leader.advance(step - 1 - leader.step)
            _at_the_same_place(again, leader).apply_events()
            trace.steps.append([])
            trace.focus = replaced if step < steps[-1] else None
            with _recording(program, trace, again.wiring.model), suppress(Exception):
                again.trial_step()
            again.step += 1
        results.append({name: s.view(name) for s in again.states for name in s.values()})
        if isinstance(program, Replaced):
            names = (local.variable.name for local in program.replacement.kept)
            kept |= dict(zip(names, program.locals, strict=True))
    if (origin := _origin(sides, traces, results)) or not kept:
        return origin
    # It is only a saved local that differs, and yours is on the left
    last = [{LOCAL + name: values[name] for name in kept} for values in (kept, results[1])]
    return _origin(sides, traces, last) or _in_local_data(sides, calls.differences(*last))


def _in_local_data(sides: Sequence[Side], unequal: Sequence[Unequal]) -> Origin | None:
    for unit, variable, *_ in _replacement(sides[0].program).kept:
        for output in (output for output in unequal if output.name == LOCAL + variable.name):
            if (symbol := unit.symbols[variable.name]).data:
                return _in_data(sides, 0, unit, symbol, output)
    return None


@without_collecting()
def locate(call: Call, unequal: Sequence[Unequal], sides: Sequence[Side]) -> Origin:
    """Find the statement, in a call whose outputs are `unequal`."""
    traces, results = [], []
    for side, program in zip(sides, _traceable(sides), strict=True):
        model = State(side.model.common)
        with _recording(program, trace := Trace(), model):
            outputs = calls.replay(call, Side(side.name, program, model))
        live = {name: s.view(name) for s in (program, model) for name in outputs if name in s}
        traces.append(trace)
        results.append(outputs | live)
    origin = _origin(sides, traces, results) or _last_written(sides, traces, results, unequal)
    return replace(origin, calls=(*call.chain[:-1], *(origin.calls or call.chain[-1:])))


def _traceable(sides: Sequence[Side]) -> list[LoadedProgram]:
    """A program for each side that can be followed. The port stands in for compiled code."""
    programs = [side.program for side in sides]
    # Two restored builds differ only by their fixes, which the Python shows as well
    needs_build = not all(p.engine == "legacy" and not isinstance(p, Replaced) for p in programs)

    def traceable(program: LoadedProgram) -> LoadedProgram:
        if program.engine == "legacy" and needs_build:
            with suppress(EngineError):  # no compiler
                return Replaced(_traced_build(_replacement(program)), program.fixes)
        return engines.load(program.definition, "port", program.fixes)

    return list(map(traceable, programs))


@lru_cache(4)
def _traced_build(replacement: Replacement) -> Theirs:
    return Theirs(replacement, is_traced=True)


def _replacement(program: LoadedProgram) -> Replacement:
    engine = program.engine
    return engine.replacement if isinstance(engine, Theirs) else _restored(program.definition)


_restored = lru_cache(Replacement)


def _functions(definition: Definition) -> list[FunctionType]:
    """The port's, from its modules. In a forked worker, `gc` does not list them."""
    prefixes = str(definition.port / "x")[:-1], str(definition.port.with_name("vectors.py"))
    found = (
        value
        for names in (getattr(module, "__dict__", {}) for module in list(sys.modules.values()))
        if str(names.get("__file__")).startswith(prefixes)
        for value in names.values()
        if type(value) is FunctionType and value.__code__.co_filename.startswith(prefixes)
    )
    return list(dict.fromkeys(found))


@contextmanager
def _recording(program: LoadedProgram, trace: Trace, *models: State) -> Iterator[None]:
    for state in (program, *models):
        for name in state.layout.variables:
            trace.aliases[id(state.namespace), name.lower()] = state.view(name).ctypes.data
    with ExitStack() as stack:
        stack.enter_context(python.recording(_functions(program.definition), trace))
        if isinstance(program, Replaced) and isinstance(build := program.engine, Theirs):
            units = build.replacement.live
            kept = {
                (unit, variable.name): program.view(variable.name).ctypes.data
                for unit, variable, *_ in build.replacement.kept
            }
            stack.enter_context(
                fortran.recording(program.library, build.probes, units, trace, kept)
            )
        yield


def _output(trace: Trace, results: Mapping[str, Array], unequal: Unequal) -> Value:
    array = results[unequal.name]
    index = tuple(map(int, np.unravel_index(unequal.element, array.shape, "F")))
    value = Value(unequal.name.removeprefix(LOCAL), index, python.plain(array[index]), None)
    return trace.output(python.address_of(array, index), value)


def _error_code(trace: Trace) -> Value:
    writes = (write for event in reversed(trace.events) for write in event.writes)
    last = next((write for write in writes if write.name == "IERR"), None)
    return Value("IERR", (), last.number if last else 0, None, last)


def _origin(
    sides: Sequence[Side], traces: Sequence[Trace], results: Sequence[Mapping[str, Array]]
) -> Origin | None:
    program = sides[0].program
    ignored = {"error", *(fix.flag for fix in program.definition.fixes.values())}
    ignored = ignored.union(*(side.program.uncompared for side in sides))
    unequal = [u for u in calls.differences(*results) if u.name not in ignored]
    outputs = [
        (_output(traces[0], results[0], u), _output(traces[1], results[1], u))
        for u in unequal[:: len(unequal) // _MOST_OUTPUTS + 1]
    ]
    blame = Blame(Alignment(traces[0], traces[1]), 0.0)
    has_one_error = len({str(result.get("error")) for result in results}) == 1
    if not has_one_error:  # whose number has been cleared from COMMON by now
        codes = [_error_code(trace) for trace in traces]
        outputs += [(codes[0], codes[1])] if codes[0].number != codes[1].number else []
    if (not outputs and has_one_error) or not (finding := blame.find(outputs)):
        return None
    return _in_their_terms(origin_of(finding, blame, [side.name for side in sides]), sides)


def _last_written(
    sides: Sequence[Side],
    traces: Sequence[Trace],
    results: Sequence[Mapping[str, Array]],
    unequal: Sequence[Unequal],
) -> Origin:
    """With only the Python to go by: of the outputs that differ, that which it finishes first."""
    k = next((k for k, side in enumerate(sides) if side.program.engine != "legacy"), 0)
    outputs = [u for u in unequal[:_MOST_OUTPUTS] if u.name in results[k] and u.name != "error"]
    writes = [(writer(_output(traces[k], results[k], u)), u) for u in outputs]
    events = [(write.event, u) for write, u in writes if write and write.event]
    last = traces[k].events[-1] if traces[k].events else None  # where it raised, if it did
    event, output = min(events, key=lambda pair: pair[0].time, default=(last, unequal[0]))
    if unequal[0].name == "error":
        event, output = last, unequal[0]
    origin = Origin(
        sides=tuple(side.name for side in sides),
        calls=event.frame.chain if event else (),
        variable=output.label.removeprefix(LOCAL),
        values=(str(output.left), str(output.right)),
        comment="",
        sources=([event.site.excerpt] if event else [],) * 2,
    )
    return _in_their_terms(origin, sides)


def _in_their_terms(origin: Origin, sides: Sequence[Side]) -> Origin:
    """With the step's comment, and with FORTRAN for a legacy side that the port stood in for."""
    definition = sides[0].program.definition
    flags = {fix.flag for fix in definition.fixes.values()}
    if origin.variable in flags:
        origin = replace(origin, cause="branch", note="", may_be_late=False)
    lines = [excerpt for excerpts in origin.sources for excerpt in excerpts]
    found = next(filter(None, (_twin_at(definition, excerpt) for excerpt in lines)), None)
    if not found:
        return origin
    name, twin, place = found
    sources = list(origin.sources)
    for k, side in enumerate(sides):
        if side.program.engine == "legacy" and (body := python.body_of(twin)):
            unit = _replacement(side.program).whole.unit(name)
            excerpts = _as_fortran(body, fortran.bodies_of(unit)[name])
            sources[k] = [excerpts.get(excerpt, excerpt) for excerpt in sources[k]]
    comments = [step.comment for step in python_listing(twin).steps for _ in step.lines]
    return replace(origin, comment=comments[place], sources=tuple(sources))


def _as_fortran(twin: Body, routine: Body) -> dict[Excerpt, Excerpt]:
    """Of several statements on one line of Python, the first counts."""
    others = pair_sites([routine], [twin])
    return {site.excerpt: others[site].excerpt for site in reversed(twin.sites) if site in others}


def _twin_at(
    definition: Definition, excerpt: Excerpt
) -> tuple[str, Callable[..., Any], int] | None:
    """The routine of the port that holds a statement, and how many lines into it that is."""
    for name, twin in twins(definition).items():
        if Path(twin.__code__.co_filename).parts[-3:] == Path(excerpt.file).parts[-3:]:
            lines, first = inspect.getsourcelines(twin)
            if first <= excerpt.line < first + len(lines):
                return name, twin, excerpt.line - first
    return None


def trace_data(sides: Sequence[Side]) -> Origin | None:
    """A load-time value of the user's in which the sides differ as they stand."""
    unequal = calls.differences(*(side.program.values() for side in sides))
    for k, side in enumerate(sides):
        for output in (output for output in unequal if output.name in side.program.data):
            variable = side.program.variable(output.name)
            place = variable.offset + output.element * variable.dtype.itemsize
            for unit in _replacement(side.program).own:
                for symbol in unit.symbols.values():
                    is_there = 0 <= place - symbol.offset < unit.nbytes(symbol)
                    if symbol.block == variable.block and is_there:
                        return _in_data(sides, k, unit, symbol, output)
    return None


def _in_data(
    sides: Sequence[Side], k: int, unit: ProgramUnit, symbol: Symbol, output: Unequal
) -> Origin:
    """At the line that gives a load-time value on side `k`."""
    statements = map(fortran.excerpt_of, symbol.data or [symbol.declared])
    line = line_holding(list(statements), output[3 + k])
    found = [line] if line else []
    return Origin(
        sides=tuple(side.name for side in sides),
        calls=(unit.name or unit.kind,),
        variable=output.label.removeprefix(LOCAL),
        values=(str(output.left), str(output.right)),
        comment="",
        sources=([], found) if k else (found, []),
        cause="constant",
    )
