"""LASIM's probes, and the inputs for its cross-checks.

The references here share no code with the port. They use NumPy and SciPy, and where they follow
the report they keep its long-hand form, so that each check compares two derivations.
"""

from .control import open_loop, spacecraft_law, telescope_law
from .cross import cross_scenarios, randomise
from .dynamics import impulse, integration, lagrange, momentum, printed_equations, reduced_solution
from .filters import printed_filters, scipy_filters
from .fine import (
    airy_curve,
    airy_tail,
    bandwidth,
    fields,
    fine_response,
    lens_rate,
    own_curve,
    stability_limit,
)
from .limits import guards, restart
from .orbit import orbit_elements, orbit_integration, station
from .pointing import beam_lead, point_ahead_day, prism_servos
from .scalars import printed_scalars, printed_settings
from .symmetry import mirror, rotation
from .tracking import (
    first_times,
    resolver_offset,
    scores,
    slew_rate,
    starting_attitude,
    steady_lag,
    steady_torque,
)

__all__ = [
    "airy_curve",
    "airy_tail",
    "bandwidth",
    "beam_lead",
    "cross_scenarios",
    "fields",
    "fine_response",
    "first_times",
    "guards",
    "impulse",
    "integration",
    "lagrange",
    "lens_rate",
    "mirror",
    "momentum",
    "open_loop",
    "orbit_elements",
    "orbit_integration",
    "own_curve",
    "point_ahead_day",
    "printed_equations",
    "printed_filters",
    "printed_scalars",
    "printed_settings",
    "prism_servos",
    "randomise",
    "reduced_solution",
    "resolver_offset",
    "restart",
    "rotation",
    "scipy_filters",
    "scores",
    "slew_rate",
    "spacecraft_law",
    "stability_limit",
    "starting_attitude",
    "station",
    "steady_lag",
    "steady_torque",
    "telescope_law",
]
