"""Load and step the FMUs of `--platform linux64` on glibc 2.17, for x86-64 and, emulated, aarch64.

Usage: python tools/old_linux.py X86_64_ROOT AARCH64_ROOT [SYSTEM ...]

Each root holds that glibc in lib64. Its sine is not today's, so the outputs need only be near those
that FMPy gets here.
"""

import subprocess
import sys
from math import prod
from pathlib import Path
from tempfile import TemporaryDirectory

import fmpy  # type: ignore[import-untyped]
import numpy as np

from msfcsim.harness import systems
from msfcsim.harness.cli import main as command_line

GLIBC = "2.17"
STEPS = 300
NEAR = 1e-6  # of the largest element of a variable, in a run. Most are REALs, with seven digits


def importer(processor: str, root: Path, folder: Path) -> list[str | Path]:
    """Build old_linux.c, and give the command that runs it on the glibc in `root`."""
    program, target = folder / processor, f"{processor}-linux-gnu.{GLIBC}"
    compiler = (sys.executable, "-m", "ziglang", "cc", "-Wall", "-Werror", "-target", target)
    subprocess.run([*compiler, Path(__file__).with_suffix(".c"), "-o", program], check=True)
    emulator = ["qemu-aarch64"] if processor == "aarch64" else []
    return [*emulator, root / f"lib64/ld-{GLIBC}.so", "--library-path", root / "lib64", program]


def check(path: Path, importers: dict[str, list[str | Path]]) -> bool:
    description = fmpy.read_model_description(path)
    folder = Path(fmpy.extract(path, path.with_suffix("")))
    period = float(description.defaultExperiment.stepSize)
    here = fmpy.simulate_fmu(path, stop_time=STEPS * period, output_interval=period)
    outputs = [
        v for v in description.modelVariables if (v.causality, v.type) == ("output", "Float64")
    ]
    expected = np.concatenate([np.ravel(here[v.name][-1]) for v in outputs])
    scales = np.concatenate([np.full(prod(v.shape), np.abs(here[v.name]).max()) for v in outputs])
    asked = [description.instantiationToken, here["time"][-1]]
    asked += [number for v in outputs for number in (v.valueReference, prod(v.shape))]

    passed = bool(expected.any())
    for processor, command in importers.items():
        (library,) = folder.glob(f"binaries/{processor}-linux/*.so")
        printed = subprocess.check_output([*command, library, *map(str, asked)], text=True)
        version, *values = printed.split()
        misses = np.abs(np.array(values, float) - expected) / np.where(scales, scales, 1)
        print(f"{processor}, glibc {version}: {len(values)} outputs, within {misses.max():.1e}")
        passed &= version == GLIBC and bool(misses.max() <= NEAR)
    return passed


def main(x86_64: str, aarch64: str, *names: str) -> int:
    passed = []
    with TemporaryDirectory() as folder:
        roots = {"x86_64": Path(x86_64), "aarch64": Path(aarch64)}
        importers = {name: importer(name, root, Path(folder)) for name, root in roots.items()}
        for system in systems.chosen(names):
            path = Path(folder, f"{system.name}.fmu")
            options = ("--whole", "--fmi", "3", "--platform", "linux64", "--out", str(path))
            passed.append(not command_line(["fmu", system.name, *options]))
            passed.append(check(path, importers))
    return int(not all(passed))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
