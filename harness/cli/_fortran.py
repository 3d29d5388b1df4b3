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
        help="fixed ends at column 72, and wide has no such limit; by default it is worked out",
        **common,
    )
    group.add_argument("--leave-out", metavar="NAME", help="ignore this routine or file", **common)
    group.add_argument(
        "--bounds", nargs=0, help="stop at a subscript that is out of bounds", **common
    )
