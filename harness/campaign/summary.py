"""A campaign's results, for a terminal."""

from collections.abc import Iterator

import pandas as pd
from tabulate import tabulate

from msfcsim.harness.base.display import brief
from msfcsim.harness.campaign.plan import Campaign
from msfcsim.harness.campaign.table import figures

_FAILURES_SHOWN = 10


def describe(campaign: Campaign, table: pd.DataFrame, with_rows: bool) -> str:
    return "\n\n".join(_sections(campaign, table, with_rows))


def _sections(campaign: Campaign, table: pd.DataFrame, with_rows: bool) -> Iterator[str]:
    if with_rows:
        cells = table.drop(columns="error").astype(object).where(table.notna(), "").map(brief)
        yield tabulate(cells.to_numpy(), list(cells.columns), disable_numparse=True)
    results = figures(table)
    if len(results) > 1:
        points = pd.DataFrame([campaign.settings(run) for run in table["run"]])[campaign.axes]
        points = points.map(brief)
        if campaign.axes and points.duplicated().any():
            yield f"The mean at each point of the grid:\n{_means(points, results)}"
        yield _spread(results)
    failed = table[table["error"] != ""]
    errors = failed[["run", "error"]].to_numpy()[:_FAILURES_SHOWN]
    lines = (f"  run {run}: {error}" for run, error in errors)
    yield "\n".join([f"{len(table):,} runs, {len(failed):,} failed.", *lines])


def _means(points: pd.DataFrame, results: pd.DataFrame) -> str:
    means = points.join(results).groupby(list(points.columns), sort=False).mean()
    cells = means.map(lambda mean: brief(mean, 5)).reset_index()
    return tabulate(cells.to_numpy(), list(cells.columns), disable_numparse=True)


def _spread(results: pd.DataFrame) -> str:
    lines = [
        (name, *(brief(float(x), 5) for x in (c.mean(), c.std(), c.min(), c.max())))
        for name, c in results.items()
    ]
    return tabulate(lines, ("figure", "mean", "s.d.", "least", "most"), disable_numparse=True)
