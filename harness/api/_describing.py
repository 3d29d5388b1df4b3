"""`msfcsim.show`."""

import pandas as pd

from msfcsim.harness import systems
from msfcsim.harness.describe.side_by_side import find_routines


def show(routine: str, system: str | None = None) -> pd.DataFrame:
    """A routine in both languages: a row a step, with its comment, `fortran` and `python`.

    `.attrs` gives each system's `provenance` for it, and its `defects` by name.
    """
    found = find_routines(routine, map(systems.definition, [system] if system else systems.names()))
    frame = pd.DataFrame(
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
