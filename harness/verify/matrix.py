"""Outcomes as tables for people: a row a case, or a row a system."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import attrgetter
from textwrap import fill, shorten

from tabulate import tabulate

from msfcsim.harness.engines import ENGINES
from msfcsim.harness.verify.case import KINDS
from msfcsim.harness.verify.outcome import Outcome

_KINDS_WIDTH = 44  # so that the summary fits 80 columns
_SOURCE_WIDTH = 42  # on a terminal; the report and the JSON have all of it


def by_case(outcomes: Iterable[Outcome]) -> list[list[Outcome]]:
    return [list(case) for _, case in groupby(outcomes, attrgetter("system", "case"))]


def margin(case: Sequence[Outcome]) -> str:
    """The worst error on any engine, against its tolerance."""
    share, error, allowed = max(outcome.worst for outcome in case)
    if case[0].kind == "cross":
        return "bits differ" if share else "same bits"
    if not any(outcome.columns for outcome in case):
        return "no result"
    if not share and not allowed:
        return "in bounds" if any(c.tolerance.bound for c in case[0].columns) else "exact"
    return f"{error:.2g} / {allowed:.2g}"


def _engines(outcomes: Sequence[Outcome]) -> list[str]:
    return [engine for engine in ENGINES if any(o.engine == engine for o in outcomes)]


def rows(outcomes: Sequence[Outcome]) -> tuple[list[str], list[list[str]]]:
    """A header and the rows. `-` marks an engine that a case does not apply to."""
    engines = _engines(outcomes)
    body = []
    for case in by_case(outcomes):
        first = case[0]
        marks = {outcome.engine: "ok" if outcome.passed else "FAIL" for outcome in case}
        errata = len(first.errata)
        cells = f"{first.cells - errata:,}" + (f" + {errata} misprinted" if errata else "")
        described = [first.system, first.case, first.kind, first.source, cells, margin(case)]
        body.append(described + [marks.get(engine, "-") for engine in engines])
    return ["system", "case", "kind", "source", "values", "worst / allowed", *engines], body


def each_case(outcomes: Sequence[Outcome]) -> Iterator[str]:
    """The whole matrix, and the errata."""
    header, body = rows(outcomes)
    for row in body:
        row[3] = shorten(row[3], _SOURCE_WIDTH, placeholder="...")
    yield tabulate(body, header, disable_numparse=True)
    errata = [(case[0], erratum) for case in by_case(outcomes) for erratum in case[0].errata]
    if errata:
        yield "\nErrata (misprints in the reports), which are not counted as matches:"
    for outcome, erratum in errata:
        yield (
            f"  {outcome.system} {outcome.case}, {erratum['cell']}: printed {erratum['printed']}, "
            f"computed {erratum['reading']}. {erratum['evidence']}"
        )
    yield ""


def summary(outcomes: Sequence[Outcome]) -> Iterator[str]:
    """A row a system, and then every failure."""
    engines, body = _engines(outcomes), []
    for system, group in groupby(outcomes, attrgetter("system")):
        own = list(group)
        kinds = Counter(case[0].kind for case in by_case(own))
        errata = sum(len(case[0].errata) for case in by_case(own))
        counts = [f"{kinds[kind]}_{kind}" for kind in (*KINDS, "cross") if kinds[kind]]
        misprints = f"; {errata}_errat{'um' if errata == 1 else 'a'}" if errata else ""
        cases = fill(", ".join(counts) + misprints, _KINDS_WIDTH)
        passed = ([o.passed for o in own if o.engine == engine] for engine in engines)
        marks = [f"{sum(marks)}/{len(marks)}" if marks else "-" for marks in passed]
        body.append([system, *marks, cases.replace("_", " ")])
    yield tabulate(body, ["system", *engines, "cases"], disable_numparse=True)
    failed = [outcome for outcome in outcomes if not outcome.passed]
    for outcome in failed:
        yield f"\nFAIL {outcome.system} {outcome.case} on {outcome.engine}"
        yield from (f"  {line}" for line in outcome.mismatches())
    yield f"\n{len(outcomes) - len(failed)} of {len(outcomes)} checks passed."
