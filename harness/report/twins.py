"""A routine's FORTRAN beside its Python in HTML, for the report and for notebooks."""

import re
from collections.abc import Iterable, Sequence
from itertools import zip_longest

import pandas as pd

from msfcsim.harness.describe.side_by_side import Routine
from msfcsim.harness.report.markup import Markup, table, tag

_NOTEBOOK_STYLE = """
table.msfcsim td, table.msfcsim th { padding: 0 1em; text-align: left; vertical-align: top; }
table.msfcsim pre { margin: 0; white-space: pre; background: none; }
table.msfcsim i { color: #2e8b57; }
"""


def aligned(routine: Routine) -> Markup:
    twin = routine.twin
    header = [side.file for side in (twin.fortran, twin.python) if side]
    return _table(header, (step[1:] for step in routine.steps), "code")


def _table(header: Sequence[str], steps: Iterable[Sequence[Sequence[str]]], style: str) -> Markup:
    """With one name in the header, there is only the Python."""
    rows = [[_code(fortran, "C"), _code(python, r"\s*#")] for fortran, python in steps]
    return table(header, [row[-len(header) :] for row in rows], style)


def _code(lines: Sequence[str], comment: str) -> Markup:
    marked = ([tag("i", line) if re.match(comment, line) else line, "\n"] for line in lines)
    return tag("pre", marked)


class TwinsFrame(pd.DataFrame):
    """What `show` returns. Anything made from it is a plain DataFrame."""

    def __repr__(self) -> str:
        lines = [
            pair
            for step in self[["fortran", "python"]].map(str.splitlines).to_numpy()
            for pair in zip_longest(*step, fillvalue="")
        ]
        width = max((len(fortran) + 3 for fortran, _ in lines if fortran), default=0)
        return "\n".join(f"{fortran:{width or ''}}{python}".rstrip() for fortran, python in lines)

    def _repr_html_(self) -> str:
        parts = [tag("style", Markup(_NOTEBOOK_STYLE))]
        for system, rows in self.groupby("system", sort=False):
            header = ["FORTRAN", "Python"] if any(rows["fortran"]) else ["Python"]
            steps = rows[["fortran", "python"]].map(str.splitlines).to_numpy()
            parts.append(tag("p", tag("b", str(system)), f": {self.attrs['provenance'][system]}"))
            parts.append(_table(header, steps, "msfcsim"))
        return "".join(parts)
