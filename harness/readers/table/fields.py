"""Cutting printed lines into fields, though some may touch.

FORTRAN sets a number against the right edge of its field, so an edge that shows in one line holds
for every line of the same FORMAT.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, groupby, pairwise
from typing import NamedTuple

from msfcsim.harness.readers.numbers import NINES
from msfcsim.harness.readers.table.lines import Token, is_numeric, tokens

_MANTISSA = re.compile(r"\.\d*+[EeDd][+-]\d")
_NEGATIVE = re.compile(r"(?<=[A-Za-z])-\d++$")
_LEADING_ZERO = re.compile(r"[\d.]0\d")
_WORD = re.compile(r'"[^"]*"|\S+')


class Cut(NamedTuple):
    """Cells by column. The `guessed` columns have an edge that no line or heading shows."""

    columns: list[list[str]]
    guessed: Sequence[int] = ()


def at_blanks(texts: Sequence[str]) -> Cut | None:
    """If each line has as many words."""
    return _transposed(
        [word.strip('"') for word in _WORD.findall(text)] if '"' in text else text.split()
        for text in texts
    )


def between_numbers(texts: Sequence[str]) -> Cut | None:
    """The same, where all the words between two numbers make one cell."""
    return _transposed(
        [
            cell
            for is_number, words in groupby(text.split(), is_numeric)
            for cell in (words if is_number else [" ".join(words)])
        ]
        for text in texts
    )


def _transposed(rows: Iterator[list[str]]) -> Cut | None:
    try:
        return Cut([list(column) for column in zip(*rows, strict=True)])
    except ValueError:
        return None


def at_edges(texts: Sequence[str], hints: Sequence[int] = ()) -> Cut | None:
    """By position. `hints` are where the names end; they count if the numbers end there too."""
    survey = _Survey(texts)
    edges = survey.edges(texts)
    # A G field may leave its last four places blank
    if edges & survey.number_ends <= {*hints, *(hint - 4 for hint in hints)}:
        edges |= set(hints) & survey.inside_numbers
    guesses = set()
    for left, right in sorted(survey.touching, reverse=True):
        if edges.isdisjoint(range(left + 1, right + 1)):
            if not (choices := _choices(texts, left, right)):
                return None
            edge = _likeliest(texts, choices, _repeated_edge(left, right, edges, survey.touching))
            edges.add(edge)
            guesses |= {edge} if len(choices) > 1 else set()
    # Lines that keep to no columns would give a field for nearly every character
    if len(edges) > 2 * survey.most + len(hints):
        return None
    spans = pairwise([0, *sorted(edges)])
    columns = {span: [text[slice(*span)].strip() for text in texts] for span in spans}
    columns = {span: cells for span, cells in columns.items() if any(cells)}
    guessed = [k for k, span in enumerate(columns) if not guesses.isdisjoint(span)]
    return Cut(list(columns.values()), guessed)


class _Survey:
    """What all the lines show, by character position."""

    def __init__(self, texts: Sequence[str]) -> None:
        spans: set[tuple[Token, str]] = set()
        self._neighbours: set[tuple[int, int, bool]] = set()
        self.most = 0
        for shape in {text.translate(NINES) for text in texts}:
            found = _phrases(shape)
            spans.update((token, shape[token.start : token.end]) for token in found)
            self._neighbours.update(
                (a.end, b.start, "t" in a.kind + b.kind) for a, b in pairwise(found)
            )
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
                self.inside_numbers.update(range(start + len(text.rstrip("+-9")), end))
            elif kind != "s":
                self.number_ends.add(end)
                self.inside_numbers.update(range(start + 1, end))
                self._whole.update(k for k, mark in enumerate(text, start) if mark in "EeDd")
                self.touching.update(pairwise(k for k, c in enumerate(text, start) if c == "."))

    def edges(self, texts: Sequence[str]) -> set[int]:
        """Those before a column that is always blank, and those that some line shows.

        A stray letter or blank in one number must not cut the others short.
        """
        gutters = {k + 1 for k in self._filled} - self._filled
        shown = {
            end
            for end, start, by_word in self._neighbours
            if gutters.isdisjoint(range(end, start))
            and not (by_word and end in self.inside_numbers)
        }
        return gutters | {
            edge
            for edge in shown - self._whole
            if not any(_LEADING_ZERO.match(text, edge - 1) for text in texts)
        }


def _phrases(text: str) -> list[Token]:
    """The tokens, with words joined where one blank parts them."""
    found: list[Token] = []
    for token in chain.from_iterable(_parted(text, token) for token in tokens(text)):
        if found and token.kind == found[-1].kind == "t" and token.start - found[-1].end <= 1:
            token = token._replace(start=found.pop().start)
        found.append(token)
    return found


def _parted(text: str, token: Token) -> list[Token]:
    """A word may be touched by a negative whole number."""
    start, end, kind = token
    if kind == "t" and (number := _NEGATIVE.search(text, start + 1, end)):
        return [Token(start, number.start(), "t"), Token(number.start(), end, "i")]
    return [token]


def _choices(texts: Sequence[str], left: int, right: int) -> list[int]:
    """The edges between two points that leave an exponent two digits, and no leading zero.

    A number has a digit before its point, and with an exponent just one, if there is room for it.
    """
    middles = {text[left:right] for text in texts if text[left : left + 1] == "."}
    choices = [
        left + k
        for k in range(1, min(right - left, 60) + 1)
        if not any(
            re.match(r"0\d|\d*[EeDd+-]", middle[k:]) or re.search(r"[EeDd+-]\d?$", middle[:k])
            for middle in middles
        )
    ]
    if any(_MANTISSA.match(text, right) for text in texts):
        return [edge for edge in choices if edge >= right - 1][:1]
    if any(re.search("[EeDd]", middle) for middle in middles):
        return choices[:1]
    return [edge for edge in choices if edge < right] or choices


def _likeliest(texts: Sequence[str], choices: list[int], repeated: int) -> int:
    """From row to row, a number's last digit changes far more often than the next one's first.

    Where none does, it is the edge of a `repeated` field, or follows a number's trailing zeros, or
    leaves the next number one digit.
    """
    pairs = list(pairwise(texts[:1000]))

    def changes(k: int) -> int:
        return sum(a[k : k + 1] != b[k : k + 1] for a, b in pairs)

    edge = max(choices, key=lambda edge: changes(edge - 1) - changes(edge))
    if 2 * (changes(edge - 1) - changes(edge)) > len(pairs) > 1:
        return edge
    if repeated in choices:
        return repeated
    return choices[0 if texts[0][choices[0] - 1 : choices[0]] == "0" else -1]


def _repeated_edge(left: int, right: int, edges: set[int], touching: set[tuple[int, int]]) -> int:
    """The edge between two points, if they are those of a repeated field such as 3F10.6."""
    width = right - left
    edge = next((end for end in range(right + 1, right + width + 1) if end in edges), width) - width
    is_repeated = edge == width or edge - width in edges or (left - width, left) in touching
    return edge if is_repeated else 0
