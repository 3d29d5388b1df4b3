"""LASIM's probes, and the inputs for its cross-checks.

The references here share no code with the port. They use NumPy and SciPy, and where they follow
the report they keep its long-hand form, so that each check compares two derivations.
"""

from .control import spacecraft_law, telescope_law
from .cross import cross_scenarios, stir
from .dynamics import impulse, integration, lagrange, momentum, printed_equations, reduced_solution
from .filters import printed_filters, scipy_filters
from .fine import airy_curve, bandwidth, fields, fine_response, lens_rate, stability_limit
from .limits import guards, restart
from .orbit import orbit_elements, orbit_integration, station
from .pointing import beam_lead, point_ahead_day, prism_servos
from .scalars import printed_scalars, printed_settings
from .tracking import (
    resolver_offset,
    scores,
    slew_rate,
    starting_attitude,
    steady_lag,
    steady_torque,
)

__all__ = [
    "airy_curve",
    "bandwidth",
    "beam_lead",
    "cross_scenarios",
    "fields",
    "fine_response",
    "guards",
    "impulse",
    "integration",
    "lagrange",
    "lens_rate",
    "momentum",
    "orbit_elements",
    "orbit_integration",
    "point_ahead_day",
    "printed_equations",
    "printed_filters",
    "printed_scalars",
    "printed_settings",
    "prism_servos",
    "reduced_solution",
    "resolver_offset",
    "restart",
    "scipy_filters",
    "scores",
    "slew_rate",
    "spacecraft_law",
    "stability_limit",
    "starting_attitude",
    "station",
    "steady_lag",
    "steady_torque",
    "stir",
    "telescope_law",
]
