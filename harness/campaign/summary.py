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
    results, failed, about = tables.figures(table), tables.failed(table), table.attrs["campaign"]
    known = [name for name in results.columns if {name, name.partition("(")[0]} & {*wanted}]
    names = known or list(results.columns)
    tested = [test.split()[0] for test in about["success"]]
    if with_rows:
        yield _rows(table, names if known else None, tested)
    if len(table) > 1 and not failed.all():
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
    yield "\n".join(_cut_short(table, names, tested))
    changed = f"Changed in every run: {brief(about['changed'])}.\n" if about["changed"] else ""
    errors = table.loc[failed, ["run", "error"]].to_numpy()[:_FAILURES_SHOWN]
    lines = (f"  run {run}: {error}" for run, error in errors)
    yield "\n".join([f"{changed}{len(table):,} runs, {failed.sum():,} ended in an error.", *lines])


def _rows(table: pd.DataFrame, names: list[str] | None, tested: list[str]) -> str:
    """By default, without the figures that are listed below it as the same in every run."""
    results = tables.figures(table)
    if names is None:
        varying, is_alone = tables.varying(table), len(table) == 1
        names = [
            n for n in results.columns if is_alone or n in varying or tables.is_outcome(results[n])
        ]
    shown = [name for name in results.columns if name in (*names, *tested, "success")]
    cells = table[["run", *tables.inputs(table), *shown]]
    return _tabulated(table, cells.astype(object).where(cells.notna(), "").map(brief))


def _cut_short(table: pd.DataFrame, names: list[str], tested: list[str]) -> Iterator[str]:
    for name in dict.fromkeys([*tested, *names]):
        if count := cut_short(table, name).sum():
            yield f"{count:,} of the runs ended before {name} was final; it is given as it stood."
    if undecided := table.attrs["campaign"].get("undecided"):
        yield (
            f"{undecided:,} of the runs had passed every test so far, but ended too soon to count "
            "as successes. Lengthen them with --duration."
        )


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
