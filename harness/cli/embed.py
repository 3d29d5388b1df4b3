"""Save a scenario as a file that your C or FORTRAN program can run.

Your program opens it with msfcsim_load, and needs no Python. The file holds the settings, the plant
or docking mechanism, the random seed and any timed changes.

For example:
    msfcsim embed contact spring --out spring.msfc
"""

from argparse import ArgumentParser, Namespace

from msfcsim.harness.base.files import whole_file
from msfcsim.harness.cli import GOOD, _shared
from msfcsim.harness.export import contents


def configure(parser: ArgumentParser) -> None:
    _shared.add_scenario(parser)
    parser.add_argument("--out", metavar="FILE", required=True, help="where to write it")


def main(options: Namespace) -> int:
    held = contents.whole(_shared.scenario_of(options))
    with whole_file(options.out) as file:
        file.write(held.model.save())
    print(f"{options.out}: {held.scenario.title}, {held.steps} cycles of {held.period:g} s")
    return GOOD
