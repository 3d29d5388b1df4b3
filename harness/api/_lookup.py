"""From the names that users give to what the shared machinery takes."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from msfcsim.harness import systems
from msfcsim.harness.base.arguments import listed
from msfcsim.harness.running.scenario import Scenario, Source, find

if TYPE_CHECKING:
    from msfcsim.harness.verify.suite import Suite


def scenario_of(system: str, source: Source = None) -> Scenario:
    return find(systems.system(system), source)


def suite_of(
    names: Iterable[str], engines: Iterable[str], golden: str | os.PathLike[str] | None
) -> "Suite":
    from msfcsim.harness.verify.case import read_cases
    from msfcsim.harness.verify.suite import Suite

    wanted = systems.chosen(names)
    stored = None if golden is None else read_cases(Path(golden), systems.system)
    return Suite(wanted, listed(engines), stored)
