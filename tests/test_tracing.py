"""A difference is traced to its routine and its statement. tools/plant_faults.py scores this."""

import json

import pytest

import msfcsim
from msfcsim import legacy
from msfcsim._lookup import with_fortran
from msfcsim.harness import systems
from msfcsim.harness.compare import runs
from msfcsim.harness.compare.tracing import steps
from msfcsim.harness.errors import EngineError
from msfcsim.harness.fortran import compiler
from msfcsim.harness.verify import cross

pytestmark = pytest.mark.usefixtures("fortran_cache")


def edited(folder, name, old, new):
    """A folder with one restored file in it, and the line of its one change."""
    text = (legacy.FOLDER / name).read_text()
    (folder / name.partition("/")[2]).write_text(text.replace(old, new, 1))
    return text[: text.index(old)].count("\n") + 1


def test_a_fix_is_traced_to_the_statement_that_it_switches(cli):
    first = json.loads(cli("compare", "omv", "table4", "--fix", "first-thrust", "--json").out)[
        "first"
    ]
    assert first["calls"] == ["OMVCYC", "MOTION", "SOLVE", "INNIT"]
    assert first["routine"] == "INNIT"
    assert {source["text"].strip() for source in first["sources"]} == {"IF (FXACC) LAST = 3"}


def test_a_fix_that_moves_a_call_is_traced_to_its_test():
    first = msfcsim.compare(
        "contact", "manoeuvre", engines="legacy", fixes="rate-lag", steps=1
    ).first
    assert first["sources"][0]["text"].strip() == "IF (.NOT. FXRATE) CALL INTFAC"


def test_a_fix_in_a_system_with_no_fortran():
    first = msfcsim.compare("lasim", engines="port", fixes="hinge-force", steps=2).first
    assert first["routine"] == "ADD_OFFSET_MASS"


def test_a_local_is_followed_to_its_own_step_and_not_the_output_s(tmp_path):
    line = edited(tmp_path, "contact/rotate.f", "QN = 1.5 - 0.5*QN", "QN = 1.5 - 0.51*QN")
    # The chosen column parts a step after the state does
    first = msfcsim.compare(
        "contact", "free-flight", steps=5, columns="D1D2", fortran=tmp_path
    ).first
    assert (first["step"], first["routine"], first["sets"]) == (2, "NORMAL", "QN")
    assert first["comment"].startswith("One Newton step")
    assert (first["sources"][0]["side"], first["sources"][0]["line"]) == ("legacy", line)
    assert first["sources"][1]["text"].strip() == "qn = f4(1.5) - f4(0.5) * qn"


def test_a_failed_cross_check_names_the_innermost_routine_and_not_its_callers(tmp_path):
    line = edited(tmp_path, "video/quat.f", "P(3)*Q(3)\n      END", "P(3)*Q(2)\n      END")
    engines = with_fortran(tmp_path, ["video"], ["port"])[1]
    (failure,) = cross._routines(systems.system("video"), engines, ["MPROVE", "QMLT"])[1]["port"]
    assert f"quat.f:{line} (legacy)" in failure
    assert "MPROVE" not in failure


@pytest.mark.parametrize(
    ("name", "routine", "old", "new", "cause"),
    [
        ("omv/arrays.f", "ZERO", "1, N\n         A(K) = 0", "2, N\n         A(K) = 0", "branch"),
        ("pof/jetsel.f", "JETSELECT", ".GT. THRESH3", ".LT. THRESH3", "branch"),
        ("pof/jetsel.f", "JETSELECT", "(JETON(I) .EQ. 1)", "(JETON(I) .NE. 1)", "branch"),
        ("omv/omvplot.f", "TOPVIEW", "ROT(1,2) = REAL(-S)", "ROT(2,1) = REAL(-S)", "element"),
        ("video/minv6.f", "MINV6", "W(IBIG,J) = W(K", "W(J,IBIG) = W(K", "element"),
        ("omv/draw.f", "SDRAW", "IPIXEL(V(1,10))", "IPIXEL(V(10,1))", "argument"),
        ("omv/svx.f", "SVX", "XM(2) - QQ*DSIN(YAW)", "XM(2) + QQ*DSIN(YAW)", "argument"),
        ("omv/quat.f", "SETQ", "J .EQ. I + 1 .AND.", "J .EQ. I + 2 .AND.", "branch"),
        ("omv/svx.f", "SVX", "CMDRAW(3) = JFIX((V(2)", "CMDRAW(2) = JFIX((V(2)", "element"),
        ("video/vidcyc.f", "VIDCYC", "IERR = 0", "IERR = 1", "value"),
    ],
    ids=[
        *("a loop's first turn", "a test in a loop", "the opposite test"),
        *("one of two that Python sets together", "a counter", "an element passed"),
        *("an expression passed", "a conditional expression", "a result stored",
        "an error on one side"),
    ],
)  # fmt: skip
def test_each_kind_of_slip_is_traced_to_its_statement(tmp_path, name, routine, old, new, cause):
    line, system = edited(tmp_path, name, old, new), name.partition("/")[0]
    engines = with_fortran(tmp_path, [system], ["port"])[1]
    (failure,) = cross._routines(systems.system(system), engines, [routine])[1]["port"]
    (statement,) = failure.origin.sources[0]
    assert (failure.origin.cause, failure.origin.may_be_late) == (cause, False)
    assert line in range(statement.line, statement.line + len(statement.text))


def test_with_no_compiler_the_routine_is_still_found(monkeypatch):
    from msfcsim.port.omv import quat

    def refuse():
        raise EngineError("no gfortran")

    monkeypatch.setattr(compiler, "gfortran", refuse)
    steps._traced_build.cache_clear()
    monkeypatch.setattr(quat, "cos", lambda angle: 0.999)
    first = msfcsim.compare("omv", "table4", steps=2).first
    assert first["routine"] == "SINCOS"
    assert [source["text"].strip() for source in first["sources"]] == [
        "C = DCOS(THETA)",
        "c = cos(theta)",
    ]


def test_it_costs_nothing_until_there_is_a_difference(monkeypatch):
    monkeypatch.setattr(runs, "trace_run", None)
    assert msfcsim.compare("omv", "table4").passed
