"""FORTRAN source as it comes, cut into statements and program units.

This finds names and places. Whether the text is valid is left to the compiler.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Literal

from msfcsim.harness.base import limits
from msfcsim.harness.errors import InputError

Form = Literal["fixed", "wide", "free"]  # wide is fixed form that runs past column 72

FIXED_SUFFIXES = (".f", ".for", ".ftn", ".f77")
FREE_SUFFIXES = (".f90", ".f95", ".f03", ".f08")

_PREFIX = r"(?:(?:RECURSIVE|PURE|IMPURE|ELEMENTAL) )*"
_TYPE = r"(?:REAL|INTEGER|LOGICAL|COMPLEX|CHARACTER|DOUBLE ?PRECISION|TYPE)[^=]*?(?:=[^=]*?\))?"
_HEADER = re.compile(
    rf"{_PREFIX}(?:{_TYPE} ?(?=FUNCTION|{_PREFIX}FUNCTION){_PREFIX})?"
    r"(SUBROUTINE|FUNCTION(?= )|PROGRAM|BLOCK ?DATA|MODULE(?! PROCEDURE)) ?([\w$]*)(?:\*\d+)? ?"
    r"(?:\(([\w$*, ]*)\)[^=]*(?:BIND.*)?)?"
)
_END = re.compile(r"END ?(?:(?:SUBROUTINE|FUNCTION|PROGRAM|MODULE|BLOCK ?DATA) ?[\w$]*)?")
_INCLUDE = re.compile(r"""\s*#?\s*INCLUDE\s*["']([^"']+)["']""", re.I)
_TEXT = re.compile(r"""'[^']*'|"[^"]*"|!.*""")


@dataclass(frozen=True)
class Statement:
    """`code` is in capitals, singly spaced, without its label, comments and quoted text."""

    path: Path
    first: int
    lines: tuple[str, ...]
    code: str

    @property
    def last(self) -> int:
        return self.first + len(self.lines) - 1

    @cached_property
    def words(self) -> set[str]:
        return set(re.findall(r"(?<![\w$])[A-Z][\w$]*", self.code))

    @property
    def action(self) -> str:
        """The statement, less the condition of a logical IF."""
        opening = re.match(r"IF ?\(", self.code)
        return self.code[_closing(self.code, opening.end()) + 1 :].strip() if opening else self.code

    @property
    def target(self) -> str:
        """The variable that it assigns, if it does."""
        action = self.action
        if not (match := re.match(r"([A-Z][\w$]*) ?(\(?)", action)):
            return ""
        rest = action[_closing(action, match.end()) + 1 :] if match[2] else action[match.end() :]
        is_assignment = re.match(r" ?=[^=>]", rest) and len(_items(rest)) == 1
        return match[1] if is_assignment else ""

    def arguments(self, name: str) -> Iterator[list[str]]:
        """Of each call of, or reference to, a routine."""
        for match in re.finditer(
            rf"(?<![\w$])(?:CALL ?{name}(?![\w$]) ?(\()?|{name} ?(\())", self.code
        ):
            inside = self.code[match.end() : _closing(self.code, match.end())]
            yield _items(inside) if match[1] or match[2] else []


@dataclass
class Unit:
    """A SUBROUTINE, FUNCTION, PROGRAM, MODULE or BLOCK DATA, with its include files in place."""

    kind: str
    name: str
    arguments: list[str]
    statements: list[Statement] = field(default_factory=list)

    @property
    def path(self) -> Path:
        return self.statements[0].path

    @property
    def place(self) -> str:
        return f"{self.path}:{self.statements[0].first}"

    @property
    def words(self) -> set[str]:
        return set().union(*(statement.words for statement in self.statements[1:]))


@dataclass(frozen=True)
class SourceFile:
    """`includes` gives the file that each INCLUDE line means, by the name written there."""

    path: Path
    form: Form
    lines: list[str]
    units: list[Unit]
    includes: dict[str, Path]


def read_source(path: Path, folders: Sequence[Path] = ()) -> SourceFile:
    """An include file is looked for beside `path`, and then in `folders`."""
    lines, includes = read_lines(path), {}
    form = _form(path, lines)

    def expanded(path: Path, lines: list[str], chain: tuple[Path, ...]) -> Iterator[Statement]:
        for statement in _statements(path, lines, form):
            if not (match := _INCLUDE.match(statement.lines[0])):
                yield statement
            elif found := _find(match[1], [path.parent, chain[0].parent, *folders]):
                if found in chain:
                    raise InputError(f"{path}:{statement.first}: {found.name} includes itself")
                includes[match[1]] = found
                yield from expanded(found, read_lines(found), (*chain, found))

    return SourceFile(path, form, lines, list(_units(expanded(path, lines, (path,)))), includes)


def read_lines(path: Path) -> list[str]:
    """As the compiler counts them."""
    try:
        if path.stat().st_size > limits.FILE_BYTES:
            raise InputError(f"{path}: beyond the limit of {limits.FILE_BYTES >> 20} MiB")
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}; check the file") from None
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    # Old systems end a file with Ctrl-Z or NULs, and a page with a form feed
    text = re.sub("[\0\f\x1a]", "", data.decode(encoding, errors="replace"))
    return re.split(r"\r\n|\r|\n", text.replace("\xa0", " "))


def _find(name: str, folders: Sequence[Path]) -> Path | None:
    """Archives come from systems that ignore case, and VAX names may end in a switch."""
    name = re.sub(r"/(NO)?LIST$", "", name.strip(), flags=re.I)
    for folder in folders:
        wanted = folder / name
        alike = (p for p in wanted.parent.glob("*") if p.name.lower() == wanted.name.lower())
        if found := wanted if wanted.is_file() else min(alike, default=None):
            return found
    return None


def _form(path: Path, lines: list[str]) -> Form:
    code = [_untabbed(line).rstrip() for line in lines if not _is_comment(line)]
    bare = [_TEXT.sub("", line).rstrip() for line in code]
    if path.suffix.lower() in FREE_SUFFIXES or any(
        re.match(r" {0,4}[A-Za-z]{3}", line) or (line.endswith("&") and 7 < len(line) < 73)
        for line in bare
    ):
        return "free"
    # Columns 73 to 80 hold a sequence number, unless a statement plainly runs on into them
    long = [line for line, plain in zip(code, bare, strict=True) if line[72:] and len(plain) > 72]
    numbered = [line for line in long if re.fullmatch(r"[\w .$-]{1,8}", line[72:])]
    stand_apart = any(line[71] == " " and line[-1].isdigit() for line in numbered)
    return "fixed" if not long or (numbered == long and stand_apart) else "wide"


def _is_comment(line: str) -> bool:
    """In fixed form."""
    is_remark = line.lstrip().startswith("!") and line[:6] != "     !"
    return not line[:72].strip() or line[0] in "Cc*Dd#" or is_remark


def _untabbed(line: str) -> str:
    """A tab in the label field leads to column 7, or before a digit to column 6."""
    if match := re.match(r"([ \d]{0,5})\t([1-9]?)", line):
        return f"{match[1]:5}{match[2]:1}{line[match.end() :]}"
    return line


def _statements(path: Path, lines: list[str], form: Form) -> Iterator[Statement]:
    pieces: list[tuple[int, int, str]] = []
    goes_on = False
    for number, line in enumerate(lines, 1):
        if form == "free":
            if not (text := _TEXT.sub(_emptied, line).strip()):
                continue
            is_more, goes_on = goes_on, text.endswith("&")
            text = text.removesuffix("&").removeprefix("&") if text[0] == "&" else f" {text}"
            text = text.removesuffix("&")
        elif _is_comment(line) and not _INCLUDE.match(line):
            continue
        else:
            line = _untabbed(line)[: 72 if form == "fixed" else None]
            is_more = line[5:6] not in " 0" and not line[:5].strip()
            text = _TEXT.sub(_emptied, line[6:] if is_more else f"{line[:5]} {line[6:]}").rstrip()
        if is_more and pieces:
            pieces[-1] = pieces[-1][0], number, pieces[-1][2] + text
        else:
            pieces.append((number, number, text))
    for first, last, text in pieces:
        for part in text.split(";"):
            if code := " ".join(part.upper().split()).lstrip("0123456789 "):
                yield Statement(path, first, tuple(lines[first - 1 : last]), code)


def _emptied(match: re.Match[str]) -> str:
    return "" if match[0][0] == "!" else "''"


def _units(statements: Iterator[Statement]) -> Iterator[Unit]:
    """A unit holds any that are nested in it. Statements with no header are a main program."""
    depth = 0
    for statement in statements:
        header = _HEADER.fullmatch(statement.code)
        if not depth:
            kind, name, arguments = header.groups("") if header else ("PROGRAM", "", "")
            unit = Unit(kind.replace("BLOCKDATA", "BLOCK DATA"), name, _items(arguments))
            yield unit
        unit.statements.append(statement)
        depth += bool(header) or not depth
        depth -= bool(_END.fullmatch(statement.code))


def _closing(code: str, start: int) -> int:
    """Where the parenthesis that opens just before `start` closes."""
    depth = 1
    for match in re.compile(r"[()]").finditer(code, start):
        if not (depth := depth + (1 if match[0] == "(" else -1)):
            return match.start()
    return len(code)


def _items(code: str) -> list[str]:
    """Split at the commas that are outside parentheses."""
    items, depth = [""], 0
    for character in code:
        depth += (character in "([") - (character in ")]")
        if character == "," and not depth:
            items.append("")
        else:
            items[-1] += character
    return [item.strip() for item in items if item.strip()]
