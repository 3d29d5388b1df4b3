"""Explain a variable or a setting, or print a routine's FORTRAN and Python side by side."""

import shutil
import sys
from argparse import ArgumentParser, Namespace

from msfcsim.harness import systems
from msfcsim.harness.cli import GOOD
from msfcsim.harness.describe import side_by_side, variables
from msfcsim.harness.describe.lookup import look_up


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("system", metavar="SYSTEM", nargs="?", help="if several have the name")
    parser.add_argument("routine", metavar="NAME", help="a routine, a variable or a setting")
    parser.add_argument("--width", metavar="N", type=int, help="by default, the terminal's")


def main(options: Namespace) -> int:
    width = options.width or (shutil.get_terminal_size().columns if sys.stdout.isatty() else None)
    width = width and max(width, 40)
    routines, facts = look_up(options.routine, systems.chosen(filter(None, [options.system])))
    for routine in routines:
        print(*side_by_side.as_text(routine, width), sep="\n", end="\n\n")
    for explanation in facts:
        print(*variables.as_text(explanation, width), sep="\n", end="\n\n")
    return GOOD
