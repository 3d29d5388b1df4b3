"""LASIM in the C library and in an FMU: under its own laws, under a host's, and the orbit alone."""

from typing import Any

from msfcsim.harness.export.embedding import Embedding
from msfcsim.port.lasim.lasim import lascyc, lasini, orbcyc
from msfcsim.port.lasim.open_loop import opncyc, read_sensors

from .definition import DEFINITION
from .settings import CATALOGUE


def _embedding(name: str, **more: Any) -> Embedding:
    embedding = Embedding(DEFINITION, CATALOGUE, name, **more)
    embedding.place("CURVE", "AIRY")
    embedding.place("SENSOR", "LINEAR")
    # Only Python can check these
    embedding.amend(("OWNCURVE", "IPROD"), is_constant=True)
    return embedding


EMBEDDINGS = (
    _embedding("", start=(lasini,), cycle=lascyc, period="HC", is_offered=True),
    _embedding("open loop", start=(lasini, read_sensors), cycle=opncyc, period="HC"),
    _embedding("orbit", start=(lasini,), cycle=orbcyc, period="DTORB"),
)
