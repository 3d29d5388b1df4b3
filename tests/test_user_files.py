"""No command spoils a user's file, or loses finished runs."""

import os
from pathlib import Path

import pytest

import msfcsim
from msfcsim.harness.base import files
from msfcsim.harness.campaign import execution, plot

SCENARIO = 'base = "table4"\n'
GRID = ("sweep", "omv", "table4", "--grid", "ORBIT=200,300,400", "--workers", 1)


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("link", [None, os.symlink, os.link])
@pytest.mark.parametrize(
    "command",
    [
        ("run", "omv", "top.toml", "--out"),
        ("run", "omv", "top.toml", "--plot"),
        ("sweep", "omv", "top.toml", "--grid", "N=1,2", "--out"),
    ],
)
def test_an_output_never_replaces_an_input(cli, command, link):
    Path("top.toml").write_text('base = "base.txt"\n')
    Path("base.txt").write_text(SCENARIO)
    if link:
        link("base.txt", "other.csv")
    status, _, err = cli(*command, "other.csv" if link else Path.cwd() / "base.txt")
    assert (status, "one of the inputs" in err) == (2, True)
    assert Path("base.txt").read_text() == SCENARIO


def test_nor_does_a_case_or_a_journal(cli):
    Path("mine.toml").write_text(SCENARIO)
    assert cli("record", "omv", "mine.toml", "--golden", ".", "--overwrite").status == 2
    with pytest.raises(msfcsim.InputError, match="one of the inputs"):
        msfcsim.record("omv", "mine.toml", golden=".", overwrite=True)
    with pytest.raises(msfcsim.InputError, match="one of the inputs"):
        msfcsim.sweep("omv", "mine.toml", grid={"N": [1]}, journal="mine.toml")
    assert Path("mine.toml").read_text() == SCENARIO


def test_the_next_command_may_replace_what_the_last_one_read(cli):
    Path("mine.txt").write_text(SCENARIO)
    assert (
        cli("run", "omv", "mine.txt").status == cli("run", "omv", "--out", "mine.txt").status == 0
    )


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        (("--figure", "position", "--plot", "p.png"), "did you mean position_m?"),
        (("--figure", "position"), "did you mean position_m?"),
        (("--success", "positon_m(1) < 1"), "did you mean position_m(1)?"),
        (("--success", "position_m(1) < 1 kg"), "another dimension"),
        (("--plot", "absent/p.png"), "there is no folder"),
        (("--out", "same.dat", "--plot", "./same.dat"), "two outputs"),
    ],
)
def test_a_mistake_is_found_before_the_runs(cli, monkeypatch, options, complaint):
    monkeypatch.delattr(execution.Runner, "_row")
    status, _, err = cli(*GRID, *options)
    assert (status, complaint in err) == (2, True)


def fail(*_):
    raise msfcsim.MsfcsimError("it broke")


def test_runs_outlive_their_plot(cli, monkeypatch):
    monkeypatch.setattr(plot, "figure_of", fail)
    status, out, _ = cli(*GRID, "--plot", "p.png")
    assert (status, "3 runs, 0 ended in an error" in out) == (2, True)
    with pytest.warns(msfcsim.MsfcsimWarning, match="plot was not written"):
        assert len(msfcsim.sweep("omv", grid={"N": [1, 2]}, workers=1, plot="p.png")) == 2


def test_runs_outlive_a_later_run(cli, monkeypatch):
    call = execution.Runner.__call__
    monkeypatch.setattr(
        execution.Runner, "__call__", lambda *a: fail() if a[1][0][0] == 3 else call(*a)
    )
    status, out, _ = cli(*GRID)
    assert (status, "2 runs, 0 ended in an error" in out) == (2, True)
    with pytest.raises(msfcsim.MsfcsimError) as caught:
        msfcsim.sweep("omv", grid={"N": [1, 2, 3]}, workers=1)
    assert caught.value.finished["N"].tolist() == [1, 2]


def test_a_table_that_is_open_in_another_program(cli, monkeypatch):
    def locked(*_):
        error = PermissionError(13, "Access is denied")
        error.winerror = 5
        raise error

    Path("r.csv").write_text("earlier")
    with monkeypatch.context() as patch:
        patch.setattr(files.Path, "replace", locked)
        status, _, err = cli(*GRID, "--out", "r.csv")
    assert (status, "open in another program" in err) == (2, True)
    with Path("r.csv.journal").open("a") as journal:
        journal.write("\n  \r\n\n")  # as an editor may leave it
    assert "3 of 3 runs are done" in cli(*GRID, "--out", "r.csv").err
    assert Path("r.csv").read_text().count("\n") == 4


def test_a_released_journal_with_units_in_its_grid_resumes():
    stored = Path(__file__).parent / "stored/format-1/campaign-units.journal"
    Path("j").write_bytes(stored.read_bytes())
    campaign = {"grid": {"MASS": ["2 t", "3000 kg"]}, "steps": 3, "workers": 1}
    assert msfcsim.sweep("omv", journal="j", **campaign).equals(msfcsim.sweep("omv", **campaign))


def test_the_samples_are_copied_and_never_overwrite(cli):
    assert cli("examples", "new/folder").status == 0
    first, *rest = (file for file in Path("new/folder").rglob("*") if file.is_file())
    first.write_text("mine")
    out = cli("examples", "new/folder").out
    assert first.read_text() == "mine"
    assert (out.count("is there already"), out.count("differs")) == (1 + len(rest), 1)
