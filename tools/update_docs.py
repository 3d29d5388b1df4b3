"""Rewrite the tables in the docs that come from the harness.

Such a table sits between `<!-- generated: WHAT SYSTEM ... -->` and `<!-- end -->`. WHAT is
`scenarios`, `settings`, `variables`, `routines`, `defects`, `checks`, `errata` or `figures`; or
`evidence`, followed by more systems; or `summary`, followed by scenarios and, after a colon, the
figures wanted; or a function in figures/SYSTEM.py that returns a header and rows. WHAT may also be
`python`, alone, for the page of the public interface. Give file names to update only those.
"""

import re
import sys
from collections import Counter
from collections.abc import Sequence
from functools import cache
from importlib import import_module
from pathlib import Path

import python_page

from msfcsim.harness import engines, systems
from msfcsim.harness.base.display import brief
from msfcsim.harness.describe import sources
from msfcsim.harness.describe.figures import figures_of
from msfcsim.harness.report import tables
from msfcsim.harness.running.scenario import find
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.running.system import System
from msfcsim.harness.verify.case import KINDS
from msfcsim.harness.verify.outcome import Outcome
from msfcsim.harness.verify.suite import Suite

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]

_BLOCK = re.compile(r"(<!-- generated: (.*?) -->\n).*?(<!-- end -->)", re.S)


def refreshed(text: str) -> str:
    return _BLOCK.sub(lambda m: m[1] + _text(*m[2].split()) + m[3], text)


def _text(what: str, *words: str) -> str:
    return python_page.markdown() if what == "python" else _markdown(_table(what, *words))


def _table(what: str, name: str, *words: str) -> Sequence[Sequence[str]]:
    system = systems.system(name)
    if what in ("checks", "errata"):
        return (tables.checks if what == "checks" else tables.errata)(_outcomes(system))
    if what == "evidence":
        return _evidence(name, *words)
    if what == "figures":
        rows = [(f"`{f.label}`", f.unit, f.meaning) for f in figures_of(system)]
        return [("Figure", "Unit", "Meaning"), *rows]
    if what == "summary":
        return _summary(system, words[: words.index(":")], words[words.index(":") + 1 :])
    if hasattr(tables, what):
        return list(getattr(tables, what)(system))
    return list(getattr(import_module(f"figures.{name}"), what)(*words))


@cache
def _outcomes(system: System) -> list[Outcome]:
    """On one engine, since they all give the same bits."""
    return Suite([system], [engines.choose(system.definition, None)]).run()


def _evidence(*names: str) -> list[list[str]]:
    table = [["System", "Routines", "Golden cases passed"]]
    for system in systems.chosen(names):
        labels = Counter(twin.python.label for twin in sources.twins_of(system.definition).values())
        kinds = Counter(outcome.kind for outcome in _outcomes(system) if outcome.passed)
        table.append([system.name, _counts(labels, sources.LABELS), _counts(kinds, KINDS)])
    return table


def _counts(counts: Counter[str], order: Sequence[str]) -> str:
    return ", ".join(f"{counts[word]} {word}" for word in order if counts[word])


def _summary(system: System, scenarios: Sequence[str], figures: Sequence[str]) -> list[list[str]]:
    table = [["Scenario", *(f"`{figure}`" for figure in figures)]]
    for name in scenarios:
        summary = Simulation(find(system, name)).finish().summary()
        table.append([name, *(brief(summary.get(figure, ""), 3) for figure in figures)])
    return table


def _markdown(table: Sequence[Sequence[str]]) -> str:
    header, *rows = (
        [cell.replace("|", r"\|").replace("*", r"\*") for cell in row] for row in table
    )
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, ["---"] * len(header), *rows))


if __name__ == "__main__":
    for page in map(Path, sys.argv[1:]) if sys.argv[1:] else PAGES:
        page.write_text(refreshed(page.read_text(encoding="utf-8")), encoding="utf-8")
