"""Run a scenario over a grid, or over seeded random dispersions: a row a run."""

import re
import sys
from argparse import ArgumentParser, Namespace
from contextlib import ExitStack
from fractions import Fraction
from pathlib import Path
from typing import Any

from msfcsim.harness.base import limits
from msfcsim.harness.base.files import is_stream, whole_file
from msfcsim.harness.campaign.execution import execute
from msfcsim.harness.campaign.journal import Journal
from msfcsim.harness.campaign.plan import Campaign, Law, plan, too_many_runs
from msfcsim.harness.cli import GOOD, _shared
from msfcsim.harness.errors import InputError, located
from msfcsim.harness.readers.numbers import parse_real
from msfcsim.harness.running.output import is_parquet
from msfcsim.harness.running.system import System

_LAWS: dict[Law, str] = {"normal": "NAME=MEAN,SIGMA", "uniform": "NAME=LOW,HIGH"}


def configure(parser: ArgumentParser) -> None:
    _shared.add_scenario(parser)
    _shared.add_engine(parser)
    many: dict[str, Any] = {"action": "append", "default": []}
    parser.add_argument(
        "--grid", metavar="NAME=VALUES", help="a list, 1,2,5, or FIRST:LAST[:STEP]", **many
    )
    for law, form in _LAWS.items():
        parser.add_argument(f"--{law}", metavar=form, help=f"draw it from a {law} law", **many)
    parser.add_argument("--runs", metavar="N", type=int, help="random runs at each grid point")
    parser.add_argument("--seed", metavar="N", type=int, default=0, help="of the random draws")
    parser.add_argument("--workers", metavar="N", type=int, help="by default, every local core")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="use this Dask cluster instead")
    parser.add_argument(
        "--out",
        metavar="FILE",
        help="write the table, as CSV or Parquet; if interrupted, repeat to resume",
    )
    parser.add_argument("--plot", metavar="FILE", help="draw the results, as PNG, SVG or PDF")
    parser.add_argument("--figure", metavar="NAME", help="a summary figure to draw", **many)
    parser.add_argument("--json", action="store_true", help="print the rows as JSON")


def main(options: Namespace) -> int:
    as_parquet = bool(options.out) and is_parquet(options.out)
    campaign = _campaign(options)
    with ExitStack() as stack:
        if options.plot:
            from msfcsim.harness.campaign import plot
            from msfcsim.harness.drawing import plotting

            picture_format = plotting.format_of(options.plot)
            picture = stack.enter_context(whole_file(options.plot))
        journal = Journal(_journal_beside(options.out), campaign.fingerprint)
        if done := len(journal.rows):
            print(f"Resuming: {done:,} of {campaign.size:,} runs are done.", file=sys.stderr)
        try:
            with _shared.progress(campaign.size - done, "run") as bar:
                for _ in execute(
                    campaign, journal, options.engine, options.workers, options.scheduler
                ):
                    bar.update()
        finally:
            if journal.path and not journal.rows:
                journal.path.unlink()

        from msfcsim.harness.campaign.summary import describe
        from msfcsim.harness.campaign.table import table_of, write_table

        table = table_of(journal)
        if options.out:
            with whole_file(options.out) as file:
                write_table(file, table, as_parquet)
        if options.plot:
            plot.render(picture, picture_format, campaign, table, options.figure)
    if journal.path:
        journal.path.unlink()

    if options.json:
        _shared.print_json([journal.rows[run] for run in sorted(journal.rows)])
    else:
        print(describe(campaign, table, with_rows=not options.out))
    if (table["error"] != "").all():
        raise InputError(f"every run failed; the first with {table['error'][0]}")
    return GOOD


def _journal_beside(out: str | None) -> Path | None:
    if out and Path(out).is_dir():
        raise InputError(f"{out} is a folder; give the name of a file")
    return None if not out or is_stream(out) else Path(f"{out}.journal")


def _campaign(options: Namespace) -> Campaign:
    scenario = _shared.scenario_of(options)
    grid, laws = [], []
    for assignment in options.grid:
        with located(f"--grid {assignment}"):
            name, text = _shared.split_assignment(assignment)
            grid.append((name, _axis(scenario.system, name, text)))
    for law in _LAWS:
        for assignment in getattr(options, law):
            with located(f"--{law} {assignment}"):
                name, text = _shared.split_assignment(assignment)
                laws.append((name, law, [parse_real(w.strip()).value for w in text.split(",")]))
    return plan(scenario, grid, laws, options.runs, options.seed)


def _axis(system: System, name: str, text: str) -> list[Any]:
    """A list, whose items may be arrays in brackets, or a range with both of its ends."""
    if ":" not in text:
        words = re.split(r",(?![^\[]*\])", text)
        return [_plain(_shared.parse_value(system, name, word.strip())) for word in words]
    # In fractions, so that 0:0.3:0.1 reaches 0.3
    first, last, step, *extra = (
        Fraction(repr(parse_real(word.strip()).value)) for word in f"{text}:1".split(":")
    )
    if len(extra) > 1 or not step or (last - first) / step < 0:
        raise InputError("write FIRST:LAST or FIRST:LAST:STEP, with a step that leads to LAST")
    if (count := (last - first) // step + 1) > limits.CAMPAIGN_RUNS:
        raise too_many_runs()
    return [_plain(float(first + k * step)) for k in range(count)]


def _plain(value: Any) -> Any:
    return (
        int(value) if isinstance(value, float) and value % 1 == 0 and abs(value) < 1e15 else value
    )
