"""Pointing histories, the vernier autopilot's phase planes, and Bode plots."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from msfcsim.harness.drawing.plotting import Run, history, labelled
from msfcsim.harness.running.simulation import Simulation

from .analysis import Analysis
from .compensators import AXES

_GIMBALS = ("elevation", "cross elevation", "roll")
_BASE = ("roll", "pitch", "yaw")
_JETS = ("F5R", "F5L", "R5R", "L5L", "R5D", "L5D")


def draw(figure: Figure, run: Run) -> None:
    if "stable" in run.summary:
        _margins(figure, run)
    elif run.summary.get("firings"):
        _vernier(figure, run)
    else:
        _pointing(figure, run)


def _named(variable: str, names: tuple[str, ...]) -> dict[str, str]:
    return {f"{variable}({k})": name for k, name in enumerate(names, 1)}


def _one(axes: Axes, table: pd.DataFrame, column: str, label: str, **style: Any) -> None:
    axes.plot(table["time"], table[column], **style)
    axes.set(xlabel="Time (s)", ylabel=labelled(table, [column], label))


def _pointing(figure: Figure, run: Run) -> None:
    figure.set_size_inches(13, 9)
    errors, torques, (force, tip, base) = figure.subplots(3, 3, sharex=True)
    table = run.table
    for k, axis in enumerate(AXES):
        style = {"color": f"C{k}", "linewidth": 0.9}
        _one(errors[k], table, f"POINT({k + 1})", "Pointing error", **style)
        rms = run.summary[f"rms_{axis}_arcsec"]
        title = _GIMBALS[k].capitalize() + ("" if rms is None else f": {rms:.4g} arcsec rms")
        errors[k].set(title=title, xlabel="")
        if rms := run.summary.get(f"predicted_rms_{axis}_arcsec"):
            errors[k].axhspan(
                -rms, rms, color="0.88", label=f"crew alone, by covariance: {rms:.3g}"
            )
            errors[k].margins(y=0.15)
            errors[k].legend(loc="upper right")
        _one(torques[k], table, f"TORQUE({k + 1})", "Gimbal torque", **style)
        torques[k].set(xlabel="")
    if run.values["CREW"] == "none":
        history(force, table, _named("RATE", _BASE), "Base rate")
    else:
        _one(force, table, "FORCE(1)", "Crew force along X", color="0.4", linewidth=0.5)
    millimetres = table.filter(like="TIP(").mul(1000).assign(time=table["time"])
    history(tip, millimetres, _named("TIP", _GIMBALS[:2]), "Mask deflection (mm)")
    history(base, table, _named("ANGLE", _BASE), "Base attitude")


def _vernier(figure: Figure, run: Run) -> None:
    figure.set_size_inches(13, 10)
    (angle, rate, jets), planes, (sight, roll, torque) = figure.subplots(3, 3)
    table = run.table
    history(angle, table, _named("ANGLE", _BASE), "Orbiter attitude")
    history(rate, table, _named("RATE", _BASE), "Orbiter rate")
    _firings(jets, table)
    jets.sharex(rate)
    for k, axes in enumerate(planes):
        error = table[f"ANGLE({k + 1})"] - table[f"COMMAND({k + 1})"]
        band, limit = run.values["DB1"][k], run.values["RLIMIT"][k]
        axes.axvspan(-band, band, color="0.88", label="deadband")
        axes.axhline(limit, color="0.4", linestyle=":", label="rate limit")
        axes.axhline(-limit, color="0.4", linestyle=":")
        axes.plot(error, table[f"RATE({k + 1})"], f"C{k}")
        axes.set_xlabel(labelled(table, [f"ANGLE({k + 1})"], f"{_BASE[k].capitalize()} error"))
        axes.set_ylabel(labelled(table, [f"RATE({k + 1})"], "Rate"))
    planes[0].legend(loc="center")
    history(sight, table, _named("POINT", _GIMBALS[:2]), "Line-of-sight error")
    _one(roll, table, "POINT(3)", "Roll gimbal", color="C2")
    history(torque, table, _named("TORQUE", _GIMBALS), "Gimbal torque")
    # Cross elevation moves most, and would hide the others
    for axes in (sight, torque):
        axes.lines[1].set_zorder(1.9)


def _firings(axes: Axes, table: pd.DataFrame) -> None:
    times = [table["time"][table[f"R({k})"] > 0].to_numpy() for k in range(5, 11)]
    axes.eventplot(times, linelengths=0.7, linewidths=0.8, colors="0.2")
    axes.set_yticks(range(6), _JETS)
    axes.set(xlabel="Time (s)", ylabel="Jets firing")


def _margins(figure: Figure, run: Run) -> None:
    figure.set_size_inches(13, 9)
    gains, phases, steps = figure.subplots(3, 3)
    # A run that is not stepped holds the matrices, whichever way they were given
    start = Simulation(run.scenario, "port")
    analysis = Analysis.of(start.program, start.values)
    for k, axis in enumerate(AXES):
        rates, at_torque, at_sight = analysis.responses(k)
        for gain, cut, key, colour in (
            (at_torque, "torque", "", "0.6"),
            (at_sight, "line of sight", "sight_", f"C{k}"),
        ):
            up = run.summary[f"{key}gain_margin_{axis}_db"]
            phase = run.summary[f"{key}phase_margin_{axis}_deg"]
            label = f"cut at the {cut}"
            if up and phase:
                label += f": {up:.1f} dB, {phase:.0f} deg"
            with np.errstate(divide="ignore"):
                gains[k].semilogx(rates, 20 * np.log10(np.abs(gain)), colour, label=label)
            # From -360 to 0, with gaps where it wraps
            degrees = np.angle(-gain, deg=True) - 180
            degrees[1:][np.abs(np.diff(degrees)) > 180] = np.nan
            phases[k].semilogx(rates, degrees, colour)
        gains[k].axhline(0, color="0.3", linewidth=0.8)
        gains[k].set(xlabel="Frequency (rad/s)", ylabel="Loop gain (dB)")
        gains[k].set_title(_GIMBALS[k].capitalize())
        gains[k].legend(loc="lower left")
        phases[k].axhline(-180, color="0.3", linewidth=0.8)
        phases[k].set(xlabel="Frequency (rad/s)", ylabel="Phase (deg)", yticks=range(-360, 1, 90))
        _one(steps[k], run.table, f"POINT({k + 1})", "Pointing error", color=f"C{k}")
