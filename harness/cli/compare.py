"""Find where two sides part: two engines, a run without and with fixes, or a run and a table."""

from argparse import ArgumentParser, Namespace

from msfcsim._lookup import with_fortran
from msfcsim.harness.cli import GOOD, MISMATCH, _shared
from msfcsim.harness.errors import InputError


def configure(parser: ArgumentParser) -> None:
    _shared.add_scenario(parser)
    _shared.add_fortran(parser)
    parser.add_argument(
        "--engine",
        metavar="E",
        action="append",
        default=[],
        help="name two to compare them; with one or none, --fix compares without and with the fix",
    )
    parser.add_argument(
        "--against",
        metavar="FILE",
        help="compare with this table: CSV, a printout, .xlsx, .parquet",
    )
    parser.add_argument(
        "--strict", action="store_true", help="fail unless every row and column of it is compared"
    )
    parser.add_argument(
        "--map",
        metavar="THEIRS=OURS",
        action="append",
        default=[],
        help="say what a column is, as in 'X=S(1)', 'X=S(1) [ft]' or SECS=time; - leaves it out",
    )
    parser.add_argument("--names", metavar="A,B,...", help="name the table's columns, in order")
    _shared.add_tolerance(parser, "instead of half a unit of the table's last digit")
    parser.add_argument(
        "--column", metavar="NAME", action="append", default=[], help="compare only these variables"
    )
    parser.add_argument("--plot", metavar="FILE", help="overlay the sides, with their difference")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def main(options: Namespace) -> int:
    from msfcsim.harness.compare.against import Against
    from msfcsim.harness.compare.sides import compare_sides

    scenario = _shared.scenario_of(options, with_fixes=False)
    names = [options.names] if options.names else []
    against = Against(options.against, options.strict, _mapping(options.map), names)
    if options.plot:
        from msfcsim.harness.drawing.plotting import format_of

        format_of(options.plot)
    _, engines = with_fortran(options.fortran, [options.system], options.engine)
    _shared.say_replaced(getattr(engines[0], "replaced", None) if engines else None)
    with _shared.following("step") as progress:
        comparison = compare_sides(
            scenario,
            engines,
            options.fix,
            options.column,
            against=against,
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


def _mapping(pairs: list[str]) -> dict[str, str]:
    mapping: dict[str, str] = {}
    for pair in pairs:
        theirs, _, ours = (part.strip() for part in pair.rpartition("="))
        if not theirs:
            raise InputError(f"--map {pair}: write THEIRS=OURS, as in 'X=S(1)'")
        if mapping.setdefault(theirs, ours) != ours:
            raise InputError(f"--map {pair}: {theirs} is {mapping[theirs]} already; keep one")
    return mapping
