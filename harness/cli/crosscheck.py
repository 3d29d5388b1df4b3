"""Check your Python port of any FORTRAN 77 routine, and find the line where they differ.

It calls both versions on the same inputs, many times. Give each input a value, or a range to draw
it from. The Python function has the routine's name, and its parameters have the arguments' names.

For example:
    msfcsim crosscheck old port.py DRAG --input ALT=100:900 --input V=-4000:4000
"""

from argparse import ArgumentParser, Namespace

import msfcsim
from msfcsim.harness.cli import BAD_INPUT, GOOD, MISMATCH, _shared
from msfcsim.harness.cli._fortran import add_folder
from msfcsim.harness.errors import InputError, located


def configure(parser: ArgumentParser) -> None:
    def repeated(flag: str, metavar: str, meaning: str) -> None:
        parser.add_argument(flag, metavar=metavar, action="append", default=[], help=meaning)

    add_folder(parser, "fortran", "the folder that holds the FORTRAN, or one file")
    parser.add_argument("port", metavar="FILE.py", help="the Python port")
    parser.add_argument("routine", metavar="ROUTINE", help="the routine's name in the FORTRAN")
    repeated(
        "--input",
        "NAME=VALUE",
        "an argument or a COMMON variable: a value, a list as 1,2,3, or a range as LOW:HIGH",
    )
    parser.add_argument(
        "--table", metavar="FILE", help="take the inputs from this table, one row for each call"
    )
    parser.add_argument("--runs", metavar="N", type=int, help="how many calls; by default 100")
    parser.add_argument(
        "--seed", metavar="N", type=int, default=0, help="the seed of the values drawn from ranges"
    )
    parser.add_argument(
        "--rtol", metavar="X", type=float, default=0.0, help="allow this share of each result"
    )
    parser.add_argument(
        "--atol", metavar="X", type=float, default=0.0, help="allow this much error too"
    )
    repeated("--returns", "A,B,...", "what the port returns, in order; - stands for anything else")
    repeated("--map", "FORTRAN=PYTHON", "the port's name for a routine or a variable")
    repeated("--setup", "ROUTINE", "call this first each time, in both languages")
    parser.add_argument(
        "--timeout",
        metavar="SECONDS",
        type=float,
        default=10.0,
        help="the most for one call; by default 10",
    )
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def main(options: Namespace) -> int:
    result = msfcsim.crosscheck(
        options.fortran,
        options.port,
        options.routine,
        _pairs("--input", options.input),
        table=options.table,
        runs=options.runs,
        seed=options.seed,
        rtol=options.rtol,
        atol=options.atol,
        returns=options.returns,
        mapping=_pairs("--map", options.map),
        setup=options.setup,
        timeout=options.timeout,
    )
    if options.json:
        _shared.print_json(result._as_dict())
    else:
        print(result)
    if not result.first:
        return GOOD
    # With no answer from the FORTRAN, there is nothing for the port to be wrong about
    return BAD_INPUT if result.first.get("stopped") == "fortran" else MISMATCH


def _pairs(flag: str, assignments: list[str]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for assignment in assignments:
        with located(f"{flag} {assignment}"):
            name, equals, text = assignment.partition("=")
            if not equals:
                raise InputError("there is no `=`; write NAME=VALUE")
            if pairs.setdefault(name.strip().upper(), text) != text:
                raise InputError(f"{name} is given twice; keep one")
    return pairs
