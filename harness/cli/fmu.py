"""Write a system's program as a co-simulation FMU, for Simulink, Modelica tools or Trick.

The scenario and --set give the start values. With no scenario they are the host class's defaults.
"""

from argparse import ArgumentParser, Namespace
from collections import Counter

from msfcsim.harness.cli import GOOD, _shared
from msfcsim.harness.cli.flags import hosted
from msfcsim.harness.export.fmu import write_fmu


def configure(parser: ArgumentParser) -> None:
    _shared.add_scenario(parser)
    parser.add_argument(
        "--fmi", type=int, choices=(2, 3), default=2, help="the standard's version; by default, 2"
    )
    parser.add_argument("--out", metavar="FILE.fmu", required=True, help="where to write it")


def main(options: Namespace) -> int:
    hosted(options.system)
    if options.scenario is None:
        options.scenario = {}  # not the default scenario, which may have a mechanism or a plant
    scenario = _shared.scenario_of(options)
    count = Counter(port.causality for port in write_fmu(scenario, options.fmi, options.out))
    print(
        f"{options.out}: FMI {options.fmi}.0, with {count['parameter'] + count['tunable']} "
        f"parameters, {count['input']} inputs and {count['output']} outputs"
    )
    return GOOD
