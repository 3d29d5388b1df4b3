"""Numbers, data files, tables and TOML, however they were saved."""

import contextlib
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

import msfcsim
from msfcsim import InputError, MsfcsimWarning
from msfcsim.harness.readers.deck import DeckLine, read_deck
from msfcsim.harness.readers.numbers import parse_plain_reals, parse_real
from msfcsim.harness.readers.table import read_table
from msfcsim.harness.readers.toml import read_toml

FIELDS = [DeckLine("MASS"), DeckLine("CYCLE"), DeckLine("ORBIT")]

reals = st.floats(-1e30, 1e30).filter(lambda x: x == 0 or abs(x) > 1e-30)
spellings = st.sampled_from(
    [
        lambda x: f"{x:.16E}",
        lambda x: f"{x:.16E}".replace("E", "D"),
        lambda x: f"{x:.16e}".replace("e", "d"),
        lambda x: f"{x:.16E}".replace("E", ""),
    ]
)


@st.composite
def savings(draw):
    """A function from lines to the bytes that some editor would write."""
    ends = draw(st.lists(st.sampled_from(["\n", "\r\n", "\r", "\n\t\n"]), min_size=1, max_size=3))
    encoding = draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]))
    closing = draw(st.sampled_from(["", "\x1a"]))

    def save(lines):
        lines = ["# 5\xb0 \u2013 caf\xe9", *lines]
        text = "".join(line + ends[k % len(ends)] for k, line in enumerate(lines))
        return (text + closing).encode(encoding)

    return save


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("readers") / "file"

    def holding(data):
        path.write_bytes(data if isinstance(data, bytes) else data.encode())
        return path

    return holding


@pytest.mark.parametrize(
    ("text", "value", "half_unit"),
    [("2.5D-2", 0.025, 5e-4), ("0.25-01", 0.025, 5e-4), ("-.50", -0.5, 5e-3), ("200", 200, 0.5)],
)
def test_a_number_and_its_last_digit(text, value, half_unit):
    assert parse_real(text) == (value, half_unit)


@given(
    st.lists(st.from_regex(rb"[+-]?\d{0,3}\.?\d{1,9}([Ee][+-]?\d\d?)?", fullmatch=True), min_size=1)
)
def test_a_column_reads_as_its_cells_do(cells):
    texts = [cell.decode() for cell in cells]
    assert list(zip(*parse_plain_reals(texts), strict=True)) == list(map(parse_real, texts))


@given(st.lists(reals, min_size=3, max_size=3), spellings, savings(), st.booleans())
def test_a_data_file_reads_back(file, values, spell, save, titled):
    lines = [f"\t{spell(value)}\t{field}" for value, field in zip(values, FIELDS, strict=True)]
    readings = read_deck(file(save(["Run 7 of 12"] * titled + lines)), FIELDS)
    assert [reading.value for reading in readings] == values


@given(
    st.lists(st.tuples(reals, reals), min_size=1, max_size=4),
    spellings,
    savings(),
    st.sampled_from([(",", "."), (";", ","), (";", "."), ("\t", ","), ("   ", ".")]),
    st.sampled_from(["{}", "Run 7 of 12\n{}", "{}\n(s) [m]\n-------", "# {}"]),
)
def test_a_table_reads_back(file, rows, spell, save, marks, heading):
    separator, point = marks
    lines = heading.format(f"time{separator}D1D2(1,2)").splitlines()
    lines += [separator.join(spell(value).replace(".", point) for value in row) for row in rows]
    table = read_table(file(save(lines)))
    columns = [table.column(name).values for name in ("time", "D1D2(1,2)")]
    assert list(zip(*columns, strict=True)) == rows


@given(reals, reals, spellings, savings())
def test_toml_reads_back(file, x, y, spell, save):
    lines = ['note = "2.5D-2"', "[set]", f"A =\t{spell(x)}", f"B = [{spell(x)}, {spell(y)}] # m"]
    assert read_toml(file(save(lines))).data == {"note": "2.5D-2", "set": {"A": x, "B": [x, y]}}


@given(st.binary(max_size=60) | st.text('01.,;-+eD*#"=[]() \t\ntime', max_size=60))
@pytest.mark.parametrize("read", [read_table, read_toml, lambda path: read_deck(path, FIELDS)])
def test_anything_at_all_is_read_or_refused_by_name(file, read, data):
    path, message = file(data), None
    with warnings.catch_warnings(action="ignore", category=MsfcsimWarning):
        try:
            read(path)
        except InputError as error:
            message = str(error)
    assert message is None or message.startswith(f"{path}:")


@given(st.integers(0, 2), st.integers(0, 1), st.sampled_from(["", "****", "#DIV/0!", "x", "1 2"]))
def test_a_damaged_cell_never_drops_its_row(file, row, column, damage):
    cells = [["0.0", "1.5"], ["0.1", "2.5"], ["0.2", "3.5"]]
    cells[row][column] = damage
    path = file("time,X\n" + "\n".join(map(",".join, cells)))
    with pytest.raises(InputError, match=f"file:{row + 2}:"):
        list(map(read_table(path).column, ["time", "X"]))


def test_decimal_commas_between_commas_are_refused(file):
    with pytest.raises(InputError, match=r"file:2: 4 values under 2 column names.*decimal commas"):
        read_table(file("time,X\n0,1,2,5\n"))


def test_a_title_above_toml_is_passed_over_aloud(file):
    with pytest.warns(MsfcsimWarning, match="file:1: 'Run 7' is taken as a title"):
        assert read_toml(file("Run 7\n\nsteps = 3\n")).data == {"steps": 3}


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("", 1, "empty"),
        ("steps = 3\nstpes = 4", 2, "did you mean steps?"),
        ("[set]\n\nMAS = 1.0", 3, "did you mean MASS?"),
        ("[set]\nMASS = -1.0", 2, "greater than 0"),
        ("[set]\nMASS = nan", 2, "not finite"),
        ("[set]\nMASS = 1.0D999", 2, "not finite"),
        ("[set]\nMASS = 2,5", 2, "decimal comma"),
        ("[set]\nMASS = *****", 2, "Invalid value"),
        ("[set]\nPOS = [1.0, 2.0]", 2, "takes 3 values, not 2"),
        ("[set]\nPOS(1) = 1.0", 2, "in quotes"),
        ("[set]\nN = 2\nSTEP = 3", 3, "set twice"),
        ('[set]\nBITS = "10000000001O"', 2, "O"),
        ("[[at]]\ntime = 1\nset = { ORBIT = 5.0 }", 3, "cannot change during a run"),
        ("steps = 10_000_000_000", 1, "limit of 1,000,000,000"),
        ('\nfixes = ["first-trust"]', 2, "did you mean first-thrust?"),
        ('system = "pof"', 1, "not omv"),
        ('base = "file"', 1, "its own base"),
    ],
)
def test_a_bad_scenario_gets_file_line_and_cause(cli, file, text, line, cause):
    status, _, err = cli("run", "omv", file(text))
    assert status == 2
    assert f"file:{line}: " in err
    assert cause in err


def test_a_scenario_builds_on_its_base_and_changes_inputs_in_time(file):
    text = 'base = "table4"\nduration = 2\n[[at]]\ntime = 1.0\nset = { BITS = "000000000000" }'
    with contextlib.chdir(file(text).parent):
        coasting, thrusting = msfcsim.run("omv", "file"), msfcsim.run("omv", "table4")
    assert coasting[:11].equals(thrusting[:11])
    assert coasting["A(1)"][10:].tolist() == [0.025] + [0.0] * 10
