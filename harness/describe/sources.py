"""The twins' source text, cut at the step comments that both sides carry."""

import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any

from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.interfaces import restored
from msfcsim.harness.engines.signatures import twins
from msfcsim.harness.fortran.lines import read_lines
from msfcsim.harness.fortran.program_units import ProgramUnit

LABELS = ("listed", "excerpt", "completed", "derived")

_PROVENANCE = re.compile(rf"(.*); ({'|'.join(LABELS)})\.")


@dataclass(frozen=True)
class Step:
    """A step comment and the lines under it, the comment's own among them."""

    comment: str
    lines: tuple[str, ...]


@dataclass(frozen=True)
class Listing:
    """One side of a routine. The first step is what comes before any step comment."""

    file: str
    header: tuple[str, ...]
    steps: tuple[Step, ...]

    @property
    def purpose(self) -> str:
        return self.header[0] if self.header else ""

    @property
    def source(self) -> str:
        return self._provenance(1)

    @property
    def label(self) -> str:
        return self._provenance(2)

    def _provenance(self, group: int) -> str:
        match = _PROVENANCE.fullmatch(self.header[-1]) if self.header else None
        return match[group] if match else ""


@dataclass(frozen=True)
class Twin:
    """A routine in both languages; a system with no FORTRAN has only the Python."""

    fortran: Listing | None
    python: Listing


@cache
def twins_of(definition: Definition) -> dict[str, Twin]:
    fortran = fortran_of(definition)
    return {
        name: Twin(fortran.get(name), python_listing(twin))
        for name, twin in twins(definition).items()
    }


def listing_of(unit: ProgramUnit) -> Listing:
    """Of a user's routine, whose comments may or may not be ours."""
    lines = read_lines(unit.path)[unit.statements[0].first - 1 : unit.statements[-1].last]
    plain = [line.expandtabs(6).rstrip() for line in lines]
    return Listing(str(unit.path), (), _steps(plain, 0, r"(?:[Cc*]|\s*!)(.*)"))


def fortran_of(definition: Definition) -> dict[str, Listing]:
    units = restored(definition).units if definition.fortran else []
    return {unit.name: _restored_listing(unit) for unit in units if unit.entries}


def _restored_listing(unit: ProgramUnit) -> Listing:
    """The header is the comment that touches the routine; one above that is the file's."""
    lines, start = read_lines(unit.path), unit.statements[0].first - 1
    top = max((k + 1 for k in range(start) if not lines[k].startswith("C")), default=0)
    header = tuple(filter(None, (line[1:].strip() for line in lines[top:start])))
    steps = _steps(lines[top : unit.statements[-1].last], start - top, r"C(.*)")
    return Listing(short_path(unit.path), header, steps)


def python_listing(function: Callable[..., Any]) -> Listing:
    lines = inspect.getsource(function).splitlines()
    header = tuple(filter(None, map(str.strip, (function.__doc__ or "").splitlines())))
    file = short_path(Path(inspect.getfile(function)))
    return Listing(file, header, _steps(lines, 0, r"\s*#(.*)"))


def short_path(path: Path) -> str:
    """As in port/omv/solve.py."""
    return "/".join(path.parts[-3:])


def _steps(lines: list[str], start: int, comment: str) -> tuple[Step, ...]:
    """Cut before each run of comment lines that comes after line `start`."""
    steps = [Step("", tuple(lines[:start]))]
    for is_comment, group in groupby(lines[start:], lambda line: bool(re.match(comment, line))):
        run = tuple(group)
        if is_comment:
            text = " ".join(re.sub(f"^{comment}", r"\1", line) for line in run)
            steps.append(Step(" ".join(text.split()), run))
        else:
            steps[-1] = Step(steps[-1].comment, steps[-1].lines + run)
    return tuple(steps)
