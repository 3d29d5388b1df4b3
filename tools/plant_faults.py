"""Plant seeded faults one at a time. Count those that `verify` catches, and traces to their place.

Each trial is a new process, and leaves the checkout alone. Run it in the development environment.
The exit status is 1 if a score is below its target.
"""

import multiprocessing
import os
import random
import sys
import tempfile
import time
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Iterator
from importlib import import_module
from itertools import islice
from multiprocessing.connection import Connection
from pathlib import Path

from faults import Fault, faults_in
from tabulate import tabulate

ROOT = Path(__file__).parent.parent
TARGETS = {"caught": 0.95, "routine": 0.95, "step": 0.85}
PARTS = {"FORTRAN": "legacy/{}/*.f", "Python": "port/{}/*.py", "model": "port/{}/model/*.py"}


def verdict(system: str, fault: Fault | None, limit_s: float | None) -> str:
    """One of the words in trial.py, or `hang` or `crash`."""
    ours, theirs = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=_try, args=(system, fault, theirs))
    process.start()
    theirs.close()
    try:
        return str(ours.recv()) if ours.poll(limit_s) else "hang"
    except EOFError:
        return "crash"
    finally:
        process.kill()
        process.join()


def _try(system: str, fault: Fault | None, answer: Connection) -> None:
    if fault and fault.path.suffix == ".py":
        fault.plant_on_import()
        if not _has_twin(system, fault):  # so that it is compiled with the fault in it
            os.environ["NUMBA_CACHE_DIR"] = tempfile.mkdtemp(dir=os.environ["NUMBA_CACHE_DIR"])
    answer.send(import_module("trial").judge(system, fault))


def _has_twin(system: str, fault: Fault) -> bool:
    return fault.path.parent.name != "model" and (ROOT / "legacy" / system).exists()


def trials(system: str, parts: list[str], count: int, seed: int) -> Iterator[tuple[Fault, str]]:
    """`count` faults in each part, drawn evenly from all that could be planted."""
    start = time.monotonic()
    if verdict(system, None, None) != "survived":
        sys.exit(f"{system} fails with no fault in it; run `make verify`")
    limit_s = 60 + 3 * (time.monotonic() - start)
    for part in parts:
        faults = [
            f for path in sorted(ROOT.glob(PARTS[part].format(system))) for f in faults_in(path)
        ]
        random.Random(f"{seed} {system} {part}").shuffle(faults)
        results = ((fault, verdict(system, fault, limit_s)) for fault in faults)
        yield from islice((result for result in results if result[1] != "invalid"), count)


def main() -> int:
    every = sorted(path.parent.name for path in ROOT.glob("harness/systems/*/definition.py"))
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("systems", nargs="*", default=every, metavar="SYSTEM")
    parser.add_argument("--part", action="append", choices=PARTS, help="by default, all")
    parser.add_argument("--count", type=int, default=30, help="for each system and part")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    for module in ("pandas", "scipy.linalg", "scipy.signal", "scipy.spatial"):
        import_module(module)  # once, for every trial

    tallies: dict[str, Counter[str]] = {}
    with tempfile.TemporaryDirectory() as folder:
        # No faulty code may reach the user's own caches
        os.environ.update(NUMBA_CACHE_DIR=folder, XDG_CACHE_HOME=folder)
        for system in options.systems:
            for fault, result in trials(
                system, options.part or list(PARTS), options.count, options.seed
            ):
                kind = "twins" if _has_twin(system, fault) else "Python only"
                for group in (f"{system}, {kind}", f"All {kind}", "All"):
                    tally = tallies.setdefault(group, Counter())
                    tally.update(planted=1, caught=int(result != "survived"))
                    tally.update(
                        routine=int(result in ("routine", "step")), step=int(result == "step")
                    )
                place = f"{fault.path.relative_to(ROOT)}:{fault.number}"
                print(f"{result:9}{fault.kind:11}{place}: {fault.line.strip()}", flush=True)

    columns = ("planted", *TARGETS)
    groups = sorted(tallies, key=lambda group: (group.startswith("All"), group == "All"))
    print(
        f"\n{tabulate([[g, *(tallies[g][c] for c in columns)] for g in groups], ['', *columns])}\n"
    )
    scores = {"caught": tallies["All"]["caught"] / tallies["All"]["planted"]}
    if (twins := tallies.get("All twins")) and twins["caught"]:
        scores |= {name: twins[name] / twins["caught"] for name in ("routine", "step")}
    for name, score in scores.items():
        print(f"{name}: {score:.1%}, against a target of {TARGETS[name]:.0%}")
    return int(any(score < TARGETS[name] for name, score in scores.items()))


if __name__ == "__main__":
    sys.exit(main())
