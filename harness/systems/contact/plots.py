"""Time histories: of a bounce, of a capture, or of a flight."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.spatial.transform import Rotation

from msfcsim.harness.drawing.plotting import Run, history

_TURNS = ("roll", "pitch", "yaw")


def draw(figure: Figure, run: Run) -> None:
    {"none": _flight, "spring": _bounce, "effector": _capture}[run.values["MODEL"]](figure, run)


def _bounce(figure: Figure, run: Run) -> None:
    """The subjects of the report's Figures 7 and 8."""
    table = run.table
    speed, force = figure.subplots(2, sharex=True)
    speeds = {"chaser": 12 * table["R2LD(1)"]}
    if run.values["TARGET"] == "free":
        speeds["target"] = 12 * table["R1LD(1)"]
    _lines(speed, table, speeds, "Velocity along local vertical X (in/s)")
    _vector(force, table, "F1CS1", "Force on the target, sensor frame (lbf)")
    leaving = run.summary["exit_speed_in_s"]
    speed.set_title(
        "No exit from the spring" if leaving is None else f"Exit speed {leaving:.4f} in/s"
    )
    force.set_title(
        f"Peak {run.summary['peak_force_lb']:.2f} lbf; "
        f"in contact for {run.summary['contact_time_s']:.3f} s"
    )
    speed.label_outer()


def _capture(figure: Figure, run: Run) -> None:
    table = run.table
    figure.set_size_inches(12, 9)
    (depth, offset), (angles, shoulders), (force, moment) = figure.subplots(3, 2)
    _lines(depth, table, {"tip": table["RD2D1D1(1)"]}, "Probe's depth (ft)")
    for name, meaning, style in (("DSNARE", "open snare", ":"), ("LPROBE", "seated", "--")):
        depth.axhline(run.values[name], color="0.4", linestyle=style, label=meaning)
    depth.legend()
    history(offset, table, {"RD2D1D1(2)": "Y", "RD2D1D1(3)": "Z"}, "Offset of the ports")
    _misalignment(angles, table)
    history(shoulders, table, {"NGROOV": "in grooves", "NCOLL": "on the collar"}, "Shoulders")
    shoulders.set(yticks=range(4), ylim=(-0.2, 3.2))
    _vector(force, table, "F1CS1", "Force at the sensor (lbf)")
    _vector(moment, table, "T1CS1", "Moment at the sensor (ft lbf)")


def _flight(figure: Figure, run: Run) -> None:
    table = run.table
    rows = 3 if run.summary["firings"] else 2
    figure.set_size_inches(12, 3 * rows)
    (ports, centres), (angles, rates), *jets = figure.subplots(rows, 2)
    _vector(ports, table, "RD2D1D1", "Chaser's port, in D1 (ft)")
    apart = {n: table[f"R2L({k})"] - table[f"R1L({k})"] for k, n in enumerate("XYZ", 1)}
    _lines(centres, table, apart, "Chaser from target, in L (ft)")
    _misalignment(angles, table)
    for k, command in enumerate(("RSQ3", "PSQ3", "YSQ3")):
        if table[command].any():
            label = f"{_TURNS[k]} command"
            rates.plot(table["time"], table[command], "--", color=f"C{k}", label=label)
    _vector(rates, table, "OMV2", "Chaser's rate (deg/s)", _TURNS, np.degrees(1))
    for thrust, fuel in jets:
        history(thrust, table, {"FJX": "X", "FJY": "Y", "FJZ": "Z"}, "Jets' force, in V2")
        history(fuel, table, ["AFUEL"], "Fuel used")


def _misalignment(axes: Axes, table: pd.DataFrame) -> None:
    """As a rotation vector, which has no singular attitude."""
    turns = table.filter(like="D1D2(").to_numpy(float).reshape(-1, 3, 3).transpose(0, 2, 1)
    vectors = Rotation.from_matrix(turns).as_rotvec(degrees=True)
    _lines(axes, table, dict(zip("XYZ", vectors.T, strict=True)), "Turn from D1 to D2 (deg)")


def _vector(
    axes: Axes,
    table: pd.DataFrame,
    variable: str,
    label: str,
    names: Iterable[str] = "XYZ",
    scale: float = 1.0,
) -> None:
    lines = {name: scale * table[f"{variable}({k})"] for k, name in enumerate(names, 1)}
    _lines(axes, table, lines, label)


def _lines(axes: Axes, table: pd.DataFrame, lines: Mapping[str, Any], label: str) -> None:
    history(axes, pd.DataFrame({"time": table["time"], **lines}), list(lines), label)
