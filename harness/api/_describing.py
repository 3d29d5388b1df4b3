"""`msfcsim.scenarios`, `msfcsim.fixes`, `msfcsim.variables` and `msfcsim.show`."""

import os

import pandas as pd

from msfcsim._lookup import described
from msfcsim.harness import systems
from msfcsim.harness.describe.variables import elements
from msfcsim.harness.report.frames import TextFrame
from msfcsim.harness.report.twins import TwinsFrame
from msfcsim.harness.running.scenario import find
from msfcsim.port.fortran import layout_of


def scenarios(system: str | None = None) -> pd.DataFrame:
    """The built-in scenarios of one system or of all, a row each. `run` takes their names."""
    return TextFrame(
        {
            "system": found.name,
            "name": name,
            "description": find(found, name).description,
            "default": name == found.default_scenario,
        }
        for found in systems.chosen([system] if system else ())
        for name in found.scenarios
    )


def fixes(system: str | None = None) -> pd.DataFrame:
    """The fixes of one system or of all, a row each, with a `scenario` that shows the effect."""
    return TextFrame(
        (
            (found.name, fix.name, fix.description, fix.routines, fix.scenario, fix.variable)
            for found in systems.chosen([system] if system else ())
            for fix in found.definition.fixes.values()
        ),
        columns=["system", "name", "description", "routines", "scenario", "variable"],
    )


def variables(system: str) -> pd.DataFrame:
    """Every variable of a system's program and of its models, a row each.

    The `unit` of a pure number is empty. An array with several units has "mixed", and its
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
    """A routine in both languages, as a table with the columns `fortran` and `python`.

    Each row is one commented step of the routine.

    `.attrs` gives each system's `provenance` for it, and its `defects` by name. A notebook displays
    the two side by side. For a variable, a setting, a fix or a scenario, the rows are facts about
    it. The name and the system may come in either order, as in `show("contact", "NORMAL")`.
    `fortran` is a folder of your own routines, to show in place of the restored ones.
    """
    found, facts = described(routine, system, fortran)
    if not found:
        return TextFrame([fact for one in facts for fact in one], columns=["fact", "value"])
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
