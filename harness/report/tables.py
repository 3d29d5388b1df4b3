"""Tables about a system, for `list`, the report and the docs. The first row of each is a header."""

from collections.abc import Sequence

import numpy as np

from msfcsim.harness.base.display import in_full
from msfcsim.harness.describe import sources
from msfcsim.harness.describe.effects import effect
from msfcsim.harness.describe.variables import dimensioned, elements
from msfcsim.harness.running.scenario import find
from msfcsim.harness.running.system import System
from msfcsim.harness.verify.matrix import by_case
from msfcsim.harness.verify.outcome import Outcome

Table = Sequence[tuple[str, ...]]


def scenarios(system: System) -> Table:
    default = system.default_scenario
    return [("Scenario", "What it runs")] + [
        (name, find(system, name).description + (" (the default)" if name == default else ""))
        for name in system.scenarios
    ]


def settings(system: System) -> Table:
    table: list[tuple[str, ...]] = [("Setting", "Default", "Unit", "Origin", "Meaning")]
    for setting in system.catalogue.settings.values():
        notes = [setting.meaning]
        if setting.note and setting.origin != "printed":
            notes.append(f"Why this value: {setting.note}")
        elif setting.note:
            notes.append(setting.note[:1].upper() + setting.note[1:])
        if setting.choices:
            notes.append(f"One of {', '.join(setting.choices)}")
        if setting.live:
            notes.append("Can change in a run")
        name = " or ".join([setting.name, *setting.aliases])
        table.append(
            (name, in_full(setting.default), setting.unit, setting.origin, ". ".join(notes))
        )
    return table


def variables(system: System) -> Table:
    table: list[tuple[str, ...]] = [("Variable", "Block", "Role", "Unit", "Meaning")]
    for variable in system.catalogue.variables.values():
        meaning, unit = variable.describe()
        table.append((dimensioned(variable), variable.block, variable.role.name, unit, meaning))
        table += [(name, "", "", unit, meaning) for name, meaning, unit in elements(variable)]
    return table


def routines(system: System) -> Table:
    return [("Routine", "Purpose", "Source", "Label")] + [
        (name, twin.python.purpose, twin.python.source, twin.python.label)
        for name, twin in sources.twins_of(system.definition).items()
    ]


def defects(system: System) -> Table:
    return [("Name", "Treatment", "In", "Defect", "Measured effect of the fix")] + [
        (d.name, d.treatment, ", ".join(d.routines), d.description, effect(system, d))
        for d in system.definition.defects
    ]


def checks(outcomes: Sequence[Outcome]) -> Table:
    """The share of the tolerance is coarse on purpose: last bits differ between C libraries."""
    table: list[tuple[str, ...]] = [("Case", "Kind", "Source", "Values", "Tolerance", "Share used")]
    for case in by_case(outcome for outcome in outcomes if outcome.kind != "cross"):
        first = case[0]
        share = max(outcome.worst[0] for outcome in case)
        tolerances = "; ".join(dict.fromkeys(str(column.tolerance) for column in first.columns))
        used = f"up to {max(np.ceil(share * 10), 1) * 10:.0f}%"
        if not any(column.allowed.any() for column in first.columns):
            used = ""
        errata = len(first.errata)
        values = f"{first.cells - errata}" + (f", and {errata} in error" if errata else "")
        table.append((first.case, first.kind, first.source, values, tolerances, used))
    return table


def errata(outcomes: Sequence[Outcome]) -> Table:
    return [("Source", "Cell", "Printed", "Computed", "Evidence")] + [
        (case[0].source, item["cell"], item["printed"], item["reading"], item["evidence"])
        for case in by_case(outcomes)
        for item in case[0].errata
    ]
