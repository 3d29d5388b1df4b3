"""Measure how fast the engines run on this machine.

Each result is held against the project's target for it. MuJoCo and Basilisk are timed too, for
comparison, if they are installed. All the parts together take a few minutes.

For example:
    msfcsim bench step
"""

from argparse import ArgumentParser, Namespace

from tabulate import tabulate

from msfcsim.harness.base import remedies
from msfcsim.harness.cli import GOOD, _shared
from msfcsim.harness.errors import unknown
from msfcsim.harness.running.scenario import check_count

# Each part's unit, and what turns its figures into that
_PARTS = {
    "step": ("microseconds", 1e6),
    "scenarios": ("times real time", 1),
    "campaign": ("s", 1),
    "start-up": ("ms", 1e3),
    "commands": ("s", 1),
    "length": ("s, or MiB", 1),
}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "parts", metavar="PART", nargs="*", help=f"any of {', '.join(_PARTS)}; by default, all"
    )
    parser.add_argument(
        "--rounds",
        metavar="N",
        type=int,
        default=15,
        help="take the best of N timings; by default, 15",
    )
    parser.add_argument("--json", action="store_true", help="print the results as JSON")


def main(options: Namespace) -> int:
    from msfcsim.harness.bench import peers, processes, stepping, targets

    measures = {
        "step": stepping.step,
        "scenarios": stepping.scenarios,
        "campaign": processes.campaign,
        "start-up": processes.start_up,
        "commands": processes.commands,
        "length": processes.length,
    }
    for part in set(options.parts) - set(_PARTS):
        raise unknown("part", part, _PARTS)
    rounds = check_count("--rounds", options.rounds, least=1)
    figures: dict[str, float] = {}
    for part in options.parts or _PARTS:
        figures |= (measured := measures[part](rounds))
        if measured and not options.json:
            unit, scale = _PARTS[part]
            rows = [(name, _rounded(figure * scale)) for name, figure in measured.items()]
            print(_table(rows, (part, unit)), end="\n\n", flush=True)

    verdicts = list(targets.judged(figures))
    if options.json:
        _shared.print_json({"figures": figures, "targets": verdicts})
        return GOOD
    words = {True: "met", False: "MISSED", None: "not measured"}
    lines = [(v["target"], _rounded(v["ratio"]), v["goal"], words[v["met"]]) for v in verdicts]
    print(_table(lines, ("ratio", "measured", "target", "")))
    if len(peers.installed()) < 2:
        print(f"\nTo time MuJoCo and Basilisk too, {remedies.for_extra('bench')}")
    return GOOD


def _rounded(figure: float | None) -> str:
    return "" if figure is None else f"{float(f'{figure:.3g}'):,.10g}"


def _table(
    rows: list[tuple[str, str]] | list[tuple[str, str, str, str]], header: tuple[str, ...]
) -> str:
    return tabulate(rows, header, disable_numparse=True, colalign=("left", "right"))
