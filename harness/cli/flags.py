"""Print the compiler flags that link your C or FORTRAN program with msfcsim.

Most programs use msfcsim.h or the FORTRAN module msfcsim, and need --library. Name the system
contact instead only if your program calls the contact report's own routines and shares their COMMON
blocks. Those routines have such names as CROSS and NORMAL, which may clash with yours.

For example:
    msfcsim flags --library --out flags.txt
"""

import shutil
from argparse import ArgumentParser, Namespace

from msfcsim import legacy
from msfcsim.harness import systems
from msfcsim.harness.base import shell
from msfcsim.harness.base.files import whole_file
from msfcsim.harness.cli import GOOD
from msfcsim.harness.errors import EngineError, warn
from msfcsim.harness.export.library import built

_DEFAULT_SYSTEM = "contact"


def configure(parser: ArgumentParser) -> None:
    what = parser.add_mutually_exclusive_group()
    what.add_argument(
        "--library", action="store_true", help="for a program that uses msfcsim.h or the module"
    )
    what.add_argument(
        "system",
        metavar="SYSTEM",
        nargs="?",
        help="also link the report's own routines; only contact has them",
    )
    what.add_argument(
        "--folder", action="store_true", help="print the folder of the pkg-config and CMake files"
    )
    parser.add_argument("--compile", action="store_true", help="only the compiler's flags")
    parser.add_argument("--link", action="store_true", help="only the linker's flags")
    parser.add_argument("--out", metavar="FILE", help="write them there, for `cc host.c @FILE`")


def main(options: Namespace) -> int:
    folder = built("libmsfcsim.a").parent
    if options.folder:
        print(folder.as_posix())
        return GOOD
    # A host's own arithmetic rounds as Python's does only if it is not fused
    compiling = [f"-I{shell.plain_path(folder)}", "-ffp-contract=off"]
    linking = [f"-L{shell.plain_path(folder)}", "-lmsfcsim"]
    if not options.library:
        if system := _with_report_interface(options.system):
            header = built(f"{system}/msfcsim_{system}.h")
            compiling[:0] = dict.fromkeys(
                f"-I{shell.plain_path(path)}" for path in (legacy.FOLDER / system, header.parent)
            )
            linking.append(f"-lmsfcsim_{system}")
        # For a host's own FORTRAN and threads
        if shutil.which("gfortran"):
            linking.append("-lgfortran")
        linking.append("-pthread")
    linking.append("-lm")

    flags = []
    if options.compile or not options.link:
        flags += compiling
    if options.link or not options.compile:
        flags += linking
    if options.out:
        with whole_file(options.out) as file:
            file.write("".join(f"{shell.word(flag)}\n" for flag in flags).encode())
    else:
        print(*map(shell.word, flags))
    return GOOD


def _with_report_interface(name: str | None) -> str | None:
    """The system's name, if a library has its report's own routines."""
    system = systems.definition(name or _DEFAULT_SYSTEM).name
    if not (legacy.FOLDER / system / "header.in").exists():
        return None
    try:
        built(f"libmsfcsim_{system}.a", "legacy")
    except EngineError:
        if name:
            raise
        return None
    if not name:
        warn(
            "these flags also link the contact report's routines, so its CROSS or NORMAL can take "
            "the place of yours; say `msfcsim flags --library` for msfcsim.h, or "
            "`msfcsim flags contact` for the report's interface"
        )
    return system
