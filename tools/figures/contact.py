"""Tables for the docs."""

from dataclasses import replace
from typing import Any

import numpy as np

from msfcsim.harness import engines
from msfcsim.harness.errors import unwarned
from msfcsim.harness.report.tables import Table
from msfcsim.harness.systems.contact.checks import bounce, hill, libration, published_attitude
from msfcsim.harness.systems.contact.checks.tumbling import CONSERVED, drifts
from msfcsim.harness.systems.contact.definition import DEFINITION
from msfcsim.harness.systems.contact.system import SYSTEM
from msfcsim.harness.verify.case import Case, built_in_cases
from msfcsim.harness.verify.pairs import Pair


def _case(name: str) -> Case:
    return next(case for case in built_in_cases(SYSTEM) if case.name == name)


def _both(pair: Pair) -> Any:
    return np.array([pair.computed, pair.expected])


def bounces(*names: str) -> Table:
    """Each spring case, with its closed form in brackets."""
    table: list[tuple[str, ...]] = [("Case", "Exit speed, in/s", "Peak force, lb", "Contact, s")]
    for name in names:
        pairs = bounce(_case(name), engines.choose(DEFINITION, None))
        cells = [
            "{:.{n}f} ({:.{n}f})".format(*(scale * _both(pairs[key])), n=digits)
            for key, scale, digits in (("speed", 12, 4), ("peak", 1, 2), ("time", 1, 3))
        ]
        table.append((name, *cells))
    return table


def tumbles() -> Table:
    """The worst drift within a run of `tumble-drift`, over its starts, in parts per million."""
    drift = drifts(_case("tumble-drift"), engines.choose(DEFINITION, None))
    model, unrounded = (1e6 * np.abs(history).max(axis=1) for history in drift)
    table = [
        ("Drift, parts per million", "Median", "Worst", "Median, unrounded", "Worst, unrounded")
    ]
    for n, vehicle in enumerate(("Target", "Chaser")):
        for k, name in enumerate(CONSERVED):
            a, b, c, d = (
                f"{size:.1f}"
                for sizes in (model[k, :, n], unrounded[k, :, n])
                for size in (np.median(sizes), sizes.max())
            )
            table.append((f"{vehicle}'s {name}", a, b, c, d))
    return table


def check_cases(*names: str) -> Table:
    """The miss of each of NASA's cases, without the fix `carry` and with it."""
    table = [("Miss in attitude, deg", "As listed", "With carry", "Between NASA's simulators")]
    for case in map(_case, names):
        assert case.scenario
        listed = replace(case, scenario=case.scenario.amend({"FXCARY": False}))
        with unwarned():
            pairs = [
                published_attitude(c, engines.choose(DEFINITION, None)) for c in (listed, case)
            ]
        without, carried = (f"{np.asarray(pair['attitude_deg'].computed):.4f}" for pair in pairs)
        table.append((case.name, without, carried, f"{case.tolerance.abs:g}"))
    return table


def orbits() -> Table:
    """The errors of `hill` and `libration`, from other starts than their own."""
    engine, rng = engines.choose(DEFINITION, None), np.random.default_rng(0)

    def moved(name: str, start: dict[str, Any]) -> Case:
        case = _case(name)
        assert case.scenario
        return replace(case, scenario=case.scenario.amend(start))

    misses = []
    for _ in range(20):
        reach = {"R1L": 30.0, "R2L": 30.0, "R1LD": 0.02, "R2LD": 0.02}
        start = {name: most * rng.uniform(-1, 1, 3) for name, most in reach.items()}
        with unwarned():
            pairs = hill(moved("hill", start), engine)
        misses += [np.abs(np.subtract(*_both(pair))).max() for pair in pairs.values()]
    table = [
        ("Against the closed form", "Error"),
        (
            "Position over an orbit, as a share of the excursion, from 40 seeded starts within "
            "30 ft and 0.02 ft/s on each axis",
            f"median {np.median(misses):.3%}, worst {max(misses):.3%}",
        ),
    ]
    for swing in (1.0, 2.0, 5.0):
        pairs = libration(moved("libration", {"EUL1_0(2)": swing, "EUL2_0(2)": swing}), engine)
        miss = max(abs(np.divide(*_both(pair)) - 1) for pair in pairs.values())
        table.append((f"Period of a {swing:g}° swing in pitch, the worse vehicle's", f"{miss:.2%}"))
    return table
