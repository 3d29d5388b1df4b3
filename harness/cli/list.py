"""Show the systems, their scenarios and their fixes; for one system, its settings too."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from textwrap import indent

from tabulate import tabulate

from msfcsim.harness import catalogues, engines, sources, systems
from msfcsim.harness.cli import GOOD


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("system", metavar="SYSTEM", nargs="?")


def main(options: Namespace) -> int:
    for name in [options.system] if options.system else systems.names():
        definition = systems.definition(name)
        name = definition.name
        print(f"{name}: {definition.title} ({definition.report})")
        print(f"  Engines: {', '.join(engines.installed(name))}")
        _show("Scenarios", catalogues.scenarios(name)[1:])
        _show("Fixes", [(fix.name, fix.description) for fix in definition.fixes.values()])
        if options.system:
            _show("Settings", catalogues.settings(name))
            catalogue = systems.system(name).catalogue
            others = sorted(catalogue.variables.keys() - catalogue.settings.keys())
            _show("Routines", [(" ".join(sources.twins_of(name)),)])
            _show("Other variables", [(" ".join(others),)])
        print()
    return GOOD


def _show(title: str, rows: Sequence[Sequence[str]]) -> None:
    if rows:
        widths = [None, 24, None, None, 44] if len(rows[0]) == 5 else [78] * len(rows[0])
        table = tabulate(rows, tablefmt="plain", maxcolwidths=widths, disable_numparse=True)
        print(f"  {title}:\n{indent(table, '    ')}")
