"""What the plots share. A system's own are in its folder's plots.py."""

import io
import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from textwrap import fill
from typing import Any, BinaryIO

import matplotlib
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.figure import Figure

from msfcsim.harness.errors import InputError
from msfcsim.harness.running.scenario import Scenario
from msfcsim.harness.running.values import Values

_MOST_SETTINGS = 8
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
    axes: Axes, table: pd.DataFrame, columns: Mapping[str, str] | Iterable[str], label: str = ""
) -> None:
    """Draw columns against time. A mapping gives each its name in the legend.

    The columns' unit is added to the `label`, unless that ends with a unit of its own.
    """
    names = columns if isinstance(columns, Mapping) else {column: column for column in columns}
    for column, name in names.items():
        axes.plot(table["time"], table[column], label=name)
    axes.set(xlabel="Time (s)", ylabel=labelled(table, names, label))
    if len(names) > 1:
        axes.legend()


def labelled(table: pd.DataFrame, columns: Iterable[str], label: str = "") -> str:
    """An axis label for columns that share a unit. By default it is their variables' names."""
    if label.endswith(")"):
        return label
    names = list(columns)
    units = {table.attrs.get("units", {}).get(name, "") for name in names}
    wholes = names if len(names) == 1 else dict.fromkeys(name.partition("(")[0] for name in names)
    label = label or ", ".join(wholes)
    return f"{label} ({unit})" if len(units) == 1 and (unit := units.pop()) else label


def format_of(path: str | os.PathLike[str]) -> str:
    """The picture format that a file name asks for. Call it before a long run, not after."""
    suffix = Path(path).suffix.lower().removeprefix(".")
    if suffix not in FigureCanvasBase.get_supported_filetypes():
        raise InputError(f"{path}: cannot tell the picture format; end it in .png, .svg or .pdf")
    return suffix


def titled(title: str, changed: Mapping[str, str], fixes: Iterable[str]) -> str:
    """With a second line for the settings that were changed, and the fixes that were on."""
    notes = [f"{name} = {value}" for name, value in changed.items()]
    if len(notes) > _MOST_SETTINGS:
        notes[_MOST_SETTINGS:] = [f"{len(notes) - _MOST_SETTINGS} more settings"]
    notes += [f"the fix {name}" for name in fixes]
    return f"{title}\n{fill('with ' + '; '.join(notes), 110)}" if notes else title


def figure_of(
    title: str, draw: Callable[[Figure], None], size: tuple[float, float] = (11, 7)
) -> Figure:
    with matplotlib.rc_context(_STYLE):
        figure = _Figure(figsize=size, layout="constrained")
        draw(figure)
        figure.suptitle(title, parse_math=False)
    return figure


class _Figure(Figure):
    """A notebook displays it, whether or not pyplot has been used."""

    def _repr_png_(self) -> bytes:
        file = io.BytesIO()
        self.savefig(file, format="png", dpi=90)
        return file.getvalue()


def figure_of_run(run: Run) -> Figure:
    scenario = run.scenario
    title = titled(scenario.caption, run.summary.get("changed", {}), scenario.fixes)
    return figure_of(title, lambda figure: scenario.system.part("plots").draw(figure, run))


def render(file: BinaryIO, picture_format: str, title: str, draw: Callable[[Figure], None]) -> None:
    figure_of(title, draw).savefig(file, format=picture_format, dpi=110)


def render_run(file: BinaryIO, picture_format: str, run: Run, dpi: int = 110) -> None:
    figure_of_run(run).savefig(file, format=picture_format, dpi=dpi)
