"""Which statements ran, from the counts of their probes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from textwrap import fill
from typing import Any

from msfcsim.harness.fortran.library import Array
from msfcsim.harness.fortran.probes import Point

_MOST_LISTED = 12


@dataclass(frozen=True)
class Reach:
    """How much of one routine ran. `missed` has the first line of each statement that did not."""

    routine: str
    file: str
    calls: int
    statements: int
    reached: int
    missed: tuple[int, ...]


def _as_ranges(lines: Sequence[int], most: int = 40) -> str:
    """As in 4-6, 9."""
    runs = [list(run) for _, run in groupby(enumerate(lines), lambda pair: pair[1] - pair[0])]
    texts = [f"{run[0][1]}-{run[-1][1]}" if run[1:] else str(run[0][1]) for run in runs]
    return ", ".join([*texts[:most], "..."] if texts[most:] else texts)


def reach_of(points: Mapping[int, Point], counts: Array) -> list[Reach]:
    by_unit: dict[Any, list[tuple[Point, int]]] = {}
    for number, point in points.items():
        by_unit.setdefault(point.unit, []).append((point, int(counts[number])))
    found = []
    for unit, counted in by_unit.items():
        calls = sum(count for point, count in counted if not point.syntax.is_executable)
        actions = [(point, count) for point, count in counted if point.syntax.is_executable]
        missed = [point.statement.first for point, count in actions if not count]
        name = "/".join(entry.name for entry in unit.entries)
        sizes = len(actions), len(actions) - len(missed)
        found.append(Reach(name, str(unit.path), calls, *sizes, tuple(dict.fromkeys(missed))))
    return found


def described(reach: Sequence[Reach], whose: str) -> Iterator[str]:
    ran = [routine for routine in reach if routine.calls]
    reached, total = sum(r.reached for r in reach), sum(r.statements for r in reach)
    if total:
        yield f"Of {whose} {total:,} statements, {reached:,} ran ({100 * reached // total}%):"
    partly = [routine for routine in ran if routine.missed]
    if whole := [routine.routine for routine in ran if not routine.missed]:
        yield _filled(f"all of {', '.join(whole)}")
    for routine in partly[:_MOST_LISTED]:
        share = f"{routine.reached} of {routine.statements} in {routine.routine}"
        yield _filled(f"{share}; not {routine.file}:{_as_ranges(routine.missed)}")
    if rest := [f"{r.reached} of {r.statements} in {r.routine}" for r in partly[_MOST_LISTED:]]:
        yield _filled(", ".join(rest))
    if never := [routine.routine for routine in reach if not routine.calls]:
        yield _filled(f"none of {', '.join(never)}")


def _filled(text: str) -> str:
    return fill(text, 100, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False)
