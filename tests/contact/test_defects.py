"""Each defect of the catalogue, and its cure where it has one."""

import numpy as np
import pytest

import msfcsim
from msfcsim.harness.systems.contact.checks.control import TUMBLES
from msfcsim.harness.systems.contact.checks.listing import started


@pytest.mark.parametrize(("fixes", "wrong"), [((), 12), (["rate-damping"], 0)])
def test_rate_damping_adds_energy_until_it_is_fixed(engine, fixes, wrong):
    program = started(engine, fixes)
    program["ISTBSL"] = 1
    powers = []
    for signs in TUMBLES:
        program["WVX2A"], program["WVY2A"], program["WVZ2A"] = 0.01 * signs
        program.call("LOGIC")
        powers.append(signs @ [program[name] for name in ("MX", "MY", "MZ")])
    assert sum(power > 1e-3 for power in powers) == wrong


def test_rate_damping_spins_the_chaser_up_until_it_is_fixed():
    listed, fixed = (
        msfcsim.run("contact", "rate-damping", fixes=fixes).attrs["summary"]["chaser_rate_deg_s"]
        for fixes in ((), ["rate-damping"])
    )
    assert listed > 10
    assert fixed < 0.1 * np.sqrt(3)


@pytest.mark.parametrize(("fixes", "steps"), [((), 4), (["rate-lag"], 5)])
def test_the_relative_rate_is_a_step_old(engine, fixes, steps):
    host = msfcsim.ContactDynamics(settings={"GMEK": 0, "IAUTOP": 1}, engine=engine, fixes=fixes)
    for _ in range(5):
        out = host.step(moment_s1_ft_lb=(0, 100, 0))
    each = -100 * 0.035 * (1 / 2290.8 + 1 / 3216)
    assert out.rate_v2_rad_s[1] == pytest.approx(steps * each, rel=1e-4)


@pytest.mark.parametrize(("fixes", "steps"), [((), 19), (["frame-time"], 20)])
def test_the_local_vertical_is_a_step_old(engine, fixes, steps):
    host = msfcsim.ContactDynamics(engine=engine, fixes=fixes)
    host.start(chaser_position_lvf_ft=(20, 0, 0))
    host.program.advance(20)
    # The chaser keeps station, so it sinks in the sky of a target that does not turn
    turned = float(host.program["OMO"]) * steps * 0.035
    assert host.output.position_d1_ft[2] - 3.78125 * host.output.d1_from_d2[2, 0] == pytest.approx(
        20 * np.sin(turned), abs=2e-5
    )


@pytest.mark.parametrize(("fixes", "angle"), [((), 1.7e-5), (["exact-degree"], 0.0)])
def test_the_ports_start_out_of_line(engine, fixes, angle):
    assert abs(started(engine, fixes)["D1D2(1,2)"]) == pytest.approx(angle, abs=5e-7)


def test_twelve_jets_stop_together_without_a_pause(engine):
    host = msfcsim.ContactDynamics(settings={"IAUTOP": 1}, engine=engine)
    for _ in range(3):
        host.step(translate=(1, 1, 1))
    host.step()
    program, jets = host.program, [1, 2, 3, 4, 9, 10, 11, 12, 17, 18, 19, 20]
    assert program["ID"][:13].tolist() == [*jets, 99]
    assert program["STIME"][:12] == pytest.approx(3 * 0.035)
    assert program["AFUEL"] == pytest.approx(12 * 10 * 3 * 0.035 / 220)
    # A second run clears twelve totals at once
    program["NNN"] = 0
    program.advance(2)
    assert program["IDS"][:12].tolist() == jets
    assert (program["JPASS"], program["SUMRTL"].any()) == (2, False)


@pytest.mark.parametrize("delay", [2.81, -0.1, np.nan])
def test_a_delay_that_does_not_fit_is_refused(engine, delay):
    program = msfcsim.load("contact", engine)
    program["TD"] = delay
    with pytest.raises(msfcsim.ContactSetupError, match="0 to 79 steps"):
        program.advance(1)
    program["TD"] = 2.79
    program.advance(1)
    assert (program["NDC"], program["JPASS"]) == (79, 1)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"NDC": 80}, "0 to 79 steps"),
        ({"IS": -5}, "0 to 79 steps"),
        ({"ISAMP": 0}, "ISAMP is 0"),
        ({"NST": 14}, "NST is above 13"),
        ({"IJONS(1)": 1, "IJETON(1)": 25}, "names no jet"),
        ({"IJOFS(3)": 1, "IJETOF(3)": -1}, "names no jet"),
    ],
)
def test_a_switch_out_of_range_stops_the_step(engine, values, message):
    program = started(engine)
    program["R2LD"] = [1, 0, 0]
    for name, value in values.items():
        program[name] = value
    with pytest.raises(msfcsim.ContactSetupError, match=message):
        program.advance(1)
    assert (program["T"], program["R2L(1)"]) == (0, 0)


def test_a_whole_number_of_steps_can_come_out_one_short():
    program = msfcsim.load("contact")
    short = []
    for steps in range(80):
        program["TD"] = steps * 0.035
        program.call("STARTT")
        short += [steps] * (steps - program["NDC"])
    assert short == [15, 30, 60, 63]


def test_the_sensor_reads_nothing_until_nulled_then_overwrites_and_wraps(engine):
    program = started(engine)

    def read(word=None, null=0):
        if word is not None:
            program["KIN"] = [word, 0, 0, 0, 0, 0, 0, null, 0, 0]
        program.call("FMTRAN")
        return program["F1CS1(1)"] * 32.768

    assert read(5000) == 0
    assert read(1000, null=1) == 0
    assert [read(5000), read(), read()] == pytest.approx([4000, 3000, 2000])
    assert read(-32000) == pytest.approx(65536 - 33000)


def test_the_attitude_error_lags_a_step(engine):
    host = msfcsim.ContactDynamics(engine=engine)
    host.start(chaser_rate_deg_s=(0.05, 0, 0))
    host.step()
    assert host.program["P31"] == 0 != host.program["PD31"]
    host.step()
    assert host.program["P31"] > 0


def test_a_negative_yaw_rate_is_tested_against_the_roll_band(engine):
    program = started(engine)
    program["ISTBSL"], program["WZDB"] = 1, 5.0
    commands = []
    for rate in (0.01, -0.01):
        program["WVZ2A"] = rate
        program.call("LOGIC")
        commands.append(program["EAY"])
    assert commands == [0, -1]


def test_what_survives_the_end_of_a_run(engine):
    host = msfcsim.ContactDynamics(engine=engine)
    host.start(sensor_words_at_rest=70)
    host.step(translate=(1, 0, 0))
    program = host.program
    speed = program["R2LD(1)"]
    program["NNN"] = 2
    program.call("DYNAMIC")
    assert program["R2LD(1)"] == pytest.approx(2 * speed)
    program["NNN"] = 0
    program.call("DYNAMIC")
    assert (program["NFT"], program["KOFF(1)"], program["IFLAG"]) == (4, 70, 1)
    assert not program["JETC"].any()
    assert (program["R1L"] == program["R2L"]).all()
