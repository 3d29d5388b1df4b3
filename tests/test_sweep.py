"""Campaigns: on local cores, interrupted, and on a Dask cluster."""

import io
import json
import os
import re
import signal
import subprocess
import sys
import textwrap
import threading
import time

import numpy as np
import pandas as pd
import pytest
from distributed import Client, LocalCluster
from scipy.stats import binomtest

import msfcsim
from msfcsim.harness.campaign import execution
from msfcsim.harness.campaign.success import Rate
from msfcsim.harness.campaign.table import varying, write_table
from msfcsim.harness.cli import main

RANDOM = {"normal": {"VEL": (0, 0.01)}, "uniform": {"N": (1, 10)}, "runs": 12, "seed": 5}


def wait_for(condition):
    for _ in range(12_000):
        if condition():
            return
        time.sleep(0.01)
    pytest.fail("the campaign made no progress")


def entries(journal):
    return journal.read_bytes().count(b"\n") - 1 if journal.exists() else 0


def test_a_row_is_the_run_that_it_names(cli, tmp_path):
    grids = ("--grid", "N=1:3", "--grid", "ACC=0:0.3:0.1", "--grid", "POS=[1,2,3],[4,5,6]")
    out, picture = tmp_path / "rows.csv", tmp_path / "rows.png"
    assert cli("sweep", "omv", "table4", *grids, "--out", out, "--plot", picture).status == 0
    table = pd.read_csv(out)
    assert table["run"].tolist() == list(range(1, 25))
    assert table["ACC"].unique().tolist() == [0, 0.1, 0.2, 0.3]
    alone = msfcsim.run("omv", "table4", settings={"N": 3, "ACC": 0.3, "POS": (4, 5, 6)})
    assert table["position_m(1)"].iloc[-1] == alone["X(1)"].iloc[-1]
    assert sorted(tmp_path.iterdir()) == [out, picture]


@pytest.mark.parametrize(("orbits", "is_log"), [([10, 100, 1000], True), ([10, 505, 1000], False)])
def test_a_grid_that_spans_decades_gets_a_logarithmic_axis(tmp_path, orbits, is_log):
    msfcsim.sweep("omv", "table4", grid={"ORBIT": orbits}, plot=tmp_path / "p.svg")
    assert ("10^{2}" in (tmp_path / "p.svg").read_text()) == is_log


def test_repeated_runs_are_averaged_at_each_point_of_the_grid(cli, tmp_path):
    options = ("--grid", "POS(2)=0,100", "--uniform", "POS(3)=0,1", "--runs", 3, "--steps", 0)
    out = cli("sweep", "omv", *options, "--out", tmp_path / "rows.csv").out
    header, _, *rows = (re.split("  +", line) for line in out.split("\n\n")[0].splitlines()[1:])
    means = pd.DataFrame(rows, columns=header).astype(float)
    assert means["position_m(2)"].tolist() == means["POS(2) (m)"].tolist() == [0, 100]
    drawn = pd.read_csv(tmp_path / "rows.csv")["POS(3)"].mean()
    assert means["position_m(3)"].tolist() == pytest.approx([drawn, drawn], rel=1e-4)


def test_a_monte_carlo_is_drawn_against_its_inputs(tmp_path):
    laws = {"normal": {"MASS2": "4761, 300 kg"}, "runs": 12, "workers": 1}
    table = msfcsim.sweep("contact", success="peak_force_lb < 18.5", **laws)
    assert table["success"].equals(table["peak_force_lb"] < 18.5)
    assert 0 < table["success"].sum() < 12
    panels = {(axes.get_xlabel(), axes.get_ylabel()) for axes in msfcsim.plot(table).axes}
    assert {("MASS2 (kg)", "peak_force_lb"), ("MASS2 (kg)", "success")} < panels
    assert 3500 < np.mean(msfcsim.plot(table).axes[1].get_xlim()) < 6000
    assert (table.attrs["units"], table["MASS2"].max() < 420) == ({"MASS2": "slug"}, True)
    assert "misalignment_deg" not in varying(table)  # which differs only by rounding
    table.to_csv(tmp_path / "runs.csv", index=False)
    figure = msfcsim.plot(pd.read_csv(tmp_path / "runs.csv"), "peak_force_lb")
    assert [axes.get_xlabel() for axes in figure.axes] == ["peak_force_lb", "MASS2"]


def test_the_rounding_of_a_fine_angle_is_not_a_figure_that_varies():
    table = msfcsim.sweep("lasim", "nominal", grid={"OFFSET(1)": [5, 10]}, workers=1)
    assert table["final_error_arcsec"].nunique() == 2
    assert {"final_error_arcsec", "lock_s"} & varying(table).keys() == {"lock_s"}


@pytest.mark.parametrize(("hits", "runs"), [(0, 20), (1, 6), (58, 100), (200, 200)])
def test_a_rate_has_wilson_s_interval(hits, runs):
    expected = binomtest(hits, runs).proportion_ci(method="wilson")
    assert Rate(hits, runs).interval == pytest.approx(tuple(expected))


def test_a_run_that_fails_counts_against_the_rate(cli):
    options = ("--uniform", "N=9,12", "--runs", 10, "--success", "steps>=0", "--workers", 1)
    out = cli("sweep", "omv", "--steps", 1, *options).out
    failures = int(re.search(r"10 runs, ([1-9]) ended in an error", out)[1])
    assert re.search(rf"success: steps >= 0 +{10 - failures} of 10 .*% to .*%", out)


def test_a_figure_that_was_cut_short_is_no_success(cli):
    fast = ("--grid", "R2LD(1)=-0.1 m/s", "--set", "R2LD=0", "--set", "KS=601", "--steps", 10)
    options = ("sweep", "contact", *fast, "--success", "peak_force_lb<445 N")
    (row,) = json.loads(cli(*options, "--json").out)
    assert (row["peak_force_lb"] < 100, row["success"]) == (True, False)
    out = cli(*options).out
    assert "1 of the runs ended before peak_force_lb was final" in out
    assert "1 of the runs had passed every test so far" in out
    assert "Changed in every run: KS = 601 lbf/ft.\n" in out  # and not R2LD, which is varied


def test_only_the_figures_named_are_printed_and_the_file_s_units_are_told(cli, tmp_path):
    options = ("sweep", "contact", "--grid", "MASS2=4,5 t", "--workers", 1, "--figure", "range_ft")
    assert cli(*options).out.splitlines()[0].split() == ["run", "MASS2", "(t)", "range_ft"]
    assert "MASS2 is in slug" in cli(*options, "--out", tmp_path / "runs.csv").err


def test_any_system_sweeps(system, tmp_path):
    table = msfcsim.sweep(system, grid={"IERR": [0, 0]}, steps=5, plot=tmp_path / "p.png")
    assert table["error"].tolist() == ["", ""]
    assert table["steps"].tolist() == [5, 5]


def test_results_depend_on_the_seed_and_not_on_workers_or_engine():
    one = msfcsim.sweep("omv", "table4", workers=1, **RANDOM)
    assert one.equals(msfcsim.sweep("omv", "table4", workers=3, engine="jit", **RANDOM))
    assert one["VEL(1)"].nunique() == 12
    assert not one["VEL(1)"].equals(one["VEL(2)"])
    other = msfcsim.sweep("omv", "table4", **RANDOM | {"seed": 6})
    assert not set(other["VEL(1)"]) & set(one["VEL(1)"])
    assert msfcsim.sweep("omv", "table4", **RANDOM | {"runs": 20})[:12].equals(one)


def test_draws_follow_their_laws():
    laws = {"normal": {"POS(1)": (3, 2)}, "uniform": {"N": (2, 4), "MASS": (10, 20)}}
    table = msfcsim.sweep("omv", steps=0, runs=400, **laws)
    # Within four standard errors
    assert table["POS(1)"].mean() == pytest.approx(3, abs=4 * 2 / 400**0.5)
    assert table["POS(1)"].std() == pytest.approx(2, abs=4 * 2 / 800**0.5)
    assert set(table["N"]) == {2, 3, 4}
    assert 10 <= table["MASS"].min() < 11
    assert 19 < table["MASS"].max() <= 20


def test_a_failed_run_is_a_row(cli, tmp_path):
    status, out, _ = cli("sweep", "omv", "--grid", "N=11,2", "--json", "--plot", tmp_path / "p.png")
    failed, good = json.loads(out)
    assert status == 0
    assert "it must be from 1 to 10" in failed["error"]
    assert (good["error"], good["steps"]) == ("", 240)


def test_text_stays_text_in_a_spreadsheet():
    file = io.BytesIO()
    write_table(file, pd.DataFrame({"BITS": ["=1+1", "@x"], "x": [-1.5, 2], "error": ["-a,b", ""]}))
    assert file.getvalue() == b"BITS,x,error\n'=1+1,-1.5,\"'-a,b\"\n'@x,2.0,\n"


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ((), "nothing is varied"),
        (("--grid", "MAS=1,2"), "did you mean MASS?"),
        (("--grid", "N=5:1"), "a step that leads to LAST"),
        (("--grid", "MASS=1:1e15"), "limit of 1,000,000 runs"),
        (("--grid", "MASS=1:2000", "--grid", "ORBIT=1:2000"), "limit of 1,000,000 runs"),
        (("--grid", "N=1,2", "--grid", "STEP=3"), "STEP is varied twice"),
        (("--normal", "MASS=5,1"), "need a number of runs"),
        (("--normal", "MASS=5,-1", "--runs", 2), "a mean and a standard deviation"),
        (("--uniform", "BITS=0,1", "--runs", 2), "BITS is not a number"),
        (("--grid", "N=1,2", "--workers", 0), "workers is 0"),
        (("--grid", "N=11,12"), "every run failed"),
    ],
)
def test_a_campaign_that_makes_no_sense_is_refused(cli, options, complaint):
    status, _, err = cli("sweep", "omv", *options)
    assert status == 2
    assert complaint in err


def test_finished_runs_are_not_redone(tmp_path, monkeypatch):
    journal = tmp_path / "runs.journal"
    whole = msfcsim.sweep("omv", "table4", journal=journal, workers=1, **RANDOM)
    lines = journal.read_bytes().splitlines(keepends=True)
    journal.write_bytes(b"".join(lines[:9]) + lines[9][:30])
    made, row = [], execution.Runner._row
    monkeypatch.setattr(execution.Runner, "_row", lambda *a: made.append(a[2]) or row(*a))
    assert msfcsim.sweep("omv", "table4", journal=journal, workers=1, **RANDOM).equals(whole)
    assert made == [9, 10, 11, 12]
    assert journal.read_bytes() == b"".join(lines)
    with pytest.raises(msfcsim.InputError, match="not the journal of this campaign"):
        msfcsim.sweep("omv", "table5", journal=journal, **RANDOM)


# Long enough to be stopped part way
LONG = ["sweep", "omv", "table3", "--steps", "50000", "--grid", "POS(1)=1:60", "--out"]


@pytest.fixture(scope="module")
def uninterrupted(tmp_path_factory):
    out = tmp_path_factory.mktemp("sweep") / "whole.csv"
    assert main([*LONG, str(out)]) == 0
    return out.read_text()


@pytest.mark.parametrize("start", ["fork", "loky"])
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_a_killed_command_resumes(cli, tmp_path, how, start, uninterrupted):
    script = (
        "from msfcsim.harness import cli; from msfcsim.harness.base import workers;"
        f"workers._START = {start!r}; exit(cli.main())"
    )
    out, journal = tmp_path / "rows.csv", tmp_path / "rows.csv.journal"
    out.write_text("earlier")
    with subprocess.Popen(
        [sys.executable, "-c", script, *LONG, out, "--workers", "2"],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        wait_for(lambda: entries(journal) >= 3)
        process.send_signal(how)
        # The pipe closes only when the workers have gone too
        assert b"Traceback" not in process.communicate(timeout=120)[1]
    assert out.read_text() == "earlier"
    done = entries(journal)
    assert f"Resuming: {done} of 60 runs are done" in cli(*LONG, out).err
    assert out.read_text() == uninterrupted


def run_script(folder, text):
    (folder / "script.py").write_text(textwrap.dedent(text))
    done = subprocess.run([sys.executable, folder / "script.py"], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_a_script_needs_no_main_guard_where_workers_are_not_forked(tmp_path):
    script = f"""
        import msfcsim
        from msfcsim.harness.base import workers
        workers._START = "loky"
        print(msfcsim.sweep("omv", "table4", workers=2, **{RANDOM}).to_csv(), end="")
    """
    assert run_script(tmp_path, script) == msfcsim.sweep("omv", "table4", **RANDOM).to_csv()


def test_a_sweep_runs_inside_a_pool_of_the_user_s(tmp_path):
    script = f"""
        import multiprocessing, msfcsim
        with multiprocessing.get_context("fork").Pool(1) as pool:
            table = pool.apply(msfcsim.sweep, ("omv", "table4"), {RANDOM | {"workers": 2}})
        print(table.to_csv(), end="")
    """
    assert run_script(tmp_path, script) == msfcsim.sweep("omv", "table4", **RANDOM).to_csv()


def test_a_cluster_that_loses_a_worker_gives_the_same_table(tmp_path):
    campaign = {"grid": {"POS(1)": range(60)}, "steps": 50_000}
    journal, done_at_kill = tmp_path / "runs.journal", []
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **loopback) as cluster,
        Client(cluster) as client,
    ):
        victim = min(client.run(os.getpid).values())

        def kill_part_way():
            wait_for(lambda: entries(journal) >= 6)
            os.kill(victim, signal.SIGKILL)
            done_at_kill.append(entries(journal))

        killer = threading.Thread(target=kill_part_way)
        killer.start()
        address = cluster.scheduler_address
        table = msfcsim.sweep("omv", "table3", scheduler=address, journal=journal, **campaign)
        killer.join()
        assert victim not in client.run(os.getpid).values()
    assert 6 <= done_at_kill[0] < 60
    assert table.equals(msfcsim.sweep("omv", "table3", workers=1, **campaign))
