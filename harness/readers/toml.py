"""TOML whose errors can name a line."""

import os
import re
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from msfcsim.harness.base import limits
from msfcsim.harness.errors import InputError, located, quote, unknown, warn
from msfcsim.harness.readers.numbers import as_real, parse_real, plain_number
from msfcsim.harness.readers.text import read_text

FORMAT = 1

_STRING_OR_COMMENT = r'"""[\s\S]*?"""|\'\'\'[\s\S]*?\'\'\'|"(?:\\.|[^"\\\n])*+"?|\'[^\'\n]*+\'?|#.*'
_FORTRAN_REAL = (
    r"(?<![\w.:+-])[+-]?(?:(?:\d++\.\d*+|\.\d++)(?:[EeDd][+-]?\d++|[+-]\d++)?|\d++[Dd][+-]?\d++)"
    r"(?=[ \t]*+(?:[,\]}#\n]))"
)
_REQUIRED: Any = object()
_TYPE_NAMES = {
    str: "text in quotes",
    int: "a whole number",
    float: "a number",
    bool: "true or false",
    list: "a list in brackets",
    dict: "a table",
}

Keys = tuple[str | int, ...]


@dataclass(frozen=True)
class _Source:
    name: str
    text: str = ""

    @cached_property
    def lines(self) -> dict[Keys, int]:
        """The line of each table header and key."""
        lines: dict[Keys, int] = {}
        counts: dict[Keys, int] = {}
        table: Keys = ()
        for number, line in enumerate(self.text.split("\n"), 1):
            if header := re.match(r"\s*+\[(\[?)\s*+([A-Za-z\"][^\]]*+)\]", line):
                table = tuple(part.strip(" \"'") for part in header[2].split("."))
                if header[1]:
                    counts[table] = counts.get(table, -1) + 1
                    table = (*table, counts[table])
                lines.setdefault(table, number)
                lines.setdefault(table[:1], number)
            elif key := re.match(r"\s*+([^#=]++)=", line):
                lines.setdefault((*table, key[1].strip(" \t\"'")), number)
        return lines

    def where(self, keys: Keys) -> str:
        while keys and keys not in self.lines:
            keys = keys[:-1]
        return f"{self.name}:{self.lines.get(keys, 1)}" if self.text else self.name


@dataclass(frozen=True)
class _Place:
    """Prints as `file:line`. The line is looked up only if it is needed."""

    source: _Source
    keys: Keys

    def __str__(self) -> str:
        return self.source.where(self.keys)


@dataclass(frozen=True)
class Section:
    """One table of a file."""

    data: Mapping[str, Any]
    source: _Source
    keys: Keys = ()

    @classmethod
    def of(cls, data: Mapping[str, Any], name: str) -> "Section":
        """A table that was given in Python."""
        return cls(data, _Source(name))

    def __contains__(self, key: str) -> bool:
        return key in self.data

    def __iter__(self) -> Iterator[str]:
        return iter(self.data)

    def at(self, *key: str) -> AbstractContextManager[None]:
        """Blame any input error on a key's line, or on the table's own."""
        return located(_Place(self.source, (*self.keys, *key)))

    def allow(self, known: Iterable[str]) -> None:
        names = list(known)
        for key in self.data:
            if key not in names:
                with self.at(key):
                    raise unknown("key", key, names)

    def get(self, key: str, kind: type, default: Any = _REQUIRED) -> Any:
        value = _plain(self.data[key], kind) if key in self.data else default
        with self.at(key):
            if value is _REQUIRED:
                raise InputError(f"`{key}` is missing; add it, as {_TYPE_NAMES[kind]}")
            if key in self.data and type(value) is not kind:
                raise InputError(f"`{key}` is {quote(value)}; it takes {_TYPE_NAMES[kind]}")
        return value

    def section(self, key: str) -> "Section":
        return Section(self.get(key, dict, {}), self.source, (*self.keys, key))

    def sections(self, key: str) -> list["Section"]:
        """The tables of a `[[key]]` array."""
        tables = self.data.get(key, [])
        if not isinstance(tables, list | tuple) or not all(isinstance(t, Mapping) for t in tables):
            with self.at(key):
                raise InputError(f"`{key}` takes a list of tables; head each one with [[{key}]]")
        return [Section(t, self.source, (*self.keys, key, k)) for k, t in enumerate(tables)]


def _plain(value: Any, kind: type) -> Any:
    """A value that was given in Python, in the type that TOML would have given it."""
    value = plain_number(value)
    if kind is float and type(value) is int:
        return as_real(value)
    likes: dict[type, Any] = {list: tuple, dict: Mapping, str: str | os.PathLike}
    return kind(value) if isinstance(value, likes.get(kind, ())) else value


def read_toml(path: Path) -> Section:
    """A scenario or golden file, whose reals may be written as FORTRAN writes them."""
    text = _without_title(path, read_text(path))
    _check_sizes(path, text)
    with located(path):
        plain = re.sub(f"({_STRING_OR_COMMENT})|{_FORTRAN_REAL}", _plain_real, text)
    try:
        section = Section(tomllib.loads(plain), _Source(str(path), text))
    except (ValueError, RecursionError) as error:
        raise _syntax_error(path, text, str(error)) from None
    if not section.data:
        raise InputError(f"{path}:1: the file is empty; check that it was saved")
    version = section.get("format", int, FORMAT)
    if version != FORMAT:
        with section.at("format"):
            raise InputError(
                f"format {version} is unknown to this msfcsim, which reads format {FORMAT}; "
                "upgrade msfcsim, or correct the number"
            )
    return section


def _check_sizes(path: Path, text: str) -> None:
    """tomllib's memory grows as the square of a key's parts, and Python prints no huge integer."""
    bare = re.sub(_STRING_OR_COMMENT, lambda match: "\n" * match[0].count("\n"), text)
    parts, digits = limits.KEY_PARTS, limits.DIGITS
    excesses = (
        (rf"(?:\.[^.=,\n\[\]{{}}]*+){{{parts}}}", "a key", f"{parts} parts"),
        (rf"\b\w{{{digits + 1}}}", "a number or a name", f"{digits:,} characters"),
    )
    for pattern, what, limit in excesses:
        if match := re.search(pattern, bare):
            line = bare.count("\n", 0, match.start()) + 1
            raise InputError(
                f"{path}:{line}: {what} beyond the limit of {limit}; is this the right file?"
            )


def _without_title(path: Path, text: str) -> str:
    """Blank any prose above the first key. It may be a key that lost its `=`, so say so."""
    lines = text.split("\n")
    first = next((k for k, line in enumerate(lines) if re.match(r"\s*+(\[|[^#=]*+=)", line)), 0)
    prose = [k for k, line in enumerate(lines[:first]) if line.strip()[:1] not in ("", "#")]
    if len(prose) > limits.TITLE_LINES:
        raise InputError(
            f"{path}:{prose[0] + 1}: text beyond the limit of {limits.TITLE_LINES} lines above the "
            "first key; check that it is the right file, or start each remark with #"
        )
    for k in prose:
        message = f"{path}:{k + 1}: {quote(lines[k])} is taken as a title; start a remark with #"
        warn(message)
        lines[k] = ""
    return "\n".join(lines)


def _plain_real(match: re.Match[str]) -> str:
    try:
        return match[1] or repr(parse_real(match[0]).value)
    except InputError:
        return "inf"  # too large, and refused with its line by whatever reads it


def _syntax_error(path: Path, text: str, message: str) -> InputError:
    place = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", message)
    lines = text.split("\n")
    number = int(place[1]) if place and place[1] else max(len(lines) - 1, 1)
    line = lines[number - 1].strip()
    cause = message[: place.start()] if place else "too long or too deeply nested"
    if re.search(r"=\s*+[+-]?\d++,\d", line):
        remedy = "that looks like a decimal comma; write a point"
    elif re.match(r"\w+\(", line):
        remedy = 'put an element\'s name in quotes, as in "POS(1)" = 5.0'
    else:
        remedy = "correct the TOML, or start a remark with #"
    return InputError(f"{path}:{number}: {cause} in {quote(line)}; {remedy}")
