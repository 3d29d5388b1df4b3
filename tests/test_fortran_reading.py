"""The front end. tests/test_twins.py also holds its signatures to those of f2py's parser."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from msfcsim.harness.errors import InputError
from msfcsim.harness.fortran.files import Sources
from msfcsim.harness.fortran.graph import CallGraph
from msfcsim.harness.fortran.lines import as_fixed_form, statements_of
from msfcsim.harness.fortran.syntax import parse


def graph_of(tmp_path, *lines):
    (tmp_path / "a.f").write_text("".join(f"      {line}\n" for line in lines))
    return CallGraph(Sources([tmp_path / "a.f"], "wide").units)


@pytest.mark.parametrize(
    ("code", "kind"),
    [
        ("DO10I=1.5", "assignment"),
        ("DO10I=1,5", "DO"),
        ("DO10E1=1,5", "DO"),
        ("IF(X)=1", "assignment"),
        ("IF(1.EQ.N)X=1", "IF"),
        ("IF(X)1,2,3", "branch"),
        ("REAL*8D1,E2", "type"),
        ("REALFUNCTIONS(10)", "type"),
        ("REALFUNCTIONS(N)", "FUNCTION"),
        ("CHARACTER*(*)FUNCTIONS()", "FUNCTION"),
        ("IMPLICITREAL(8)(A-H),LOGICAL(L)", "IMPLICIT"),
        ("FORMAT(I)=2", "assignment"),
        ("TYPE*,X", "PRINT"),
        ("X=A*-B**-2", "assignment"),
        ("CALLS(A,", "bad"),
        ("FROBNICATE", "bad"),
    ],
)
def test_no_word_is_reserved(code, kind):
    assert parse(code).kind == kind


def test_text_keeps_its_blanks_and_marks(tmp_path):
    lines = ["      CALL S(5HA !'B, 'it''s ! so') ! a remark", "   10 FORMAT(1X3Ha;b)"]
    codes = [as_fixed_form(s.code, s.label) for s in statements_of(tmp_path, lines, "fixed")]
    assert codes == ["      CALLS(5HA !'B,'it''s ! so')", "10    FORMAT(1X3Ha;b)"]


def test_types_layouts_and_what_is_set(tmp_path):
    graph = graph_of(
        tmp_path,
        "SUBROUTINE S(X, Y, Z)",
        "IMPLICIT REAL*8 (D), CHARACTER*3 (C)",
        "PARAMETER (N = 2, M = N**2 - 1)",
        "COMMON /B/ C, D(0:M), K // W",
        "DIMENSION E(2, 2)",
        "EQUIVALENCE (E(1, 2), K)",
        "SQUARE(T) = T*T",
        "CALL INNER(SQUARE(X), Y, Z)",
        "END",
        "SUBROUTINE INNER(A, B, C)",
        "IF (C .GT. 0) B = A",
        "END",
    )
    unit = graph.unit("S")
    places = {n: (s.block, s.offset, str(s.type)) for n, s in unit.symbols.items() if n in "CDKEW"}
    assert places == {
        "C": ("B", 0, "CHARACTER*3"),
        "D": ("B", 8, "REAL*8"),
        "K": ("B", 40, "INTEGER*4"),
        "E": ("B", 32, "REAL*4"),
        "W": ("", 0, "REAL*4"),
    }
    assert (unit.needs, graph.sets(unit) & set("XYZ")) == ({"INNER"}, {"Y"})


WORDS = "SUBROUTINE S|REAL|COMMON|DATA|DO|IF|END|CALL|ENTRY|PARAMETER|EQUIVALENCE|KIND|A|1|\n      "


@given(st.lists(st.sampled_from([*WORDS.split("|"), *"(),=*/':"]), max_size=25))
def test_nonsense_is_read_or_refused_with_its_line(tmp_path_factory, words):
    try:
        graph = graph_of(tmp_path_factory.getbasetemp(), "SUBROUTINE T", "".join(words), "END")
        assert graph.unit("T") in graph.reached(["T"])
    except InputError as error:
        assert "a.f:" in str(error)  # noqa: PT017
