"""An installed copy, used as a user would, on any platform.

It is no part of `make test`. `make toolchains` runs it under Wine, and the GitHub workflow on each
system: python -m pytest --noconftest tests/platforms/check_installed.py
"""

import ctypes
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import fmpy
import numpy as np
import pandas as pd
import pytest

import msfcsim
from msfcsim.harness.cli import main
from msfcsim.harness.export.library import Model
from msfcsim.harness.systems.pof import embedding as pof

EXAMPLES = Path(__file__).parents[2] / "docs/examples"
# The folder of any FMUs that `--platform` has built, as SYSTEM-SCENARIO.fmu
CROSS_BUILT = sorted(Path(os.environ.get("CROSS_BUILT", "none")).resolve().glob("*.fmu"))
FMU_STATE_HEADING = 64  # the size of `struct serial` in legacy/library/fmi/states.c

on_windows = pytest.mark.skipif(sys.platform != "win32", reason="a matter of Windows")


@pytest.fixture(autouse=True)
def in_a_folder_with_an_awkward_name(tmp_path, monkeypatch):
    (folder := tmp_path / "Zoë's work").mkdir()
    monkeypatch.chdir(folder)


@pytest.fixture(autouse=True, scope="module")
def with_a_desktop():
    """Wine starts one for the first program that asks. It would hold that program's pipes open."""
    if sys.platform == "win32":
        ctypes.windll.user32.GetDesktopWindow()


def cli(line, status=0, **variables):
    command = [sys.executable, "-m", "msfcsim", *line.split()]
    options = {"capture_output": True, "text": True, "errors": "replace", "timeout": 1200}
    done = subprocess.run(command, env=os.environ | variables, **options)
    assert done.returncode == status, done.stdout[-3000:] + done.stderr[-3000:]
    return done


def test_a_campaign_on_two_workers_gives_the_table_of_one():
    sweep = "sweep contact spring --uniform KS=500,700 --runs 6 --seed 1"
    cli(f"{sweep} --workers 2 --out two.csv --plot two.png")
    cli(f"{sweep} --workers 1 --out one.csv")
    assert Path("two.csv").read_text() == Path("one.csv").read_text()
    cli(f"{sweep} --workers 1 --out one.parquet")
    assert pd.read_parquet("one.parquet")["KS"].nunique() == 6


def test_a_run_is_written_read_back_and_recorded():
    cli("run omv table6 --out run.csv --plot run.png")
    cli("compare omv table6 --against run.csv --strict")
    cli("record omv table6 --name mine --golden cases")
    assert all(case["passed"] for case in json.loads(cli("verify --golden cases --json").stdout))


def test_each_library_does_its_job():
    """With the lowest versions, this is what shows that they are high enough."""
    run = "omv table4 --set MASS=7000lb"
    cli(f"run {run} --out run.parquet --animate run.gif")
    pd.read_parquet("run.parquet")[["time", "X(1)"]].to_excel("run.xlsx", index=False)
    cli(f"compare {run} --against run.parquet --strict")
    cli(f"compare {run} --against run.xlsx --plot compared.png")
    cli("run pof margins --plot margins.png")
    cli("report omv --engine legacy --out report.html")
    cli("fly omv --steps 3 --save flown.toml", SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy")
    made = {"run.parquet", "run.gif", "run.xlsx", "compared.png", "margins.png", "report.html"}
    assert set(os.listdir()) == {*made, "flown.toml"}


def test_copies_of_libraries_do_not_pile_up(tmp_path):
    (temporary := tmp_path / "temporary").mkdir()
    variables = dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(temporary))
    for _ in range(3):
        cli("run omv table4 --engine legacy", **variables)
    # Windows will not let a process delete the copy that it has loaded
    assert len(list(temporary.iterdir())) == (1 if sys.platform == "win32" else 0)


def test_another_process_leaves_a_copy_in_use_alone():
    first, second = msfcsim.start("omv", engine="legacy"), msfcsim.start("omv", engine="legacy")
    first.step(5)
    cli("run omv table4 --engine legacy")
    assert (first["X"] != second["X"]).any()
    second.step(5)
    assert (first["X"] == second["X"]).all()


@on_windows
def test_a_file_that_is_held_open_is_called_that():
    with open("run.csv", "w"):
        assert "open in another program" in cli("run omv table4 --out run.csv", 2).stderr
        assert "runs are kept" not in cli("sweep omv --grid N=1,2 --out run.csv", 2).stderr
    assert os.listdir() == ["run.csv"]


@on_windows
@pytest.mark.parametrize("held", ["mine.toml", "mine.csv"])
def test_a_case_is_kept_whole_if_one_of_its_files_is_held_open(held):
    record = "record omv table4 --name mine --golden ."
    cli(record)
    before = {path: path.read_bytes() for path in Path().iterdir()}
    with open(held):
        assert "open in another" in cli(f"{record} --set POS(1)=5 --overwrite", 2).stderr
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


@on_windows
def test_a_held_table_or_case_is_refused_before_the_comparison():
    import _winapi

    compare = "compare omv table4 --against run.csv --save-case cases/mine.toml --overwrite"
    cli("run omv table4 --out run.csv")
    cli(compare)
    with open("cases/mine.toml"):
        assert cli(compare, 2).stdout == ""
    unshared = _winapi.CreateFile(
        "run.csv", _winapi.GENERIC_READ, 0, 0, _winapi.OPEN_EXISTING, 0, 0
    )
    assert "open in another program" in cli(compare, 2).stderr
    _winapi.CloseHandle(unshared)


@on_windows
def test_what_windows_reads_otherwise_than_sh_is_explained(capsys, monkeypatch):
    Path("home").mkdir()
    monkeypatch.setenv("USERPROFILE", os.path.abspath("home"))
    assert main(["run", "omv", "table4", "--out", "~\\run.csv"]) == 0
    for options, words in {
        ("--set", "'POS(1)=5'"): "use double quotes",
        ("--against", "home/r*.csv"): "do not expand *",
        ("--fortran", 'my folder" --steps 2'): "leave out the \\",
        ("--plot", "nul.png"): "for a device",
        ("--plot", "at 12:30.png"): "allows none of",
    }.items():
        assert main(["compare", "omv", "table4", *options]) == 2
        assert words in capsys.readouterr().err
    assert os.listdir() == ["home"]


def assert_ends_as_the_port_does(path, flight):
    flight.step(300)
    expected = {
        f"{name}[{','.join(str(k + 1) for k in index)}]".removesuffix("[]"): value[index]
        for name, value in flight.output.items()
        for index in np.ndindex(value.shape)
        if value.dtype.kind == "f"
    }
    stop = flight.time_s
    last = fmpy.simulate_fmu(path, stop_time=stop, output_interval=stop, output=list(expected))[-1]
    assert len(expected) > 5
    assert {name: last[name] for name in expected} == expected


def take_the_matrices_of(path, flight):
    """The Pinhole's are worked out by SciPy, whose last bits differ from machine to machine."""
    folder = fmpy.extract(path, Path("start").resolve())
    fmu = fmpy.instantiate_fmu(folder, fmpy.read_model_description(path))
    serialised, model = fmu.serializeFMUstate(fmu.getFMUstate()), Model("pof")
    model.restore(serialised[FMU_STATE_HEADING:])
    for name in pof.EMBEDDINGS[1].stored:
        own = flight[name]
        theirs = np.reshape(model.get(name, own.size), own.shape)
        assert np.abs(theirs - own).max() <= 1e-9 * np.abs(own).max()
        flight[name] = theirs


@pytest.mark.parametrize(
    ("system", "scenario"), [("contact", "capture"), ("pof", "vernier"), ("video", "dock")]
)
def test_an_fmu_runs_in_fmpy(system, scenario):
    cli(f"fmu {system} {scenario} --whole --out model.fmu")
    assert_ends_as_the_port_does("model.fmu", msfcsim.start(system, scenario, engine="port"))


@pytest.mark.filterwarnings("ignore::msfcsim.MsfcsimWarning")  # of setting what a start works out
@pytest.mark.parametrize("path", CROSS_BUILT, ids=lambda path: path.stem)
def test_a_cross_built_fmu_runs_in_fmpy(path):
    system, scenario = path.stem.split("-", 1)
    flight = msfcsim.start(system, scenario, engine="port")
    if system == "pof":
        take_the_matrices_of(path, flight)
    assert_ends_as_the_port_does(path, flight)
    if sys.platform == "win32":
        (library,) = Path(fmpy.extract(path, "files")).glob("binaries/win64/*.dll")
        listed = subprocess.check_output(["objdump", "-p", library], text=True)
        needed = {name.lower() for name in re.findall(r"DLL Name: (\S+)", listed)}
        assert {name for name in needed if not name.startswith("api-ms-win-")} == {"kernel32.dll"}


@pytest.mark.parametrize(
    ("compiler", "host", "library"),
    [
        ("gcc", "bounce.c", "--library"),
        ("gfortran", "bounce.f90", "--library"),
        ("gfortran", "host.f", "contact"),
    ],
)
def test_a_compiled_host_links_and_runs(compiler, host, library):
    cli(f"flags {library} --out flags.txt")
    subprocess.run(
        [compiler, shutil.copy(EXAMPLES / host, "."), "@flags.txt", "-o", "host.exe"], check=True
    )
    assert re.search(r"\d\.\d", subprocess.check_output([Path("host.exe").resolve()], text=True))


def test_a_host_compiles_the_module_for_itself():
    """As it must if its compiler is not the one that built msfcsim."""
    cli("flags --library --out flags.txt")
    module = Path(msfcsim.__file__).with_name("legacy") / "msfcsim.f90"
    sources = [shutil.copy(source, ".") for source in (module, EXAMPLES / "bounce.f90")]
    subprocess.run(["gfortran", *sources, "@flags.txt", "-o", "host.exe"], check=True)
    assert re.search(r"\d\.\d", subprocess.check_output([Path("host.exe").resolve()], text=True))


def test_a_user_s_fortran_is_built_and_an_edit_is_traced(tmp_path):
    (home := tmp_path / "Łukasz A").mkdir()  # a letter that a Western Windows' code page lacks
    cache = dict.fromkeys(("XDG_CACHE_HOME", "TMPDIR", "TEMP", "TMP"), str(home))
    compare = "compare contact free-flight --steps 30 --fortran mine"
    cli("source contact mine")
    cli(compare, **cache)
    source = Path("mine/chase.f").read_text()
    Path("mine/chase.f").write_text(source.replace("T2G(I) = 3.0", "T2G(I) = 3.1"))
    assert "T2G(I) = 3.1" in cli(compare, 1, **cache).stdout
    for statement, cause in {"STOP": "STOP", "READ (9, *) T2G(I)": "failed to READ"}.items():
        Path("mine/chase.f").write_text(re.sub(r"T2G\(I\) = 3\.0.*", statement, source))
        assert cause in cli(compare, 2, **cache).stderr
    assert not list(home.glob("cc*"))


def test_a_port_is_checked_against_its_fortran():
    cli("examples samples")
    os.chdir("samples")
    check = "crosscheck drag/old drag/port.py DRAG --input ALT=100:900 --input V=-4000:4000"
    assert "64.8 against 68.4" in cli(f"{check} --rtol 1e-12", 1).stdout
    mended = Path("drag/port.py").read_text("utf-8").replace("68.4", "64.8")
    Path("drag/port.py").write_text(f'{mended}\nprint("Δv")\n', "utf-8")
    cli(f"{check} --rtol 1e-12")
