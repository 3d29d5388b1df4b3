"""FMUs for other machines. zig's first builds are slow, so `make toolchains` has them."""

import re
import time
import zipfile
from pathlib import Path

import fmpy
import pytest
from fmpy.validation import validate_fmu
from macholib import mach_o
from macholib.MachO import MachO
from macholib.SymbolTable import SymbolTable

from msfcsim.harness.cli import flags, main
from msfcsim.harness.export import cross_building

SCENARIO = ("omv", "table6", "--whole")


def binaries_in(path):
    names = zipfile.ZipFile(path).namelist()
    return {name.removeprefix("binaries/") for name in names if name.startswith("binaries/")}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """An FMU for Linux and macOS, and beside it a folder of its files."""
    path = tmp_path_factory.mktemp("cross") / "model.fmu"
    platforms = ("--platform", "linux64", "--platform", "darwin64")
    assert main(["fmu", *SCENARIO, *platforms, "--out", str(path)]) == 0
    fmpy.extract(path, path.with_suffix(""))
    return path


@pytest.mark.slow_build
def test_the_linux_binary_gives_the_bits_of_this_machine_s_own(built, cli, tmp_path):
    cli("fmu", *SCENARIO, "--out", tmp_path / "own.fmu")
    assert validate_fmu(str(built)) == []
    own, crossed = (fmpy.simulate_fmu(path) for path in (tmp_path / "own.fmu", built))
    assert len(own) > 10
    assert crossed.tobytes() == own.tobytes()


@pytest.mark.slow_build
def test_the_linux_binary_needs_glibc_2_17_and_uses_its_sine(built, run):
    symbols = run("objdump", "-T", *built.with_suffix("").glob("binaries/linux64/*.so"))
    assert max(map(int, re.findall(r"GLIBC_2\.(\d+)", symbols))) <= 17
    assert re.search(r"\*UND\*.* sin$", symbols, re.MULTILINE)


@pytest.mark.slow_build
def test_the_macos_binary_serves_both_processors_with_only_the_system_s_library(built):
    file = MachO(str(*built.with_suffix("").glob("binaries/darwin64/*.dylib")))
    parts = {mach_o.CPU_TYPE_NAMES[part.header.cputype]: part for part in file.headers}
    assert set(parts) == {"x86_64", "ARM64"}
    for part in parts.values():
        assert [name for *_, name in part.walkRelocatables()] == ["/usr/lib/libSystem.B.dylib"]
        symbols = SymbolTable(file, part)
        assert b"_fmi2DoStep" in {name for _, name in symbols.extdefsyms}
        imported = {name for _, name in symbols.undefsyms}
        assert {b"_sin", b"_cos"} <= imported
        assert not any(b"sincos" in name for name in imported)
    assert mach_o.LC_CODE_SIGNATURE in {load.cmd for load, *_ in parts["ARM64"].commands}


def test_one_fmu_holds_them_all_and_a_long_build_says_so(export, version, monkeypatch, caplog):
    def link(_, machine, __):
        time.sleep(0.05)
        return machine.encode()

    monkeypatch.setattr(cross_building, "_link", link)
    monkeypatch.setattr(cross_building, "_PATIENCE", 0)
    files = ["linux/msfcsim_omv.so", "windows/msfcsim_omv.dll", "darwin/msfcsim_omv.dylib"]
    expected = {
        2: {"linux64/msfcsim_omv.so", "win64/msfcsim_omv.dll", "darwin64/msfcsim_omv.dylib"},
        3: {f"{processor}-{file}" for processor in ("x86_64", "aarch64") for file in files},
    }
    assert binaries_in(export("omv", "--platform", "all")) == expected[version]
    assert "can take a few minutes" in caplog.text


def test_without_zig_only_this_machine_s_binary_can_be_had(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(cross_building, "is_installed", lambda: False)
    out = tmp_path / "model.fmu"
    refused = cli("fmu", "omv", "--platform", "win64", "--out", out)
    assert (refused.status, out.exists()) == (2, False)
    assert "`cross` extra with: " in refused.err
    assert "ziglang" in refused.err
    assert (
        "only this machine's binary" in cli("fmu", "omv", "--platform", "linux64", "--out", out).err
    )
    assert binaries_in(out) == {"linux64/msfcsim_omv.so"}


def test_a_failure_of_zig_is_reported_and_writes_nothing(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("ZIG_GLOBAL_CACHE_DIR", str(Path(__file__, "not a folder")))
    refused = cli("fmu", "omv", "--platform", "darwin64", "--out", tmp_path / "model.fmu")
    assert (refused.status, list(tmp_path.iterdir())) == (2, [])
    assert "ZIG_GLOBAL_CACHE_DIR" in refused.err


def test_flags_survive_substitution_under_a_path_with_an_accent(cli, run, tmp_path, monkeypatch):
    (tmp_path / "zoë").symlink_to(flags.built("libmsfcsim.a").parent)
    monkeypatch.setattr(flags, "built", lambda name: tmp_path / "zoë" / name)
    (tmp_path / "flags").write_text(cli("flags", "--library").out, "utf-8")
    (tmp_path / "host.c").write_text(
        '#include <msfcsim.h>\nint main() { return !msfcsim_new("omv"); }'
    )
    assert "zoë" in run("sh", "-c", "cc host.c $(cat flags) -o host && ./host && cat flags")
