"""Plant seeded faults in the twins, one at a time, and count how many `msfcsim verify` catches.

It works on a scratch build, and leaves the checkout alone. Run it in the development environment.
The exit status is 1 if fewer than 95% are caught.
"""

import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from faults import Fault, faults_in
from tabulate import tabulate

ROOT = Path(__file__).parent.parent
TARGET = 0.95

# Runs the command line with one module's text taken from standard input. The file is unchanged,
# so the models that the legacy engine flies stay in Numba's cache.
_WITH_MODULE = """
import sys
from importlib.machinery import SourceFileLoader as Loader
path, text, honest = sys.argv.pop(1), sys.stdin.read(), Loader.get_code
Loader.get_code = lambda s, name: compile(text, path, "exec") if s.path == path else honest(s, name)
from msfcsim.harness.cli import main
sys.exit(main())
"""


class Scratch:
    """A copy of the sources, built and installed in `folder`."""

    def __init__(self, folder: Path) -> None:
        self.source, self.build, self.site = folder / "source", folder / "build", folder / "site"
        ignored = shutil.ignore_patterns(".*", "build", "dist", "__pycache__")
        shutil.copytree(ROOT, self.source, ignore=ignored)
        pip = [sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--no-build-isolation"]
        options = [f"-Cbuild-dir={self.build}", "-Csetup-args=-Dlegacy=enabled"]
        subprocess.run([*pip, *options, f"--target={self.site}", str(self.source)], check=True)

    def verify(self, system: str, limit_s: float | None, module: str = "", text: str = "") -> str:
        engines = ("--engine", "legacy", "--engine", "port", "--fail-fast")
        command = [sys.executable, "-S", "-c", _WITH_MODULE, module, "verify", system, *engines]
        # This environment's libraries, but with -S not its editable msfcsim
        path = os.pathsep.join([str(self.site), *sys.path[1:]])
        try:
            done = subprocess.run(
                command,
                input=text,
                text=True,
                capture_output=True,
                timeout=limit_s,
                cwd=self.site,
                env=os.environ | {"PYTHONPATH": path},
            )
        except subprocess.TimeoutExpired:
            return "hang"
        if done.returncode == 0:
            return "survived"
        return "mismatch" if "FAIL" in done.stdout else "crash"

    def trial(self, system: str, fault: Fault, limit_s: float) -> str | None:
        """What `verify` makes of a fault, or None if the fault does not compile."""
        if fault.path.suffix == ".py":
            module = self.site / "msfcsim" / fault.path.relative_to(self.source)
            return self.verify(system, limit_s, str(module), fault.planted())
        (library,) = self.site.glob(f"msfcsim/legacy/_{system}.*")
        target = f"legacy/{library.name}"
        sound = {path: path.read_bytes() for path in (fault.path, library)}
        try:
            fault.path.write_text(fault.planted(), encoding="utf-8")
            if subprocess.run(["ninja", target], cwd=self.build, capture_output=True).returncode:
                return None
            shutil.copyfile(self.build / target, library)
            return self.verify(system, limit_s)
        finally:
            for path, data in sound.items():
                path.write_bytes(data)


def trials(scratch: Scratch, system: str, count: int, seed: int) -> Iterator[tuple[Fault, str]]:
    """`count` faults in each language, drawn evenly from all that could be planted."""
    start = time.monotonic()
    if scratch.verify(system, None) != "survived":
        sys.exit(f"{system} fails with no fault in it; run `make verify`")
    limit_s = 60 + 5 * (time.monotonic() - start)
    for pattern in (f"legacy/{system}/*.f", f"port/{system}/*.py"):
        faults = [f for path in sorted(scratch.source.glob(pattern)) for f in faults_in(path)]
        random.Random(f"{seed} {pattern}").shuffle(faults)
        results = ((fault, scratch.trial(system, fault, limit_s)) for fault in faults)
        compiled = ((fault, result) for fault, result in results if result)
        yield from (trial for _, trial in zip(range(count), compiled, strict=False))


def main() -> int:
    every = sorted(path.parent.name for path in ROOT.glob("harness/systems/*/definition.py"))
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("systems", nargs="*", default=every, metavar="SYSTEM")
    parser.add_argument("--count", type=int, default=40, help="for each system and language")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()

    tallies: dict[str, Counter[str]] = {}
    with tempfile.TemporaryDirectory() as folder:
        scratch = Scratch(Path(folder))
        for system in options.systems:
            for fault, result in trials(scratch, system, options.count, options.seed):
                for group in (system, fault.kind, "all"):
                    tallies.setdefault(group, Counter())[result] += 1
                place = f"{fault.path.relative_to(scratch.source)}:{fault.number}"
                print(f"{result:9}{fault.kind:11}{place}: {fault.line.strip()}", flush=True)

    results = ("mismatch", "crash", "hang", "survived")
    groups = sorted(tallies, key=lambda group: (group == "all", group not in every, group))
    rows = [
        [group, tallies[group].total(), *(tallies[group][r] for r in results)] for group in groups
    ]
    score = 1 - tallies["all"]["survived"] / tallies["all"].total()
    print(f"\n{tabulate(rows, ['', 'planted', *results])}\n\nCaught {score:.1%}.")
    return int(score < TARGET)


if __name__ == "__main__":
    sys.exit(main())
