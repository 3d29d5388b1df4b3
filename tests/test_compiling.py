"""What runs compiled, when Numba is used, and what happens when it cannot be."""

import json
import os
import subprocess
import sys

import pytest

# The smallest hook to compile
SPRING = ("run", "contact", "spring", "--json")
CALL = "import msfcsim; print(msfcsim.load('contact', 'jit').call('NWORD', V=2.7)['NWORD'])"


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


@pytest.mark.parametrize(
    ("run", "engine"),
    [
        (("video", "dock"), "legacy"),
        (("lasim", "--steps", "50"), "c"),
        (SPRING[1:3], "legacy"),
    ],
)
def test_a_default_run_is_compiled_and_does_not_even_import_numba(command, cli, run, engine):
    default = command("run", *run, "--json")
    assert default.stderr == ""
    port = json.loads(cli("run", *run, "--json", "--engine", "port").out)
    assert json.loads(default.stdout) == port | {"engine": engine}


def test_a_comparison_of_lasim_needs_no_numba(command):
    compared = command("compare", "lasim", "--steps", "5")
    assert "port against c" in compared.stdout
    assert compared.stderr == ""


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


def test_a_truncated_cache_is_made_again(tmp_path):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}

    def call():
        done = subprocess.run([sys.executable, "-c", CALL], env=environment, capture_output=True)
        assert done.stdout.strip() == b"3"
        return b"compiling contact" in done.stderr

    assert call()
    for ending in ("nbi", "nbc"):
        (file,) = tmp_path.glob(f"*/*.{ending}")
        file.write_bytes(file.read_bytes()[: file.stat().st_size // 2])
        assert call()
        assert not call()
