"""The restored FORTRAN and its compiled modules. Private: reach them with `msfcsim.load`."""

from pathlib import Path

FOLDER = Path(__file__).parent
