"""Absurd input is refused with its cause, and only a mismatch exits 1."""

import os
import subprocess
import sys

import numpy as np
import pytest

import msfcsim
from msfcsim.harness.cli import list as list_command


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a" + ".a" * 40_000 + " = 1", "a key beyond the limit of 32 parts"),
        ("[" + '"a".' * 40_000 + "a]", "a key beyond the limit of 32 parts"),
        (" " * 200_000 + "\nsteps = 1", "more blanks in a row than the limit of 10,000"),
        ("steps = 1\n" + " \t" * 100_000, "more blanks in a row than the limit of 10,000"),
        ("# " + "x" * 10**6, "a line beyond the limit of 1,000,000 characters"),
        ("words\n" * 9999 + "steps = 1", "beyond the limit of 100 lines above the first key"),
        ("duration = " + "9" * 400, "duration is beyond the limit of 1,000,000,000 steps"),
        ("steps = " + "9" * 400, "the limit of 1,000,000,000"),
        ("steps = 0x" + "f" * 9000, "beyond the limit of 1,000 characters"),
        ("[[at]]\nset = {}\ntime = " + "9" * 400, "time is beyond the limit"),
        ("[set]\nMASS = " + "9" * 400, "real numbers of ordinary size"),
        ("[set]\nPOS = " + "[" * 5000, "too deeply nested"),
        ('description = "' + '\\"' * 400_000, "Illegal character"),
    ],
    ids=lambda text: text[:24],
)
def test_absurd_toml(cli, tmp_path, text, cause):
    (tmp_path / "s.toml").write_text(text)
    status, _, err = cli("run", "omv", tmp_path / "s.toml")
    assert status == 2
    assert "s.toml:" in err
    assert cause in err
    assert len(err) < 500


@pytest.mark.parametrize("row", ["1.", "1 ", "1,"])
def test_an_absurdly_wide_table(cli, tmp_path, row):
    (tmp_path / "t.txt").write_text(f"time S(1)\n{row * 400_000}\n")
    status, _, err = cli("compare", "omv", "--against", tmp_path / "t.txt")
    assert status == 2
    assert "t.txt:2: beyond the limit of 50,000 columns" in err


def test_a_long_chain_of_bases(cli, tmp_path):
    for k in range(1500):
        (tmp_path / f"{k}.toml").write_text(f'base = "{k + 1}.toml"' if k < 1499 else "steps = 1")
    status, _, err = cli("run", "omv", tmp_path / "0.toml")
    assert status == 2
    assert "beyond the limit of 100 bases" in err
    assert len(err) < 999
    assert cli("run", "omv", tmp_path / "1400.toml").status == 0


def test_numpy_scalars_are_numbers(tmp_path):
    def scenario(real, whole):
        at = [{"time": real(0.3), "set": {"ACC": real(0.5)}}, {"step": whole(5), "set": {}}]
        return {"duration": real(24.1), "at": at}

    plain = msfcsim.run("omv", scenario(float, int), every=2)
    for real, whole in ((np.float64, np.int64), (np.float32, np.uint8), (np.array, np.array)):
        assert msfcsim.run("omv", scenario(real, whole), every=whole(2)).equals(plain)
        assert len(msfcsim.run("omv", {"steps": whole(3)})) == 4
        assert len(msfcsim.run("omv", duration=real(24.1))) == 242
        msfcsim.record("omv", golden=tmp_path, steps=whole(3), atol=real(0.1), overwrite=True)
        assert "abs = 0.1\n" in (tmp_path / "table6.toml").read_text()


@pytest.mark.parametrize("fault", [KeyError("x"), MemoryError(), ImportError("x"), SystemExit(1)])
def test_a_fault_of_our_own_is_no_mismatch(cli, monkeypatch, fault):
    def main(options):
        raise fault

    monkeypatch.setattr(list_command, "main", main)
    status, _, err = cli("list")
    assert status == 2
    assert err.startswith("msfcsim: error: ")


def command(*arguments, **options):
    return subprocess.run([sys.executable, "-m", "msfcsim", *arguments], check=False, **options)


def test_an_accent_on_an_ascii_terminal(tmp_path):
    (tmp_path / "c.toml").write_text(
        'system = "omv"\nkind = "recorded"\nsource = "Pr\xfcfstand"\nscenario.base = "table6"\n'
        'expected.time_s = 24\ntolerance.reason = "Exact."\n',
        "utf-8",
    )
    plain = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    arguments = ("verify", "--cases", "--golden", tmp_path, "--engine", "legacy")
    done = command(*arguments, env=plain, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert rb"Pr\xfcfstand" in done.stdout


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no device that is always full")
def test_a_full_disk_under_both_streams():
    with open("/dev/full", "w") as full:
        assert command("list", stdout=full, stderr=full).returncode == 2
