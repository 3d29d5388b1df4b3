"""The C interface, called through ctypes, against the catalogue and the Python hosts."""

import ctypes
import sys
import warnings
from math import prod

import numpy as np
import pytest

import msfcsim
from msfcsim.harness import systems
from msfcsim.harness.engines.elements import element_name
from msfcsim.harness.errors import InputError
from msfcsim.harness.export.embedding import embeddings_of
from msfcsim.harness.export.library import Model, functions
from msfcsim.harness.running.values import Values
from msfcsim.harness.systems.pof.compensators import design_of
from msfcsim.port.video.common import EBACK

ENAME, ESIZE, EVALUE, EORDER, EGUARD, ESAVED = range(1, 7)
HOSTS = {
    "contact": msfcsim.ContactDynamics,
    "omv": msfcsim.OMV,
    "pof": msfcsim.PinholeController,
}


def embedding_of(system):
    return embeddings_of(systems.definition(system))[0]


def started(system, **settings):
    model = Model(system)
    for name, value in settings.items():
        model.set(name, np.ravel(value))
    model.call("start")
    return model


def step(model, cycles=1):
    model.call("step", ctypes.c_long(cycles))


def differences(model, program):
    return [
        name
        for name in program
        if np.array(model.get(name, np.size(program[name]))).tobytes()
        != np.ravel(program[name]).astype(float).tobytes()
    ]


def code_of_set(model, name, values):
    array = (ctypes.c_double * len(values))(*values)
    return functions().msfcsim_set(model.pointer, name.encode(), array, ctypes.c_size_t(len(array)))


def message(model):
    return functions().msfcsim_error(model.pointer).decode()


@pytest.mark.parametrize("system", HOSTS)
def test_with_no_settings_a_model_starts_and_steps_as_its_host_class(system):
    model, host = started(system), HOSTS[system]()
    assert differences(model, host.program) == []
    step(model, 9)
    for _ in range(9):
        host.step()
    assert differences(model, host.program) == []


def another_value(entry, default):
    """In range, and not the default."""
    if entry.choices:
        return entry.choices[-1]
    if entry.form == "rotation":
        return np.roll(default, 1, axis=0)
    if entry.form == "inertia":
        return default + 40
    if entry.variable.kind[0] == "R":
        return np.clip(0.75 * np.asarray(default) + 0.01, *entry.limits)
    if entry.variable.kind[0] == "L":
        return np.logical_not(default)
    return "011000100100" if isinstance(default, str) else np.abs(np.asarray(default) - 1)


@pytest.mark.parametrize("system", HOSTS)
def test_every_setting_gives_the_state_that_it_gives_a_scenario(system):
    embedding, tried = embedding_of(system), 0
    for name, setting in embedding.catalogue.settings.items():
        entry = embedding.entries[name]
        if entry.refusal:
            continue
        value = 2 if name == "ISAMP" else another_value(entry, setting.default)
        model = started(system, **{name: entry.numbers(value)})
        with warnings.catch_warnings(action="ignore", category=msfcsim.MsfcsimWarning):
            program = msfcsim.start(system, {"set": {name: value}}, steps=0).program
        step(model, 5)
        program.advance(5)
        assert differences(model, program) == [], name
        tried += 1
    assert tried > 10


def test_a_range_is_the_catalogue_s(system):
    embedding, model, refusals = embedding_of(system), Model(system), 0
    for name, setting in embedding.catalogue.settings.items():
        entry = embedding.entries[name]
        if entry.refusal or entry.is_constant:
            continue
        if isinstance(setting.default, str) or entry.variable.kind[0] == "L":
            continue
        target = element_name(name, (0,) * len(entry.variable.shape))
        edges = [edge for edge in (setting.low, setting.high) if np.isfinite(edge)]
        near = [edge + shift for edge in edges for shift in (-1, -1e-3, 0, 1e-3, 1)]
        # The catalogue knows the precision only of a setting that is a variable
        if name in embedding.catalogue.variables:
            near.append(1e39)
        for value in (*near, 0, -1, 0.5, 1e-60, 4e4, 3e9, np.inf, np.nan):
            try:
                embedding.catalogue.change(target, value)
                expected = 0
            except InputError:
                expected = EVALUE
            assert code_of_set(model, target, [value]) == expected, (name, value)
            refusals += bool(expected)
    assert refusals > 10


@pytest.mark.parametrize(
    ("system", "name"), [("contact", "AIV2"), ("contact", "D1V1"), ("video", "HT")]
)
def test_a_matrix_is_judged_as_the_catalogue_judges_it(system, name):
    rng, model, verdicts = np.random.default_rng(2), Model(system), set()
    for _ in range(60):
        turn = np.linalg.qr(rng.normal(size=(3, 3)))[0]
        for matrix in (
            turn,
            turn + rng.normal(0, 1e-3, (3, 3)),
            (turn @ np.diag(rng.uniform(-1, 4, 3)) @ turn.T).round(4) * 10 ** rng.integers(15),
            np.outer(turn[0], [1, 2, 3]),
        ):
            try:
                systems.system(system).catalogue.change(name, matrix)
                expected = 0
            except InputError:
                expected = EVALUE
            assert code_of_set(model, name, matrix.ravel()) == expected, matrix
            verdicts.add(expected)
    assert verdicts == {0, EVALUE}


def test_the_stored_compensators_are_the_default_design():
    values, model = Values(systems.system("pof").catalogue), Model("pof")
    for axis in range(3):
        quad = design_of(values, axis).quad
        stored = np.reshape(model.get(f"QUAD{axis + 1}", quad.size), quad.shape)
        # Single precision, but for what LAPACK leaves of a zero beside the row's largest
        scale = np.abs(quad).max(axis=1, keepdims=True)
        np.testing.assert_allclose(stored / scale, quad / scale, rtol=2e-7, atol=1e-12)


@pytest.mark.parametrize("seed", [0, 1, 2, 77777, 2**31 - 1])
def test_a_seed_is_scrambled_as_numpy_does_it(seed):
    expected = int(np.random.SeedSequence(seed).generate_state(1)[0]) // 2
    assert started("pof", SEED=seed).get("ISECS", 1) == [expected]


@pytest.mark.parametrize(
    ("system", "after", "name", "values", "code", "words"),
    [
        ("contact", False, "MASS3", [1], ENAME, "unknown name 'MASS3'"),
        ("contact", False, "", [1], ENAME, "unknown name ''"),
        ("contact", False, "X" * 900, [1], ENAME, "unknown name 'XXX"),
        ("contact", False, "R2L(4)", [1], ENAME, "runs from (1) to (3)"),
        ("contact", False, "R2L(0)", [1], ENAME, "runs from (1) to (3)"),
        ("contact", False, "R2L(1", [1], ENAME, "does not exist"),
        ("contact", False, "R2L(1,1)", [1], ENAME, "does not exist"),
        ("contact", False, f"R2L({2**64 + 1})", [1], ENAME, "does not exist"),
        ("contact", False, "AIV2(1)", [1], ENAME, "from (1,1) to (3,3)"),
        ("contact", False, "DT(1)", [1], ENAME, "DT is not an array"),
        ("contact", False, "KS", [1], ENAME, "KS belongs to a docking mechanism"),
        ("contact", False, "R2L", [1], ESIZE, "R2L has 3 values, not 1"),
        ("contact", False, "R2L", [1, 2, np.nan], EVALUE, "finite"),
        ("contact", False, "MASS2", [0], EVALUE, "greater than 0"),
        ("contact", False, "TARGET", [2], EVALUE, "0 for free or 1 for fixed"),
        ("contact", False, "AIV2", range(9), EVALUE, "not symmetric"),
        ("contact", False, "RD2D1D1", [1, 2, 3], EORDER, "worked out afresh"),
        ("contact", True, "DT", [0.01], EORDER, "fixed once the model has started"),
        ("contact", True, "AIV2", np.eye(3).ravel(), EORDER, "worked out by the start"),
        ("contact", True, "IS", [900], EORDER, "that the program keeps"),
        ("contact", True, "STICK(2)", [1.5], EVALUE, "at least -1 and at most 1"),
        ("contact", True, "KIN(1)", [40000], EVALUE, "from -32768 to 32767"),
        ("contact", True, "FORCE", [0, 0, 3e38], EVALUE, "not finite"),
        ("omv", False, "W", [0.001], EORDER, "finds its rate from ORBIT"),
        ("omv", False, "PROGRAM", [1], ENAME, "msfcsim embed"),
        ("omv", True, "POS", [1, 2, 3], EORDER, "fixed once"),
        ("omv", True, "BITS(12)", [2], EVALUE, "from 0 to 1"),
        ("pof", False, "RHO", [1, 1, 1], ENAME, "QUAD1 to QUAD3"),
        ("pof", False, "CREW", [1], ENAME, "plant"),
        ("pof", True, "CTRANS", [1] * 9, EVALUE, "not a rotation"),
        ("video", False, "RANGE", [10], ENAME, "flight"),
        ("video navigator", True, "ATTITUDE", [0, 0, 1, 1], EVALUE, "unit quaternion"),
        ("lasim", False, "TCMD", [1, 1], EORDER, "LOOP=open"),
        ("lasim", False, "LOOP", [1], EORDER, "give it there, with --set"),
    ],
)
def test_a_refused_value_says_why_and_changes_nothing(system, after, name, values, code, words):
    model = started(system) if after else Model(system)
    before = model.save()
    assert code_of_set(model, name, list(values)) == code
    assert words in message(model)
    assert model.save() == before


def test_a_name_may_be_an_element_an_alias_or_a_fix_in_either_case():
    model = started("contact", **{" r2l ( 2 ) ": 5, "Mass2": 400, "rate-lag": 1, "OMV2(1)": 90})
    assert model.get("R2L_0", 3) == model.get("R2L", 3) == [0, 5, 0]
    assert model.get("MASS2", 1) + model.get("FXRATE", 1) == [400, 1]
    # After the start it is the variable, in the variable's unit
    assert model.get("OMV2(1)", 1) == pytest.approx([np.pi / 2])
    assert model.get("S1V1(1, 3)", 1) == model.get("S1V1", 9)[2:3] == [1]


def test_a_variable_set_before_the_start_outlasts_it():
    model = started("contact", AFUEL=2.5, ISTBSL=1)
    assert model.get("AFUEL", 1) + model.get("ISTBSL", 1) == [2.5, 1]


@pytest.mark.parametrize(
    ("system", "settings", "words"),
    [
        ("contact", {"TARGET": 1, "MASS1": 5}, "MASS1_0 does nothing unless TARGET is free"),
        ("contact", {"AIV2(1,2)": 5}, "AIV2_0 is not symmetric"),
        ("contact", {"TD": 5}, "the stick delay holds 0 to 79 steps"),
        ("pof", {"BASE": 1, "LELEV": 1}, "LELEV does nothing unless BASE is orbiter"),
    ],
)
def test_a_start_that_fails_can_be_mended(system, settings, words):
    model, fresh = Model(system), Model(system)
    for name, value in settings.items():
        model.set(name, [value])
    with pytest.raises(InputError, match=words):
        model.call("start")
    with pytest.raises(InputError, match="has not started"):
        step(model)
    for name in settings:
        model.set(name, fresh.get(name, 1))
    model.call("start")
    assert differences(model, HOSTS[system]().program) == []


def test_a_matrix_set_by_elements_is_checked_at_the_step():
    model = started("pof")
    model.set("CTRANS(1,1)", [-1])
    with pytest.raises(InputError, match="CTRANS is not a rotation"):
        step(model)
    model.set("CTRANS(2,2)", [-1])
    step(model)
    assert model.get("NCYCLE", 1) == [1]


def test_a_guard_is_an_error_and_a_second_start_begins_again():
    model = started("omv", **{"VEL(1)": 1e5})
    first = model.save()
    assert functions().msfcsim_step(model.pointer, ctypes.c_long(1000)) == EGUARD
    assert "a floor command" in message(model)
    assert 0 < model.get("TIME", 1)[0] < 1000
    model.call("start")
    assert model.save() == first
    model.call("reset")
    model.set("VEL(1)", [0])
    model.call("start")
    assert differences(model, msfcsim.OMV().program) == []


def test_only_a_whole_saved_state_of_the_same_system_is_restored():
    model = started("contact", R2LD=(-0.1, 0, 0))
    saved = model.save()
    step(model, 3)
    now = model.save()
    flipped = saved[:99] + bytes([saved[99] ^ 1]) + saved[100:]
    for bad in (b"", saved[:-1], flipped, Model("pof").save() + saved):
        assert functions().msfcsim_restore(model.pointer, bad, ctypes.c_size_t(len(bad))) == ESAVED
        assert model.save() == now
    with pytest.raises(InputError, match=f"takes {len(saved)} bytes"):
        model.call("save", ctypes.create_string_buffer(8), ctypes.c_size_t(8))
    model.call("restore", saved, ctypes.c_size_t(len(saved)))
    step(model, 3)
    assert model.save() == now


def test_null_is_an_error_and_never_a_crash():
    library, one = functions(), ctypes.c_size_t(1)
    assert library.msfcsim_new(None) is None
    for function in ("set", "get", "start", "step", "reset", "save", "restore", "describe"):
        assert getattr(library, f"msfcsim_{function}")(None, b"MASS", None, one) == ESIZE
    assert library.msfcsim_step_to(None, ctypes.c_double(1)) == ESIZE
    assert library.msfcsim_load(None) is None
    assert library.msfcsim_time(None) == library.msfcsim_period(None) == 0
    assert library.msfcsim_done(None) == 0
    library.msfcsim_free(None)
    model = Model("OMV")
    for name in (b"MASS", None):
        for function in (library.msfcsim_set, library.msfcsim_get, library.msfcsim_describe):
            assert function(model.pointer, name, None, one) == ESIZE


class Info(ctypes.Structure):
    _fields_ = (
        *((name, ctypes.c_char_p) for name in ("name", "meaning", "unit", "role")),
        *((name, ctypes.c_size_t) for name in ("rows", "columns")),
    )


def test_each_element_is_described_as_it_is_declared(system):
    model, info = started(system), Info()
    listed = (functions().msfcsim_name(model.pointer, ctypes.c_size_t(k)) for k in range(999))
    names = {name.decode() for name in listed if name}
    for name, entry in embedding_of(system).entries.items():
        variable = entry.variable
        assert (name in names) == bool(variable)
        for index in {(), *np.ndindex(variable.shape)} if variable else ():
            model.call("describe", element_name(name, index).encode(), ctypes.byref(info))
            assert (info.meaning.decode(), info.unit.decode()) == variable.describe(index)
            assert info.rows * info.columns == (1 if index else prod(variable.shape))


def test_a_bad_frame_is_reported_and_the_next_is_used():
    model, program = started("video"), msfcsim.load("video")
    model.set("CVPOS", (20, 0, 0))
    step(model)
    assert model.get("IFAIL", 1) == [EBACK]
    truth = {"AT": np.diag([-1, -1, 1]), "CVPOS": (-18, 0.5, 0.2)}
    image = program.call("PREDIC", ACV=np.eye(3), **truth)["UV"]
    model.set("CVPOS", (-20, 0, 0))
    model.set("U", image[:3])
    model.set("V", image[3:])
    step(model, 3)
    assert model.get("IFAIL", 1) == [0]
    assert model.get("CVPOS", 3) == pytest.approx(truth["CVPOS"], abs=0.01)


def test_the_navigator_has_the_bits_of_its_host_class():
    """Both take the frames, attitudes and pulses of a docking."""
    flight = msfcsim.start("video", "dock", settings={"RANGE": 100, "CONE": 10, "HANDOVER": 0.1})
    place, attitude = np.array(flight["ESTATE"]), np.array(flight["QC"])
    model = started("video navigator", ESTATE=place, ATTITUDE=attitude)
    host = msfcsim.VideoNavigator(
        position_m=place[:3], velocity_m_s=place[3:], chaser_quaternion_xyzw=attitude
    )
    for frame in range(12):
        flight.step()
        given = {name: np.array(flight[name]) for name in ("U", "V", "FOCLEN", "PULSES")}
        # Either sign of a quaternion will do, and a frame may be missing
        given |= {"ATTITUDE": flight["QC"] * (-1) ** frame, "SEEN": frame != 5}
        for name, value in given.items():
            model.set(name, np.ravel(value).astype(float))
        step(model)
        out = host.step(
            np.transpose([given["U"], given["V"]]) if given["SEEN"] else None,
            chaser_quaternion_xyzw=given["ATTITUDE"],
            delta_v_body_m_s=given["PULSES"].reshape(-1, 3),
            focal_length=given["FOCLEN"],
        )
        assert model.get("ESTATE", 6) == [*out.position_m, *out.velocity_m_s]
        assert model.get("PA", 49) == out.target_covariance.ravel().tolist()
        assert model.get("GOAL", 3) == out.goal_m.tolist()
        assert model.get("ESTRATE", 3) == out.target_rate_body_rad_s.tolist()
        assert model.get("VALID", 1) == [out.frame_used]
    assert model.get("FRAMES", 1) == [out.frames_used] == [11]


def test_a_host_steps_to_its_own_times():
    model, library = started("contact"), functions()
    for time, cycles in ((0.01, 0), (0.035, 1), (0.069, 1), (0.1, 2), (0.035 * 1000, 1000)):
        model.call("step_to", ctypes.c_double(time))
        assert model.get("JPASS", 1) == [cycles]
    assert library.msfcsim_time(model.pointer) == 1000 * model.period == pytest.approx(35, 1e-15)
    for time in (34.9, np.nan, np.inf, 1e300):
        assert library.msfcsim_step_to(model.pointer, ctypes.c_double(time)) == EVALUE
    with pytest.raises(InputError, match="video has no clock"):
        started("video").call("step_to", ctypes.c_double(1))


def test_the_tables_are_made_with_numpy_alone(run):
    modules = [f"systems.{name}.embedding" for name in systems.names()]
    script = "".join(f"import msfcsim.harness.{name};" for name in (*modules, "export.tables"))
    imported = run(sys.executable, "-c", f"{script} import sys; print(*sys.modules)").split()
    assert {"scipy", "pandas", "pint", "numba", "matplotlib"} & set(imported) == set()
