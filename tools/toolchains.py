"""Build and verify with other compilers, Pythons and libraries than those at hand.

Usage: python tools/toolchains.py [--leg NAME]... [SYSTEM ...]

It needs micromamba, and keeps what it downloads in build/toolchains.
"""

import argparse
import os
import re
import shutil
import socket
import subprocess
import sys
import time
import tomllib
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from windows import Windows

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "build/toolchains"
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
EXTRAS = ("fast", "cluster", "cross", "fly", "parquet")
ENGINES = ("--engine", "legacy", "--engine", "port", "--engine", "c", "--engine", "jit")
# An installed copy is checked with these tools and tests, and without the project's own settings
TESTERS = ("fmpy", "pytest")
PYTEST = ("-m", "pytest", "-q", "--noconftest", "-p", "no:cacheprovider", "-o", "filterwarnings=")
CHECKS = "tests/platforms/check_installed.py"
CROSS_BUILT = ("contact-capture", "lasim-nominal", "omv-table3", "pof-vernier", "video-dock")
DEPRECATIONS = "error::DeprecationWarning,error::PendingDeprecationWarning,error::FutureWarning"


def newest(systems: Sequence[str]) -> None:
    """The newest gfortran beside this machine's cc, Python 3.13, and the newest libraries."""
    gfortran = conda("gfortran") / "bin/gfortran"
    run(gfortran, "--version")
    tools = {"FC": str(gfortran), "CC": "cc"}
    python = install("newest", conda("python=3.13") / "bin/python", requirements(), tools)
    path = f"{gfortran.parent}{os.pathsep}{os.environ['PATH']}"
    exercise(python, systems, PYTHONWARNINGS=DEPRECATIONS, PATH=path)
    # This machine's gfortran is too old to read the module that the newest one wrote
    run(python, *PYTEST, ROOT / CHECKS, "-k", "compiles_the_module")


def lowest(systems: Sequence[str]) -> None:
    """The lowest Python and libraries that pyproject.toml allows, on glibc 2.34's mathematics."""
    version = PROJECT["project"]["requires-python"].removeprefix(">=")
    pins = [requirement.replace(">=", "==") for requirement in requirements()]
    python = install("lowest", conda(f"python={version}") / "bin/python", pins, {})
    libm = next(conda("sysroot_linux-64=2.34").glob("*/sysroot/lib64/libm.so.6"))
    exercise(python, systems, LD_PRELOAD=str(libm))
    meet_an_old_scheduler(python.with_name("dask"))


def builds(_: Sequence[str]) -> None:
    """The tests that compile too much for `make test`."""
    run(sys.executable, "-m", "pytest", "-m", "slow_build", ROOT / "tests")


def aarch64(systems: Sequence[str]) -> None:
    run(sys.executable, ROOT / "tools/aarch64.py", *systems)


def glibc(systems: Sequence[str]) -> None:
    """The cross-built FMUs on the oldest Linux that they are for, on both processors."""
    packages = ("sysroot_linux-64=2.17", "sysroot_linux-aarch64=2.17")
    roots = (next(conda(package).glob("*/sysroot")) for package in packages)
    run(sys.executable, ROOT / "tools/old_linux.py", *roots, *systems)


def fmilib(_: Sequence[str]) -> None:
    """The FMUs in a second importer."""
    run("sh", ROOT / "tests/hosts/fmilib/check.sh", conda("fmilib"))


def importers(systems: Sequence[str]) -> None:
    """Whole scenarios in PyFMI and libcosim, and at other steps in FMPy."""
    libcosim = WORK / "libcosim/bin/python"
    run(sys.executable, "-m", "venv", WORK / "libcosim")
    run(libcosim, "-m", "pip", "install", "--quiet", "libcosimpy")
    pythons = {"pyfmi": conda("pyfmi") / "bin/python", "libcosim": libcosim, "fmpy": sys.executable}
    for importer, python in pythons.items():
        run(sys.executable, ROOT / "tools/importers.py", importer, python, *systems)


def windows(systems: Sequence[str]) -> None:
    """Under Wine, with Microsoft's C runtime. Python 3.12 calls functions that Wine 8 lacks."""
    base, mingw = conda("python=3.11", "win-64"), conda("m2w64-gcc-fortran", "win-64")
    machine = Windows(WORK / "windows", base, mingw)
    machine.install([*requirements(("fast", "fly", "parquet")), *TESTERS])
    python = partial(machine.run, machine.python)
    python("-m", "msfcsim", "verify", *systems, *ENGINES)
    (fmus := machine.folder / "fmus").mkdir(exist_ok=True)
    for name in CROSS_BUILT:
        fmu = ("fmu", *name.split("-"), "--whole", "--platform", "win64")
        run(sys.executable, "-m", "msfcsim", *fmu, "--out", fmus / f"{name}.fmu")
    python(*PYTEST, machine.source / CHECKS, compilers=True, CROSS_BUILT=fmus.name)
    python(machine.source / "tools/pasting.py", "cmd")


def shells(_: Sequence[str]) -> None:
    """The docs' commands in sh and PowerShell, and the workflow in actionlint."""
    powershell = conda("powershell")
    quiet = {"POWERSHELL_TELEMETRY_OPTOUT": "1", "POWERSHELL_UPDATECHECK": "Off"}
    dotnet = {
        "DOTNET_ROOT": f"{powershell}/lib/dotnet",
        "DOTNET_SYSTEM_GLOBALIZATION_INVARIANT": "1",
    }
    run(sys.executable, ROOT / "tools/pasting.py", "sh", powershell / "bin/pwsh", **quiet, **dotnet)
    scripts = ("-shellcheck", conda("shellcheck") / "bin/shellcheck")
    run(conda("actionlint") / "bin/actionlint", *scripts, *ROOT.glob(".github/workflows/*.yml"))


def installers(_: Sequence[str]) -> None:
    flang = conda("flang") / "bin/flang"
    run(sys.executable, ROOT / "tools/installers.py", WORK / "installers", flang)


_LEGS = (builds, newest, lowest, aarch64, glibc, fmilib, importers, windows, shells, installers)
LEGS: dict[str, Callable[[Sequence[str]], None]] = {leg.__name__: leg for leg in _LEGS}


def run(*command: object, **variables: str) -> None:
    subprocess.run(list(map(str, command)), check=True, cwd=WORK, env=os.environ | variables)


def conda(package: str, platform: str = "linux-64") -> Path:
    """The folder of an environment that holds one package from conda-forge."""
    folder = WORK / re.sub(r"\W", "-", f"{platform}-{package}")
    verb = "install" if (folder / "conda-meta").exists() else "create"
    if verb == "install" and platform != "linux-64":
        return folder  # to update it, micromamba would have to run its Python
    channel = ("--override-channels", "-c", "conda-forge", "--platform", platform)
    run("micromamba", verb, "-qy", "-p", folder, *channel, package)
    return folder


def requirements(extras: Sequence[str] = EXTRAS) -> list[str]:
    """To build the package, and to use it with its extras."""
    project = PROJECT["project"]
    optional = (item for extra in extras for item in project["optional-dependencies"][extra])
    return [*PROJECT["build-system"]["requires"], *project["dependencies"], *optional]


def install(name: str, base: Path, packages: Sequence[str], tools: dict[str, str]) -> Path:
    """The Python of a new environment, with those packages and a strict build of the checkout."""
    python = WORK / name / "bin/python"
    run(base, "-m", "venv", "--clear", WORK / name)
    pip = (python, "-m", "pip", "--disable-pip-version-check", "install", "--no-compile")
    run(*pip, "--quiet", "ninja", "patchelf", *TESTERS, *packages)
    options = ("-Csetup-args=-Dlegacy=enabled", "-Csetup-args=-Dstrict=true")
    path = f"{python.parent}{os.pathsep}{os.environ['PATH']}"
    run(*pip, "--quiet", "--no-deps", "--no-build-isolation", *options, ROOT, PATH=path, **tools)
    run(python, "-m", "pip", "freeze")
    return python


def exercise(python: Path, systems: Sequence[str], **variables: str) -> None:
    """Verify, and then use the libraries that verifying does not."""
    run(python, "-m", "msfcsim", "verify", *systems, *ENGINES, **variables)
    run(python, *PYTEST, ROOT / CHECKS, **variables)


def meet_an_old_scheduler(dask: Path) -> None:
    """This environment's client must refuse it, and name the cause."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    sweep = ["sweep", "omv", "--grid", "N=1,2", "--scheduler", f"tcp://127.0.0.1:{port}"]
    quiet: dict[str, Any] = {"cwd": WORK, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([dask, "scheduler", "--port", str(port), *loopback], **quiet) as old:
        time.sleep(5)
        done = subprocess.run([sys.executable, "-m", "msfcsim", *sweep], **quiet)
        old.kill()
    print(done.stderr, end="")
    is_clear = "install one version" in done.stderr and "Traceback" not in done.stderr
    if done.returncode != 2 or not is_clear:
        raise subprocess.CalledProcessError(done.returncode, done.args)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("systems", metavar="SYSTEM", nargs="*")
    parser.add_argument("--leg", action="append", choices=LEGS)
    options = parser.parse_args()
    if not shutil.which("micromamba"):
        parser.exit(2, "micromamba is not on the PATH; install it, to fetch from conda-forge\n")
    WORK.mkdir(parents=True, exist_ok=True)
    verdicts = {}
    for name in options.leg or LEGS:
        print(f"\n== {name}", flush=True)
        start = time.monotonic()
        try:
            LEGS[name](options.systems)
            verdicts[name] = "ok"
        except subprocess.SubprocessError as error:
            verdicts[name] = f"FAILED: {error}"
        print(f"== {name}: {verdicts[name]}, after {time.monotonic() - start:.0f} s", flush=True)
    print("", *(f"{name:10} {verdict}" for name, verdict in verdicts.items()), sep="\n")
    return int(set(verdicts.values()) != {"ok"})


if __name__ == "__main__":
    sys.exit(main())
