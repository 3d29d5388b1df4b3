"""The verification matrix, and each case's expected values against the computed ones."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from urllib.parse import quote

import numpy as np

from msfcsim.harness.report.markup import Markup, details, table, tag
from msfcsim.harness.verify import matrix
from msfcsim.harness.verify.outcome import Cells, Outcome

_ROWS = 40
_DIGITS = 8


def verification_matrix(outcomes: Sequence[Outcome]) -> Markup:
    header, body = matrix.rows(outcomes)
    # The verdicts come first, so that a narrow screen shows them
    rows = [
        [*map(_mark, rest[4:]), system, tag("a", name, href=f"#{_anchor(case[0])}"), *rest[:4]]
        for (system, name, *rest), case in zip(body, matrix.by_case(outcomes), strict=True)
    ]
    return table(header[6:] + [name.capitalize() for name in header[:6]], rows, "matrix")


def _mark(text: str) -> Markup:
    return tag("td", text, class_={"ok": "good", "FAIL": "bad"}.get(text, ""))


def _anchor(outcome: Outcome) -> str:
    return quote(f"{outcome.system}-{outcome.case}", safe="", errors="replace")


def case_details(case: Sequence[Outcome]) -> Markup:
    """As computed by the first engine that failed, or else by the first."""
    shown = min(case, key=lambda outcome: outcome.passed)
    verdict = (
        tag("span", "ok", class_="good") if shown.passed else tag("span", "FAIL", class_="bad")
    )
    summary = [verdict, " ", tag("b", shown.case), f" {shown.kind}: {shown.source}"]
    failures = [f"{o.engine}: {line}" for o in case for line in o.mismatches()]
    errata = [
        f"{erratum['cell']}: printed {erratum['printed']}, and should read {erratum['reading']}. "
        f"{erratum['evidence']}"
        for erratum in shown.errata
    ]
    return details(
        summary,
        [tag("p", shown.description)] if shown.description else [],
        [tag("p", f"Why this tolerance: {shown.reason}", class_="note")] if shown.reason else [],
        [tag("ul", (tag("li", line) for line in failures), class_="bad")] if failures else [],
        _tables(shown),
        (tag("p", tag("span", "Erratum", class_="erratum"), f" {text}") for text in errata),
        is_open=bool(failures) or (shown.kind == "printed" and shown.cells > 12),
        anchor=_anchor(shown),
    )


def _tables(outcome: Outcome) -> Iterator[Markup]:
    """Columns that share their rows make one table, as in the report; single values, another."""
    word = "printed" if outcome.kind == "printed" else "expected"
    single = [column for column in outcome.columns if len(column.rows) == 1]
    if single:
        rows = [
            [c.label(0), _texts(c, 0)[0], _cell(c, 0, both=False), str(c.tolerance)] for c in single
        ]
        yield table(["Quantity", word.capitalize(), "Computed", "Tolerance"], rows, "numbers")
    several = [column for column in outcome.columns if len(column.rows) > 1]
    if several:
        note = f"In each cell the {word} value is above, and the computed one is below, in blue."
        yield tag("p", note, class_="note")
    for labels, group in groupby(several, lambda column: column.rows):
        columns = list(group)
        chosen = _rows_to_show(columns)
        if len(chosen) < len(labels):
            note = f"Of {len(labels):,} rows, {len(chosen)} are shown, among them the worst."
            yield tag("p", note, class_="note")
        rows = [[labels[row], *(_cell(column, row) for column in columns)] for row in chosen]
        rows.append(["Tolerance", *(str(column.tolerance) for column in columns)])
        yield table(["", *(column.name for column in columns)], rows, "numbers")


def _rows_to_show(columns: Sequence[Cells]) -> list[int]:
    count = len(columns[0].rows)
    chosen = set(range(count) if count <= _ROWS else np.linspace(0, count - 1, 8, dtype=int))
    for column in columns:
        chosen |= {np.argmax(column.shares), *column.errata, *np.flatnonzero(~column.passed)[:3]}
    return sorted(map(int, chosen))


def _cell(column: Cells, row: int, both: bool = True) -> Markup:
    expected, computed = _texts(column, row)
    style = "erratum" if row in column.errata else ""
    return tag(
        "td",
        [tag("div", expected)] if both else [],
        tag("div", computed, class_="computed"),
        class_=style if column.passed[row] else "bad",
    )


def _texts(column: Cells, row: int) -> tuple[str, str]:
    """The expected and the computed value, with digits that can be compared by eye."""
    value, expected = column.computed[row], column.expected
    text, half_unit = expected.texts[row], expected.half_units[row]
    if value.dtype.kind != "f":
        return text, str(value)
    if column.tolerance.printed and 1e-13 < half_unit < 1:
        return text, f"{value:.{round(-np.log10(2 * half_unit))}f}"  # to the digits of the print
    if not column.passed[row]:  # the difference may be in the last of all the digits
        return text, str(value)
    rounded = f"{expected.values[row]:.{_DIGITS}g}"
    return min(text, rounded, key=len), f"{value:.{_DIGITS}g}"
