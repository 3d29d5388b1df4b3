"""OMV, SVX and ADAM (NASA-CR-171123)."""

from .definition import CommandRangeError, OrbitRateError, StepCountError
from .host import OMV, OMVOutput

__all__ = ["OMV", "CommandRangeError", "OMVOutput", "OrbitRateError", "StepCountError"]
