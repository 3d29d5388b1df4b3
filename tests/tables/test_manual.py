"""The manual's commands with a table, on the samples that the package ships."""

import re
import runpy
import shlex
from pathlib import Path

import pandas as pd
import pytest
import table_scaling

PAGE = (Path(__file__).parents[2] / "docs" / "comparing.md").read_text("utf-8")
COMMANDS = re.findall(r"^msfcsim (compare .*--against .*)$", PAGE, re.M)


@pytest.fixture(autouse=True)
def samples(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert cli("examples").status == 0


def command_with(text):
    return shlex.split(next(command for command in COMMANDS if text in command), comments=True)


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command.split()[4])
def test_each_command_does_what_the_manual_says(cli, command):
    status, out, err = cli(*shlex.split(command, comments=True))
    assert (status, err) == (int("# exits 1" in command), "")
    assert "compared the whole table" in out


def test_table_5_differs_only_at_its_misprint(cli):
    table = Path("omv-table5.txt")
    assert "step 40 (4 s), CMD(2): 50019 against 50010" in cli(*command_with(table.name)).out
    table.write_text(table.read_text().replace("5.0010", "5.0019"))
    assert cli(*command_with(table.name)).status == 0


@pytest.mark.parametrize(
    ("name", "column", "tolerance"),
    [
        ("hill.csv", "ahead_km", 1e-7),
        ("hill.csv", "down_cm", -0.01),
        ("hill.csv", "speed_mm_s", 0.001),
        ("spring.csv", "gap_m", 0.01 * 0.0221),
        ("spring.csv", "closing_m_s", -0.01 * 0.0254),
        ("spring.csv", "force_N", 3),
    ],
)
def test_one_point_moved_by_twice_the_tolerance_fails(cli, name, column, tolerance):
    right = pd.read_csv(name)
    command = [word for word in command_with(name) if word not in ("--plot", "spring.png")]
    for row in (0, 12, len(right) // 2, len(right) - 1):
        wrong = right.copy()
        wrong.loc[row, column] += 2 * tolerance
        wrong.to_csv(name, index=False)
        assert cli(*command).status == 1, row


def test_the_script_writes_tables_that_pass(cli):
    for name in ("hill.csv", "spring.csv"):
        Path(name).unlink()
    runpy.run_path("scipy_tables.py", run_name="__main__")
    assert cli(*command_with("hill.csv")).status == cli(*command_with("spring.csv")).status == 0


def test_the_saved_case_needs_no_other_file_and_can_fail(cli):
    assert cli(*command_with("--save-case")).status == 0
    Path("hill.csv").unlink()
    assert cli("verify", "--golden", "cases", "--engine", "legacy").status == 0
    table = pd.read_csv("cases/hill.csv")
    table.loc[30, "down_cm"] += 1
    table.to_csv("cases/hill.csv", index=False)
    assert cli("verify", "--golden", "cases", "--engine", "legacy").status == 1


def test_the_benchmark_of_a_large_table_runs(capsys):
    table_scaling.main(["500", "--memory"])
    assert re.fullmatch(r"500 rows, 0 MB: \S+ s of CPU, \d+ MB at most\n", capsys.readouterr().out)
