"""The faults that can be planted in a source file, each a change to one line."""

import ast
import linecache
import re
from collections.abc import Iterator
from dataclasses import dataclass
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import CodeType

_DECLARATION = re.compile(
    r" {6,}(REAL|INTEGER|LOGICAL|DOUBLE|IMPLICIT|INCLUDE|COMMON|EQUIVALENCE|EXTERNAL|SAVE"
    r"|SUBROUTINE|FUNCTION)\b"
)

# Each comparison is reversed, and has its boundary moved
_COMPARISONS = {
    **{"<": (">", "<="), ">": ("<", ">="), "<=": (">=", "<"), ">=": ("<=", ">")},
    **{"==": ("!=",), "!=": ("==",), ".EQ.": (".NE.",), ".NE.": (".EQ.",)},
    **{".LT.": (".GT.", ".LE."), ".GT.": (".LT.", ".GE.")},
    **{".LE.": (".GE.", ".LT."), ".GE.": (".LE.", ".GT.")},
}


@dataclass(frozen=True)
class Fault:
    path: Path
    number: int
    kind: str
    line: str

    def planted(self) -> str:
        """The whole file, with the fault in it."""
        lines = self.path.read_text(encoding="utf-8").split("\n")
        lines[self.number - 1] = self.line
        return "\n".join(lines)

    def plant_on_import(self) -> None:
        """Make this process import the faulty text. The file stays as it is."""
        honest = SourceFileLoader.get_code
        lines = self.planted().splitlines(keepends=True)

        def get_code(loader: SourceFileLoader, name: str) -> CodeType | None:
            if Path(loader.path).resolve() == self.path.resolve():
                # The tracer and the generator of C read a routine's text from here
                linecache.cache[loader.path] = 0, None, lines, loader.path
                return compile(self.planted(), loader.path, "exec")
            return honest(loader, name)

        SourceFileLoader.get_code = get_code  # type: ignore[method-assign, assignment]


def faults_in(path: Path) -> Iterator[Fault]:
    text = path.read_text(encoding="utf-8")
    is_python = path.suffix == ".py"
    lines = text.split("\n")
    for number in (
        _python_statements(text, path.parent.name == "model")
        if is_python
        else _fortran_statements(lines)
    ):
        line = lines[number - 1]
        for kind, match, new in _changes(line.partition("#")[0], is_python):
            changed = line[: match.start()] + new + line[match.end() :]
            if is_python or len(changed) <= 72:
                yield Fault(path, number, kind, changed)


def _python_statements(text: str, is_model: bool) -> list[int]:
    """The lines of code in functions marked `@routine`, or in any function of a model."""
    numbers: list[int] = []
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.FunctionDef) and (
            is_model or ast.unparse(node).startswith("@routine")
        ):
            first = node.body[1 if ast.get_docstring(node) else 0]
            numbers += range(first.lineno, (node.end_lineno or 0) + 1)
    return sorted(set(numbers))


def _fortran_statements(lines: list[str]) -> Iterator[int]:
    declaring = False
    for number, line in enumerate(lines, 1):
        if line.startswith(" "):
            if line[5] == " ":
                declaring = bool(_DECLARATION.match(line))
            if not declaring:
                yield number


def _changes(code: str, is_python: bool) -> Iterator[tuple[str, re.Match[str], str]]:
    for match in re.finditer(r"(?<=\S )[+-](?==? )", code):
        yield "sign", match, "+" if match[0] == "-" else "-"
    for match in re.finditer(r"(?:(?<=[=,] )|(?<=\())-(?=[\w(])", code):
        yield "sign", match, ""

    opening, closing = (r"(?<=\w\[)", r"(?=\])") if is_python else (r"(?<=\w\()", r"(?=\))")
    for match in re.finditer(rf"{opening}(\w+)(,{' ' * is_python})(\w+){closing}", code):
        if match[1] != match[3]:
            yield "index", match, match[3] + match[2] + match[1]
    lowest = 0 if is_python else 1
    for match in re.finditer(rf"{opening}\d+{closing}", code):
        index = int(match[0])
        yield "index", match, str(index + 1 if index == lowest else index - 1)

    # A real moves by 1%, or from zero to 0.01
    for match in re.finditer(r"(?<![\w.])\d+\.\d+", code):
        yield "constant", match, f"{float(match[0]) * 1.01 or 0.01:.12f}".rstrip("0")
    for match in re.finditer(r"(?:(?<=[-+*=<>.] )|(?<=\*))\d+(?![\w.])", code):
        yield "constant", match, str(int(match[0]) + 1)

    for match in re.finditer(r"(?<= )([<>]=?|[=!]=|\.(?:LT|GT|LE|GE|EQ|NE)\.)(?= )", code):
        for new in _COMPARISONS[match[0]]:
            yield "comparison", match, new
