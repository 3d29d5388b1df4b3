"""What each figure of a run's summary means.

A system declares its own in `summary.toml`, beside its `system.py`. Each entry of `[figures]` is
`name = [unit, meaning]`. A name may hold a `{word}`, which stands for each choice in `[words]`.
"""

import tomllib
from functools import cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

from msfcsim.harness.running.system import System


class Figure(NamedTuple):
    """`label` is the name as declared, and `names` are all that it stands for."""

    label: str
    unit: str
    meaning: str
    names: tuple[str, ...]


_SHARED = {
    "system": ("", "The system that was run"),
    "scenario": ("", "The scenario's name"),
    "engine": ("", "The engine that ran it"),
    "replaced": ("", "Your own FORTRAN routines that took part, if any"),
    "fixes": ("", "The fixes that were on"),
    "steps": ("count", "Steps taken"),
    "time_s": ("s", "Time at the end of the last step"),
}
SHARED = tuple(Figure(name, *facts, (name,)) for name, facts in _SHARED.items())


@cache
def figures_of(system: System) -> tuple[Figure, ...]:
    """The figures that every summary has, and then the system's own."""
    path = Path(str(system.part("system").__file__)).with_name("summary.toml")
    file = tomllib.loads(path.read_text(encoding="utf-8")) if path.exists() else {}
    words = file.get("words", {})
    choices = [dict(zip(words, choice, strict=True)) for choice in product(*words.values())]
    return SHARED + tuple(
        Figure(label, unit, meaning, tuple(dict.fromkeys(label.format(**c) for c in choices)))
        for label, (unit, meaning) in file.get("figures", {}).items()
    )


def figure(system: System, name: str) -> Figure | None:
    return next((found for found in figures_of(system) if name in found.names), None)
