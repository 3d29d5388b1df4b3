"""Save a run as a regression test of your own, called a golden case.

`verify --golden` then checks that the scenario still gives the same results.

For example:
    msfcsim record contact capture --set MASS2=400 --name heavy --golden cases
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from msfcsim.harness.base import shell
from msfcsim.harness.cli import GOOD, _shared
from msfcsim.harness.compare.tolerance import Tolerance
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.verify.recording import ROWS, write_case


def configure(parser: ArgumentParser) -> None:
    _shared.add_scenario(parser)
    _shared.add_engine(parser)
    parser.add_argument("--golden", metavar="DIR", required=True, help="the folder of your cases")
    parser.add_argument("--name", help="the case's name; by default, the scenario's")
    parser.add_argument(
        "--every",
        metavar="N",
        type=int,
        help=f"keep every Nth step; by default, at most {ROWS:,} rows are kept",
    )
    parser.add_argument(
        "--column", metavar="NAME", action="append", default=[], help="record this variable too"
    )
    _shared.add_tolerance(parser, "by default, none")
    parser.add_argument("--overwrite", action="store_true", help="replace a case of the same name")


def main(options: Namespace) -> int:
    simulation = Simulation(_shared.scenario_of(options), options.engine)
    path = write_case(
        simulation,
        Path(options.golden),
        options.name,
        Tolerance(abs=options.atol or 0.0, rel=options.rtol or 0.0),
        options.every,
        [*simulation.wiring.columns, *options.column],
        options.overwrite,
    )
    check = shell.command("msfcsim", "verify", "--golden", options.golden)
    print(f"Recorded {path}. Check it with: {check}")
    return GOOD
