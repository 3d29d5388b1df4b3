"""What a newcomer gets wrong is said, and what they print can be read."""

import pytest

import msfcsim
from msfcsim import MsfcsimWarning


def test_a_law_of_your_own_on_a_closed_loop_warns_though_it_asks_for_nothing():
    flight = msfcsim.start("pof", "margins")
    with pytest.warns(MsfcsimWarning, match='reads TCMD; .* LOOP is "open"'):
        flight["TCMD"] = -4000 * flight["SIGHT"]


def test_so_does_recording_its_readings(cli, tmp_path):
    arguments = ("run", "pof", "--steps", 2, "--column", "sight(1)", "--out", tmp_path / "a.csv")
    assert "the column SIGHT will not change" in cli(*arguments).err
    assert cli(*arguments, "--set", "LOOP=open").err == ""


def test_vehicles_that_start_inside_each_other_warn():
    with pytest.warns(MsfcsimWarning, match="shoulders start 6.9 ft behind"):
        msfcsim.start("contact", "capture", settings={"R2L(1)": 0})


def test_lists_and_explanations_print_whole():
    def words(thing):
        return " ".join(str(thing).split())

    assert "table4 Thrust along X for four seconds (Table 4)" in words(msfcsim.scenarios("omv"))
    assert "..." not in str(msfcsim.fixes("omv"))
    assert "compare omv table4 --fix first-thrust" in words(msfcsim.show("omv", "first-thrust"))
    assert "QN = 0.0 qn = f4(0.0)" in words(msfcsim.show("contact", "NORMAL"))


def test_a_success_test_keeps_its_unit_and_blames_no_run_that_had_failed(cli):
    tests = ("--success", "peak_force_lb<700 N", "--success", "contacts=2")
    out = cli(
        "sweep", "contact", "--grid", "KS=500,600", "--duration", 2, "--workers", 1, *tests
    ).out
    assert "peak_force_lb < 700 N" in out
    assert ("ended before" in out, "Lengthen" in out) == (True, False)


def test_the_row_numbers_of_a_markdown_table_are_no_data(cli, tmp_path):
    rows = msfcsim.run("omv", "table4", every=10)[["time", "S(1)"]]
    (tmp_path / "table.md").write_text(rows.to_markdown())
    assert (
        cli("compare", "omv", "table4", "--against", tmp_path / "table.md", "--strict").status == 0
    )


def test_the_sample_data_file_runs(cli, tmp_path):
    cli("examples", tmp_path)
    done = cli("run", "pof", tmp_path / "DPOF3CE.DAT", "--fix", "bias-units", "--duration", 100)
    assert (done.status, done.err) == (0, "")
