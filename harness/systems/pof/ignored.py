"""Which settings the controller would take and not use. That hangs on the others."""

import numpy as np

from msfcsim.harness.engines.state import State
from msfcsim.harness.running.settings import Change
from msfcsim.harness.running.values import Values
from msfcsim.port.fortran import layout_of, role
from msfcsim.port.pof.common import Autopilot, DataFile, Errors

from .compensators import DESIGN_NAMES, WEIGHTS
from .settings import CATALOGUE, QUADS

_SWITCHES = ("LELEV", "LXELEV", "LROLL")
_ERRORS = {*layout_of(Errors).variables, *layout_of(DataFile).variables}
_ERRORS |= {"SEED", "ISECS", "ISEED", "JSEED"}
_ORBITER = {*layout_of(Autopilot).variables, *_ERRORS, "I100", "I125"}


def why_ignored(change: Change, values: Values, program: State) -> str | None:
    """`program` has been started from `values`, which has the change."""
    name, setting = change.name, CATALOGUE.settings.get(change.name)
    if setting and np.array_equal(values[name], setting.default):
        return None
    if name in DESIGN_NAMES:
        axes = change.index if name in WEIGHTS and change.index else DESIGN_NAMES[name]
        if change.target == "OVERTONES(2)":
            return "the design has only two bending modes"
        quads = [list(QUADS)[axis] for axis in axes]
        if values.given.issuperset(quads):
            return f"it designs what you gave as {', '.join(quads)}"
    if name in _ORBITER and program["STATION"]:
        return "the station's controller has no jets and no error sources"
    if name in _ERRORS and name not in _SWITCHES and (reason := _idle_source(name, program)):
        return reason
    kind = CATALOGUE.variables[name].role if name in program else None
    if kind == role.input and change.target != "U(10)":
        return "`step` takes the inputs"
    if kind in (role.output, role.work, role.unused):
        return "no step reads it"
    if kind == role.derived:
        return "the start works it out, with other values that will not follow it"
    return None


def _idle_source(name: str, program: State) -> str | None:
    on = [program[switch] for switch in _SWITCHES]
    if not any(on):
        return "the error sources are off until LELEV, LXELEV or LROLL is true"
    block = CATALOGUE.variables[name].block if name in program else ""
    if block.startswith(("S1", "S2")) and not any(on[:2]):
        return "roll has no optical sensor, and LELEV and LXELEV are false"
    if name in ("QTMU", "QTMN"):
        read = "QTMN" if program["LMCRLO"] and program["FXQTM"] else "QTMU"
        rule = "QTMN replaces QTMU only with LMCRLO and the fix motor-quantum"
        return None if name == read else rule
    if block.endswith("USER" if program["LMCRLO"] else "NOM"):
        return "LMCRLO true takes the names that end in N, and false those that end in U"
    return None
