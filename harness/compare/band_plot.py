"""A run, a table's points and the band that they must lie in, each beside its difference."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from msfcsim.harness.compare.comparison import Band
from msfcsim.harness.drawing import plotting
from msfcsim.harness.readers.table.names import split_unit

_MOST_COLUMNS = 6
_MOST_POINTS = 4000


def figure_of(title: str, sides: Sequence[str], bands: Sequence[Band]) -> Figure:
    """The columns that come nearest to their limits, in the table's order."""
    worst = sorted(range(len(bands)), key=lambda k: -bands[k].shares.max(initial=0))
    shown = [bands[k] for k in sorted(worst[:_MOST_COLUMNS])]
    if len(shown) < len(bands):
        title += f" (the worst {len(shown)} of {len(bands)} columns)"

    def draw(figure: Figure) -> None:
        figure.set_size_inches(11, 1.6 + 1.9 * len(shown))
        grid = figure.subplots(len(shown), 2, sharex=True, squeeze=False)
        for (overlay, difference), band in zip(grid, shown, strict=True):
            _draw(overlay, difference, band, sides)
        entries: dict[str, Any] = {}
        for axes in grid[:, 0]:
            handles, labels = axes.get_legend_handles_labels()
            entries |= dict(zip(labels, handles, strict=True))
        figure.legend(
            list(entries.values()),
            list(entries),
            loc="outside lower center",
            ncols=4,
            frameon=False,
        )
        grid[0, 0].set_title("The run and the table")
        grid[0, 1].set_title("The table less the run")
        for axes in grid[-1]:
            axes.set_xlabel("Time (s)")

    return plotting.figure_of(title, draw)


def _draw(overlay: Axes, difference: Axes, band: Band, sides: Sequence[str]) -> None:
    rows = _thinned(band)
    times, ours, theirs = band.times[rows], band.ours[rows], band.theirs[rows]
    allowed, beyond = band.allowed[rows], band.beyond[rows]
    run = band.run_values * band.factor
    overlay.plot(band.run_times, run, drawstyle=band.style, label=_literal(f"Run ({sides[0]})"))
    shade: Any = {"color": "C2", "alpha": 0.25, "linewidth": 0}
    width = np.interp(band.run_times, times, allowed)
    stride = slice(None, None, len(run) // _MOST_POINTS + 1)
    step: Any = band.style.removeprefix("steps-") if band.style != "default" else None
    low, high = (run - width)[stride], (run + width)[stride]
    overlay.fill_between(band.run_times[stride], low, high, step=step, label="Allowed", **shade)
    difference.fill_between(times, -allowed, allowed, **shade)
    difference.axhline(0, color="C0", linewidth=0.8)
    size = 4 if len(rows) < 200 else 1.5
    for axes, values in ((overlay, theirs), (difference, theirs - ours)):
        axes.plot(times[~beyond], values[~beyond], "o", color="0.2", markersize=size, label="Table")
        if beyond.any():
            axes.plot(times[beyond], values[beyond], "x", color="C3", label="Outside the band")
    unit = f" ({band.unit})" if band.unit else ""
    stem = split_unit(band.column)[0]
    name = band.variable if stem == band.variable else f"{band.variable} as\n{stem}"
    overlay.set_ylabel(_literal(name + unit))
    difference.set_ylabel(_literal(f"Difference{unit}"))


def _thinned(band: Band) -> np.ndarray:
    """Of a long table, the worst row of each stretch."""
    stride = len(band.times) // _MOST_POINTS + 1
    shares = np.pad(band.shares, (0, -len(band.times) % stride), constant_values=-1)
    return np.asarray(np.arange(0, len(shares), stride) + shares.reshape(-1, stride).argmax(axis=1))


def _literal(text: str) -> str:
    return text.replace("$", r"\$")
