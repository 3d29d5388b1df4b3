"""The last 60 m of a docking, and each filter's errors within its sigmas."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from scipy.spatial.transform import Rotation

from msfcsim.harness.drawing.plotting import Run, labelled

Array = np.ndarray[Any, Any]

_LAST = 60.0  # m
_POSES = 8
_AXES = (("X", "C0"), ("Y", "C1"), ("Z", "C2"))

# The columns' suffix, the title, and the least error that the scale shows
_ERRORS = (
    ("POS", "Position, chaser's axes", 1e-3),
    ("VEL", "Velocity, chaser's axes", 1e-4),
    ("ATT", "Target attitude, its axes", 1e-2),
    ("MOM", "Target momentum, its axes", 1.0),
)


def draw(figure: Figure, run: Run) -> None:
    if run.values["TASK"] == "survey":
        _survey(figure, run.table[run.table["VALID"] != 0])
        return
    figure.set_size_inches(14, 8.5)
    halves = figure.add_gridspec(1, 2, width_ratios=(1, 1.1))
    left, right = figure.add_subfigure(halves[0]), figure.add_subfigure(halves[1])
    _approach(left.add_subplot(projection="3d", computed_zorder=False), run)
    panels = right.subplots(len(_ERRORS), sharex=True)
    for axes, (name, title, least) in zip(panels, _ERRORS, strict=True):
        _errors(axes, run.table, name, least)
        axes.set_title(labelled(run.table, [f"ERR{name}(1)"], title), loc="left")
    panels[-1].set_xlabel("Time (s)")
    keys: list[Any] = [Patch(color=c, label=axis) for axis, c in _AXES]
    keys += [Line2D([], [], color="0.3", marker=".", linestyle="", label="size of the error")]
    keys += [Line2D([], [], color="0.3", label="two sigma")]
    keys += [Patch(color="0.88", label="no pose")]
    right.legend(handles=keys, loc="outside lower center", ncols=6, frameon=False)


def _block(table: pd.DataFrame, name: str, first: int, count: int) -> Array:
    return table[[f"{name}({first + k})" for k in range(count)]].to_numpy(copy=True)


def _approach(axes: Any, run: Run) -> None:
    table, values, summary = run.table, run.values, run.summary
    path = _block(table, "STATE", 1, 3)
    chaser = Rotation.from_quat(_block(table, "STATE", 10, 4))
    target = Rotation.from_quat(_block(table, "QT", 1, 4))
    near = np.linalg.norm(path, axis=1) <= _LAST
    title = f"The last {_LAST:g} m"
    if not near.any():
        near, title = ~near, f"Never within {_LAST:g} m"
    shown = np.where(near[:, None], path, np.nan)
    port = np.where(near[:, None], target.apply([values["HDT"], 0, 0]), np.nan)
    blind = np.where(table[["VALID"]].to_numpy() == 0, shown, np.nan)
    blind[0] = np.nan  # there is no frame at time zero

    # A cube round the path and the target, with the path's shadow on its floor
    size = values["HDT"]
    low, high = np.minimum(path[near].min(0), -size), np.maximum(path[near].max(0), size)
    half = 0.52 * (high - low).max()
    corner = (low + high) / 2 - half
    _hull(axes, target[-1], values["LENGTH"], values["DIAMETER"], values["HDT"])
    axes.plot(*port.T, color="C1", label="path of the port")
    axes.plot(*shown.T, color="C0", linewidth=1.8, label="path of the chaser")
    axes.plot(*shown.T[:2], corner[2], color="0.7", linewidth=1, label="chaser's shadow", zorder=0)
    if np.isfinite(blind).any():
        axes.plot(*blind.T, color="C3", linewidth=1.8, label="with no pose")
    rows = np.flatnonzero(near)
    rows = rows[np.linspace(0, len(rows) - 1, _POSES).round().astype(int)]
    probes = np.stack([path, path + chaser.apply([values["HDC"], 0, 0]), path * np.nan], 1)[rows]
    axes.plot(
        *probes.reshape(-1, 3).T, "k-o", markevery=3, ms=3.5, label="chaser's centre and probe"
    )

    for name, start in zip("xyz", corner, strict=True):
        axes.set(**{f"{name}lim": (start, start + 2 * half)})
        getattr(axes, f"set_{name}label")(f"{name.upper()} (m)", labelpad=10)
    axes.set_box_aspect((1, 1, 1), zoom=0.92)
    # From the corner that looks across the approach, not along it
    x, y, _ = path[near].mean(0)
    axes.view_init(elev=20, azim=-55 if x * y > 0 else -125)
    axes.set_title(
        f"{title}: {values['AXIS']} at {values['RATE']:g} deg/h, seed {values['SEED']}\n"
        f"{summary['outcome'].capitalize()} at {summary['flight_time_s']:.0f} s, "
        f"on {summary['fuel_kg']:.1f} kg of fuel"
    )
    axes.figure.legend(loc="outside lower center", ncols=3, frameon=False)


def _hull(axes: Any, attitude: Rotation, length: float, diameter: float, port: float) -> None:
    """The target and its fixture, as they end."""
    angle = np.linspace(0, 2 * np.pi, 13)
    x = length / 2 * np.array([[-1], [-1], [1], [1]]) * np.ones_like(angle)
    radius = diameter / 2 * np.array([[0], [1], [1], [0]])
    points = np.stack([x, radius * np.cos(angle), radius * np.sin(angle)], -1)
    surface = attitude.apply(points.reshape(-1, 3)).reshape(points.shape)
    axes.plot_surface(*np.moveaxis(surface, -1, 0), color="0.85", edgecolor="0.45", linewidth=0.3)
    axes.plot(*attitude.apply([[length / 2, 0, 0], [port, 0, 0]]).T, color="0.3", linewidth=3)


def _errors(axes: Axes, table: pd.DataFrame, name: str, least: float) -> None:
    # The attitude filter starts with the first pose
    rows = table[table["FRAMES"] > 0] if name in ("ATT", "MOM") else table
    for k, (_, colour) in enumerate(_AXES, 1):
        sizes = rows[f"ERR{name}({k})"].abs().clip(lower=least)
        axes.plot(rows["time"], sizes, ".", color=colour, markersize=2.5)
        axes.plot(rows["time"], 2 * rows[f"SIG{name}({k})"], color=colour)
    if len(rows):
        axes.set_yscale("log")
        axes.set_ylim(bottom=0.8 * least)
    axes.yaxis.set_major_formatter("{x:g}")
    blind = ((table["VALID"] == 0) & (table["step"] > 0)).tolist()
    whole = axes.get_xaxis_transform()
    axes.fill_between(table["time"], 0, 1, where=blind, color="0.88", transform=whole)
    axes.margins(x=0)


def _survey(figure: Figure, table: pd.DataFrame) -> None:
    figure.set_size_inches(12, 4)
    panels = (
        ("ERRPOS", (1,), "Position error along the boresight"),
        ("ERRPOS", (2, 3), "Position error across it"),
        ("ERRATT", (1, 2, 3), "Attitude error about the target's axes"),
    )
    for axes, (name, elements, label) in zip(figure.subplots(1, 3), panels, strict=True):
        for k in elements:
            axis, colour = _AXES[k - 1]
            axes.hist(table[f"{name}({k})"], 40, histtype="step", color=colour, label=axis)
        axes.set(xlabel=labelled(table, [f"{name}(1)"], label), ylabel="Frames")
        axes.legend()
