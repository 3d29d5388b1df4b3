"""A campaign's results, for a terminal."""

from collections.abc import Iterator, Sequence
from textwrap import fill

import pandas as pd
from tabulate import tabulate

from msfcsim.harness.base.display import brief
from msfcsim.harness.campaign import table as tables
from msfcsim.harness.campaign.success import CONFIDENCE, cut_short, percent, rates

_FAILURES_SHOWN = 10


def describe(table: pd.DataFrame, with_rows: bool, wanted: Sequence[str] = ()) -> str:
    """`wanted` are the figures to sum up; by default, all."""
    return "\n\n".join(filter(None, _sections(tables.as_given(table), with_rows, wanted)))


def _sections(table: pd.DataFrame, with_rows: bool, wanted: Sequence[str]) -> Iterator[str]:
    if with_rows:
        cells = table.drop(columns="error").astype(object).where(table.notna(), "")
        yield _tabulated(table, cells.map(brief))
    results, failed = tables.figures(table), tables.failed(table)
    if len(table) > 1 and not failed.all():
        known = [name for name in results if {name, str(name).partition("(")[0]} & {*wanted}]
        names = [str(name) for name in known or results]
        outcomes = [name for name in names if tables.is_outcome(results[name])]
        numbers = tables.numbers(table)
        varying = [name for name in (known or tables.varying(table)) if name in numbers]
        points = tables.grid_of(table).map(brief)
        has_repeats = bool(len(points.columns) and points.duplicated().any())
        if has_repeats and varying:
            yield f"The mean at each point of the grid:\n{_means(table, points, numbers[varying])}"
        yield _spread(numbers[[name for name in varying if name not in outcomes]])
        yield _steady(numbers[[n for n in names if n not in varying and n not in outcomes]])
        is_random = "SEED" in table or bool(tables.dispersed(table))
        yield _rates(table, outcomes, points if has_repeats else points[[]], is_random)
    if (is_cut := cut_short(table)).any():
        yield fill(
            f"{is_cut.sum():,} of the runs ended too soon for these figures, which might have "
            f"grown: {table['cut_short'][is_cut].iloc[0]}. A test of one counts as not met; "
            "lengthen the runs with --duration.",
            100,
        )
    about = table.attrs["campaign"]
    changed = f"Changed in every run: {brief(about['changed'])}.\n" if about["changed"] else ""
    errors = table.loc[failed, ["run", "error"]].to_numpy()[:_FAILURES_SHOWN]
    lines = (f"  run {run}: {error}" for run, error in errors)
    yield "\n".join([f"{changed}{len(table):,} runs, {failed.sum():,} failed.", *lines])


def _tabulated(table: pd.DataFrame, cells: pd.DataFrame) -> str:
    headings = [tables.heading(table, name) for name in cells.columns]
    return tabulate(cells.to_numpy(), headings, disable_numparse=True)


def _means(table: pd.DataFrame, points: pd.DataFrame, results: pd.DataFrame) -> str:
    means = points.join(results).groupby(list(points.columns), sort=False).mean()
    return _tabulated(table, means.map(lambda mean: brief(mean, 5)).reset_index())


def _spread(results: pd.DataFrame) -> str:
    lines = [
        (name, *(brief(float(x), 5) for x in (c.mean(), c.std(), c.min(), c.max())), c.count())
        for name, c in results.items()
    ]
    headings = ("figure", "mean", "s.d.", "least", "most", "runs")
    return tabulate(lines, headings, disable_numparse=True) if lines else ""


def _steady(results: pd.DataFrame) -> str:
    means = {name: float(c.mean()) if c.count() else None for name, c in results.items()}
    text = ", ".join(f"{name}={brief(mean, 5)}" for name, mean in means.items())
    return fill(f"The same in every run, but for rounding: {text}", 100) if means else ""


def _rates(table: pd.DataFrame, names: list[str], points: pd.DataFrame, is_random: bool) -> str:
    """Only random runs are a sample, of which a confidence can be stated."""
    axes = list(points.columns)
    groups = table.groupby([points[axis] for axis in axes], sort=False) if axes else [((), table)]
    tests = " and ".join(table.attrs["campaign"]["success"])
    lines = []
    for point, runs in groups:
        for name in names:
            for value, rate in rates(runs[name]).items():
                label = name if value is True else f"{name} = {value}"
                label = f"success: {tests}" if name == "success" else label
                line = [*point, label, f"{rate.hits:,} of {rate.runs:,}", percent(rate.share)]
                lines.append([*line, rate.interval_text] if is_random else line)
    headings = [*(tables.heading(table, axis) for axis in axes), "outcome", "runs", "rate"]
    if is_random:
        headings.append(f"{CONFIDENCE:.0%} confidence")
    return tabulate(lines, headings, disable_numparse=True) if lines else ""
