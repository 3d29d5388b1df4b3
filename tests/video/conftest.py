"""Fixtures for the video system's tests."""

import numpy as np
import pytest

from msfcsim._lookup import scenario_of
from msfcsim.harness.running.simulation import Simulation


@pytest.fixture
def rng():
    return np.random.default_rng(0)


@pytest.fixture
def start():
    """Make a simulation at step 0, from settings."""

    def make(scenario="dock", engine=None, steps=None, **settings):
        return Simulation(scenario_of("video", scenario).amend(settings, steps=steps), engine)

    return make


@pytest.fixture
def m(start):
    """A started flight's model, as its routines take it. The target lies along the primary axes."""
    return start().wiring.model.namespace
