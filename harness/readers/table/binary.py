"""Tables that are not text: workbooks, Parquet files, MAT-files and DataFrames."""

import warnings
import zipfile
from bisect import bisect_right
from collections.abc import Container, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from functools import partial
from itertools import accumulate
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from msfcsim.harness.base import limits, remedies
from msfcsim.harness.errors import EngineError, InputError, MsfcsimError
from msfcsim.harness.readers.table.lines import Sheet
from msfcsim.harness.readers.table.model import Field, Table
from msfcsim.harness.readers.table.names import Vocabulary

if TYPE_CHECKING:
    import pandas as pd


def read_frame(
    frame: "pd.DataFrame", names: Sequence[str] = (), source: str = "the DataFrame"
) -> Table:
    """An index with a name is a column too. Units are in `attrs["units"]`."""
    units, index = frame.attrs.get("units", {}), frame.index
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
        remedy = remedies.for_extra("parquet")
        raise EngineError(f"{path}: Parquet needs pyarrow; {remedy}") from None
    with _reading(path, "Parquet file"), parquet.ParquetFile(path) as file:
        if 8 * file.metadata.num_rows * file.metadata.num_columns > limits.TABLE_BYTES:
            raise InputError(
                f"{path}: beyond the limit of {limits.TABLE_BYTES >> 30} GiB in memory; "
                "keep fewer rows or columns"
            )
        units = {f.name: (f.metadata or {}).get(b"unit", b"").decode() for f in file.schema_arrow}
        frame = file.read().to_pandas()
    frame.attrs["units"] = units
    return read_frame(frame, names, str(path))


def read_mat(path: Path, vocabulary: Vocabulary, names: Sequence[str]) -> Table:
    """Each vector as long as the time is a column, and so is each column or row of a matrix."""
    import pandas as pd
    from scipy.io import matlab

    with _reading(path, "MAT-file"):
        if matlab.matfile_version(str(path))[0] == 2:
            raise InputError(f'{path}: a MAT-file of version 7.3; save it with the option "-v7"')
        arrays = dict(_arrays(path, matlab.loadmat(str(path), simplify_cells=True)))
    clocks = [array for name, array in arrays.items() if vocabulary.is_clock(name.split(".")[-1])]
    size = max((max(array.shape, default=0) for array in clocks or arrays.values()), default=0)
    columns, others = [], {}
    for name, array in arrays.items():
        short = name.split(".")[-1]
        name = short if [other.split(".")[-1] for other in arrays].count(short) == 1 else name
        if array.shape == (size,):
            columns.append(pd.Series(array, name=name))
        elif array.ndim == 2 and size in array.shape:
            signals = array.T if len(array) == size else array
            columns += [pd.Series(s, name=f"{name}({k})") for k, s in enumerate(signals, 1)]
        else:
            others[name] = array.size
    frame = pd.concat(columns, axis=1) if columns else pd.DataFrame()
    return replace(read_frame(frame, vocabulary.expand(names), str(path)), others=others)


def _arrays(path: Path, struct: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in struct.items():
        if isinstance(value, list):
            value = {str(k): item for k, item in enumerate(value, 1)}
        if isinstance(value, dict):
            yield from _arrays(path, value, f"{prefix}{name}.")
        elif (kind := np.asarray(value).dtype.kind) in "biuf" and not name.startswith("__"):
            yield prefix + name, np.asarray(value)
        elif kind not in "SU" and not name.startswith("__"):
            raise InputError(
                f"{path}: holds an object, such as a timeseries, or complex or sparse values; "
                "save plain vectors and matrices, as in t = ts.Time; X = ts.Data"
            )


def read_workbook(path: Path, skipped: Container[int]) -> Sheet:
    """The worksheets one under another, as if they were saved as text.

    Their numbers were typed or pasted from print as often as not, so they keep to its digits.
    """
    with _reading(path, "workbook"):
        worksheets = dict(_worksheets(path)) or {"": []}
    starts = list(accumulate(map(len, worksheets.values()), initial=1))[:-1]
    where = partial(_place, path, list(worksheets), starts)
    return Sheet.of([row for rows in worksheets.values() for row in rows], where, skipped, "\t")


def _place(path: Path, titles: list[str], starts: list[int], number: int) -> str:
    """Of a line, among the worksheets that start at those lines."""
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
