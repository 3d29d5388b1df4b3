"""Two histories overlaid, each beside its difference."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from msfcsim.harness.drawing import plotting

_VARIABLES = 4


def choose(
    left: pd.DataFrame, right: pd.DataFrame, usual: Sequence[str], differing: Sequence[str]
) -> list[str]:
    """Those that differ most for their size, among the usual ones if any of them differ."""
    both = _paired(left, right)

    def parting(name: str) -> float:
        a, b = (side[name].to_numpy(float) for side in both)
        with np.errstate(all="ignore"):
            return float(np.nan_to_num(np.abs(a - b).max() / np.abs([a, b]).max(), nan=np.inf))

    if candidates := [name for name in usual if name in differing] or list(differing):
        return sorted(candidates, key=parting, reverse=True)[:_VARIABLES]
    return sorted(usual, key=lambda name: left[name].nunique() < 3)[:_VARIABLES]


def figure_of(
    title: str,
    sides: Sequence[str],
    histories: Sequence[pd.DataFrame],
    names: Sequence[str],
) -> Figure:
    left, right = _paired(*histories)

    def draw(figure: Figure) -> None:
        grid = figure.subplots(len(names), 2, sharex=True, squeeze=False)
        for (overlay, difference), name in zip(grid, names, strict=True):
            for side, history, style in zip(sides, histories, ("-", "--"), strict=True):
                style += "." if len(history) < 30 else ""
                overlay.plot(history["time"], history[name], style, label=side.replace("$", r"\$"))
            overlay.set_ylabel(plotting.labelled(histories[0], [name]))
            gap = right[name].to_numpy(float) - left[name].to_numpy(float)
            difference.plot(left["time"], gap, ".-" if len(gap) < 30 else "-", color="C3")
        grid[0, 0].legend()
        grid[0, 0].set_title("Both sides")
        grid[0, 1].set_title("Second side less first")
        for axes in grid[-1]:
            axes.set_xlabel("Time (s)")

    return plotting.figure_of(title, draw)


def _paired(left: pd.DataFrame, right: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The rows that both have. One side may have run for longer."""
    return left[left["step"].isin(right["step"])], right[right["step"].isin(left["step"])]
