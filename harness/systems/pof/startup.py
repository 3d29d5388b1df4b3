"""Starting the controller from a run's settings."""

from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.engines.state import Array, State
from msfcsim.harness.errors import InputError
from msfcsim.harness.running.values import Values

from .compensators import compensators_of
from .settings import AUTOPILOT, NAMELIST, QUADS


def start(program: LoadedProgram, values: Values, *models: State) -> None:
    """Store the settings and FSCONT's matrices, and do what the first call would."""
    _check_base(values)
    values.write(program, *models)
    values.write_variables(program, *models)
    if values["LOOP"] == "closed":
        for quad, matrix in zip(quads_of(program), compensators_of(values), strict=True):
            quad[:] = matrix
    program.call("POFINI")


def quads_of(program: State) -> list[Array]:
    """Live views of the parts of EFGH1, EFGH2 and EFGH3 that FSCONT uses."""
    return [program.view(f"EFGH{k}")[:rows] for k, (rows, _) in enumerate(QUADS.values(), 1)]


def _check_base(values: Values) -> None:
    if values["BASE"] == "orbiter":
        foreign, other = ["PITCHJET"], "station"
    else:
        foreign, other = ["COMMAND", *(s.name for s in (*AUTOPILOT, *NAMELIST))], "orbiter"
    for name in foreign:
        if name in values.given:
            raise InputError(f"{name} does nothing unless BASE is {other}; leave it out")
