"""What a fix changes, measured."""

from functools import cache

import numpy as np

from msfcsim.harness.engines.definition import Defect
from msfcsim.harness.engines.elements import split_name
from msfcsim.harness.running.scenario import find
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.running.system import System


@cache
def effect(system: System, defect: Defect) -> str:
    """The most that a fix changes its variable in its scenario."""
    if defect.treatment != "fix":
        return ""
    scenario = find(system, defect.scenario)
    plain, fixed = (
        Simulation(run).record([defect.variable])
        for run in (scenario, scenario.amend(fixes=[defect.name]))
    )
    rows = min(len(plain), len(fixed))  # a model may end one run sooner
    changes = {
        name: np.abs(plain.column(name)[:rows].astype(float) - fixed.column(name)[:rows]).max()
        for name in plain.layout.columns
    }
    name = max(changes, key=changes.__getitem__)
    if not changes[name]:
        return f"None on {defect.variable} in {defect.scenario}"
    variable, index = split_name(name)
    unit = system.catalogue.variables[variable].describe(index)[1]
    size = f"{changes[name]:.3g} {unit}".strip()
    return f"{name} moves by up to {size} in the scenario {defect.scenario}"
