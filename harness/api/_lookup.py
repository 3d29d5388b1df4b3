"""From the names that users give to what the shared machinery takes."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from msfcsim.harness import systems
from msfcsim.harness.base.arguments import listed
from msfcsim.harness.errors import InputError
from msfcsim.harness.running.scenario import Scenario, Source, find

if TYPE_CHECKING:
    from msfcsim.harness.describe.side_by_side import Routine
    from msfcsim.harness.replacing.folder import Replacement
    from msfcsim.harness.verify.suite import Suite


def scenario_of(system: str, source: Source = None) -> Scenario:
    return find(systems.system(system), source)


def suite_of(
    names: Iterable[str],
    engines: Iterable[str],
    golden: str | os.PathLike[str] | None,
    fortran: str | os.PathLike[str] | None = None,
) -> "Suite":
    from msfcsim.harness.verify.case import read_cases
    from msfcsim.harness.verify.suite import Suite

    named = listed(engines)
    names, asked = with_fortran(fortran, names, named)
    if fortran is not None and not named:
        asked.append("port")  # the cross-checks need another, and jit adds nothing to them
    wanted = systems.chosen(names)
    stored = None if golden is None else read_cases(Path(golden), systems.system)
    return Suite(wanted, asked, stored)


def replacement_of(fortran: str | os.PathLike[str], names: Iterable[str]) -> "Replacement":
    from msfcsim.harness.fortran.options import Fortran
    from msfcsim.harness.replacing.folder import replacement_for

    if len(named := list(dict.fromkeys(names))) > 1:
        raise InputError("a folder of FORTRAN is for one system; name only that")
    choices = map(systems.definition, named or systems.names())
    return replacement_for(
        Fortran.of(fortran), [choice for choice in choices if named or choice.fortran]
    )


def with_fortran(
    fortran: str | os.PathLike[str] | None, names: Iterable[str], engines: Iterable[str | None]
) -> tuple[list[str], list[str]]:
    """The systems and the engines, with legacy built from a user's folder and among them."""
    asked = [engine for engine in engines if engine is not None]
    if fortran is None:
        return list(names), asked
    from msfcsim.harness.replacing.checks import check
    from msfcsim.harness.replacing.engine import Theirs

    replacement = replacement_of(fortran, names)
    check(replacement)
    if "legacy" in asked:
        asked.remove("legacy")
    return [replacement.definition.name], [Theirs(replacement), *asked]


def one_engine(
    fortran: str | os.PathLike[str] | None, system: str, engine: str | None
) -> str | None:
    if fortran is not None and engine not in (None, "legacy"):
        raise InputError(f"your FORTRAN is the legacy engine, not {engine}; leave the engine out")
    return next(iter(with_fortran(fortran, [system], [engine])[1]), None)


def described(
    name: str, system: str | None, fortran: str | os.PathLike[str] | None
) -> tuple[list["Routine"], list[list[tuple[str, str]]]]:
    """The name and the system may come in either order."""
    from msfcsim.harness.describe.lookup import look_up

    if str(name).lower() in systems.names() and str(system).lower() not in systems.names():
        if system is None:
            raise InputError(f"{name} is a system; add a name that `msfcsim list {name}` shows")
        name, system = system, name
    names = [system] if system else []
    if fortran is None:
        return look_up(name, systems.chosen(names))
    replacement = replacement_of(fortran, names)
    return look_up(name, systems.chosen([replacement.definition.name]), replacement.theirs)
