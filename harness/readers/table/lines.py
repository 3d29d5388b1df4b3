"""The lines of a table, and where the numbers and the words lie in each."""

import csv
import re
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

from msfcsim.harness.base import limits
from msfcsim.harness.errors import InputError
from msfcsim.harness.readers.numbers import NINES
from msfcsim.harness.readers.text import is_comment

PAGE = re.compile(r"\bPAGE\b[ :.#]{0,20}(?:NO\.? {0,9})?\d+(?: +OF +\d+)?", re.I)

_BRACKETS = r"\([^()]{0,60}\)|\[[^\[\]]{0,60}\]|\{[^{}]{0,60}\}"
# Digits that touch are one token, which `fields` cuts. A sign starts another, or an exponent
_MORE = r"(?:[\d.]|,(?=\d)|[EeDd][+-]?(?=\d))*+"
_TOKEN = re.compile(
    rf'(?P<t>"[^"]{{0,200}}"|{_BRACKETS}|(?<!\S)\d++(?:[:/_]|-[A-Za-z]|-\d\d-\d\d[T_])\S*+)'
    rf"|(?P<f>[+-]?(?:\d++[.,](?![ ,]\D|(?<=,)\s)|[.,](?=\d)){_MORE}(?:[+-]\d{{3}}(?![\d.]))?"
    r"|[+-]?\d++\.|[+-]?(?i:(?:nan|infinity|inf)(?![a-z])))"
    rf"|(?P<i>[+-]?\d{_MORE})|(?P<s>\*++)"
    rf"|(?:(?![+-]?\d{{0,20}}\.\d|\*{{3}})(?:{_BRACKETS}|\S))++",
    re.A,
)
_DATE = re.compile(r"(?<!\S)\d{1,4}([-.])\d\d\1\d{2,4}(?!\S)")
_STAMP = re.compile(
    r"(?<!\S)(?:\d\d? [A-Za-z]{3} \d{4}|\d+([-/])\w+\1\d+|\d+ days?) (?=\d\d?:\d\d)"
)
_REPEATED = re.compile(r"(?<![^\s,])([1-9]\d{0,3})\*([+-]?\.?\d[\d.EeDd+-]*+)(?![^\s,])")
_NUMERIC = re.compile(
    r"(?!\d{2,4}-\d\d-\d{2,4}$)"  # a date
    r"[+-]?(?:[.,]?\d[\d.,;'\s*EeDd+-]*+|(?i:nan|inf|infinity))|\*{3,}|#[A-Z/\d#]+[!?]?",
    re.A,
)
_REMARK = re.compile(
    r"=|[A-Z]:(?!\S)|\b(?:page|end|stop|final|totals?|sum|mean|average|rms|std"
    r"|m(?:ax|in)(?:imum)?|records|rows|lines|steps|cycles|points|cpu|elapsed)\b",
    re.I,
)
_CONTROL = re.compile(r"^(?:[01+](?![\d.,])|0(?=\d))")
_ROW_LIKE = re.compile(r"\d(?: ++[+-]?\.?\d|\.\d)")
_INDEX = re.compile(r" {2,}([A-Za-z].*)\n([A-Za-z]\S*(?: \S+)?) {2,}\n-?\d")
_SAMPLE = 300


class Token(NamedTuple):
    """`kind` is f for a number with a point, i for one without, s for asterisks, t for text."""

    start: int
    end: int
    kind: str


@dataclass(frozen=True, eq=False)
class Form:
    """What lines of one layout share. Equal forms are one object.

    `kinds` has the kind of each token or cell, with - for an empty cell. `places` tells where each
    number is: the column where it ends and its decimals, or its cell. Their `count` is the greater
    where some touch with no sign between. A `remark` has the words of a footer or of a message.
    """

    kinds: str
    places: tuple[tuple[int, int], ...]
    count: int = 0
    touches: bool = False
    remark: bool = False

    @cached_property
    def skeleton(self) -> str:
        """Its runs of numbers and of text, such as "tn" for numbers after a name."""
        return re.sub("t+", "t", re.sub("[fis]+", "n", self.kinds.replace("-", "")))


_COMMENT = Form("", ())


class Line(NamedTuple):
    number: int
    text: str
    form: Form


@dataclass(frozen=True)
class Sheet:
    """The lines that are not blank. `separator` splits their cells, or is empty if blanks do."""

    lines: list[Line]
    separator: str
    where: Callable[[int], str]

    @classmethod
    def of(
        cls,
        texts: Sequence[str],
        where: Callable[[int], str],
        skipped: Container[int] = (),
        separator: str | None = None,
    ) -> "Sheet":
        """The lines whose numbers are `skipped` are kept, as if they were comments."""
        if separator is None:
            separator = _separator([t for k, t in enumerate(texts, 1) if k not in skipped])
        texts = texts if separator else _with_index_named(_without_carriage_control(texts))
        forms: dict[tuple[object, ...], Form] = {}

        @lru_cache(4096)
        def form_of(shape: str) -> Form:
            form = _form(shape, separator)
            return forms.setdefault(tuple(vars(form).values()), form)

        lines, marks = [], re.escape(separator) or r"[ \t-]+|\.(?=\d*\.)"
        for number, text in enumerate(texts, 1):
            if len(text) > limits.COLUMNS and len(re.split(marks, text)) > limits.COLUMNS:
                raise InputError(
                    f"{where(number)}: beyond the limit of {limits.COLUMNS:,} columns; "
                    "check that it is the right file"
                )
            text = text.replace("\u2212", "-")
            if "*" in text and len(text) < 1000:  # list-directed output has 3*0. for three zeros
                text = _REPEATED.sub(lambda m: f"{separator} ".join([m[2]] * int(m[1])), text)
            if not separator:
                text = text.expandtabs().rstrip()
                text = _STAMP.sub(lambda m: m[0].replace(" ", "_"), text) if ":" in text else text
            if number in skipped:
                lines.append(Line(number, re.sub(r"(?<![\d.])[A-Za-z]", "_", text), _COMMENT))
            elif text.strip(" "):
                lines.append(Line(number, text, form_of(_shape(text, separator))))
        return cls(lines, separator, where)


def tokens(text: str) -> Iterator[Token]:
    return (Token(*match.span(), match.lastgroup or "t") for match in _TOKEN.finditer(text))


def is_numeric(cell: str) -> bool:
    """Whether it is a number, the wreck of one, or what is printed in place of one."""
    return _NUMERIC.fullmatch(cell) is not None


def split_cells(text: str, separator: str, strict: bool = False) -> list[str]:
    """Unless it is `strict`, a stray quotation mark is let pass."""
    cells = text.split(separator)
    if '"' in text:
        try:
            reader = csv.reader(
                [text.strip(" ")], delimiter=separator, skipinitialspace=True, strict=True
            )
            cells = next(reader)
        except csv.Error:
            if strict:
                raise
    return [cell.strip() for cell in cells]


def _without_carriage_control(texts: Sequence[str]) -> Sequence[str]:
    """A printer took the first character of a line as an order: a blank, 0, 1 or +.

    That is so here if some rows start with a blank, or if every one is double spaced.
    """
    rows = [text for text in texts if text[:1] in " 0123456789+-." and _ROW_LIKE.search(text)]
    firsts = {text[0] for text in rows}
    is_double_spaced = (
        2 * sum(text[0] == "0" for text in rows) > len(rows)
        and all(map(_CONTROL.match, rows))
        and not any(text[:1].isalpha() for text in texts)
    )
    if is_double_spaced or (" " in firsts and firsts <= set(" 01+")):
        return [_CONTROL.sub(" ", text) if text[:1] != " " else text for text in texts]
    return texts


def _with_index_named(texts: Sequence[str]) -> Sequence[str]:
    """pandas prints the name of its index on a line of its own, under those of the columns."""
    if not (match := _INDEX.match("\n".join(texts[:3]))):
        return texts
    return [f"{match[2]} {match[1]}", "", *texts[2:]]


def _shape(text: str, separator: str) -> str:
    """The text without what does not bear on its form, so that most rows share a few shapes."""
    shape = text.translate(NINES)
    if separator:
        shape = shape.replace(f"{separator}-9", f"{separator}9")
        return shape.replace("9999", "9").replace("99", "9").replace("99", "9").replace("99", "9")
    return shape.replace(" -9", "  9").replace(" 999", "   9").replace(" 99", "  9")


def _form(shape: str, separator: str) -> Form:
    if is_comment(shape.lstrip()):
        return _COMMENT
    remark = _REMARK.search(shape) is not None
    if separator:
        cells = split_cells(re.sub(_BRACKETS, "()", shape), separator)
        cells = [re.sub(r"(?<=\d) ?(?:secs?|s|ms|min|hr?|days?)$", "", cell) for cell in cells]
        kinds = "".join("f" if is_numeric(cell) else "t" if cell else "-" for cell in cells)
        places = tuple((k, 0) for k, kind in enumerate(kinds) if kind == "f")
        if len(places) == 1 and not "".join(cells).strip("*"):
            return Form("t", ())  # a rule
        return Form(kinds.rstrip("-"), places, len(places), False, remark)

    bare = PAGE.sub(lambda page: "P" * len(page[0]), shape)
    if "." not in (undated := _DATE.sub(lambda date: "D" * len(date[0]), bare)):
        bare = undated
    found = list(tokens(bare))
    numbers = [bare[start:end] for start, end, kind in found if kind in "fi"]
    ends = [end for _, end, kind in found if kind in "fi"]
    places = tuple(
        zip(ends, (len(n.rpartition(".")[2] if "." in n else "") for n in numbers), strict=True)
    )
    count = sum(number.count(".") or 1 for number in numbers)
    touches = count > len(numbers) or any(a.end == b.start for a, b in pairwise(found))
    kinds = "".join(k * (bare.count(".", a, b) or 1) if k == "f" else k for a, b, k in found)
    return Form(kinds, places, count, touches, remark)


def _separator(texts: Sequence[str]) -> str:
    """Whichever mark leaves two numbers or more in most lines. Blanks do if none does better."""
    sample = [text for text in texts[:: len(texts) // _SAMPLE + 1] if "=" not in text]
    sample = [text[:2000] for text in sample if text.strip() and not is_comment(text.lstrip())]

    def score(separator: str) -> tuple[int, int]:
        rows = [split_cells(text, separator) if separator else text.split() for text in sample]
        counts = [sum(_numbers_in(cell, separator) for cell in cells) for cells in rows]
        # Where no row is whole, the heading and the damaged rows still show the mark
        return sum(count > 1 for count in counts), sum(len(cells) > 1 for cells in rows)

    scores = {separator: score(separator) for separator in (";", "\t", "|", ",", "")}
    if not any(rows for rows, _ in scores.values()):
        best = max(scores, key=lambda separator: scores[separator][1])
        return best if scores[best][1] else ""
    best = max(scores, key=lambda separator: scores[separator][0])
    # Rows of tabs under a heading of spaces are read as blanks
    return "" if best == "\t" and scores[""][1] > scores[best][1] == scores[best][0] else best


def _numbers_in(cell: str, separator: str) -> int:
    """None, if another mark is left in it. Between blanks, numbers may touch."""
    if not is_numeric(cell) or re.search(r"[;\t]|,$| (?!\d{3}\b)", cell):
        return 0
    return 1 if separator or "," in cell else max(cell.count("."), 1)
