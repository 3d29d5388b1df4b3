"""A pass needs proof: tables that once passed though they were wrong, or failed though right."""

import gzip
import json

import numpy as np
import pytest

import msfcsim

NAMES = ["time", "S(1)", "S(2)", "S(3)"]


@pytest.fixture
def table(history):
    return history[NAMES][::4].reset_index(drop=True)


@pytest.fixture
def statuses(against, golden):
    """Of `compare --strict`, and of the same table as a golden case."""
    return lambda text: (against(text, "--strict").status, golden(text).status)


def printed(table, form="{:8.1f}" + "{:10.4f}" * 3):
    return "".join(form.format(*row) + "\n" for row in table.to_numpy())


HEADING = "    TIME      S(1)      S(2)      S(3)\n"


@pytest.mark.parametrize("label", ["final approach", "END", "max Q", "a=b", "page two", "RMS"])
def test_a_label_does_not_hide_its_rows(statuses, table, label):
    table.insert(0, "phase", ["coast"] * 4 + [label] * 3)
    assert statuses(table.to_csv(index=False)) == (0, 0)
    table.loc[4:, "S(1)"] = 999
    assert statuses(table.to_csv(index=False)) == (1, 1)


def test_a_labelled_total_is_known_by_its_time(statuses, table):
    rows = table.assign(phase="coast").to_csv(index=False)
    assert statuses(rows + "84,16,9,0.2,Total\n24,5,4,0.1,max\n12,2,1,0.03,MEAN\n") == (0, 0)
    assert statuses(rows + "20,5,4,0.1,max\n") == (1, 1)


def test_rows_after_a_message_are_rows_whatever_their_format(statuses, against, table):
    top = HEADING + printed(table[:3]) + " *** FINE PHASE ***\n"
    wider, wrong = "{:9.3f}" + "{:12.6f}" * 3, table[3:] + np.array([0, 5, 0, 0])
    assert statuses(top + printed(table[3:], wider)) == (0, 0)
    assert statuses(top + printed(wrong, wider)) == (1, 1)
    for form in (wider + "  12.5", "{:9.3f}{:12.6f}", "FINAL" + wider):
        status, _, err = against(top + printed(wrong, form))
        assert (status, "t.txt:6: " in err, "--skip-lines 6" in err) == (2, True, True)


def test_a_line_is_left_out_on_purpose(against, golden, table):
    text = HEADING + printed(table[:4]) + "CONTACT 12.5 1.76 0.66 0.02\n" + printed(table[4:])
    assert against(text).status == golden(text).status == 2
    out = against(text, "--strict", "--skip-lines", "6", "--json").out
    assert json.loads(out)["left_out"] == [
        {
            "reason": "they are on lines that were to be skipped",
            "numbers": 4,
            "lines": "6",
            "gap": False,
        }
    ]
    assert "\npartial match" in against(text, "--strict", "--skip-lines", "6-6").out
    assert against(text.replace("CONTACT", "# CONTACT"), "--strict").status == 0
    assert golden(text, 'skip_lines = "6"').status == 0
    assert "cannot skip" in against(text, "--skip-lines", "9-6").err


@pytest.mark.parametrize(
    ("dead", "separator"),
    [
        ("*" * 38, ""),
        (" ******* *** *** ***", ""),
        ("NA NA NA NA", ""),
        ("NA,NA,NA,NA", ","),
        (",,,", ","),
    ],
)
def test_a_row_with_no_number_left_is_a_row(statuses, table, dead, separator):
    text = table.to_csv(index=False) if separator else HEADING + printed(table)
    lines = text.splitlines()
    assert statuses("\n".join([*lines[:3], dead, dead, *lines[5:]])) == (2, 2)
    if dead != ",,,":  # a spreadsheet may have those anywhere
        assert statuses("\n".join([*lines[:2], dead, lines[-1]])) == (2, 2)
        assert statuses("\n".join([*lines[:5], dead, dead])) == (2, 2)
    assert statuses("\n".join([*lines[:3], ",,," if separator else "*" * 38, *lines[3:]])) == (0, 0)


def test_no_unit_is_passed_over(statuses, table):
    units = " s ft ft ft\n"
    measured = "{:.1f} {:.4f} m {:.4f} m {:.4f} m"
    labelled = "T = {:.1f} S(1) = {:.4f} m"
    for text in (
        HEADING + printed(table[:3]) + units + printed(table[3:]),
        units + HEADING + printed(table),
        HEADING + printed(table[:3]) + printed(table[3:]).replace("\n", " ft\n"),
        HEADING + printed(table[:3], measured) + printed(table[3:], measured.replace("m", "ft")),
        printed(table[:3], labelled) + printed(table[3:], labelled.replace("m", "ft")),
    ):
        assert statuses(text) == (2, 2), text
    feet = printed(table / [1, 0.3048, 0.3048, 0.3048])
    assert statuses(f"{HEADING}# units:{units}{feet}") == (0, 0)


@pytest.mark.parametrize(
    ("last", "status"),
    [
        ("END 24.0 4.94 4.019 0.1096", 0),
        ("MEAN 12.0 2.0 1.2 0.03", 0),
        ("END 24.0 9.94 4.019 0.1096", 2),
        ("END 24.0 NaN NaN NaN", 2),
        ("CONTACT 24.5 4.94 4.019 0.1096", 2),
        ("CORRECTED S(1) = 99.0", 2),
        ("S(5) = 99.0", 2),
        ("TOTAL TIME = 24.0, FINAL S(1) = 9.94", 2),
        ("AFTER 0.4 MIN: S(1) = 9.94", 2),
        ("MAX S(1) = 4.94 AT 24.0", 0),
        ("TOTAL TIME = 24.0", 0),
        ("MAX S(2) = 9.9", 0),
        ("FINAL S(2) = NaN", 2),
        ("FINAL S(2): 9.9", 2),
        ("FINAL S(2) 9.9", 2),
        ("S(2) AT END = 9.9", 2),
        ("MAX ITERATIONS REACHED, S(2) = 9.9", 2),
    ],
)
def test_below_the_rows_only_totals_and_echoes_are_no_data(statuses, table, last, status):
    assert statuses(HEADING + printed(table) + last) == (status, status)


def test_every_number_is_compared_or_listed(against, table):
    rows = printed(table).replace("0.0049\n", "0.0049  <-- JET 3\n")
    text = f"RUN 7 OF 12\nMASS = 3282.75\n{HEADING}{rows}MAX 4.94 4.02 0.11\nCPU TIME = 1.25\n"
    result = json.loads(against(text, "--strict", "--json").out)
    assert (result["passed"], result["whole"]) == (True, True)
    assert [(entry["lines"], entry["numbers"]) for entry in result["left_out"]] == [
        ("1-2,11-12", 7),
        ("6", 1),
    ]


@pytest.mark.parametrize("cell", ["", "NA", "-nan(ind)", "1.#QNAN", "[9.0, 9.0]", "COAST", "NaN"])
@pytest.mark.parametrize("name", ["S(4)", "V", "mode"])
def test_a_column_named_for_a_variable_is_never_text(against, golden, table, name, cell):
    text = table.assign(**{name: cell}).to_csv(index=False)
    assert against(text).status == 2
    assert golden(text).status == (1 if cell == "NaN" and name != "V" else 2)  # as recorded
    assert against(text, "--strict", "--map", f"{name}=-").status == 0


@pytest.mark.parametrize("zero", ["0", "0.0"])
@pytest.mark.parametrize("form", [None, "%.6f"])
def test_a_column_of_zeros_has_the_digits_of_the_rest(statuses, table, zero, form):
    assert statuses(table.assign(**{"S(3)": zero}).to_csv(index=False, float_format=form)) == (1, 1)
    assert statuses(table.assign(**{"S(7)": zero}).to_csv(index=False, float_format=form)) == (0, 0)


def test_a_case_and_a_comparison_agree_on_dropped_zeros(statuses, table):
    table.loc[6, "S(1)"] = 5
    assert statuses(table.to_csv(index=False, float_format="%.15g")) == (1, 1)
    assert statuses(table.to_csv(index=False, float_format="%.6f").replace("5.000000", "5")) == (
        1,
        1,
    )


@pytest.mark.parametrize("form", ["%.6E", "%.6e", "%.6f"])
@pytest.mark.parametrize(("row", "cell"), [(3, "2"), (3, "2e+00"), (3, "0.2E+01"), (1, "2E-01")])
def test_one_short_cell_does_not_widen_its_own_tolerance(against, table, form, row, cell):
    text = table.to_csv(index=False, float_format=form)
    assert against(text.replace(form % table["S(1)"][row], cell)).status == 1


def test_a_variable_given_among_the_rows_is_data(against, table):
    rows = printed(table).splitlines()
    for between in ("\nS(5) = 9.999999\n", "\nS(1) = 9.999999\n", "  S(5)=9.999999\n"):
        text = HEADING + "\n".join(rows[:3]) + "\n" + between.join(rows[3:])
        assert against(text, "--strict").status == 2, between


def test_what_pandas_has_cut_or_wrapped(against, history):
    for options in ({"line_width": 80}, {"max_cols": 6}):
        assert against(history.iloc[:, 1:12].to_string(**options)).status == 2


def test_right_values_in_a_shorter_format_are_no_mismatch(against, table):
    text = (
        HEADING + printed(table[:5], "{} {} {} {}") + printed(table[5:], "{} {:.5f} {:.5f} {:.5f}")
    )
    status, _, err = against(text)
    assert (status, "has fewer digits here" in err) == (2, True)


def test_a_column_that_could_not_fail_is_no_proof(against, table):
    text = (table / [1, 1, 1, 1000]).rename(columns={"S(3)": "S(3) [km]"})
    text = text.to_csv(index=False, float_format="%.3f")
    status, out, _ = against(text)
    assert (status, "\npartial match" in out, "S(3) [km] proves little" in out) == (0, True, True)
    assert against(text, "--strict").status == 2
    assert against(text, "--strict", "--tol", "S(3)=0.5 m").status == 0


def test_a_table_that_ends_early_says_so(against, golden, table):
    text = table[:2].to_csv(index=False) + "Program received signal SIGFPE\n"
    assert against(text).out.splitlines()[1].endswith("the table ends at 4 s of the run's 24 s")
    assert against(text, "--to-end").status == golden(text, "to_end = true").status == 2
    assert against(text, "--to-end", "--duration", 4).status == 0
    assert against(table.to_csv(index=False), "--to-end").status == 0


def test_the_unit_of_a_cases_tolerance(cli, tmp_path, table):
    wrong = (table[["time", "S(1)"]] + np.array([0, 0.5])) / [1, 1000]
    wrong.to_csv(tmp_path / "t.csv", index=False, header=["time", "S(1) [km]"])

    def status(size):
        (tmp_path / "case.toml").write_text(
            'system = "omv"\nkind = "printed"\nsource = "mine"\ntable = "t.csv"\n'
            f'[scenario]\nbase = "table6"\n[tolerance]\nabs = {size}\nreason = "Mine."\n'
        )
        return cli("verify", "--golden", tmp_path, "--engine", "legacy").status

    assert [status(size) for size in ("0.001", '"1 mm"', '"1 m"', '"1 kg"')] == [0, 1, 0, 2]


def test_times_near_the_steps_are_not_taken_for_them(tmp_path):
    run = msfcsim.run("contact", "spring", steps=4)
    times = np.arange(15) / 100
    rows = zip(times, np.interp(times, run["time"], run["RD2D1D1(1)"]), strict=True)
    (tmp_path / "t").write_text(
        "time RD2D1D1(1)\n" + "".join(f"{t:.2f} {x:.5f}\n" for t, x in rows)
    )
    result = msfcsim.compare("contact", "spring", against=tmp_path / "t")
    assert (result.passed, result.left["step"].tolist()) == (True, [0, 2, 4])
    assert "--interpolate" in result.notes[0]


def test_a_clock_that_drifts_by_whole_steps(against):
    run = msfcsim.run("omv", "table3", every=600)[["time", "X(1)"]]

    def status(step, wrong=0.0):
        count = round(60 / step)
        summed = np.r_[0, np.cumsum(np.full(60 * count, step, "f4"), dtype="f4")][::count]
        table = run.assign(time=summed.astype(float) + wrong * (run.index == 40))
        text = table.to_csv(index=False, float_format="%.6f")
        return against(text, "--strict", scenario="table3")

    assert status(0.1).status == 0
    assert status(0.1, wrong=0.05).status == 2
    assert "the clock drifts" in status(0.2).err


@pytest.mark.parametrize("name", ["X_{ECI} (ft)", "Range (slant) [ft]"])
def test_the_last_bracket_is_the_unit(against, table, name):
    text = (table[["time", "S(1)"]] / [1, 0.3048]).to_csv(index=False, header=["time", name])
    assert against(text, "--map", f"{name}=S(1)").status == 0
    out = against(text.replace("ft", "mine"), "--map", f"{name.replace('ft', 'mine')}=S(1)").out
    assert "has no unit that is understood, and is taken to be in m" in out


def wrapped(table):
    lines = [" TIME S(1) S(2) S(3) S(4) S(5)"]
    for row in table.to_numpy().tolist():
        lines.append("")
        for word in map(repr, row):
            if len(lines[-1]) + len(word) >= 79:
                lines.append("")
            lines[-1] += f" {word}"
    return "\n".join(lines)


def stamped(table, form):
    rows = [f"{form.format(int(t))}  {t:4}  {x:.6f}" for t, x in table[["time", "S(1)"]].to_numpy()]
    return "\n".join(["UTC  Secs  S(1)", *rows])


ORDINARY = {
    "pandas": lambda t: t.to_string(),
    "pandas' index in a CSV file": lambda t: t.to_csv(),
    "pandas, with the time for its index": lambda t: t.set_index("time").to_string(),
    "R": lambda t: t.to_csv(index=False, header=["time", *(f"S.{k}." for k in range(1, 6))]),
    "R's write.table": lambda t: (
        '"time" "S.1."\n'
        + "".join(f'"{k + 1}" {a} {b}\n' for k, (a, b) in enumerate(t.to_numpy()[:, :2]))
    ),
    "MATLAB's timetable": lambda t: t.assign(time=t["time"].map("{:g} sec".format)).to_csv(
        index=False
    ),
    "a unit after each value": lambda t: (
        "time S(1)\n"
        + "".join(f"{a * 1000:g} ms  {b / 0.3048:.6f} ft\n" for a, b in t.to_numpy()[:, :2])
    ),
    "repeat counts": lambda t: (
        " TIME, S(1), S(2), S(3), S(4), S(5)\n 6*0.\n"
        + printed(t[1:], " " + ",  ".join(["{}"] * 6))
    ),
    "wrapped by width": wrapped,
    "wrapped, with a repeat count": lambda t: wrapped(t).replace(" 0.0" * 6, " 6*0.0"),
}


@pytest.mark.parametrize("write", ORDINARY.values(), ids=ORDINARY)
def test_ordinary_files(statuses, history, write):
    table = history[[*NAMES, "S(4)", "S(5)"]][::4].reset_index(drop=True)
    assert statuses(write(table)) == (0, 0)
    table.loc[6, "S(1)"] += 0.001
    assert statuses(write(table)) == (1, 1)


@pytest.mark.parametrize(
    "form",
    [
        "26 Nov 2026 12:00:{:02}.000",
        "2026-11-26 12:00:{:02}",
        "2026-11-26T12:00:{:02}.0Z",
        "26-Nov-2026 12:00:{:02}",
        "11/26/2026 12:00:{:02}",
        "2026-330T12:00:{:02}.000",
        "12:00:{:02}",
    ],
)
def test_a_calendar_beside_the_time_or_in_its_place(against, table, form):
    text = stamped(table, form)
    assert against(text, "--strict", "--map", "Secs=time").status == 0
    options = ("--strict", "--map", "UTC=time", "--map", "Secs=-")
    assert "counts from the first row" in against(text, *options).out
    assert against(text.replace(":00:08", ":00:09"), *options).status == 1


def test_a_date_that_could_be_two(against):
    text = "time,S(1)\n01/02/2026 23:59:59,0.0\n02/02/2026 00:00:03,0.1965\n"
    assert "the day or the month may come first" in against(text).err


def test_gzip(against, table, tmp_path):
    path, data = tmp_path / "t.csv.gz", gzip.compress(table.to_csv(index=False).encode())
    path.write_bytes(data)
    assert against(path, "--strict").status == 0
    path.write_bytes(data[:-20])
    assert "damaged gzip data" in against(path).err


def test_namelist_output_is_refused_for_what_it_is(against):
    text = "".join(f"&OUT\n TIME= {t}.0 ,\n S= 3*0.0 ,\n /\n" for t in range(4))
    assert "t.txt:1: this is NAMELIST output" in against(text).err
