"""Time histories, and OMVPLOT's two views of the mobile base and mock-up."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon

from msfcsim.harness.drawing.plotting import Run, history
from msfcsim.port.omv.svx import UL

Shape = np.ndarray[Any, Any]

_BASE_HEIGHT = 1.0  # m
_POSES = 7


def draw(figure: Figure, run: Run) -> None:
    if run.values["PROGRAM"] == "adam":
        _adam(figure, run)
        return
    figure.set_size_inches(12, 10)
    axes = figure.subplot_mosaic("ab;cd;ef", height_ratios=(1, 1, 1.9))
    table = run.table
    commands = table.filter(like="CMD(") / UL
    per = "" if table["CMD(7)"].all() else "/s"
    history(axes["a"], table, {f"S({k})": n for k, n in enumerate("XYZ", 1)}, "Position (m)")
    history(axes["b"], table, {f"S({k})": n for k, n in enumerate("XYZ", 4)}, "Velocity (m/s)")
    commands["time"] = table["time"]
    lengths = {"CMD(2)": "X", "CMD(3)": "Y", "CMD(4)": "pivot height"}
    history(axes["c"], commands, lengths, f"Base command (m{per})")
    angles = {"CMD(6)": "roll", "CMD(5)": "pitch", "CMD(1)": "yaw"}
    history(axes["d"], commands, angles, f"Angle command (rad{per})")
    _views(axes["e"], axes["f"], commands[table["CMD(7)"] == 1].to_numpy(), run.values["SIZE"])


def _adam(figure: Figure, run: Run) -> None:
    figure.set_size_inches(12, 4.5)
    path, errors = figure.subplots(1, 2)
    table = run.table
    path.plot(table["X(1)"], table["X(3)"], label="integrated")
    path.plot(table["XE(1)"], table["XE(3)"], "--", label="closed form")
    path.set(xlabel="X, ahead (m)", ylabel="Z, up (m)", title="Path in the orbit plane")
    path.legend()
    differences = {axis: table[f"X({k})"] - table[f"XE({k})"] for k, axis in enumerate("XYZ", 1)}
    history(errors, table.assign(**differences), "XYZ", "Integrated less closed form (m)")


def _views(top: Axes, side: Axes, commands: Shape, size: Shape) -> None:
    """A few poses, from pale to dark. A row of `commands` is CMD in m and rad, then time."""
    top.set(title="Top view", xlabel="Floor X (m)", ylabel="Floor Y (m)")
    side.set(title="Side view", xlabel="Floor X (m)", ylabel="Height (m)")
    if not len(commands):
        for axes in (top, side):
            axes.text(0.5, 0.5, "Rate commands give no pose", ha="center", transform=axes.transAxes)
        return
    cc, dd, ll, rr, ww, tt = size
    rows = np.unique(np.linspace(0, len(commands) - 1, _POSES).round().astype(int))
    for row, shade in zip(rows, np.linspace(0.35, 1.0, len(rows)), strict=True):
        yaw, x, y, height, pitch, _, _, time = commands[row]
        colour = colormaps["Blues"](shade)
        arm, mock_up = np.array([(0, 0), (ll, 0)]), _box(ll - tt, ll + tt, -dd, dd)
        from_above = [_box(-rr, cc, -ww, ww), _place(arm, 0, cc, 0), _place(mock_up, 0, cc, 0)]
        for shape in from_above:
            top.add_patch(Polygon(_place(shape, yaw, x, y), fill=False, color=colour))
        from_side = [
            _box(x - rr, x + cc, 0, _BASE_HEIGHT),
            np.array([(x + cc, _BASE_HEIGHT), (x + cc, height)]),
            _place(arm, pitch, x + cc, height),
            _place(mock_up, pitch, x + cc, height),
        ]
        for shape in from_side:
            side.add_patch(Polygon(shape, fill=False, color=colour))
        side.plot([], [], color=colour, label=f"{time:g} s")
    top.plot(commands[:, 1], commands[:, 2], ":", color="C1", label="path of the base")
    side.axhline(0, color="0.3", linewidth=1)
    top.legend()
    side.legend(ncols=4, loc="upper center", fontsize="small")
    for axes in (top, side):
        axes.set_aspect("equal", adjustable="datalim")
        axes.margins(0.05, 0.2)


def _box(left: float, right: float, bottom: float, top: float) -> Shape:
    return np.array([(left, bottom), (right, bottom), (right, top), (left, top)])


def _place(shape: Shape, angle: float, x: float, y: float) -> Shape:
    """Turn a shape about its origin, and move that to (x, y)."""
    cos, sin = np.cos(angle), np.sin(angle)
    return np.asarray(shape @ np.array([(cos, sin), (-sin, cos)]) + np.array([x, y]))
