"""Campaigns on Dask clusters with something wrong, each started as a user would, on loopback."""

import json
import os
import shutil
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest
from distributed import Client

import msfcsim
from msfcsim import legacy
from msfcsim.harness.campaign import cluster

SWEEP = ("sweep", "omv", "table4", "--grid", "POS(1)=1:8", "--json", "--scheduler")


def wait_for(condition):
    for _ in range(1200):
        if condition():
            return
        time.sleep(0.1)
    pytest.fail("the cluster made no progress")


class Dask:
    """Its processes have this environment's libraries, and the msfcsim in `folder` or none."""

    def __init__(self, folder):
        self.folder, self.processes = folder, []

    def start(self, program, *arguments, site="none"):
        libraries = [folder for folder in sys.path if folder.endswith("-packages")]
        path = os.pathsep.join([str(self.folder / site), *libraries])
        script = f"from distributed.cli.dask_{program} import main; main()"
        loopback = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
        command = [sys.executable, "-S", "-c", script, *loopback, *arguments]
        environment = os.environ | {"PYTHONPATH": path}
        self.processes.append(subprocess.Popen(command, env=environment, cwd=self.folder))

    def scheduler(self, site="none"):
        file = self.folder / "scheduler.json"
        self.start("scheduler", "--port", "0", "--scheduler-file", file, site=site)
        wait_for(lambda: file.exists() and file.read_text().endswith("}"))
        self.address = json.loads(file.read_text())["address"]
        return self.address

    def worker(self, site):
        with Client(self.address) as client:
            count = len(client.nthreads())
            self.start("worker", self.address, "--no-nanny", "--nthreads", "1", site=site)
            wait_for(lambda: len(client.nthreads()) > count)

    def install(self, site):
        """A copy of the package, laid out as a wheel lays it out."""
        root, package = legacy.FOLDER.parent, self.folder / site / "msfcsim"
        shutil.copytree(Path(msfcsim.__file__).parent, package, ignore=_no_caches)
        for name in ("golden", "harness", "legacy", "port"):
            shutil.copytree(root / name, package / name, ignore=_no_caches, dirs_exist_ok=True)
        if site == "other":
            with (package / "port/omv/quat.py").open("a") as file:
                file.write("from msfcsim.port.fortran import cos as sin\n")
        return site


_no_caches = shutil.ignore_patterns("__pycache__", "api")


@pytest.fixture
def dask(tmp_path):
    made = Dask(tmp_path)
    yield made
    for process in made.processes:
        process.kill()
        process.wait()


@pytest.mark.parametrize(("site", "cause"), [("none", "lacks"), ("other", "has other code for")])
def test_a_worker_without_this_code_is_named(cli, dask, site, cause):
    address = dask.scheduler()
    dask.worker(site if site == "none" else dask.install(site))
    status, out, err = cli(*SWEEP, address, "--engine", "port")
    assert (status, out) == (2, "")
    assert "the worker at tcp://127.0.0.1:" in err
    assert f"{cause} msfcsim" in err


def test_a_worker_that_joins_later_is_checked_too(dask, tmp_path):
    address, journal = dask.scheduler(), tmp_path / "runs.journal"
    dask.worker(dask.install("same"))
    dask.install("other")

    def join_part_way():
        wait_for(lambda: journal.exists() and journal.read_bytes().count(b"\n") > 2)
        dask.worker("other")

    joiner = threading.Thread(target=join_part_way)
    joiner.start()
    campaign = {"grid": {"POS(1)": range(5000)}, "steps": 200, "engine": "port"}
    with pytest.raises(msfcsim.EngineError, match="has other code"):
        msfcsim.sweep("omv", "table3", scheduler=address, journal=journal, **campaign)
    joiner.join()
    rows = [json.loads(line) for line in journal.read_text().splitlines()[1:]]
    made = {"grid": {"POS(1)": [row["POS(1)"] for row in rows]}, "engine": "legacy"}
    expected = msfcsim.sweep("omv", "table3", **campaign | made).drop(columns="run")
    assert [{name: row[name] for name in expected} for row in rows] == expected.to_dict("records")


def test_a_scheduler_with_no_workers_is_not_waited_on_for_ever(cli, dask, monkeypatch, caplog):
    monkeypatch.setattr(cluster, "_WORKERLESS_S", 2)
    address = dask.scheduler()
    status, _, err = cli(*SWEEP, address)
    assert status == 2
    assert "no workers; waiting 2 s" in caplog.text
    assert f"dask worker {address}" in err


def test_a_scheduler_of_another_version_is_refused(cli, dask):
    # `make toolchains` meets a real one
    label = dask.folder / "old/distributed-2020.12.0.dist-info/METADATA"
    label.parent.mkdir(parents=True)
    label.write_text("Name: distributed\nVersion: 2020.12.0\n")
    address = dask.scheduler("old")
    status, _, err = cli(*SWEEP, address)
    assert status == 2
    assert "the scheduler has Dask 2020.12.0" in err


@pytest.mark.parametrize(("stopped", "status"), [("scheduler", 2), ("command", 130)])
def test_a_campaign_that_is_cut_short_ends_without_a_traceback(dask, tmp_path, stopped, status):
    address, journal = dask.scheduler(), tmp_path / "rows.csv.journal"
    dask.worker(dask.install("same"))
    command = [sys.executable, "-m", "msfcsim", "sweep", "omv", "table3", "--grid", "POS(1)=1:5000"]
    command += ["--engine", "port", "--steps", "200", "--scheduler", address, "--out", "rows.csv"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as process:
        wait_for(lambda: journal.exists() and journal.read_bytes().count(b"\n") > 2)
        dask.processes[0].kill() if stopped == "scheduler" else process.terminate()
        err = process.communicate(timeout=120)[1]
    assert process.returncode == status
    assert "Traceback" not in err
