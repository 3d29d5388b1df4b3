"""Video in the C library and in an FMU: MPROVE alone, the navigator, and each kind of flight."""

from dataclasses import replace
from typing import Any

import numpy as np

from msfcsim.harness.export.embedding import Embedding
from msfcsim.port.fortran import role
from msfcsim.port.video.model import camera, computer, flight, frames, open_loop, state, survey
from msfcsim.port.video.vidcyc import vidcyc

from .definition import DEFINITION
from .settings import CATALOGUE

_BEYOND = "belongs to the flight; write a scenario, which has one, with `msfcsim embed`"


def _embedding(name: str, **more: Any) -> Embedding:
    embedding = Embedding(DEFINITION, CATALOGUE, name, cycle=vidcyc, period="CYCLE", **more)
    embedding.amend(["HT"], form="triangle")
    return embedding


def _redeclare(embedding: Embedding, name: str, **fields: Any) -> None:
    variable = embedding.entries[name].variable
    assert variable
    embedding.amend([name], variable=replace(variable, **fields), refusal="")


def _mprove() -> Embedding:
    embedding = _embedding(
        "",
        model=frames.Guess,
        start=(frames.take_guess,),
        before=frames.open_frame,
        after=frames.close_frame,
        is_offered=True,
        beyond=_BEYOND,
        outputs=("AT", "CVPOS"),
    )
    embedding.amend(["ACV"], form="rotation", tolerance=1e-4)
    embedding.amend(["FOCLEN"], positive=True)
    embedding.amend(("ACV", "FOCLEN", "AT_0", "CVPOS_0"), never_zero=True)
    _redeclare(embedding, "VALID", meaning="There is a frame to interpret")
    # As `solve_pose` has them
    embedding["ACV"][...], embedding["VALID"][...] = np.eye(3), True
    return embedding


def _navigator() -> Embedding:
    embedding = _embedding(
        "navigator",
        model=computer.Computer,
        start=(computer.switch_on,),
        before=computer.take_frame,
        after=computer.use_frame,
        is_offered=True,
        beyond=_BEYOND,
    )
    embedding.drive("ACV", "VALID")
    embedding.amend(["ATTITUDE"], form="quaternion", tolerance=1e-3)
    embedding.amend(["FOCLEN"], positive=True)
    embedding.amend(["QC"], refusal="follows the input ATTITUDE; set that instead")
    _redeclare(embedding, "PULSES", role=role.input)
    embedding["ESTATE"][0] = CATALOGUE.defaults["RANGE"]
    return embedding


def _flight(name: str, **hooks: Any) -> Embedding:
    """Its start draws on NumPy's seeding, and so is stored."""
    embedding = _embedding(name, model=state.Model, **hooks)
    embedding.drive("U", "V", "ACV", "VALID", "FOCLEN")
    return embedding


def _survey() -> Embedding:
    embedding = _flight("survey", before=camera.flash, after=survey.tally)
    # The start places the camera by these
    embedding.amend(("HC", "HT"), is_constant=True)
    return embedding


EMBEDDINGS = (
    _mprove(),
    _navigator(),
    _flight("dock", before=flight.fly, after=flight.navigate, outputs=("OUTCOME", "DONE")),
    _flight(
        "open loop", before=open_loop.obey, after=open_loop.report, outputs=("OUTCOME", "DONE")
    ),
    _survey(),
)
