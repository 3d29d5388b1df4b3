"""Choosing the checks to make."""

from collections.abc import Iterable, Sequence
from functools import partial

from msfcsim.harness import engines
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.loaded import Variant
from msfcsim.harness.errors import EngineError, InputError
from msfcsim.harness.running.system import System
from msfcsim.harness.verify import cross, golden
from msfcsim.harness.verify.case import Case, built_in_cases
from msfcsim.harness.verify.outcome import Outcome
from msfcsim.harness.verify.parallel import Check, Progress, make


class Suite:
    """The built-in checks, or a user's `stored` cases, on the engines asked for.

    With none asked for, every installed engine is checked and `unchecked` names the others.
    """

    def __init__(
        self,
        systems: Iterable[System],
        asked: Iterable[str] = (),
        stored: Sequence[Case] | None = None,
    ) -> None:
        self._asked = [engines.check_name(engine) for engine in asked]
        variants = [engine for engine in self._asked if isinstance(engine, Variant)]
        self.replaced = variants[0].replaced if variants else None
        self.unchecked: set[str] = set()
        self.systems: list[System] = []
        self.checks: list[Check] = []
        self.is_built_in = stored is None
        for system in systems:
            if stored is None:
                cases = built_in_cases(system)
            elif not (cases := [case for case in stored if case.system is system]):
                continue
            chosen, before = self._engines(system.definition), len(self.checks)
            # Numba compiles a system once in each process that meets it
            share = system.name if stored is None and "jit" in chosen else ""
            self.checks += [
                Check(partial(_golden, case, engine), share if engine == "jit" else "")
                for case in cases
                for engine in chosen
                if engine in case.engines
            ]
            if stored is None:
                self.checks += [Check(c, share) for c in cross.checks(system, cases, chosen)]
            if len(self.checks) > before:
                self.systems.append(system)
        if not self.checks:
            raise (InputError if stored else EngineError)(
                "there is nothing to check for those systems and engines; choose others"
            )

    def _engines(self, definition: Definition) -> list[str]:
        offered = engines.offered(definition)
        if self._asked:
            asked = {engine: engine for engine in self._asked}  # a variant equals its name
            return [engines.choose(definition, asked[name]) for name in offered if name in asked]
        self.unchecked |= set(offered) - set(engines.installed(definition))
        return list(engines.installed(definition))

    def run(self, progress: Progress | None = None, fail_fast: bool = False) -> list[Outcome]:
        return make(self.checks, progress, fail_fast)


def _golden(case: Case, engine: str) -> list[Outcome]:
    return [golden.check(case, engine)]
