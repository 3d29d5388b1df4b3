"""Warnings for a value that a user stores between steps, and that would not be taken."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from msfcsim.harness.engines.state import Array, Image, State
from msfcsim.harness.errors import SimulationError, warn
from msfcsim.port.fortran import Variable, role

_AFRESH = "is worked out afresh at every step, so the value is lost; set what it comes from"
_IN_MID_RUN = {
    role.parameter: "is fixed by the start, so a later change is ignored or only partly taken; "
    "set it before the start",
    role.derived: "is worked out by the start, with other values that will not follow a change; "
    "set what it comes from, before the start",
    role.output: _AFRESH,
    role.work: _AFRESH,
    role.unused: "is read by nothing; leave it as it is",
}


def warn_by_role(variable: Variable) -> bool:
    """Warn if its role says that a change after the start goes wrong, and say whether it did."""
    if reason := _IN_MID_RUN.get(variable.role):
        warn(f"{variable.name} {reason}")
    return bool(reason)


class Edits:
    """Changes that the next step may overwrite unread. Each variable is tried once."""

    def __init__(self, *states: State) -> None:
        self._states = states
        self.tried: set[str] = set()
        self.waiting: dict[str, tuple[State, Array]] = {}

    def note(self, state: State, name: str, before: Array) -> None:
        if name not in self.tried:
            self.waiting.setdefault(name, (state, before))

    def lost(self, step: Callable[[], object]) -> list[str]:
        """The changes without which `step` ends in the same state. The state is left as it is."""
        start = _image(self._states)

        def outcome(*undone: str) -> list[Image]:
            for name in undone:
                state, before = self.waiting[name]
                state.view(name)[...] = before
            with suppress(SimulationError):
                step()
            end = _image(self._states)
            for state, image in zip(self._states, start, strict=True):
                state.put_image(image)
            return end

        taken = outcome()
        changed = (n for n, (s, old) in self.waiting.items() if (s.view(n) != old).any())
        lost = [name for name in changed if outcome(name) == taken]
        self.tried |= self.waiting.keys()
        self.waiting.clear()
        return lost


def _image(states: Sequence[State]) -> list[Image]:
    return [state.image() for state in states]
