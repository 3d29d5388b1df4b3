"""Run whole scenarios in other people's importers, and expect the bits of `run` at the end.

Usage: python tools/importers.py fmpy|libcosim|pyfmi PYTHON [SYSTEM ...]

PYTHON is one that has the importer. It runs that importer's script in tests/hosts/importers, which
prints, for each way in which it stepped an FMU, the last value of each real variable.
"""

import json
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Iterator, Sequence
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path

import msfcsim
from msfcsim.harness import systems
from msfcsim.harness.cli import main as command_line

SCRIPTS = Path(__file__).resolve().parents[1] / "tests/hosts/importers"
VERSIONS = {"fmpy": (2, 3), "libcosim": (2,), "pyfmi": (2,)}  # the others lack FMI 3.0


def scenarios(importer: str, names: Sequence[str]) -> Iterator[tuple[str, str]]:
    """libcosim reads every variable at every step, and so gets one scenario of each system."""
    for system in systems.chosen(names):
        chosen = [system.default_scenario] if importer == "libcosim" else system.scenarios
        yield from ((system.name, scenario) for scenario in chosen)


def check(importer: str, python: str, system: str, scenario: str, folder: Path) -> bool:
    history = msfcsim.run(system, scenario, every=10**9)
    reals = [column for column in history.columns[2:] if history[column].dtype.kind == "f"]
    expected = {c.replace("(", "[").replace(")", "]"): float(history[c].iloc[-1]) for c in reals}
    paths = [str(folder / f"{system}-{scenario}-{version}.fmu") for version in VERSIONS[importer]]
    with redirect_stdout(StringIO()):
        for version, path in zip(VERSIONS[importer], paths, strict=True):
            command_line(["fmu", system, scenario, "--whole", "--fmi", str(version), "--out", path])
    script = SCRIPTS / f"in_{importer}.py"
    subprocess.run(
        [python, script, "ends.json", *paths], cwd=folder, check=True, stdout=subprocess.DEVNULL
    )
    ends = json.loads((folder / "ends.json").read_text())
    wrong = [
        way for way, end in ends.items() if {name: end.get(name) for name in expected} != expected
    ]
    verdict = f"DIFFERS in {', '.join(wrong)}" if wrong else "has the bits of run"
    print(f"{system} {scenario}, {len(ends)} ways, {len(expected)} values: {verdict}", flush=True)
    return bool(ends) and not wrong


def main(importer: str, python: str, *names: str) -> int:
    warnings.simplefilter("ignore", msfcsim.MsfcsimWarning)
    with tempfile.TemporaryDirectory() as folder:
        passed = [
            check(importer, python, *each, Path(folder)) for each in scenarios(importer, names)
        ]
    return int(not all(passed))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
