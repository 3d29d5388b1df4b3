"""Running a folder of the original data files, as people really save them."""

import shutil

import pandas as pd
import pytest

import msfcsim
from msfcsim import golden

CLEAN = golden.FOLDER / "omv" / "listing-position"


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(CLEAN, tmp_path / "run")


def set_line(path, number, text):
    lines = path.read_text().splitlines()
    lines[number - 1 : number] = [] if text is None else [text]
    path.write_text("\n".join(lines) + "\n")


def assert_clean(folder):
    pd.testing.assert_frame_equal(
        msfcsim.run("omv", folder), msfcsim.run("omv", CLEAN), check_exact=True
    )


def test_the_csv_has_a_row_a_cycle_and_reads_back_exactly(cli, folder):
    assert cli("run", "omv", folder, "--out", folder / "out.csv").status == 0
    table = pd.read_csv(folder / "out.csv")
    assert table["step"].tolist() == list(range(301))
    assert table["time"][3] == 0.3
    assert {"S(1)", "S(14)", "CMD(1)", "CMD(7)"} <= set(table)
    assert (table == msfcsim.run("omv", folder)).all(axis=None)


SAVED_AS = {
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "mixed": lambda text: text.replace("\n", "\r\n", 3).encode(),
    "ctrl-z": lambda text: text.encode() + b"\x1a",
    "no last line end": lambda text: text.rstrip().encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "code page": lambda text: text.replace("\n", "  ! 5\xb0 \u2013 caf\xe9\n", 1).encode("cp1252"),
    "tabs": lambda text: text.replace("      ", "\t").encode(),
    "blank lines": lambda text: text.replace("\n", "\n \n").encode(),
    "title": lambda text: b"Run 12, for the review\n---\n" + text.encode(),
    "banner": lambda text: b"*" * 40 + b"\n*** Run 12 ***\n" + text.encode(),
    "no labels": lambda text: "\n".join(line.split()[0] for line in text.splitlines()).encode(),
    "exponents": lambda text: text.replace("0.025 ", "2.5D-2").replace("0.4 ", "0.04+01").encode(),
}


@pytest.mark.parametrize("save", SAVED_AS.values(), ids=SAVED_AS)
def test_however_it_was_saved(folder, save):
    for path in folder.iterdir():
        path.write_bytes(save(path.read_text()))
    assert_clean(folder)


def test_file_names_in_any_case_and_as_the_scan_spells_them(folder):
    (folder / "MDLPRM.DAT").rename(folder / "mdlprm.Dat")
    (folder / "HNDSGL.DAT").rename(folder / "hndsql.dat")
    assert_clean(folder)


def test_no_decimal_point_means_what_it_says_with_a_warning(folder):
    set_line(folder / "MDLPRM.DAT", 14, "200")
    with pytest.warns(msfcsim.MsfcsimWarning, match=r"DAT:14: .* as 200\.0, .* as 0\.000002$"):
        assert_clean(folder)


@pytest.mark.parametrize(
    ("name", "line", "text", "cause"),
    [
        ("MDLPRM.DAT", 13, "11", "from 1 to 10"),
        ("MDLPRM.DAT", 13, "0", "from 1 to 10"),
        ("MDLPRM.DAT", 13, "2.5", "whole number"),
        ("MDLPRM.DAT", 10, "-3.0", "greater than 0"),
        ("MDLPRM.DAT", 11, "0.0", "greater than 0"),
        ("MDLPRM.DAT", 2, "0,02", "decimal comma"),
        ("MDLPRM.DAT", 2, "********", "asterisks"),
        ("MDLPRM.DAT", 1, "******** ACC(1)", "asterisks"),
        ("MDLPRM.DAT", 1, "NaN", "not finite"),
        ("MDLPRM.DAT", 2, "1.0E999", "too large"),
        ("MDLPRM.DAT", 2, "0.O2", "not a number"),
        ("MDLPRM.DAT", 2, "0.02 0.03", "extra value"),
        ("MDLPRM.DAT", 2, "2.0 E-2", "extra value"),
        ("MDLPRM.DAT", 2, None, "labelled ACC(3)"),
        ("INITCON.DAT", 10, "1.0", "extra line"),
        ("HNDSGL.DAT", 5, "1001O1001101", "bit 5 is 'O'"),
        ("HNDSGL.DAT", 1, "l00111001101", "bit 1 is 'l'"),
        ("HNDSGL.DAT", 1, "************", "bit 1 is '*'"),
        ("HNDSGL.DAT", 7, "10011100110", "found 11"),
        ("HNDSGL.DAT", 7, "100111001101 1", "found 13"),
    ],
)
def test_damage_is_refused_with_file_line_and_cause(cli, folder, name, line, text, cause):
    set_line(folder / name, line, text)
    status, _, err = cli("run", "omv", folder, "--out", folder / "out.csv")
    assert status == 2
    assert f"{name}:{line}: " in err
    assert cause in err
    assert not (folder / "out.csv").exists()


def test_a_short_file_and_a_missing_one(cli, folder):
    set_line(folder / "SVXINT.DAT", 7, None)
    assert "SVXINT.DAT:6: the file ends after 6 of its 7" in cli("run", "omv", folder).err
    (folder / "SVXINT.DAT").unlink()
    assert cli("run", "omv", folder)[::2] == (
        2,
        f"msfcsim: error: {folder}/SVXINT.DAT: no such file; add it to the folder\n",
    )


def test_size_dat_reaches_the_drawing(cli, folder):
    cli("run", "omv", folder, "--plot", folder / "before.png")
    (folder / "SIZE.DAT").write_text("0.5\n1.0\n0.7\n1.0\n0.6\n0.3\n" + "001\n" * 11)
    assert cli("run", "omv", folder, "--plot", folder / "after.png").status == 0
    assert (folder / "before.png").read_bytes() != (folder / "after.png").read_bytes()


def test_printouts(cli):
    page = cli("run", "omv", "table4", "--printout").out.splitlines()
    assert page[-10:-8] == [
        " TIME =     4 Seconds",
        " X, V =  0.198501  0.000000  0.000625     0.099624  0.000000  0.000471",
    ]
    assert (
        page[-2] == " CMD =         0      1985    116680     24390         0         0         1"
    )
    page = cli("run", "omv", "table3", "--duration", 300, "--printout").out.splitlines()
    assert page[-3].startswith("  300.0   13.746736    0.000000    5.271240")
    assert (len(page), page[0][:7]) == (15, "   60.0")


def test_adam_runs_from_initcon_alone(tmp_path):
    start = tmp_path / "INITCON.DAT"
    start.write_text("1.0\n2.0\n3.0\n0.01\n0.0\n-0.02\n")
    settings = {"POS": [1, 2, 3], "VEL": [0.01, 0, -0.02]}
    expected = msfcsim.run("omv", "table3", settings=settings, every=600)
    assert expected["step"].iloc[-1] == 36000
    assert msfcsim.run("omv", tmp_path, every=600).equals(expected)

    start.write_text(start.read_text().replace("3.0", "3") + "0.1\n0.2\n0.3\n")
    with pytest.warns(msfcsim.MsfcsimWarning, match=r"took it as 0\.000003$"):
        assert msfcsim.run("omv", start, every=600).equals(expected)
    (tmp_path / "HNDSGL.DAT").write_text("0" * 12)
    start.write_text("0.0\n" * 9)
    with pytest.raises(msfcsim.InputError, match=r"MDLPRM\.DAT: no such file"):
        msfcsim.run("omv", tmp_path)
