"""Compare two runs, or a run and a table, and say where they first differ.

With no options, it compares the FORTRAN with the Python, bit for bit. With --fix, it compares a run
without and with the fix. With --against, it compares the run with your table, matching rows by time
and columns by name. The exit status is 0 if they agree, 1 if they differ, and 2 for an error.

For example:
    msfcsim compare omv table6
    msfcsim compare omv table4 --fix first-thrust
    msfcsim compare omv table4 --against table4.txt
"""

import re
from argparse import ArgumentParser, Namespace

from msfcsim._lookup import with_fortran
from msfcsim.harness.base import shell
from msfcsim.harness.cli import GOOD, MISMATCH, _shared
from msfcsim.harness.errors import InputError


def configure(parser: ArgumentParser) -> None:
    # argparse would take the -1.7e9 of a time offset for a flag
    parser._negative_number_matcher = re.compile(r"-\.?\d")
    _shared.add_scenario(parser)
    _shared.add_fortran(parser)
    parser.add_argument(
        "--engine",
        metavar="E",
        action="append",
        default=[],
        help="legacy, port, c or jit; name two to compare them with each other",
    )
    parser.add_argument(
        "--column", metavar="NAME", action="append", default=[], help="compare only these variables"
    )
    parser.add_argument("--plot", metavar="FILE", help="draw the two results and their difference")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")

    add = parser.add_argument_group("reading a table").add_argument
    add(
        "--against",
        metavar="FILE",
        help="compare with this table: CSV or a printout (also .gz), .xlsx, .parquet or .mat",
    )
    add(
        "--map",
        metavar="THEIRS=OURS",
        action="append",
        default=[],
        help='say what a column is: "X=S(1)", "X=S(1) [ft]", "down=X(3)*-100" or SECS=time; '
        "CPU=- leaves it out",
    )
    add("--names", metavar="A,B,...", help="name the table's columns, in order")
    add(
        "--where",
        metavar="COLUMN=VALUE",
        action="append",
        default=[],
        help="compare only the rows that have this value, as in sim=01",
    )
    add(
        "--skip-lines",
        metavar="N,N-M",
        action="append",
        default=[],
        help="leave out these lines of the file",
    )
    add("--time-offset", metavar="SECONDS", default=0.0, help="add this to the table's times")

    add = parser.add_argument_group("matching a table").add_argument
    add(
        "--interpolate",
        action="store_true",
        help="interpolate the run to the table's times, if they fall between its steps",
    )
    add(
        "--tol",
        metavar="[NAME=]SIZE",
        action="append",
        default=[],
        help='allow "2 mm" in every length, "X(3)=1 cm" in one variable, or 0.1%% of a '
        "variable's range; other columns must match to their last digit",
    )
    add("--atol", metavar="X", help="allow this much in every column, in each variable's unit")
    add("--rtol", metavar="X", help="allow this share of each value too")
    add(
        "--strict", action="store_true", help="make it an error if any of the table is not compared"
    )
    add(
        "--to-end",
        action="store_true",
        help="make it an error if the table stops before the run does",
    )
    add(
        "--save-case",
        metavar="FILE.toml",
        help="if the comparison passes, save it as a test for `verify --golden`",
    )
    add("--overwrite", action="store_true", help="replace a saved case of that name")


def main(options: Namespace) -> int:
    from msfcsim.harness.compare.against import Against
    from msfcsim.harness.compare.sides import compare_sides
    from msfcsim.harness.compare.terms import Terms
    from msfcsim.harness.verify.keeping import Keeper

    scenario = _shared.scenario_of(options, with_fixes=False)
    terms = Terms.of(
        mapping=_pairs("--map", options.map, 'THEIRS=OURS, as in "X=S(1)"'),
        names=[options.names] if options.names else [],
        where=_pairs("--where", options.where, "COLUMN=VALUE, as in sim=01"),
        skip_lines=options.skip_lines,
        time_offset=options.time_offset,
        interpolate=options.interpolate,
        to_end=options.to_end,
        tol=options.tol,
    )
    against = Against(options.against, options.strict, terms)
    keeper = options.save_case and Keeper(options.save_case, against, options.overwrite)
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
    try:  # the files come first, since whoever reads the report may not wait for its end
        if options.plot:
            comparison.plot(options.plot)
        if keeper and comparison.passed:
            keeper.keep(scenario.amend(fixes=options.fix), comparison, options.atol, options.rtol)
    finally:
        if options.json:
            _shared.print_json(comparison._as_dict())
        else:
            print(comparison)
    if keeper and not options.json:
        command = shell.command("msfcsim", "verify", "--golden", keeper.path.parent)
        saved = f"Saved {keeper.path}. Check it with: {command}"
        print(f"\n{saved if comparison.passed else 'No case was saved, since it would fail.'}")
    return GOOD if comparison.passed else MISMATCH


def _pairs(flag: str, pairs: list[str], form: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for pair in pairs:
        name, _, value = (part.strip() for part in pair.rpartition("="))
        if not name:
            raise InputError(f"{flag} {pair}: write {form}")
        if found.setdefault(name, value) != value:
            raise InputError(f"{flag} {pair}: {name} is {found[name]} already; keep one")
    return found
