"""`msfcsim.variables` and `msfcsim.show`."""

import os

import pandas as pd

from msfcsim._lookup import described
from msfcsim.harness import systems
from msfcsim.harness.describe.variables import elements
from msfcsim.harness.report.twins import TwinsFrame
from msfcsim.port.fortran import layout_of


def variables(system: str) -> pd.DataFrame:
    """Every variable of a system's program and of its models, a row each.

    The `unit` of a pure number is empty. That of an array of unlike things is "mixed", and its
    `elements` map names such as `S(1:3)` to their meanings and units. `holds` says when in a step
    a recorded value was true: at its "end" or "start", "held" through it, or "latched" until the
    next. `angle` is true of an angle, and `quaternion` is the element at which one starts, or 0.
    """
    found = systems.system(system)
    program = layout_of(found.definition.common).variables
    return pd.DataFrame(
        {
            "name": name,
            "shape": variable.shape,
            "unit": variable.describe()[1],
            "role": variable.role.name,
            "meaning": variable.meaning,
            "type": variable.kind,
            "block": variable.block,
            "owner": "program" if name in program else "model",
            "elements": {part: (meaning, unit) for part, meaning, unit in elements(variable)},
            "holds": variable.holds.name.lower(),
            "angle": variable.angle,
            "quaternion": variable.quaternion,
        }
        for name, variable in found.catalogue.variables.items()
    )


def show(
    routine: str, system: str | None = None, *, fortran: str | os.PathLike[str] | None = None
) -> pd.DataFrame:
    """A routine in both languages: a row a step, with its comment, `fortran` and `python`.

    `.attrs` gives each system's `provenance` for it, and its `defects` by name. A notebook displays
    the two side by side. For the name of a variable or a setting, the rows are facts about it.
    `fortran` is a folder of your own routines, to show in place of the restored ones.
    """
    found, facts = described(routine, system, fortran)
    if not found:
        return pd.DataFrame([fact for one in facts for fact in one], columns=["fact", "value"])
    frame = TwinsFrame(
        [
            (routine.definition.name, comment, "\n".join(fortran), "\n".join(python))
            for routine in found
            for comment, fortran, python in routine.steps
        ],
        columns=["system", "comment", "fortran", "python"],
    )
    frame.attrs["provenance"] = {routine.definition.name: routine.provenance for routine in found}
    frame.attrs["defects"] = {d.name: d.description for routine in found for d in routine.defects}
    return frame
