"""Write out a system's restored FORTRAN, to edit and then use with --fortran."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from msfcsim.harness import systems
from msfcsim.harness.base import shell
from msfcsim.harness.cli import GOOD
from msfcsim.harness.replacing.writing import write_sources


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("system", metavar="SYSTEM")
    parser.add_argument("folder", metavar="DIR")


def main(options: Namespace) -> int:
    definition = systems.definition(options.system)
    paths = write_sources(definition, Path(options.folder))
    command = shell.command("msfcsim", "compare", definition.name, "--fortran", options.folder)
    print(f"Wrote {len(paths)} files. Edit them, and then try: {command}")
    return GOOD
