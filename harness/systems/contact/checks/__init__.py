"""The probes that golden cases name, and the inputs for the cross-checks."""

from .control import attitude_hold, delay, jet_signs, rate_damping, tracking
from .listing import call_table, scripts
from .mechanisms import bounce, capture
from .orbits import hill, libration, two_body
from .stirring import cross_scenarios, stir
from .tumbling import published_attitude, tumble, tumble_drift

__all__ = [
    "attitude_hold",
    "bounce",
    "call_table",
    "capture",
    "cross_scenarios",
    "delay",
    "hill",
    "jet_signs",
    "libration",
    "published_attitude",
    "rate_damping",
    "scripts",
    "stir",
    "tracking",
    "tumble",
    "tumble_drift",
    "two_body",
]
