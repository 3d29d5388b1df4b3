"""`record`, `verify --golden` and `--junit`, and that a mismatch is caught and named."""

import json
import shutil
from xml.etree import ElementTree

import pytest

import msfcsim
from msfcsim import golden
from msfcsim.harness import systems

ENGINES = ("--engine", "legacy", "--engine", "port")


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


def test_a_recorded_case_outlives_its_data_files(cli, tmp_path):
    deck = shutil.copytree(golden.FOLDER / "omv/listing-rate", tmp_path / "deck")
    options = ("--set", "POS(2)=3", "--fix", "first-thrust", "--golden", tmp_path / "cases")
    assert cli("record", "omv", deck, *options).status == 0
    shutil.rmtree(deck)
    results = json.loads(cli("verify", "--golden", tmp_path / "cases", "--json", *ENGINES).out)
    assert [(r["case"], r["kind"], r["passed"]) for r in results] == [
        ("deck", "recorded", True)
    ] * 2
    assert results[0]["cells"] > 400 * 21


def test_every_built_in_scenario_can_be_recorded(system, tmp_path):
    for name in systems.system(system).scenarios:
        msfcsim.record(system, name, golden=tmp_path, steps=20)
    results = msfcsim.verify(golden=tmp_path, engines="c")
    assert results["passed"].tolist() == [True] * len(systems.system(system).scenarios)


def test_drift_names_its_cell_and_fails_the_junit_file(cli, tmp_path):
    case = msfcsim.record("omv", "table4", golden=tmp_path, name="<mine> & co")
    edit(case, "0.025", "0.025000000001")
    status, out, _ = cli(
        "verify", "--golden", tmp_path, "--junit", tmp_path / "junit.xml", *ENGINES
    )
    assert status == 1
    assert "S(1) at step 1: expected" in out
    root = ElementTree.parse(tmp_path / "junit.xml").getroot()
    assert (root.get("tests"), root.get("failures")) == ("2", "2")
    assert root.find("*/testcase").get("name") == "<mine> & co [legacy]"
    assert "S(1) at step 1" in root.find("*/testcase/failure").get("message")

    edit(case, "rel = 0.0", "rel = 1e-6")
    assert cli("verify", "--golden", tmp_path, *ENGINES).status == 0


def test_a_run_that_ends_early_has_drifted(tmp_path):
    edit(msfcsim.record("omv", "table4", golden=tmp_path), "steps = 40", "steps = 39")
    assert not msfcsim.verify(golden=tmp_path, engines="legacy")["passed"].any()


def test_record_never_overwrites_unless_told(cli, tmp_path):
    command = ("record", "omv", "table4", "--golden", tmp_path)
    cli(*command)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    refused = cli(*command, "--steps", 3)
    assert refused.status == 2
    assert "--overwrite" in refused.err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
    assert cli(*command, "--steps", 3, "--overwrite").status == 0
    assert len((tmp_path / "table4.csv").read_text().splitlines()) == 5


@pytest.mark.parametrize("name", ["../out", "a/b", "", ".."])
def test_a_name_stays_inside_the_folder(tmp_path, name):
    with pytest.raises(msfcsim.InputError, match="plain file name"):
        msfcsim.record("omv", golden=tmp_path / "cases", name=name)
    assert list(tmp_path.iterdir()) == []


def test_a_long_run_is_thinned_and_keeps_its_last_step(tmp_path):
    msfcsim.record("omv", "table3", golden=tmp_path, steps=100_001)
    lines = (tmp_path / "table3.csv").read_text().splitlines()
    assert len(lines) <= 2003
    assert lines[-1].startswith("100001,")
    assert msfcsim.verify(golden=tmp_path, engines="c")["passed"].all()


@pytest.mark.parametrize(
    ("file", "old", "new", "named"),
    [
        ("table3.csv", "13.746736", "13.746737", "at time 300: expected 13.746737"),
        ("table3.toml", '"43.576177"', '"43.576178"', "an erratum, which should read 43.576178"),
    ],
)
def test_one_wrong_digit_of_a_printed_table_fails(cli, tmp_path, file, old, new, named):
    for path in golden.FOLDER.glob("omv/table3.*"):
        shutil.copy(path, tmp_path)
    edit(tmp_path / file, old, new)
    status, out, _ = cli("verify", "--golden", tmp_path, "--engine", "legacy")
    assert status == 1
    assert named in out


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("format = 1", "format = 2", "table4.toml:1: format 2 is unknown"),
        ("table = ", "tabel = ", "table4.toml:6: unknown key 'tabel'; did you mean table?"),
        ("abs = 0.0", "abs = nan", "not finite"),
        ("time_s", "time_h", "unknown summary figure 'time_h'"),
        ("table4.csv", "gone.csv", "gone.csv: No such file"),
    ],
)
def test_a_damaged_case_is_refused(cli, tmp_path, old, new, complaint):
    edit(msfcsim.record("omv", "table4", golden=tmp_path), old, new)
    status, _, err = cli("verify", "--golden", tmp_path)
    assert status == 2
    assert complaint in err


def test_an_empty_folder_is_not_a_pass(cli, tmp_path):
    assert cli("verify", "--golden", tmp_path).status == 2
