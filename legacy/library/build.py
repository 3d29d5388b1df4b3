"""Build the libraries for hosts, from each system's compiled FORTRAN. Meson runs this.

COMMON is static, so one copy of the machine code holds one model. The library has several copies,
its lanes, which objcopy makes from the one object file. It also hides the reports' names.
"""

import shlex
import shutil
import subprocess
import sys
from argparse import ArgumentParser, Namespace
from importlib import import_module
from importlib.machinery import BuiltinImporter, FrozenImporter, PathFinder
from pathlib import Path
from tempfile import TemporaryDirectory
from types import ModuleType
from typing import Any

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]

# So many models of a system run at once, with no copying. Any more take turns
LANES = 8

_C_FLAGS = (
    "-std=gnu11",
    "-O3",
    "-fPIC",
    "-ffp-contract=off",
    "-fno-fast-math",
    "-fno-lto",
    "-Wall",
)


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    for tool in ("cc", "fc", "objcopy", "ar"):
        parser.add_argument(f"--{tool}", type=shlex.split, required=True)
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--module", type=Path, help="msfcsim.f90, compiled")
    parser.add_argument("objects", type=Path, nargs="+", help="SYSTEM.o for each system")
    options = parser.parse_args()
    _import_from_the_sources()
    with TemporaryDirectory() as folder:
        _build(options, Path(folder))
    _list_dependencies(options.out)


def _import_from_the_sources() -> None:
    """Not from any installed msfcsim, which if editable would start this build again."""
    sys.meta_path[:] = [BuiltinImporter, FrozenImporter, PathFinder]
    _bare("msfcsim", ROOT)


def _bare(name: str, folder: Path) -> None:
    """A package without its __init__.py, so that the build depends on no more than it must."""
    sys.modules[name] = package = ModuleType(name)
    package.__path__ = [str(folder)]


def _build(options: Namespace, work: Path) -> None:
    tables = import_module("msfcsim.harness.export.tables")
    hostings = {path: _hosting(path.stem) for path in sorted(options.objects)}
    (work / "tables.c").write_text(tables.source(list(hostings.values()), LANES), "utf-8")

    lanes = []
    for path, hosting in hostings.items():
        for lane in range(LANES):
            start = tables.prefix(hosting, lane)
            renamed = [
                flag
                for name in tables.symbols(hosting)
                for flag in (f"--redefine-sym={name}={start}{name}", f"-G{start}{name}")
            ]
            lanes.append(work / f"{start}.o")
            _run(*options.objcopy, *renamed, path, lanes[-1])

    cc, whole = [*options.cc, *_C_FLAGS, f"-I{HERE}", f"-I{HERE}/include"], work / "msfcsim.o"
    _run(*cc, f"-I{work}", "-r", "-nostdlib", HERE / "library.c", *lanes, "-o", whole)
    _run(*options.objcopy, "--wildcard", "-Gmsfcsim_*", "--discard-all", whole)
    _run(*options.ar, "rcsD", work / "libmsfcsim.a", whole, options.module)
    shutil.move(work / "libmsfcsim.a", options.out / "libmsfcsim.a")

    fmi = [*cc, "-fvisibility=hidden", "-r", "-nostdlib", *sorted(HERE.glob("fmi/*.c"))]
    _run(*fmi, "-o", work / "fmi.o")
    # Only a build with bounds checks needs gfortran's runtime
    shared = ("-shared", "-Wl,-Bsymbolic,--as-needed,-z,defs", "-pthread", work / "fmi.o", whole)
    _run(*options.fc, *shared, "-o", options.out / "libmsfcsim_fmu.so")


def _hosting(system: str) -> Any:
    package = f"msfcsim.harness.systems.{system}"
    _bare(package, ROOT / "harness" / "systems" / system)
    return import_module(f"{package}.hosting").HOSTING


def _run(*command: object) -> None:
    if status := subprocess.run(list(map(str, command))).returncode:
        sys.exit(status)


def _list_dependencies(out: Path) -> None:
    """For Ninja, so that a change to a declaration reaches the tables."""
    modules = [module for name, module in sys.modules.items() if name.startswith("msfcsim.")]
    files = [file for module in modules if (file := vars(module).get("__file__"))]
    files += map(str, HERE.glob("**/*.[ch]"))
    files += map(str, ROOT.glob("harness/systems/*/*.toml"))
    paths = " ".join(file.replace(" ", "\\ ") for file in files)
    (out / "libmsfcsim.d").write_text(f"{out / 'libmsfcsim.a'}: {paths}\n")


if __name__ == "__main__":
    main()
