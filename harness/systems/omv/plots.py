"""Time histories, and OMVPLOT's two views of the mobile base and mock-up."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from msfcsim.harness.drawing.plotting import Run, history
from msfcsim.port.omv.svx import UL

from .plotter import LABELS, SIDE, TOP, Plotter

_POSES, _PATH_POINTS = 7, 500


def draw(figure: Figure, run: Run) -> None:
    if run.values["PROGRAM"] == "adam":
        _adam(figure, run)
        return
    figure.set_size_inches(12, 11.5)
    axes = figure.subplot_mosaic("ab;cd;ef", height_ratios=(1, 1, 2.6))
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
    _views(axes["e"], axes["f"], run)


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


def _views(top: Axes, side: Axes, run: Run) -> None:
    """A few poses, from pale to dark, on the floor."""
    plotter, table = Plotter(run.scenario), run.table
    states, commands = (table.filter(regex=rf"^{name}\(").to_numpy() for name in ("S", "CMD"))

    def poses(most: int) -> dict[int, Any]:
        rows = np.linspace(0, len(table) - 1, most).round().astype(int)
        return {row: plotter.pose(states[row], commands[row]) for row in np.unique(rows)}

    shown = poses(_POSES)
    for view, axes, title in ((TOP, top, "Top view"), (SIDE, side, "Side view")):
        axes.plot(*plotter.floors[view].T, color="0.4", linewidth=1)
        for (row, pose), shade in zip(shown.items(), np.linspace(0.35, 1, len(shown)), strict=True):
            label = f"{table['time'].iloc[row]:g} s" if view == SIDE else None
            axes.plot(*plotter.vehicle(view, pose).T, color=colormaps["Blues"](shade), label=label)
        axes.set(title=title, xlabel=LABELS[view][0], ylabel=LABELS[view][1])
        axes.set_aspect("equal", adjustable="datalim")
    path = np.array([pose[1:3] / UL for pose in poses(_PATH_POINTS).values() if pose is not None])
    top.plot(*path.reshape(-1, 2).T, ":", color="C1", label="path of the base")
    top.legend(loc="upper left")
    side.legend(ncols=4, loc="upper center")
