"""Copy a system's FORTRAN into a folder, for you to edit and use with --fortran.

For example:
    msfcsim source contact my-contact
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from msfcsim.harness import systems
from msfcsim.harness.base import shell
from msfcsim.harness.cli import GOOD
from msfcsim.harness.replacing.writing import write_sources


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("system", metavar="SYSTEM", help="any but lasim, which has no FORTRAN")
    parser.add_argument("folder", metavar="DIR", help="the folder to write")


def main(options: Namespace) -> int:
    definition = systems.definition(options.system)
    paths = write_sources(definition, Path(options.folder))
    command = shell.command("msfcsim", "compare", definition.name, "--fortran", options.folder)
    print(f"Wrote {len(paths)} files. Edit them, and then try: {command}")
    return GOOD
