"""`msfcsim.start`, and what it shares with the host classes."""

import copy
import pickle
import pydoc

import numpy as np
import pytest

import msfcsim
from msfcsim.harness import systems

SCENARIOS = [(system.name, name) for system in systems.chosen() for name in system.scenarios]


@pytest.mark.parametrize(("name", "scenario"), SCENARIOS)
def test_left_alone_it_ends_with_the_bits_of_run(name, scenario):
    history = msfcsim.run(name, scenario, steps=150)
    flight = msfcsim.start(name, scenario, steps=150)
    while not flight.done:
        assert 1 <= flight.step(7) <= 7
    assert flight.step() == 0
    assert repr(flight.summary()) == repr(history.attrs["summary"])
    assert flight.time_s == history["time"].iloc[-1]
    for column in history.columns[2:]:
        assert np.array_equal(flight[column], history[column].iloc[-1], equal_nan=True), column


def test_setting_between_steps_is_a_timed_change(engine):
    timed = {"base": "table4", "at": [{"step": 5, "set": {"BITS": "001000000010", "ACC(2)": 0.5}}]}
    flight = msfcsim.start("omv", "table4", engine=engine)
    flight.step(5)
    flight["BITS"], flight["acc(2)"] = "001000000010", "50 cm/s^2"
    flight.step(1000)
    assert flight["BITS"] == "001000000010"
    assert flight["X"].tolist() == msfcsim.run("omv", timed).attrs["summary"]["position_m"]


def test_the_user_s_change_outlasts_the_scenario_s_at_the_same_step():
    flight = msfcsim.start("omv", {"steps": 9, "at": [{"step": 2, "set": {"ACC": 1}}]})
    flight.step(2)
    flight["ACC"] = 2
    again = copy.copy(flight)
    again.step()
    assert again["ACC"].tolist() == [2, 2, 2]


def test_a_bad_change_is_refused():
    flight = msfcsim.start("contact", "spring")
    for name, value, complaint in [
        ("MODEL", "none", "cannot change during a run"),
        ("KSNARE", 1.0, "cannot change during a run|not part of this scenario"),
        ("TRANSLATE", (2, 0, 0), "from -1 to 1"),
        ("R2LDD", 0, "did you mean R2LD"),
    ]:
        with pytest.raises(msfcsim.InputError, match=complaint):
            flight[name] = value


def flown():
    flight = msfcsim.start("contact", "manoeuvre")
    flight["TRANSLATE"] = (1, 0, 0)
    return flight, lambda flight: flight.step(60)


HOSTS = {
    "flight": flown,
    "plant": lambda: (msfcsim.start("video", "dock"), lambda flight: flight.step(3)),
    "omv": lambda: (msfcsim.OMV(position_lvf_m=(5, 0, 0)), lambda host: host.step((1, 0, 0))),
    "contact": lambda: (msfcsim.ContactDynamics(), lambda host: host.step((1, 0, 0))),
    "pof": lambda: (msfcsim.PinholeController(), lambda host: host.step(target_rad=(1e-5, 0))),
}


def state(host):
    return {name: np.asarray(host.program[name]).tobytes() for name in host.program}, host.time_s


@pytest.mark.parametrize("name", HOSTS)
@pytest.mark.parametrize(
    "copied", [copy.copy, copy.deepcopy, lambda h: pickle.loads(pickle.dumps(h))]
)
def test_a_copy_goes_its_own_way_to_the_same_place(name, copied):
    host, step = HOSTS[name]()
    step(host)
    other, then = copied(host), state(host)
    step(other)
    assert state(host) == then != state(other)
    step(host)
    assert state(host) == state(other)
    host.reset(), other.reset()
    assert state(host) == state(other)
    assert other.time_s == 0


@pytest.mark.parametrize("name", HOSTS)
def test_restore_repr_and_help(name):
    host, step = HOSTS[name]()
    step(host)
    snapshot = pickle.loads(pickle.dumps(host.snapshot()))
    step(host)
    ahead = state(host)
    host.reset()
    host.restore(snapshot)
    step(host)
    assert state(host) == ahead
    assert f"at {host.time_s:g} s" in repr(host)
    assert "Go back to the start" in pydoc.render_doc(host)
    with pytest.raises(msfcsim.InputError, match="cannot restore"):
        host.restore(msfcsim.load("lasim", "port").snapshot())


def test_a_flight_has_no_outcome_until_it_ends():
    flight = msfcsim.start("video", "dock", steps=2)
    outcomes = [flight.summary()["outcome"] for _ in range(2) if flight.step()]
    assert outcomes == [None, "out of time"]
