"""A guess at which lines are rows. A row that it misses is found by the comparison's account."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain

from msfcsim.harness.readers.table.lines import Form, Line


def blocks_of(lines: Sequence[Line], size: int) -> list[list[Line]]:
    """The rows of a table of `size` columns, in the runs that text parts them into."""
    row_forms = _row_forms(Counter(line.form for line in lines), size)
    blocks: list[list[Line]] = [[]]
    for line in lines:
        if line.form in row_forms:
            blocks[-1].append(line)
        elif blocks[-1] and line.form.kinds:
            blocks.append([])
    return [block for block in blocks if block]


def _row_forms(forms: Counter[Form], size: int) -> set[Form]:
    """Numbers alone, or two first; and lines with words, if their like come once a record."""
    sorts: Counter[tuple[str, int, bool]] = Counter()
    for form in filter(lambda form: form.places, forms):
        sorts[form.skeleton, form.count, form.remark and form.count != size] += forms[form]
    plain = {sort: lines for sort, lines in sorts.items() if not sort[2]} or sorts
    values = sum(count * lines for (_, count, _), lines in plain.items())
    records = min(max(plain.values(), default=0), values // size or values)
    usual = {sort[:2] for sort, lines in plain.items() if 4 * lines > 3 * records}
    return {
        form
        for form in forms
        if form.places
        if "t" not in form.kinds
        or re.match("[fi]{2}", form.kinds)
        or (form.skeleton, form.count) in usual
        or (len(form.kinds) == size <= 2 * form.kinds.count("f") and not form.remark)
        or (form.count > 1 and (form.skeleton.removesuffix("t"), form.count) in usual)
    }


def with_their_like(blocks: list[list[Line]], start: int, stop: int) -> list[Line]:
    """The rows of some blocks, and of all the blocks out to the furthest that is like them."""
    if (start, stop) != (0, len(blocks)):
        rows = list(chain.from_iterable(blocks[start:stop]))
        looks = {look for row in rows for look in _looks(row)}
        for k in (*range(start - 1, -1, -1), *range(stop, len(blocks))):
            own = {look for line in blocks[k] for look in _looks(line)}
            if own & looks or (k >= stop and _follows(blocks[max(k - 2, 0) : k], blocks[k][0])):
                start, stop, looks = min(start, k), max(stop, k + 1), looks | own
    return list(chain.from_iterable(blocks[start:stop]))


def _looks(line: Line) -> list[object]:
    """What a line shares with others of its FORMAT: decimals, or if it is padded, its length."""
    decimals = tuple(decimals for _, decimals in line.form.places)
    is_padded = "  " in line.text or line.form.touches
    return [decimals, (len(line.form.kinds), len(line.text) if is_padded else None)]


def _follows(blocks: list[list[Line]], line: Line) -> bool:
    """Whether its first number carries on from theirs, whatever its format."""
    rows = [row for block in blocks for row in block[-2:]]
    *earlier, last, new = map(first_number, (*rows[-2:], line))
    is_near = not earlier or new - last <= 2 * (last - earlier[0])
    return line.form.count == rows[-1].form.count and last < new and is_near


def leads_up_to(row: Line, lines: Sequence[Line]) -> bool:
    """Whether any of the lines is laid out as the row is, and is earlier."""
    return any(
        _looks(line)[0] == _looks(row)[0] and 0 <= first_number(line) < first_number(row)
        for line in lines
    )


def first_number(line: Line) -> float:
    """Roughly: it is only for telling which of two lines is the earlier."""
    match = re.search(r"(?<![\w.])-?(?:\d+\.?\d*|\.\d+)(?:[EeDd][+-]?\d\d?)?", line.text)
    return float(match[0].upper().replace("D", "E")) if match else float("nan")
