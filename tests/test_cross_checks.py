"""`verify` fails, and says where, when one engine goes wrong."""

import re
from functools import wraps

import numpy as np
import pytest

from msfcsim import legacy
from msfcsim.harness import systems
from msfcsim.harness.base import workers
from msfcsim.harness.engines.port import Port
from msfcsim.harness.engines.signatures import twins
from msfcsim.harness.verify import suite

pytestmark = pytest.mark.usefixtures("fortran_cache")


@pytest.fixture
def failures(cli, monkeypatch):
    """Of one golden case, and the cross-checks. The other cases would only fail likewise."""
    cases = [c for c in suite.built_in_cases(systems.system("video")) if c.name == "true-pose"]
    monkeypatch.setattr(suite, "built_in_cases", lambda _: cases)

    def verify():
        status, out, _ = cli("verify", "video", "--engine", "legacy", "--engine", "port")
        assert status == 1
        return out[out.index("\nFAIL") :]

    return verify


def test_one_last_bit_of_one_routine(failures, monkeypatch):
    honest = twins(systems.definition("video"))["DIRMAT"]

    def nudged(q, a):
        honest(q, a)
        a[1, 2] = np.nextafter(a[1, 2], np.float32(np.inf))

    monkeypatch.setitem(twins(systems.definition("video")), "DIRMAT", nudged)
    assert "legacy against port: DIRMAT, call 0, argument A(2,3)" in failures()


def test_a_forked_worker_names_the_python_s_statement_too(cli, tmp_path, monkeypatch):
    source = (legacy.FOLDER / "video/quat.f").read_text()
    (tmp_path / "quat.f").write_text(source.replace("A(1,2) = ", "A(1,2) = 1.0 + ", 1))
    monkeypatch.setattr(suite, "built_in_cases", lambda _: [])
    monkeypatch.setattr(workers, "cores", lambda: 2)
    status, out, _ = cli("verify", "video", "--fortran", tmp_path, "--engine", "port")
    assert status == 1
    assert re.search(r"quat\.py:\d+ \(port\)\s+a\[0, 1\] = ", out)


def test_a_value_in_a_data_statement(failures, monkeypatch):
    honest = Port.__init__

    def load(self, *arguments):
        honest(self, *arguments)
        self["FOCLEN"] *= 2

    monkeypatch.setattr(Port, "__init__", load)
    assert "FAIL video data on port\n  legacy against port: FOCLEN" in failures()


def test_a_crash_fails_its_checks_and_the_rest_are_made(failures, monkeypatch):
    @wraps(twins(systems.definition("video"))["MPROVE"])
    def overrun(c, *_):
        return c.hc[3]

    monkeypatch.setitem(twins(systems.definition("video")), "MPROVE", overrun)
    out = failures()
    assert "FAIL video true-pose on port\n  the run stopped: IndexError" in out
    assert "against IndexError on port" in out[out.index("FAIL video routines on port") :]
    assert "true-pose on legacy" not in out
