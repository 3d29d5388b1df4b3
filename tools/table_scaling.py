"""Time and memory of a comparison with a large table, against a run of as many steps.

    python tools/table_scaling.py 100000 1000000

The table is a CSV file of Hill's solution at random times, with three columns of full precision.
"""

import argparse
import tempfile
import time
import tracemalloc
from pathlib import Path

import numpy as np
import pandas as pd

import msfcsim

COLUMNS = ["X(1)", "X(3)", "V(1)"]


def write_table(path: Path, rows: int) -> None:
    run = msfcsim.run("omv", "table3", steps=rows, columns=COLUMNS)
    times = np.sort(np.random.default_rng(0).uniform(0, run["time"].iloc[-1], rows))
    values = {name: np.interp(times, run["time"], run[name]) for name in COLUMNS}
    pd.DataFrame({"time": times, **values}).to_csv(path, index=False)


def compare(path: Path, rows: int) -> None:
    result = msfcsim.compare(
        "omv", "table3", steps=rows, against=path, interpolate=True, tol=1e-3, strict=True
    )
    if not result.passed:
        raise SystemExit(str(result))


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", type=int, nargs="+")
    parser.add_argument("--memory", action="store_true", help="trace it, in a slower second run")
    options = parser.parse_args(arguments)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table.csv")
        write_table(path, 100)
        compare(path, 100)  # all that is imported on first use
        for rows in options.rows:
            write_table(path, rows)
            start = time.process_time()
            compare(path, rows)
            line = f"{rows:,} rows, {path.stat().st_size / 1e6:.0f} MB: "
            line += f"{time.process_time() - start:.1f} s of CPU"
            if options.memory:
                tracemalloc.start()
                compare(path, rows)
                line += f", {tracemalloc.get_traced_memory()[1] / 1e6:.0f} MB at most"
                tracemalloc.stop()
            print(line)


if __name__ == "__main__":
    main()
