"""Hosts in C and FORTRAN, built outside the checkout. test_install.py runs this on a wheel too."""

import re
import zipfile
from itertools import chain, zip_longest
from pathlib import Path

import fmpy
import numpy as np
import pytest

import msfcsim
from msfcsim.harness.export import library

HERE = Path(__file__).parent
STRICT = ("-O1", "-g", "-Wall", "-Werror")
STEPS = 40


class Solo:
    """The lines of one model's script, and what Python gave for each `get`."""

    def __init__(self, number, system, settings):
        self.number, self.system, self.lines = number, system, []
        self.say("new", system)
        self.set(**settings)
        self.say("start")

    def say(self, what, name="-", count=0, values=(), expected=()):
        words = (what, self.number, name, count, *map(float, values))
        self.lines.append((" ".join(map(str, words)), list(expected)))

    def set(self, **inputs):
        for name, value in inputs.items():
            self.say("set", name, np.size(value), np.ravel(value))

    def step(self, step, program, *names):
        self.say("step", count=1)
        if step == STEPS // 2:
            self.say("move", self.system)
        for name in names:
            self.say("get", name, np.size(program[name]), expected=np.ravel(program[name]))


def contact(number, rng, **settings):
    solo, host = Solo(number, "contact", settings), msfcsim.ContactDynamics(settings=settings)
    for step in range(STEPS):
        force, moment, translate, rotate = rng.uniform(-1, 1, (4, 3))
        host.step(30 * force, 30 * moment, translate, rotate)
        solo.set(FORCE=30 * force, MOMENT=30 * moment, TRANSLATE=translate, ROTATE=rotate)
        solo.step(step, host.program, "RD2D1D1", "D1D2", "AFUEL")
    return solo


def omv(number, rng):
    settings = {"POS": (1.0, 2.0, 0.5), "N": 5}
    solo, host = Solo(number, "omv", settings), msfcsim.OMV(settings=settings)
    for step in range(STEPS):
        bits = rng.integers(0, 2, 12)
        host.step_bits("".join(map(str, bits)))
        solo.set(BITS=bits)
        solo.step(step, host.program, "S", "CMD")
    return solo


def pof(number, rng):
    settings = {"SEED": 12, "LMCRLO": True, "LELEV": True, "LROLL": True}
    solo, host = Solo(number, "pof", settings), msfcsim.PinholeController(settings=settings)
    for step in range(STEPS):
        gyro, target = rng.normal(0, 1e-6, 3), rng.normal(0, 1e-6, 2)
        host.step(gyro_rad_s=gyro, target_rad=target, command_deg=(1, 0, 0))
        solo.set(U=host.program["U"])
        solo.step(step, host.program, "R")
    return solo


def video(number, rng):
    turn = np.array([[-0.96, 0.28, 0], [-0.28, -0.96, 0], [0, 0, 1]])
    guess = {"AT": turn, "CVPOS": (-20, 1, 0)}
    solo, program = Solo(number, "video", guess), msfcsim.load("video")
    for name, value in (guess | {"ACV": np.eye(3), "VALID": True}).items():
        program[name] = value
    image = program.call("PREDIC", ACV=np.eye(3), **guess)["UV"].reshape(2, 3)
    for step in range(STEPS):
        program["U"], program["V"] = u, v = image + rng.normal(0, 1e-6, (2, 3))
        program.advance()
        assert program["IFAIL"] == 0
        solo.set(U=u, V=v)
        solo.step(step, program, "AT", "CVPOS")
    return solo


@pytest.fixture(scope="module")
def play():
    """A script that takes a line from each model in turn, and the numbers that it should print."""
    rng = np.random.default_rng(1)
    tilted = [[6000, 100, 0], [100, 3000, -50], [0, -50, 3400]]
    solos = (
        contact(0, rng, R2L=(12, 0, 1), R2LD=(-0.1, 0, 0), TD=0.1),
        omv(1, rng),
        contact(2, rng, MASS2=400, AIV2=tilted, WORDS=True, KREST=(9, -8, 7, 0, 5, 4), DT=0.02),
        pof(3, rng),
        video(4, rng),
    )
    lines = [line for line in chain(*zip_longest(*(solo.lines for solo in solos))) if line]
    return "".join(f"{text}\n" for text, _ in lines), [x for _, values in lines for x in values]


def numbers(printed):
    return [float(word) for word in printed.split()]


def test_a_c_host_interleaves_models_alone_and_in_four_threads(run, flags, play):
    script, expected = play
    run("cc", *STRICT, HERE / "player.c", *flags(), "-o", "host")
    assert numbers(run("./host", text=script)) == expected
    # Three copies in each thread are more models than the library has lanes
    assert numbers(run("./host", "4", text=script)) == expected * 12


@pytest.mark.parametrize("tool", [("--leak-check=full", "--show-leak-kinds=all"), ("--tool=drd",)])
def test_the_c_host_is_clean_under_valgrind(run, flags, play, tool):
    run("cc", *STRICT, HERE / "player.c", *flags("omv"), "-o", "host")
    valgrind = ("valgrind", "--error-exitcode=9", *tool)
    assert len(numbers(run(*valgrind, "./host", "4", text=play[0]))) == 12 * len(play[1])


def test_a_fortran_host_interleaves_models_and_keeps_its_own_names(run, flags, play):
    script, expected = play
    run("gfortran", *STRICT, "-fcheck=all", HERE / "player.f90", *flags(), "-o", "host")
    assert numbers(run("./host", text=script)) == expected
    assert run("./host", text="new 0 lasim 0\nnew 1 omv 0\nset 1 MASS 1 -1\n").splitlines() == [
        "1 the library has no system 'lasim'; choose from contact, omv, pof, video",
        "3 MASS is given -1; it must be greater than 0 and finite as a REAL*8",
    ]


def test_the_header_is_strict_c_and_the_module_has_its_codes(run, flags, hosted):
    (header,) = (
        path
        for flag in flags(hosted, "--compile")
        if (path := Path(flag[2:], "msfcsim.h")).exists()
    )
    run("cc", "-std=c99", "-pedantic", *STRICT, "-fsyntax-only", header)
    codes = [
        re.findall(r"(MSFCSIM_\w+) = (\d)", path.read_text())
        for path in (header, header.with_suffix(".f90"))
    ]
    assert codes[0] == codes[1] != []


def test_the_library_shows_the_linker_only_its_own_names(run):
    listed = run("nm", "--defined-only", "--extern-only", "-P", library.built("libmsfcsim.a"))
    names = [line.split()[0] for line in listed.splitlines() if not line.endswith(":")]
    assert "msfcsim_step" in names
    assert [name for name in names if not name.lstrip("_").startswith("msfcsim_")] == []


def test_an_fmu_needs_no_compiler_and_no_fortran_runtime(cli, run, tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setenv("PATH", "")
        assert cli("fmu", "omv", "table6", "--out", tmp_path / "omv.fmu").status == 0
    binary = zipfile.ZipFile(tmp_path / "omv.fmu").extract(
        "binaries/linux64/msfcsim_omv.so", tmp_path
    )
    needed = re.findall(r"NEEDED +(\w+)", run("objdump", "-p", binary))
    assert {"libc", "libm"} <= set(needed) <= {"libc", "libm", "libpthread", "ld"}
    last = fmpy.simulate_fmu(str(tmp_path / "omv.fmu"))[-1]
    assert last["S[1]"] == msfcsim.run("omv", "table6")["S(1)"].iloc[-1]


def test_flags_says_what_is_missing(cli, monkeypatch, tmp_path):
    done = cli("flags", "lasim")
    assert (done.status, done.out) == (2, "")
    assert "choose from contact, omv, pof, video" in done.err
    monkeypatch.setattr(library, "files", lambda _: tmp_path)
    for command in (["flags"], ["flags", "omv"], ["fmu", "omv", "--out", tmp_path / "omv.fmu"]):
        done = cli(*command)
        assert (done.status, done.out) == (2, "")
        assert "gfortran" in done.err
