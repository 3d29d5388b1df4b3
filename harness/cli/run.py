"""Run a scenario, and print a summary of the result.

`msfcsim list SYSTEM` shows the scenarios and settings, and `msfcsim show SYSTEM NAME` explains any
name in the summary.

For example:
    msfcsim run contact capture --plot capture.png
    msfcsim run contact capture --set "MASS2=9000 kg" --out heavy.csv
"""

from argparse import ArgumentParser, Namespace
from contextlib import ExitStack

from msfcsim._lookup import one_engine
from msfcsim.harness.base.files import check_outputs, whole_file
from msfcsim.harness.cli import GOOD, _shared
from msfcsim.harness.errors import InputError
from msfcsim.harness.running.history import Sample
from msfcsim.harness.running.ignored import warn_of_the_ignored
from msfcsim.harness.running.output import history_file
from msfcsim.harness.running.scenario import check_count
from msfcsim.harness.running.simulation import Simulation


def configure(parser: ArgumentParser) -> None:
    _shared.add_scenario(parser)
    _shared.add_engine(parser)
    _shared.add_fortran(parser)
    parser.add_argument("--out", metavar="FILE", help="save every step, as CSV or Parquet")
    parser.add_argument(
        "--every", metavar="N", type=int, default=1, help="keep only every Nth step"
    )
    parser.add_argument(
        "--column", metavar="NAME", action="append", default=[], help="record this variable too"
    )
    parser.add_argument("--plot", metavar="FILE", help="draw the run, as PNG, SVG or PDF")
    parser.add_argument("--animate", metavar="FILE", help="film the motion, as GIF or MP4")
    text = parser.add_mutually_exclusive_group()
    text.add_argument("--json", action="store_true", help="print the summary as JSON")
    text.add_argument(
        "--printout",
        action="store_true",
        help="print the original program's output (omv and contact)",
    )


def main(options: Namespace) -> int:
    scenario = _shared.scenario_of(options)
    engine = one_engine(options.fortran, options.system, options.engine)
    _shared.say_replaced(getattr(engine, "replaced", None))
    simulation = Simulation(scenario, engine)
    every = check_count("--every", options.every, least=1)
    printout = simulation.wiring.printout if options.printout else None
    closing = simulation.wiring.closing if options.printout else None
    if options.printout and not (printout or closing):
        raise InputError(f"{options.system} has no printed layout to follow; use --out")
    if printout and every != 1:
        raise InputError("--printout chooses its own rows; leave out --every")
    if not (options.out or options.plot or printout):
        every = max(simulation.steps, 1)
    warn_of_the_ignored(simulation, options.column, is_drawn=bool(options.plot or options.animate))

    check_outputs(options.out, options.plot, options.animate)
    with ExitStack() as stack:
        # The files are opened first, so that a bad path does not cost a long run
        write = options.out and stack.enter_context(history_file(options.out, simulation))
        if options.plot:
            from msfcsim.harness.drawing import plotting

            picture_format = plotting.format_of(options.plot)
            picture = stack.enter_context(whole_file(options.plot))
        if options.animate:
            from msfcsim.harness.drawing import animation

            film_format = animation.format_of(options.animate, scenario.system)
            film = stack.enter_context(whole_file(options.animate))
        sample = Sample()
        simulation.progress = stack.enter_context(_shared.following("step"))
        for rows in simulation.chunks([*simulation.wiring.columns, *options.column], every):
            if write:
                write(rows)
            if options.plot:
                sample.add(rows)
            for line in printout(rows) if printout else ():
                print(line)
        summary = scenario.with_changes(simulation.summary())
        if options.plot:
            run = plotting.Run(simulation.scenario, simulation.values, sample.frame(), summary)
            plotting.render_run(picture, picture_format, run)
        if options.animate:
            animation.animate(film, film_format, simulation, engine)

    if closing:
        print(*closing(), sep="\n")
    elif not printout:
        _shared.print_summary(summary, options.json)
    return GOOD
