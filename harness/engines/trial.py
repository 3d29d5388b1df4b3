"""Finding out that a value which the user gave has no effect.

No list could say which values matter, since that hangs on all the others. So it is put to trial:
the program runs with the value and without it, and the two courses are compared. A variable's
declared role can settle the matter without a trial.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from copy import copy
from itertools import tee, zip_longest

import numpy as np

from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.state import Array, Image, State
from msfcsim.harness.errors import InputError, SimulationError, unwarned, warn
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


def warn_of_a_given(variable: Variable, definition: Definition) -> bool:
    """As `warn_by_role`, for one given among the settings, which is stored after the start."""
    if variable.role is not role.parameter:
        return warn_by_role(variable)
    fixes = [fix.name for fix in definition.fixes.values() if fix.flag == variable.name]
    remedy = f"ask for the fix {fixes[0]}, with --fix or fixes=" if fixes else "use a setting"
    warn(
        f"{variable.name} is not a setting, so it is stored after the start has used its usual "
        f"value, and is ignored or only partly taken; {remedy} instead"
    )
    return True


def has_no_effect(course: Iterable[object], others: Iterable[Iterable[object]]) -> bool:
    """Whether the courses are all the same. A course is what a run shows, piece by piece.

    The trial ends at the first difference, which mostly comes soon.
    """
    with unwarned():
        (whole,) = tee(_guarded(course), 1)
        return all(a == b for other in others for a, b in zip_longest(copy(whole), _guarded(other)))


def _guarded(course: Iterable[object]) -> Iterator[object]:
    """A refusal, or a guard that stops the run, is part of its course."""
    try:
        yield from course
    except (InputError, SimulationError) as error:
        yield str(error)


class Stores:
    """Values stored between steps, which a step may overwrite unread. Each is tried once."""

    def __init__(self, *states: State) -> None:
        self._states = states
        self.tried: set[str] = set()
        self.waiting: dict[str, tuple[State, Array]] = {}

    def note(self, state: State, name: str, before: Array) -> None:
        if name not in self.tried:
            self.waiting.setdefault(name, (state, before))

    def lost(self, step: Callable[[], object], steps: int = 1) -> dict[str, int]:
        """In how many of the next `steps` each would be lost. The state is left as it is."""
        start, counts = self._image(), Counter[str]()
        views = {name: state.view(name) for name, (state, _) in self.waiting.items()}
        stored = {name: view.copy() for name, view in views.items()}
        before = {name: value for name, (_, value) in self.waiting.items()}
        names = [name for name in views if (stored[name] != before[name]).any()]

        def step_from(image: list[Image], left_out: str | None) -> list[Image]:
            self._put(image)
            for name in names:  # as the user's loop would store it again
                value = before[name] if name == left_out else stored[name]
                np.copyto(views[name], value, where=stored[name] != before[name])
            with suppress(SimulationError):
                step()
            return self._image()

        image = start
        for _ in range(steps):
            taken = step_from(image, None)
            counts.update(name for name in names if has_no_effect(taken, [step_from(image, name)]))
            image = taken
        self._put(start)
        self.tried |= self.waiting.keys()
        self.waiting.clear()
        return dict(counts)

    def _image(self) -> list[Image]:
        return [state.image() for state in self._states]

    def _put(self, images: list[Image]) -> None:
        for state, image in zip(self._states, images, strict=True):
            state.put_image(image)
