"""Print the tables of docking campaigns in docs/video.md, and redraw their plot.

It takes about half a minute, and its counts can move by a few between C libraries. So it is run by
hand, after a change to the video model, and its tables are pasted in.
"""

from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure
from scipy.stats import binomtest
from tabulate import tabulate

import msfcsim

PLOT = Path(__file__).parent.parent / "docs" / "images" / "video-rates.png"
SCENARIOS = ("dock", "coarse-camera", "weak-thrusters", "old-guidance", "old-system")
RATES = [0, 500, 1000, 1500, 2000, 3000, 4000]
LEADS = [0.0, 0.2, 0.5, 0.9, 1.5, 2.0]


def campaign(scenario: str, **grid: Any) -> pd.DataFrame:
    starts = {"SEED": list(range(1, 51)), "AXIS": ["pitch", "yaw"]}
    return msfcsim.sweep("video", scenario, grid=starts | grid, workers=1)


def show(table: pd.DataFrame) -> None:
    headings = [str(name) for name in (table.index.name, *table)]
    print(tabulate(table.to_records().tolist(), headings, "github"), end="\n\n")


def draw(docked: pd.DataFrame) -> None:
    """Each count is of 100 runs."""
    figure = Figure(figsize=(8, 4.5), layout="constrained")
    axes = figure.subplots()
    for name, counts in docked.items():
        (line,) = axes.plot(RATES, counts, "o-", label=name)
        bounds = [binomtest(count, 100).proportion_ci(method="wilson") for count in counts]
        low, high = ([100 * bound[side] for bound in bounds] for side in (0, 1))
        axes.fill_between(RATES, low, high, color=line.get_color(), alpha=0.12, linewidth=0)
    axes.set(xlabel="The target's tumble rate (deg/h)", ylabel="Docked (%), with 95% bounds")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower left")
    figure.savefig(PLOT, dpi=110)


def main() -> None:
    runs = pd.concat([campaign(name, RATE=RATES).assign(system=name) for name in SCENARIOS])
    docked, crashed = (
        runs.pivot_table(figure, "RATE", "system", "sum")[list(SCENARIOS)]
        for figure in ("docked", "crashed")
    )
    show(docked.astype(str) + " (" + crashed.astype(str) + ")")
    draw(docked)
    medians = runs[runs["docked"] & (runs["RATE"] == 1000)].groupby("system")
    show(medians[["flight_time_s", "fuel_kg", "misalignment_deg"]].median().round(1))
    leads = campaign("dock", LEAD=LEADS, FOLLOW=[True, False], RATE=[3000, 1000])
    for _, flights in leads[leads["cut_short"].isna()].groupby("RATE"):
        show(flights.pivot_table("misalignment_deg", "FOLLOW", "LEAD", "median").round(1))


if __name__ == "__main__":
    main()
