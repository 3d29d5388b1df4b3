"""Columns by their names and units, rows by their times, and how much a verdict covers."""

import json
import pickle
import sys

import numpy as np
import openpyxl
import pandas as pd
import pytest

import msfcsim
from msfcsim._lookup import scenario_of
from msfcsim.harness.base import limits
from msfcsim.harness.compare.naming import name_columns
from msfcsim.harness.readers.table import Vocabulary, read_table
from msfcsim.harness.readers.table.binary import read_frame
from msfcsim.harness.running.history import RowLayout
from msfcsim.harness.running.simulation import Simulation

TIMES, X = np.arange(4.0), np.array([0.0, 0.012120, 0.049127, 0.110744])
ROWS = "0,0.000000\n1,0.012120\n2,0.049127\n3,0.110744\n"


@pytest.mark.parametrize(
    "heading",
    [
        "Time (seconds),S(1)",
        "time {s},S(1) {m}",
        "TIME(SEC),S( 1)(M)",
        "t_s,s1",
        "Elapsed time,S_1_m",
        'time/s,"S(1), metres"',
        "time,S[0]",
        "time,S[1]",
    ],
)
def test_names_as_people_write_them(against, golden, heading):
    for check in (against, golden):
        assert check(f"{heading}\n{ROWS}").status == 0
        assert check(f"{heading}\n{ROWS}".replace("744", "745")).status == 1


@pytest.mark.parametrize(
    ("heading", "seconds", "metres"),
    [
        ("time [ms],S(1) [mm]", 1e-3, 1e-3),
        ("TIME (MIN),S(1) (FT)", 60, 0.3048),
        ("time_ms,S1_km", 1e-3, 1e3),
        ("time,S(1)\nms,in", 1e-3, 0.0254),
    ],
)
def test_a_unit_is_converted_with_its_last_digit(
    against, golden, history, heading, seconds, metres
):
    def table(error):
        values = history["S(1)"] / metres + error * (history["step"] == 120)
        rows = zip(history["time"] / seconds, values, strict=True)
        return heading + "".join(f"\n{time:.6f},{value:.5f}" for time, value in rows)

    assert "match: 1 variables in 25 rows" in against(table(0)).out
    assert (against(table(1e-5)).status, golden(table(1e-5)).status) == (1, 1)
    assert golden(table(0)).status == 0


def test_units_as_fortran_spells_them(against, history):
    table = pd.DataFrame({"TIME": history["time"], "V(1) (FT/SEC)": history["V(1)"] / 0.3048})
    table["A(1) (M/S2)"], table["W(3) (DEG/SEC)"] = history["A(1)"], np.degrees(history["W(3)"])
    assert "match: 3 variables" in against(table.to_csv(index=False)).out


@pytest.mark.parametrize(
    ("heading", "complaint"),
    [
        ("time,S(1) [kg]", "is in m, and kilogram is of another dimension"),
        ("time [m],S(1)", "is in s, and meter is of another dimension"),
        ("time,S(1) (mine)", "not a known unit"),
        ("time,X", "X could be any element of X; say which with --map"),
        ("time,S0", "do they count from 0?"),
        ("secs,S(1)", "--map NAME=time"),
    ],
)
def test_a_name_that_will_not_do(against, heading, complaint):
    status, _, err = against(f"{heading}\n{ROWS}")
    assert status == 2
    assert complaint in err


def test_an_ambiguous_name_is_refused_until_it_is_mapped():
    table = msfcsim.run("pof", steps=3, columns=["THETA1"])[["time", "THETA1(2)"]]
    table.columns = ["time", "THETA12"]
    with pytest.raises(msfcsim.InputError, match=r"could be THETA\(1,2\) or THETA1\(2\)"):
        msfcsim.compare("pof", against=table, steps=3)
    assert msfcsim.compare("pof", against=table, steps=3, mapping={"theta12": "THETA1(2)"}).passed


def test_a_name_that_is_a_variables_own_and_an_elements_too():
    table = msfcsim.run("pof", steps=3, columns=["R", "R1"])
    assert "R1 is taken for itself" in str(msfcsim.compare("pof", against=table, steps=3))
    with pytest.raises(msfcsim.InputError, match=r"could be R1 or R\(1\)"):
        msfcsim.compare("pof", against=table.rename(columns={"R(4)": "R4"}), steps=3)


def test_every_variable_is_known_by_its_own_name(system):
    simulation = Simulation(scenario_of(system), "port")
    names = list(RowLayout(simulation.states, simulation.variables).columns)
    table = read_frame(pd.DataFrame([[0.0] * (len(names) + 2)], columns=["step", "time", *names]))
    naming = name_columns(table, simulation, Vocabulary())
    assert {name: s[:2] for name, s in naming.sources.items()} == {n: (n, 1.0) for n in names}


def test_map(against, golden):
    text = f"Secs,Ahead (mine)\n{ROWS}"
    assert against(text, "--map", "secs=time", "--map", "Ahead=S(1)").status == 0
    assert against(text, "--map", "secs=time", "--map", "Ahead=S(1) [ft]").status == 1
    assert "did you mean Secs?" in against(text, "--map", "sec=time").err
    assert "whole array" in against(text, "--map", "secs=time", "--map", "Ahead=S").err
    assert golden(text, '[columns]\nSecs = "time"\nAhead = "S(1)"').status == 0


def test_a_scale_in_a_golden_case_is_the_whole_conversion(golden):
    text = "time,X (mm)\n1,12.120\n"
    assert golden(text, 'columns."X (mm)" = { variable = "S(1)", scale = 1000 }').status == 0


def test_a_variable_asked_for_must_be_there(against):
    status, _, err = against(f"time,S(1)\n{ROWS}", "--column", "S(1)", "--column", "S(5)")
    assert status == 2
    assert "S(5) was asked for and is not in the table" in err


def test_the_start_alone_is_no_pass(against):
    late = "0,0.000000\n1000,9.000000\n2000,9.000000\n"
    assert "no time in the file but the start" in against(f"time,S(1)\n{late}").err
    assert against(f"time,S(1)\nms,m\n{late}").status == 1
    assert against("time,S(1)\n0,0.000000\n").status == 2
    assert against("time,S(1)\n0,0.000000\n", "--steps", 0).status == 0


@pytest.mark.parametrize(
    ("text", "coverage"),
    [
        (f"time,S(1)\n{ROWS}99,9.0\n", [4, 5, 1, 1]),
        (f"time,S(1)\n{ROWS}3.05,9.0\n", [4, 5, 1, 1]),
        ("time,S(1),cpu\n" + ROWS.replace("\n", ",7\n"), [4, 4, 1, 2]),
        (f"time,thrust,valve\n0.5,1,2\n9.5,0,2\ntime,S(1)\n{ROWS}", [4, 4, 1, 1]),
        ("time,S(1),step\n" + ROWS.replace("\n", ",7\n"), [4, 4, 1, 2]),
    ],
)
def test_what_is_left_is_counted_and_fails_strict(against, golden, text, coverage):
    status, out, _ = against(text, "--json")
    assert (status, list(json.loads(out)["coverage"].values())) == (0, coverage)
    status, _, err = against(text, "--strict")
    assert status == 2
    assert "not compared" in err
    assert against(text.replace("744", "745"), "--strict").status == 1
    assert golden(text).status != 0


def test_a_column_may_be_left_out_by_name(against, golden):
    text = "time,S(1),cpu\n" + ROWS.replace("\n", ",7\n")
    assert "Columns left out: cpu" in against(text, "--strict", "--map", "cpu=-").out
    assert golden(text, 'columns.cpu = "-"').status == 0


@pytest.mark.parametrize(("row", "time"), [(0, -7), (0, 0.03), (2, 2.0004), (3, 3.05), (3, 300)])
def test_a_wrong_time_is_a_mismatch(against, golden, row, time):
    times = np.where(row == TIMES, time, TIMES)
    text = "time,S(1)\n" + "".join(f"{t:.4f},{x:.6f}\n" for t, x in zip(times, X, strict=True))
    status, out, _ = against(text)
    assert status == 1
    assert f"time: {row:.1f} against {float(time)}" in out
    assert golden(text).status != 0


def test_a_step_and_a_time_must_agree(against, golden, history):
    text = history[["step", "time", "S(1)"]].to_csv(index=False)
    for old, new in (("\n240,24.0,", "\n240,24.1,"), ("\n0,0.0,", "\n1,0.0,")):
        assert against(text.replace(old, new)).status == golden(text.replace(old, new)).status == 1


def test_a_clock_summed_in_single_precision(against):
    run = msfcsim.run("omv", "table6")
    run["time"] = np.cumsum(np.float32([0] + [0.1] * 240)).astype(float)
    assert against(run[["time", "S(1)"]].to_csv(index=False), "--strict").status == 0


def test_a_spreadsheets_small_values(against):
    text = "time,S(3)\n0,0\n1,{}\n3,0.00026195\n4,0.000621613\n10,0.00947307\n"
    statuses = [
        against(text.format(cell)).status for cell in ("9.44E-06", "9.45E-06", "9E-06", "0")
    ]
    assert statuses == [0, 1, 1, 1]


def test_zero_in_an_e_field_is_zero(against):
    assert against("time S(3)\n0.0 0.000E+00\n1.0 0.000E+00\n").status == 1


def test_thousands(against):
    assert against('time,CMD(3)\n0,"116,680"\n1,"115,539"\n').status == 0
    assert against("time;CMD(3)\n0,0;116.680\n1,0;115.539\n").status == 0
    assert against("time;CMD(3)\n0.0;116,680\n1.0;115'539\n").status == 0
    assert "thousands separator" in against("time;CMD(3)\n0;116,680\n1;115,539\n").err
    assert "thousands separator" in against("time;S(3);CMD(3)\n0,0;0.0;116.680\n").err


def test_a_workbook(against, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Made on Tuesday"])
    sheet = book.create_sheet("Run")
    for row in [["Run", 7], [], ["Time (s)", "S(1)", "note"], *zip(TIMES, X, "abcd", strict=True)]:
        sheet.append(row)

    def status(cell, value):
        sheet[cell] = value
        book.save(tmp_path / "t.xlsx")
        return against(tmp_path / "t.xlsx", "--strict")

    assert "1 variables in 4 rows" in status("B7", "0.110744").out
    assert status("B7", 0.110745).status == 1
    assert "t.xlsx[Run]:7: " in status("B7", "=B6").err
    (tmp_path / "t.xlsx").write_bytes((tmp_path / "t.xlsx").read_bytes()[:999])
    assert "cannot be read as a workbook" in against(tmp_path / "t.xlsx").err


@pytest.mark.parametrize("name", ["t.csv", "t.parquet"])
def test_what_run_writes_matches(cli, against, tmp_path, name):
    extras = ("--column", "TIME", "--column", "STEP", "--column", "T", "--column", "FLAG")
    cli("run", "omv", "table6", "--engine", "legacy", "--out", tmp_path / name, *extras)
    assert "match: 40 variables in 241 rows" in against(tmp_path / name, "--strict").out
    assert against(tmp_path / name, "--set", "POS(1)=1e-13").status == 1


def test_parquet_has_units_and_needs_pyarrow(against, history, tmp_path, monkeypatch):
    import pyarrow as pa
    import pyarrow.parquet as pq

    schema = pa.schema(
        [("time", pa.float64()), pa.field("S(1)", pa.float64(), metadata={"unit": "ft"})]
    )
    pq.write_table(
        pa.table([history["time"], history["S(1)"] / 0.3048], schema=schema), tmp_path / "t.pq"
    )
    assert against(tmp_path / "t.pq").status == 0
    monkeypatch.setattr(limits, "TABLE_BYTES", 99)
    assert "beyond the limit" in against(tmp_path / "t.pq").err
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    assert "needs pyarrow" in against(tmp_path / "t.pq").err


@pytest.mark.parametrize("write", ["to_csv", "to_excel", "to_parquet"])
def test_a_table_can_be_sent_to_a_worker(history, tmp_path, write):
    getattr(history, write)(tmp_path / "t.xlsx", index=False)  # its ending does not matter
    table = pickle.loads(pickle.dumps(read_table(tmp_path / "t.xlsx")))
    assert table.column("time").values.tolist() == history["time"].tolist()
    assert "t.xlsx" in table.place(3)


def test_a_dataframe_is_exact(history):
    def compare(table, **options):
        return msfcsim.compare("omv", "table6", engines="legacy", against=table, **options)

    assert compare(history, strict=True).coverage == (25, 25, 36, 36)
    assert compare(history.set_index("time")[["S(1)"]].astype("f4")).passed
    assert compare(
        pd.DataFrame({"time": pd.to_timedelta(TIMES, "s"), "S1": X}), atol=np.float32(1e-6)
    ).passed
    nudged = history.copy()
    nudged.loc[24, "S(1)"] = np.nextafter(nudged.loc[24, "S(1)"], 9)
    assert compare(nudged).first["ulps"] == 1
    nudged.loc[24, "S(1)"] = np.nan
    with pytest.raises(msfcsim.InputError, match=r"row 24: S\(1\) is nan"):
        compare(nudged)
