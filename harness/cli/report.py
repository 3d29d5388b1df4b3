"""Run the checks, and write their results as one HTML page.

The page also has each scenario's plots, the original programs' defects, and each routine's FORTRAN
beside its Python.

For example:
    msfcsim report omv --out report.html
"""

from argparse import ArgumentParser, Namespace

from msfcsim._lookup import suite_of
from msfcsim.harness.cli import GOOD, MISMATCH, _shared


def configure(parser: ArgumentParser) -> None:
    _shared.add_suite(parser)
    parser.add_argument(
        "--out", metavar="FILE.html", default="msfcsim-report.html", help="by default, %(default)s"
    )


def main(options: Namespace) -> int:
    from msfcsim.harness.report.page import write_report

    suite = suite_of(options.systems, options.engine, options.golden)
    with _shared.following("part") as progress:
        passed = write_report(options.out, suite, progress)
    print(f"Wrote {options.out}: {'all checks passed' if passed else 'some checks FAILED'}.")
    return GOOD if passed else MISMATCH
