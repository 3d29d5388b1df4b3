"""Check this installation against known results, and its engines against each other.

It prints a row for each system, and then every failure. The exit status is 1 if any check fails.

For example:
    msfcsim verify omv
    msfcsim verify --golden cases
"""

import sys
from argparse import ArgumentParser, Namespace

from msfcsim._lookup import suite_of
from msfcsim.harness.base import remedies
from msfcsim.harness.base.files import write_text
from msfcsim.harness.cli import GOOD, MISMATCH, _shared
from msfcsim.harness.verify import junit, matrix


def configure(parser: ArgumentParser) -> None:
    _shared.add_suite(parser)
    _shared.add_fortran(parser)
    parser.add_argument(
        "--cases", action="store_true", help="also print each case, and the reports' misprints"
    )
    parser.add_argument("--json", action="store_true", help="print the results as JSON")
    parser.add_argument("--junit", metavar="FILE", help="also write them as JUnit XML")
    parser.add_argument("--fail-fast", action="store_true", help="stop at the first mismatch")


def main(options: Namespace) -> int:
    suite = suite_of(options.systems, options.engine, options.golden, options.fortran)
    _shared.say_replaced(suite.replaced)
    with _shared.following("check") as progress:
        outcomes = suite.run(progress, options.fail_fast)
    if options.json:
        _shared.print_json([outcome.as_dict() for outcome in outcomes])
    else:
        cases = matrix.each_case(outcomes) if options.cases else ()
        print(*cases, *matrix.summary(outcomes), sep="\n")
    for engine in sorted(suite.unchecked):
        remedy = remedies.for_engine(engine)
        note = f"Not checked: the {engine} engine is not installed. To get it, {remedy}"
        print(note, file=sys.stderr if options.json else sys.stdout)
    if options.junit:
        write_text(options.junit, junit.as_xml(outcomes))
    return GOOD if all(outcome.passed for outcome in outcomes) else MISMATCH
