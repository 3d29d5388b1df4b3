"""A routine's FORTRAN beside its Python, aligned on their step comments."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest
from textwrap import fill, wrap
from typing import TYPE_CHECKING

from msfcsim.harness import systems
from msfcsim.harness.definition import Defect
from msfcsim.harness.errors import unknown
from msfcsim.harness.sources import Twin, twins_of

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Routine:
    system: str
    name: str
    twin: Twin

    @property
    def defects(self) -> list[Defect]:
        return [d for d in systems.definition(self.system).defects if self.name in d.routines]

    @property
    def provenance(self) -> str:
        python = self.twin.python
        return f"{python.source}; {python.label}" if python.label else "no listing"

    @property
    def steps(self) -> list[tuple[str, tuple[str, ...], tuple[str, ...]]]:
        """Each step's comment, its FORTRAN lines and its Python lines."""
        fortran = self.twin.fortran.steps if self.twin.fortran else ()
        return [
            ((right or left).comment, left.lines if left else (), right.lines if right else ())
            for left, right in zip_longest(fortran, self.twin.python.steps)
        ]


def routines_of(system: str) -> list[Routine]:
    system = systems.definition(system).name
    return [Routine(system, name, twin) for name, twin in twins_of(system).items()]


def find_routines(name: str, system: str | None = None) -> list[Routine]:
    """Several systems may have a routine of one name."""
    known = [r for s in ([system] if system else systems.names()) for r in routines_of(s)]
    if found := [routine for routine in known if routine.name == str(name).upper()]:
        return found
    raise unknown("routine", name, [routine.name for routine in known])


def as_text(routine: Routine, width: int | None = None) -> Iterator[str]:
    """Lines that would pass `width` are folded."""
    twin, prose = routine.twin, min(width or 100, 100)
    yield fill(f"{routine.system} {routine.name}: {twin.python.purpose}", prose)
    yield f"Source: {routine.provenance}"
    for defect in routine.defects:
        text = f"Defect {defect.name} ({defect.treatment}): {defect.description}"
        yield fill(text, prose, subsequent_indent="  ")
    yield ""
    if not twin.fortran:
        yield twin.python.file
        yield from (line for _, _, lines in routine.steps for line in lines)
        return

    blocks = [((twin.fortran.file,), (twin.python.file,)), *(step[1:] for step in routine.steps)]
    left, right = (max(len(line) for b in blocks for line in b[side]) for side in (0, 1))
    if width and left + 3 + right > width:
        left = min(left, max((width - 3) // 2, 20))
        right = max(width - 3 - left, 20)
    for number, (fortran, python) in enumerate(blocks):
        for a, b in zip_longest(_folded(fortran, left), _folded(python, right), fillvalue=""):
            yield f"{a:{left}} | {b}".rstrip()
        if not number:
            yield f"{'-' * left}-+-{'-' * right}"


def _folded(lines: tuple[str, ...], width: int) -> list[str]:
    return [
        part for line in lines for part in wrap(line, width, subsequent_indent=" " * 12) or [""]
    ]


def show(routine: str, system: str | None = None) -> "pd.DataFrame":
    """A routine in both languages: a row a step, with its comment, `fortran` and `python`.

    `.attrs` gives each system's `provenance` for it, and its `defects` by name.
    """
    import pandas as pd

    found = find_routines(routine, system)
    frame = pd.DataFrame(
        [
            (routine.system, comment, "\n".join(fortran), "\n".join(python))
            for routine in found
            for comment, fortran, python in routine.steps
        ],
        columns=["system", "comment", "fortran", "python"],
    )
    frame.attrs["provenance"] = {routine.system: routine.provenance for routine in found}
    frame.attrs["defects"] = {d.name: d.description for routine in found for d in routine.defects}
    return frame
