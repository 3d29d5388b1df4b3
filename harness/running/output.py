"""A history as a file, written a chunk at a time. Every value reads back to its bits."""

import json
import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from itertools import groupby
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from msfcsim.harness.base import remedies
from msfcsim.harness.base.files import whole_file
from msfcsim.harness.engines.state import Array
from msfcsim.harness.errors import EngineError, InputError
from msfcsim.harness.running.history import Rows
from msfcsim.harness.running.simulation import Simulation

_PARQUET = (".parquet", ".parq", ".pq")
_OTHER_FORMATS = (
    *(".arrow", ".avro", ".db", ".feather", ".h5", ".hdf", ".hdf5", ".mat", ".nc", ".npy", ".npz"),
    *(".orc", ".pickle", ".pkl", ".sqlite", ".ods", ".xls", ".xlsb", ".xlsm", ".xlsx", ".tsv"),
    *(".htm", ".html", ".json", ".jsonl", ".md", ".toml", ".xml", ".yaml", ".yml"),
    *(".7z", ".bz2", ".gz", ".tar", ".xz", ".zip", ".zst"),
    *(".gif", ".jpeg", ".jpg", ".mp4", ".pdf", ".png", ".svg"),
)


def is_parquet(path: str | os.PathLike[str]) -> bool:
    """Or else CSV. Call it before a long run, not after."""
    suffix = Path(path).suffix.lower()
    if suffix in _OTHER_FORMATS:
        raise InputError(f"{path}: a table is not written as {suffix}; end it in .csv or .parquet")
    if suffix in _PARQUET:
        try:
            import pyarrow.parquet  # noqa: F401
        except ImportError:
            raise EngineError(f"Parquet needs pyarrow; {remedies.for_extra('parquet')}") from None
    return suffix in _PARQUET


@contextmanager
def history_file(
    path: str | os.PathLike[str], simulation: Simulation
) -> Iterator[Callable[[Rows], None]]:
    """A function that appends rows, in the format that the name asks for."""
    as_parquet = is_parquet(path)
    with whole_file(path) as file, ExitStack() as stack:
        if as_parquet:
            yield stack.enter_context(_parquet(file, simulation))
        else:
            yield lambda rows: write_csv(file, rows)


def _columns(rows: Rows) -> list[Array]:
    return [rows.steps, rows.times, *map(rows.column, rows.layout.columns)]


def write_csv(file: BinaryIO, rows: Rows) -> None:
    """Append rows, under a header if they start the run."""
    if not len(rows):
        return
    if rows.steps[0] == 0:
        names = [f'"{name}"' if "," in name else name for name in rows.layout.columns]
        file.write(",".join(["step", "time", *names]).encode() + b"\n")
    alike = groupby(_columns(rows), lambda column: column.dtype)
    parts = [_lines(np.stack(list(columns), axis=1)) for _, columns in alike]
    file.write(b"\n".join(map(b",".join, zip(*parts, strict=True))) + b"\n")


def _lines(block: Array) -> list[bytes]:
    """Each row, in the fewest digits that its type allows. orjson finds those much sooner."""
    try:
        import orjson
    except ImportError:
        return _lines_by_numpy(block)
    lines = orjson.dumps(block, option=orjson.OPT_SERIALIZE_NUMPY)[2:-2].split(b"],[")
    odd = np.flatnonzero(~np.isfinite(block).all(axis=1))  # JSON has no NaN or infinity
    for row, line in zip(odd, _lines_by_numpy(block[odd]), strict=True):
        lines[row] = line
    return lines


def _lines_by_numpy(block: Array) -> list[bytes]:
    with np.printoptions(legacy=False):  # an old style that the user chose would drop digits
        return list(map(b",".join, block.astype(bytes).tolist()))


@contextmanager
def _parquet(file: BinaryIO, simulation: Simulation) -> Iterator[Callable[[Rows], None]]:
    """A row group for each chunk. pandas reads the metadata back as the history's `attrs`."""
    import pyarrow as pa
    import pyarrow.parquet as pq

    writer: Any = None

    def write(rows: Rows) -> None:
        nonlocal writer
        # From buffers, since `pa.array` would import pandas
        arrays = [
            pa.Array.from_buffers(pa.from_numpy_dtype(c.dtype), len(c), [None, pa.py_buffer(c)])
            for c in map(np.ascontiguousarray, _columns(rows))
        ]
        if writer is None:
            units = rows.layout.units
            fields = [
                pa.field(name, array.type, nullable=False, metadata={"unit": unit})
                for (name, unit), array in zip(units.items(), arrays, strict=True)
            ]
            schema = pa.schema(fields, _metadata(units, simulation.scenario_text))
            writer = pq.ParquetWriter(file, schema, use_dictionary=False, write_statistics=["step"])
        writer.write_batch(pa.RecordBatch.from_arrays(arrays, schema=writer.schema))

    try:
        yield write
    finally:
        if writer:
            writer.close()


def _metadata(units: Mapping[str, str], scenario: str) -> dict[str, str]:
    attributes = json.dumps({"units": units, "scenario": scenario})
    return {"scenario": scenario, "units": json.dumps(units), "PANDAS_ATTRS": attributes}
