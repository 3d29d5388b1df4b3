"""Find where two sides part: two engines, a run without and with fixes, or a run and a table."""

from argparse import ArgumentParser, Namespace

from msfcsim.harness.cli import GOOD, MISMATCH, _shared


def configure(parser: ArgumentParser) -> None:
    _shared.add_scenario(parser)
    parser.add_argument(
        "--engine",
        metavar="E",
        action="append",
        default=[],
        help="name two to compare them; with one or none, --fix compares without and with the fix",
    )
    parser.add_argument("--against", metavar="FILE.csv", help="compare with this table")
    _shared.add_tolerance(parser, "instead of half a unit of the table's last digit")
    parser.add_argument(
        "--column", metavar="NAME", action="append", default=[], help="compare only these variables"
    )
    parser.add_argument("--plot", metavar="FILE", help="overlay the sides, with their difference")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def main(options: Namespace) -> int:
    from msfcsim.harness.compare.sides import compare_sides

    scenario = _shared.scenario_of(options, with_fixes=False)
    if options.plot:
        from msfcsim.harness.drawing.plotting import format_of

        format_of(options.plot)
    with _shared.following("step") as progress:
        comparison = compare_sides(
            scenario,
            options.engine,
            options.fix,
            options.column,
            against=options.against,
            atol=options.atol,
            rtol=options.rtol,
            progress=progress,
        )
    if options.json:
        _shared.print_json(comparison._as_dict())
    else:
        print(comparison)
    if options.plot:
        comparison.plot(options.plot)
    return GOOD if comparison.passed else MISMATCH
