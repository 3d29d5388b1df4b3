"""Whatever else goes on, a run gives the bits that it gives alone."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import permutations
from threading import Barrier

import numpy as np
import pytest

import msfcsim
from msfcsim.harness.engines import ENGINES

STEPS = 120

# A probe that is snared at once, and whose shoulders strike the grooves half way through
CAPTURE = {"MODEL": "effector", "TD": 0.02, "TCLOSE": 0.1, "CDAMP": 100.0}
CAPTURE |= {"R2L": [7.0, 0.05, 0], "R2LD": [-0.45, 0, 0], "EUL2_0": [183, 0, 180]}


def make(engine):
    return msfcsim.ContactDynamics(step_s=0.005, settings=CAPTURE, engine=engine)


@cache
def inputs(seed):
    return np.random.default_rng(seed).uniform(-1, 1, (STEPS, 4, 3)).tolist()


def bits(host):
    return {name: value.tobytes() for name, value in host.snapshot().values.items()}


def fly(host, steps):
    for step in steps:
        host.step(*step)
    return bits(host)


@cache
def solo(seed):
    return fly(make("legacy"), inputs(seed))


def test_interleaved_objects(engine):
    hosts = [make(engine) for _ in range(3)]
    for step in range(STEPS):
        for seed, host in enumerate(hosts):
            host.step(*inputs(seed)[step])
    assert [bits(host) for host in hosts] == [solo(0), solo(1), solo(2)]
    assert solo(0) != solo(1)


def test_four_threads(engine):
    together = Barrier(4, timeout=120)

    def work(seed):
        host = make(engine)
        for step in inputs(seed):
            together.wait()
            host.step(*step)
        return bits(host)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(4))) == [solo(seed) for seed in range(4)]


def test_a_run_after_an_error(engine):
    host = make(engine)
    host.program["HTV1"] = [1e30, 1e30, 1e30]
    with pytest.raises(msfcsim.SimulationError, match="finite"):
        fly(host, inputs(1))
    host.reset()
    assert fly(host, inputs(0)) == solo(0)
    del host  # the next object may be given the same copy of the library
    with pytest.raises(msfcsim.ContactSetupError):
        msfcsim.ContactDynamics(settings={"TD": 9.0}, engine=engine)
    assert fly(make(engine), inputs(0)) == solo(0)


@pytest.mark.parametrize(("first", "second"), list(permutations(ENGINES, 2)))
def test_a_restore_in_mid_contact_into_another_engine(first, second):
    host = make(first)
    fly(host, inputs(0)[:65])
    saved = pickle.loads(pickle.dumps(host.snapshot()))
    assert saved.values["SNARED"]
    assert saved.values["NGROOV"] > 0
    other = make(second)
    other.restore(saved)
    assert fly(other, inputs(0)[65:]) == solo(0)
