"""Where a difference begins, for people and for programs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from textwrap import dedent, wrap
from typing import Any

import numpy as np

from msfcsim.harness.compare.tracing.agreement import distance
from msfcsim.harness.compare.tracing.blame import Blame
from msfcsim.harness.compare.tracing.events import Excerpt, TraceEvent, Value
from msfcsim.harness.compare.tracing.findings import Finding
from msfcsim.harness.compare.tracing.spelling import line_holding


@dataclass(frozen=True)
class Origin:
    """The earliest statement that matters and in which two sides differ.

    `calls` ends with its routine. `variable` takes the two `values`, and `sources` has the
    statement on each of the `sides`. `comment` is that of the step in a restored routine, and
    `cause` is a word of `findings.Cause`, or "precision". If it `may_be_late`, the statement may
    only be the first to show a slip that comes before it.
    """

    sides: tuple[str, ...]
    calls: tuple[str, ...]
    variable: str
    values: tuple[str, ...]
    comment: str
    sources: tuple[Sequence[Excerpt], ...]
    note: str = ""
    cause: str = "value"
    may_be_late: bool = False

    def as_dict(self) -> dict[str, Any]:
        return {
            "routine": self.calls[-1],
            "calls": list(self.calls),
            "comment": self.comment,
            "sets": self.variable,
            "values": list(self.values),
            "cause": self.cause,
            "may_be_late": self.may_be_late,
            "note": self.note,
            "sources": [
                {"side": side, "file": e.file, "line": e.line, "text": "\n".join(e.text)}
                for side, excerpts in zip(self.sides, self.sources, strict=True)
                for e in excerpts
            ],
        }

    def __str__(self) -> str:
        return "\n".join(self._lines())

    def _lines(self) -> Iterator[str]:
        callers = f", called from {' > '.join(self.calls[:-1])}" if self.calls[1:] else ""
        begins = "It begins at or before this statement" if self.may_be_late else "It begins"
        yield f"{begins} in {self.calls[-1]}{callers}"
        if self.comment:
            yield f'  in the step "{self.comment}"'
        if values := [value for value in self.values if value]:
            yield f"  where {self.variable} is {' against '.join(values)}"
        places = list(zip(self.sides, self.sources, strict=True))
        is_one_text = self.sources[0] == self.sources[1]
        for side, excerpts in [("both sides", self.sources[0])] if is_one_text else places:
            for excerpt in excerpts:
                yield f"  {excerpt.file}:{excerpt.line} ({side})"
                lines = dedent("\n".join(excerpt.text).expandtabs(6)).split("\n")
                yield from (f"      {line.rstrip()}" for line in lines[:12])
        yield from wrap(
            self.note, 100, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False
        )


def origin_of(finding: Finding, blame: Blame, sides: Sequence[str]) -> Origin:
    cause, event, partner, value, other = finding
    here = blame.pairing.side(event)
    places = [
        event.site.excerpt,
        partner.site.excerpt if partner else blame.pairing.place_opposite(event),
    ]
    variable, note = _label(value, other), ""
    values = [_shown(value), _shown(other)]
    if cause == "branch" and partner:
        variable = "the count of turns" if event.site.kind == "loop" else "the test"
        values = [_outcome(event), _outcome(partner)]
        if partner.site.kind not in ("test", "loop"):
            note = f"The {sides[1 - here]} side makes no such test, and runs the statement shown."
        elif event.site.kind != partner.site.kind:
            variable, values = "", []
            note = "This loop goes round a different number of times on the two sides."
        elif values[0] == values[1] or None in (event.outcome, partner.outcome):
            variable, values = "the next statement", [_next_line(event), _next_line(partner)]
    elif cause == "element" and value and other:
        variable, values = "the element that is set", [value.label, other.label]
    elif cause == "argument":
        variable = f"the argument {variable}"
    elif cause == "destination":
        note = "Both sides seem to work out this value, and to put it in different places."
    elif cause == "constant":
        variable = f"the constant {variable}"
        places = [_given(v) or place for v, place in zip((value, other), places, strict=True)]
    elif cause == "inherited":
        note = f"This statement reads {variable}. The statement that set it was not found."
    elif cause == "missing":
        values[1] = f"left at {values[1]}"
        is_there = blame.pairing.counterpart(event)
        note = f"The {sides[1 - here]} side " + (
            "does not seem to run its statement at this point."
            if is_there
            else "has no such statement. Its line is the last that the two have in common."
        )
    if cause == "unmatched" or (value and other and value.name != other.name and cause == "value"):
        note = _last_agreement(finding, blame, sides[1 - here])
    if is_rounding(finding):
        note, cause = _ROUNDING, "precision"  # type: ignore[assignment]
    order = slice(None, None, -1 if here else 1)
    deepest = max(filter(None, (event, partner)), key=lambda e: e.frame.body.is_fortran)
    return Origin(
        sides=tuple(sides),
        calls=deepest.frame.chain,
        variable=variable,
        values=tuple(values[order]),
        comment="",
        sources=tuple([place] if place else [] for place in places[order]),
        note=note,
        cause=cause,
        may_be_late=blame.may_be_late(finding),
    )


_ROUNDING = (
    "That is single against double precision: one side holds this value, or a constant in it, "
    "to 7 digits."
)


def is_rounding(finding: Finding) -> bool:
    """Whether single precision on one side accounts for the finding."""
    value, other = finding.value, finding.other
    if not (
        value and other and finding.partner and 0 < distance(value.number, other.number) < 1e-5
    ):
        return False
    if finding.cause == "constant":
        return bool(np.float32(value.number.real) == np.float32(other.number.real))
    events = finding.event, finding.partner
    with np.errstate(over="ignore"):
        one, two = ({np.float32(n) for n in event.site.numbers if n % 1} for event in events)
    singles = [any(type(v.number) is np.float32 for v in (*e.reads, *e.writes)) for e in events]
    has_constant = any(event.site.is_single for event in events) and not any(singles)
    return one == two and (singles[0] != singles[1] or has_constant)


def _label(value: Value | None, other: Value | None) -> str:
    """The FORTRAN's, if either is."""
    values = (v for v in (value, other) if v)
    best = max(values, key=lambda v: bool(v.event and v.event.frame.body.is_fortran), default=None)
    return best.label if best else ""


def _shown(value: Value | None) -> str:
    return str(value.number) if value else ""


def _outcome(event: TraceEvent) -> str:
    if event.outcome is None:
        return {"test": "a jump", "loop": "not known"}.get(event.site.kind, "not made")
    return str(event.outcome) if event.site.kind == "loop" else str(bool(event.outcome)).lower()


def _next_line(test: TraceEvent) -> str:
    lines = (
        e.site.excerpt.line
        for e in test.frame.events
        if e.began > test.began and e.site.kind != "other"
    )
    return next((f"at line {line}" for line in lines), "a return")


def _given(value: Value | None) -> Excerpt | None:
    """The line that holds a constant."""
    if value and value.source and value.source.event:
        return line_holding([value.source.event.site.excerpt], value.number)
    return value.declaration(value.number) if value and value.declaration else None


def _last_agreement(finding: Finding, blame: Blame, other_side: str) -> str:
    assert finding.value
    if finding.other:
        note = (
            f"This takes {finding.value.name} on one side to be {finding.other.name} on the other."
        )
    else:
        note = f"The {other_side} side has no variable {finding.value.name} here."
    if agreed := blame.last_agreement(finding):
        places = (v.event.site.excerpt for v in agreed if v.event)
        lines = " and ".join(f"{place.file}:{place.line}" for place in places)
        note += f" The two last agreed on {_label(*agreed)} = {agreed[0].number!s}, at {lines}."
    return note
