"""Explain a setting, variable, fix, scenario or figure of a summary, or print a routine.

A routine's FORTRAN is printed beside its Python.

For example:
    msfcsim show contact MASS2
    msfcsim show contact NORMAL
"""

import shutil
import sys
from argparse import ArgumentParser, Namespace

from msfcsim._lookup import described
from msfcsim.harness.cli import GOOD, _shared
from msfcsim.harness.describe import side_by_side, variables


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "system", metavar="SYSTEM", nargs="?", help="needed only if several systems have the name"
    )
    parser.add_argument("routine", metavar="NAME", help="a name that `msfcsim list SYSTEM` shows")
    _shared.add_fortran(parser)
    parser.add_argument(
        "--width", metavar="N", type=int, help="characters in a line; by default, the terminal's"
    )


def main(options: Namespace) -> int:
    width = options.width or (shutil.get_terminal_size().columns if sys.stdout.isatty() else None)
    width = width and max(width, 40)
    routines, facts = described(options.routine, options.system, options.fortran)
    for routine in routines:
        print(*side_by_side.as_text(routine, width), sep="\n", end="\n\n")
    for explanation in facts:
        print(*variables.as_text(explanation, width), sep="\n", end="\n\n")
    return GOOD
