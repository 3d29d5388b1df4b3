"""What users stored with a released version still opens. tests/stored is never rewritten."""

import pickle
import shutil
from dataclasses import fields
from functools import partial
from pathlib import Path

import numpy as np
import pytest

import msfcsim

STORED = Path(__file__).parent / "stored" / "format-1"


def unpickled(name):
    return pickle.loads((STORED / f"{name}.pickle").read_bytes())


def test_cases_scenarios_and_journals_open(cli, tmp_path):
    assert cli("verify", "--golden", STORED).status == 0
    scenario = STORED / "scenario.toml"
    assert len(msfcsim.run("omv", scenario)) == 21
    journal = shutil.copy(STORED / "campaign.journal", tmp_path)
    before = Path(journal).read_bytes()
    table = msfcsim.sweep("omv", scenario, grid={"N": [1, 2]}, journal=journal)
    assert table["N"].tolist() == [1, 2]
    assert Path(journal).read_bytes() == before


@pytest.mark.parametrize(
    ("name", "fixes", "settings", "cycles"),
    [
        ("omv", ("first-thrust",), {"SL(1)": 1}, 5),
        ("contact", (), {"R2LD_0": (0.1, 0.2, 0), "OMV2_0": (1, 2, 3)}, 5),
        ("pof", (), {}, 5),
        ("video", (), {"FOCLEN": 0.025}, 0),
        ("lasim", (), {}, 5),
    ],
)
def test_a_pickled_program_goes_on_as_one_that_never_stopped(name, fixes, settings, cycles):
    stored, fresh = unpickled(f"program-{name}"), msfcsim.load(name, "port", fixes)
    for variable, value in settings.items():
        fresh[variable] = value
    fresh.advance(cycles * 2)
    stored.advance(cycles)
    assert stored.fixes == fixes
    for variable in fresh:
        # The state was made with another machine's C library
        np.testing.assert_allclose(stored[variable], fresh[variable], 1e-5, 1e-9, err_msg=variable)


def contact(model):
    host = partial(msfcsim.ContactDynamics, settings={"MODEL": model}, step_s=0.002)
    return f"contact-{model}", host, {"rotate": (0, 0, 1)}


@pytest.mark.parametrize(
    ("name", "make", "inputs"),
    [
        ("omv", msfcsim.OMV, {"translate": (1, 0, 0), "rotate": (0, 0, 1)}),
        *map(contact, ("none", "spring", "effector")),
        ("pof", msfcsim.PinholeController, {"target_rad": (1e-5, 0)}),
    ],
)
def test_a_host_s_snapshot_leads_to_the_output_that_followed_it(name, make, inputs, engine):
    snapshot, expected = unpickled(f"host-{name}")
    host = make(engine=engine)
    host.restore(snapshot)
    for variable in snapshot.values.keys() & set(host.program):
        assert np.array_equal(host.program[variable], snapshot.values[variable]), variable
    output = host.step(**inputs)
    for name in (field.name for field in fields(output) if not field.name.startswith("_")):
        np.testing.assert_allclose(getattr(output, name), getattr(expected, name), 1e-5, 1e-9)
