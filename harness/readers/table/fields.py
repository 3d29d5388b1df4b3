"""Cutting printed lines into fields, though some may touch.

FORTRAN sets a number against the right edge of its field, so an edge that shows in one line holds
for every line of the same FORMAT.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from msfcsim.harness.readers.table.lines import NINES, Token, tokens

_WORD = re.compile(r'"[^"]*"|\S+')


class Cut(NamedTuple):
    """Cells by column. `guesses` are the edges that no line shows and no heading gives."""

    columns: list[list[str]]
    guesses: Sequence[int] = ()


def at_blanks(texts: Sequence[str]) -> Cut | None:
    """If each line has as many words."""
    return _transposed(
        [word.strip('"') for word in _WORD.findall(text)] if '"' in text else text.split()
        for text in texts
    )


def between_numbers(texts: Sequence[str]) -> Cut | None:
    """The same, where all the words between two numbers make one cell."""
    return _transposed([text[a:b] for a, b, _ in _phrases(text, len(text))] for text in texts)


def _transposed(rows: Iterator[list[str]]) -> Cut | None:
    columns = [[cell] for cell in next(rows)]
    for row in rows:
        if len(row) != len(columns):
            return None
        for column, cell in zip(columns, row, strict=True):
            column.append(cell)
    return Cut(columns)


def at_edges(texts: Sequence[str], hints: Sequence[int] = ()) -> Cut | None:
    """By position. `hints` are where the names end; they count if the numbers end there too."""
    survey = _Survey(texts)
    edges = survey.edges()
    if edges & survey.number_ends <= set(hints):
        edges |= set(hints) & survey.inside_numbers
    guesses = []
    for left, right in sorted(survey.touching, reverse=True):
        if edges.isdisjoint(range(left + 1, right + 1)):
            if not (choices := _choices(texts, left, right)):
                return None
            repeated = _repeated_edge(left, right, edges, survey.touching)
            edges.add(edge := repeated if repeated in choices else choices[0])
            guesses += [edge] * (len(choices) > 1)
    # Lines that keep to no columns would give a field for nearly every character
    if len(edges) > 2 * survey.most + len(hints):
        return None
    spans = pairwise([0, *sorted(edges)])
    columns = ([text[start:end].strip() for text in texts] for start, end in spans)
    return Cut([column for column in columns if any(column)], guesses[::-1])


class _Survey:
    """What all the lines show, by character position."""

    def __init__(self, texts: Sequence[str]) -> None:
        spans: set[tuple[Token, str]] = set()
        self._neighbours: set[tuple[int, int]] = set()
        self.most = 0
        for shape in {text.translate(NINES) for text in texts}:
            found = _phrases(shape, 1)
            spans.update((token, shape[token.start : token.end]) for token in found)
            self._neighbours.update((left.end, right.start) for left, right in pairwise(found))
            self.most = max(self.most, len(found) + shape.count("."))
        self._filled: set[int] = set()
        self._whole: set[int] = set()  # positions inside a word, or where an exponent starts
        self.inside_numbers: set[int] = set()
        self.number_ends: set[int] = set()
        self.touching: set[tuple[int, int]] = set()  # two points with no blank or sign between
        for (start, end, kind), text in spans:
            self._filled.update(range(start, end))
            if kind == "t":
                self._whole.update(range(start + 1, end))
            elif kind != "s":
                self.number_ends.add(end)
                self.inside_numbers.update(range(start + 1, end))
                self._whole.update(k for k, mark in enumerate(text, start) if mark in "EeDd")
                self.touching.update(pairwise(k for k, c in enumerate(text, start) if c == "."))

    def edges(self) -> set[int]:
        """Those before a column that is always blank, and those that some line shows."""
        gutters = {k + 1 for k in self._filled} - self._filled
        shown = {end for end, start in self._neighbours if gutters.isdisjoint(range(end, start))}
        return gutters | (shown - self._whole)


def _phrases(text: str, gap: int) -> list[Token]:
    """The tokens, with words joined where no more than `gap` blanks part them."""
    found: list[Token] = []
    for token in tokens(text):
        if found and token.kind == found[-1].kind == "t" and token.start - found[-1].end <= gap:
            token = token._replace(start=found.pop().start)
        found.append(token)
    return found


def _choices(texts: Sequence[str], left: int, right: int) -> list[int]:
    """The edges between two points that leave an exponent two digits, and no leading zero."""
    middles = {text[left:right] for text in texts if text[left : left + 1] == "."}
    return [
        left + k
        for k in range(1, min(right - left, 60) + 1)
        if not any(
            re.match(r"0\d|\d*[EeDd+-]", middle[k:]) or re.search(r"[EeDd+-]\d?$", middle[:k])
            for middle in middles
        )
    ]


def _repeated_edge(left: int, right: int, edges: set[int], touching: set[tuple[int, int]]) -> int:
    """The edge between two points, if they are those of a repeated field such as 3F10.6."""
    width = right - left
    edge = min(end for end in edges if end > right) - width
    return edge if edge - width in {0, *edges} or (left - width, left) in touching else 0
