"""Pointing histories, the vernier autopilot's phase planes, and Bode plots."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from msfcsim.harness.drawing.plotting import Run, history
from msfcsim.harness.running.simulation import Simulation
from msfcsim.port.pof.model.margins import response

from .analysis import Analysis
from .startup import AXES

_GIMBALS = ("elevation", "cross elevation", "roll")
_BASE = ("roll", "pitch", "yaw")
_JETS = ("F5R", "F5L", "R5R", "L5L", "R5D", "L5D")


def draw(figure: Figure, run: Run) -> None:
    if run.values["MARGINS"]:
        _margins(figure, run)
    elif run.summary.get("firings"):
        _vernier(figure, run)
    else:
        _pointing(figure, run)


def _named(variable: str, names: tuple[str, ...]) -> dict[str, str]:
    return {f"{variable}({k})": name for k, name in enumerate(names, 1)}


def _pointing(figure: Figure, run: Run) -> None:
    figure.set_size_inches(13, 9)
    errors, torques, (force, tip, base) = figure.subplots(3, 3, sharex=True)
    table = run.table
    for k, axis in enumerate(AXES):
        errors[k].plot(table["time"], table[f"POINT({k + 1})"], f"C{k}", linewidth=0.9)
        title = f"{_GIMBALS[k].capitalize()}: {run.summary[f'rms_{axis}_arcsec']:.4g} arcsec rms"
        errors[k].set(title=title, ylabel="Pointing error (arcsec)")
        if rms := run.summary.get(f"predicted_rms_{axis}_arcsec"):
            errors[k].axhspan(
                -rms, rms, color="0.88", label=f"crew alone, by covariance: {rms:.3g}"
            )
            errors[k].margins(y=0.15)
            errors[k].legend(loc="upper right")
        torques[k].plot(table["time"], table[f"TORQUE({k + 1})"], f"C{k}", linewidth=0.9)
        torques[k].set(ylabel="Gimbal torque (N m)")
    if run.values["CREW"] == "none":
        history(force, table, _named("RATE", _BASE), "Base rate (deg/s)")
    else:
        force.plot(table["time"], table["FORCE(1)"], "0.4", linewidth=0.5)
        force.set(xlabel="Time (s)", ylabel="Crew force along X (N)")
    millimetres = table.filter(like="TIP(").mul(1000).assign(time=table["time"])
    history(tip, millimetres, _named("TIP", _GIMBALS[:2]), "Mask deflection (mm)")
    history(base, table, _named("ANGLE", _BASE), "Base attitude (deg)")


def _vernier(figure: Figure, run: Run) -> None:
    figure.set_size_inches(13, 10)
    (angle, rate, jets), planes, (sight, roll, torque) = figure.subplots(3, 3)
    table = run.table
    history(angle, table, _named("ANGLE", _BASE), "Orbiter attitude (deg)")
    history(rate, table, _named("RATE", _BASE), "Orbiter rate (deg/s)")
    _firings(jets, table)
    jets.sharex(rate)
    for k, axes in enumerate(planes):
        error = table[f"ANGLE({k + 1})"] - table[f"COMMAND({k + 1})"]
        band, limit = run.values["DB1"][k], run.values["RLIMIT"][k]
        axes.axvspan(-band, band, color="0.88", label="deadband")
        axes.axhline(limit, color="0.4", linestyle=":", label="rate limit")
        axes.axhline(-limit, color="0.4", linestyle=":")
        axes.plot(error, table[f"RATE({k + 1})"], f"C{k}")
        axes.set(xlabel=f"{_BASE[k].capitalize()} error (deg)", ylabel="Rate (deg/s)")
    planes[0].legend(loc="center")
    history(sight, table, _named("POINT", _GIMBALS[:2]), "Line-of-sight error (arcsec)")
    roll.plot(table["time"], table["POINT(3)"], "C2")
    roll.set(xlabel="Time (s)", ylabel="Roll gimbal (arcsec)")
    history(torque, table, _named("TORQUE", _GIMBALS), "Gimbal torque (N m)")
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
    loop = Analysis(start.program, start.values).loop()
    for k, axis in enumerate(AXES):
        rates, gain = response(loop, k)
        title = f"{_GIMBALS[k].capitalize()}, cut at the torque"
        up, phase = run.summary[f"gain_margin_{axis}_db"], run.summary[f"phase_margin_{axis}_deg"]
        if up and phase:
            title += f": {up:.1f} dB, {phase:.0f} deg"
        with np.errstate(divide="ignore"):
            gains[k].semilogx(rates, 20 * np.log10(np.abs(gain)), f"C{k}")
        gains[k].axhline(0, color="0.3", linewidth=0.8)
        gains[k].set(title=title, xlabel="Frequency (rad/s)", ylabel="Loop gain (dB)")
        # From -360 to 0, with gaps where it wraps
        degrees = np.angle(-gain, deg=True) - 180
        degrees[1:][np.abs(np.diff(degrees)) > 180] = np.nan
        phases[k].semilogx(rates, degrees, f"C{k}")
        phases[k].axhline(-180, color="0.3", linewidth=0.8)
        phases[k].set(xlabel="Frequency (rad/s)", ylabel="Phase (deg)", yticks=range(-360, 1, 90))
        steps[k].plot(run.table["time"], run.table[f"POINT({k + 1})"], f"C{k}")
        steps[k].set(xlabel="Time (s)", ylabel="Pointing error (arcsec)")
