"""A routine's FORTRAN beside its Python, aligned on their step comments."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import zip_longest
from textwrap import fill, wrap

from msfcsim.harness.describe.sources import Twin, listing_of, twins_of
from msfcsim.harness.engines.definition import Defect, Definition
from msfcsim.harness.fortran.program_units import ProgramUnit


@dataclass(frozen=True)
class Routine:
    definition: Definition
    name: str
    twin: Twin

    @property
    def defects(self) -> list[Defect]:
        return [d for d in self.definition.defects if self.name in d.routines]

    @property
    def provenance(self) -> str:
        python = self.twin.python
        return f"{python.source}; {python.label}" if python.label else "no listing"

    @property
    def steps(self) -> list[tuple[str, tuple[str, ...], tuple[str, ...]]]:
        """Each step's comment, its FORTRAN lines and its Python lines."""
        python = self.twin.python.steps
        beside: list[tuple[str, ...]] = [()] * len(python)
        place = 0
        for step in self.twin.fortran.steps if self.twin.fortran else ():
            # A comment of the user's own stays with the step before it
            later = (k for k in range(place + 1, len(python)) if python[k].comment in step.comment)
            place = next(later, place)
            beside[place] += step.lines
        if len(python) > 1 and self.twin.fortran and not place:
            return [("", beside[0], tuple(line for step in python for line in step.lines))]
        return [
            (step.comment, lines, step.lines) for step, lines in zip(python, beside, strict=True)
        ]

    def replaced_by(self, unit: ProgramUnit) -> "Routine":
        return replace(self, twin=Twin(listing_of(unit), self.twin.python))


def routines_of(definition: Definition) -> list[Routine]:
    return [Routine(definition, name, twin) for name, twin in twins_of(definition).items()]


def as_text(routine: Routine, width: int | None = None) -> Iterator[str]:
    """Lines that would pass `width` are folded."""
    twin, prose = routine.twin, min(width or 100, 100)
    yield fill(f"{routine.definition.name} {routine.name}: {twin.python.purpose}", prose)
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
