"""Tables that are not text: workbooks, Parquet files and DataFrames."""

import warnings
import zipfile
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from functools import partial
from itertools import accumulate
from pathlib import Path
from typing import TYPE_CHECKING, Any

from msfcsim.harness.base import limits
from msfcsim.harness.errors import EngineError, InputError, MsfcsimError
from msfcsim.harness.readers.table.lines import Sheet, is_numeric
from msfcsim.harness.readers.table.model import Field, Table

if TYPE_CHECKING:
    import pandas as pd


def read_frame(
    frame: "pd.DataFrame",
    names: Sequence[str] = (),
    source: str = "the DataFrame",
    units: Mapping[str, str] | None = None,
) -> Table:
    """An index with a name is a column too. Units are in `attrs["units"]` unless they are given."""
    units = frame.attrs.get("units", {}) if units is None else units
    index = frame.index
    series: list[Any] = [index.get_level_values(k) for k, name in enumerate(index.names) if name]
    series = [level for level in series if level.name not in frame.columns]
    series += [column for _, column in frame.items()]
    if not series or not len(frame):
        raise InputError(f"{source}: no table here; it has no rows or no columns")
    if names and len(names) != len(series):
        raise InputError(f"{source}: {len(series)} columns for {len(names)} names; name each one")
    names = ["" if name == "-" else name for name in names] or [str(c.name).strip() for c in series]
    fields = []
    for name, column in zip(names, series, strict=True):
        cells, unit = _cells(column)
        fields.append(Field(name, unit or units.get(column.name, ""), cells, range(len(frame))))
    return Table.of(source, partial("{}, row {}".format, source), fields)


def _cells(column: Any) -> tuple[Any, str]:
    """An array of numbers, or a list of texts, and the unit of a time difference."""
    import pandas as pd

    values = pd.Series(column).infer_objects().to_numpy()
    if values.dtype.kind == "m":
        return pd.to_timedelta(values).total_seconds().to_numpy(), "s"
    if values.dtype.kind in "biuf":
        return values, ""
    return ["" if value is None or value is pd.NA else str(value).strip() for value in values], ""


def read_parquet(path: Path, names: Sequence[str]) -> Table:
    """A field's unit is in its metadata."""
    try:
        from pyarrow import parquet
    except ImportError:
        raise EngineError(
            f"{path}: reading Parquet needs pyarrow; run `pip install 'msfcsim[parquet]'`"
        ) from None
    with _reading(path, "Parquet file"), parquet.ParquetFile(path) as file:
        if 8 * file.metadata.num_rows * file.metadata.num_columns > limits.TABLE_BYTES:
            raise InputError(
                f"{path}: beyond the limit of {limits.TABLE_BYTES >> 30} GiB in memory; "
                "keep fewer rows or columns"
            )
        units = {f.name: (f.metadata or {}).get(b"unit", b"").decode() for f in file.schema_arrow}
        frame = file.read().to_pandas()
    return read_frame(frame, names, str(path), units)


def read_workbook(path: Path) -> Sheet:
    """The worksheets with rows of numbers, one under another, as if they were saved as text.

    Their numbers were typed or pasted from print as often as not, so they keep to its digits.
    """
    with _reading(path, "workbook"):
        worksheets = dict(_worksheets(path))
    titles = [
        title
        for title, rows in worksheets.items()
        if any(sum(map(is_numeric, row.split("\t"))) > 1 for row in rows)
    ]
    starts = list(accumulate((len(worksheets[title]) for title in titles), initial=1))

    where = partial(_place, path, titles, starts)
    sheet = Sheet.of([row for title in titles for row in worksheets[title]], where, "\t")
    if others := [title for title, rows in worksheets.items() if rows and title not in titles]:
        sheet.notes.append(f"Worksheets with no rows of numbers: {', '.join(others)}")
    return sheet


def _place(path: Path, titles: list[str], starts: list[int], number: int) -> str:
    """Of a line, among the worksheets that start at those lines."""
    if not titles:
        return str(path)
    k = bisect_right(starts, number) - 1
    return f"{path}[{titles[k]}]:{number - starts[k] + 1}"


def _worksheets(path: Path) -> Iterator[tuple[str, list[str]]]:
    import openpyxl

    with zipfile.ZipFile(path) as archive:
        size = sum(member.file_size for member in archive.infolist())
    if size > limits.WORKBOOK_BYTES:
        raise InputError(
            f"{path}: unpacks to more than the limit of {limits.WORKBOOK_BYTES >> 20} MiB; "
            "check that it is the right file, or save the table as CSV"
        )
    with (
        path.open("rb") as file,
        closing(openpyxl.load_workbook(file, True, data_only=True)) as book,
    ):
        cells = 0
        for worksheet in book.worksheets:
            worksheet.reset_dimensions()  # some programs state them wrongly, and rows would be lost
            rows: list[tuple[Any, ...]] = []
            width = 1
            for row in worksheet.iter_rows(values_only=True):
                width = max(width, len(row))
                if cells + width * len(rows) > limits.WORKBOOK_CELLS:
                    raise InputError(
                        f"{path}: more than the limit of {limits.WORKBOOK_CELLS:,} cells; "
                        "save the table as CSV"
                    )
                rows.append(row)
            cells += width * len(rows)
            padded = ((*row, *[None] * (width - len(row))) for row in rows)
            yield worksheet.title, ["\t".join(map(_text, row)) for row in padded]


def _text(value: Any) -> str:
    return "" if value is None else " ".join(str(value).replace('"', "'").split())


@contextmanager
def _reading(path: Path, kind: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore", category=UserWarning):
            yield
    except (MsfcsimError, MemoryError):
        raise
    except Exception as error:  # each library has many kinds, for a damaged file
        raise InputError(f"{path}: cannot be read as a {kind} ({error}); save it again") from None
