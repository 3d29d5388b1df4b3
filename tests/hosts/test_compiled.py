"""Hosts in C and FORTRAN, built outside the checkout. test_install.py runs this on a wheel too."""

import re
import shlex
import zipfile
from importlib.metadata import version
from itertools import chain, zip_longest
from pathlib import Path

import fmpy
import numpy as np
import pytest
from cmake import CMAKE_BIN_DIR

import msfcsim
from msfcsim.harness import systems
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
    run("cc", *STRICT, HERE / "player.c", *flags("--library"), "-pthread", "-o", "host")
    assert numbers(run("./host", text=script)) == expected
    assert numbers(run("./host", "4", text=script)) == expected * 12


@pytest.mark.parametrize("tool", [("--leak-check=full", "--show-leak-kinds=all"), ("--tool=drd",)])
def test_the_c_host_is_clean_under_valgrind(run, flags, play, tool):
    run("cc", *STRICT, HERE / "player.c", *flags("omv"), "-o", "host")
    valgrind = ("valgrind", "--error-exitcode=9", *tool)
    assert len(numbers(run(*valgrind, "./host", "4", text=play[0]))) == 12 * len(play[1])


def test_a_fortran_host_interleaves_models_and_keeps_its_own_names(run, flags, play):
    script, expected = play
    run("gfortran", *STRICT, "-fcheck=all", HERE / "player.f90", *flags("--library"), "-o", "host")
    assert numbers(run("./host", text=script)) == expected
    assert run("./host", text="new 0 orbiter 0\nnew 1 omv 0\nset 1 MASS 1 -1\n").splitlines() == [
        "1 the library has no system 'orbiter'; choose from contact, lasim, omv, pof, video, "
        "video navigator, or write a scenario with `msfcsim embed` and open it with msfcsim_load",
        "3 MASS is given -1; it must be greater than 0 and finite as a REAL*8",
    ]


def test_the_header_is_strict_c_and_the_module_has_its_codes(run, cli):
    header = Path(cli("flags", "--folder").out.strip(), "msfcsim.h")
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
    monkeypatch.setattr(library, "files", lambda _: tmp_path)
    for command in (["flags"], ["flags", "omv"], ["fmu", "omv", "--out", tmp_path / "omv.fmu"]):
        done = cli(*command)
        assert (done.status, done.out) == (2, "")
        assert "build msfcsim again" in done.err


def test_the_library_s_flags_leave_a_host_its_own_cross(run, cli, flags, tmp_path):
    (tmp_path / "mine.f90").write_text("subroutine cross(a)\n  a = 7\nend\n")
    (tmp_path / "host.f90").write_text(
        """use msfcsim
        type(msfcsim_model) :: m
        m = msfcsim_new('contact')
        call cross(a)
        print *, nint(a), msfcsim_start(m)
        end"""
    )
    run("gfortran", "-c", "mine.f90")
    run("ar", "rcs", "libmine.a", "mine.o")
    run("gfortran", "host.f90", *flags("--library"), "-L.", "-lmine", "-o", "host")
    assert run("./host").split() == ["7", "0"]
    # The flags that can take it say so, unless they were asked for by name
    plain, named = cli("flags"), cli("flags", "contact")
    assert plain.out == named.out
    assert "CROSS" in plain.err
    assert named.err == cli("flags", "--library").err == ""


def test_pkg_config_cmake_and_a_file_of_flags_each_build_a_host(run, cli, tmp_path, monkeypatch):
    folder, source = (
        cli("flags", "--folder").out.strip(),
        HERE.parents[1] / "docs/examples/bounce.c",
    )
    assert cli("flags", "--library", "--out", tmp_path / "flags.txt").status == 0
    run("cc", source, "@flags.txt", "-o", "by-file")

    monkeypatch.setenv("PKG_CONFIG_PATH", folder)
    assert run("pkg-config", "--modversion", "msfcsim").strip() == version("msfcsim")
    run(
        "cc",
        source,
        *shlex.split(run("pkg-config", "--cflags", "--libs", "msfcsim")),
        "-o",
        "by-pc",
    )

    (tmp_path / "CMakeLists.txt").write_text(
        f"""cmake_minimum_required(VERSION 3.15)
        project(host C)
        find_package(msfcsim CONFIG REQUIRED)
        add_executable(by-cmake "{source.as_posix()}")
        target_link_libraries(by-cmake PRIVATE msfcsim::msfcsim)"""
    )
    cmake = Path(CMAKE_BIN_DIR, "cmake")
    run(cmake, "-S", ".", "-B", "build", f"-Dmsfcsim_DIR={folder}")
    run(cmake, "--build", "build")
    assert run("./by-file") == run("./by-pc") == run("./build/by-cmake") != ""


def test_no_default_run_raises_an_exception_that_a_host_might_trap(run, cli, flags, tmp_path):
    """A FORTRAN host runs each model as it is made, and then every built-in scenario."""
    (tmp_path / "host.f90").write_text(
        """use msfcsim
        type(msfcsim_model) :: m
        character(99) :: name
        do k = 1, command_argument_count()
          call get_command_argument(k, name)
          m = msfcsim_new(name)
          if (.not. msfcsim_exists(m)) m = msfcsim_load(name)
          if (msfcsim_start(m) /= 0) error stop msfcsim_error(m)
          do while (.not. msfcsim_done(m))
            if (msfcsim_step(m, 1) /= 0) error stop msfcsim_error(m)
            if (index(name, '.') == 0 .and. msfcsim_time(m) >= 100 * msfcsim_period(m)) exit
          end do
          print *, msfcsim_time(m)
          call msfcsim_free(m)
        end do
        end"""
    )
    run(
        "gfortran",
        "-ffpe-trap=invalid,zero,overflow",
        "host.f90",
        *flags("--library"),
        "-o",
        "host",
    )
    offered = [*systems.names(), "video navigator"]
    scenarios = [(system.name, name) for system in systems.chosen() for name in system.scenarios]
    scenarios += [
        (system, "--set", "LOOP=open", "--steps", 50) for system in ("lasim", "pof", "video")
    ]
    files = [tmp_path / f"{number}.msfc" for number in range(len(scenarios))]
    for scenario, file in zip(scenarios, files, strict=True):
        assert cli("embed", *scenario, "--out", file).status == 0
    times = numbers(run("./host", *offered, *(file.name for file in files)))
    assert len(times) == len(offered) + len(files)
    assert min(times[len(offered) :]) > 0
