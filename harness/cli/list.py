"""List the systems, with their scenarios and fixes.

For one system, it lists the settings, routines and variables too.

For example:
    msfcsim list contact
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from textwrap import indent

from tabulate import tabulate

from msfcsim.harness import engines, systems
from msfcsim.harness.cli import GOOD
from msfcsim.harness.describe import sources
from msfcsim.harness.report import tables


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("system", metavar="SYSTEM", nargs="?", help="by default, all of them")


def main(options: Namespace) -> int:
    for system in systems.chosen([options.system] if options.system else ()):
        definition = system.definition
        print(f"{system.name}: {definition.title} ({definition.report})")
        print(f"  Engines: {', '.join(engines.installed(definition))}")
        _show("Scenarios", tables.scenarios(system)[1:])
        _show("Fixes", [(fix.name, fix.description) for fix in definition.fixes.values()])
        if options.system:
            _show("Settings", tables.settings(system))
            catalogue = system.catalogue
            others = sorted(catalogue.variables.keys() - catalogue.settings.keys())
            _show("Routines", [(" ".join(sources.twins_of(definition)),)])
            _show(
                f"Other variables, which `msfcsim show {system.name} NAME` explains",
                [(" ".join(others),)],
            )
        print()
    return GOOD


def _show(title: str, rows: Sequence[Sequence[str]]) -> None:
    if rows:
        widths = [None, 24, None, None, 44] if len(rows[0]) == 5 else [78] * len(rows[0])
        table = tabulate(rows, tablefmt="plain", maxcolwidths=widths, disable_numparse=True)
        print(f"  {title}:\n{indent(table, '    ')}")
