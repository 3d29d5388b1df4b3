"""One side's text of a routine: which step each line is in, and which lines assign what."""

import ast
import inspect
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from textwrap import dedent
from typing import Any

from msfcsim.harness.describe.assignments import stores
from msfcsim.harness.describe.sources import python_listing, short_path
from msfcsim.harness.engines.signatures import fortran_name
from msfcsim.harness.replacing.source import Statement, Unit, read_lines


@dataclass(frozen=True)
class Excerpt:
    """A statement, as its file has it."""

    file: str
    line: int
    text: tuple[str, ...]


class PythonText:
    has_steps = True

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function = inspect.unwrap(function)
        listing = python_listing(function)
        self.file, self.comments = listing.file, [step.comment for step in listing.steps]
        self._lines, self._first = inspect.getsourcelines(function)
        steps = [k for k, step in enumerate(listing.steps) for _ in step.lines]
        self.steps = dict(enumerate(steps, self._first))
        self._tree = ast.parse(dedent("".join(self._lines)))

    @property
    def counters(self) -> set[str]:
        """Locals that count from 0 where the FORTRAN's count from 1."""
        found = re.findall(r"for (\w+) in|(?<=[\[,]) ?(\w+)(?=[\],:])", "".join(self._lines))
        return {name.upper() for pair in found for name in pair}

    def mentions(self, name: str, step: int) -> bool:
        return any(
            fortran_name(node.id) == name and self.steps[self._first + node.lineno - 1] == step
            for node in ast.walk(self._tree)
            if isinstance(node, ast.Name)
        )

    def at(self, line: int) -> Excerpt:
        """The statement that holds a line; of a compound one, only that line."""
        first = last = line - self._first + 1
        for node in ast.walk(self._tree):
            is_simple = not hasattr(node, "body")
            if isinstance(node, ast.stmt) and is_simple and node.lineno <= first <= _end(node):
                first, last = node.lineno, _end(node)
        text = tuple(line.rstrip() for line in self._lines[first - 1 : last])
        return Excerpt(self.file, self._first + first - 1, text)

    def assigning(self, names: Sequence[str]) -> list[int]:
        lines = [
            line
            for place, lines in stores(self.function).items()
            for line in lines
            if (place if isinstance(place, str) else place[1]).upper() in names
        ]
        for node in ast.walk(self._tree):
            match node:
                case ast.Name(name, ast.Store()) if name.upper() in names:
                    lines.append(self._first + node.lineno - 1)
                case ast.Return() if self.function.__name__.upper() in names:
                    lines.append(self._first + node.lineno - 1)
        return sorted({self.at(line).line for line in lines})

    @property
    def head(self) -> Excerpt:
        return self.at(self._first + self._tree.body[0].lineno - 1)


def _end(node: ast.stmt) -> int:
    return node.end_lineno or node.lineno


class FortranText:
    """`original` is the restored routine, of which `unit` may be a user's version."""

    def __init__(self, unit: Unit, original: Unit, comments: Sequence[str]) -> None:
        self.unit, self._original = unit, original
        self.own = {s.first: s for s in unit.statements if s.path == unit.path}
        self.steps: dict[int, int] = {}
        lines, step, said = read_lines(unit.path), 0, ""
        for number in range(unit.statements[0].first, unit.statements[-1].last + 1):
            if remark := re.match(r"(?:[Cc*]|\s*!)(.*)", lines[number - 1]):
                said = " ".join([*said.split(), *remark[1].split()])
            if number in self.own:
                later = (k for k in range(step + 1, len(comments)) if comments[k] in said)
                step, said = next(later, step), ""
            self.steps[number] = step
        self.has_steps = 2 * len(set(self.steps.values()) - {0}) >= len(comments) - 1

    def mentions(self, name: str, step: int) -> bool:
        return any(name in s.words for line, s in self.own.items() if self.steps[line] == step)

    def at(self, line: int) -> Excerpt:
        return self._excerpt(self.own[line])

    def _excerpt(self, statement: Statement) -> Excerpt:
        return Excerpt(self._file(statement.path), statement.first, statement.lines)

    def _file(self, path: Path) -> str:
        return short_path(path) if path.parent == self._original.path.parent else str(path)

    def assigning(self, names: Sequence[str]) -> list[int]:
        """Or, if none does, the calls that are passed one of them."""
        renamed = dict(zip(self._original.arguments, self.unit.arguments, strict=False))
        wanted = {renamed.get(name, name) for name in names}
        calls = (s for s in self.own.values() if s.action.startswith(("CALL", "DATA")))
        found = [s for s in self.own.values() if s.target in wanted]
        return [s.first for s in found or (s for s in calls if s.words & wanted)]

    def edits(self, step: int | None) -> list[Excerpt]:
        """What the user changed in a step, or in the constants that it names."""
        restored = {statement.code.replace(" ", "") for statement in self._original.statements}
        inside = [s for line, s in self.own.items() if self.steps[line] == step]
        words = {word for statement in inside for word in statement.words}
        constants = [
            s for s in self.unit.statements if s.words & {"DATA", "PARAMETER"} and s.words & words
        ]
        return [
            self._excerpt(s) for s in constants + inside if s.code.replace(" ", "") not in restored
        ]

    @property
    def head(self) -> Excerpt:
        return self._excerpt(self.unit.statements[0])
