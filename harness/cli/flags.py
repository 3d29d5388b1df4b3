"""Print the flags that build a FORTRAN or C host against a system's library.

For example: gfortran host.f $(msfcsim flags)
"""

import shlex
from argparse import ArgumentParser, Namespace
from importlib.resources import files
from pathlib import Path

from msfcsim import legacy
from msfcsim.harness import engines, systems
from msfcsim.harness.cli import GOOD
from msfcsim.harness.errors import EngineError, InputError


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("system", metavar="SYSTEM", nargs="?", default="contact")
    parser.add_argument("--compile", action="store_true", help="only the compiler's flags")
    parser.add_argument("--link", action="store_true", help="only the linker's flags")


def main(options: Namespace) -> int:
    system = systems.definition(options.system).name
    if not _has_library(system):
        offered = ", ".join(filter(_has_library, systems.names()))
        raise InputError(f"{system} has no library for hosts; choose from {offered}")
    # In an editable install the library is in the build folder, not beside the sources
    library = files("msfcsim.legacy") / f"libmsfcsim_{system}.a"
    if not library.is_file():
        raise EngineError(f"the {system} library is not installed; {engines.REMEDIES['legacy']}")

    flags = []
    if options.compile or not options.link:
        # A host's own arithmetic rounds as Python's does only if it is not fused
        flags += [f"-I{legacy.FOLDER / system}", "-ffp-contract=off"]
    if options.link or not options.compile:
        flags += [f"-L{Path(str(library)).parent}", f"-lmsfcsim_{system}", "-lgfortran", "-lm"]
    print(shlex.join(flags))
    return GOOD


def _has_library(system: str) -> bool:
    return (legacy.FOLDER / system / f"msfcsim_{system}.h").exists()
