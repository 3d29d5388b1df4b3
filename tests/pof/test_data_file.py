"""DPOF3CE.DAT as a scenario."""

import json
from pathlib import Path

import numpy as np
import pytest

import msfcsim
from msfcsim._lookup import scenario_of
from msfcsim.harness.systems.pof.decks import read_changes
from msfcsim.harness.systems.pof.settings import NAMELIST

PRINTED = Path(__file__).with_name("DPOF3CE.DAT")
BIASED = "&par lelev=t, blosu=3., sglosu=0 qlosu=0 bintu=0 sgintu=0 qintu=0\n"
BIASED += "sfintu=0 brgu=0 sigrgu=0 qrgu=0 /\n"


def test_the_printed_file_holds_the_load_time_values(engine):
    changes, program = read_changes(PRINTED), msfcsim.load("pof", engine)
    assert {s.name for s in NAMELIST} - {change.name for change in changes} == {"QTMU"}
    for change in changes:
        assert program[change.target] == np.float32(change.value), change.target


def test_a_folder_is_a_scenario_in_any_letter_case(cli, tmp_path):
    (tmp_path / "dpof3ce.dat").write_text(BIASED)
    status, out, _ = cli("run", "pof", tmp_path, "--set", "CREW=none", "--json")
    assert status == 0
    assert 0.5 < json.loads(out)["rms_elevation_arcsec"] < 6
    assert json.loads(out)["rms_roll_arcsec"] < 0.01


def test_so_is_a_file_of_any_name(tmp_path):
    (tmp_path / "biased.nml").write_text(BIASED)
    scenario = scenario_of("pof", tmp_path / "biased.nml")
    assert scenario.name == "biased"
    assert scenario.as_table()["set"]["BLOSU"] == 3


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("BLOSU", "BLGSU", "DAT:7: unknown name 'BLGSU'; did you mean BLOSU?"),
        ("TDUMAX", "TDMAX", "DAT:48: unknown name 'TDMAX'; did you mean TDUMAX?"),
        ("WB=75.", "WB=-75.", "DAT:45: WB is -75; it must be greater than 0"),
        ("SGLOSN=.", "SGLOSN=-.", "DAT:26: SGLOSN is -0.025; it must be at least 0"),
        ("9.86,", "0.,", "DAT:48: TDUMAX(1) is 0"),
        ("BRGN=1.", "BRGN=1E60", "DAT:33: BRGN is REAL*4"),
        ("T01=.6", "T01=0,6", "DAT:43: T01: '0,6' seems to have a decimal comma"),
    ],
)
def test_a_bad_file_is_named_with_its_line(cli, tmp_path, old, new, message):
    (tmp_path / "DPOF3CE.DAT").write_text(PRINTED.read_text().replace(old, new))
    status, _, err = cli("run", "pof", tmp_path)
    assert status == 2
    assert message in err


def test_a_folder_without_the_file(cli, tmp_path):
    status, _, err = cli("run", "pof", tmp_path)
    assert (status, "DPOF3CE.DAT: no such file" in err) == (2, True)
