"""Telling rows from the titles, messages and footers among them.

Doubt makes a row: one that is damaged is then refused, where a title would be passed over.
"""

from collections import Counter
from collections.abc import Sequence

from msfcsim.harness.readers.table.lines import Form, Line

_MOST_FORMS = 200
_Sort = tuple[str, bool, bool]


class Pattern:
    """What the rows of a table look like, going by the lines that are surely rows.

    Those are the lines of numbers alone, and the lines with words too that come once a record. A
    record has `size` values, if that is known.
    """

    def __init__(self, lines: Sequence[Line], size: int = 0) -> None:
        forms = Counter(line.form for line in lines if line.form.places)
        sorts: Counter[_Sort] = Counter()
        for form, count in forms.items():
            sorts[_sort(form)] += count
        records = max(sorts.values(), default=0)
        if size:
            values = sum(form.count * count for form, count in forms.items() if not form.remark)
            records = min(records, values // size or records)
        self._usual = {sort for sort, count in sorts.items() if 4 * count > 3 * records}
        if any(not remark for _, _, remark in self._usual):
            self._usual = {sort for sort in self._usual if not sort[2]}
        sure = dict.fromkeys(filter(self._is_sure, forms))
        self._sure = list(sure)[:_MOST_FORMS]
        self._kinds = {form.kinds for form in sure}
        self._places = {place for form in sure for place in form.places}
        self._ends = {end for end, _ in self._places}
        self._firsts = {form.places[0] for form in sure if form.skeleton[0] == "n"}
        self._counts = {form.count for form in sure}
        self._lengths = {len(line.text): line.form.count for line in lines if line.form in sure}
        # Rows that keep their columns are padded or touch, and end in few places
        is_padded = any(
            "  " in line.text or line.form.touches
            for line in lines[:100]
            if self._is_sure(line.form)
        )
        self._aligned = is_padded and len({f.places[-1][0] for f in sure}) <= 3 * len(self._counts)
        self._verdicts: dict[Form, bool] = {}

    def _is_sure(self, form: Form) -> bool:
        return bool(form.places) and ("t" not in form.kinds or _sort(form) in self._usual)

    def is_row(self, form: Form) -> bool:
        if form not in self._verdicts:
            self._verdicts[form] = bool(form.places) and self._judge(form)
        return self._verdicts[form]

    def _judge(self, form: Form) -> bool:
        kinds = form.kinds
        if self._is_sure(form) or (len(kinds) > 1 and not kinds[:2].strip("fi")):
            return True
        if form.skeleton[0] == "n" and form.places[0] in self._firsts:
            return "f" in kinds or not form.remark
        if form.remark:
            return False
        # Half of a row's numbers are in their places, or all are there, or just one cell is odd
        placed = sum(place in self._places for place in form.places)
        return 2 * placed >= min(self._counts, default=1) or any(
            (len(row) > 1 and "f" in row and row in kinds)
            or (len(row) == len(kinds) and sum(map(str.__ne__, row, kinds)) == 1)
            for row in self._kinds
        )

    def resembles(self, line: Line) -> bool:
        """Whether a line that stands apart from the rows is laid out as one, damaged or not."""
        form = line.form
        if not self._aligned:
            return any(row.count - form.count in (0, 1) for row in self._sure)
        return form.count <= self._lengths.get(len(line.text), 0) or any(
            _decimals(form) == _decimals(row)
            or {end for end, _ in form.places} == {end for end, _ in row.places}
            or (
                form.count <= row.count and 2 * len(set(form.places) & set(row.places)) >= row.count
            )
            for row in self._sure
        )

    def blocks(self, lines: Sequence[Line]) -> list[list[Line]]:
        """The rows among `lines`, in the runs that text parts them into."""
        blocks: list[list[Line]] = [[]]
        for k, line in enumerate(lines):
            if self.is_row(line.form) or self._has_overflowed(lines, k):
                blocks[-1].append(line)
            elif blocks[-1] and line.form.kinds:
                blocks.append([])
        return [block for block in blocks if block]

    def _has_overflowed(self, lines: Sequence[Line], k: int) -> bool:
        """Asterisks alone are a rule, unless they lie among the rows and end where a field does."""
        kinds = lines[k].form.kinds
        if not kinds or kinds.strip("s") or not k:
            return False
        beside = [self.is_row(line.form) for line in lines[k - 1 : k + 2 : 2]]
        return len(lines[k].text) in self._ends and sum(beside) >= (1 if len(kinds) > 1 else 2)


def _sort(form: Form) -> _Sort:
    return form.skeleton, "f" in form.kinds, form.remark


def _decimals(form: Form) -> tuple[int, ...]:
    return tuple(decimals for _, decimals in form.places)
