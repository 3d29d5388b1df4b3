"""What a name stands for."""

from collections.abc import Mapping, Sequence

from msfcsim.harness.describe.side_by_side import Routine, routines_of
from msfcsim.harness.describe.variables import explanations
from msfcsim.harness.errors import unknown
from msfcsim.harness.replacing.source import Unit
from msfcsim.harness.running.system import System


def look_up(
    name: str, systems: Sequence[System], theirs: Mapping[str, Unit] = {}
) -> tuple[list[Routine], list[list[tuple[str, str]]]]:
    """The routines of that name, and the facts about its variables and settings.

    `theirs` are a user's own routines, to show in place of the restored ones.
    """
    known = [routine for system in systems for routine in routines_of(system.definition)]
    routines = [routine for routine in known if routine.name == str(name).upper()]
    routines = [r.replaced_by(theirs[r.name]) if r.name in theirs else r for r in routines]
    facts = [facts for system in systems for facts in explanations(system, name)]
    if not routines and not facts:
        others = [n for s in systems for n in (*s.catalogue.variables, *s.catalogue.settings)]
        raise unknown("routine, variable or setting", name, [r.name for r in known] + others)
    return routines, facts
