"""Telling rows from the titles, messages and footers among them.

Doubt makes a row: one that is damaged is then refused, where a title would be passed over.
"""

from collections import Counter
from collections.abc import Iterable, Sequence

from msfcsim.harness.readers.table.lines import Form, Line


class Pattern:
    """What the rows of a table look like, going by the lines that are surely rows."""

    def __init__(self, lines: Iterable[Line]) -> None:
        forms = Counter(line.form for line in lines if line.form.places)
        skeletons: Counter[str] = Counter()
        for form, count in forms.items():
            if len(form.places) > 1 or "t" not in form.kinds:
                skeletons[form.skeleton] += count
        self._usual = max(skeletons, key=lambda s: (skeletons[s], s == "n"), default="n")
        sure = [form for form in forms if self._is_sure(form)]
        self._kinds = {form.kinds for form in sure}
        self._places = {place for form in sure for place in form.places}
        self._firsts = {form.places[0] for form in sure if form.skeleton[0] == "n"}
        self._counts = {len(form.places) for form in sure}
        self._decimals = {_decimals(form) for form in sure}
        # Rows whose numbers keep their columns have few places between them
        self._aligned = len({form.places for form in sure}) <= 2 * len(self._counts)
        self._verdicts: dict[Form, bool] = {}

    def _is_sure(self, form: Form) -> bool:
        return "t" not in form.kinds or (form.skeleton == self._usual and len(form.places) > 1)

    def is_row(self, form: Form) -> bool:
        if form not in self._verdicts:
            self._verdicts[form] = bool(form.places) and self._judge(form)
        return self._verdicts[form]

    def _judge(self, form: Form) -> bool:
        kinds = form.kinds
        if self._is_sure(form) or (len(kinds) > 1 and not kinds[:2].strip("fi")):
            return True
        if form.skeleton[0] == "n" and form.places[0] in self._firsts:
            return True
        if form.remark:
            return False
        # Half of a row's numbers are in their places, or all are there, or just one cell is odd
        placed = sum(place in self._places for place in form.places)
        return 2 * placed >= min(self._counts, default=1) or any(
            (len(row) > 1 and "f" in row and row in kinds)
            or (len(row) == len(kinds) and sum(map(str.__ne__, row, kinds)) == 1)
            for row in self._kinds
        )

    def resembles(self, form: Form) -> bool:
        """Whether a line of numbers that stands apart from the rows is laid out as they are."""
        if not self._aligned:
            return not self._counts.isdisjoint({len(form.places), len(form.places) + 1})
        placed = sum(place in self._places for place in form.places)
        return 2 * placed >= len(form.places) > 0 or _decimals(form) in self._decimals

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
        ends = {end for end, _ in self._places}
        return len(lines[k].text) in ends and (any(beside) if len(kinds) > 1 else all(beside))


def _decimals(form: Form) -> tuple[int, ...]:
    return tuple(decimals for _, decimals in form.places)
