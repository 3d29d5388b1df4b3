"""Fly omv or contact by hand, in a window.

The window shows the keys, and a gamepad works too. The flight starts from the scenario by-hand, or
one that you name. It lasts until you close the window, or for --steps or --duration.

For example:
    msfcsim fly contact --save docking.toml
"""

import os
from argparse import ArgumentParser, Namespace
from contextlib import ExitStack
from importlib.util import find_spec

from msfcsim.harness import systems
from msfcsim.harness.base import limits, remedies
from msfcsim.harness.base.files import whole_file
from msfcsim.harness.cli import GOOD, _shared
from msfcsim.harness.errors import EngineError


def configure(parser: ArgumentParser) -> None:
    _shared.add_scenario(parser)
    _shared.add_engine(parser)
    parser.add_argument("--save", metavar="FILE.toml", help="keep the flight, for `run` to replay")
    parser.add_argument("--json", action="store_true", help="print the summary as JSON")


def main(options: Namespace) -> int:
    from msfcsim.harness.drawing.piloting import Piloted, controller_of

    controller = controller_of(systems.system(options.system))
    if not find_spec("pygame"):
        raise EngineError(f"flying needs pygame; {remedies.for_extra('fly')}")
    os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
    from msfcsim.harness.drawing import cockpit

    if options.scenario is None:
        options.scenario = controller.start
    if options.steps is None and options.duration is None:
        options.steps = limits.STEPS
    piloted = Piloted(_shared.scenario_of(options), options.engine)

    stopped = None
    with ExitStack() as stack:
        # Opened first, so that a bad path does not cost a flight
        file = options.save and stack.enter_context(whole_file(options.save))
        try:
            cockpit.fly(piloted)
        except (Exception, KeyboardInterrupt) as error:
            if not piloted.flight.time_s:
                raise
            stopped = error  # what was flown is still saved
        if file:
            file.write(piloted.as_text().encode())
    if stopped:
        raise stopped
    _shared.print_summary(piloted.flight.summary(), options.json)
    return GOOD
