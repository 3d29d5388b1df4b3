"""A user's own FORTRAN as the legacy engine."""

import json
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import msfcsim
from msfcsim import legacy
from msfcsim.harness.fortran import building, compiler

pytestmark = pytest.mark.usefixtures("fortran_cache")

# OMV's UPDQ, as each kind of source would have it
FIXED = """\
C     AS PUNCHED
      SUBROUTINE UPDQ (P, R)
      IMPLICIT REAL*8 (A-H,O-Z)
      DIMENSION P(1), R(1)
      A = P(1)*R(4) + P(4)*R(1) - P(3)*R(2) + P(2)*R(3)
      B = P(2)*R(4) + P(3)*R(1)
     1  + P(4)*R(2) - P(1)*R(3)
      C = P(3)*R(4) - P(2)*R(1) + P(1)*R(2) + P(4)*R(3)
      P(4) = P(4)*R(4) - P(1)*R(1) - P(2)*R(2) - P(3)*R(3)
      P(1) = A
      P(2) = B
   10 P(3) = C
      RETURN
      END
"""
FREE = """\
subroutine updq(p, r)  ! a quaternion product
  use precision
  real(wide) :: p(4), r(4)
  p = [p(1)*r(4) + p(4)*r(1) - p(3)*r(2) + p(2)*r(3), &
       p(2)*r(4) + p(3)*r(1) + p(4)*r(2) - p(1)*r(3), &
       p(3)*r(4) - p(2)*r(1) + p(1)*r(2) + p(4)*r(3), p(4)*r(4) - p(1)*r(1) - p(2)*r(2) - p(3)*r(3)]
end subroutine updq
"""
MODULE = "module precision\n  integer, parameter :: wide = 8\nend module\n"
NUMBERED = "".join(f"{line:72}UPD{k:04}0\n" for k, line in enumerate(FIXED.splitlines()))
TABBED = re.sub(r"^ {6}", "\t", FIXED, flags=re.M).replace("     1", "\t1")
DECLARATIONS = "      IMPLICIT REAL*8 (A-H,O-Z)\n"
# A cycle calls UPDQ ten times
TURNING = {"BITS": "100000100010"}


@pytest.fixture
def folder(tmp_path):
    def write(files):
        for name, text in ({"updq.f": files} if isinstance(files, str) else files).items():
            (tmp_path / name).write_bytes(text.encode())
        return tmp_path

    return write


def compared(folder):
    return msfcsim.compare("omv", "table4", settings=TURNING, steps=8, fortran=folder)


def declaring(statement, text=FIXED):
    return text.replace("      DIMENSION", f"      {statement}\n      DIMENSION")


def before_return(*statements):
    return FIXED.replace("      RETURN\n", "".join(f"      {s}\n" for s in statements))


@pytest.mark.parametrize(
    "files",
    [
        {"updq.f": FIXED},
        {"UPDQ.FOR": NUMBERED.replace("\n", "\r\n") + "\x1a"},
        {"updq.for": TABBED.lower().replace("c     as", "C     it's /* as")},
        {"updq.f": FIXED.replace("A = P(1)*R(4) +", "A = P(1)*R(4)" + " " * 25 + "+")},
        {"a.f90": FREE, "z.f90": MODULE},
        {"free.f": MODULE + FREE},
        {
            "updq.f": FIXED.replace(DECLARATIONS, "      INCLUDE 'TYPES.F/LIST'\n"),
            "types.f": DECLARATIONS,
        },
        {"updq.f": NUMBERED.replace("UPD0", "CR/0").replace("UPDQ (P, R)", "UP DQ(P, R)")},
        {
            "updq.f": FIXED.replace("UPDQ (P, R)", "OTHER").replace(
                "      A =", "      ENTRY UPDQ(P, R)\n      A ="
            )
        },
        {"a.f90": FREE.replace("  p = [", "  include 'dc.inc'\n  p = ["), "z.f90": MODULE},
        {"updq.f": declaring("DATA HH /0.5D0/")},
    ],
    ids=[
        *("fixed", "cards", "tabs", "wide", "module", "free in .f", "include"),
        *("blank in a name", "entry", "free with our include", "local named as in COMMON"),
    ],
)
def test_source_is_taken_as_it_comes_and_really_runs(folder, files):
    comparison = compared(folder(files))
    assert comparison.passed
    assert comparison.replaced == ["UPDQ"]
    wrong = {name: re.sub(r"(?i)- (p\(3\)\*r\(3\))", r"+ \1", text) for name, text in files.items()}
    first = compared(folder(wrong)).first
    assert first["routine"] == "UPDQ"
    assert re.search(r"(?i)\+ p\(3\)\*r\(3\)", str(first["sources"]))


def test_the_sign_of_a_zero_is_called_that(folder):
    mine = folder(before_return("P(1) = -ABS(P(1))"))
    negated = msfcsim.compare("omv", "table4", steps=1, fortran=mine)
    assert "only the sign of zero differs" in str(negated)


def test_locals_are_static_and_each_program_has_its_own(folder):
    counting = folder(before_return("N = N + 1", "IF (N .EQ. 25) P(1) = 0"))
    assert [compared(counting).first["step"] for _ in range(2)] == [3, 3]


def test_the_restored_source_passes_verify_and_is_built_once(cli, tmp_path, monkeypatch):
    assert cli("source", "omv", tmp_path / "omv").status == 0
    status, out, err = cli("verify", "--fortran", tmp_path / "omv", "--engine", "c")
    assert (status, "FAIL" in out) == (0, False)
    assert "Your FORTRAN replaces ADMCYC, " in err
    monkeypatch.setattr(building, "_compile", None)
    summary = msfcsim.run("omv", steps=2, fortran=tmp_path / "omv").attrs["summary"]
    assert "SOLVE" in summary["replaced"]


def test_source_overwrites_no_edit(cli, tmp_path):
    (tmp_path / "solve.f").write_text("mine")
    status, _, err = cli("source", "omv", tmp_path)
    assert (status, "solve.f exists and differs" in err) == (2, True)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
    assert "has no FORTRAN" in cli("source", "lasim", tmp_path).err


def test_an_edited_data_statement_takes_effect_and_is_found(folder):
    text = (legacy.FOLDER / "omv/common.f").read_text().replace("11.668D0", "12.0D0")
    edited = folder({"common.f": text})
    assert msfcsim.run("omv", "table4", steps=0, fortran=edited)["CMD(3)"][0] == 120000
    (source,) = compared(edited).first["sources"]
    assert "12.0D0" in text.splitlines()[source["line"] - 1]


def test_what_replaces_nothing_and_is_never_called_is_named(cli, folder):
    unused = "      PROGRAM MAIN\n      CALL SCREEN\n      END\n" + FIXED.replace("UPDQ", "UPDQQ")
    helper = "      SUBROUTINE HELPER\n      END\n"
    files = {"old.f": unused, "updq.f": before_return("CALL HELPER") + helper}
    status, _, err = cli("compare", "omv", "table4", "--fortran", folder(files))
    assert status == 0
    assert re.findall(r"(\w+) \(\S*old.f:\d+\)", err) == ["MAIN", "UPDQQ"]
    assert "HELPER" not in err


@pytest.mark.parametrize(
    ("files", "complaint"),
    [
        (
            FIXED.replace("P(1) = A", "P(1) = (A"),
            r'updq.f:10: expected "\)" at the end\s+P\(1\) = \(A',
        ),
        (FIXED.replace("(P, R)", "(P, R, N)"), r"updq.f:2: this is SUBROUTINE UPDQ\(P, R, N\)"),
        (
            before_return("CALL SINCOS(A, B)"),
            "updq.f:13: UPDQ passes 2 arguments to SUBROUTINE SINCOS",
        ),
        (before_return("CALL NOSUCH"), "updq.f:13: NOSUCH is called, but no routine has that name"),
        (
            FIXED.replace("DIMENSION", "COMMON /DC/ ACC(7)\n      DIMENSION"),
            "updq.f:4: ACC ends at byte 56 of COMMON /DC/",
        ),
        (
            before_return("CALL B4").replace("DIMENSION", "COMMON /DC/ ACC(6)\n      DIMENSION")
            + "      SUBROUTINE B4\n      COMMON /DC/ ACC(6)\n      END\n",
            r"updq.f:17: ACC is REAL\*4, where COMMON /DC/ has the REAL\*8 ACC",
        ),
        (FIXED.replace(DECLARATIONS, ""), r"updq.f:2: P, argument 1 of UPDQ, is REAL\*4"),
        (before_return("CALL SINCOS(1.0, A, B)"), r"updq.f:13: 1.0 is REAL\*4, and the argument"),
        (declaring("COMMON /DC/ WWB(3), ACC(3)"), "updq.f:4: WWB is at byte 0 of COMMON /DC/"),
        (declaring("INCLUDE 'none.inc'"), "updq.f:4: cannot find 'none.inc'"),
        (before_return("GO TO 99"), "updq.f:13: Label 99 referenced is never defined"),
        (before_return("T(1) = A"), "updq.f:13: T is given a subscript but is no array"),
        (before_return("CALL LIB$WAIT"), r"updq.f:13: LIB\$WAIT is called, but no routine"),
        (FIXED.replace("      END\n", ""), "updq.f:2: this SUBROUTINE has no END"),
        ({"m.f90": f"module m\ncontains\n{FREE}end module\n"}, "m.f90:3: UPDQ is inside MODULE M"),
        (
            {
                "updq.f": FIXED,
                "dc.inc": "      REAL*8 ACC(3), WWB(3)\n      COMMON /DC/ WWB, ACC\n",
            },
            "dc.inc:2: WWB is at byte 0",
        ),
        ({"a.f": FIXED, "b.f": FIXED}, "b.f:2: UPDQ is also at .*a.f:2"),
        ({"notes.txt": FIXED}, "holds no FORTRAN routines"),
    ],
)
def test_what_cannot_run_is_refused_by_name(cli, folder, files, complaint):
    status, out, err = cli("run", "omv", "--fortran", folder(files))
    assert (status, out) == (2, "")
    assert re.search(complaint, err, re.S)


def test_code_that_never_ran_is_not_identical(cli, folder):
    lines = "SUBROUTINE EXACT(T, XE, VE, W, X, V)", "REAL*8 XE(3)", "XE(1) = 9", "END"
    exact = "".join(f"      {line}\n" for line in lines)
    status, out, err = cli("compare", "omv", "--steps", 2, "--fortran", folder(exact))
    assert (status, out) == (2, "")
    assert re.search(r"never called your EXACT.* the scenario \S+ calls EXACT.*msfcsim verify", err)
    status, _, err = cli("run", "omv", "--steps", 2, "--fortran", folder(exact))
    assert (status, "this run never called your EXACT" in err) == (0, True)
    out = cli("compare", "omv", "--steps", 2, "--fortran", folder(FIXED + exact)).out
    assert "Of your 9 statements, 8 ran (88%):\n  all of UPDQ\n  none of EXACT" in out


def test_a_routine_that_does_not_fit_can_be_left_out(cli, folder):
    mine = folder(FIXED + "      SUBROUTINE HNDCTL(IN, FLAG, A, W)\n      END\n")
    arguments = "compare", "omv", "--steps", 2
    assert "--leave-out HNDCTL" in cli(*arguments, "--fortran", mine).err
    assert cli(*arguments, "--leave-out", "hndctl", "--fortran", mine).status == 0


def test_the_form_can_be_stated(folder):
    mine = folder(FIXED.replace("      P(1) = A", f"{'      P(1) = A':72}+ 1"))
    with pytest.warns(msfcsim.MsfcsimWarning, match="updq.f:10: the text beyond column 72"):
        assert not compared(mine).passed
    assert compared(msfcsim.Fortran(mine, form="fixed")).passed


def test_bounds_can_be_checked(folder):
    mine = folder(declaring("DIMENSION T(3)", before_return("N = 4", "T(N) = 0")))
    with pytest.raises(msfcsim.EngineError, match=r"Index '4' .* array 't' .*updq.f:15"):
        compared(msfcsim.Fortran(mine, bounds=True))


def test_a_file_that_it_opens_is_found_in_its_folder(folder):
    reading = "OPEN (7, FILE='GAIN.DAT', STATUS='OLD')", "READ (7,*) G", "CLOSE (7)"
    mine = folder({"updq.f": before_return(*reading, "P(1) = G*A"), "gain.dat": "1.0\n"})
    assert compared(mine).passed
    (mine / "gain.dat").unlink()
    with pytest.raises(msfcsim.EngineError, match=r"failed to OPEN: .*GAIN.DAT.*updq.f:13"):
        compared(mine)


def command(*arguments):
    return [sys.executable, "-m", "msfcsim", *map(str, arguments)]


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("STOP", "executed STOP, in UPDQ"),
        ("STOP 'DONE'", "executed STOP 'DONE'"),
        ("CALL EXIT(0)", r"executed CALL EXIT\(0\)"),
        ("PAUSE", "executed PAUSE"),
        ("READ (*,*) A", "would wait for input from the keyboard, in UPDQ at .*updq.f:15"),
        ("READ ('(X', '(F3.0)') A", "failed to READ: Bad value"),
        ("P(N*50000000) = A", r"crashed \(it used memory.*\), in UPDQ at .*updq.f:15"),
        ("P(1) = 7/(N - INT(P(4)*0 + 25))", r"crashed \(an integer was divided by zero\)"),
    ],
)
def test_an_ending_is_reported_with_its_step(cli, folder, statement, cause):
    statement = statement.replace("'(X'", "TEXT")
    text = before_return("N = N + 1", "CONTINUE", f"IF (N .EQ. 25) {statement}")
    mine = folder(text.replace("DIMENSION", "CHARACTER*3 TEXT /'(X'/; DIMENSION"))
    status, out, err = cli("run", "omv", "table4", "--fortran", mine, "--out", mine / "a.csv")
    assert (status, out) == (2, "")
    assert re.search(rf"after step 2 \(0.2 s\): your FORTRAN {cause}", err)
    assert [path.name for path in mine.iterdir()] == ["updq.f"]


def test_a_stop_is_an_exception_in_python_and_no_pass_in_verify(cli, folder):
    stopping = folder(before_return("STOP"))
    with pytest.raises(msfcsim.EngineError, match=r"after step 0 .* executed STOP"):
        compared(stopping)
    assert cli("verify", "--fortran", stopping).status == 2


def test_an_endless_loop_can_be_interrupted(folder):
    looping = folder(
        before_return("PRINT *, 'LOOPING'", "CALL FLUSH(6)", "GO TO 20").replace(
            "      GO TO", "   20 GO TO"
        )
    )
    with subprocess.Popen(
        command("run", "omv", "--fortran", looping), stderr=subprocess.PIPE, text=True
    ) as process:
        assert any("LOOPING" in line for line in process.stderr)
        process.send_signal(signal.SIGTERM)
        assert process.wait(60) == 130


def test_show_prints_their_routine_with_no_compiler(cli, folder, monkeypatch):
    monkeypatch.setattr(compiler, "gfortran", None)
    out = cli("show", "omv", "UPDQ", "--fortran", folder(FIXED)).out
    assert "DIMENSION P(1), R(1)" in out
    assert "def updq(" in out


def test_the_walk_through_in_the_docs(cli, tmp_path, monkeypatch):
    """The commands of the page's console block print what it shows."""
    page = (Path(__file__).parent.parent / "docs/fortran.md").read_text()
    (session,) = re.findall(r"```console\n(.*?)```", page, re.S)
    monkeypatch.chdir(tmp_path)
    for line, shown in re.findall(r"^\$ msfcsim (.*)\n((?:[^$].*\n|\n)*)", session, re.M):
        printed = cli(*line.split()).out.replace("\\", "/").splitlines()
        assert [text for text in shown.splitlines() if text not in (*printed, "...")] == []
    routine = json.loads(cli(*line.split(), "--json").out)["first"]["routine"]
    assert f"It begins in {routine}," in shown
