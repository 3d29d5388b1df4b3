"""What takes whole processes to measure: start-up, commands, long runs and campaigns."""

import os
import subprocess
import sys
import tempfile
from collections import deque
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from msfcsim.harness import engines
from msfcsim.harness.base.workers import cores
from msfcsim.harness.bench.stepping import free_flight
from msfcsim.harness.bench.timing import Trial, best_of, seconds
from msfcsim.harness.campaign.execution import execute
from msfcsim.harness.campaign.journal import Journal
from msfcsim.harness.campaign.plan import plan
from msfcsim.harness.systems.contact.definition import DEFINITION

# The lengths of the long runs, in steps
_WRITTEN_STEPS, _STREAMED_STEPS, _CAMPAIGN_STEPS = 200_000, 5_000_000, 250_000
_CACHES = ("NUMBA_CACHE_DIR", "XDG_CACHE_HOME", "MPLCONFIGDIR")
_TIMED = "import time; start = time.perf_counter()\n{}\nprint(time.perf_counter() - start)"
_TRIVIAL = "import numba\n@numba.njit(cache=True)\ndef twice(x): return 2 * x\ntwice(1.0)"
_FIRST_STEP = "import msfcsim; msfcsim.load('contact', '{}').advance(1)"

# ru_maxrss would count the parent's memory too
_STREAMED = """
import re, time, msfcsim.harness.cli as cli
run = ["run", "contact", "free-flight", "--every", "20", "--out", "run.csv", "--steps"]
assert cli.main([*run, "1"]) == 0
start = time.perf_counter()
for _ in range({repeats}):
    assert cli.main([*run, "{steps}"]) == 0
status = open("/proc/self/status").read()
print((time.perf_counter() - start) / {repeats}, re.search(r"VmHWM:\\s*(\\d+)", status)[1])
"""


def _python(folder: str, name: str, code: str) -> list[float]:
    """Run a script in a new interpreter, and return the numbers on its last line."""
    script = Path(folder, f"bench_{name}.py")
    if not script.exists():
        script.write_text(code, encoding="utf-8")
    out = subprocess.check_output([sys.executable, script], cwd=folder, text=True)
    return [float(word) for word in out.splitlines()[-1].split()]


def start_up(rounds: int) -> dict[str, float]:
    """Seconds, in a new interpreter. The first round fills Numba's caches."""
    work = {"import numpy": "import numpy"}
    for engine in set(engines.installed(DEFINITION)) - {"port"}:
        work[f"first step, {engine}"] = _FIRST_STEP.format(engine)
    if engines.is_installed(DEFINITION, "jit"):
        work["first call, Numba"] = _TRIVIAL
    with tempfile.TemporaryDirectory() as folder:

        def timed(name: str) -> float:
            return _python(folder, name.split()[-1], _TIMED.format(work[name]))[0]

        return best_of(max(rounds // 2, 2), {name: partial(timed, name) for name in sorted(work)})


def commands(rounds: int) -> dict[str, float]:
    """Seconds for whole commands: a first run and the next, and a long one's output."""
    if engines.choose(DEFINITION, None) == "port":
        return {}
    long = ("contact", "free-flight", "--steps", str(_WRITTEN_STEPS))
    work = {"no output": long, "to CSV": (*long, "--out", "run.csv")}
    if find_spec("pyarrow"):
        work["to Parquet"] = (*long, "--out", "run.parquet")
    work["first run"] = work["second run"] = ("video", "dock")

    def timed(name: str) -> float:
        command = [sys.executable, "-m", "msfcsim", "run", *work[name]]
        with tempfile.TemporaryDirectory() as folder:
            uncached = os.environ | dict.fromkeys(_CACHES, folder)
            run = partial(subprocess.check_output, command, cwd=folder, env=uncached)
            if name == "second run":
                run()
            return seconds(run)

    return best_of(max(rounds // 3, 1), {name: partial(timed, name) for name in work})


def length(rounds: int) -> dict[str, float]:
    """Seconds and peak mebibytes, for a run streamed to disk and one ten times as long.

    The short one is made ten times, or it would have the better chance of a quiet spell.
    """
    if sys.platform != "linux" or engines.choose(DEFINITION, None) == "port":
        return {}
    repeats = {"short run": 10, "long run": 1}
    memory = {}
    with tempfile.TemporaryDirectory() as folder:

        def streamed(name: str) -> float:
            code = _STREAMED.format(repeats=repeats[name], steps=_STREAMED_STEPS // repeats[name])
            time_s, kib = _python(folder, name[0], code)
            memory[f"{name}, memory"] = kib / 1024
            return time_s

        trials: dict[str, Trial] = {f"{name}, time": partial(streamed, name) for name in repeats}
        return best_of(max(rounds // 5, 1), trials) | memory


def campaign(rounds: int) -> dict[str, float]:
    return _short_runs(rounds) | _long_runs(rounds)


def _short_runs(rounds: int) -> dict[str, float]:
    """Seconds for all of `msfcsim.sweep` on one worker, and for as many bare cycles."""
    from msfcsim import load, sweep

    if engines.choose(DEFINITION, None) == "port":
        return {}
    runs = partial(sweep, "contact", "spring", normal={"MASS2": (326.23, 10)}, runs=2000, workers=1)
    steps = int(runs()["steps"].sum())
    trials: dict[str, Trial] = {
        "2,000 short runs": lambda: seconds(runs),
        "as many steps": lambda: seconds(partial(load("contact").advance, steps)),
    }
    return best_of(max(rounds // 3, 1), trials)


def _long_runs(rounds: int) -> dict[str, float]:
    """Seconds for 100 dispersed runs, with the workers' start and end."""
    if cores() < 2:
        return {}
    steps = 100 if engines.choose(DEFINITION, None) == "port" else _CAMPAIGN_STEPS
    runs = plan(free_flight(steps), laws=[("R2LD", "normal", (0, 0.01))], runs=100)

    def on(count: int) -> float:
        return seconds(lambda: deque(execute(runs, Journal(None, ""), count=count), maxlen=0))

    trials: dict[str, Trial] = {
        "campaign, 1 core": lambda: on(1),
        "campaign, 2 cores": lambda: on(2),
    }
    return best_of(max(rounds // 3, 1), trials)
