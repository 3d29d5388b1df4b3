"""Two values may differ with no arithmetic at fault: in how they were given, passed or stored."""

from msfcsim.harness.compare.tracing.agreement import Agreement
from msfcsim.harness.compare.tracing.events import TraceEvent, Value
from msfcsim.harness.compare.tracing.findings import Finding
from msfcsim.harness.compare.tracing.lineage import first_read, relays, storing_statements, writer
from msfcsim.harness.compare.tracing.pairing import Alignment, likeness


class Handovers:
    """Each method takes two values that should be equal and are not, one from each side."""

    def __init__(self, pairing: Alignment, agreement: Agreement) -> None:
        self._pairing, self._agreement = pairing, agreement

    def constant(self, a: Value, b: Value) -> Finding | None:
        """If on one side it is given at load time, and neither has arithmetic behind it."""
        if a.event and b.event and a.event.site is b.event.site:  # one source has one constant
            return None
        # Two single copies are compared in their turn
        copies = [write.event if write else None for write in map(writer, (a, b))]
        if any(
            e and e not in self._pairing.partner and self._pairing.counterpart(e) for e in copies
        ):
            return None  # the other side has skipped a statement
        are_paired = all(copy and len(copy.writes) == 1 for copy in copies)
        one, other = (first_read(value, through_copies=not are_paired) for value in (a, b))
        is_declared = any(v.declaration and not v.source for v in (one, other))
        in_fortran = (v for v in (one, other) if v.event and v.event.frame.body.is_fortran)
        if any(not v.declaration and not v.source for v in in_fortran):
            return None
        writers = (v.source.event for v in (one, other) if v.source)
        if not is_declared or any(e and e.reads for e in writers) or not one.event:
            return None
        if one.name != other.name or len(one.index) != len(other.index):
            # It may be the right table, and the wrong part of it
            side = self._pairing.side(one.event)
            if self._agreement.has_seen(1 - side, one) or self._agreement.has_seen(side, other):
                return None
        elif not self._agreement.is_same_element(one, other):
            return None
        return Finding("constant", one.event, other.event, one, other)

    def passed(self, read: Value, other: Value) -> Finding | None:
        """The calls, if the two values came in as arguments and have not been set since.

        A call that hands on a whole array reads none of it, so that is followed outwards.
        """
        calls: list[TraceEvent] = []
        names, events = [read.name, other.name], [read.event, other.event]
        writers = [write.event if write else None for write in map(writer, (read, other))]
        while names[0] == names[1]:
            frames = [event.frame for event in events if event]
            callers = [f.caller for f in frames if f.caller and names[0] in f.body.parameters]
            pairs = zip(writers, callers, strict=False)
            if len(callers) < 2 or any(w and w.began > caller.began for w, caller in pairs):
                break
            calls = events = callers  # type: ignore[assignment]
            for k, (frame, caller) in enumerate(zip(frames, callers, strict=True)):
                passed = caller.site.passes.get(frame.body.name, [])
                place = list(frame.body.parameters).index(names[k])
                names[k] = passed[place] if place < len(passed) and passed[place] else str(k)
            if all(any(value.name == names[0] for value in call.reads) for call in calls):
                return Finding("argument", calls[0], calls[1], read, other)
        is_inherited = names[0] == names[1] and not any(writers)
        if not calls or is_inherited:
            return None
        return Finding("argument", calls[0], calls[1], read, other)

    def misplaced(self, a: Value, b: Value) -> Finding | None:
        """If both values are right, and a call has put one of them in the wrong place."""
        if a.name != b.name:
            return None
        stores = []
        for read in (a, b):
            if (write := writer(read)) and write.event:
                if not self._agreement.is_right(read):
                    return None
                stores.append((storing_statements(read), read))
        if not stores:
            return None
        return self._stored_elsewhere(stores, a, b) or self._mixed_up(a, b) or self._mixed_up(b, a)

    def _stored_elsewhere(
        self, stores: list[tuple[list[TraceEvent], Value]], a: Value, b: Value
    ) -> Finding | None:
        partners = self._pairing.partner
        chain, read = max(stores, key=lambda store: self._pairing.times[store[0][0]])
        calls = [event for event in chain if event.site.passes and event in partners]
        if not calls or any(partners[calls[-1]] in events for events, _ in stores):
            return None
        call = min(calls, key=lambda event: likeness(event.site, partners[event].site))
        one, two = call.site, partners[call].site
        orders = [
            [word for word in a.words if word in b.words] for a, b in ((one, two), (two, one))
        ]
        is_alike = orders[0] == orders[1] and not (one.bag - two.bag and two.bag - one.bag)
        if "call" not in (one.kind, two.kind) or (is_alike and one.kind == two.kind):
            return None
        return Finding("destination", call, partners[call], read, b if read is a else a)

    def _mixed_up(self, read: Value, other: Value) -> Finding | None:
        """The statement that gave a right result another's name, as it unpacked or returned it."""
        writes = [w for w in relays(read) if w.event and len(w.event.writes) > 1 and not w.source]
        if not writes or not writer(other) or not (event := writes[0].event):
            return None
        opposite, agreement = 1 - self._pairing.side(event), self._agreement
        misnamed = (
            write
            for write in reversed(writes)
            if write.event and write.event.site.kind != "return"
            if agreement.knows(opposite, write.name)
            and not agreement.has_seen(opposite, write, write.name)
        )
        if write := next(misnamed, None if read.event else writes[0]):
            assert write.event
            return Finding(
                "destination", write.event, self._pairing.partner.get(write.event), read, other
            )
        return None

    def lost(self, read: Value, other: Value) -> Finding | None:
        """If both sides made the value, and one kept it where `other` does not come from.

        So it is when a function sets a local in place of a global, or of an array's elements.
        """
        write, rival = writer(read), writer(other)
        partner = self._pairing.partner.get(write.event) if write and write.event else None
        if not (
            write and write.event and partner and (made := self._agreement.written(partner, write))
        ):
            return None
        is_made = self._agreement.agree(write, made) and self._agreement.is_same_element(
            write, made
        )
        if other.event and other.event.began < partner.time:  # it was read before it was made
            return None
        is_since = rival and rival.event and rival.event.time >= partner.time
        is_named_so = write.name == read.name and (made.name == other.name or not read.event)
        if not (is_made and is_named_so) or is_since or partner.site is write.event.site:
            return None
        return Finding("destination", write.event, partner, read, other)


def are_namesakes(finding: Finding) -> bool:
    """Whether two constants are one table's. Python's own statement may have made its table."""
    if not (finding.value and finding.other):
        return False
    one, other = (value.source or value for value in (finding.value, finding.other))
    return one.name == other.name
