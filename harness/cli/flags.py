"""Print the flags that build a C or FORTRAN host against the library.

For example: cc host.c $(msfcsim flags). The library has every system. The flags for contact, which
is the default, also serve a host written to the report's COMMON blocks.
"""

import shlex
import shutil
from argparse import ArgumentParser, Namespace

from msfcsim import legacy
from msfcsim.harness import systems
from msfcsim.harness.cli import GOOD
from msfcsim.harness.errors import EngineError, InputError
from msfcsim.harness.export.hosting import is_hosted
from msfcsim.harness.export.library import HEADERS, built


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("system", metavar="SYSTEM", nargs="?", default="contact")
    parser.add_argument("--compile", action="store_true", help="only the compiler's flags")
    parser.add_argument("--link", action="store_true", help="only the linker's flags")


def main(options: Namespace) -> int:
    system = hosted(options.system)
    # Each library, with the folder of its headers
    libraries = {"msfcsim": HEADERS}
    if (legacy.FOLDER / system / f"msfcsim_{system}.h").exists():
        libraries[f"msfcsim_{system}"] = legacy.FOLDER / system
        try:
            built("libmsfcsim.a")
        except EngineError:  # off Linux, there is only the report's interface
            del libraries["msfcsim"]
    (folder,) = {built(f"lib{name}.a").parent for name in libraries}

    flags = []
    if options.compile or not options.link:
        flags += [f"-I{headers}" for headers in (*libraries.values(), folder)]
        # A host's own arithmetic rounds as Python's does only if it is not fused
        flags += ["-ffp-contract=off"]
    if options.link or not options.compile:
        flags += [f"-L{folder}", *(f"-l{name}" for name in libraries)]
        # For a host's own FORTRAN. The libraries need it only if built with bounds checks
        flags += ["-lgfortran"] * bool(shutil.which("gfortran")) + ["-lm", "-pthread"]
    print(shlex.join(flags))
    return GOOD


def hosted(name: str) -> str:
    """The name of a system that the library has."""
    definition = systems.definition(name)
    if not is_hosted(definition):
        offered = ", ".join(name for name in systems.names() if is_hosted(systems.definition(name)))
        raise InputError(f"{definition.name} runs only in Python; choose from {offered}")
    return definition.name
