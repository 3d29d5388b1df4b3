"""The cost of a step through the C interface, timed inside a compiled host."""

import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from msfcsim.harness.bench.timing import Trial
from msfcsim.harness.errors import EngineError
from msfcsim.harness.export import contents, library
from msfcsim.harness.running.scenario import Scenario

# How many models take turns, and whether each step sets the loads and reads the outputs
_HOSTS = {"step, C": (1, 0), "step, C, 32 models in turn": (32, 0), "host step, C": (1, 1)}


@contextmanager
def trials(scenario: Scenario) -> Iterator[dict[str, Trial]]:
    """Each gives seconds a step. There are none without the library and a C compiler."""
    try:
        archive = library.built("libmsfcsim.a")
    except EngineError:
        archive = None
    if not archive or not shutil.which("cc"):
        yield {}
        return
    saved = contents.whole(scenario).model.save()
    with tempfile.TemporaryDirectory() as folder:
        host, source = Path(folder, "host"), Path(__file__).with_suffix(".c")
        compile_ = [
            "cc",
            "-O2",
            f"-I{library.HEADERS}",
            str(source),
            str(archive),
            "-lm",
        ]
        subprocess.run([*compile_, "-o", host], check=True)

        def timed(*arguments: object) -> float:
            return float(subprocess.check_output([host, *map(str, arguments)], input=saved))

        yield {name: partial(timed, scenario.steps, *how) for name, how in _HOSTS.items()}
