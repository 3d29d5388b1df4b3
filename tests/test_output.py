"""Long runs, limits, and files that appear whole or not at all."""

import resource
import signal
import subprocess
import sys
import time
import tracemalloc

import numpy as np
import pandas as pd
import pyarrow.parquet as pq
import pytest

import msfcsim
from msfcsim._lookup import scenario_of
from msfcsim.harness.base import limits
from msfcsim.harness.compare.bits import differ
from msfcsim.harness.running import output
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


@pytest.mark.parametrize("dtype", ["f4", "f8"])
@pytest.mark.parametrize("has_orjson", [True, False])
def test_every_kind_of_real_reads_back_from_csv_to_its_bits(dtype, has_orjson, monkeypatch):
    if not has_orjson:
        monkeypatch.setitem(sys.modules, "orjson", None)
    size = np.dtype(dtype).itemsize
    values = np.random.default_rng(0).bytes(size * 30_000)
    block = np.append(np.frombuffer(values, dtype), np.array([0, -0.0, np.inf] * 2, dtype))
    lines = output._lines(block.reshape(-1, 3))
    read = np.array([float(word) for line in lines for word in line.split(b",")]).astype(dtype)
    assert not differ(read, block).any()


def test_parquet_holds_the_history_its_units_and_its_scenario(cli, tmp_path):
    out = tmp_path / "run.parquet"
    cli("run", "contact", "free-flight", "--steps", 20_000, "--set", "R2L(1)=40", "--out", out)
    history = msfcsim.run("contact", "free-flight", steps=20_000, settings={"R2L(1)": 40})
    read, file = pd.read_parquet(out), pq.ParquetFile(out)
    assert read.equals(history)
    assert file.num_row_groups > 1
    assert read.attrs["units"] == history.attrs["units"]
    assert file.schema_arrow.field("R2L(1)").metadata == {b"unit": b"ft"}
    (tmp_path / "again.toml").write_bytes(file.schema_arrow.metadata[b"scenario"])
    assert (
        cli("compare", "contact", tmp_path / "again.toml", "--against", out, "--strict").status == 0
    )
    assert msfcsim.plot(read).axes


def test_a_campaign_can_be_written_as_parquet(cli, tmp_path):
    cli(
        "sweep", "omv", "table4", "--grid", "N=1,2", "--workers", 1, "--out", tmp_path / "a.parquet"
    )
    assert pd.read_parquet(tmp_path / "a.parquet")["N"].tolist() == [1, 2]


@pytest.mark.parametrize("command", [("run",), ("sweep", "--grid", "N=1,2")])
def test_the_name_of_another_format_is_refused(cli, tmp_path, monkeypatch, command):
    for name in ("a.xlsx", "a.H5", "a.csv.gz", "a.json"):
        status, _, err = cli(command[0], "omv", *command[1:], "--out", tmp_path / name)
        assert (status, "end it in .csv or .parquet" in err) == (2, True)
    monkeypatch.setitem(sys.modules, "pyarrow.parquet", None)
    assert (
        "`parquet` extra"
        in cli(command[0], "omv", *command[1:], "--out", tmp_path / "a.parquet").err
    )
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("every", [1, 1000, 10**6])
def test_progress_is_even_whatever_rows_are_kept(every):
    simulation, seen = Simulation(scenario_of("omv", "table3").amend(steps=100_000)), [0]
    simulation.progress = lambda step, _: seen.append(step)
    assert sum(map(len, simulation.chunks(every=every))) == max(100_000 // every, 1) + 1
    assert (seen[-1], np.diff(seen).max()) == (100_000, 101)
