"""A campaign's results as a table, with a row a run."""

import re
from typing import BinaryIO

import pandas as pd

from msfcsim.harness.campaign.journal import Journal


def table_of(journal: Journal) -> pd.DataFrame:
    """In order of run. A failed run has its `error`, and no figures."""
    rows = [journal.rows[run] for run in sorted(journal.rows)]
    names = dict.fromkeys(name for row in rows for name in row if name != "error")
    columns = {}
    for name in [*names, "error"]:
        values = [row.get(name) for row in rows]
        kinds = set(map(type, values))
        # With a gap among them, counts and flags would otherwise turn into floats and objects
        gapped = {frozenset({int, type(None)}): "Int64", frozenset({bool, type(None)}): "boolean"}
        columns[name] = pd.Series(values, dtype=gapped.get(frozenset(kinds)))
    return pd.DataFrame(columns)


def figures(table: pd.DataFrame) -> pd.DataFrame:
    """The numbers that the runs gave, with true as 1. They follow the settings in a row."""
    if "steps" not in table:
        return pd.DataFrame()
    results = table.iloc[:, list(table.columns).index("steps") :]
    return results.select_dtypes(["number", "bool", "boolean"]).astype(float)


def write_table(file: BinaryIO, table: pd.DataFrame, as_parquet: bool = False) -> None:
    """In CSV, text that a spreadsheet would take for a formula gets an apostrophe in front."""
    if as_parquet:
        mixed = table.select_dtypes("object")  # such as a grid of numbers, some with units
        file.write(table.astype(dict.fromkeys(mixed.columns, "string")).to_parquet(index=False))
        return
    texts = table.select_dtypes(exclude=["number", "bool", "boolean"])
    guarded = table.assign(**{str(name): column.map(_as_text) for name, column in texts.items()})
    file.write(guarded.to_csv(index=False, lineterminator="\n").encode(errors="replace"))


def _as_text(cell: object) -> object:
    return f"'{cell}" if isinstance(cell, str) and re.match(r"\s*[=+\-@]|[\t\r]", cell) else cell
