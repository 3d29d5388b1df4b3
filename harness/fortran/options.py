"""What a user may say about a folder of FORTRAN."""

import os
from collections.abc import Iterable
from dataclasses import dataclass

from msfcsim.harness.errors import unknown

FORMS = ("fixed", "wide", "free")


@dataclass(frozen=True)
class Fortran:
    """A folder of FORTRAN, or one file, and how to read and build it.

    `form` is "fixed" (to column 72), "wide" (fixed, with longer lines) or "free"; by default each
    file's is worked out. `leave_out` names routines or files to ignore. With `bounds`, a subscript
    that is out of bounds stops the run and names its line.
    """

    folder: str | os.PathLike[str]  # or one file
    form: str | None = None  # the source form
    leave_out: Iterable[str] = ()  # routines or files to ignore
    bounds: bool = False  # whether subscripts are checked

    def __post_init__(self) -> None:
        if self.form is not None and self.form not in FORMS:
            raise unknown("source form", self.form, FORMS)
        names = [self.leave_out] if isinstance(self.leave_out, str) else self.leave_out
        split = (name.strip() for group in names for name in group.split(","))
        object.__setattr__(self, "leave_out", tuple(filter(None, split)))

    def __fspath__(self) -> str:
        return os.fspath(self.folder)

    @staticmethod
    def of(folder: str | os.PathLike[str]) -> "Fortran":
        return folder if isinstance(folder, Fortran) else Fortran(folder)
