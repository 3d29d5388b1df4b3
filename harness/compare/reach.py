"""How much of a user's FORTRAN a comparison ran. A pass says nothing of the rest."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from textwrap import fill

from msfcsim.harness.base import shell
from msfcsim.harness.errors import InputError, MsfcsimError, unwarned
from msfcsim.harness.fortran.library import Reach, as_ranges
from msfcsim.harness.replacing.machine import Theirs
from msfcsim.harness.running.scenario import Scenario, find
from msfcsim.harness.running.simulation import Simulation

_STEPS_TO_TRY = 200
_MOST_LISTED = 12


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


def described(reach: Sequence[Reach], uncompared: Sequence[str]) -> Iterator[str]:
    ran = [routine for routine in reach if routine.calls]
    reached, total = sum(r.reached for r in reach), sum(r.statements for r in reach)
    if total:
        yield f"Of your {total:,} statements, {reached:,} ran ({100 * reached // total}%):"
    partly = [routine for routine in ran if routine.missed]
    if whole := [routine.routine for routine in ran if not routine.missed]:
        yield _filled(f"all of {', '.join(whole)}")
    for routine in partly[:_MOST_LISTED]:
        share = f"{routine.reached} of {routine.statements} in {routine.routine}"
        yield _filled(f"{share}; not {routine.file}:{as_ranges(routine.missed)}")
    if rest := [f"{r.reached} of {r.statements} in {r.routine}" for r in partly[_MOST_LISTED:]]:
        yield _filled(", ".join(rest))
    if never := [routine.routine for routine in reach if not routine.calls]:
        yield _filled(f"none of {', '.join(never)}")
    if uncompared:
        text = (
            f"Not compared, since your routines do not keep them in COMMON: {', '.join(uncompared)}"
        )
        yield fill(text, 100, subsequent_indent="  ")


def _filled(text: str) -> str:
    return fill(text, 100, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False)
