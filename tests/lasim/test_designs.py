"""Section 3.2's three telescope designs, a user's own sensor curve, and the orbit's step."""

import json
import re

import numpy as np
import pytest

import msfcsim

ARCSEC = np.pi / 648000


def design(name, **settings):
    run = msfcsim.run("lasim", f"design-{name}", settings=settings, columns=["LOS", "THETAZ"])
    along_y = run["LOS(2)"] / ARCSEC
    return {
        "start": np.abs(run[["LOS(2)", "LOS(1)"]].iloc[0] / ARCSEC).tolist(),
        "slew": along_y.diff().abs().iloc[60:150].median() / 0.01,
        "swing": run["THETAZ"].iloc[-500:].max() / ARCSEC,
        **run.attrs["summary"],
    }


@pytest.mark.parametrize(("name", "slew"), [("slow", 90), ("damped", 450)])
def test_the_designs_start_and_slew_as_printed(name, slew):
    result = design(name)
    assert result["start"] == pytest.approx([900, 500], abs=0.01)
    assert result["slew"] == pytest.approx(slew, rel=0.03)


def test_the_first_design_is_underdamped_alone_and_cannot_work_with_the_laser_s_sensors():
    run = msfcsim.run("lasim", "two-axis", columns=["LOS"])
    error = run["LOS(2)"].to_numpy() / ARCSEC
    turns = error[1:-1][np.diff(np.sign(np.diff(error))) != 0]
    assert (np.abs(turns) > 10).sum() >= 4
    assert run.attrs["summary"]["lock_s"] < 5
    assert design("first")["fine_entry_s"] is None


def test_only_the_doubled_rate_gain_oscillates_in_the_fine_field():
    assert design("slow")["swing"] < 0.01
    assert 0.1 < design("damped")["swing"] < 1
    # The two bound the motors' gain
    assert design("damped", KAKM=33)["swing"] < 0.01
    assert design("slow", KAKM=70)["swing"] > 0.05


def volts(arcsec, curve):
    program = msfcsim.start("lasim", settings={"OWNCURVE": curve}, engine="port").program
    program["LOS"], program["FIELD"] = (-arcsec * ARCSEC, 0, 1), 2
    program.call("FINE_SENSOR")
    return program["VOLTS(1)"]


@pytest.mark.parametrize("points", [1, 3, 64])
def test_an_own_curve_is_interpolated_on_both_sides(points):
    angles = np.linspace(0, 8, points + 1) ** 1.2
    shares = 1 - 0.5 / (1 + angles)
    for arcsec in (0, 0.01, -0.7, angles[1], -5.5, 40):
        share = np.interp(abs(arcsec), angles, shares)
        found = volts(arcsec, np.column_stack([angles, shares])[1:])
        assert found == pytest.approx(np.sign(arcsec) * 79.2 * (2 * share - 1), abs=1e-9)


def test_an_own_curve_may_have_units():
    assert volts(2, [["1 arcmin", "80 percent"]]) == pytest.approx(79.2 * 0.6 * 2 / 60)


def test_the_loop_is_stable_on_an_own_curve_up_to_the_slope_that_its_roots_give(cli):
    def error(slope):
        curve = f"OWNCURVE=[[1, {(1 + slope) / 2}], [10, 1]]"
        out = cli("run", "lasim", "airy", "--set", curve, "--json").out
        return json.loads(out)["final_error_arcsec"]

    assert error(0.75) < 0.01 < 0.1 < error(0.82)


@pytest.mark.parametrize(
    ("curve", "words"),
    [
        ([[0, 0.5], [1, 0.6]], "leave out the centre"),
        ([[2, 0.6], [1, 0.7]], "do not rise"),
        ([[1, 0.6], [0, 0], [2, 0.7]], "do not rise"),
        ([[1, 0.2]], "from 0.5 to 1"),
        ([[1, 62]], "from 0.5 to 1"),
        ([1, 0.6], "rows of an angle and a share"),
        ([[1, 2, 3], [0.6, 0.7, 0.8]], "rows of an angle and a share"),
        ([[k, 0.9] for k in range(1, 66)], "up to 64 rows"),
        ("curve.csv", "rows of an angle and a share"),
        ([["1 kg", 0.6]], "another dimension"),
    ],
)
def test_a_bad_curve_is_refused(curve, words):
    with pytest.raises(msfcsim.InputError, match=words):
        msfcsim.run("lasim", settings={"OWNCURVE": curve})


@pytest.mark.parametrize(("size", "eccentricity"), [(6.678e6, 0), (1e7, 0.3), (2.66e7, 0.74)])
def test_a_long_orbit_step_is_warned_of_with_its_error_and_a_step_that_will_do(size, eccentricity):
    period = 2 * np.pi * np.sqrt(size**3 / 3.986032e14)

    def path(step, parts):
        orbit = {"SMA": size, "ECC": eccentricity, "DTORB": step / parts}
        steps = round(period / step) * parts
        run = msfcsim.run("lasim", "day", settings=orbit, steps=steps, every=parts)
        return run.filter(like="POS").to_numpy()

    def error(step):
        return np.linalg.norm(path(step, 1) - path(step, 16), axis=1).max()

    with pytest.warns(msfcsim.MsfcsimWarning, match="DTORB of 60 s") as caught:
        actual = error(60)
    said, enough = re.search(r"roughly (\S+) m .*; (\S+) s", str(caught[0].message)).groups()
    assert actual / 2 < float(said.replace(",", "")) < 4 * actual
    assert error(float(enough)) < 1
