"""When Numba compiles, and what happens when it cannot."""

import json
import math
import os
import subprocess
import sys
from dataclasses import replace

import pytest

from msfcsim._lookup import scenario_of
from msfcsim.harness.engines import thrift
from msfcsim.harness.running.simulation import Simulation

# The smallest hook to compile
SPRING = ("run", "contact", "spring", "--json")


@pytest.fixture
def command(tmp_path):
    """Run the command line in a new process, with a cache of its own that starts empty."""

    def run(*arguments, status=0, **variables):
        script = (
            "import sys; from msfcsim.harness.cli import main; status = main();"
            "print('imported' * ('numba' in sys.modules), end='', file=sys.stderr); exit(status)"
        )
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")} | variables
        done = subprocess.run(
            [sys.executable, "-c", script, *arguments],
            env=environment,
            capture_output=True,
            text=True,
        )
        assert done.returncode == status, done.stderr
        assert "Traceback" not in done.stderr
        return done

    return run


@pytest.mark.parametrize("run", [("video", "dock"), ("lasim", "--steps", "50"), SPRING[1:3]])
def test_a_short_first_run_does_not_even_import_numba(command, run):
    default = command("run", *run, "--json")
    assert default.stderr == ""
    port = json.loads(command("run", *run, "--json", "--engine", "port").stdout)
    assert json.loads(default.stdout) | {"engine": "port"} == port


def test_a_long_run_compiles_and_says_so_and_then_the_cache_is_used(command):
    assert "compiling contact" in command(*SPRING, "--steps", "1000000").stderr
    assert command(*SPRING).stderr == "imported"


@pytest.mark.parametrize("every", [1, 7, 64, 200])
@pytest.mark.parametrize("name", ["video", "lasim"])
def test_a_run_that_changes_over_part_way_records_the_same_rows(monkeypatch, name, every):
    scenario = replace(scenario_of(name), steps=300, duration=None)
    simulation, answers = Simulation(scenario), [False] * 3
    expected = Simulation(scenario, simulation.program.engine).record(every=every)
    monkeypatch.setattr(thrift.Meter, "is_ready", lambda *_: not answers or answers.pop())
    rows = simulation.record(every=every)
    assert not answers
    assert rows.steps.tolist() == expected.steps.tolist()
    assert rows.data.tobytes() == expected.data.tobytes()


def test_short_runs_add_up_to_a_compile():
    def double(x):
        return 2 * x

    meter = thrift.Meter((thrift.Unit(double, (("REAL*8", 0),)),))
    meter._may_be_cached = False
    assert not meter.is_ready()
    meter.spent_s = math.inf
    assert meter.is_ready()


@pytest.fixture(params=["ImportError", "OSError", "switched off"])
def no_numba(request, tmp_path):
    """Variables under which Numba cannot compile, and what a message must say of it."""
    if request.param == "switched off":
        return {"NUMBA_DISABLE_JIT": "1"}, "NUMBA_DISABLE_JIT is set"
    (tmp_path / "llvmlite.py").write_text(f"raise {request.param}('built for another day')")
    return {"PYTHONPATH": str(tmp_path)}, "built for another day"


def test_without_a_working_numba_only_the_jit_engine_is_refused(command, no_numba, cli):
    variables, cause = no_numba
    legacy = (*SPRING, "--engine", "legacy")
    assert command(*legacy, **variables).stdout == cli(*legacy).out
    command("run", "lasim", "--steps", "5", **variables)
    assert cause in command(*SPRING, "--engine", "jit", status=2, **variables).stderr


@pytest.mark.parametrize("ending", ["nbi", "nbc"])
def test_a_truncated_cache_is_made_again(command, tmp_path, ending):
    run = (*SPRING, "--engine", "legacy")
    first = command(*run)
    (file,) = tmp_path.glob(f"cache/*/*.{ending}")
    file.write_bytes(file.read_bytes()[: file.stat().st_size // 2])
    assert "compiling" not in command(*SPRING).stderr
    again = command(*run)
    assert (again.stdout, again.stderr) == (first.stdout, first.stderr)
    assert command(*run).stderr == "imported"
