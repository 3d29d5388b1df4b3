"""Builds of the package, each installed outside the checkout and used from there."""

import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent

pytestmark = pytest.mark.xdist_group("install")


def run(*command, check=True, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert not check or done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree, committed to a repository of its own."""
    folder = tmp_path_factory.mktemp("repository")
    ignored = shutil.ignore_patterns(".*", "build", "dist", "__pycache__", "venv")
    shutil.copytree(ROOT, folder, ignore=ignored, dirs_exist_ok=True)
    identity = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
    for command in (("init",), ("add", "."), (*identity, "commit", "--no-gpg-sign", "-m", "Test")):
        run("git", *command, cwd=folder)
    return folder


class Installed:
    """A copy in its own folder. It borrows this environment's libraries, but not its msfcsim."""

    def __init__(self, folder, source, *options, environment=None):
        self.folder = folder
        pip = (sys.executable, "-m", "pip", "install", "--no-deps", "--no-build-isolation")
        pip += ("--no-cache-dir", *(f"-Csetup-args={option}" for option in options))
        tools = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
        run(*pip, "--target", folder, source, env=os.environ | tools | (environment or {}))

    def python(self, *arguments, check=True):
        libraries = [folder for folder in sys.path if folder.endswith("-packages")]
        path = os.pathsep.join([str(self.folder), *libraries])
        environment = os.environ | {"PYTHONPATH": path}
        return run(sys.executable, "-S", *arguments, check=check, env=environment, cwd=self.folder)

    def verify(self, *arguments, check=True):
        return self.python("-m", "msfcsim", "verify", *arguments, check=check)


def test_a_wheel_built_from_the_sdist_verifies(repository, tmp_path):
    tools = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    run(sys.executable, "-m", "build", "--no-isolation", "-o", tmp_path, repository, env=tools)
    installed = Installed(tmp_path / "site", *tmp_path.glob("*.whl"))
    where = installed.python("-c", "import msfcsim; print(msfcsim.__file__)").stdout
    assert where.startswith(str(tmp_path))
    results = json.loads(installed.verify("omv", "--json").stdout)
    assert {result["engine"] for result in results} == {"legacy", "port", "jit"}

    flags = shlex.split(installed.python("-m", "msfcsim", "flags").stdout)
    expected = installed.python(ROOT / "docs/examples/host.py").stdout
    for compiler, source in (("gfortran", "host.f"), ("cc", "host.c")):
        run(compiler, ROOT / "docs/examples" / source, *flags, "-o", tmp_path / "host")
        assert run(tmp_path / "host").stdout == expected


def test_a_checked_build_from_a_git_url_passes_the_goldens(repository, tmp_path):
    installed = Installed(tmp_path, f"git+file://{repository}", "-Dchecked=true", "-Dstrict=true")
    (library,) = tmp_path.glob("msfcsim/legacy/_omv.*")
    assert b"above upper bound" in library.read_bytes()
    results = json.loads(installed.verify("--engine", "legacy", "--json").stdout)
    checked = {result["system"] for result in results}
    assert checked >= {"omv", "contact", "pof", "video"}
    # No golden calls every routine, so give each its random inputs here too
    script = (
        "import sys; from msfcsim.harness.verify.cross import _routines;"
        "print(_routines(sys.argv[1], ['legacy', 'port'])[1])"
    )
    for system in sorted(checked):
        assert installed.python("-c", script, system).stdout == "{'port': []}\n"


def test_the_canary_dies_in_a_build_that_fuses(repository, tmp_path):
    script = (
        "import ctypes, msfcsim;"
        "v = [ctypes.c_double(x) for x in (1 + 2**-30, 1 - 2**-30, -1, 0)];"
        "library = msfcsim.load('omv', 'legacy')._machine.library;"
        "library.symbols.canary_(*map(ctypes.byref, v)); print(v[3].value)"
    )
    installed = Installed(tmp_path, repository, "-Dfuse=true")
    assert float(installed.python("-c", script).stdout) == -(2.0**-60)


def test_without_a_fortran_compiler_the_port_works_and_says_so(repository, tmp_path):
    installed = Installed(tmp_path, repository, environment={"FC": "no-such-compiler"})
    (tmp_path / "sitecustomize.py").write_text("import sys; sys.modules['numba'] = None")
    hide_numba = "import sitecustomize, sys, msfcsim.harness.cli as cli; sys.exit(cli.main())"
    out = installed.python("-c", hide_numba, "verify", "omv").stdout
    assert "Not checked: the legacy engine is not installed" in out
    assert "Not checked: the jit engine is not installed" in out
    assert "gfortran" in out
    refused = installed.verify("--engine", "legacy", check=False)
    assert refused.returncode == 2
    assert "install gfortran" in refused.stderr


def test_a_compiler_that_cannot_be_installed_gets_the_exact_command(tmp_path):
    for name, body in {"apt-get": "exit 1", "id": "echo 1000"}.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
        (tmp_path / name).chmod(0o755)
    environment = {"PATH": str(tmp_path), "PYTHON": sys.executable}
    done = run("/bin/sh", ROOT / "tools/install_packages.sh", check=False, env=environment)
    assert done.returncode == 2
    assert (
        "sudo sh -c 'apt-get update && apt-get install -y --no-install-recommends gfortran'"
        in done.stderr
    )
