"""A campaign's picture: each figure against the grid, or its histogram where there is no grid."""

import math
from collections.abc import Sequence
from typing import BinaryIO

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from msfcsim.harness.base.display import brief
from msfcsim.harness.campaign.plan import Campaign
from msfcsim.harness.campaign.table import figures
from msfcsim.harness.drawing import plotting
from msfcsim.harness.errors import unknown

_PANELS = 12
_CURVES = 10


def render(
    file: BinaryIO,
    picture_format: str,
    campaign: Campaign,
    table: pd.DataFrame,
    wanted: Sequence[str] = (),
) -> None:
    """Draw the `wanted` figures, or the first of those that vary."""
    results = figures(table)
    for name in set(wanted) - set(results):
        raise unknown("figure", name, results.columns)
    beyond_rounding = results.max() - results.min() > 1e-6 * results.abs().max()
    varying = [name for name in results.columns if beyond_rounding[name] and name != "steps"]
    names = list(wanted) or varying[:_PANELS] or list(results)[:_PANELS]
    points = pd.DataFrame([campaign.settings(run) for run in table["run"]])
    axes = campaign.axes

    def draw(figure: Figure) -> None:
        across = math.ceil(math.sqrt(len(names)))
        for k, name in enumerate(names):
            panel = figure.add_subplot(math.ceil(len(names) / across), across, k + 1)
            if axes:
                _against_grid(panel, points[axes], results[name])
            else:
                _histogram(panel, results[name])
        if (
            len(axes) > 1
            and names
            and len(figure.axes[0].get_legend_handles_labels()[0]) <= _CURVES
        ):
            handles = figure.axes[0].get_legend_handles_labels()
            figure.legend(*handles, loc="outside right center", title=", ".join(axes[1:]))

    scenario, failed = campaign.scenario, int((table["error"] != "").sum())
    title = f"{scenario.title}: {len(table):,} runs, {failed:,} failed"
    plotting.render(file, picture_format, title, draw)


def _against_grid(panel: Axes, points: pd.DataFrame, figure: "pd.Series[float]") -> None:
    """Along the grid's first name, a curve of means for each point of the rest."""
    along, *rest = points
    x = points[along]
    if not pd.api.types.is_numeric_dtype(x):
        x = x.map(_label)
    curves = points[rest].map(_label).agg(", ".join, axis=1) if rest else np.zeros(len(x))
    for label, values in figure.groupby(curves, sort=False):
        means = values.groupby(x, sort=x.dtype.kind in "if").mean()
        (line,) = panel.plot(means.index, means, label=str(label))
        panel.plot(x[values.index], values, ".", color=line.get_color(), alpha=0.6)
    panel.set(xlabel=along, ylabel=figure.name)
    if _spans_decades(x):
        panel.set(xscale="log", yscale="log" if _spans_decades(figure) else "linear")


def _spans_decades(values: "pd.Series[float]") -> bool:
    """Whether most of the values would crowd the low end of a linear axis."""
    if values.dtype.kind not in "if":
        return False
    levels = values.drop_duplicates()
    return bool(levels.min() > 0 and levels.max() > 5 * levels.median())


def _histogram(panel: Axes, figure: "pd.Series[float]") -> None:
    values = figure[np.isfinite(figure)]
    # Values that differ only in their last bits cannot be cut into bins
    alike = len(values) and np.ptp(values) <= 1e-12 * values.abs().max()
    bins = min(max(math.isqrt(len(values)), 5), 40)
    panel.hist(np.full(len(values), values.min()) if alike else values, 1 if alike else bins)
    panel.set(xlabel=figure.name, ylabel="Runs")
    panel.locator_params(axis="x", nbins=4)
    panel.set_title(f"mean {values.mean():.4g}, s.d. {values.std():.2g}", fontsize="small")


def _label(value: object) -> str:
    return brief(value).replace("$", r"\$")
