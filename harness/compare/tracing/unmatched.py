"""Where one side has variables that the other lacks, only the text can point to a slip."""

from msfcsim.harness.compare.tracing.agreement import Agreement, distance
from msfcsim.harness.compare.tracing.events import TraceEvent, Value
from msfcsim.harness.compare.tracing.findings import Finding
from msfcsim.harness.compare.tracing.lineage import writer
from msfcsim.harness.compare.tracing.pairing import Alignment, likeness
from msfcsim.harness.compare.tracing.spelling import holds


def behind(
    finding: Finding, reads: list[Value], pairing: Alignment, agreement: Agreement
) -> Finding | None:
    """Behind a variable that only one side has, the statement or constant that stands out."""
    sides: list[list[TraceEvent]] = [[], []]
    for event in filter(None, (finding.event, finding.partner)):
        sides[pairing.side(event)].append(event)
    constants = []
    for read in reads:  # which grows
        write = writer(read)
        place = read.declaration(read.number) if read.declaration and not write else None
        if place and holds(place, read.number):
            constants.append(read)
        elif write and (earlier := write.event) and earlier.writes:
            side = sides[pairing.side(earlier)]
            if earlier not in side and len(side) < 200:
                side.append(earlier)
                reads += [
                    r for r, _ in agreement.suspects(earlier, None) if r.name in earlier.site.words
                ]
    for read in constants:
        assert read.event
        others = sides[1 - pairing.side(read.event)]
        known = [number for event in others for number in event.site.numbers]
        known += [abs(value.number) for event in others for value in event.reads]
        if all(distance(abs(read.number), number) > 1e-7 for number in known):
            if isinstance(read.number, int) or not read.number or not others:
                continue
            is_own = pairing.side(read.event) == pairing.side(finding.event)
            return Finding(
                "constant", read.event, finding.partner if is_own else finding.event, read
            )
    odd = [_odd_one(sides[k], sides[1 - k]) for k in (0, 1)]
    has_number = [e for e in odd if e and _odd_one([e], sides[1 - pairing.side(e)], (float,))]
    culprit = next(filter(None, (*has_number, *(e for e in odd if e not in finding[1:3]))), None)
    if not culprit or culprit in finding[1:3]:
        return None
    opposite = 1 - pairing.side(culprit)
    # Its counterpart may be behind a variable of another name, too
    alike = [e for e in sides[opposite][1:] if e.site.shape & culprit.site.shape]
    partner = max(
        alike or sides[opposite][:1], key=lambda e: likeness(e.site, culprit.site), default=None
    )
    return Finding("unmatched", culprit, partner, culprit.writes[0])


def _odd_one(
    events: list[TraceEvent],
    others: list[TraceEvent],
    kinds: tuple[type, ...] = (float, str),
) -> TraceEvent | None:
    """One with a number, or else a name or an operator, that the others lack."""
    known = {word for event in others for word in event.site.words}
    known |= {abs(read.number) for event in others for read in event.reads}
    known |= {event.site.target for event in (*events, *others)} | {0.0, "**", 2.0}
    ordered = sorted(events, key=lambda event: event.time)
    for kind in kinds:
        for event in [*events[:1], *ordered] if kind is float else ordered:
            if any(type(word) is kind and word not in known for word in event.site.words):
                return event
    return None
