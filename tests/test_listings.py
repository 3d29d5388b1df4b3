"""Source as the reports print it, and as earlier releases wrote it, is taken with no edit."""

import re
import shutil
from pathlib import Path

import pytest

import msfcsim
from msfcsim._lookup import with_fortran

pytestmark = [
    pytest.mark.usefixtures("fortran_cache"),
    pytest.mark.filterwarnings("ignore:left out:msfcsim.MsfcsimWarning"),
]

HERE = Path(__file__).parent
RUNS = {
    "omv": {"scenario": "table6", "steps": 10},
    "contact": {"scenario": "spring-sensor", "steps": 40},
    "pof": {"scenario": "vernier", "steps": 20},
}


def compared(system, folder):
    return msfcsim.compare(system, fortran=folder, **RUNS[system])


@pytest.mark.parametrize(
    ("system", "ran", "kept"),
    [
        ("omv", ["SOLVE", "F"], "FLAG"),
        ("contact", ["FMTRAN", "LEVER"], "KOFF"),
        ("pof", ["FCS", "JETSELECT", "WORTH", "NOISE"], "KJSL"),
    ],
)
def test_routines_in_the_listings_style_are_identical(system, ran, kept):
    comparison = compared(system, HERE / "listings" / system)
    assert comparison.passed
    assert [r["routine"] for r in comparison.reach if r["reached"] > 0.8 * r["statements"]] == ran
    assert re.search(
        f"(?s)covers COMMON, and not .*Not compared at each step, .*{kept}", str(comparison)
    )


@pytest.mark.parametrize(
    ("system", "old", "new", "cause", "python"),
    [
        ("omv", "-16*F", "-15*F", "value", "16.0 * f("),
        ("omv", "DO 100 I = 4,", "DO 100 I = 5,", "branch", "for i in range(4"),
        ("omv", "IF (J .LE. 3)", "IF (J .LE. 2)", "branch", ""),
        ("omv", "(10,20,10,40,10,60)", "(10,40,10,20,10,60)", "branch", "if j == "),
        ("omv", "      U(J,I) = U(J,N+I)\n", "", "missing", "u[j, i] = u[j, n + i]"),
        ("contact", "WMAXI=1./", "WMAXI=1.1/", "value", "wmaxi = "),
        ("contact", "FKM /3*1000./", "FKM /3*1001./", "constant", ""),
        ("contact", "SENSE*TWIST(2)+", "1.+SENSE*TWIST(2)+", "value", "c.t1cgs1[1] = "),
        ("contact", "S1L,RS1V2L)", "S1L,RS1V1L)", "argument", "mvmul(c.rs1v2s1"),
        ("contact", "      CALL VMMUL(RS1V1L,RS1V1V1,V1L)\n", "", "missing", "vmmul(rs1v1l"),
        ("pof", "-DESATT(IAX)", "+DESATT(IAX)", "value", "c.ae[iax] = "),
        # Through a local that is saved until the next step
        ("pof", "DWRCS(K)+ANGINC", "DWRCS(K)-ANGINC", "value", "dwrcs[k] = dwrcs[k] + "),
        ("contact", "9 KOFF(I)=KIN(I)", "9 KOFF(I)=KIN(I)+1", "value", "koff["),
        # A test that one side lacks, or that is written as a jump
        ("pof", "  130 IF(Q.NE.0) JETON(Q) = 1\n", "  130 CONTINUE\n", "missing", "if q != -1"),
        ("pof", "220 IF(JETON(I).EQ.1)DWRCS", "220 DWRCS", "branch", "if jeton[i] == 1"),
        ("contact", "      IF(KIN(8) .EQ. 0) GO TO 7\n", "", "branch", "if c.kin[7] != 0"),
        ("contact", "IF(KIN(8) .EQ. 0) GO TO 7", "IF(KIN(8) .NE. 0) GO TO 7", "branch", "if "),
        ("pof", "IF(VAL1.LE.VALX) GO", "IF(VAL1.GE.VALX) GO", "branch", "if val[i] > valx"),
        ("pof", "VAL1.LE.THRESH2*VALX", "VAL1.GE.THRESH2*VALX", "branch", "c.thresh2"),
        ("pof", "IF(M .NE.1) GO TO 300", "IF(M .EQ.1) GO TO 300", "branch", ""),
    ],
)
def test_a_slip_in_them_is_named_on_each_side(tmp_path, system, old, new, cause, python):
    (path,) = shutil.copytree(HERE / "listings" / system, tmp_path / "mine").iterdir()
    text = path.read_text()
    path.write_text(text.replace(old, new))
    first = (comparison := compared(system, path.parent)).first
    theirs, ours = first["sources"]
    assert (first["cause"], python in ours["text"]) == (cause, True), str(comparison._origin)
    assert cause == "missing" or new in theirs["text"], first


def test_a_statement_that_only_reads_a_wrong_value_is_not_called_the_cause(tmp_path):
    text = (HERE / "listings/contact/fmtran.f").read_text()
    (tmp_path / "fmtran.f").write_text(re.sub(".*DATA THRESH.*", "", text))
    assert "It begins at or before this statement in FMTRAN" in str(compared("contact", tmp_path))


def test_a_slip_is_followed_through_locals_of_other_names(tmp_path):
    text = (HERE / "listings/pof/DPOF3CE.FOR").read_text()
    text = text.replace("IF(VAL1.LE.VALX)", "IF(VAL1.GE.VALX)")
    (tmp_path / "jets.f").write_text(re.sub(r"\bQ\b", "J", text))
    theirs, ours = compared("pof", tmp_path).first["sources"]
    assert "IF(VAL1.GE.VALX)" in theirs["text"]
    assert "if val[i] > valx" in ours["text"]


@pytest.mark.parametrize(("old", "new"), [("FKM(I)*WMAXI", "FKM(I)/WMAXI"), ("0,200,", "0,900,")])
def test_a_saved_local_that_ends_unlike_ours_is_a_difference(tmp_path, old, new):
    text = (HERE / "listings/contact/fmtran.f").read_text()
    (tmp_path / "fmtran.f").write_text(text.replace(old, new))
    comparison = msfcsim.compare("contact", "free-flight", steps=2, fortran=tmp_path)
    assert not comparison.passed
    assert "COMMON agrees so far" in str(comparison)
    assert new in comparison.first["sources"][0]["text"]


def test_a_routine_returns_what_its_twin_does():
    """A golden case does arithmetic on the seed that would overflow NumPy's 32 bits."""
    (engine,) = with_fortran(HERE / "listings" / "pof", ["pof"], ["legacy"])[1]
    program = engine.load(engine.replacement.definition, ())
    _, seed = program.invoke(program.signatures["RAN"], [1])
    assert seed % 2**32 == 69070


def test_a_folder_from_an_earlier_release_still_builds(fortran_system):
    folder = HERE / "stored" / "source-0.1" / fortran_system
    comparison = msfcsim.compare(fortran_system, steps=3, fortran=folder)
    assert comparison.passed
    assert len(comparison.replaced) >= 8
