"""Any FORTRAN 77 routine against a port of it."""

import json
import re
import shlex
import shutil
from pathlib import Path
from textwrap import dedent

import pytest

import msfcsim
from msfcsim import harness

pytestmark = pytest.mark.usefixtures("fortran_cache")

SAMPLE = Path(harness.__file__).with_name("samples") / "drag"
RANGES = {"ALT": (100, 1200), "V": (-4000, 4000)}
RIGHT = (SAMPLE / "port.py").read_text().replace("68.4", "64.8")


@pytest.fixture
def check(tmp_path):
    def run(fortran, python, *arguments, **options):
        (tmp_path / "port.py").write_text(dedent(python))
        if isinstance(fortran, str):
            lines = (re.match(r"(\d*) *(.*)", line.strip()) for line in fortran.strip().split("\n"))
            (tmp_path / "old.f").write_text("".join(f"{m[1]:6}{m[2]}\n" for m in lines))
            fortran = tmp_path
        return msfcsim.crosscheck(fortran, tmp_path / "port.py", *arguments, **options)

    return run


def named(result):
    return [" ".join(source["text"].split()) for source in result.first["sources"]]


def test_the_example_in_the_docs(cli, tmp_path, monkeypatch):
    page = (Path(__file__).parent.parent / "docs/crosscheck.md").read_text()
    command, shown = re.search(r"\$ msfcsim (crosscheck .*?)\n(.*?)```", page, re.S).groups()
    monkeypatch.chdir(shutil.copytree(SAMPLE, tmp_path / "drag"))
    status, out, _ = cli(*command.split())
    assert status == 1
    assert set(shown.splitlines()) - {"..."} <= set(out.replace("\\", "/").splitlines())
    first = json.loads(cli(*shlex.split(out.splitlines()[-1])[1:], "--json").out)["first"]
    assert f"is {first['left']} in the FORTRAN, and {first['right']} in" in out
    assert [source["line"] for source in first["sources"]] == [20, 10]

    Path("port.py").write_text(RIGHT)
    status, out, _ = cli(*command.split())
    assert status == 0
    assert re.search(r"```text\n(.*?)```", page, re.S)[1] in out.replace("\\", "/")


@pytest.mark.parametrize(
    ("old", "new", "cause", "fortran"),
    [
        ("0.5 * dens", "0.51 * dens", "value", "Q = 0.5D0*"),
        ("and k != 0", "or k == 4", "branch", "20 IF (ALT .GE. BASE(K)"),
        ("dens(alt) * speed", "dens(speed) * speed", "argument", "Q = 0.5D0*"),
        ("2.2, 12.5", "2.2, 12.6", "constant", "DATA CD"),
        ("    return RHO[k] * math.exp((BASE[k] - alt) / SCALE[k])",
         "    rise = 1.01 * (BASE[k] - alt)\n    return RHO[k] * math.exp(rise / SCALE[k])",
         "unmatched", "30 DENS ="),
    ],
    ids=["value", "branch", "argument", "constant", "unmatched"],
)  # fmt: skip
def test_a_slip_is_named_on_each_side(check, old, new, cause, fortran):
    result = check(SAMPLE / "old", RIGHT.replace(old, new), "DRAG", RANGES, rtol=1e-12, runs=20)
    assert result.first["cause"] == cause
    assert named(result)[0].startswith(fortran)
    assert new.strip().split("\n")[0] in named(result)[1]
    assert ("last agreed on" in result.first["note"]) == (cause == "unmatched")


def test_one_assertion_with_a_function_and_a_table(check, tmp_path):
    def twice(x):
        return 2 * x + (x > 2)

    fortran = "REAL*8 FUNCTION TWICE(X)\n REAL*8 X\n TWICE = 2*X\n END"
    (tmp_path / "rows.csv").write_text("X\n1.5\n-2\n")
    assert (
        check(fortran, "def twice(x): return x + x", "TWICE", table=tmp_path / "rows.csv").runs == 2
    )
    result = msfcsim.crosscheck(tmp_path, twice, "TWICE", table=[{"X": 1}, {"X": 3}])
    assert not result
    with pytest.raises(AssertionError, match=r"(?s)Call 2: X=3.0.*return 2 \* x \+ \(x > 2\)"):
        result.assert_passed()


def test_a_table_may_hold_remarks_and_its_gaps_are_named(check, tmp_path):
    (table := tmp_path / "rows.csv").write_text("ALT,V(1),V(2),Note\n120,1,2,low\nN/A,3,4,high\n")
    with (
        pytest.warns(msfcsim.MsfcsimWarning, match="only 2 of the 3 elements of V"),
        pytest.raises(msfcsim.InputError, match=r"rows.csv:3: input ALT: 'N/A' is not a number"),
    ):
        check(SAMPLE / "old", RIGHT, "DRAG", table=table)


@pytest.mark.parametrize("declaration", ["DATA C /0.1/", "C = 0.1"])
def test_single_against_double_is_called_that(check, declaration):
    fortran = f"REAL*8 FUNCTION F(X)\n REAL*8 X, C\n {declaration}\n F = C*X\n END"
    result = check(fortran, "def f(x):\n c = 0.1\n return c * x", "F", {"X": (1, 2)}, runs=1)
    assert (result.first["cause"], named(result)) == ("precision", [declaration, "c = 0.1"])
    assert "only single against double precision" in str(result)


def test_rounding_in_one_call_does_not_hide_a_slip_in_another(check):
    fortran = "REAL*8 FUNCTION F(X)\n REAL*8 X\n F = 0.1*X - 1\n IF (X .LT. 0) F = 3*X\n END"
    python = "def f(x):\n f = 0.1 * x - 1\n if x < 0:\n  f = 3.001 * x\n return f"
    result = check(fortran, python, "F", table=[{"X": 10.0001}, {"X": -1}])
    assert named(result) == ["IF (X .LT. 0) F = 3*X", "f = 3.001 * x"]


def test_common_is_found_in_an_object_and_a_pass_without_it_warns(check):
    fortran = "FUNCTION F(X)\n COMMON /ST/ T, V\n T = T + 1\n V = V - X\n F = X\n END"
    python = "class state: t = v = 0\ndef f(x):\n state.t += 1\n state.v += x\n return x"
    assert named(check(fortran, python, "F", {"X": 2}, runs=1)) == ["V = V - X", "state.v += x"]
    with pytest.warns(msfcsim.MsfcsimWarning, match="Not compared.*T, V"):
        check(fortran, "def f(x): return x", "F", {"X": 2}, runs=1).assert_passed()


def test_an_arithmetic_if_that_goes_the_other_way_is_named(check):
    fortran = "FUNCTION F(S)\n IF (ABS(S) - 1.) 10, 10, 20\n 10 F = 0\n RETURN\n 20 F = 2*S\n END"
    result = check(
        fortran, "def f(s):\n if s > 1:\n  return 2*s\n return 0", "F", {"S": -3}, runs=1
    )
    assert named(result) == ["IF (ABS(S) - 1.) 10, 10, 20", "if s > 1:"]


FILTER = """
    SUBROUTINE STEP(X, V)
    DOUBLE PRECISION X, V(2), LAST, GAIN
    COMMON /ST/ LAST
    IF (X .GT. 0) GAIN = 0.3D0
    V(1) = GAIN*X + LAST
    V(2) = V(2)*X
    LAST = X/3
    END
"""
FILTER_PORT = """
last = 0.0
def step(x, v):
    global last
    if x > 0:
        gain = 0.3
    v[0] = gain * x + last
    v[1] = v[1] * x
    last = x / 3
"""


@pytest.mark.parametrize(
    ("old", "new", "lines"),
    [
        ("global last", "last = 0.0", ["LAST = X/3", "last = x / 3"]),
        (
            "v[0] = gain * x + last\n    v[1] = v[1] * x",
            "v = [gain * x + last, v[1] * x]",
            ["V(1) = GAIN*X + LAST", "v = [gain * x + last, v[1] * x]"],
        ),
        ("    v[1] = v", "    x = x + 1\n    v[1] = v", ["V(1) = GAIN*X + LAST", "x = x + 1"]),
        ("x > 0", "x < 0", ["IF (X .GT. 0) GAIN = 0.3D0", "if x < 0:"]),
    ],
    ids=["forgotten global", "array replaced", "argument overwritten", "error after a branch"],
)
def test_a_slip_that_only_python_allows_is_named(check, old, new, lines):
    port = FILTER_PORT.replace(old, new)
    result = check(FILTER, port, "STEP", {"X": (1, 2), "V": (1, 2)}, runs=1)
    assert named(result) == lines, result


def test_a_loop_of_jumps_is_set_against_a_for_loop(check):
    fortran = "FUNCTION F(X)\n F = 0\n 10 K = K + 1\n F = F + X\n IF (K .LT. 4) GO TO 10\n END"
    python = "def f(x):\n f = 0\n for k in range(3):\n  f = f + x\n return f"
    result = check(fortran, python, "F", {"X": 2}, runs=1)
    assert named(result) == ["IF (K .LT. 4) GO TO 10", "for k in range(3):"]


def test_a_port_that_changes_a_common_input_fails(check):
    fortran = """
        DOUBLE PRECISION FUNCTION CLIP(X)
        DOUBLE PRECISION X, ULIM
        COMMON /LIM/ ULIM
        CLIP = MIN(X, ULIM)
        END
    """
    python = """
        ulim = 0.0
        def clip(x):
            global ulim
            result = min(x, ulim)
            pass
            return result
    """
    inputs = {"X": (0, 2), "ULIM": (0.5, 1.5)}
    assert check(fortran, python, "CLIP", inputs, runs=5).passed
    assert not check(fortran, python.replace("pass", "ulim = 0.0"), "CLIP", inputs, runs=5).passed


def test_what_old_programs_do(check):
    many = ",".join(f"A{k}" for k in range(18))
    fortran = f"""
        SUBROUTINE SET UP
        COMMON /ONE/ P, Q
        CHARACTER*(*) WORD, OUT*6
        DOUBLE PRECISION W(1), F
        COMPLEX Z
        LOGICAL ON
        EXTERNAL F
        P = 2
        Q = 3
        RETURN
        ENTRY MIX(WORD,{many},N, W, F, ON, Z, OUT, K)
        KOUNT = KOUNT + 1
        CALL OTHER(A17, *10)
        STOP
        10 IF (ON) OUT = WORD(2:) // '!'
        DO 20 I = 1, N
        20 W(I) = F(W(I))
        Z = CONJG(Z)
        K = KOUNT + P + LEN(WORD)
        END
        SUBROUTINE OTHER(Y, *)
        COMMON /ONE/ PQ(2) /TWO/ P
        DIMENSION TWIN(2)
        EQUIVALENCE (PQ, TWIN)
        P = Y + TWIN(2)
        RETURN 1
        END
        DOUBLE PRECISION FUNCTION FIFTH(X)
        DOUBLE PRECISION X
        FIFTH = X**5
        END
    """
    python = """
        count, two = 0, {"p": None}
        def setup():
            pass
        def fifth(x):
            return x * ((x * x) * (x * x))
        def mix(word, a17, w, f, on, z):
            global count
            count += 1
            two["p"] = a17 + 3
            w[:] = [f(x) for x in w]
            return z.conjugate(), word[1:] + "!" if on else "", count + 2 + len(word)
    """
    inputs = {"WORD": "hello", "A17": 4, "N": (1, 5), "W(1:N)": (0, 9), "F": "FIFTH"}
    inputs |= {"ON": (0, 1), "Z": (-1, 1)}
    result = check(fortran, python, "MIX", inputs, setup="SETUP", runs=30)
    assert result.passed
    assert result._as_dict()["compared"] == ["W", "Z", "OUT", "K", "TWO.P"]
    assert [routine["missed"] for routine in result.reach] == [(14,), (), ()]

    wrong = python.replace("count += 1", "count += 1 + (count == 2)")
    result = check(fortran, wrong, "MIX", inputs, setup="SETUP", runs=3)
    assert named(result) == ["KOUNT = KOUNT + 1", "count += 1 + (count == 2)"]
    assert "--seed 0 --runs 3" in result.first["command"]


@pytest.mark.parametrize(
    ("fortran", "python", "side", "cause"),
    [
        ("STOP 7", "pass", "fortran", r"executed STOP 7, in F at .*old.f:3"),
        ("GO TO 10", "pass", "fortran", r"had not returned after 0.5 s, in F at .*old.f:3"),
        ("A(N*100000000) = 1", "pass", "fortran", r"crashed .*old.f:3"),
        ("A(N) = 1", "pass", "fortran", "wrote outside A"),
        ("F = 0", "raise SystemExit", "python", r"raised SystemExit, in f at .*port.py:3"),
        ("F = 0", "while True: pass", "python", r"had not returned .*port.py:3"),
        ("F = 0", "import os; os._exit(0)", "python", "crashed, or ended its process"),
    ],
)
def test_a_side_that_stops_is_reported_with_its_inputs(check, fortran, python, side, cause):
    result = check(
        f"FUNCTION F(N, A)\n REAL A(2)\n 10 IF (N .EQ. 3) {fortran}\n F = N\n END",
        f"def f(n, a):\n if n == 3:\n  {python}\n return n",
        "F",
        {"A": 0},
        table=[{"N": 3}],
        timeout=0.5 if "returned" in cause else 60,
    )
    assert (result.first["stopped"], result.first["inputs"]["N"]) == (side, 3)
    assert re.search(cause, result.first["cause"])


@pytest.mark.parametrize(
    ("python", "inputs", "complaint"),
    [
        (RIGHT, {"ALT": 1}, "needs V; give each"),
        (RIGHT, RANGES | {"ALTT": 1}, "did you mean ALT"),
        (RIGHT, RANGES | {"V": "1,2"}, "input V: it takes 3 values, and 2"),
        (RIGHT, RANGES | {"ALT": "9:1"}, "9:1 is not a range"),
        ("def drag(h, v): pass", RANGES, "parameter h is none of"),
        ("def drag(alt, v): pass", RANGES, "returns 0 values, and the FORTRAN gives A"),
        ("def drag(alt, v): return v", RANGES | {"V": "nan"}, "every result is NaN"),
        ("import nowhere", RANGES, "cannot be imported.*port.py:1"),
    ],
    ids=list("abcdefgh"),
)
def test_what_would_prove_nothing_is_refused(check, python, inputs, complaint):
    with pytest.raises(msfcsim.InputError, match=complaint):
        check(SAMPLE / "old", python, "DRAG", inputs, runs=2)


@pytest.mark.parametrize(
    ("fortran", "complaint"),
    [
        ("SUBROUTINE F(X, *)\n X = 1\n END", "old.f:1: F has alternate returns"),
        ("SUBROUTINE F(X)\n REAL*16 X\n X = 1\n END", r"old.f:2: X is REAL\*16"),
        ("SUBROUTINE F(X)\n REAL X(*)\n X(1) = 1\n END", "old.f:2: the size of X is not known"),
        ("MODULE M\n CONTAINS\n SUBROUTINE F\n END SUBROUTINE\n END", "old.f:3: F is inside"),
    ],
)
def test_what_is_not_taken_is_refused_by_name(check, fortran, complaint):
    with pytest.raises(msfcsim.InputError, match=complaint):
        check(fortran, "def f(): pass", "F")
