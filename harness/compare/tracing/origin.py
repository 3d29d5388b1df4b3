"""Where a difference begins, and the search for it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from textwrap import dedent
from typing import Any, NamedTuple

from msfcsim.harness import engines
from msfcsim.harness.compare.tracing import calls, writes
from msfcsim.harness.compare.tracing.calls import LOCAL, Call, Side, Unequal
from msfcsim.harness.compare.tracing.listings import Excerpt, FortranText, PythonText
from msfcsim.harness.describe.assignments import other_names
from msfcsim.harness.engines.state import State
from msfcsim.harness.engines.values import element_name, indices
from msfcsim.harness.errors import EngineError, InputError, SimulationError
from msfcsim.harness.replacing.folder import Replacement
from msfcsim.harness.running.simulation import Simulation
from msfcsim.port.fortran import Block

Text = PythonText | FortranText

_MOST_EDITS = 3


@dataclass(frozen=True)
class Origin:
    """The innermost routine that turns the same inputs into different outputs.

    `calls` ends with it. `variable` takes the two `values` in the step with that `comment`, and
    `sources` has the statements that set it, on each of the `sides`.
    """

    sides: tuple[str, ...]
    calls: tuple[str, ...]
    variable: str
    values: tuple[str, ...]
    comment: str
    sources: tuple[Sequence[Excerpt], ...]
    note: str = ""

    def as_dict(self) -> dict[str, Any]:
        return {
            "routine": self.calls[-1],
            "calls": list(self.calls),
            "comment": self.comment,
            "sets": self.variable,
            "sources": [
                {"side": side, "file": e.file, "line": e.line, "text": "\n".join(e.text)}
                for side, excerpts in zip(self.sides, self.sources, strict=True)
                for e in excerpts
            ],
        }

    def __str__(self) -> str:
        return "\n".join(self._lines())

    def _lines(self) -> Iterator[str]:
        callers = f", called from {' > '.join(self.calls[:-1])}" * (len(self.calls) > 1)
        yield f"It begins in {self.calls[-1]}{callers}"
        if self.comment:
            yield f'  in the step "{self.comment}"'
        yield f"  where {self.variable} is {' against '.join(self.values)}"
        places = list(zip(self.sides, self.sources, strict=True))
        is_one_text = self.sources[0] == self.sources[1]
        for side, excerpts in [("both sides", self.sources[0])] if is_one_text else places:
            for excerpt in excerpts:
                yield f"  {excerpt.file}:{excerpt.line} ({side})"
                yield from (f"      {line}" for line in dedent("\n".join(excerpt.text)).split("\n"))
        if self.note:
            yield f"  {self.note}"


def trace_run(names: Sequence[str], runs: Sequence[Simulation], step: int) -> Origin | None:
    """`runs` are both at step 0, and agree until `step`."""
    sides = [Side(name, *run.states) for name, run in zip(names, runs, strict=True)]
    scenario, definition = runs[0].scenario, runs[0].program.definition
    port = engines.load(definition, "port", scenario.fixes)
    if not step:
        # The rig has not made its model yet, so only the program's routines can be replayed
        blank = State(Block)
        made = calls.record(port, lambda: blank, lambda: Simulation(scenario, program=port))
        return trace_data(sides) or trace_calls(made, sides)
    for run in runs:  # both, for the sake of any static locals
        with suppress(SimulationError):
            run.advance(step - 1)
    again = Simulation(scenario, program=port)
    for state, agreed in zip(again.states, runs[0].states, strict=True):
        state.put(agreed.values())
    again.place = runs[0].place
    return trace_calls(calls.record(port, lambda: again.rig.model, lambda: again.advance(1)), sides)


def innermost(made: Sequence[Call], sides: Sequence[Side]) -> tuple[Call, list[Unequal]] | None:
    for call in made:
        results = [calls.replay(call, side) for side in sides if calls.can_replay(call, side)]
        if len(results) == 2 and (unequal := calls.differences(*results)):
            return call, unequal
    return None


def trace_calls(made: Sequence[Call], sides: Sequence[Side]) -> Origin | None:
    found = innermost(made, sides)
    return locate(*found, sides) if found else None


class _Spot(NamedTuple):
    """An element that differs, the step that sets it, and the line on each side, or 0."""

    unequal: Unequal
    step: int | None = None
    lines: Sequence[int] = (0, 0)


def locate(call: Call, unequal: Sequence[Unequal], sides: Sequence[Side]) -> Origin:
    """Find the statement, in a call whose outputs are `unequal`."""
    python = PythonText(call.function)
    texts = [_text(call.name, side, python.comments) or python for side in sides]
    (name, element, label, *values), step, lines = _spot(call, unequal, sides, texts, python)
    names = _names(name, element, sides[0])
    note = _undeclared(name, sides, texts)
    if name not in (output.name for output in unequal):
        _, _, output, left, right = unequal[0]
        note = f"So {output.removeprefix(LOCAL)} comes out as {left!s} against {right!s}."
    return Origin(
        sides=tuple(side.name for side in sides),
        calls=call.chain,
        variable=label.removeprefix(LOCAL),
        values=tuple(map(str, values)),
        comment=python.comments[step] if step else "",
        sources=tuple(
            _excerpts(t, line, step, names) for t, line in zip(texts, lines, strict=True)
        ),
        note=note,
    )


def _spot(
    call: Call,
    unequal: Sequence[Unequal],
    sides: Sequence[Side],
    texts: Sequence[Text],
    python: PythonText,
) -> _Spot:
    plain = [writes.python_history(call, _on_the_port(side), python) for side in sides]

    def in_python(output: Unequal, line: int) -> _Spot:
        return _Spot(output, python.steps[line], [line * (text is python) for text in texts])

    pair = None
    if all(text.has_steps for text in texts):
        # Two restored builds differ only by their fixes, which the Python shows as well
        is_mixed = python in texts or any(_replacement(side).files for side in sides)
        histories = list(map(partial(_probed, call), sides, texts, plain)) if is_mixed else plain
        for history, other in zip(histories, reversed(texts), strict=True):
            history.keep(other.mentions)
        pair = writes.parting(histories[0], histories[1], python.counters)
    if (line := max(history.raised_at for history in plain)) and not (pair and all(pair)):
        return in_python(unequal[0], line)
    if pair:
        first = next(filter(None, pair))
        left, right = (write.value if write else "left as it was" for write in pair)
        found = Unequal(first.name, first.element, _label(first, call, sides[0]), left, right)
        # The Python's history may have stood in for the FORTRAN's, and its lines are no use there
        are_own = (
            t is python or h is not p for t, h, p in zip(texts, histories, plain, strict=True)
        )
        lines = [write.line * own if write else 0 for write, own in zip(pair, are_own, strict=True)]
        return _Spot(found, first.step, lines)
    # Of the outputs that differ, the one that the Python finishes first
    last = {write[:2]: (turn, write.line) for turn, write in enumerate(plain[0].writes)}
    written = [(*last[output[:2]], output) for output in unequal if output[:2] in last]
    return in_python(min(written)[2], min(written)[1]) if written else _Spot(unequal[0])


def _probed(call: Call, side: Side, text: Text, python: writes.History) -> writes.History:
    """The FORTRAN's own history, if the side has FORTRAN and there is a compiler to probe it."""
    if isinstance(text, FortranText):
        with suppress(EngineError, InputError):
            return writes.fortran_history(call, side, text, _replacement(side), python)
    return python


def _replacement(side: Side) -> Replacement:
    program = side.program
    return getattr(program.engine, "replacement", None) or Replacement(program.definition, [])


def _text(routine: str, side: Side, comments: Sequence[str]) -> FortranText | None:
    if side.program.engine != "legacy":
        return None
    replacement = _replacement(side)
    return FortranText(replacement.live[routine], replacement.ours[routine], comments)


def _on_the_port(side: Side) -> Side:
    program = side.program
    return side._replace(program=engines.load(program.definition, "port", program.fixes))


def _label(write: writes.Write, call: Call, side: Side) -> str:
    owner = next((state for state in side[1:] if write.name in state), None)
    given = call.arguments.get(write.name.removeprefix(LOCAL))
    shape = owner.variable(write.name).shape if owner else getattr(given, "shape", ())
    places = list(indices(shape))
    return element_name(write.name, places[write.element] if write.element < len(places) else ())


def _names(name: str, element: int, side: Side) -> list[str]:
    """All that an element answers to."""
    for state in side[1:]:
        if name in state:
            return other_names(state.layout.variables, name, element)
    return [name.removeprefix(LOCAL)]


def _excerpts(text: Text, line: int, step: int | None, names: Sequence[str]) -> list[Excerpt]:
    lines = [line] if line else text.assigning(names)
    if not text.has_steps:
        return list(map(text.at, lines)) or [text.head]
    inside = [line for line in lines if text.steps[line] == step]
    excerpts = list(map(text.at, inside or lines))
    # An edit in the step is the likelier cause than the statement that ends it
    edits = text.edits(step) if isinstance(text, FortranText) else []
    if len(edits) <= _MOST_EDITS:
        excerpts = list(dict.fromkeys([*edits, *excerpts]))
    return excerpts or [text.head]


def _undeclared(name: str, sides: Sequence[Side], texts: Sequence[Text]) -> str:
    for side, text in zip(sides, texts, strict=True):
        if isinstance(text, FortranText) and name in side.program:
            block = side.program.variable(name).block
            is_theirs = text.unit.name in _replacement(side).theirs
            if is_theirs and block not in text.unit.words:
                return (
                    f"Your {text.unit.name} has no COMMON /{block}/. If it keeps {name} elsewhere, "
                    "compare other variables with --column."
                )
    return ""


def trace_data(sides: Sequence[Side]) -> Origin | None:
    """A load-time value of the user's in which the sides differ as they stand."""
    unequal = calls.differences(*(side.program.values() for side in sides))
    for k, side in enumerate(sides):
        units = [unit for file in _replacement(side).files for unit in file.units]
        for output in (output for output in unequal if output.name in side.program.data):
            for unit in units:
                data = (s for s in unit.statements if s.code.startswith("DATA"))
                found = [
                    Excerpt(str(s.path), s.first, s.lines) for s in data if output.name in s.words
                ]
                if found:
                    values = str(output.left), str(output.right)
                    sources = ([], found) if k else (found, [])
                    names = tuple(side.name for side in sides)
                    return Origin(
                        names, (unit.name or unit.kind,), output.label, values, "", sources
                    )
    return None
