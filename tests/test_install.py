"""Builds of the package, each installed outside the checkout and used from there."""

import json
import os
import re
import shutil
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from msfcsim.legacy import recipe

ROOT = Path(__file__).parent.parent

TOOLS = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}

STRAYS = (
    "port/omv/__pycache__/omv.stale-1.py311.nbi",
    "harness/api/__pycache__/stale.pyc",
    "harness/.cache/index.json",
    "legacy/omv/omv.f.orig",
    "legacy/omv/omv.o",
    "golden/omv/table3.toml~",
)

CANARY = """
import ctypes, sys, numpy as np
v = [np.array(x) for x in ([1 + 2**-30] * 3, [1 - 2**-30] * 3, [1.0, -1, -1], [9.0] * 3)]
ctypes.CDLL(sys.argv[1]).canary_(*(x.ctypes for x in v))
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
        pip += ("-v", "--no-cache-dir", "--no-compile", *(f"-Csetup-args={o}" for o in options))
        done = run(*pip, "--target", folder, source, env=os.environ | TOOLS | (environment or {}))
        self.said = done.stdout + done.stderr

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


@pytest.mark.slow_build
def test_the_wheel_verifies_with_no_compiler_on_the_path(wheel):
    results = json.loads(wheel.verify("omv", "--json", PATH="").stdout)
    assert {result["engine"] for result in results} == {"legacy", "port", "c", "jit"}
    assert wheel.python("-c", ROUTINES, "contact", "pof", "video", PATH="").stdout == ""


@pytest.mark.slow_build
def test_the_wheel_serves_compiled_hosts(wheel):
    tests = (ROOT / f"tests/hosts/test_{name}.py" for name in ("compiled", "common_interface"))
    assert " passed" in wheel.python("-m", "pytest", "-qp", "no:cacheprovider", *tests).stdout


@pytest.mark.slow_build
def test_a_user_s_own_compilers_and_flags_change_no_bit(repository, tmp_path):
    major = int(run("gfortran", "-dumpversion").stdout.split(".")[0])
    # The last of these gives warnings, which must not stop the build
    flags = "-march=haswell -Ofast -Wconversion-extra"
    tools = {"CC": f"gcc-{major - 1}", "FFLAGS": flags, "CFLAGS": "-march=haswell"}
    installed = Installed(tmp_path, repository, "-Dlegacy=enabled", environment=tools)
    code = run("objdump", "--disassemble", *tmp_path.glob("msfcsim/legacy/_*.so")).stdout
    assert "vmulsd" in code
    assert not re.search(r"\bvfn?m(add|sub)", code)
    (library,) = tmp_path.glob("msfcsim/legacy/_omv.*")
    assert installed.python("-c", CANARY, library).stdout == "[0.0, 0.0, 0.0]\n"
    assert installed.python("-c", ROUTINES, "omv", "contact", "pof", "video").stdout == ""


def test_make_verify_is_lenient_and_installs_little():
    verify, strict = (
        run("make", "--dry-run", "--always-make", *words, cwd=ROOT, env=TOOLS).stdout
        for words in (["verify"], (ROOT / ".ci/run").read_text().split("\nmake ")[1].split())
    )
    assert "-Dstrict=false" in verify
    assert "requirements-dev" not in verify
    assert "-Dstrict=true" in strict


@pytest.mark.slow_build
def test_a_checked_build_from_a_git_url_passes_the_goldens(repository, tmp_path):
    installed = Installed(tmp_path, f"git+file://{repository}", "-Dchecked=true", "-Dstrict=true")
    (library,) = tmp_path.glob("msfcsim/legacy/_omv.*")
    assert b"above upper bound" in library.read_bytes()
    results = json.loads(installed.verify("--engine", "legacy", "--json").stdout)
    checked = {result["system"] for result in results}
    assert checked >= {"omv", "contact", "pof", "video"}
    assert installed.python("-c", ROUTINES, *checked).stdout == ""


def test_the_canary_dies_in_a_build_that_fuses(tmp_path):
    flags = (*recipe.flags("omv"), "-mfma", "-ffp-contract=fast", "-shared", "-fPIC")
    run("gfortran", *flags, ROOT / "legacy/canary.f", "-o", tmp_path / "fused.so")
    out = run(sys.executable, "-c", CANARY, tmp_path / "fused.so").stdout
    assert json.loads(out) == [-(2.0**-60)] * 3


@pytest.mark.slow_build
def test_with_another_fortran_compiler_the_default_is_c(repository, tmp_path):
    """`make toolchains` does this with the real flang."""
    flang = tmp_path / "flang"
    flang.write_text(
        '#!/bin/sh\n[ "$1" = --version ] && echo flang-new version 19.1.0 && exit\ngfortran "$@"\n'
    )
    flang.chmod(0o755)
    installed = Installed(tmp_path / "site", repository, environment={"FC": str(flang)})
    assert "only gfortran gives the right bits" in installed.said
    out = installed.python("-m", "msfcsim", "run", "omv", "table4", "--json").stdout
    assert json.loads(out)["engine"] == "c"
    refused = installed.verify("--engine", "legacy", check=False)
    assert refused.returncode == 2
    assert "gfortran" in refused.stderr
    assert f"--no-cache-dir {repository}" in refused.stderr


@pytest.fixture(scope="module")
def uncompiled(repository, tmp_path_factory):
    """Installed with no compiler, from a folder that has been worked in."""
    folder = tmp_path_factory.mktemp("uncompiled")
    source = shutil.copytree(repository, folder / "source")
    for name in STRAYS:
        (source / name).parent.mkdir(exist_ok=True)
        (source / name).touch()
    return Installed(folder / "site", source, environment={"CC": "none", "FC": "none"})


def test_with_no_compiler_the_port_works_and_says_so(uncompiled, tmp_path):
    assert "without the legacy and c engines" in uncompiled.said
    hide_numba = (
        "import sys; sys.modules['numba'] = None; import msfcsim.harness.cli as c; c.main()"
    )
    for file in ROOT.glob("golden/omv/table4.*"):
        shutil.copy(file, tmp_path)
    out = uncompiled.python("-c", hide_numba, "verify", "--golden", tmp_path).stdout
    assert "1 of 1 checks passed" in out
    for engine, remedy in {"legacy": "gfortran", "c": "gcc", "jit": "numba"}.items():
        assert re.search(f"Not checked: the {engine} engine is not installed.*{remedy}", out)


def test_a_wheel_holds_every_source_and_no_stray(repository, uncompiled):
    tracked = run("git", "ls-files", "golden", "harness", "legacy", "port", cwd=repository).stdout
    wanted = {name.removeprefix("harness/api/") for name in tracked.splitlines()}
    (record,) = uncompiled.folder.glob("msfcsim-*/RECORD")
    held = set(re.findall(r"^msfcsim/(.*),.*,", record.read_text(), re.MULTILINE))
    wanted |= {"legacy/_signatures.py", "legacy/contact/msfcsim_contact.h"}  # which are generated
    assert held == {name for name in wanted if not name.endswith("meson.build")}


def test_no_required_package_is_written_in_rust():
    """Where such a package has no wheel, to install it needs a Rust compiler."""

    def holds_rust(name):
        files = (file for file in metadata.files(name) if file.suffix == ".so")
        is_by_maturin = "maturin" in (metadata.distribution(name).read_text("WHEEL") or "")
        return is_by_maturin or any(b"/rustc/" in file.read_binary() for file in files)

    waiting, required = ["msfcsim"], set()
    while waiting:
        for needed in map(Requirement, metadata.requires(waiting.pop()) or ()):
            if needed.name not in required and (not needed.marker or needed.marker.evaluate()):
                required.add(needed.name)
                waiting.append(needed.name)
    assert "contourpy" in required
    assert holds_rust("orjson")
    assert [name for name in required if holds_rust(name)] == []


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
