"""Plant seeded faults one at a time. Count those that `verify` catches, and traces to their place.

Each trial is a new process, and leaves the checkout alone. Run it in the development environment,
on Linux. The exit status is 1 if a score is below its target.
"""

import multiprocessing
import os
import random
import resource
import sys
import tempfile
import warnings
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from itertools import islice
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from faults import Fault, faults_in
from tabulate import tabulate

ROOT = Path(__file__).parent.parent
PARTS = {"FORTRAN": "legacy/{}/*.f", "Python": "port/{}/*.py", "model": "port/{}/model/*.py"}
# Each score's group, what it counts, of what, and its target
SCORES = {
    "Caught": ("All", "caught", "planted", 0.97),
    "Python only, caught without the recorded cases": (
        "All Python only",
        "unaided",
        "planted",
        0.85,
    ),
    "Twins, traced to the routine": ("All twins", "routine", "caught", 0.95),
    "Twins, traced to the statement": ("All twins", "statement", "caught", 0.90),
}
# A trial that uses more CPU time than this is taken to have hung
LIMIT_S = 90

Send = Callable[[Any], None]


def last_word(job: Callable[[Send], None], fault: Fault | None) -> Any:
    """Do a job in a new process that has the fault. Return the last thing that it sent, if any."""
    ours, theirs = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=_do, args=(job, fault, theirs))
    process.start()
    theirs.close()
    word = None
    try:
        while True:
            word = ours.recv()
    except EOFError:
        return word
    finally:
        process.kill()
        process.join()


def _do(job: Callable[[Send], None], fault: Fault | None, answer: Connection) -> None:
    warnings.simplefilter("ignore")
    if fault:
        resource.setrlimit(resource.RLIMIT_CPU, (LIMIT_S, LIMIT_S))
        sys.stderr = Path(os.devnull).open("w")  # noqa: SIM115
        if fault.path.suffix == ".py":
            fault.plant_on_import()
    job(answer.send)


def twin_trials(system: str, faults: list[Fault]) -> Iterator[tuple[Fault, str]]:
    """Each verdict is one of the words in trial.py, or `crash`."""

    def job(fault: Fault, send: Send) -> None:
        send(import_module("trial").judge(system, fault))

    for fault in faults:
        yield fault, last_word(partial(job, fault), fault) or "crash"


def model_trials(system: str, faults: list[Fault]) -> Iterator[tuple[Fault, str]]:
    """Each verdict is `survived`; `recorded`, if only such a case fails; or `mismatch`."""

    def plan(send: Send) -> None:
        send([tuple(step) for step in import_module("model_trial").schedule(system)])

    def job(steps: list[Any], send: Send) -> None:
        trial = import_module("model_trial")
        if trial.judge(system, [trial.Step(*s) for s in steps], lambda step: send(tuple(step))):
            send("survived")

    steps = last_word(plan, None) or sys.exit(1)
    if last_word(partial(job, steps), None) != "survived":
        sys.exit(f"a trial of {system} fails with no fault in it")
    catches: Counter[tuple[Path, Any]] = Counter()
    for fault in faults:
        # A case that has caught a fault in this file is the likeliest to catch the next
        order = sorted(steps, key=lambda step: (step[2], -catches[fault.path, step]))
        word = last_word(partial(job, order), fault)
        catches[fault.path, word] += 1
        if word == "survived":
            yield fault, word
        else:
            yield fault, "recorded" if word and word[2] else "mismatch"


def _has_twin(system: str, part: str) -> bool:
    return part != "model" and (ROOT / "legacy" / system).exists()


def trials(system: str, part: str, count: int, seed: int) -> Iterator[tuple[Fault, str]]:
    """`count` faults, drawn evenly from all that could be planted in that part."""
    faults = [f for path in sorted(ROOT.glob(PARTS[part].format(system))) for f in faults_in(path)]
    random.Random(f"{seed} {system} {part}").shuffle(faults)
    if faults:
        results = (twin_trials if _has_twin(system, part) else model_trials)(system, faults)
        yield from islice((result for result in results if result[1] != "invalid"), count)


def _check_the_twins(system: str, send: Send) -> None:
    send(import_module("trial").judge(system, None))


def main() -> int:
    every = sorted(path.parent.name for path in ROOT.glob("harness/systems/*/definition.py"))
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("systems", nargs="*", default=every, metavar="SYSTEM")
    parser.add_argument("--part", action="append", choices=PARTS, help="by default, all")
    parser.add_argument("--count", type=int, default=30, help="for each system and part")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    # Once for every trial: an editable install's rebuild, and the slow imports
    find_spec("msfcsim")
    for module in ("pandas", "pint", "scipy.integrate", "scipy.signal", "scipy.spatial"):
        import_module(module)

    tallies: dict[str, Counter[str]] = {}
    with tempfile.TemporaryDirectory() as folder:
        # No faulty code may reach the user's own caches
        os.environ["XDG_CACHE_HOME"] = tempfile.tempdir = folder
        for system in options.systems:
            parts = options.part or list(PARTS)
            has_twins = any(_has_twin(system, part) for part in parts)
            if has_twins and last_word(partial(_check_the_twins, system), None) != "survived":
                sys.exit(f"{system} fails with no fault in it; run `make verify`")
            for part in parts:
                kind = "twins" if _has_twin(system, part) else "Python only"
                for fault, result in trials(system, part, options.count, options.seed):
                    for group in (f"{system}, {kind}", f"All {kind}", "All"):
                        tallies.setdefault(group, Counter()).update(_counts(result))
                    place = f"{fault.path.relative_to(ROOT)}:{fault.number}"
                    print(f"{result:10}{fault.kind:11}{place}: {fault.line.strip()}", flush=True)
    return int(not _report(tallies))


def _counts(result: str) -> dict[str, int]:
    return {
        "planted": 1,
        "caught": int(result != "survived"),
        "unaided": int(result not in ("survived", "recorded")),
        "routine": int(result in ("routine", "statement")),
        "statement": int(result == "statement"),
    }


def _report(tallies: dict[str, Counter[str]]) -> bool:
    """Print the tallies and the scores, and say whether each met its target."""
    groups = sorted(tallies, key=lambda group: (group.startswith("All"), group == "All"))
    rows = [{"": group, **tallies[group]} for group in groups]
    print(f"\n{tabulate(rows, 'keys')}\n")
    met = []
    for name, (group, count, whole, target) in SCORES.items():
        if (tally := tallies.get(group)) and tally[whole]:
            print(f"{name}: {tally[count] / tally[whole]:.1%}, against a target of {target:.0%}")
            met.append(tally[count] / tally[whole] >= target)
    return all(met)


if __name__ == "__main__":
    sys.exit(main())
