"""FORTRAN namelist files, read strictly and with line numbers.

A compiler's reader passes over a value left out, a name given twice, or an assignment below the
end of the group. Each is refused here, since each loses a value without a word.
"""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from msfcsim.harness.errors import InputError, located, quote, unknown
from msfcsim.harness.readers.numbers import parse_real
from msfcsim.harness.readers.text import read_text

_TOKEN = re.compile(
    r"(?P<end>/|[$&](?:END\b|(?!\w)))"
    r"|(?P<name>[A-Z]\w{0,62}+)\s*+(?:\((?P<subscript>[^()=]{0,40})\)\s*+)?="
    r"|(?P<comma>,)"
    r"|(?P<value>[^\s,/$&=]+|\S)",
    re.I | re.A,
)
_OPENING = re.compile(r"[$&](?!END\b)([A-Z]\w*)", re.I | re.A)
_STRING = r"""(?<=[=,\s*])(?:'[^'\n]{0,999}'|"[^"\n]{0,999}")"""
_COMMENT = re.compile(rf"({_STRING})|[!#].*")
# Another group ends where it says so, or where the next one opens
_OTHER_GROUP = re.compile(rf"(?P<string>{_STRING})|/|[$&](?:END\b|(?!\w))|(?=[$&][A-Z])|\Z", re.I)
_NOT_BLANK = re.compile(r"\S")
_SECTION = re.compile(r"([+-]?\d+)?(?:(:)([+-]?\d+)?(?::([+-]?0*[1-9]\d*))?)?", re.A)
_REPEAT = re.compile(r"([1-9]\d{0,8})\*(?!\*)(.*)", re.A)
_LOGICAL = re.compile(r"\.?(?:(T|TRUE)|F|FALSE)\.?", re.I)
_MOST_TOKENS = 100_000


class Declared(NamedTuple):
    """What a name takes. A scalar has no `size`."""

    logical: bool = False
    size: int = 0


class Assignment(NamedTuple):
    """One value. `target` is a name in upper case, or an element such as TDUMAX(2)."""

    target: str
    value: float | bool
    where: str


class _Token(NamedTuple):
    match: re.Match[str]
    where: str


def read_namelist(path: Path, group: str, entries: Mapping[str, Declared]) -> list[Assignment]:
    """The values in `$GROUP ... $END` or `&GROUP ... /`. Prose and other groups may surround it."""
    statements: list[list[_Token]] = []
    for count, token in enumerate(_tokens(path, group, entries)):
        if count > _MOST_TOKENS:
            raise InputError(
                f"{token.where}: beyond the limit of {_MOST_TOKENS:,} names and values; "
                "check that it is the right file"
            )
        if token.match["name"]:
            statements.append([token])
        elif statements:
            statements[-1].append(token)
        elif not token.match["comma"]:
            raise InputError(
                f"{token.where}: {quote(token.match[0])} has no name; write NAME=value"
            )

    assignments: dict[str, Assignment] = {}
    for head, *rest in statements:
        for new in _assignments(head, rest, entries):
            if (old := assignments.setdefault(new.target, new)) is not new:
                line = old.where.rpartition(":")[2]
                raise InputError(f"{new.where}: {new.target} was set on line {line} too; keep one")
    return list(assignments.values())


def _tokens(path: Path, group: str, entries: Mapping[str, Declared]) -> Iterator[_Token]:
    """Those between the group's opening and its end. A group opens a line, or follows another."""
    text = _COMMENT.sub(r"\1", read_text(path))
    line, counted = 1, 0

    def place(offset: int) -> str:
        nonlocal line, counted
        line, counted = line + text.count("\n", counted, offset), offset
        return f"{path}:{line}"

    opened, position = "", 0
    while start := _NOT_BLANK.search(text, position):
        where, opening = place(start.start()), _OPENING.match(text, start.start())
        if not opening:
            position = text.index("\n", start.start())
            _check_outside(where, text[start.start() : position], group, entries)
        elif opening[1].upper() != group:
            end = next(m for m in _OTHER_GROUP.finditer(text, opening.end()) if not m["string"])
            position = end.end()
        elif opened:
            raise InputError(f"{where}: a second ${group} group; merge it with the first")
        else:
            opened = where
            for match in _TOKEN.finditer(text, opening.end()):
                if match["end"]:
                    break
                yield _Token(match, place(match.start()))
            else:
                raise InputError(
                    f"{opened}: the group has no end, so the file may be cut short; "
                    "close it with $END or /"
                )
            position = match.end()
            _check_after_end(place(position), match[0], text[position : text.index("\n", position)])
    if not opened:
        raise InputError(f"{path}:1: no namelist group {group}; begin it with ${group} or &{group}")


def _check_outside(where: str, line: str, group: str, entries: Mapping[str, Declared]) -> None:
    """A line of prose is fine, but not one that was meant to set something."""
    match = _TOKEN.match(line)
    if match and (name := (match["name"] or "").upper()) in entries:
        raise InputError(
            f"{where}: {name} is set outside the group, where it would be ignored; "
            f"move it between ${group} and the first $END or /"
        )


def _check_after_end(where: str, end: str, rest: str) -> None:
    rest = _OPENING.split(rest, 1)[0]
    if "=" in rest or re.match(r"[\s,]*[+-]?\.?\d", rest):
        raise InputError(
            f"{where}: {end} ends the group, so {quote(rest.strip())} would be ignored; "
            "move the end, and write any fraction as a decimal"
        )


def _assignments(
    head: _Token, rest: list[_Token], entries: Mapping[str, Declared]
) -> Iterator[Assignment]:
    name, subscript = head.match["name"].upper(), head.match["subscript"]
    with located(head.where):
        if name not in entries:
            raise unknown("name", name, entries)
        targets, needed = _targets(name, subscript, entries[name].size)
    _check_commas(name, rest, len(targets))

    given = 0
    for text, where in _texts(head, rest):
        repeat = _REPEAT.fullmatch(text)
        count, text = (int(repeat[1]), repeat[2]) if repeat else (1, text)
        with located(f"{where}: {name}"):
            if given + count > len(targets):
                raise InputError(
                    f"an extra value, {quote(text)}; give {len(targets)}, with no space inside "
                    "a number, and put a ! before any remark"
                )
            value = _logical(text) if entries[name].logical else _real(text)
        yield from (Assignment(target, value, where) for target in targets[given : given + count])
        given += count
    if given < needed:
        remedy = (
            f"give {needed}, or name an element, as in {targets[0]}=" if given else "fill it in"
        )
        raise InputError(f"{head.where}: {name}: a value is missing; {remedy}")


def _targets(name: str, subscript: str | None, size: int) -> tuple[list[str], int]:
    """What the values may fill, in order, and how many there must be."""
    if not size:
        if subscript is not None:
            raise InputError(f"{name} is not an array; leave out the subscript")
        return [name], 1
    elements = [f"{name}({k})" for k in range(1, size + 1)]
    span = _SECTION.fullmatch("".join((subscript or "").split()) or ":")
    first, last, stride = (
        (int(span[1] or 1), int(span[3] or size), int(span[4] or 1)) if span else (0, 0, 1)
    )
    chosen = range(first, last + (1 if stride > 0 else -1), stride)
    if not span or not chosen or not (1 <= first <= size and 1 <= last <= size):
        raise InputError(
            f"{name}({subscript}) does not exist; {name} runs from {elements[0]} to {elements[-1]}"
        )
    return [elements[k - 1] for k in chosen], len(chosen) if span[2] else 1


def _texts(head: _Token, rest: list[_Token]) -> Iterator[tuple[str, str]]:
    """Each value's text and place. Nothing between two commas is an empty text."""
    while rest and rest[-1].match["comma"]:
        rest = rest[:-1]
    for before, token in zip([head, *rest], rest, strict=False):
        if token.match["value"]:
            yield token.match[0], token.where
        elif not before.match["value"]:
            yield "", token.where


def _check_commas(name: str, tokens: list[_Token], room: int) -> None:
    """Refuse `9,86`, unless it is part of a list that fits and has no spaces in it."""
    values = [token for token in tokens if token.match["value"]]
    pairs = [
        (left, f"{left.match[0]},{right.match[0]}")
        for left, right in zip(tokens, tokens[2:], strict=False)
        if left.where == right.where and left.match.end() + 1 == right.match.start()
    ]
    is_plain = len(pairs) + len({value.where for value in values}) == len(values) <= room
    for left, text in pairs:
        if not is_plain and re.fullmatch(r"[+-]?\d+,\d+([ED][+-]?\d+)?", text, re.I):
            raise InputError(
                f"{left.where}: {name}: {quote(text)} seems to have a decimal comma; write "
                f"{text.replace(',', '.')}, or put a space after the comma if they are two values"
            )


def _real(text: str) -> float:
    """Here an exponent needs no letter even without a point: 7+1 is 70."""
    return parse_real(re.sub(r"^([+-]?\d+)(?=[+-]\d+$)", r"\1E", text)).value


def _logical(text: str) -> bool:
    if not (match := _LOGICAL.fullmatch(text)):
        raise InputError(f"{quote(text)} is not a logical value; write .TRUE. or .FALSE.")
    return bool(match[1])
