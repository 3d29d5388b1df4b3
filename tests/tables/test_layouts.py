"""Layouts that programs print and spreadsheets save, in `compare` and in golden cases alike."""

import re

import pytest

NAMES = "    TIME        S(1)        S(2)\n"
ROWS = [
    "    0.00    0.000000    0.000000\n",
    "    1.00    0.012120    0.000361\n",
    "    2.00    0.049127    0.002887\n",
    "    3.00    0.110744    0.009726\n",
]
BODY = "".join(ROWS)
CELLS = [row.split() for row in ROWS]


def rows(pattern):
    return "".join(pattern.format(*cells) + "\n" for cells in CELLS)


CSV = rows("{},{},{}")
LAYOUTS = {
    "a title that names the time": " OMV TIME HISTORY RUN\n" + NAMES.replace("TIME", "   T") + BODY,
    "a title with a value": " TIME STEP = 0.1\n" + NAMES + BODY,
    "an echo": " INPUT ECHO\n 0.025 0.025 0.025\n" + NAMES + BODY,
    "an echo like a row": " START\n" + ROWS[1].replace("1.00", "7.00") + NAMES + BODY,
    "an echo with names": "    TIME    MASS\n    24.0 3282.75\n" + NAMES + BODY,
    "a footer": NAMES + BODY + " END OF RUN\n      4 RECORDS\n FINAL POSITION 0.11 0.01 0.00\n",
    "pages": f"\f PAGE 1\n\n{NAMES}{ROWS[0]}{ROWS[1]}\f PAGE 2\n\n{NAMES}{ROWS[2]}{ROWS[3]}",
    "an echo and a number on each page": "".join(
        f"\f{page:40}\n INPUTS\n 0.025 0.025 0.025\n{NAMES}{row}"
        for page, row in enumerate(ROWS, 9)
    ),
    "banners": f"{'*' * 32}\n{NAMES}{'*' * 32}\n{BODY}{'*' * 32}\n",
    "a box": f"* {NAMES.rstrip()} *\n" + rows("* {:>8}{:>12}{:>12} *"),
    "a date beside each row": "DATE" + NAMES + rows("1984-07-05{:>8}{:>12}{:>12}"),
    "the time on its own line": "TIME\nS(1) S(2)\n" + rows("{:>8}\n{:>12}{:>12}"),
    "a line for each value": "TIME\nS(1)\nS(2)\n" + rows("{:>8}\n{:>12}\n{:>12}"),
    "a form feed before a row": NAMES + ROWS[0] + "\f".join(ROWS[1:]),
    "a start in mid-page": ROWS[0] + ROWS[1] + "1 RUN  PAGE 2\n" + NAMES + ROWS[2] + ROWS[3],
    "carriage control": "1 OMV RUN\n0" + NAMES + rows("0{:>8}{:>12}{:>12}"),
    "a message": NAMES + ROWS[0] + " *** JET 3 ON AT T = 0.5\n" + "".join(ROWS[1:]),
    "a remark on one row": NAMES + BODY.replace("0.000361", "0.000361  <-- JET 3 OFF"),
    "a comment for a heading": "# time step 0.1\n# time S(1) S(2)\n" + BODY,
    "a line that explains": NAMES + " elapsed       ahead    sideways\n" + BODY,
    "units": NAMES + "     SEC           M           M\n --------\n" + BODY,
    "units after a blank": "Time (s)  S(1) [m]  S(2) {m}\n" + BODY,
    "bare units": "Time sec  S(1) m  S(2) m\n" + BODY,
    "wrapped": "    TIME        S(1)\n    S(2)\n" + rows("{:>8}{:>12}\n{:>9}"),
    "wrapped evenly": "TIME S(1)\nS(2) PHASE\n" + rows("{:>8}{:>12}\n{:>9}  COAST"),
    "wrapped under one line": NAMES + rows("{:>8}{:>12}\n{:>9}"),
    "a page break in a record": NAMES
    + rows("{:>8}{:>12}\n{:>9}").replace("0.049127\n", "0.049127\n\f PAGE 2\n" + NAMES),
    "always touching": "TIME    S(1)    S(2)\n" + rows("{}{}{}"),
    "a table for each": "TIME S(1)\n" + rows("{} {}") + "TIME S(2)\n" + rows("{0} {2}"),
    "labelled": " MASS = 3282.75\n" + rows(" T = {}  S(1) = {}  S(2) = {}") + " CPU TIME = 1.5\n",
    "text first": "case,time,S(1),S(2)\n" + rows("nominal,{},{},{}"),
    "text last": "time,S(1),S(2),phase,note\n" + rows("{},{},{},COAST,jets off now"),
    "text between blanks": "time phase S(1) S(2) note\n" + rows("{} COAST {} {} jets off now"),
    "a note left out": "time,S(1),S(2),note\n" + CSV.replace("\n", ",start\n", 1),
    "totals": "Run 7,,\n,,\ntime,S(1),S(2)\n" + CSV + "Total,0.2,0.01\n",
    "semicolons": "time;S(1);S(2)\n" + rows("{};{};{}").replace(".", ","),
    "quoted decimal commas": "time,S(1),S(2)\n"
    + rows('"{}","{}","{}"').replace(".", "|").replace("|", ","),
    "bars": "| time | S(1) | S(2) |\n|---|---|---|\n" + rows("| {} | {} | {} |"),
    "tabs under spaces": "time S(1) S(2)\n" + rows("{}\t{}\t{}"),
}


@pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
def test_it_matches_in_full(against, golden, text):
    status, out, err = against(text, "--strict")
    assert (status, err) == (0, "")
    assert "match: 2 variables in 4 rows" in out
    assert "the whole table" in out
    assert golden(text).status == 0


@pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
def test_no_cell_of_it_is_passed_over(against, golden, text):
    first, last = re.compile(r"0([.,])000000"), re.compile(r"0([.,])009726")
    for cell in (first, last):
        assert against(cell.sub(r"0\g<1>000007", text, count=1)).status == 1
        assert golden(cell.sub(r"0\g<1>000007", text, count=1)).status == 1
        for damage in ("********", "0.0l2120", "        "):
            assert against(cell.sub(damage, text, count=1)).status == 2, damage
        assert against(cell.sub("0.0 2120", text, count=1)).status != 0


def test_leading_rows_that_touch_are_rows(against, golden):
    text = "    TIME      S(1)\n    0.00-99.000000\n    1.00-99.000000\n   20.00  2.856706\n"
    status, out, _ = against(text, "--set", "POS(1)=-1")
    assert status == 1
    assert "step 0 (0 s), S(1): -1.0 against -99.0" in out
    assert golden(text, scenario='base = "table6"\nset = { "POS(1)" = -1.0 }').status == 1


def test_an_exponent_of_three_digits_has_no_letter(against):
    text = "TIME S(1) S(3)\n0.0-0.12000E+03 0.10000-119\n1.0-0.11999E+03 0.94407E-05\n"
    assert against(text, "--set", "POS=-120,0,1e-120", "--strict").status == 0


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (BODY, "t.txt:1: numbers with no heading above them"),
        (NAMES + BODY + "    4.00    0.19\n", "t.txt:6: column S(2): a value is missing"),
        (NAMES + BODY.replace("0.000361", "0.000361 7.0"), "t.txt:3: 4 values"),
        ("TIME S(1)\nS(2)\n" + rows("{} {}\n{}")[:-9], "t.txt:9: the table ends inside a record"),
        ("TIME S(1) S(2) S(3)\n" + rows("{} {}"), "t.txt:2: 2 values under 4 column names"),
        (NAMES + BODY + "TIME S(3)\n0.0 0.0\n5.0 0.0\n", "t.txt:6: a second table"),
        (f"{NAMES} s m m\n{BODY}{NAMES} ms m m\n{BODY}", "t.txt:8: 'ms m m' may give units"),
        ("A B C\n" + BODY + " TIME = 3.0  MASS = 3282.75\n", "t.txt:1: no column is named `time`"),
        (rows("T = {} S(1) = {}").replace("3.00 S(1) =", "3.00 S(1)"), "t.txt:4: 'T = 3.00"),
        (rows("T = {} S(1) = {}").replace("T =", "", 1), "t.txt:1: '0.00 S(1)"),
        ("time,S(1),S(2)\n" + CSV + "4.00 0.19 0.02\n", "t.txt:6: 1 values under 3"),
    ],
)
def test_what_cannot_be_accounted_for_is_refused(against, golden, text, complaint):
    for status, _, err in (against(text), golden(text)):
        assert status == 2
        assert complaint in err


def test_a_wrong_guess_at_an_edge_is_no_mismatch(against):
    body = "0.0  3282.750322.185\n1.0  3282.750322.185\n"
    assert against("  T     S(14)   S(9)\n" + body).status == 0
    status, _, err = against(body, "--names", "time,S(14),S(9)")
    assert status == 2
    assert "touches its neighbour in every row" in err


def test_names_for_a_table_with_no_heading(against, golden):
    text = " INPUT ECHO\n 0.025 0.025 0.025\n RESULTS\n" + BODY
    assert "2 variables in 4 rows" in against(text, "--names", "time,S(1),S(2)").out
    assert "not compared: column 2" in against("a,b,c\n" + CSV, "--names", "t [s],-,S2").out
    assert against(BODY, "--names", "time,S(1)").status == 2
    assert golden(text, 'names = ["time", "S(1)", "S(2)"]').status == 0
    assert golden(text, 'names = ["time", "S(2)", "S(1)"]').status == 1


def test_one_name_may_head_a_whole_array(against, history):
    text = history[["time", "X(1)", "X(2)", "X(3)"]].to_string(header=False, index=False)
    assert "3 variables in 25 rows" in against(f"TIME X\n{text}").out
    assert "3 variables in 25 rows" in against(text, "--names", "time,X").out


@pytest.mark.parametrize(
    ("scenario", "setting", "extent"),
    [
        ("table6", "POS=0,0,0", "33 variables in 25 rows"),
        ("table4", "POS=-12,150,150.5", "33 variables in 5 rows"),
        ("table3", "POS=0,0,0", "13 variables in 60 rows"),
        ("table3", "POS=-2000,900,-3", "13 variables in 60 rows"),
    ],
)
def test_the_programs_own_printouts(cli, against, scenario, setting, extent):
    options = ("--set", setting)
    text = cli("run", "omv", scenario, "--engine", "legacy", "--printout", *options).out
    assert f"match: {extent}" in against(text, "--strict", *options, scenario=scenario).out

    lines = text.splitlines(keepends=True)
    numbered = [k for k, line in enumerate(lines) if len(line) > 3]
    for k in numbered[:7] + numbered[-7:]:
        wrong = re.sub(r"\d(?=\D*$)", lambda digit: str((int(digit[0]) + 5) % 10), lines[k])
        for line in (wrong, ""):
            spoiled = "".join([*lines[:k], line, *lines[k + 1 :]])
            assert against(spoiled, *options, scenario=scenario).status != 0, (k, line)


def test_a_printout_as_a_golden_case(cli, golden):
    for scenario in ("table4", "table3"):
        text = cli("run", "omv", scenario, "--engine", "legacy", "--printout").out
        assert golden(text, scenario=f'base = "{scenario}"').status == 0
        assert (
            golden(text.replace("0.000000", "0.000001"), scenario=f'base = "{scenario}"').status
            == 1
        )
