"""The loop that steps a program beside a model, and copies out their history.

This is the interpreted form. legacy/drive.c and jit_driver.py are the same loop, compiled.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from msfcsim.harness.engines.state import Array, State
from msfcsim.port.fortran import ROUTINES, Block

# hook(c, m): the program's COMMON, and the model's
Hook = Callable[[Any, Any], None]

# driver(steps, due, every, rows) runs up to `steps` steps and returns how many ran. The `due`th
# step fills the first of `rows`, and every `every`th after it the next; 0 fills none.
Driver = Callable[[int, int, int, Array | None], int]


class Span(NamedTuple):
    """Bytes of live state, and where they go in a recorded row."""

    source: Array
    offset: int


@dataclass(frozen=True)
class Plan:
    """One step is `before`, then the routine named `cycle`, then `after`; any may be absent.

    The loop stops when IERR is set, or when the model has a LOGICAL named DONE and sets it.
    """

    cycle: str | None
    before: Hook | None = None
    after: Hook | None = None
    model: State = field(default_factory=lambda: State(Block))
    spans: Sequence[Span] = ()

    @property
    def compiles(self) -> bool:
        """Whether a native loop can call the hooks."""
        return all(hook in ROUTINES for hook in (self.before, self.after) if hook)

    @property
    def done(self) -> Array:
        return self.model.view("DONE").reshape(1) if "DONE" in self.model else _NEVER


_NEVER = np.zeros(1, np.int32)


def copy_row(spans: Sequence[Span], row: Array) -> None:
    for source, offset in spans:
        row[offset : offset + source.size] = source


def interpreted(program: State, plan: Plan, cycle: Callable[[], Any] | None) -> Driver:
    c, m = program.namespace, plan.model.namespace
    error, done = program.view("IERR").reshape(1).data, plan.done.data

    def drive(steps: int, due: int, every: int, rows: Array | None) -> int:
        empty = iter(() if rows is None else rows)
        with np.errstate(all="ignore"):
            for step in range(1, steps + 1):
                if plan.before:
                    plan.before(c, m)
                if cycle:
                    cycle()
                if error[0]:
                    return step - 1
                if plan.after:
                    plan.after(c, m)
                if step == due:
                    copy_row(plan.spans, next(empty))
                    due += every
                if done[0] or error[0]:
                    return step
        return steps

    return drive


class Hooks(NamedTuple):
    """The addresses of a plan's compiled hooks, or 0, and what they take for the program."""

    before: int
    after: int
    program: Array


def native(
    program: State, plan: Plan, hooks: Hooks, cycle: int, loop: Callable[..., int]
) -> Driver:
    """A driver on a compiled `loop`, where `cycle` is the address of the routine, or 0."""
    words = [hooks.before, cycle, hooks.after, hooks.program.ctypes.data, plan.model.address]
    words += [program.address + program.offset_of("IERR"), plan.done.ctypes.data, len(plan.spans)]
    for source, offset in plan.spans:
        words += [source.ctypes.data, offset, source.size]
    table = np.array(words, np.int64)
    address = table.ctypes.data
    # The table holds bare addresses, so the driver keeps their owners alive
    owners = (table, plan, hooks, program.memory)

    def drive(steps: int, due: int, every: int, rows: Array | None, _: object = owners) -> int:
        if rows is None:
            return loop(address, steps, 0, 0, 0, 0)
        return loop(address, steps, due, every, rows.ctypes.data, rows.shape[1])

    return drive
