"""The measured tables of LASIM's docs."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from msfcsim.harness import engines
from msfcsim.harness.running.scenario import find
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.systems.lasim.checks import (
    bandwidth,
    lens_rate,
    orbit_integration,
    slew_rate,
    stability_limit,
)
from msfcsim.harness.systems.lasim.checks.bench import ARCSEC
from msfcsim.harness.systems.lasim.checks.dynamics import momentum_drift
from msfcsim.harness.systems.lasim.definition import DEFINITION
from msfcsim.harness.systems.lasim.settings import CATALOGUE
from msfcsim.harness.systems.lasim.system import SYSTEM
from msfcsim.harness.verify.case import built_in_cases

Rows = Iterator[tuple[str, ...]]


def _start(scenario: str, **settings: Any) -> Simulation:
    return Simulation(find(SYSTEM, scenario).amend(settings))


def entry() -> Rows:
    """The time of entry to the fine field, for each reading of what the report leaves open."""
    yield "Line of sight", "Settings", "KRATE = 38.4", "KRATE = 48"
    for name, shown, scenario, settings in (
        ("Held", "`nominal`", "nominal", {}),
        ("Moving towards the telescope's axis", "`MOVING=true`", "nominal", {"MOVING": True}),
        ("Moving away from it", "`chase`", "chase", {}),
    ):
        runs = (_start(scenario, KRATE=gain, **settings).finish() for gain in (38.4, 48))
        yield name, shown, *(f"{run.summary()['fine_entry_s']:.1f} s" for run in runs)


def designs() -> Rows:
    """Section 3.2's three designs, with the assumed telescope and with a fifth of its inertia."""
    yield "Scenario", "Inertia", "Enters the fine field", "From the beacon in the last 5 s"
    lighter = {name: CATALOGUE.settings[name].default / 5 for name in ("ITEL", "IRING", "KAKM")}
    for name in ("design-first", "design-slow", "design-damped"):
        for inertia, settings in (("As assumed", {}), ("A fifth", lighter)):
            run = _start(name, **settings)
            swing = run.record(["THETAZ"]).array("THETAZ")[-500:].max() / ARCSEC
            entry = run.summary()["fine_entry_s"]
            size = "under 0.05" if swing < 0.05 else f"up to {float(f'{swing:.0e}'):g}"
            yield name, inertia, "never" if entry is None else f"{entry:.1f} s", f"{size} arcsec"


def drift() -> Rows:
    yield "HC (s)", "Drift (N m s)"
    for step in (0.01, 0.005, 0.0025):
        yield f"{step:g}", f"{momentum_drift(_start('nominal', HC=step)):.1e}"


def measured() -> Rows:
    """What the probes of some loose cases return, which the table of checks does not show."""
    cases = {case.name: case for case in built_in_cases(SYSTEM)}
    engine = engines.choose(DEFINITION, None)
    yield "Case", "Quantity", "Expected", "Measured"
    for name, probe, key, quantity, digits in (
        ("slew-rate", slew_rate, "rate_arcsec_s", "The telescope's slew (arcsec/s)", 1),
        ("fine-rate", lens_rate, "rate_arcsec_s", "The fine loop's least rate (arcsec/s)", 0),
        ("fine-bandwidth", bandwidth, "bandwidth_hz", "Its bandwidth, as fitted (Hz)", 0),
        ("fine-stability", stability_limit, "slope", "Its steepest stable SLOPE", 2),
        ("orbit-integration", orbit_integration, "order", "The orbit's order of convergence", 2),
    ):
        values = np.ravel(probe(cases[name], engine)[key])
        shown = ", ".join(f"{value:.{digits}f}" for value in values)
        yield name, quantity, cases[name].expected[key].texts[0], shown
