"""Arguments and output that several commands have."""

import json
import math
import re
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from textwrap import fill
from typing import Any

from tabulate import tabulate
from tqdm import tqdm

from msfcsim.harness import systems
from msfcsim.harness.base import units
from msfcsim.harness.base.display import brief
from msfcsim.harness.cli._fortran import add_folder
from msfcsim.harness.errors import InputError, located, quote
from msfcsim.harness.readers.numbers import parse_real
from msfcsim.harness.running.scenario import Scenario, find
from msfcsim.harness.running.system import System


def add_scenario(parser: ArgumentParser) -> None:
    parser.add_argument("system", metavar="SYSTEM", help=f"one of {', '.join(systems.names())}")
    parser.add_argument(
        "scenario",
        metavar="SCENARIO",
        nargs="?",
        help="a name that `msfcsim list` shows, a scenario file (TOML), or a folder of the "
        "original program's data files; each system has a default",
    )
    parser.add_argument(
        "--set",
        metavar="NAME=VALUE",
        action="append",
        default=[],
        help='change a setting or a variable, as in "POS(1)=5", "POS=5,0,0" or "MASS=7000 lb"',
    )
    parser.add_argument(
        "--fix",
        metavar="NAME",
        action="append",
        default=[],
        help="correct a defect of the original program; `msfcsim list` names them",
    )
    length = parser.add_mutually_exclusive_group()
    length.add_argument("--steps", metavar="N", type=int, help="run this many steps")
    length.add_argument(
        "--duration", metavar="TIME", type=_time, help='run this long: seconds, or "2 min"'
    )


def _time(text: str) -> float | str:
    try:
        return text if units.carries_unit(text) else float(text)
    except ValueError:
        raise ArgumentTypeError(f'{quote(text)} is no time; write 120, or "2 min"') from None


def add_engine(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--engine",
        metavar="E",
        help="legacy (the FORTRAN), port (the Python), c (the Python, compiled) or jit (the "
        "same, by Numba); all give the same results",
    )


def add_fortran(parser: ArgumentParser) -> None:
    add_folder(parser, "--fortran", "a folder of your FORTRAN routines, to use in place of ours")


def say_replaced(names: Sequence[str] | None) -> None:
    if names is not None:
        text = f"Your FORTRAN replaces {', '.join(names) or 'nothing'}."
        print(fill(text, 100, subsequent_indent="  "), file=sys.stderr)


def add_suite(parser: ArgumentParser) -> None:
    parser.add_argument("systems", metavar="SYSTEM", nargs="*", help="by default, all of them")
    parser.add_argument(
        "--engine",
        metavar="E",
        action="append",
        default=[],
        help="check this engine: legacy, port, c or jit; by default, all that are installed",
    )
    parser.add_argument(
        "--golden",
        metavar="DIR",
        help="check the golden cases in this folder, not the built-in ones",
    )


def add_tolerance(parser: ArgumentParser, default: str) -> None:
    parser.add_argument("--atol", metavar="X", type=float, help=f"allow this much error; {default}")
    parser.add_argument(
        "--rtol", metavar="X", type=float, help="allow this share of each value too"
    )


def scenario_of(options: Namespace, *, with_fixes: bool = True) -> Scenario:
    scenario = find(systems.system(options.system), options.scenario)
    for assignment in options.set:
        with located(f"--set {assignment}"):
            name, text = split_assignment(assignment)
            scenario = scenario.amend({name: parse_value(scenario.system, name, text)})
    fixes = options.fix if with_fixes else ()
    return scenario.amend(None, fixes, options.steps, options.duration)


def split_assignment(assignment: str) -> tuple[str, str]:
    name, equals, text = assignment.partition("=")
    if not equals:
        raise InputError("there is no `=`; write NAME=VALUE")
    return name.strip(), text.strip()


def parse_value(system: System, name: str, text: str) -> Any:
    """Text, true or false, a number, or a list: 1,2,3 or [[1,2],[3,4]]; or 4761 kg."""
    if system.catalogue.describe(name).kind == "TEXT":
        return text.strip("\"'")
    if units.carries_unit(text):
        return text
    items = text[1:-1] if re.fullmatch(r"\[[^\[\]]*\]", text) else text
    if any(map(units.carries_unit, split_list(items))):
        return parse_list(system, name, items)
    if (word := text.lower().strip(".")) in ("true", "false"):
        return word == "true"
    plain = re.sub(r"[^\s,\[\]]+", lambda number: repr(parse_real(number[0]).value), text)
    try:
        return json.loads(f"[{plain}]" if "," in plain and plain[0] != "[" else plain)
    except (ValueError, RecursionError):
        raise InputError(f"cannot read {quote(text)}; write a number, or a list as 1,2,3") from None


def split_list(text: str) -> list[str]:
    """At the commas that are outside brackets."""
    words, depth = [""], 0
    for character in text:
        depth += {"[": 1, "]": -1}.get(character, 0)
        if character == "," and not depth:
            words.append("")
        else:
            words[-1] += character
    return [word.strip() for word in words]


def parse_list(system: System, name: str, text: str) -> list[Any]:
    """Values between commas. A unit at the end covers them all, or else each has its own."""
    is_text = system.catalogue.describe(name).kind == "TEXT"
    numbers, unit = (text, "") if is_text else units.split_unit(text)
    values = [parse_value(system, name, f"{word} {unit}".strip()) for word in split_list(numbers)]
    if not is_text:
        units.check_alike(name, values)
    return values


def progress(total: int, unit: str) -> "tqdm[Any]":
    """A bar on a terminal, once the work has taken a second."""
    return tqdm(
        total=total,
        unit=unit,
        unit_scale=total > 9999,
        delay=1,
        miniters=0,
        leave=False,
        disable=None,
    )


@contextmanager
def following(unit: str) -> Iterator[Callable[[int, int], None]]:
    """A function `(done, total)` that moves a bar."""
    with progress(0, unit) as bar:

        def move(done: int, total: int) -> None:
            bar.total, bar.unit_scale = total, total > 9999
            bar.update(done - bar.n)

        yield move


def print_summary(summary: Mapping[str, Any], as_json: bool) -> None:
    if as_json:
        print_json(summary)
    else:
        lines = [(name, brief(value)) for name, value in summary.items() if name != "replaced"]
        print(tabulate(lines, tablefmt="plain", disable_numparse=True))


def print_json(value: Any) -> None:
    print(json.dumps(_finite(value), indent=2))


def _finite(value: Any) -> Any:
    """JSON has no NaN or infinity, so they become null."""
    if isinstance(value, dict):
        return {key: _finite(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
