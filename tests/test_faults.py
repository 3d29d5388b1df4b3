"""The faults that tools/plant_faults.py draws from."""

from faults import faults_in

FORTRAN = """\
C     A + B, in a comment
      SUBROUTINE S(A, B)
      REAL A(3,2),
     &     B(2)
      IF (A(1,2) .LT. 2.0) B(1) = X + Y
      END
"""

PYTHON = '''\
def untouched(x):
    return x + 1


@routine
def s(a, b):
    """A + B, in a docstring."""
    b[0] = -a[0, 1]  # A + B, in a comment
'''


def planted(path, text):
    path.write_text(text)
    return {(fault.number, fault.kind, fault.line.strip()) for fault in faults_in(path)}


def test_fortran_faults_are_in_executable_statements(tmp_path):
    assert planted(tmp_path / "s.f", FORTRAN) == {
        (5, "sign", "IF (A(1,2) .LT. 2.0) B(1) = X - Y"),
        (5, "index", "IF (A(2,1) .LT. 2.0) B(1) = X + Y"),
        (5, "index", "IF (A(1,2) .LT. 2.0) B(2) = X + Y"),
        (5, "constant", "IF (A(1,2) .LT. 2.02) B(1) = X + Y"),
        (5, "comparison", "IF (A(1,2) .GT. 2.0) B(1) = X + Y"),
        (5, "comparison", "IF (A(1,2) .LE. 2.0) B(1) = X + Y"),
    }


def test_python_faults_are_in_the_code_of_routines(tmp_path):
    assert planted(tmp_path / "s.py", PYTHON) == {
        (8, "sign", "b[0] = a[0, 1]  # A + B, in a comment"),
        (8, "index", "b[1] = -a[0, 1]  # A + B, in a comment"),
        (8, "index", "b[0] = -a[1, 0]  # A + B, in a comment"),
    }
