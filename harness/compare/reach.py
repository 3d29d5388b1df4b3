"""How much of a user's FORTRAN a comparison ran. A pass says nothing of the rest."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from textwrap import fill

from msfcsim.harness.base import shell
from msfcsim.harness.compare.bits import ulps
from msfcsim.harness.compare.lockstep import Difference, Tally
from msfcsim.harness.compare.tracing.calls import differences
from msfcsim.harness.errors import InputError, MsfcsimError, unwarned
from msfcsim.harness.fortran.reach import Reach, described
from msfcsim.harness.replacing.engine import Replaced, Theirs
from msfcsim.harness.running.scenario import Scenario, find
from msfcsim.harness.running.simulation import Simulation

_STEPS_TO_TRY = 200


def refuse_if_none_ran(theirs: Theirs, scenario: Scenario) -> None:
    reach = theirs.reach
    if not reach or any(routine.calls for routine in reach):
        return
    folder, system = theirs.replacement.fortran or "", scenario.system.name
    remedy = f"`{shell.command('msfcsim', 'verify', system, '--fortran', folder)}` calls them all"
    for name in scenario.system.scenarios:
        with unwarned(), suppress(MsfcsimError):
            Simulation(find(scenario.system, name), theirs).advance(_STEPS_TO_TRY)
        if ran := [routine.routine for routine in theirs.reach if routine.calls]:
            remedy = f"the scenario {name} calls {', '.join(ran)}, and {remedy}"
            break
    raise InputError(
        f"{scenario.title} never called your {', '.join(routine.routine for routine in reach)}, so "
        f"the comparison says nothing of your FORTRAN; {remedy}"
    )


def add_kept_locals(tally: Tally, left: Simulation, right: Simulation) -> Iterator[str]:
    """Enter each saved local of the user's that ends unlike ours, and yield a note on them."""
    program, names = left.program, []
    if isinstance(program, Replaced) and not isinstance(right.program, Replaced):
        for (unit, variable, *_), local in zip(
            program.replacement.kept, program.locals, strict=True
        ):
            name = variable.name
            for _, _, label, a, b in differences({name: local}, {name: right.program.view(name)}):
                difference = Difference(left.step, left.time, label, a, b, ulps(a, b))
                tally.firsts[label] = tally.worsts[label] = difference
                names.append(f"{name} in {unit.name}")
    if names:
        listed = ", ".join(dict.fromkeys(names))
        yield fill(
            "COMMON agrees so far, but these locals of yours end unlike the port's variables of "
            f"the same names: {listed}. If one has another meaning, rename it.",
            100,
        )


def lines_on(reach: Sequence[Reach], uncompared: Sequence[str]) -> Iterator[str]:
    yield from described(reach, "your")
    if uncompared:
        names = ", ".join(uncompared)
        text = f"Not compared at each step, since your routines do not use them in COMMON: {names}"
        yield fill(text, 100, subsequent_indent="  ")
