"""A campaign's picture: each figure against the grid or as a histogram, and against each draw."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from msfcsim.harness.base.display import brief
from msfcsim.harness.campaign import table as tables
from msfcsim.harness.campaign.success import CONFIDENCE, cut_short, percent, rates
from msfcsim.harness.drawing import plotting
from msfcsim.harness.errors import InputError

_PANELS, _CURVES = 12, 10
_ROWS, _DRAWS = 6, 4  # of a Monte Carlo's picture


def figure_of(table: pd.DataFrame, wanted: Sequence[str] = ()) -> Figure:
    """Of the `wanted` figures, or of the first of those that vary."""
    if tables.failed(table).all():
        raise InputError("the table has no run that finished, so there is nothing to draw")
    table = tables.as_given(table)
    names = tables.chosen(table, wanted) or _of_interest(table)
    points, draws = tables.grid_of(table), tables.dispersed(table)
    notes = []
    if not wanted and len(names) > (most := _ROWS if draws else _PANELS):
        notes.append(f"the {most} figures that vary most")
        names = names[:most]
    if len(draws) > _DRAWS:
        notes.append(f"the {_DRAWS} of {len(draws)} drawn inputs that matter most")
        draws = _strongest(table, draws, names)
    across = 1 + len(draws) if draws else math.ceil(math.sqrt(len(names)))
    down = len(names) if draws else math.ceil(len(names) / across)

    def draw(figure: Figure) -> None:
        places = iter(range(1, down * across + 1))
        for name in names:
            _overview(figure.add_subplot(down, across, next(places)), table, points, name)
            for drawn in draws:
                _scatter(figure.add_subplot(down, across, next(places)), table, drawn, name)
        handles, labels = figure.axes[0].get_legend_handles_labels()
        if len(points.columns) > 1 and 0 < len(handles) <= _CURVES:
            title = ", ".join(tables.heading(table, name) for name in points.columns[1:])
            figure.legend(handles, labels, loc="outside right center", title=title)
        if draws and "success" in table:
            figure.legend(*figure.axes[1].get_legend_handles_labels(), loc="outside lower center")

    size = max(11, 3 * across), max(7 if down > 1 else 4.5, 2.1 * down + 1)
    return plotting.figure_of(_title(table, names, notes), draw, size)


def _title(table: pd.DataFrame, names: list[str], notes: list[str]) -> str:
    about = table.attrs.get("campaign", {})
    title = f"{about.get('title', 'Campaign')}: {len(table):,} runs"
    title += f", {tables.failed(table).sum():,} ended in an error"
    if notes:
        title += f". Shown: {', and '.join(notes)}"
    if tests := about.get("success"):
        title += f"\nSuccess is {' and '.join(tests)}"
    for name in names:
        if count := cut_short(table, name).sum():
            title += f"\n{count:,} of the runs ended before {name} was final"
    return plotting.titled(title, about.get("changed", {}), about.get("fixes", ()))


def _of_interest(table: pd.DataFrame) -> list[str]:
    """The success, the figures that the user tests, the other outcomes, then what varies most."""
    results = tables.figures(table)
    tests = table.attrs.get("campaign", {}).get("success", ())
    first = [name for name in ("success", *(test.split()[0] for test in tests)) if name in results]
    outcomes = [n for n, c in results.items() if tables.is_outcome(c) and c.nunique() > 1]
    ranges = tables.varying(table)
    slight = {name for name in ranges if ranges[name] < max(ranges.values()) / 1000}
    varying = sorted(ranges.keys() - slight - {"steps"}, key=lambda name: (-ranges[name], name))
    names = [*first, *map(str, outcomes), *varying]
    return list(dict.fromkeys(names)) or list(results.columns)[:_ROWS]


def _strongest(table: pd.DataFrame, draws: list[str], names: list[str]) -> list[str]:
    """Those with the greatest rank correlation with any of the figures."""
    ranks = tables.numbers(table).reindex(columns=names).join(table[draws]).rank()
    strength = ranks.corr().loc[draws, names].abs().max(axis=1).fillna(0)
    return list(strength.nlargest(_DRAWS).index)


def _overview(panel: Axes, table: pd.DataFrame, points: pd.DataFrame, name: str) -> None:
    numbers = tables.numbers(table)
    if len(points.columns) and name in numbers:
        _against_grid(panel, table, points, numbers[name])
    elif tables.is_outcome(table[name]):
        _shares(panel, table[name], "SEED" in table or bool(tables.dispersed(table)))
    else:
        _histogram(panel, numbers[name])


def _against_grid(
    panel: Axes, table: pd.DataFrame, points: pd.DataFrame, figure: "pd.Series[float]"
) -> None:
    """Along the grid's first name, a curve of means for each point of the rest."""
    along, *rest = points.columns
    x, is_rate = points[along], tables.is_outcome(table[str(figure.name)])
    if not pd.api.types.is_numeric_dtype(x):
        x = x.map(_label)
    curves = points[rest].map(_label).agg(", ".join, axis=1) if rest else np.zeros(len(x))
    for label, values in (figure.fillna(0) if is_rate else figure).groupby(curves, sort=False):
        groups = values.groupby(x, sort=x.dtype.kind in "if")
        means = groups.mean()
        (line,) = panel.plot(means.index, means, label=str(label))
        if is_rate and len(values) > len(means):
            low, high = zip(*(rates(runs)[True].interval for _, runs in groups), strict=True)
            panel.vlines(means.index, low, high, color=line.get_color(), alpha=0.6)
        else:
            panel.plot(x[values.index], values, ".", color=line.get_color(), alpha=0.6)
    panel.set(xlabel=tables.heading(table, along), ylabel=figure.name)
    if is_rate:
        panel.set_ylim(-0.05, 1.05)
        panel.yaxis.set_major_formatter(PercentFormatter(1))
    if _spans_decades(x):
        panel.set(xscale="log", yscale="log" if _spans_decades(figure) else "linear")


def _shares(panel: Axes, figure: "pd.Series[Any]", is_random: bool) -> None:
    """A bar for the rate of true, or of each word, with its confidence interval."""
    found = rates(figure)
    labels = [str(figure.name) if value is True else _label(value) for value in found]
    panel.barh(labels, [rate.share for rate in found.values()], height=0.5, alpha=0.7)
    if is_random:
        low, high = zip(*(rate.interval for rate in found.values()), strict=True)
        panel.hlines(labels, low, high, color="black")
    panel.set(xlim=(0, 1), xlabel="Share of the runs", ylim=(-0.75, len(labels) - 0.25))
    panel.xaxis.set_major_formatter(PercentFormatter(1))
    if rate := found.get(True):
        confidence = f" ({CONFIDENCE:.0%} confidence: {rate.interval_text})" if is_random else ""
        panel.set_title(f"{percent(rate.share)}{confidence}", fontsize="small")


def _scatter(panel: Axes, table: pd.DataFrame, drawn: str, name: str) -> None:
    runs = table[table[name].notna()]
    y = runs[name].map(_label) if tables.is_outcome(table[name]) else runs[name].astype(float)
    style: dict[str, Any] = {"linestyle": "", "markersize": 4, "alpha": 0.6}
    style["rasterized"] = len(runs) > 5000
    if tables.is_outcome(table[name]):
        panel.plot(np.full(y.nunique(), np.nan), sorted(set(y)), "C0")  # puts the words in order
        panel.margins(y=0.3)
    if "success" in table:
        good = runs["success"].astype(bool)
        panel.plot(runs[drawn][good], y[good], "C0", marker="o", label="success", **style)
        panel.plot(runs[drawn][~good], y[~good], "C3", marker="x", label="no success", **style)
    else:
        panel.plot(runs[drawn], y, marker="o", **style)
    panel.set(xlabel=tables.heading(table, drawn), ylabel=name)
    panel.locator_params(axis="x", nbins=4)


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
    panel.locator_params(axis="x", nbins=3)
    panel.set_title(f"mean {values.mean():.4g}, s.d. {values.std():.3g}", fontsize="small")


def _label(value: object) -> str:
    return brief(value).replace("$", r"\$")
