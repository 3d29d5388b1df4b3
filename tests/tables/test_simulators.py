"""Another simulator's table: its own times, units, signs, events and files."""

import json

import numpy as np
import pandas as pd
import pytest
from scipy.io import savemat

import msfcsim
from msfcsim import InputError

CUT_OFF = """system = "omv"
base = "table4"
duration = 4
[[at]]
time = 2.0
set = { BITS = "000000000000" }
"""


def compare(table, scenario="table6", system="omv", **options):
    return msfcsim.compare(system, scenario, against=table, **options)


@pytest.fixture
def cut_off(tmp_path):
    (tmp_path / "cut.toml").write_text(CUT_OFF)
    return tmp_path / "cut.toml"


@pytest.fixture
def table(history):
    return history[["time", "S(1)", "S(2)", "S(4)"]].copy()


def test_between_steps_the_run_is_as_good_as_at_them():
    """ADAM's closed form is exact at any step, so a finer run gives the true values."""
    fine = msfcsim.run("omv", "table3", settings={"CYCLE": 0.7}, duration=2999, every=37)
    options = {"settings": {"CYCLE": 10}, "duration": 3000, "tol": "0.1 mm", "strict": True}
    theirs = fine[["time", "XE(1)", "XE(3)"]]
    assert compare(theirs, "table3", interpolate=True, **options).passed  # a chord is 2 mm out
    with pytest.raises(InputError, match="--interpolate"):
        compare(theirs, "table3", **options)


def test_uneven_times_that_miss_the_steps_are_no_match():
    theirs = pd.DataFrame({"time": [0, 0.013, 0.31, 2.07, 9.99, 24], "S(9)": 322.185})
    with pytest.raises(InputError, match=r"4 of the 6 rows fall between .* give --interpolate"):
        compare(theirs, tol=0.01)


def test_a_command_is_held_through_its_step_and_a_word_after_its_row(cut_off):
    def passes(name, times, values, scenario=cut_off):
        theirs = pd.DataFrame({"time": times, name: values})
        return compare(theirs, scenario, interpolate=True, strict=True).passed

    assert passes("A(1)", [1.95, 2.0, 2.01, 2.09], [0.025, 0.025, 0, 0])
    assert passes("A(1)", [1.95, 2.0], [0.025, 0])  # at the very time, it is either
    assert not passes("A(1)", [1.95, 2.05], [0.025, 0.0125])
    words = msfcsim.run("omv", "table6", steps=12)["CMD(1)"].tolist()
    assert passes("CMD(1)", [1.0, 1.09, 1.1], [words[10], words[10], words[11]], "table6")
    assert not passes("CMD(1)", [1.0, 1.09], [words[10], words[11]], "table6")


def test_across_a_jump_the_interpolation_says_that_it_cannot_decide():
    """The angular momentum is there from the first step on."""
    scenario = {
        "base": "table4",
        "duration": 2,
        "at": [{"time": 1, "set": {"BITS": "000000000010"}}],
    }
    run = msfcsim.run("omv", scenario)
    name = run[["S(7)", "S(8)", "S(9)"]].abs().max().idxmax()
    after = run[name].iloc[-1]

    def result(middle, **options):
        theirs = pd.DataFrame({"time": [0.55, 0.95, 1.05, 1.15], name: [0, 0, middle, after]})
        return compare(theirs, scenario, interpolate=True, tol="10%", **options)

    with pytest.raises(InputError, match=r"row 2: the interpolation's own error.*rows so: 1\)"):
        result(after)
    assert not result(3 * after).passed
    assert result(after, skip_lines=2, strict=True).passed
    middle = result(3 * after).left[name][2]
    assert "partial match" in str(result(middle))
    with pytest.raises(InputError, match="could decide"):
        result(middle, strict=True)


def test_a_load_of_the_steps_start_is_compared_at_its_true_time(cli):
    run = msfcsim.run("contact", "spring")
    own = run[["time", "F1CS1(3)"]]
    true = own.assign(**{"F1CS1(3)": 600 * run["DEPTH"].clip(lower=0)})
    options = {"system": "contact", "scenario": "spring", "tol": "0.001 lbf", "strict": True}
    assert "holds at the start of the row's step" in str(compare(true, **options))
    assert compare(true, interpolate=True, **options).passed
    assert compare(own, interpolate=True, **options).passed
    early = true.assign(**{"F1CS1(3)": np.roll(true["F1CS1(3)"], -1)})
    assert not compare(early, interpolate=True, **options).passed
    assert "At the start of the row's step" in cli("show", "contact", "F1CS1").out


@pytest.mark.parametrize("interpolate", [False, True])
def test_two_rows_at_one_time_are_the_sides_of_an_event(cut_off, interpolate):
    run = msfcsim.run("omv", cut_off, every=5)[["time", "S(1)", "A(1)"]]
    theirs = run.iloc[[0, 1, 2, 3, 4, 4, 5, 6]].reset_index(drop=True)

    def passes(row=5, name="A(1)", value=0.0):
        changed = theirs.copy()
        changed.loc[5, "A(1)"] = 0.0
        changed.loc[row, name] = value
        return compare(changed, cut_off, interpolate=interpolate, strict=True, tol=1e-6).passed

    assert passes()
    assert not passes(value=0.01)
    assert not passes(name="S(1)", value=0.0493)
    assert not passes(row=3)


def test_a_state_that_jumps_at_an_event():
    scenario = {"base": "spring", "steps": 20, "at": [{"step": 10, "set": {"Y2(9)": 0.07}}]}
    for after, passes in ((0.07, True), (0.06, False)):
        theirs = pd.DataFrame({"time": [0.35, 0.35], "R2LD(2)": [0.0, after]})
        assert compare(theirs, scenario, "contact", tol=1e-6).passed == passes


@pytest.mark.parametrize(
    ("tol", "failing"),
    [
        (["2 mm", "1 cm/s"], []),
        (["0.5 mm", "1 cm/s"], ["S(1)", "S(2)"]),
        ("2 mm", ["S(4)"]),
        (["2 mm", "S(2)=0.5 mm", 1], ["S(2)"]),
        (["S=0.002", "S(4)=0.5 mm/s"], ["S(4)"]),
        ({"s(1)": "0.04 in", "S(2)": "0.03%", "S(4)": 0.002}, []),
        ("0.03%", ["S(4)"]),
        ("0.022%", ["S(2)", "S(4)"]),
    ],
)
def test_tolerances_by_column(table, tol, failing):
    errors = compare(table + np.array([0, 1e-3, 1e-3, 1e-3]), tol=tol).errors
    assert errors["variable"][errors["left_band_at"].notna()].tolist() == failing


@pytest.mark.parametrize(
    ("tol", "complaint"),
    [
        ("1 kg", "fits none of the columns"),
        ("S(9)=1", "fits none of the columns"),
        ("S(1)=1 deg", "another dimension"),
        (["1 mm", "2 mm"], "both for S"),
        ("-1 mm", "negative"),
        ("nan", "cannot read"),
        ("1, 2 mm", "cannot read"),
    ],
)
def test_a_tolerance_that_will_not_do(table, tol, complaint):
    with pytest.raises(InputError, match=complaint):
        compare(table, tol=tol)


def test_a_tolerance_for_the_column_x_is_not_for_the_array(history):
    theirs = history[["time", "X(1)", "X(2)"]].set_axis(["time", "x", "y"], axis=1)
    theirs += np.array([0, 0.04, 0.04])
    for tol in (["x=5 cm", "1 mm"], ["x=5 cm", "X=2 mm"]):
        errors = compare(theirs, mapping={"x": "X(1)", "y": "X(2)"}, tol=tol).errors
        assert errors["left_band_at"].isna().tolist() == [True, False]


def test_a_bare_tolerance_for_a_column_in_another_unit_is_refused(history):
    theirs = pd.DataFrame({"time": history["time"], "yaw_deg": 1.2 * np.degrees(history["E(3)"])})
    with pytest.raises(InputError, match="could be in the unit of yaw_deg or of E"):
        compare(theirs, mapping={"yaw": "E(3)"}, tol="yaw_deg=0.5")
    assert not compare(theirs, mapping={"yaw": "E(3)"}, tol="yaw_deg=0.5 deg").passed


def test_a_last_time_may_be_rounded_past_the_end(against):
    text = "t [h],S(1)\n0.000000,0.000\n0.001234,0.241\n0.006667,4.937\n"
    assert against(text, "--interpolate", "--strict", "--to-end", "--tol", "1 cm").status == 0


def test_a_tolerance_on_a_count_is_in_the_headings_unit(history):
    theirs = pd.DataFrame({"time": history["time"], "X (m)": history["CMD(2)"] / 1e4 + 0.001})
    results = [
        compare(theirs, mapping={"X": "CMD(2)/1e4"}, tol=t) for t in ("2 mm", "0.5 mm", 11, 9)
    ]
    assert [result.passed for result in results] == [True, False, True, False]
    theirs.columns = ["time", "x"]
    assert compare(theirs, mapping={"x": "CMD(2)*1e-4 [m]"}, tol="x=2 mm").passed


@pytest.mark.parametrize(
    ("name", "ours", "factor"),
    [
        ("down", "S(1)*-100", -100),
        ("down_cm", "S(1) * -1e2", -100),
        ("down_cm", "-S(1)", -100),
        ("down", "S(1)/0.3048", 1 / 0.3048),
        ("down", "S(1)*-1 [mm]", -1000),
    ],
)
def test_a_factor_in_a_map(table, name, ours, factor):
    theirs = pd.DataFrame({"ms": table["time"] * 1000, name: table["S(1)"] * factor})
    mapping = {"ms": "time*1000", "down": ours}
    assert compare(theirs, mapping=mapping, strict=True).passed
    assert not compare(theirs * [1, -1], mapping=mapping).passed


@pytest.mark.parametrize("ours", ["S(1)*0", "S(1)/0", "S(1)*", "S(1)+1", "S(1)*S(2)", "2*S(1)"])
def test_a_map_that_is_no_factor(table, ours):
    with pytest.raises(InputError, match="in a map"):
        compare(table, mapping={"S(1)": ours})


def test_one_case_of_several(against, golden, table):
    cases = pd.concat([table.assign(sim="01"), (table * [1, 2, 1, 1]).assign(sim="02")])
    text = cases.assign(time=cases["time"] + 86400).to_csv(index=False)
    offset = ("--time-offset", "-8.64e4")
    assert "choose one with --where" in against(text, *offset).out
    assert against(text, "--strict", "--where", "sim=01", *offset).status == 0
    assert against(text, "--strict", "--where", "sim=1", "--time-offset=-1 day").status == 0
    close = text.replace(",01\n", ",1.1\n").replace(",02\n", ",1.10\n")
    assert against(close, "--where", "sim=1.1", *offset).status == 0
    assert "could be 1.1 or 1.10" in against(close, "--where", "sim=1.100", *offset).err
    assert against(text, "--where", "sim=02", *offset).status == 1
    assert "do not say" in against(text.replace(",02\n", ",\n"), "--where", "sim=01").err
    assert "the values are '01, 02'" in against(text, "--where", "sim=03").err
    assert "--time-offset" in against(text, "--where", "sim=01").err
    assert golden(text, 'where = { sim = "01" }\ntime_offset = -86400').status == 0


def test_dates_in_a_dataframe(table):
    table["time"] = pd.Timestamp("2026-12-31 23:59:50") + pd.to_timedelta(table["time"], "s")
    assert compare(table, strict=True, to_end=True).passed


def test_q_and_minus_q_are_one_attitude_given_a_tolerance(history):
    parts = ["S(10)", "S(11)", "S(12)", "S(13)"]
    theirs = history[["time", *parts]].copy()
    theirs.loc[9:, parts] *= -1
    assert compare(theirs, tol=1e-9, strict=True).passed
    assert compare(theirs + np.array([0, 1e-17, 0, 0, 0]), tol="0.1%").passed
    assert "no range" in str(compare(theirs + np.array([0, 1e-6, 0, 0, 0]), tol="0.1%"))
    assert "differs only in sign" in str(compare(theirs))
    assert not compare(theirs[["time", "S(13)"]], tol=1e-9).passed
    theirs.loc[9, "S(12)"] *= -1
    assert not compare(theirs, tol=1e-9).passed


def test_angles_a_turn_apart_are_equal_given_a_tolerance(history):
    theirs = pd.DataFrame(
        {"time": history["time"], "E(3) [deg]": np.degrees(history["E(3)"]) - 360}
    )
    assert compare(theirs, tol="1e-6 deg").passed
    assert not compare(theirs).passed
    assert not compare(theirs.assign(**{"E(3) [deg]": 9.96921e36}), tol="0.01 deg").passed
    assert not compare(theirs + np.array([0, 36020]), tol="0.01 deg", rtol=1e-3).passed
    assert not compare(theirs + np.array([0, 180]), tol="1 deg").passed
    assert not compare(history[["time", "S(1)"]] + np.array([0, 2 * np.pi]), tol=0.1).passed


def test_counts_that_are_mapped_to_an_angle_wrap_too():
    run = msfcsim.run("omv", "table6")

    def passes(shift):
        theirs = pd.DataFrame({"time": run["time"], "yaw": run["CMD(1)"] * 1e-4 + shift})
        mapping = {"yaw": "CMD(1)*1e-4 [rad]"}
        return msfcsim.compare(
            "omv", "table6", against=theirs, mapping=mapping, tol="0.1 deg"
        ).passed

    assert passes(-2 * np.pi)
    assert not passes(np.pi)


def test_the_catalogue_says_which_is_which(system):
    variables = msfcsim.variables(system)
    assert set(variables["unit"][variables["angle"]]) <= {"rad", "deg"}
    catalogue = msfcsim.harness.systems.system(system).catalogue.variables
    for variable in (v for v in catalogue.values() if v.quaternion):
        for k in range(4):
            assert "quaternion" in variable.describe((variable.quaternion - 1 + k,))[0].lower()


def test_mat_files(against, history, tmp_path):
    path, time = tmp_path / "t.mat", history["time"].to_numpy()
    x = history[["X(1)", "X(2)", "X(3)"]].to_numpy()

    def result(content, *options):
        savemat(path, content, do_compression=True)
        return against(path, "--strict", *options)

    assert "3 variables in 25 rows" in result({"tout": time, "X": x, "dt": 0.1, "who": "me"}).out
    assert result({"out": {"time": time[:, None], "signals": {"X": x.T}}}).status == 0
    assert result({"t": time, "yout": x[:, 0] * 2}, "--map", "yout=X(1)*2").status == 0
    assert result({"ans": np.c_[time, x].T}, "--names", "time,X").status == 0
    assert result({"t": time, "X": x + 1e-9}).status == 1
    assert "another length than the time: V" in result({"t": time, "X": x, "V": x[1:]}).err
    assert result({"t": time, "X": x, "V": [9, 9, 9]}).status == 2
    assert result({"t": time, "X": x, "V": [9, 9, 9]}, "--map", "V=-").status == 0
    assert "complex" in result({"t": time, "X": x * 1j}).err
    path.write_bytes(path.read_bytes()[:124] + b"\0\2IM")
    assert "version 7.3" in against(path).err
    path.write_bytes(b"MATLAB")
    assert "cannot be read as a MAT-file" in against(path).err


def test_the_report_and_the_plot(against, table):
    theirs = (table[["time", "S(1)"]] * [1, 1000]).rename(columns={"S(1)": "S(1) [mm]"})
    theirs.loc[[10, 20], "S(1) [mm]"] += [3, -4]
    (errors,) = json.loads(against(theirs.to_csv(index=False), "--tol", "2 mm", "--json").out)[
        "errors"
    ]
    assert errors == pytest.approx(
        {"column": "S(1) [mm]", "variable": "S(1)", "unit": "mm", "worst": 4, "worst_time": 20}
        | {"rms": 1, "worst_share": 2, "rms_share": 0.5, "left_band_at": 10}
    )
    overlay, difference = compare(theirs, tol="2 mm").plot().axes
    assert (overlay.get_ylabel(), difference.get_ylabel()) == ("S(1) (mm)", "Difference (mm)")
    assert [len(line.get_xdata()) for line in overlay.lines] == [241, 23, 2]
    assert difference.collections[0].get_paths()[0].vertices[:, 1].max() == pytest.approx(2)


def test_a_saved_case_keeps_every_term(table, tmp_path):
    theirs = pd.DataFrame(
        {"t": table["time"] + 5, "x_km": table["S(1)"] / -1e3, "cpu": 0.5, "n": 1}
    )
    theirs.loc[3, "x_km"] += 1e-6
    terms = {"mapping": {"x": "-S(1)"}, "where": {"n": 1}, "time_offset": "-5 s", "to_end": True}
    case = tmp_path / "cases" / "mine.toml"
    assert not compare(theirs, atol=5e-4, save_case=case, **terms).passed
    assert not case.parent.exists()
    assert compare(theirs, atol=2e-3, save_case=case, **terms).passed
    with pytest.raises(InputError, match="exists"):
        compare(theirs, atol=2e-3, save_case=case, **terms)
    assert msfcsim.verify(golden=case.parent, engines="legacy")["passed"].all()
    case.write_text(case.read_text().replace('"0.002"', '"0.0005"'))
    assert not msfcsim.verify(golden=case.parent, engines="legacy")["passed"].any()


def test_a_case_that_would_not_pass_is_not_saved(table, tmp_path):
    with pytest.raises(InputError, match=r"is not saved.*the run ends at 20 s"):
        compare(table, duration=20, save_case=tmp_path / "mine.toml")
    assert not list(tmp_path.iterdir())
