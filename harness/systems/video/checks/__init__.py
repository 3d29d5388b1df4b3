"""The probes that golden cases name, and the inputs for the cross-checks."""

from .cross import cross_scenarios, randomise
from .filters import consistency, correction, equation_20, jacobian_f, prediction, riccati, scoring
from .guidance import control_law, dead_astern, goals, pulses
from .images import frames, hiding, refusals, surveying
from .limits import hosted, on_the_limit
from .pose import jacobian_h, measurement_errors, newton_gain, orthographic_guess, true_pose
from .vehicles import burn, coast, dry_tank, starts, touching, turned_flight, two_orbits

__all__ = [
    "burn",
    "coast",
    "consistency",
    "control_law",
    "correction",
    "cross_scenarios",
    "dead_astern",
    "dry_tank",
    "equation_20",
    "frames",
    "goals",
    "hiding",
    "hosted",
    "jacobian_f",
    "jacobian_h",
    "measurement_errors",
    "newton_gain",
    "on_the_limit",
    "orthographic_guess",
    "prediction",
    "pulses",
    "randomise",
    "refusals",
    "riccati",
    "scoring",
    "starts",
    "surveying",
    "touching",
    "true_pose",
    "turned_flight",
    "two_orbits",
]
