"""What a name stands for."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from msfcsim.harness.describe.effects import effect
from msfcsim.harness.describe.figures import figure
from msfcsim.harness.describe.side_by_side import Routine, routines_of
from msfcsim.harness.describe.variables import explanations
from msfcsim.harness.errors import unknown
from msfcsim.harness.fortran.graph import CallGraph
from msfcsim.harness.running.scenario import find
from msfcsim.harness.running.system import System

_TREATMENTS = {
    "fix": "kept, unless you turn its fix on with --fix {}",
    "guard": "guarded against in every run, which changes no defined result",
    "kept": "kept as in the original; there is no fix",
}


def look_up(
    name: str, systems: Sequence[System], theirs: CallGraph | None = None
) -> tuple[list[Routine], list[list[tuple[str, str]]]]:
    """The routines of that name, and the facts about any variable, setting, defect or scenario.

    `theirs` are a user's own routines, to show in place of the restored ones.
    """
    known = [routine for system in systems for routine in routines_of(system.definition)]
    routines = [routine for routine in known if routine.name == str(name).upper()]
    routines = [
        r.replaced_by(theirs.unit(r.name)) if theirs and r.name in theirs else r for r in routines
    ]
    facts = [facts for system in systems for facts in explanations(system, name)]
    facts += [facts for system in systems for facts in _defects(system, str(name).lower())]
    facts += [
        [(f"{system.name} summary figure {name}", found.meaning), ("Unit", found.unit or "none")]
        for system in systems
        if (found := figure(system, name))
    ]
    if not routines and not facts:
        facts = [_scenario(system, name) for system in systems if name in system.scenarios]
    if not routines and not facts:
        others = [n for s in systems for n in (*s.catalogue.variables, *s.catalogue.settings)]
        others += [defect.name for system in systems for defect in system.definition.defects]
        raise unknown("routine, variable, setting or fix", name, [r.name for r in known] + others)
    return routines, facts


def _defects(system: System, name: str) -> Iterator[list[tuple[str, str]]]:
    for defect in system.definition.defects:
        if defect.name != name:
            continue
        kind = "fix" if defect.treatment == "fix" else "defect"
        facts = [(f"{system.name} {kind} {name}", defect.description)]
        facts.append(("In", ", ".join(defect.routines) or "no one routine"))
        facts.append(("Treatment", _TREATMENTS[defect.treatment].format(name)))
        if defect.treatment == "fix":
            facts.append(("Effect", effect(system, defect)))
            facts.append(
                ("To see it", f"msfcsim compare {system.name} {defect.scenario} --fix {name}")
            )
        yield facts


def _scenario(system: System, name: str) -> list[tuple[str, str]]:
    scenario = find(system, name)
    changes = replace(scenario, base=None).changed
    length = f"{scenario.duration:g} s" if scenario.duration else f"{scenario.steps} steps"
    return [
        (f"{system.name} scenario {name}", scenario.description),
        ("Length", length if scenario.duration or scenario.steps else "as the default scenario"),
        *changes.items(),
        ("File", str(system.scenarios[name])),
    ]
