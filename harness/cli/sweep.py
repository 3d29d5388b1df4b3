"""Run a scenario many times: over a grid of values, or as a Monte Carlo.

The result is a table with a row for each run. A unit at the end of a list, a range or a
distribution applies to all of its numbers.

For example:
    msfcsim sweep contact spring --grid KS=300:1500:300 --plot stiffness.png
    msfcsim sweep contact spring --normal "MASS2=4761,300 kg" --runs 100 --out runs.csv
"""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from msfcsim.harness.base.files import check_outputs, is_stream, whole_file
from msfcsim.harness.campaign.execution import check_figures, execute
from msfcsim.harness.campaign.journal import Journal
from msfcsim.harness.campaign.plan import Campaign, Law, plan, range_of, whole_if_so
from msfcsim.harness.campaign.success import Criterion
from msfcsim.harness.cli import GOOD, _shared
from msfcsim.harness.errors import InputError, located
from msfcsim.harness.running.output import is_parquet
from msfcsim.harness.running.system import System

if TYPE_CHECKING:
    import pandas as pd

_LAWS: dict[Law, str] = {"normal": "NAME=MEAN,SIGMA", "uniform": "NAME=LOW,HIGH"}


def configure(parser: ArgumentParser) -> None:
    _shared.add_scenario(parser)
    _shared.add_engine(parser)
    many: dict[str, Any] = {"action": "append", "default": []}
    parser.add_argument(
        "--grid",
        metavar="NAME=VALUES",
        help="try each of these values: a list such as 1,2,5, or FIRST:LAST[:STEP]",
        **many,
    )
    for law, form in _LAWS.items():
        parser.add_argument(
            f"--{law}", metavar=form, help=f"draw this setting from a {law} distribution", **many
        )
    parser.add_argument(
        "--runs", metavar="N", type=int, help="how many random runs, at each point of any grid"
    )
    parser.add_argument(
        "--seed", metavar="N", type=int, default=0, help="the seed of the random draws"
    )
    parser.add_argument(
        "--workers", metavar="N", type=int, help="use this many cores; by default, all"
    )
    parser.add_argument(
        "--scheduler", metavar="ADDRESS", help="run on the Dask cluster at this address"
    )
    parser.add_argument(
        "--out",
        metavar="FILE",
        help="write the table, as CSV or Parquet; if interrupted, repeat the command to resume",
    )
    parser.add_argument("--plot", metavar="FILE", help="draw the results, as PNG, SVG or PDF")
    parser.add_argument(
        "--figure",
        metavar="NAME",
        help="show and draw only this result, such as peak_force_lb",
        **many,
    )
    parser.add_argument(
        "--success",
        metavar="TEST",
        help='count a run as a success if it passes this test, as in "peak_force_lb<20"',
        **many,
    )
    parser.add_argument("--json", action="store_true", help="print the rows as JSON")


def main(options: Namespace) -> int:
    from msfcsim.harness.campaign.table import table_of, write_table

    # All that can be refused is refused before the runs
    as_parquet = bool(options.out) and is_parquet(options.out)
    campaign = _campaign(options)
    criteria = [Criterion.parse(text, campaign.scenario.system) for text in options.success]
    figures = [name for name in options.figure if not (criteria and name == "success")]
    check_figures(campaign, [*figures, *(c.figure for c in criteria)], options.engine)
    check_outputs(options.out, options.plot)
    if options.plot:
        from msfcsim.harness.campaign import plot
        from msfcsim.harness.drawing import plotting

        picture_format = plotting.format_of(options.plot)

    is_file = options.out and not is_stream(options.out)
    journal = Journal(Path(f"{options.out}.journal") if is_file else None, campaign.fingerprint)
    try:
        _run(campaign, journal, options)
    except (Exception, KeyboardInterrupt):
        if journal.rows and not journal.path:  # nothing else holds them
            _print(table_of(campaign, journal, criteria), journal, options, with_rows=True)
        raise

    table, is_saved = table_of(campaign, journal, criteria), False
    try:
        if options.out:
            with whole_file(options.out) as file:
                write_table(file, table, as_parquet)
            is_saved = True
    finally:
        _print(table, journal, options, with_rows=not is_saved and not journal.path)
        if journal.path and not is_saved:
            print(f"The runs are kept in {journal.path}; repeat the command.", file=sys.stderr)
    if journal.path:
        journal.path.unlink()
        _say_units(table, options.out)
    if (table["error"] != "").all():
        raise InputError(f"every run failed; the first with {table['error'][0]}")
    if options.plot:
        with whole_file(options.plot) as file:
            plot.figure_of(table, options.figure).savefig(file, format=picture_format, dpi=110)
    return GOOD


def _run(campaign: Campaign, journal: Journal, options: Namespace) -> None:
    if done := len(journal.rows):
        print(f"Resuming: {done:,} of {campaign.size:,} runs are done.", file=sys.stderr)
    try:
        with _shared.progress(campaign.size - done, "run") as bar:
            for _ in execute(campaign, journal, options.engine, options.workers, options.scheduler):
                bar.update()
    finally:
        if journal.path and not journal.rows:
            journal.path.unlink()


def _print(table: "pd.DataFrame", journal: Journal, options: Namespace, with_rows: bool) -> None:
    from msfcsim.harness.campaign.summary import describe

    if not options.json:
        print(describe(table, with_rows, options.figure))
        return
    rows = [journal.rows[run] for run in sorted(journal.rows)]
    if options.success:
        rows = [row | {"success": bool(ok)} for row, ok in zip(rows, table["success"], strict=True)]
    _shared.print_json(rows)


def _say_units(table: "pd.DataFrame", file: str) -> None:
    """A CSV heading has no unit, and the user may have given another."""
    given = table.attrs["campaign"]["given_units"]
    notes = [
        f"{name} is in {unit}"
        for name, unit in table.attrs["units"].items()
        if (given.get(name) or given.get(name.partition("(")[0], unit)) != unit
    ]
    if notes:
        print(f"In {file}, {' and '.join(notes)}.", file=sys.stderr)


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
                laws.append((name, law, _shared.parse_list(scenario.system, name, text)))
    return plan(scenario, grid, laws, options.runs, options.seed)


def _axis(system: System, name: str, text: str) -> list[Any]:
    """A list, whose items may be arrays in brackets, or a range with both of its ends."""
    if ":" not in text:
        return [whole_if_so(value) for value in _shared.parse_list(system, name, text)]
    return range_of(text)
