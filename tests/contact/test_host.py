"""`msfcsim.ContactDynamics`."""

import copy
import pickle
from dataclasses import astuple

import numpy as np
import pint
import pytest
from scipy.spatial.transform import Rotation

import msfcsim
from msfcsim import ContactDynamics

APPROACH = {"GMEK": 0, "R2L": [8.8, 0.2, 0], "R2LD": [-0.1, 0, 0]}


def dynamics(host):
    return b"".join(host.program[name].tobytes() for name in ("Y1", "Y2", "YD1", "YD2", "T"))


def test_the_host_gives_the_bits_of_a_scenario(engine):
    inputs = {"FORCE": (1, 2, 3), "MOMENT": (4, 5, 6), "TRANSLATE": (1, 0, -1), "ROTATE": (0, 1, 0)}
    scenario = {"steps": 30, "set": APPROACH | inputs | {"MODEL": "spring"}}
    last = msfcsim.run("contact", scenario, engine=engine).iloc[-1]
    host = ContactDynamics(settings=APPROACH | {"MODEL": "spring"}, engine=engine)
    for _ in range(30):
        out = host.step(*inputs.values())
    assert out.time_s == pytest.approx(last["time"])
    parts = (out.position_d1_ft, out.velocity_d1_ft_s, out.rate_v2_rad_s, out.d1_from_d2.T.ravel())
    assert np.concatenate(parts).tolist() == last.iloc[2:20].tolist()


def test_engineering_units_become_the_test_bed_s_words(engine):
    units, words = (ContactDynamics(settings={"WORDS": True}, engine=engine) for _ in range(2))
    for host in (units, words):
        host.start(sensor_words_at_rest=(10, 20, 30, 40, 50, 60))
    count = 1000 / 32768
    for hold in (0, 0, 1, 1):
        force, moment = count * np.array([[300, -400, 500], [600, -700, 800]])
        units.step(force, moment, (1, -1, 1), (1, -1, 1), hold)
        kin = (310, -380, 530, 640, 850, -640, 0, 0, 0, 0)
        words.step_words(kin, (-2047, 2047, 2047, 1371, -778, 1617, -2047 * hold))
    assert dynamics(units) == dynamics(words)
    assert words.program["T1CS1"] == pytest.approx(moment)


def test_the_sensor_saturates_and_real_loads_do_not():
    for words, force in ((True, 1000), (False, 5000)):
        host = ContactDynamics(settings={"WORDS": words})
        host.step((5000, -5000, 0))
        assert host.program["F1CS1"] == pytest.approx([force, -force, 0], rel=1e-4)


def test_the_two_kinds_of_step_leave_nothing_behind_for_each_other():
    host = ContactDynamics()
    host.step((50, 0, 0))
    host.step_words((900, 0, 0, 0, 0, 0, 0, 1, 0, 0))  # the operator nulls the sensor again
    assert not host.program["F1CS1"].any()
    host.step((0, 7, 0))
    assert host.program["F1CS1"].tolist() == [0, 7, 0]
    host.step_words((1900, 0, 0, 0, 0, 0, 0, 0, 0, 0))
    assert host.program["F1CS1"] == pytest.approx([1000 / 32.768, 0, 0])


def test_time_is_the_count_of_steps_times_dt():
    host = ContactDynamics()
    host.program.advance(160_000)
    assert host.step().time_s == np.float32(160_001) * np.float32(0.035)


def test_frames_and_quaternion_order():
    host = ContactDynamics(fixes=["exact-degree"])
    out = host.start(
        target_angles_xyz_deg=(10, 20, 30),
        target_position_lvf_ft=(1, 2, 3),
        chaser_angles_xyz_deg=(-40, 50, 160),
        chaser_position_lvf_ft=(20, -5, 6),
        chaser_rate_deg_s=(1, 2, 3),
    )
    target, chaser = Rotation.from_euler("XYZ", [(10, 20, 30), (-40, 50, 160)], degrees=True)
    port = target * Rotation.from_euler("Y", 180, degrees=True)
    apart = np.subtract((20, -5, 6), (1, 2, 3)) + chaser.apply((3.78125, 0, 0))
    assert out.position_d1_ft == pytest.approx(
        port.inv().apply(apart - target.apply((4, 0, 0))), abs=2e-5
    )
    assert out.d1_from_d2 == pytest.approx((port.inv() * chaser).as_matrix(), abs=1e-6)
    assert out.quaternion_xyzw == pytest.approx((port.inv() * chaser).as_quat(True), abs=1e-6)
    assert out.rate_v2_rad_s == pytest.approx(np.radians([1, 2, 3]), rel=1e-5)


def test_the_velocity_is_the_position_s_rate_of_change():
    host = ContactDynamics(settings={"IAUTOP": 1}, fixes=["rate-lag", "frame-time"])
    host.start(
        chaser_position_lvf_ft=(20, -5, 6),
        chaser_velocity_lvf_ft_s=(0.1, 0.2, -0.1),
        target_velocity_lvf_ft_s=(0, 0.1, 0.1),
        chaser_rate_deg_s=(1, 2, 3),
        target_rate_deg_s=(-2, 1, 2),
    )
    outputs = [host.step() for _ in range(9)]
    slope = (outputs[8].position_d1_ft - outputs[2].position_d1_ft) / (6 * 0.035)
    assert outputs[5].velocity_d1_ft_s == pytest.approx(slope, abs=1e-4)


def test_a_user_s_contact_model_matches_the_built_in_spring(engine):
    def spring(out):
        axis = out.d1_from_d2[:, 0].astype(float)
        force = 600 * max(1 + out.position_d1_ft @ axis, 0) * axis
        return force, (0, 0, 0)

    own = ContactDynamics(settings=APPROACH, contact_model=spring, engine=engine)
    built_in = ContactDynamics(settings=APPROACH | {"MODEL": "spring"}, engine=engine)
    for _ in range(60):
        ours, theirs = own.step(), built_in.step()
    assert ours.velocity_d1_ft_s[0] < -0.09
    assert ours.velocity_d1_ft_s == pytest.approx(theirs.velocity_d1_ft_s, abs=1e-6)
    assert ours.rate_v2_rad_s == pytest.approx(theirs.rate_v2_rad_s, abs=1e-7)


def test_a_contact_model_s_load_is_moved_from_the_port_to_the_sensor():
    host = ContactDynamics(contact_model=lambda _: ((1, 2, 3), (4, 5, 6)))
    host.step(force_s1_lb=(10, 0, 0))
    # In the target's body axes the load is (-1, 2, -3) and (-4, 5, -6), at 4 ft along X
    assert host.program["F1CS1"] == pytest.approx([7, 2, 1])
    about_the_centre = [-4, 5 + 4 * 3 - 1.91667 * 10, -6 + 4 * 2]
    assert host.program["T1CGV1"] == pytest.approx(about_the_centre, abs=1e-5)


def test_reset_returns_to_the_latest_start_and_start_to_the_settings():
    host = ContactDynamics(settings={"R2L": [30, 0, 0]})
    host.start(chaser_position_lvf_ft=(12, 0, 0))
    first = host.step(translate=(1, 0, 0))
    kept = first.velocity_d1_ft_s.copy()
    host.step(rotate=(1, 1, 1))
    assert (host.reset().time_s, host.program["R2L(1)"], host.program["NFT"]) == (0, 12, 0)
    assert (first.velocity_d1_ft_s == kept).all()
    assert repr(host.step(translate=(1, 0, 0))) == repr(first)
    host.start()
    assert host.program["R2L(1)"] == 30


@pytest.mark.parametrize(
    ("method", "arguments", "message"),
    [
        ("step", {"force_s1_lb": (1, 2), "moment_s1_ft_lb": (1, 2, 3, 4)}, "three real numbers"),
        ("step", {"force_s1_lb": "abc"}, "three real numbers"),
        ("step", {"force_s1_lb": (1e39, 0, 0)}, "not finite"),
        ("step", {"moment_s1_ft_lb": (0, 0, np.nan)}, "not finite"),
        ("step", {"rotate": (0, 0, 1.01)}, "beyond its stops"),
        ("step", {"translate": (np.nan, 0, 0)}, "beyond its stops"),
        ("step", {"chaser_force_v2_lb": (1, 2)}, "chaser_force_v2_lb is .* three real"),
        ("step", {"chaser_force_v2_lb": (1, 2, 3), "rotate": (2, 0, 0)}, "beyond its stops"),
        ("step", {"target_torque_v1_ft_lb": (1, np.inf, 3)}, "not finite"),
        ("step_si", {"chaser_torque_v2_n_m": "123"}, "chaser_torque_v2_n_m is .* three real"),
        ("step_si", {"force_s1_n": 5}, "three real numbers"),
        ("start_si", {"chaser_position_lvf_m": "far"}, "chaser_position_lvf_m takes real"),
        ("step_words", {"kin": [0] * 6}, "10 and 7 integers"),
        ("step_words", {"kin": [40000] * 10}, "10 and 7 integers"),
        ("step_words", {"kin": [0] * 10, "kdat": [0.5] * 7}, "10 and 7 integers"),
        ("start", {"chaser_rate_deg_s": (1, 2)}, "takes 3 values"),
        ("restore", {"snapshot": msfcsim.load("omv", "port").snapshot()}, "one of contact"),
    ],
)
def test_bad_input_is_refused_and_the_run_goes_on(engine, method, arguments, message):
    upset, calm = (ContactDynamics(settings=APPROACH, engine=engine) for _ in range(2))
    for host in (upset, calm):
        host.step((1, 2, 3), rotate=(1, 0, 0))
    with pytest.raises(msfcsim.InputError, match=message):
        getattr(upset, method)(**arguments)
    for host in (upset, calm):
        host.step((3, 2, 1))
    assert dynamics(upset) == dynamics(calm)


@pytest.mark.parametrize(
    ("use", "message"),
    [
        (lambda: ContactDynamics(step_s=0), "greater than 0"),
        (lambda: ContactDynamics(settings={"FORCE": 1.0}), "pass it to step"),
        (lambda: ContactDynamics(settings={"KDAT(1)": 9}), "pass it to step_words"),
        (lambda: ContactDynamics(settings=[1]), "give a dictionary"),
        (lambda: ContactDynamics(step_s=0.01, settings={"dt": 0.02}), "DT is given as an argument"),
        (lambda: ContactDynamics(contact_model="spring"), "set MODEL"),
        (lambda: ContactDynamics(contact_model=abs, settings={"MODEL": "spring"}), "keep one"),
        (lambda: ContactDynamics(contact_model=abs, contact_model_si=abs), "keep one"),
        (lambda: ContactDynamics(contact_model_si=lambda _: 1).step(), "a force and a moment"),
        (lambda: ContactDynamics(contact_model=lambda _: (1, 2, 3)).step(), "a force and a moment"),
        (lambda: ContactDynamics(contact_model=abs).step_words([0] * 10), "gives the loads"),
        (
            lambda: ContactDynamics().restore(
                ContactDynamics(settings={"MODEL": "spring"}).snapshot()
            ),
            "same MODEL",
        ),
    ],
)
def test_a_mistake_in_the_set_up_is_explained(use, message):
    with pytest.raises(msfcsim.InputError, match=message):
        use()


@pytest.mark.parametrize(
    ("whose", "n", "other"), [("target", 1, "chaser"), ("chaser", 2, "target")]
)
def test_a_vehicle_s_own_loads_move_it_alone_and_last_for_one_step(engine, whose, n, other):
    host = ContactDynamics(settings={"GMEK": 0, "IAUTOP": 1}, engine=engine)
    host.start(**{f"{whose}_angles_xyz_deg": (10, 20, 30)})
    turn, mass = Rotation.from_euler("XYZ", (10, 20, 30), degrees=True), host.program[f"MASS{n}"]
    for _ in range(10):
        out = host.step(**{f"{whose}_force_v{n}_lb": (1, -2, 3)})
    gained = turn.apply((1, -2, 3)) / mass
    assert getattr(out, whose).velocity_lvf_ft_s == pytest.approx(gained * 0.35, rel=1e-4)
    host.step(**{f"{whose}_torque_v{n}_ft_lb": (0, 5, 0)})
    out = [host.step() for _ in range(5)][-1]
    rate = (0, 5 * 0.035 / host.program[f"AIV{n}(2,2)"], 0)
    assert getattr(out, whose).rate_rad_s == pytest.approx(rate, rel=1e-5)
    # Adams-Bashforth sees a load for half a step less, once the first step was Euler's
    assert getattr(out, whose).velocity_lvf_ft_s == pytest.approx(gained * 0.3325, rel=1e-4)
    assert not getattr(out, other).velocity_lvf_ft_s.any()
    assert not getattr(out, other).rate_rad_s.any()


def test_own_loads_give_the_bits_of_a_scenario(engine):
    loads = {"THRUST2": (1, 2, 3), "TORQUE2": (4, 5, 6), "THRUST1": (7, 8, 9), "TORQUE1": (3, 2, 1)}
    flight = msfcsim.start("contact", {"steps": 9, "set": APPROACH | loads}, engine=engine)
    flight.step(9)
    host = ContactDynamics(settings=APPROACH, engine=engine)
    for _ in range(9):
        host.step(*[(0, 0, 0)] * 4, False, *loads.values())
    assert all((host.program[name] == flight[name]).all() for name in ("Y1", "Y2"))


def test_si_and_the_report_s_units_fly_the_same_flight():
    def size(unit):
        return pint.Quantity(1.0, unit).to_base_units().magnitude

    ft, lb = size("ft"), size("lbf")
    starts, loads = np.random.default_rng(0).normal(size=(2, 8, 3))
    english = ContactDynamics(contact_model=lambda out: (-out.position_d1_ft, loads[6]))
    si = ContactDynamics(
        contact_model_si=lambda o: (-o.position_d1_m * lb / ft, loads[6] * ft * lb)
    )
    names = ["position_lvf_ft", "velocity_lvf_ft_s", "angles_xyz_deg", "rate_deg_s"]
    names = [f"{whose}_{name}" for whose in ("chaser", "target") for name in names]
    english.start(**dict(zip(names, starts, strict=True)))
    names = [name.replace("_ft", "_m").replace("_deg", "_rad") for name in names]
    starts *= np.tile([ft, ft, size("deg"), size("deg")], 2)[:, None]
    si.start_si(**dict(zip(names, starts, strict=True)))
    metric, sticks = loads * np.tile([lb, ft * lb], 4)[:, None], ((1, 0, 0), (0, 1, 0), False)
    for _ in range(20):
        one = english.step(*loads[:2], *sticks, *loads[2:6])
        out = si.step_si(*metric[:2], *sticks, *metric[2:6])
    assert dynamics(si) == dynamics(english)
    assert out.position_d1_m == pytest.approx(one.position_d1_ft * ft)
    assert out.velocity_d1_m_s == pytest.approx(one.velocity_d1_ft_s * ft)
    assert out.chaser.position_lvf_m == pytest.approx(english.program["R2L"] * ft)
    assert out.target.velocity_lvf_m_s == pytest.approx(english.program["R1LD"] * ft)


def test_the_output_keeps_each_vehicle_s_own_place_and_attitude(engine):
    host = ContactDynamics(fixes=["exact-degree"], engine=engine)
    angles = {"target": (10, 20, 30), "chaser": (-40, 50, 160)}
    out = host.start(
        target_angles_xyz_deg=angles["target"],
        target_position_lvf_ft=(1, 2, 3),
        chaser_angles_xyz_deg=angles["chaser"],
        chaser_position_lvf_ft=(20, -5, 6),
        chaser_rate_deg_s=(1, 2, 3),
    )
    host.step(translate=(1, 1, 1))
    for kept in (out, pickle.loads(pickle.dumps(out)), copy.copy(out)):
        assert kept.target.position_lvf_ft.tolist() == [1, 2, 3]
        assert kept.chaser.position_lvf_ft.tolist() == [20, -5, 6]
        assert kept.chaser.rate_rad_s == pytest.approx(np.radians([1, 2, 3]))
        for whose, given in angles.items():
            turn, vehicle = Rotation.from_euler("XYZ", given, degrees=True), getattr(kept, whose)
            assert vehicle.lvf_from_body == pytest.approx(turn.as_matrix(), abs=1e-6)
            assert vehicle.quaternion_xyzw == pytest.approx(turn.as_quat(True), abs=1e-6)
    assert out.mechanism is None


def test_an_output_made_of_its_five_fields_says_that_it_has_no_vehicles():
    bare = msfcsim.ContactOutput(*astuple(ContactDynamics().output))
    assert bare.position_d1_m == pytest.approx(bare.position_d1_ft * 0.3048)
    assert bare.mechanism is None
    with pytest.raises(msfcsim.InputError, match="only the ports"):
        _ = bare.chaser


def test_the_output_gives_a_mechanism_s_state():
    host = ContactDynamics(settings={"MODEL": "spring", "GMEK": 0, "R2L": (8.68125, 0, 0)})
    first = host.output.mechanism
    assert (first.depth_ft, first.contacts, first.snared) == (pytest.approx(0.1, 1e-4), 1, None)
    assert first.force_d1_n == pytest.approx([60 * 4.44822, 0, 0], abs=0.02)
    last = [host.step() for _ in range(40)][-1].mechanism
    assert last.depth_m < 0 < first.depth_m == pytest.approx(0.03048, 1e-4)
    assert last.peak_force_n == pytest.approx(60 * 4.44822, rel=0.01)
    assert last.contact_time_s == pytest.approx(1.1943 / 2, rel=0.02)

    settings = {"MODEL": "effector", "DT": 0.002, "R2L": (6.87125, 0, 0)}
    seated = ContactDynamics(settings=settings).output.mechanism
    assert seated.snared is True
    assert (seated.shoulders_in_grooves, seated.shoulders_on_collar) == (3, 0)


def drag(out):
    return out.velocity_d1_m_s, (0, 0, 0)


@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))]
)
@pytest.mark.parametrize("given", [{"settings": {"MODEL": "spring"}}, {"contact_model_si": drag}])
def test_a_copy_goes_its_own_way_from_the_same_state(clone, given):
    host = ContactDynamics(step_s=0.01, fixes=["carry"], engine="legacy", **given)
    host.start(chaser_position_lvf_ft=(8.7, 0, 0), chaser_velocity_lvf_ft_s=(-1, 0, 0))
    host.step()
    twin = clone(host)
    for _ in range(9):
        twin.step()
    assert repr(host) == "<ContactDynamics at 0.01 s, on legacy, with carry>"
    for _ in range(9):
        host.step()
    assert dynamics(twin) == dynamics(host)
    assert twin.reset().chaser.position_lvf_ft[0] == np.float32(8.7)


@pytest.mark.parametrize("name", ["FHOST", "STICK", "AIV2I", "FJX"])
def test_a_setting_that_a_step_would_lose_is_warned_of(name):
    with pytest.warns(msfcsim.MsfcsimWarning, match=name):
        ContactDynamics(settings={name: 1})


def test_every_kind_of_vector_gives_one_result_with_or_without_a_compiler(monkeypatch):
    def flown(kind):
        host = ContactDynamics(engine="port")
        host.step(kind((1, 2, 3)), rotate=kind((0, 1, 0)), rate_hold=True)
        host.step(moment_s1_ft_lb=kind((4, 5, 6)), chaser_force_v2_lb=kind((7, 8, 9)))
        return dynamics(host)

    kinds = (tuple, list, iter, np.array, np.float32, lambda v: np.repeat(np.float64(v), 2)[::2])
    expected = flown(lambda vector: tuple(map(float, vector)))
    assert all(flown(kind) == expected for kind in kinds)
    monkeypatch.setattr("msfcsim.harness.engines.compiled.entries", lambda definition: {})
    assert all(flown(kind) == expected for kind in kinds)


def test_the_jets_are_counted_and_timed_while_they_still_fire():
    host = ContactDynamics(settings={"IAUTOP": 1})
    for x in (1, 1, 1, 0, -1, 1, 1):
        host.step(translate=(x, 0, 0))
    jets = host.jets()
    assert jets.loc[1].tolist() == ["+X", 2, pytest.approx(5 * 0.035)]
    assert jets.loc[8].tolist() == ["-X", 1, pytest.approx(0.035)]
    assert jets.loc[24].tolist() == ["-Z", 0, 0]
    assert host.program["AFUEL"] == pytest.approx(jets["on_time_s"].sum() * 10 / 220)


def test_a_rotation_stick_that_moves_while_hold_is_on_is_ignored():
    host = ContactDynamics()
    for _ in range(5):
        host.step(rotate=(1, 0, 0), rate_hold=True)
    assert (host.program["RSQ3"], host.program["NFT"]) == (0, 0)


def test_a_scenario_s_sensor_rests_on_its_words_at_rest():
    flight = msfcsim.start("contact", {"steps": 1, "set": {"KREST": 500}})
    flight.step(1)
    assert flight["KOFF(1)"] == 500
    assert not flight["F1CS1"].any()
