"""The probes that golden cases name, and the inputs for the cross-checks."""

from .accounts import no_gain, runaway, tallies, work_done
from .control import attitude_hold, delay, jet_signs, rate_damping, tracking
from .cross import cross_scenarios, randomise
from .listing import call_table, scripts
from .loads import effector_equations, energy_gradient, symmetry
from .mechanisms import bounce, capture
from .orbits import hill, libration, two_body
from .tumbling import published_attitude, tumble, tumble_drift

__all__ = [
    "attitude_hold",
    "bounce",
    "call_table",
    "capture",
    "cross_scenarios",
    "delay",
    "effector_equations",
    "energy_gradient",
    "hill",
    "jet_signs",
    "libration",
    "no_gain",
    "published_attitude",
    "randomise",
    "rate_damping",
    "runaway",
    "scripts",
    "symmetry",
    "tallies",
    "tracking",
    "tumble",
    "tumble_drift",
    "two_body",
    "work_done",
]
