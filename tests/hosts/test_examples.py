"""The examples that docs/embedding.md offers."""

import runpy
import sys
from pathlib import Path

import numpy as np
import pytest

import msfcsim

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"


@pytest.mark.parametrize(("compiler", "source"), [("gfortran", "bounce.f90"), ("cc", "bounce.c")])
def test_a_compiled_bounce_is_python_s(run, flags, compiler, source):
    def spring(out):
        return (600 * max(float(out.position_d1_ft[0]), 0), 0, 0), (0, 0, 0)

    settings = {"MASS2": 400, "R2L": (8, 0, 0), "R2LD(1)": -0.1}
    model = msfcsim.ContactDynamics(contact_model=spring, settings=settings)
    speed = -[model.step() for _ in range(150)][-1].velocity_d1_ft_s[0]
    assert speed == pytest.approx(0.1, rel=0.01)
    run(compiler, "-O2", "-Wall", "-Werror", EXAMPLES / source, *flags("--library"), "-o", "bounce")
    assert run("./bounce") == f"{speed:.7f} ft/s\n"


def test_the_autopilot_docks_alike_in_python_and_through_the_fmu(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["autopilot.py", str(tmp_path / "plot.png")])
    monkeypatch.setenv("MPLBACKEND", "agg")
    runs = runpy.run_path(EXAMPLES / "autopilot.py")["runs"]
    _, _, y, z, speed, angle = runs["Python"][-1]
    assert np.hypot(y, z) < 0.02
    assert speed == pytest.approx(0.03, abs=0.005)
    assert angle < 0.1
    assert np.array_equal(runs["FMU"], runs["Python"])
    assert (tmp_path / "plot.png").stat().st_size > 10_000


def test_a_compiled_host_runs_a_whole_scenario_at_its_own_step(run, cli, flags, tmp_path):
    assert cli("embed", "contact", "spring", "--out", tmp_path / "spring.msfc").status == 0
    source = EXAMPLES / "scenario.c"
    run("cc", "-O2", "-Wall", "-Werror", source, *flags("--library"), "-o", "scenario")
    time, _, speed = run("./scenario", "spring.msfc", "RD2D1D1D(1)", "0.1").splitlines()[-1].split()
    last = msfcsim.run("contact", "spring").iloc[-1]
    assert (float(time), np.float32(speed)) == (last["time"], last["RD2D1D1D(1)"])


def test_a_user_s_law_points_the_pinhole_alike_in_python_and_through_the_fmu(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["own_law.py", str(tmp_path / "plot.png")])
    monkeypatch.setenv("MPLBACKEND", "agg")
    runs = runpy.run_path(EXAMPLES / "own_law.py")["runs"]
    built_in, own = runs["The report's controller"], runs["Your law, in Python"]
    assert np.array_equal(runs["Your law, through the FMU"], own)
    assert np.abs(own[-200:, 0]).max() < 18
    assert np.abs(own[:, 1]).max() < np.abs(built_in[:, 1]).max() / 6
    assert (tmp_path / "plot.png").stat().st_size > 10_000
