"""Fixtures for the tests of the C library and the FMUs."""

import shlex
import subprocess

import pytest


@pytest.fixture(params=["contact", "omv", "pof", "video"])
def hosted(request):
    return request.param


@pytest.fixture
def run(tmp_path):
    """Run a command outside the checkout, and give what it printed."""

    def run(*command, text=None):
        done = subprocess.run(command, input=text, capture_output=True, text=True, cwd=tmp_path)
        assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
        return done.stdout

    return run


@pytest.fixture
def flags(cli):
    return lambda *options: shlex.split(cli("flags", *options).out)
