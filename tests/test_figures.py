"""Every figure of every summary is defined, and every definition is of a figure."""

import pytest

from msfcsim.harness import systems
from msfcsim.harness.describe.figures import SHARED, figures_of
from msfcsim.harness.running.scenario import find
from msfcsim.harness.running.simulation import Simulation


@pytest.mark.parametrize("system", systems.chosen(), ids=lambda system: system.name)
def test_the_scenarios_give_just_the_declared_figures(system):
    given = {name for figure in SHARED for name in figure.names}
    for name in system.scenarios:
        given |= Simulation(find(system, name), "port").summary().keys()
    assert given == {name for figure in figures_of(system) for name in figure.names}
