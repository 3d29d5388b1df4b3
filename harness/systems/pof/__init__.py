"""The Pinhole Occulter Facility's controllers (Honeywell, contract NAS8-36101)."""

from .definition import PhasePlaneError, PointingLostError
from .host import PinholeController, PinholeOutput

__all__ = ["PhasePlaneError", "PinholeController", "PinholeOutput", "PointingLostError"]
