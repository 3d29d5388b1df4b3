"""How the contact dynamics model is run from a scenario."""

from functools import partial

from msfcsim import golden
from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.running.system import System, Wiring
from msfcsim.harness.running.values import Values

from .assembly import assemble
from .definition import DEFINITION
from .review import Watch, jet_table, summary, warn_of_an_overlap
from .settings import CATALOGUE

_COLUMNS = (
    *("RD2D1D1", "RD2D1D1D", "OMV2V1V2", "D1D2", "R1L", "R1LD", "OMV1", "R2L", "R2LD", "OMV2"),
    *("F1CS1", "T1CS1", "FJX", "FJY", "FJZ", "MX", "MY", "MZ", "RSQ3", "PSQ3", "YSQ3", "AFUEL"),
)
_MODEL_COLUMNS = ("DEPTH", "SNARED", "NGROOV", "NCOLL")


def _wire(program: LoadedProgram, values: Values) -> Wiring:
    model, hook = assemble(program, values)
    warn_of_an_overlap(model)
    return Wiring(
        step_s=program["DT"],
        cycle="HOSTCY",
        columns=[*_COLUMNS, *(name for name in _MODEL_COLUMNS if name in model)],
        summary=partial(summary, program, model),
        model=model,
        after=hook,
        closing=partial(jet_table, program),
        review=Watch(program, model),
    )


SYSTEM = System(DEFINITION, CATALOGUE, _wire, golden.FOLDER / "contact", default_scenario="spring")
