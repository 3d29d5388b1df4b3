"""Fixtures for all tests. A missing engine is a failure, never a skip."""

import gc
import os
from typing import NamedTuple

# The matrices are small, and the tests already use every core
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import settings

from msfcsim.harness import engines, systems
from msfcsim.harness.cli import main
from msfcsim.harness.fortran import compiler

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(scope="module", autouse=True)
def _quiet_collector():
    """Numba leaves millions of objects behind, which the collector would scan again and again."""
    gc.set_threshold(50_000, 20, 50)
    yield
    gc.collect()
    gc.freeze()


@pytest.fixture(params=engines.ENGINES)
def engine(request):
    return request.param


@pytest.fixture(params=systems.names())
def system(request):
    return request.param


@pytest.fixture(
    params=[
        name for name in systems.names() if "legacy" in engines.offered(systems.definition(name))
    ]
)
def fortran_system(request):
    return request.param


class Finished(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys):
    """Run the command line in this process."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return Finished(status, *capsys.readouterr())

    return run


@pytest.fixture(scope="module")
def fortran_cache(tmp_path_factory):
    """Builds of a user's FORTRAN stay out of the user's own cache. The workers share one."""
    folder = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        folder = folder.parent
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(folder / "cache"))
        compiler.cache_folder.cache_clear()
        yield
    compiler.cache_folder.cache_clear()
