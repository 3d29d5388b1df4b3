"""A campaign's results as a table, with a row a run."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import chain, takewhile
from typing import Any, BinaryIO

import numpy as np
import pandas as pd

from msfcsim.harness.base import units
from msfcsim.harness.base.display import brief
from msfcsim.harness.campaign.journal import Journal
from msfcsim.harness.campaign.plan import Campaign
from msfcsim.harness.campaign.success import Criterion, passed_so_far, succeeded
from msfcsim.harness.errors import InputError, unknown
from msfcsim.port.fortran import MIXED

_ROUNDING, _NOTHING = 5e-7, 1e-14
_DEGREES, _ARCSECONDS = 57.3, 206_265  # in a radian


def table_of(
    campaign: Campaign, journal: Journal, criteria: Sequence[Criterion] = ()
) -> pd.DataFrame:
    """In order of run. A failed run has its `error`, and no figures.

    Its `attrs` hold the `units` of what was varied, and what a plot needs of the `campaign`.
    """
    rows = [journal.rows[run] for run in sorted(journal.rows)]
    names = dict.fromkeys(chain.from_iterable(dict.fromkeys(map(tuple, rows))))
    names.pop("error", None)
    columns = {}
    for name in [*names, "error"]:
        values = [row.get(name) for row in rows]
        kinds = set(map(type, values))
        # With a gap among them, counts and flags would otherwise turn into floats and objects
        gapped = {frozenset({int, type(None)}): "Int64", frozenset({bool, type(None)}): "boolean"}
        columns[name] = pd.Series(values, dtype=gapped.get(frozenset(kinds)))
    table = pd.DataFrame(columns)
    if criteria:
        table.insert(len(names), "success", succeeded(table, criteria))
    scenario, catalogue = campaign.scenario, campaign.scenario.system.catalogue
    table.attrs["units"] = {n: catalogue.unit(*catalogue.describe(n)[:2]) for n in inputs(table)}
    varied = {catalogue.describe(name).name for name in inputs(table)}
    table.attrs["campaign"] = {
        "title": scenario.title,
        "changed": {
            n: v for n, v in scenario.changed.items() if catalogue.describe(n).name not in varied
        },
        "fixes": list(scenario.fixes),
        "grid": campaign.axes,
        "given_units": dict(campaign.given_units),
        "success": [str(criterion) for criterion in criteria],
        "undecided": int((passed_so_far(table, criteria) & ~succeeded(table, criteria)).sum()),
    }
    return table


def as_given(table: pd.DataFrame) -> pd.DataFrame:
    """For people to read: what was varied is in the units that the user gave."""
    given = table.attrs.get("campaign", {}).get("given_units", {})
    shown, own_units = table.copy(), table.attrs.get("units", {})
    for name in own_units.keys() & set(table.columns):
        unit = given.get(name) or given.get(name.partition("(")[0])
        # A quantity's own registry may have a unit that ours lacks
        with suppress(InputError):
            if unit and table[name].dtype.kind in "if":
                shown[name] = table[name] / units.convert(name, 1.0, unit, own_units[name])
                shown.attrs["units"] = shown.attrs["units"] | {name: unit}
    return shown


def is_campaign(table: object) -> bool:
    return isinstance(table, pd.DataFrame) and {"run", "error"} <= set(table.columns)


def failed(table: pd.DataFrame) -> "pd.Series[bool]":
    return table["error"].notna() & (
        table["error"].astype(str) != ""
    )  # CSV reads no error back as NaN


def inputs(table: pd.DataFrame) -> list[str]:
    """The columns of what was varied. They come before the figures, which start with `steps`."""
    names = takewhile(lambda name: name not in ("steps", "success", "error"), table.columns)
    return [name for name in names if name != "run"]


def heading(table: pd.DataFrame, name: str) -> str:
    """With its unit. A figure's name already ends in that."""
    known = table.attrs.get("units", {})
    parts = {unit for column, unit in known.items() if name in (column, column.partition("(")[0])}
    unit = parts.pop() if len(parts) == 1 else ""
    return f"{name} ({unit})" if unit not in ("", MIXED) else name


def grid_of(table: pd.DataFrame) -> pd.DataFrame:
    """Each run's point of the grid, with an array's value as text."""
    names = table.attrs.get("campaign", {}).get("grid")
    if names is None:  # read from CSV. A draw does not repeat, and is not in order
        columns = {name: table[name] for name in inputs(table) if name != "SEED"}
        names = [n for n, c in columns.items() if c.nunique() > 1 and _looks_like_a_grid(c)]
    points = {}
    for name in names:
        if name in table:
            points[name] = table[name]
        elif parts := [column for column in inputs(table) if column.startswith(f"{name}(")]:
            points[name] = table[parts].map(brief).agg(", ".join, axis=1)
    return pd.DataFrame(points, index=table.index)


def _looks_like_a_grid(column: "pd.Series[Any]") -> bool:
    levels = column.drop_duplicates()
    return levels.dtype.kind != "f" or levels.is_monotonic_increasing or len(levels) < 4


def dispersed(table: pd.DataFrame) -> list[str]:
    """The columns that were drawn at random, but for the seed."""
    grid = {"SEED", *grid_of(table)}
    names = [name for name in inputs(table) if not grid & {name, name.partition("(")[0]}]
    return [name for name in names if table[name].nunique() > 1]


def figures(table: pd.DataFrame) -> pd.DataFrame:
    """What the runs gave: numbers, true or false, and words."""
    return table.drop(columns=["run", "error", "cut_short", *inputs(table)], errors="ignore")


def is_outcome(figure: "pd.Series[Any]") -> bool:
    """Whether it is true or false, or a word, and so is counted and not averaged."""
    return pd.api.types.infer_dtype(figure) in ("boolean", "string")


def numbers(table: pd.DataFrame) -> pd.DataFrame:
    """The figures that are not words, with true as 1."""
    results = figures(table)
    names = [name for name in results if pd.api.types.infer_dtype(results[name]) != "string"]
    return pd.DataFrame({name: pd.to_numeric(results[name], "coerce") for name in names}).astype(
        float
    )


def varying(table: pd.DataFrame) -> dict[str, float]:
    """The figures that differ between runs by more than rounding, each with its relative range."""
    results, found = numbers(table), {}
    results = results.where(np.isfinite(results))
    sizes = results.abs().max()
    for name in results.columns:
        # An element is rounded as its whole vector is, and an angle as one radian is
        whole = name.partition("(")[0]
        size = sizes[[column.partition("(")[0] == whole for column in sizes.index]].max()
        size = max(size, _DEGREES) if whole.endswith(("_deg", "_deg_s")) else size
        least = _NOTHING * _ARCSECONDS if whole.endswith("_arcsec") else _NOTHING
        if (spread := results[name].max() - results[name].min()) > max(_ROUNDING * size, least):
            found[name] = spread / size
    return found


def chosen(table: pd.DataFrame, wanted: Sequence[str]) -> list[str]:
    """The columns of the `wanted` figures. An array's name gives all of its elements."""
    known, found = list(figures(table).columns), []
    for name in wanted:
        if not (columns := [c for c in known if name in (c, c.partition("(")[0])]):
            raise unknown("figure", name, known)
        found += columns
    return list(dict.fromkeys(found))


def write_table(file: BinaryIO, table: pd.DataFrame, as_parquet: bool = False) -> None:
    """In CSV, text that a spreadsheet would take for a formula gets an apostrophe in front."""
    if as_parquet:
        mixed = [name for name, kind in table.dtypes.items() if pd.api.types.is_object_dtype(kind)]
        file.write(table.astype(dict.fromkeys(mixed, "string")).to_parquet(index=False))
        return
    texts = table.select_dtypes(exclude=["number", "bool", "boolean"])
    guarded = table.assign(**{str(name): column.map(_as_text) for name, column in texts.items()})
    file.write(guarded.to_csv(index=False, lineterminator="\n").encode(errors="replace"))


def _as_text(cell: object) -> object:
    return f"'{cell}" if isinstance(cell, str) and re.match(r"\s*[=+\-@]|[\t\r]", cell) else cell
