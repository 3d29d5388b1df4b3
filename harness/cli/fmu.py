"""Export a model as an FMU, for Simulink, a Modelica tool or another importer.

With --whole, the FMU holds all that `run` runs: the plant or docking mechanism, the random seed and
any timed changes. Without it, the FMU holds just the original program, for use with your own plant,
and the scenario and --set give its starting values. A scenario that needs more than the program is
always exported whole.

For example:
    msfcsim fmu contact capture --whole --out capture.fmu
"""

from argparse import ArgumentParser, Namespace
from collections import Counter

from msfcsim.harness.cli import GOOD, _shared
from msfcsim.harness.export import contents
from msfcsim.harness.export.binaries import PLATFORMS
from msfcsim.harness.export.fmu import write_fmu


def configure(parser: ArgumentParser) -> None:
    _shared.add_scenario(parser)
    parser.add_argument(
        "--whole", action="store_true", help="hold the whole scenario, and not just the program"
    )
    parser.add_argument(
        "--fmi", type=int, choices=(2, 3), default=2, help="the standard's version; by default, 2"
    )
    parser.add_argument(
        "--platform",
        action="append",
        choices=(*PLATFORMS, "all"),
        default=[],
        help="the kind of machine that will run it, which needs the `cross` extra; by default, "
        "only machines like this one",
    )
    parser.add_argument("--out", metavar="FILE.fmu", required=True, help="where to write it")


def main(options: Namespace) -> int:
    held = _contents(options)
    platforms = [name for name in PLATFORMS if {name, "all"} & set(options.platform)]
    ports = write_fmu(held, options.fmi, options.out, platforms)
    count = Counter(port.causality for port in ports)
    print(
        f"{options.out}: FMI {options.fmi}.0, with {count['parameter'] + count['tunable']} "
        f"parameters, {count['input']} inputs and {count['output']} outputs"
    )
    if held.is_whole:
        print(f"It holds the whole of {held.scenario.title}, in cycles of {held.period:g} s.")
    else:
        print(
            f"It holds the program alone, in cycles of {held.period:g} s. "
            "For a scenario with its plant or mechanism, add --whole."
        )
    if platforms:
        print(f"It runs on {', '.join(platforms)}.")
    else:
        print("It runs on machines like this one. For others, add --platform.")
    return GOOD


def _contents(options: Namespace) -> contents.Contents:
    if not options.whole:
        # With none named, the program has its own defaults and not the default scenario's
        named = {"scenario": {} if options.scenario is None else options.scenario}
        scenario = _shared.scenario_of(Namespace(**vars(options) | named))
        if alone := contents.program_alone(scenario):
            return alone
    return contents.whole(_shared.scenario_of(options))
