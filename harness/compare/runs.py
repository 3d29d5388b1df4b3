"""Two runs of one scenario: on two engines, or without and with fixes."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from msfcsim.harness import engines
from msfcsim.harness.base import remedies
from msfcsim.harness.compare.comparison import Comparison
from msfcsim.harness.compare.lockstep import Tally, lockstep
from msfcsim.harness.compare.reach import add_kept_locals
from msfcsim.harness.compare.tracing.origin import Origin
from msfcsim.harness.compare.tracing.steps import trace_run
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.errors import EngineError, InputError, unwarned
from msfcsim.harness.running.history import RowLayout, Rows, Sample
from msfcsim.harness.running.ignored import warn_of_the_ignored, warn_of_the_unconnected
from msfcsim.harness.running.scenario import Scenario
from msfcsim.harness.running.simulation import Simulation

_SAMPLE_BYTES = 2**26


def compare_runs(
    scenario: Scenario,
    asked: Sequence[str] = (),
    fixes: Sequence[str] = (),
    columns: Sequence[str] = (),
    progress: Callable[[int, int], None] | None = None,
) -> Comparison:
    """Two engines both get `fixes`. With fewer named, the fixes are what is compared."""
    definition = scenario.system.definition
    fixes = definition.check_fixes(fixes)
    fixed = scenario.amend(fixes=fixes)
    if len(asked) > 2:
        raise InputError(f"{len(asked)} engines are named; name at most two")
    if fixes and len(asked) < 2:
        plain = replace(fixed, fixes=tuple(name for name in fixed.fixes if name not in fixes))
        named = asked[0] if asked else None
        starts = [partial(Simulation, side, named) for side in (plain, fixed)]
        engine = engines.choose(definition, named)
        sides = str(engine), f"{engine} with {', '.join(fixes)}"
    else:
        one, other = _two_engines(definition, asked)
        starts = [partial(Simulation, fixed, engine) for engine in (one, other)]
        sides = str(one), str(other)
    left, right = (start() for start in starts)
    warn_of_the_unconnected(left, columns)
    warn_of_the_ignored(right, columns)

    # A fix's own switch would always be the first difference, and says nothing
    switches = {definition.fixes[name].flag for name in fixes}
    ignored = switches | left.program.uncompared
    everything = [name for name in left.variables if name not in ignored]
    names = columns or everything
    most = max(_SAMPLE_BYTES // RowLayout(left.states, names).size, 1000)
    samples = Sample(most), Sample(most)

    def watch(*chunks: Rows | None) -> None:
        for sample, rows in zip(samples, chunks, strict=True):
            if rows:
                sample.add(rows)
        if progress:
            progress(max(left.step, right.step), left.steps)

    tally = lockstep(left, right, names, watch)
    notes = [f"{s} stopped {error}" for s, error in zip(sides, tally.errors, strict=True) if error]
    if left.step != right.step:
        notes.append(f"{sides[0]} ends at step {left.step}, and {sides[1]} at step {right.step}")
    if tally.identical and not columns:
        notes += add_kept_locals(tally, left, right)
    usual = list(RowLayout(left.states, columns or left.wiring.columns).columns)
    histories = [sample.frame() for sample in samples]
    comparison = Comparison(scenario.title, sides, histories, tally, notes, usual=usual)
    if not tally.identical:
        with unwarned():
            comparison._origin = _trace(sides, starts, tally, everything if columns else ())
    return comparison


def _trace(
    sides: Sequence[str],
    starts: Sequence[Callable[[], Simulation]],
    tally: Tally,
    unwatched: Sequence[str],
) -> Origin | None:
    """The sides may have parted earlier than the `tally` says, in an `unwatched` variable."""
    step = tally.first.step if tally.first else min(tally.ends) + 1
    if unwatched:
        left, right = (start() for start in starts)
        left.steps = right.steps = min(step, left.steps)
        step = first.step if (first := lockstep(left, right, unwatched).first) else step
    return trace_run(sides, [start() for start in starts], step)


def _two_engines(definition: Definition, asked: Sequence[str]) -> tuple[str, str]:
    """Those asked for, made up to two from the others that are installed."""
    chosen = [engines.choose(definition, engine) for engine in asked]
    chosen += [engine for engine in engines.installed(definition) if engine not in chosen]
    if len(chosen) < 2:
        missing = next(engine for engine in engines.offered(definition) if engine not in chosen)
        raise EngineError(
            f"only the {chosen[0]} engine is installed, so name a fix or a table to compare it "
            f"with; for {missing}, {remedies.for_engine(missing)}"
        )
    return chosen[0], chosen[1]
