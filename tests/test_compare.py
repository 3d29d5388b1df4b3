"""`compare` and `show`."""

import json

import numpy as np
import pytest

import msfcsim
from msfcsim._lookup import scenario_of
from msfcsim.harness.compare.bits import differ, ulps
from msfcsim.harness.compare.lockstep import lockstep
from msfcsim.harness.running.simulation import Simulation
from msfcsim.port.omv import omv as omv_port


def test_two_engines_are_identical(cli):
    status, out, _ = cli("compare", "omv", "table4", "--engine", "legacy", "--engine", "jit")
    assert status == 0
    assert "legacy against jit\nidentical" in out


def test_one_bit_planted_in_the_port_is_found_at_its_step(cli, monkeypatch):
    honest, calls = omv_port.motion, iter(range(1, 1000))

    def motion(c, x, *others):
        honest(c, x, *others)
        if next(calls) == 17:
            x[2] = np.nextafter(x[2], np.inf)

    monkeypatch.setattr(omv_port, "motion", motion)
    status, out, _ = cli("compare", "omv", "table4", "--column", "X", "--json")
    first = json.loads(out)["first"]
    assert status == 1
    assert (first["step"], first["variable"], first["ulps"]) == (17, "X(3)", 1)
    assert first["right"] == np.nextafter(first["left"], np.inf)


def test_a_fix_is_compared_with_its_absence(tmp_path):
    plain, fixed = (msfcsim.run("omv", "table4", fixes=fixes) for fixes in ([], ["first-thrust"]))
    result = msfcsim.compare("omv", "table4", fixes=["first-thrust"])
    worst = result.worst.set_index("variable")
    assert not result.passed
    assert result.first["step"] == 1  # and not the fix's own switch, at step 0
    assert worst.loc["S(1)", "difference"] == (plain["S(1)"] - fixed["S(1)"]).abs().max()
    assert "S(2)" not in worst.index
    assert result.right["S(1)"].equals(fixed["S(1)"])
    assert "ULPs" in str(result)
    result.plot(tmp_path / "both.png")
    assert (tmp_path / "both.png").read_bytes().startswith(b"\x89PNG")


def test_two_engines_both_get_the_fix():
    result = msfcsim.compare("omv", "table4", engines=["port", "jit"], fixes="first-thrust")
    assert result.passed
    assert result.left["S(1)"].equals(msfcsim.run("omv", "table4", fixes="first-thrust")["S(1)"])


def test_a_side_that_a_guard_stops_is_a_difference():
    left, right = (Simulation(scenario_of("omv", "table4")) for _ in range(2))
    right.program["STEP"] = 11
    tally = lockstep(left, right, ["X"])
    assert not tally.identical
    assert (tally.ends, tally.errors[0]) == ((40, 0), "")
    assert "after step 0" in tally.errors[1]


def test_distance_in_ulps():
    tiny = np.float32(1e-45)
    assert ulps(np.float32(1), np.float32(1 + 2**-22)) == 2
    assert ulps(-tiny, tiny) == 2
    assert ulps(np.int32(3), 7.0) == 4
    assert np.isnan(ulps(np.float64(1), np.nan))
    assert differ(np.array([0.0, np.nan]), np.array([-0.0, np.nan])).tolist() == [True, False]


@pytest.fixture(scope="module")
def history():
    return msfcsim.run("omv", "table6")[["time", "S(1)", "S(2)", "CMD(2)"]]


@pytest.fixture
def against(cli, tmp_path):
    def compare(text, *options):
        (tmp_path / "theirs.csv").write_text(text)
        return cli("compare", "omv", "table6", "--against", tmp_path / "theirs.csv", *options)

    return compare


@pytest.mark.parametrize("style", ["%.4f", "%.5E", "%.6g", None])
def test_a_table_matches_to_its_own_digits(against, history, style):
    shuffled = history.sample(60, random_state=1).iloc[:, ::-1].rename(columns=str.lower)
    status, out, _ = against(shuffled.to_csv(index=False, float_format=style))
    assert status == 0
    assert "match: 3 variables in 60 rows" in out


def test_one_unit_in_the_last_digit_is_a_mismatch(against, history, tmp_path):
    table = history.round(4)
    table.loc[100, "S(2)"] += 1e-4
    text = table.to_csv(index=False, float_format="%.4f")
    status, out, _ = against(text, "--plot", tmp_path / "p.svg")
    assert status == 1
    assert "First at step 100 (10 s), S(2)" in out
    assert (tmp_path / "p.svg").exists()
    assert against(text, "--atol", "2e-4").status == 0


def test_dropped_zeros_do_not_loosen_the_check(against, history):
    table = history.round(6)
    table.loc[100, "S(1)"] = round(table.loc[100, "S(1)"], 1)
    assert against(table.to_csv(index=False)).status == 1


def test_what_is_not_compared_is_told(against):
    status, out, _ = against(
        "Time (s),S(2),remark\n0.0,0.000,ok\n0.05,9.000,ok\n99.0,9.000,ok\n1.0,0.000,ok\n"
    )
    assert status == 0
    assert "Columns of text: remark" in out
    assert "2 of the table's 4 rows" in out
    assert "theirs.csv:3" in out


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("time,S(1)\n500,1.0\n", "theirs.csv:2: no time in the file is one of the run's"),
        ("time,S(1)\n0.05,0.0\n", "give --interpolate"),
        ("time,speed\n0,1.0\n", "theirs.csv:1: no column has the name of a variable"),
        ("step,time\n0,0.0\n", "theirs.csv:1: no column has the name of a variable"),
        ("S(1),S(2)\n0.0,0.0\n", "theirs.csv:1: no column is named `time`"),
        ("time,S(1)\n0,0.0\n1,NaN\n", "theirs.csv:3: S(1) is NaN"),
        ("time,S(1)\n0,0.0\nnan,0.0\n", "theirs.csv:3: time is nan"),
        ("time,S(1)\n0,0.0\n1,*****\n", "theirs.csv:3: column S(1): asterisks"),
        ("time,S(1)\n", "no table here"),
    ],
)
def test_a_table_that_cannot_be_compared_is_an_error(against, text, complaint):
    status, _, err = against(text)
    assert status == 2
    assert complaint in err


def test_a_nan_in_the_run_alone_is_not_a_pass(against, monkeypatch):
    monkeypatch.setattr(omv_port, "motion", lambda c, x, v, e, *_: e.fill(np.nan))
    status, out, _ = against("time,E(1)\n0.0,0.0\n0.1,0.0\n", "--engine", "port", "--steps", 1)
    assert status == 1
    assert "not finite on one side" in out


def test_show_aligns_the_step_comments(cli):
    status, out, _ = cli("show", "omv", "motion")
    pairs = [line.split(" | ") for line in out.splitlines() if line.startswith("C ")][2:]
    assert status == 0
    assert len(pairs) > 3
    assert all(fortran[1:].strip() == python.strip("# ") for fortran, python in pairs)
    assert "CR-171123, appendix 5; listed" in out
    assert "double-step (fix)" in out
    assert max(map(len, cli("show", "omv", "motion", "--width", 90).out.splitlines())) <= 90
    assert "did you mean MOTION?" in cli("show", "motoin").err


def test_every_routine_can_be_shown(system):
    for name in msfcsim.load(system, "port").routines:
        frame = msfcsim.show(name, system)
        assert f"def {name.lower()}(" in "\n".join(frame["python"])
        assert frame.attrs["provenance"][system]
