"""Builds of the package, each installed outside the checkout and used from there."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent

pytestmark = pytest.mark.xdist_group("install")

TOOLS = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}

CANARY = """
import numpy as np, msfcsim
v = [np.array(x) for x in ([1 + 2**-30] * 3, [1 - 2**-30] * 3, [1.0, -1, -1], [9.0] * 3)]
msfcsim.load("omv", "legacy")._machine.library.symbols.canary_(*(x.ctypes for x in v))
print(v[3].tolist())
"""

# No golden calls every routine, so this gives each its random inputs
ROUTINES = """
import sys
from msfcsim.harness import systems
from msfcsim.harness.engines.signatures import signatures
from msfcsim.harness.verify.cross import _routines
for system in map(systems.system, sys.argv[1:]):
    failures = _routines(system, ["legacy", "port"], signatures(system.definition))[1]
    print(*failures["port"], end="")
"""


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
        run(*pip, "--target", folder, source, env=os.environ | TOOLS | (environment or {}))

    def python(self, *arguments, check=True, **variables):
        libraries = [folder for folder in sys.path if folder.endswith("-packages")]
        path = os.pathsep.join([str(self.folder), *libraries])
        environment = os.environ | {"PYTHONPATH": path} | variables
        return run(sys.executable, "-S", *arguments, check=check, env=environment, cwd=self.folder)

    def verify(self, *arguments, **options):
        return self.python("-m", "msfcsim", "verify", *arguments, **options)


@pytest.fixture(scope="module")
def wheel(repository, tmp_path_factory):
    """The installed result of `make wheel`."""
    folder = tmp_path_factory.mktemp("wheel")
    run("sh", "tools/wheel.sh", folder, cwd=repository, env=os.environ | TOOLS)
    (file,) = folder.glob("*manylinux*.whl")
    installed = Installed(folder / "site", file, environment={"PATH": ""})
    where = installed.python("-c", "import msfcsim; print(msfcsim.__file__)").stdout
    assert where.startswith(str(folder))
    return installed


def test_the_wheel_verifies_with_no_compiler_on_the_path(wheel):
    results = json.loads(wheel.verify("omv", "--json", PATH="").stdout)
    assert {result["engine"] for result in results} == {"legacy", "port", "c", "jit"}
    assert wheel.python("-c", ROUTINES, "contact", "pof", "video", PATH="").stdout == ""


def test_the_wheel_serves_compiled_hosts(wheel):
    tests = (ROOT / f"tests/hosts/test_{name}.py" for name in ("compiled", "common_interface"))
    assert " passed" in wheel.python("-m", "pytest", "-qp", "no:cacheprovider", *tests).stdout


def test_a_user_s_own_compilers_and_flags_change_no_bit(repository, tmp_path):
    major = int(run("gfortran", "-dumpversion").stdout.split(".")[0])
    # The last of these gives warnings, which must not stop the build
    flags = "-march=haswell -Ofast -Wconversion-extra"
    tools = {"CC": f"gcc-{major - 1}", "FFLAGS": flags, "CFLAGS": "-march=haswell"}
    installed = Installed(tmp_path, repository, "-Dlegacy=enabled", environment=tools)
    code = run("objdump", "--disassemble", *tmp_path.glob("msfcsim/legacy/_*.so")).stdout
    assert "vmulsd" in code
    assert not re.search(r"\bvfn?m(add|sub)", code)
    assert installed.python("-c", CANARY).stdout == "[0.0, 0.0, 0.0]\n"
    assert installed.python("-c", ROUTINES, "omv", "contact", "pof", "video").stdout == ""


def test_make_verify_is_lenient_and_installs_little():
    verify, strict = (
        run("make", "--dry-run", "--always-make", *words, cwd=ROOT, env=TOOLS).stdout
        for words in (["verify"], (ROOT / ".ci/run").read_text().split("\nmake ")[1].split())
    )
    assert "-Dstrict=false" in verify
    assert "requirements-dev" not in verify
    assert "-Dstrict=true" in strict


def test_a_checked_build_from_a_git_url_passes_the_goldens(repository, tmp_path):
    installed = Installed(tmp_path, f"git+file://{repository}", "-Dchecked=true", "-Dstrict=true")
    (library,) = tmp_path.glob("msfcsim/legacy/_omv.*")
    assert b"above upper bound" in library.read_bytes()
    results = json.loads(installed.verify("--engine", "legacy", "--json").stdout)
    checked = {result["system"] for result in results}
    assert checked >= {"omv", "contact", "pof", "video"}
    assert installed.python("-c", ROUTINES, *checked).stdout == ""


def test_the_canary_dies_in_a_build_that_fuses(repository, tmp_path):
    installed = Installed(tmp_path, repository, "-Dfuse=true")
    assert json.loads(installed.python("-c", CANARY).stdout) == [-(2.0**-60)] * 3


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
