"""Print a routine's FORTRAN and Python side by side, with its source and known defects."""

import shutil
import sys
from argparse import ArgumentParser, Namespace

from msfcsim.harness import systems
from msfcsim.harness.cli import GOOD
from msfcsim.harness.describe.side_by_side import as_text, find_routines


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("system", metavar="SYSTEM", nargs="?", help="if several have the routine")
    parser.add_argument("routine", metavar="ROUTINE")
    parser.add_argument("--width", metavar="N", type=int, help="by default, the terminal's")


def main(options: Namespace) -> int:
    width = options.width or (shutil.get_terminal_size().columns if sys.stdout.isatty() else None)
    names = [options.system] if options.system else systems.names()
    for routine in find_routines(options.routine, map(systems.definition, names)):
        print(*as_text(routine, width and max(width, 40)), sep="\n", end="\n\n")
    return GOOD
