"""How much of a user's FORTRAN a comparison ran. A pass says nothing of the rest."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from textwrap import fill

from msfcsim.harness.base import shell
from msfcsim.harness.compare.tracing.calls import differences
from msfcsim.harness.engines.loaded import LoadedProgram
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


def kept_apart(left: LoadedProgram, right: LoadedProgram) -> Iterator[str]:
    """A saved local is no part of the verdict, but one that ends unlike ours may be a slip."""
    if isinstance(left, Replaced) and not isinstance(right, Replaced):
        for (unit, variable, *_), local in zip(left.replacement.kept, left.locals, strict=True):
            name = variable.name
            if unequal := differences({name: local}, {name: right.view(name)}):
                _, _, label, yours, ours = unequal[0]
                yield (
                    f"Check {label}, a local of your {unit.name} that the verdict leaves out: it "
                    f"ends as {yours!s} against {ours!s}"
                )


def lines_on(reach: Sequence[Reach], uncompared: Sequence[str]) -> Iterator[str]:
    yield from described(reach, "your")
    if uncompared:
        names = ", ".join(uncompared)
        text = f"Not compared, since your routines do not keep them in COMMON: {names}"
        yield fill(text, 100, subsequent_indent="  ")
