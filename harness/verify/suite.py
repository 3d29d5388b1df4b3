"""Choosing the checks to make, and making them."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path

from msfcsim.harness import engines, systems
from msfcsim.harness.errors import EngineError, InputError
from msfcsim.harness.verify import cross, golden
from msfcsim.harness.verify.case import BUILT_IN, Case, read_cases
from msfcsim.harness.verify.outcome import Outcome


class Suite:
    """The built-in checks, or the cases in a user's `folder`, on the engines asked for.

    With none asked for, every installed engine is checked and `unchecked` names the others.
    """

    def __init__(
        self,
        names: Iterable[str] = (),
        asked: Iterable[str] = (),
        folder: str | os.PathLike[str] | None = None,
    ) -> None:
        wanted = list(dict.fromkeys(systems.definition(name).name for name in names))
        self._asked = [engines.check_name(engine) for engine in asked]
        self.unchecked: set[str] = set()
        self.systems: list[str] = []
        self.checks: list[Callable[[], list[Outcome]]] = []
        stored = None if folder is None else read_cases(Path(folder))
        for system in wanted or systems.names():
            if stored is None:
                cases = read_cases(BUILT_IN / system)
            elif not (cases := [case for case in stored if case.system == system]):
                continue
            chosen, before = self._engines(system), len(self.checks)
            self.checks += [
                partial(_on_each, case, on)
                for case in cases
                if (on := [engine for engine in chosen if engine in case.engines])
            ]
            if stored is None:
                self.checks += cross.checks(system, cases, chosen)
            self.systems += [system] * (len(self.checks) > before)
        if not self.checks:
            raise (InputError if stored else EngineError)(
                "there is nothing to check for those systems and engines; choose others"
            )

    def _engines(self, system: str) -> list[str]:
        offered = engines.offered(system)
        if self._asked:
            return [engines.choose(system, engine) for engine in offered if engine in self._asked]
        self.unchecked |= set(offered) - set(engines.installed(system))
        return list(engines.installed(system))

    def __iter__(self) -> Iterator[Outcome]:
        for check in self.checks:
            yield from check()


def _on_each(case: Case, chosen: Sequence[str]) -> list[Outcome]:
    return [golden.check(case, engine) for engine in chosen]
