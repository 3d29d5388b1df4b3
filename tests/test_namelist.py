"""The namelist reader: every way of saving a file gives its values, or an error with its line."""

import re

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from msfcsim import InputError
from msfcsim.harness.base import limits
from msfcsim.harness.readers.namelist import Declared, read_namelist

ENTRIES = {
    "FLAG": Declared(logical=True),
    "GAIN": Declared(),
    "RATE": Declared(),
    "LIMIT": Declared(size=3),
}
VALUES = {"FLAG": True, "GAIN": 0.025, "LIMIT(1)": 9.86, "LIMIT(2)": 26.37, "LIMIT(3)": 26.37}
CLEAN = "$PAR\nFLAG=.TRUE.\nGAIN=.025\nLIMIT=9.86,26.37,26.37\n$END\n"

one_file = settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=150)


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "P.DAT"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return {target: value for target, value, _ in read_namelist(path, "PAR", ENTRIES)}

    return read


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        CLEAN + "$END\n",
        CLEAN + ": a note on each line\n.1\n$END\n",
        CLEAN.replace("$END", "$END $END"),
        CLEAN.replace("$END", "/\n/"),
        CLEAN.replace("$END", "$"),
        CLEAN.replace("$", "&"),
        CLEAN.lower(),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("\n", " ! a/b, $END, RATE=1\n"),
        CLEAN.replace(".025", "2.5D-2"),
        CLEAN.replace(".025", "0.25-01"),
        "Run 3, at a cost of $100: seed=4\n*****\n\n" + CLEAN,
        "&OTHER\nGAIN=7\n/\n&MORE RATE=1 /\n" + CLEAN + "$PARTS\nRATE=2\n$END\n",
        "&par flag=t gain = .025, limit = 9.86 2*26.37/ the end",
        "&PAR FLAG=true, GAIN=\n.025 LIMIT(2)=26.37,\n26.37 LIMIT( 1 )=9.86 /",
        "&PAR FLAG=.T., GAIN=.025 LIMIT(2:)=2*26.37 LIMIT(1:1)=9.86 /",
        "&PAR FLAG=T GAIN=25-3 LIMIT(1:3:2)=9.86,26.37 LIMIT(2)=2.637Q1 /",
        "&PAR FLAG\n=T GAIN ! the gain\n\n = .025 LIMIT(3:1:-1)\n=2*26.37,9.86 /",
        "&OTHER PATH='a/b!', GAIN=1 / " + CLEAN.replace("$END", "/ &MORE RATE=1 /"),
    ],
)
def test_spellings_of_one_file(read, text):
    assert read(text) == VALUES


def test_a_whole_number_needs_no_point(read):
    values = read("&PAR GAIN=200 LIMIT=9,26,27 /")
    assert list(values.values()) == [200, 9, 26, 27]
    assert list(read("&PAR GAIN=7+1 LIMIT=9.5,26,26 /").values()) == [70, 9.5, 26, 26]


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("GAIN", "GIAN", 3, "unknown name 'GIAN'; did you mean GAIN"),
        (".025", "", 3, "GAIN: a value is missing"),
        (".025", "1*", 3, "GAIN: a value is missing"),
        ("26.37,26.37", ",26.37", 4, "LIMIT: a value is missing"),
        (",26.37\n", "\n", 4, "LIMIT: a value is missing; give 3"),
        (".025", ".025 .5", 3, "an extra value, '.5'"),
        (".025", "2.5 E-2", 3, "an extra value, 'E-2'"),
        ("26.37\n", "26.37,\n1.\n", 5, "an extra value, '1.'"),
        ("9.86,", "999999999*1.,", 4, "an extra value"),
        ("9.86,", "0*1.,9.86,", 4, "not a number"),
        ("GAIN=", "GAIN ", 3, "an extra value, 'GAIN'"),
        (".025", "******", 3, "asterisks"),
        (".025", "NaN", 3, "not finite"),
        (".025", "1E999", 3, "too large"),
        (".025", ".0.", 3, "not a number"),
        (".025", "0,025", 3, "decimal comma; write 0.025"),
        ("9.86,26.37,26.37", "9,86, 26.37", 4, "decimal comma; write 9.86"),
        ("9.86,26.37,26.37", "9,86;26,37;26,37", 4, "not a number"),
        (".025", "1/40", 3, "'40' would be ignored"),
        (".TRUE.", "1", 2, "not a logical value"),
        (".TRUE.", "FOO", 2, "not a logical value"),
        ("GAIN", "GAIN(1)", 3, "not an array"),
        ("LIMIT", "LIMIT(4)", 4, "runs from LIMIT(1) to LIMIT(3)"),
        ("LIMIT", "LIMIT(1:3:0)", 4, "runs from LIMIT(1) to LIMIT(3)"),
        ("LIMIT", "LIMIT(1:3:2)", 4, "an extra value"),
        ("$END", "$END &PAR RATE=1. /", 5, "a second $PAR"),
        ("$END", "/ &MORE X=1 / RATE=1.", 5, "RATE is set outside the group"),
        ("$END", "limit(2)=1.\n$END", 5, "LIMIT(2) was set on line 4 too"),
        ("$END", "$END\nRATE=1.\n$END", 6, "RATE is set outside the group"),
        ("$END", "/ RATE=1.", 5, "would be ignored"),
        ("$END", "$END\n&PAR /", 6, "a second $PAR"),
        ("$END", "", 1, "no end"),
        ("$PAR", "$PAR 5.", 1, "has no name"),
        ("$PAR", "RATE=1.\n$PAR", 1, "RATE is set outside the group"),
        ("$PAR", "$PRA", 1, "no namelist group PAR"),
        (CLEAN, "", 1, "no namelist group PAR"),
    ],
)
def test_what_would_be_misread_is_refused(read, old, new, line, cause):
    with pytest.raises(InputError, match=rf"P\.DAT:{line}: .*{re.escape(cause)}"):
        read(CLEAN.replace(old, new))


def test_limits(read, monkeypatch):
    with pytest.raises(InputError, match="limit of 100,000 names and values"):
        read("&PAR GAIN=" + "1. " * 200_000 + "/")
    monkeypatch.setattr(limits, "FILE_BYTES", 20)
    with pytest.raises(InputError, match="larger than the limit"):
        read(CLEAN)


@st.composite
def saved(draw):
    """Values, and a file of them as somebody might have typed and saved it."""

    def one_of(*choices):
        return draw(st.sampled_from(choices))

    def spelt(number):
        digits, exponent = f"{number:.17E}".split("E")
        return one_of(repr(number), f"{digits}D{exponent}", f"{digits}{exponent}")

    numbers = draw(st.lists(st.floats(-1e30, 1e30), min_size=4, max_size=4))
    flag = draw(st.booleans())
    word = one_of(".TRUE.", "T", ".T.") if flag else one_of(".FALSE.", "F", "FALSE")
    equals = one_of("=", " = ", "\t=\t")
    statements = [
        f"FLAG{equals}{word}",
        f"GAIN{equals}{spelt(numbers[0])}",
        f"LIMIT{equals}" + one_of(",", ", ", " ", ",\n").join(map(spelt, numbers[1:])),
    ]
    parts = [one_of("$PAR", " &PAR"), *draw(st.permutations(statements))]
    text = one_of("", "Réglages de l'essai 3\n", "\n\n")
    text += "".join(part + one_of("\n", ", ", "\t", " ! 5°, ±1\n\n") for part in parts)
    text += one_of("$END", "&END", "/", "$END\n$END") + one_of("", "\n", "\n\x1a")
    text = one_of(str, str.lower, str.swapcase)(text)
    text = re.sub("\n", lambda _: one_of("\n", "\r\n"), text)
    encoding = one_of("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252")
    return dict(zip(VALUES, [flag, *numbers], strict=True)), text.encode(encoding)


@one_file
@given(saved())
def test_however_it_is_saved_the_values_are_the_same(read, file):
    values, content = file
    assert read(content) == values


@one_file
@given(
    st.integers(0, len(CLEAN)), st.integers(0, 3), st.text("$&/=,*!(): \n.-+0159EDTx", max_size=4)
)
def test_damage_is_read_or_located_and_never_crashes(read, start, cut, new):
    try:
        values, message = read(CLEAN[:start] + new + CLEAN[start + cut :]), None
    except InputError as error:
        values, message = {}, str(error)
    assert values.keys() <= VALUES.keys()
    assert message is None or re.search(r"P\.DAT:\d+: .+; ", message)


@one_file
@given(st.integers(0, CLEAN.index("$END")))
def test_a_file_cut_short_is_refused(read, length):
    with pytest.raises(InputError):
        read(CLEAN[:length])
