"""What the plots share. A system's own are in its folder's plots.py."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

import matplotlib
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.figure import Figure

from msfcsim.harness.errors import InputError
from msfcsim.harness.running.scenario import Scenario
from msfcsim.harness.running.settings import Values

_STYLE: Any = {
    "axes.grid": True,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": "medium",
    "grid.alpha": 0.3,
    "legend.fontsize": "small",
    "lines.linewidth": 1.3,
}


@dataclass(frozen=True)
class Run:
    """A finished run, as a system's `draw(figure, run)` gets it."""

    scenario: Scenario
    values: Values
    table: pd.DataFrame
    summary: Mapping[str, Any]


def history(
    axes: Axes, table: pd.DataFrame, columns: Mapping[str, str] | Iterable[str], label: str
) -> None:
    """Draw columns against time. A mapping gives each its name in the legend."""
    names = columns if isinstance(columns, Mapping) else {column: column for column in columns}
    for column, name in names.items():
        axes.plot(table["time"], table[column], label=name)
    axes.set(xlabel="Time (s)", ylabel=label)
    if len(names) > 1:
        axes.legend()


def format_of(path: str | os.PathLike[str]) -> str:
    """The picture format that a file name asks for. Call it before a long run, not after."""
    suffix = Path(path).suffix.lower().removeprefix(".")
    if suffix not in FigureCanvasBase.get_supported_filetypes():
        raise InputError(f"{path}: cannot tell the picture format; end it in .png, .svg or .pdf")
    return suffix


def render(
    file: BinaryIO, picture_format: str, title: str, draw: Callable[[Figure], None], dpi: int = 110
) -> None:
    with matplotlib.rc_context(_STYLE):
        figure = Figure(figsize=(11, 7), layout="constrained")
        draw(figure)
        figure.suptitle(title, parse_math=False)
        figure.savefig(file, format=picture_format, dpi=dpi)


def render_run(file: BinaryIO, picture_format: str, run: Run, dpi: int = 110) -> None:
    scenario = run.scenario
    title = scenario.title
    if scenario.description:
        title += f": {scenario.description}"
    draw = scenario.system.part("plots").draw
    render(file, picture_format, title, lambda figure: draw(figure, run), dpi)
