"""The probes that the golden cases name, and the inputs for the cross-checks."""

from .cross import cross_scenarios, randomise
from .flight import open_loop, plant_response, scores, wiring
from .loop import axis_model, known_margins, linear_loop, margins_by_poles, optimality
from .probes import (
    boom_inertia,
    covariance,
    crew_band,
    crew_filters,
    crew_frequency,
    friction,
    generator,
    jet_choice,
    jet_geometry,
    phase_plane,
    rigid_poles,
    rms_ratios,
)
from .structure import boom_modes, lagrange, momentum

__all__ = [
    "axis_model",
    "boom_inertia",
    "boom_modes",
    "covariance",
    "crew_band",
    "crew_filters",
    "crew_frequency",
    "cross_scenarios",
    "friction",
    "generator",
    "jet_choice",
    "jet_geometry",
    "known_margins",
    "lagrange",
    "linear_loop",
    "margins_by_poles",
    "momentum",
    "open_loop",
    "optimality",
    "phase_plane",
    "plant_response",
    "randomise",
    "rigid_poles",
    "rms_ratios",
    "scores",
    "wiring",
]
