"""Records that name their own values, as in `TIME = 4 Seconds` and then `X, V = 0.19 0.00 ...`."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from msfcsim.harness.errors import InputError, quote
from msfcsim.harness.readers.table import fields
from msfcsim.harness.readers.table.lines import Line, Sheet, is_numeric
from msfcsim.harness.readers.table.model import Field
from msfcsim.harness.readers.table.names import Vocabulary, is_unit
from msfcsim.harness.readers.table.records import unnamed

_NAME = r"(?<![\w.])[A-Za-z]\w{0,30}+(?: ?(?:\([^()=]{1,30}\)|\[[^\[\]=]{1,30}\])){0,2}"
_LABEL = re.compile(rf"({_NAME}(?:, ?{_NAME}){{0,9}}) {{0,20}}[=:]")


class _Entry(NamedTuple):
    """A line's labels, and the text after each. A line that goes on from the last has no label."""

    line: Line
    labels: tuple[str, ...]
    values: list[str]


def read_labelled(sheet: Sheet, vocabulary: Vocabulary) -> list[Field]:
    """The columns, or none if the sheet is not laid out so."""
    if not any(line.form.remark for line in sheet.lines):
        return []
    entries = [entry for line in sheet.lines if (entry := _entry(line))]
    common = (labels for labels, _ in Counter(entry.labels for entry in entries).most_common())
    opening = next((ls for ls in common if any(map(vocabulary.is_clock, _names(ls)))), None)
    if not opening:
        return []
    starts = [k for k, entry in enumerate(entries) if entry.labels == opening]
    records = [entries[a:b] for a, b in zip(starts, [*starts[1:], len(entries)], strict=True)]
    plans = Counter(tuple(entry.labels for entry in record) for record in records)
    plan = max(plans, key=lambda plan: (plans[plan], -len(plan)))
    if not any(vocabulary.is_variable(name) for labels in plan for name in _names(labels)):
        return []
    above, rest = entries[: starts[0]], entries[starts[0] :]
    bare = [sum(entry.labels == ("",) for entry in part) for part in (above, rest)]
    if bare[0] >= len(rest) or bare[1] > len(rest) * (0.5 if len(records) == 1 else 0.8):
        return []  # these label the inputs or the results of a table, which has the rows

    # A first record whose time is damaged must not pass for an echo of the inputs
    if above and (
        (len(plan) > 1 and above[-1].labels == plan[-1]) or _is_most_of(above[-1], opening)
    ):
        raise _stray(sheet, above[-1])
    records = [_planned(sheet, r, plan, vocabulary, r is records[-1]) for r in records]
    return list(_fields(sheet, records, vocabulary))


def _is_most_of(entry: _Entry, labels: tuple[str, ...]) -> bool:
    return 2 * len(set(entry.labels) & set(labels)) >= len(labels)


def _entry(line: Line) -> _Entry | None:
    before, *parts = _LABEL.split(line.text)
    labels, values = tuple(parts[::2]), [re.sub(r"[,;](?!\d)", " ", part) for part in parts[1::2]]
    if not labels:
        form = line.form
        is_values = form.places and 2 * form.kinds.count("t") <= len(form.kinds) and not form.remark
        return _Entry(line, ("",), [line.text]) if is_values else None
    if not re.search(r"\d|\*|nan|inf", "".join(values), re.I):
        return None
    # Words before the first label belong to it: CPU TIME is not the time
    words = [word for word in before.split() if not is_numeric(word)]
    return _Entry(line, (" ".join([*words, labels[0]]), *labels[1:]), values)


def _names(labels: tuple[str, ...]) -> list[str]:
    return [name.strip() for label in labels for name in re.split(r",(?![^(]*\))", label)]


def _planned(
    sheet: Sheet,
    record: list[_Entry],
    plan: tuple[tuple[str, ...], ...],
    vocabulary: Vocabulary,
    is_last: bool,
) -> list[_Entry]:
    """The entries that every record has. Any other must be a message, or be part of a footer."""
    kept: list[_Entry] = []
    for entry in record:
        if len(kept) < len(plan) and entry.labels == plan[len(kept)]:
            kept.append(entry)
            continue
        is_footer = is_last and len(kept) == len(plan)
        is_data = any(map(vocabulary.is_variable, _names(entry.labels))) and not is_footer
        if is_data or entry.labels == ("",) or any(_is_most_of(entry, labels) for labels in plan):
            raise _stray(sheet, entry)
    if len(kept) < len(plan):
        raise InputError(
            f"{sheet.where(record[0].line.number)}: this record has {len(kept)} of the "
            f"{len(plan)} lines that the others have; complete it, or remove it"
        )
    return kept


def _stray(sheet: Sheet, entry: _Entry) -> InputError:
    return InputError(
        f"{sheet.where(entry.line.number)}: {quote(entry.line.text.strip())} is out of place, "
        "going by the other records; a line is missing or extra, so correct it"
    )


def _fields(sheet: Sheet, records: list[list[_Entry]], vocabulary: Vocabulary) -> Iterator[Field]:
    groups: list[tuple[str, list[Field]]] = []
    for entries in zip(*records, strict=True):
        lines = [entry.line.number for entry in entries]
        for k, label in enumerate(entries[0].labels):
            if label:
                groups.append((label, []))
            cut = _cut(sheet, entries, [entry.values[k] for entry in entries])
            groups[-1][1].extend(unnamed(cut, lines))
    for label, found in groups:
        numbers = [field for field in found if any(map(is_numeric, field.cells))]
        units = [cell.strip("()[]") for cell in found[-1].cells] if found else []
        is_measured = any(map(is_unit, set(units)))
        names = _elements(_names((label,)), len(numbers), vocabulary)
        if len(names) != len(numbers):
            raise InputError(
                f"{sheet.where(found[0].lines[0])}: {len(numbers)} values after {quote(label)}; "
                "a value is missing or extra"
            )
        for name, field in zip(names, numbers, strict=True):
            measures = list(map("{} {}".format, field.cells, units))
            yield field._replace(name=name, cells=measures if is_measured else field.cells)


def _cut(sheet: Sheet, entries: tuple[_Entry, ...], texts: list[str]) -> fields.Cut:
    ways = [fields.at_blanks, fields.at_edges, fields.between_numbers]
    for cut in (way(texts) for way in ways):
        # Two points, or a sign inside it, show that a cell is two numbers that touch
        if cut and not any(
            re.search(r"\.\d*(?:[ED][+-]\d+)?\.|\d[+-]\d*\.|\d\*|\*[\d-]", "\n".join(column))
            for column in cut.columns
        ):
            return cut
    counts = [len(text.split()) for text in texts]
    usual = Counter(counts).most_common(1)[0][0]
    raise _stray(
        sheet, next((e for e, n in zip(entries, counts, strict=True) if n != usual), entries[0])
    )


def _elements(names: list[str], count: int, vocabulary: Vocabulary) -> list[str]:
    """Whole arrays if they fill the count, and else an equal share of it for each name."""
    if len(whole := vocabulary.expand(names)) == count:
        return whole
    if (share := count // len(names)) == 1 or any(len(vocabulary.elements(n)) == 1 for n in names):
        return names
    return [f"{name}({k})" for name in names for k in range(1, share + 1)]
