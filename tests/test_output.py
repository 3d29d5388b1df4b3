"""Long runs, limits, and files that appear whole or not at all."""

import resource
import signal
import subprocess
import sys
import time
import tracemalloc

import pandas as pd
import pytest

import msfcsim
from msfcsim._lookup import scenario_of
from msfcsim.harness.base import limits
from msfcsim.harness.running.history import Sample
from msfcsim.harness.running.simulation import Simulation

RUN = [sys.executable, "-m", "msfcsim", "run", "omv", "table3"]


def test_every_nth_step_and_the_last_are_streamed(cli, tmp_path):
    cli("run", "omv", "table3", "--steps", 100_003, "--every", 2, "--out", tmp_path / "run.csv")
    kept = pd.read_csv(tmp_path / "run.csv")
    whole = msfcsim.run("omv", "table3", steps=100_003)
    assert kept["step"].tolist() == [*range(0, 100_003, 2), 100_003]
    assert kept.astype(whole.dtypes).equals(whole.iloc[kept["step"]].reset_index(drop=True))


def test_a_run_is_held_a_chunk_at_a_time():
    simulation, sample = Simulation(scenario_of("omv", "table3").amend(steps=400_000)), Sample(1000)
    tracemalloc.start()
    for rows in simulation.chunks(size=1000):
        sample.add(rows)
    held, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert held < 10_000 * rows.layout.size
    steps = sample.frame()["step"]
    assert 500 <= len(steps) <= 1001
    assert (steps.iloc[0], steps.iloc[-1], steps.diff()[1:-1].nunique()) == (0, 400_000, 1)


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_the_earlier_file(tmp_path, how):
    out = tmp_path / "run.csv"
    out.write_text("earlier")
    with subprocess.Popen(
        [*RUN, "--steps", "20000000", "--out", out],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and not any(p.stat().st_size for p in tmp_path.glob(".*")):
            time.sleep(0.01)
        process.send_signal(how)
        assert process.communicate()[1].endswith(b"msfcsim: interrupted\n")
    assert process.returncode == 130
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_a_full_disk_leaves_the_earlier_file(tmp_path):
    out = tmp_path / "run.csv"
    out.write_text("earlier")
    done = subprocess.run(
        [*RUN, "--steps", "100000", "--out", out],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2**22, 2**22)),
    )
    assert done.returncode == 2
    assert f"cannot write {out}" in done.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_limits_are_refused_before_any_work(cli, tmp_path):
    with (tmp_path / "huge.toml").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    assert "limit of 64 MiB" in cli("run", "omv", tmp_path / "huge.toml").err
    assert "limit of 1,000,000,000" in cli("run", "omv", "--steps", 10**9 + 1).err
    assert "limit of 1,000,000,000" in cli("run", "omv", "--duration", 1e300).err
    with pytest.raises(msfcsim.InputError, match="limit of 4 GiB"):
        msfcsim.run("omv", steps=10**9)
