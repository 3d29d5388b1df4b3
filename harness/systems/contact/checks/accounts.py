"""What a mechanism adds up over a run, against the vehicles' own motion."""

import numpy as np

from msfcsim.harness.engines.state import Array
from msfcsim.harness.errors import unwarned
from msfcsim.harness.running.history import Rows
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import Pair, each, timed

_MOTION = [f"{name}{n}{end}" for n in "12" for name, end in (("R", "LD"), ("OMV", ""), ("HTV", ""))]


def _kinetic(simulation: Simulation, rows: Rows) -> Array:
    """Of both vehicles. There must be no gravity."""
    twice = np.zeros(len(rows))
    for n in "12":
        speed, rate, momentum = (
            rows.array(name).astype(float) for name in (f"R{n}LD", f"OMV{n}", f"HTV{n}")
        )
        twice += (float(simulation.program[f"MASS{n}"]) * speed**2 + rate * momentum).sum(axis=1)
    return twice / 2


def work_done(case: Case, engine: str) -> dict[str, Pair]:
    """With no motor running, the mechanism takes just the kinetic energy that the vehicles lose."""
    simulation = case.start(engine)
    with unwarned():
        rows = simulation.record([*_MOTION, "TAKEN"])
    taken, kinetic = rows.column("TAKEN"), _kinetic(simulation, rows)
    return {
        "taken": Pair(
            (taken - taken[0])[::10], (kinetic[0] - kinetic)[::10], timed(rows.times[::10])
        )
    }


def no_gain(case: Case, engine: str) -> dict[str, Pair]:
    """Springs and motors alone make no energy, so GAIN stays at zero while much is exchanged."""
    rows = case.start(engine).record(["GAIN", "MOST", "RUNAWAY"], 10)
    gain = rows.column("GAIN") / rows.column("MOST")[-1]
    return {
        "gain": Pair(gain, 0 * gain, timed(rows.times)),
        "runaway": Pair(rows.column("RUNAWAY")[-1], 0),
    }


def runaway(case: Case, engine: str) -> dict[str, Pair]:
    """A spring's RUNAWAY is set in the step where the total energy has first grown by `share`."""
    assert case.scenario
    found, expected = [], []
    for stiffness in case.inputs["stiffnesses"]:
        with unwarned():
            simulation = Simulation(case.scenario.amend({"KS": stiffness}), engine)
            rows = simulation.record([*_MOTION, "DEPTH", "RUNAWAY"])
        kinetic, p = _kinetic(simulation, rows), simulation.program
        total = kinetic + stiffness * np.maximum(rows.column("DEPTH"), 0) ** 2 / 2
        closing = rows.array("R1LD") - rows.array("R2LD")
        approach = (closing**2).sum(axis=1) / (2 / p["MASS1"] + 2 / p["MASS2"])
        stake = np.maximum(np.maximum.accumulate(kinetic[0] - kinetic), approach)
        found.append(rows.column("RUNAWAY").sum())
        is_over = total - total[0] > case.inputs["share"] * stake
        expected.append(np.maximum.accumulate(is_over).sum())
    return {"steps_flagged": Pair(found, expected, each("KS {}", case.inputs["stiffnesses"]))}


def tallies(case: Case, engine: str) -> dict[str, Pair]:
    """The summary's count, time and peak of contact, against the history of the load."""
    simulation = case.start(engine)
    rows = simulation.record(["FPORT", "F1CS1", "DEPTH", "STRETCH"])
    summary = simulation.summary()
    pressed = np.maximum(rows.column("DEPTH"), rows.column("STRETCH"))
    # Between steps, the deepest contact moves in a straight line
    between = np.interp(np.linspace(0, rows.times[-1], 1000 * len(rows)), rows.times, pressed)
    is_loaded = np.abs(rows.array("FPORT")).sum(axis=1) > 0
    return {
        "contacts": Pair(
            summary["contacts"], is_loaded[0] + (is_loaded[1:] > is_loaded[:-1]).sum()
        ),
        "time": Pair(summary["contact_time_s"], (between > 0).mean() * rows.times[-1]),
        "peak": Pair(summary["peak_force_lb"], np.linalg.norm(rows.array("F1CS1"), axis=1).max()),
        "loaded": Pair(pressed > 0, is_loaded, timed(rows.times)),
    }
