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
from msfcsim.harness.fortran import building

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
    ],
    ids=["fixed", "cards", "tabs", "wide", "module", "free in .f", "include"],
)
def test_source_is_taken_as_it_comes_and_really_runs(folder, files):
    comparison = compared(folder(files))
    assert comparison.passed
    assert comparison.replaced == ["UPDQ"]
    wrong = {name: re.sub(r"(?i)- (p\(3\)\*r\(3\))", r"+ \1", text) for name, text in files.items()}
    first = compared(folder(wrong)).first
    assert first["routine"] == "UPDQ"
    assert re.search(r"(?i)\+ p\(3\)\*r\(3\)", str(first["sources"]))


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
        ({"a.f": FIXED, "b.f": FIXED}, "b.f:2: UPDQ is also at .*a.f:2"),
        ({"notes.txt": FIXED}, "holds no FORTRAN routines"),
    ],
)
def test_what_cannot_run_is_refused_by_name(cli, folder, files, complaint):
    status, out, err = cli("run", "omv", "--fortran", folder(files))
    assert (status, out) == (2, "")
    assert re.search(complaint, err, re.S)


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
def test_an_ending_is_reported_with_its_step(folder, statement, cause):
    statement = statement.replace("'(X'", "TEXT")
    text = before_return("N = N + 1", "PRINT *, 'CALL', N", f"IF (N .EQ. 25) {statement}")
    mine = folder(text.replace("DIMENSION", "CHARACTER*3 TEXT /'(X'/; DIMENSION"))
    arguments = command(
        "run", "omv", "table4", "--fortran", mine, "--json", "--out", mine / "a.csv"
    )
    done = subprocess.run(
        arguments, stdin=subprocess.PIPE, capture_output=True, text=True, timeout=300
    )
    assert (done.returncode, done.stdout) == (2, "")
    assert re.search(rf"after step 2 \(0.2 s\): your FORTRAN {cause}", done.stderr)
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


def test_show_prints_their_routine(cli, folder):
    out = cli("show", "omv", "UPDQ", "--fortran", folder(FIXED)).out
    assert "DIMENSION P(1), R(1)" in out
    assert "def updq(" in out


def test_the_walk_through_in_the_docs(tmp_path):
    """The commands of the page's console block print what it shows."""
    root = Path(__file__).parent.parent
    (session,) = re.findall(r"```console\n(.*?)```", (root / "docs/fortran.md").read_text(), re.S)
    for line, shown in re.findall(r"^\$ (.*)\n((?:[^$].*\n|\n)*)", session, re.M):
        line = line.replace("msfcsim", f"{sys.executable} -m msfcsim", 1)
        printed = subprocess.getoutput(f"cd {tmp_path} && {line}").splitlines()
        assert [text for text in shown.splitlines() if text not in (*printed, "...")] == []
    assert "It begins in" in shown
    (excerpt,) = re.findall(r"```console\n(.*?)```", (root / "README.md").read_text(), re.S)
    assert set(excerpt.splitlines()) <= set(session.splitlines())
    assert (
        json.loads(subprocess.getoutput(f"cd {tmp_path} && {line} --json 2>/dev/null"))["first"][
            "routine"
        ]
        in shown
    )
