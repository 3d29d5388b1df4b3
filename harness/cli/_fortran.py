"""The options that say how to read and build a folder of FORTRAN."""

from argparse import Action, ArgumentParser, Namespace
from dataclasses import replace
from typing import Any

from msfcsim.harness.fortran.options import FORMS, Fortran


class _Amend(Action):
    """Gathers its option into `options.fortran`, in whatever order they are given."""

    def __call__(self, _: object, options: Namespace, value: Any, name: str | None = None) -> None:
        fortran = options.fortran or Fortran("")
        field = {"--fortran": "folder", None: "folder"}.get(name) or self.option_strings[0][2:]
        value = {"bounds": True, "leave-out": [*fortran.leave_out, value]}.get(field, value)
        options.fortran = replace(fortran, **{field.replace("-", "_"): value})


def add_folder(parser: ArgumentParser, name: str, meaning: str) -> None:
    """`name` is --fortran, or fortran for a positional argument."""
    parser.add_argument(name, metavar="DIR", action=_Amend, help=meaning)
    group = parser.add_argument_group("reading your FORTRAN")
    common: dict[str, Any] = {"dest": "fortran", "action": _Amend}
    group.add_argument(
        "--form",
        choices=FORMS,
        help="the source form: lines of fixed end at column 72, and those of wide go on past it; "
        "by default it is detected",
        **common,
    )
    group.add_argument(
        "--leave-out",
        metavar="NAME",
        help="ignore this routine or file (may be repeated)",
        **common,
    )
    group.add_argument(
        "--bounds", nargs=0, help="stop if a subscript is outside its array", **common
    )
