"""Source files and folders: their form, their include files, and their units."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from msfcsim.harness.errors import InputError, unknown, warn
from msfcsim.harness.fortran import compiler
from msfcsim.harness.fortran.graph import names_of
from msfcsim.harness.fortran.lines import (
    Form,
    Statement,
    looks_free,
    overhangs,
    read_lines,
    statements_of,
)
from msfcsim.harness.fortran.options import Fortran
from msfcsim.harness.fortran.program_units import ProgramUnit, units_of
from msfcsim.harness.fortran.syntax import HEADERS

_FREE_SUFFIXES = (".f90", ".f95", ".f03", ".f08")
SUFFIXES = (".f", ".for", ".ftn", ".f77", *_FREE_SUFFIXES)


class Sources:
    """The units in some files. An include file is looked for beside them, and then in `others`."""

    def __init__(
        self, paths: Iterable[Path], form: str | None = None, others: Sequence[Path] = ()
    ) -> None:
        self._form, self._others = form, others
        self._read: dict[tuple[Path, bool], tuple[list[Statement], bool]] = {}
        self.included: set[Path] = set()
        modules: dict[str, ProgramUnit] = {}
        found = {path: list(units_of(self._expanded((path,), False), modules)) for path in paths}
        self.units = [
            unit
            for path, units in found.items()
            if path.resolve() not in self.included and not _is_fragment(units)
            for unit in units
        ]
        modules |= {unit.name: unit for unit in self.units if unit.kind == "MODULE"}

    def _expanded(self, chain: tuple[Path, ...], within_free: bool) -> Iterator[Statement]:
        path = chain[-1]
        if (path, within_free) not in self._read:
            form = None if path.parent in self._others else self._form
            self._read[path, within_free] = _statements(path, form, within_free)
        statements, is_free = self._read[path, within_free]
        for statement in statements:
            folders = [path.parent, chain[0].parent]
            if statement.syntax.kind != "INCLUDE":
                yield statement
            elif not (found := _find(statement.syntax.name[1:-1], folders, self._others)):
                yield statement  # an error only if the unit is used
            elif found.resolve() in map(Path.resolve, chain):
                raise statement.error(f"{found.name} includes itself")
            else:
                self.included.add(found.resolve())
                yield from self._expanded((*chain, found), is_free)


def read_folder(fortran: Fortran, others: Sequence[Path] = ()) -> Sources:
    """Without what is to be left out."""
    folder = Path(fortran)
    if not os.fspath(fortran):
        raise InputError("no folder of FORTRAN is named; give it with --fortran DIR")
    if not folder.exists():
        raise InputError(f"{folder}: no such folder; give the one that holds your FORTRAN")
    paths = sorted(folder.glob("[!.]*")) if folder.is_dir() else [folder]
    paths = [path for path in paths if path.suffix.lower() in SUFFIXES and path.is_file()]
    sources = Sources(paths, fortran.form, others)
    if not sources.units:
        raise InputError(
            f"{folder}: holds no FORTRAN routines; they go in files that end in "
            f"{', '.join(SUFFIXES)}"
        )
    names = {
        unit: {*names_of(unit), unit.name, unit.path.name.upper().replace(" ", "")}
        for unit in sources.units
    }
    for name in fortran.leave_out:
        if not (units := [unit for unit in names if name.upper().replace(" ", "") in names[unit]]):
            known = sorted(set().union(*names.values()) - {""})
            raise unknown(f"routine or file of {folder} to leave out", name, known)
        sources.units = [unit for unit in sources.units if unit not in units]
    return sources


def statements_in(path: Path) -> list[Statement]:
    """Of one file, with its INCLUDE lines as they are."""
    return _statements(path, None, False)[0]


def _is_fragment(units: Sequence[ProgramUnit]) -> bool:
    """Whether it is an include file that nothing here happens to include."""
    return not any(s.syntax.kind in (*HEADERS, "END") for unit in units for s in unit.statements)


def _statements(path: Path, form: str | None, within_free: bool) -> tuple[list[Statement], bool]:
    """And whether they are in free form."""
    lines = read_lines(path)
    is_free = form == "free" or path.suffix.lower() in _FREE_SUFFIXES or looks_free(lines)
    is_free = is_free and form in (None, "free")
    if any(re.match(r"#\s*[a-z]", line) for line in lines):
        lines = compiler.preprocessed(path, lines)
    readings: list[Form] = ["free"] if is_free else ["wide"] if form == "wide" else ["fixed"]
    tails = overhangs(lines) if not is_free and form is None else []
    if tails:
        are_numbers = all(len(tail) <= 8 and re.search(r"\d\d$", tail) for tail in tails)
        readings = ["fixed", "wide"] if are_numbers else ["wide", "fixed"]
    if within_free and not is_free:
        readings.insert(0, "free")
    # Of the forms that it may have, the first in which it makes most sense
    found = {reading: list(statements_of(path, lines, reading)) for reading in readings}
    faults = {r: sum(s.syntax.kind == "bad" for s in found[r]) for r in readings}
    chosen = min(readings, key=faults.__getitem__)
    if tails and chosen != "free" and faults["fixed"] == faults["wide"]:
        _warn_of_the_form(found["fixed"], found["wide"], chosen)
    return found[chosen], chosen == "free"


def _warn_of_the_form(fixed: list[Statement], wide: list[Statement], chosen: Form) -> None:
    for short, long in zip(fixed, wide, strict=False):
        if short.code != long.code:
            fate = "read as code" if chosen == "wide" else "ignored"
            warn(
                f"{short.place}: the text beyond column 72 is {fate}, though the file makes sense "
                "either way; say which is meant with --form fixed or --form wide"
            )
            return


def _find(name: str, folders: Sequence[Path], others: Sequence[Path]) -> Path | None:
    """Archives come from systems that ignore case, and VAX names may end in a switch.

    Among the `others`, cmmn.inc also answers to cmmn.f.
    """
    name = re.sub(r"/(NO)?LIST$", "", name.strip(), flags=re.I)
    places = [folder / name for folder in folders]
    places += [folder / f"{Path(name).stem}.inc" for folder in others]
    for wanted in places:
        alike = (p for p in wanted.parent.glob("*") if p.name.lower() == wanted.name.lower())
        if found := wanted if os.path.isfile(wanted) else min(alike, default=None):
            return found
    return None
