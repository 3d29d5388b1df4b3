"""A run's history as CSV."""

from typing import BinaryIO

from msfcsim.harness.running.history import Rows


def write_csv(file: BinaryIO, rows: Rows) -> None:
    """Append rows, under a header if they start the run. Every value reads back to its bits."""
    if len(rows) and rows.steps[0] == 0:
        names = [f'"{name}"' if "," in name else name for name in rows.layout.columns]
        file.write(",".join(["step", "time", *names]).encode() + b"\n")
    columns = [rows.steps, rows.times, *map(rows.column, rows.layout.columns)]
    # A single-precision value needs fewer digits than the double that `tolist` would make of it
    texts = [map(str, column if column.dtype == "f4" else column.tolist()) for column in columns]
    file.write("".join(",".join(row) + "\n" for row in zip(*texts, strict=True)).encode())
