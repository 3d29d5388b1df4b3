"""Flights, journals and saved runs that release 0.1 stored. tests/stored is never rewritten."""

import pickle
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import msfcsim

STORED = Path(__file__).parent / "stored" / "python-0.1"


def unpickled(path):
    """The object, and what it gave next in the release that pickled it."""
    stored, expected = pickle.loads(path.read_bytes())
    return pickle.loads(stored), expected


@pytest.mark.parametrize("path", sorted(STORED.glob("flight-*")), ids=lambda path: path.stem)
def test_a_pickled_flight_goes_on_as_it_did(path):
    flight, expected = unpickled(path)
    flight.step(5)
    for name, value in expected.items():
        # The state was made with another machine's C library
        np.testing.assert_allclose(flight[name], value, 1e-4, 1e-6, err_msg=name)
    flight.reset()
    assert flight.step(2) == 2


def test_a_pickled_navigator_goes_on_as_it_did():
    navigator, goal = unpickled(STORED / "navigator.pickle")
    out = navigator.step([(-12.6, 0), (0, 0), (12.6, 0)], chaser_quaternion_xyzw=(0, 0, 1, 0))
    np.testing.assert_allclose(out.goal_m, goal, 1e-5, 1e-6)


def test_a_journal_resumes_and_a_saved_run_is_drawn(tmp_path):
    journal = shutil.copy(STORED / "campaign.journal", tmp_path)
    table = msfcsim.sweep("contact", "spring", grid={"KS": [500, 600]}, journal=journal)
    assert table["peak_force_lb"].round().tolist() == [17, 18]
    assert Path(journal).read_bytes() == (STORED / "campaign.journal").read_bytes()
    assert msfcsim.plot(pd.read_parquet(STORED / "run.parquet")).axes
