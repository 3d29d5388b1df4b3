"""From the lines of a file to its statements: columns, continuations, comments and blanks."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Literal, NamedTuple

from msfcsim.harness.base import limits
from msfcsim.harness.base.files import note_input, why_not_read
from msfcsim.harness.errors import InputError
from msfcsim.harness.fortran.syntax import Syntax, parse

# Fixed form ends at column 72. Wide is fixed form with no such limit
Form = Literal["fixed", "wide", "free"]

# Microsoft's compiler took these for the layout of its listing
_LISTING_CONTROL = re.compile(r"\$(PAGE|(SUB)?TITLE|(NO)?(LIST|DEBUG|FLOATCALLS)|LINESIZE)", re.I)
_LINE_MARKER = re.compile(r'# (\d+) "(.*)"')
_NEEDS_SCANNING = re.compile(r"""['"!;]|\d\s*[Hh]""")
_QUOTED_OR_COMMENT = re.compile(r"""'[^']*'|"[^"]*"|(?P<open>['"]).*|(?P<comment>!.*)""")
_HOLLERITH_COUNT = re.compile(r"(?:^\d*FORMAT\(.*?|^\d*DATA.*\*|[(,/=]|\.(?:EQ|NE)\.)(\d+)$")


@dataclass(frozen=True, eq=False)
class Statement:
    """`code` is in capitals, with no label, comment or blank, except within quotes.

    A Hollerith constant stands between the characters 1 and 2, without its count.
    """

    path: Path
    first: int
    lines: tuple[str, ...]
    label: int
    code: str

    @property
    def last(self) -> int:
        return self.first + len(self.lines) - 1

    @property
    def place(self) -> str:
        return f"{self.path}:{self.first}"

    @cached_property
    def syntax(self) -> Syntax:
        return parse(self.code)

    def error(self, cause: str) -> InputError:
        shown = "".join(f"\n    {line.rstrip()[:140]}" for line in self.lines[:6])
        return InputError(f"{self.place}: {cause}{shown}")


def read_lines(path: Path) -> list[str]:
    """As the compiler counts them."""
    try:
        if path.stat().st_size > limits.FILE_BYTES:
            raise InputError(f"{path}: beyond the limit of {limits.FILE_BYTES >> 20} MiB")
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {why_not_read(error)}") from None
    note_input(path)
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("latin-1")
    # Old systems end a file with Ctrl-Z or NULs, and a page with a form feed
    text = re.sub("[\0\1\2\f\x1a]", "", text).replace("\xa0", " ")
    return re.split(r"\r\n|\r|\n", text)


def looks_free(lines: Sequence[str]) -> bool:
    """Whether some line could not be fixed form."""
    bare = (_without_comment(line, "")[0].rstrip() for line in _code_lines(lines))
    return any(
        re.match(r" {0,4}[A-Za-z]{3}", line) or (line.endswith("&") and 7 < len(line) < 73)
        for line in bare
    )


def overhangs(lines: Sequence[str]) -> list[str]:
    """What stands beyond column 72, other than comments, on each line that has any."""
    tails = (_without_comment(line, "")[0][72:].rstrip() for line in _code_lines(lines))
    return [tail for tail in tails if tail]


def statements_of(path: Path, lines: Sequence[str], form: Form) -> Iterator[Statement]:
    """`lines` may hold the preprocessor's line markers."""
    numbered = list(_numbered(path, lines))
    for start, end, text in _free(lines) if form == "free" else _fixed(lines, form):
        for code in _squeezed(text):
            body = code.lstrip("0123456789")
            label = int(code[: len(code) - len(body)][:9] or 0)
            if body or label:
                yield Statement(*numbered[start], tuple(lines[start : end + 1]), label, body)


def _numbered(path: Path, lines: Sequence[str]) -> Iterator[tuple[Path, int]]:
    number = 1
    for line in lines:
        yield path, number
        number += 1
        if line[:1] == "#" and (marker := _LINE_MARKER.match(line)):
            number, path = int(marker[1]), Path(marker[2].replace("\\\\", "\\"))


class _Piece(NamedTuple):
    """The text of a statement, and the indexes of its first and last lines."""

    start: int
    end: int
    text: str


def _fixed(lines: Sequence[str], form: Form) -> list[_Piece]:
    pieces: list[_Piece] = []
    for index, line in enumerate(lines):
        if _is_comment(line):
            continue
        if line[0] == "$":
            line = "      " + line[1:].replace(":", "", 1)  # as in $INCLUDE:'FILE'
        # A card is padded with blanks, which count within quotes
        line = _untabbed(line).ljust(72)[: 72 if form == "fixed" else None]
        if pieces and line[0] == "&":
            pieces[-1] = _Piece(pieces[-1].start, index, f"{pieces[-1].text}\n{line[1:]}")
        elif pieces and line[5] not in " 0" and not line[:5].strip():
            pieces[-1] = _Piece(pieces[-1].start, index, f"{pieces[-1].text}\n{line[6:]}")
        else:
            pieces.append(_Piece(index, index, line[:5] + line[5].strip("0") + line[6:]))
    return pieces


def _free(lines: Sequence[str]) -> list[_Piece]:
    pieces: list[_Piece] = []
    goes_on, quote = False, ""
    for index, line in enumerate(lines):
        if not line.strip() or line.lstrip()[0] in "!#":
            continue
        text, quote = _without_comment(line.strip().removeprefix("&"), quote)
        is_more, goes_on = goes_on, text.rstrip().endswith("&")
        if goes_on:
            text = text.rstrip()[:-1]
        else:
            quote = ""
        if is_more:
            pieces[-1] = _Piece(pieces[-1].start, index, pieces[-1].text + text)
        else:
            pieces.append(_Piece(index, index, text))
    return pieces


def _without_comment(line: str, quote: str) -> tuple[str, str]:
    """`quote` is the mark that is open before the line. That which is open after it is returned."""
    for match in _QUOTED_OR_COMMENT.finditer(quote + line):
        if match["comment"]:
            return line[: match.start() - len(quote)], ""
        if match["open"]:
            return line, match["open"]
    return line, ""


def _code_lines(lines: Sequence[str]) -> Iterator[str]:
    return (_untabbed(line) for line in lines if not _is_comment(line) and line[0] != "$")


def _is_comment(line: str) -> bool:
    """In fixed form. A line with D in column 1 is for debugging, and is left out too."""
    if not line[:72].strip() or line[0] in "Cc*Dd#" or _LISTING_CONTROL.match(line):
        return True
    return line.lstrip().startswith("!") and line[:6] != "     !"


def _untabbed(line: str) -> str:
    """A tab in the label field leads to column 7, or before a digit to column 6."""
    if "\t" in line and (match := re.match(r"([ \d]{0,5})\t([1-9]?)", line)):
        return f"{match[1]:5}{match[2]:1}{line[match.end() :]}"
    return line


def _squeezed(text: str) -> Iterator[str]:
    """The code of each statement in the text, of which semicolons may make several."""
    if not _NEEDS_SCANNING.search(text):
        yield "".join(text.split()).upper()
        return
    code, characters = "", iter(text)
    on_the_cards = (character for character in characters if character != "\n")
    for character in on_the_cards:
        if character in "'\"":
            code += character
            for inside in on_the_cards:
                code += inside
                if inside == character:
                    break
        elif character == "!":
            next((skipped for skipped in characters if skipped == "\n"), None)
        elif character == ";":
            yield code
            code = ""
        elif character in "Hh" and code[-1:].isdigit() and (count := _HOLLERITH_COUNT.search(code)):
            held = "".join(next(on_the_cards, " ") for _ in range(min(int(count[1]), 2000)))
            code = f"{code[: count.start(1)]}\1{held}\2"
        elif not character.isspace():
            code += character.upper()
    yield code


def as_fixed_form(code: str, label: int = 0) -> str:
    """One line of any length, for the compiler."""
    plain = re.sub("\1([^\2]*)\2", lambda held: f"{len(held[1].encode())}H{held[1]}", code)
    return f"{label or '':<5} {plain}"
