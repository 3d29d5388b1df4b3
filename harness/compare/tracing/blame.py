"""Following the values that differ back from the outputs, to the earliest statement at fault.

A value is followed to the statement that wrote it, and on to those of its operands that differ
too. So a difference that never reaches an output is never blamed.
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from typing import Literal, NamedTuple

from msfcsim.harness.compare.tracing.agreement import Agreement, distance
from msfcsim.harness.compare.tracing.branches import Branches, Fork
from msfcsim.harness.compare.tracing.events import TraceEvent, Value, is_distinctive
from msfcsim.harness.compare.tracing.lineage import first_read, relays, storing_statements, writer
from msfcsim.harness.compare.tracing.pairing import (
    Alignment,
    likeness,
)

Cause = Literal[
    "value",  # the two statements give different values
    "element",  # or set different elements
    "branch",  # a test or a loop goes differently
    "argument",  # the two calls pass different values
    "destination",  # or put a result in different places
    "constant",  # from DATA, a PARAMETER or a table
    "inherited",  # they differed before the trace began
    "missing",  # the other side has no such statement
    "unmatched",  # the other side has no such variable
]


class Finding(NamedTuple):
    """`event` is at fault. The other side has `partner`, and the two have `value` and `other`."""

    cause: Cause
    event: TraceEvent
    partner: TraceEvent | None = None
    value: Value | None = None
    other: Value | None = None


class Blame:
    def __init__(self, pairing: Alignment, tolerance: float) -> None:
        self.pairing, self._agreement = pairing, Agreement(pairing, tolerance)
        self._traces, self._branches = pairing.traces, Branches(pairing)
        self._found: list[Finding] = []
        self._waiting: list[tuple[Value, Value | None]] = []
        self._followed: set[tuple[TraceEvent, str, tuple[int, ...], bool]] = set()
        self._examined: set[tuple[TraceEvent, TraceEvent | None]] = set()

    def find(self, outputs: Sequence[tuple[Value, Value]]) -> Finding | None:
        """`outputs` are as if they had been read after the traces' ends."""
        for left, right in self._agreement.weightiest(outputs):
            self._differ(left, right)
        self._drain()
        if not self._found and (fork := self._branches.first_fork()):
            self._take(fork)
            self._drain()
        first = self._earliest()
        return self._explained(first) if first else None

    # The search

    def _earliest(self) -> Finding | None:
        """A constant comes before the statement that reads it."""

        def order(finding: Finding) -> tuple[tuple[int, int], bool]:
            if finding.cause == "argument" and finding.partner:  # before the routine runs
                left = min(finding.event, finding.partner, key=self.pairing.side)
                return (left.began, 0), True
            times = (self.pairing.times[event] for event in finding[1:3] if event)
            return max(times), finding.cause != "constant"

        return min(self._found, key=order, default=None)

    def _differ(self, a: Value, b: Value) -> None:
        constant = self._constant(a, b) if a.event else None
        # Two calls may pass different constants, which is the calls' doing
        passed = self._passed(a, b)
        if constant and (_are_namesakes(constant) or not passed):
            self._found.append(constant)
        elif misplaced := self._misplaced(a, b):
            self._found.append(misplaced)
            self._examine(misplaced.event, misplaced.partner)
        else:
            self._waiting += [(a, b), (b, a)]
            if passed:
                self._found.append(passed)
                self._examine(passed.event, passed.partner)

    def _misplaced(self, a: Value, b: Value) -> Finding | None:
        """If both values are right, and a call has put one of them in the wrong place."""
        stores = []
        if a.name != b.name or not self._agreement.is_same_element(a, b):
            return None
        for read in (a, b):
            if (write := writer(read)) and write.event:
                if not self._is_right(read):
                    return None
                stores.append((storing_statements(read), read))
        if not stores:
            return None
        return self._stored_elsewhere(stores, a, b) or self._mixed_up(a, b) or self._mixed_up(b, a)

    def _stored_elsewhere(
        self, stores: list[tuple[list[TraceEvent], Value]], a: Value, b: Value
    ) -> Finding | None:
        partners = self.pairing.partner
        chain, read = max(stores, key=lambda store: self.pairing.times[store[0][0]])
        calls = [event for event in chain if event.site.passes and event in partners]
        if not calls or any(partners[calls[-1]] in events for events, _ in stores):
            return None
        call = min(calls, key=lambda event: likeness(event.site, partners[event].site))
        one, two = call.site, partners[call].site
        is_alike = not (one.bag - two.bag) or not (two.bag - one.bag)
        if "call" not in (one.kind, two.kind) or (is_alike and one.kind == two.kind):
            return None
        return Finding("destination", call, partners[call], read, b if read is a else a)

    def _mixed_up(self, read: Value, other: Value) -> Finding | None:
        """The statement that gave a right result another's name, as it unpacked or returned it."""
        writes = [w for w in relays(read) if w.event and len(w.event.writes) > 1 and not w.source]
        if not writes or not writer(other) or not (event := writes[0].event):
            return None
        opposite, agreement = 1 - self.pairing.side(event), self._agreement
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
                "destination", write.event, self.pairing.partner.get(write.event), read, other
            )
        return None

    def _constant(self, a: Value, b: Value) -> Finding | None:
        """If on one side it is given at load time, and neither has arithmetic behind it."""
        if not self._agreement.is_same_element(a, b):
            return None
        if a.event and b.event and a.event.site is b.event.site:  # one source has one constant
            return None
        # Two single copies are compared in their turn
        copies = [write.event if write else None for write in map(writer, (a, b))]
        if any(e and e not in self.pairing.partner and self.pairing.counterpart(e) for e in copies):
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
            side = self.pairing.side(one.event)
            if self._agreement.has_seen(1 - side, one) or self._agreement.has_seen(side, other):
                return None
        elif not self._agreement.is_same_element(one, other):
            return None
        return Finding("constant", one.event, other.event, one, other)

    def _drain(self) -> None:
        while self._waiting:
            self._follow(*self._waiting.pop())

    def _follow(self, read: Value, counterpart: Value | None) -> None:
        write = writer(read)
        if not write or not (event := write.event) or self._only_allocates(event):
            return
        if (key := (event, write.name, write.index, bool(counterpart))) in self._followed:
            return
        self._followed.add(key)
        is_elsewhere = self._agreement.has_written(1 - self.pairing.side(event), write)
        partner = self.pairing.partner.get(event)
        is_telling = is_distinctive(write.number) or not partner
        if is_elsewhere and is_telling and (write.index or not counterpart):
            return
        fork = None if partner else self._branches.fork_before(event)
        if fork and (counterpart or fork.is_certain):
            self._take(fork)
            if self.pairing.counterpart(event):
                return
        other = self._written(partner, write) if partner else None
        rival = writer(counterpart) if counterpart else None
        is_settled = other and self._agreement.agree(write, other)
        if rival and rival.event and not is_settled and self._is_better(event, rival):
            partner, other = rival.event, rival
        if other and self._agreement.agree(write, other):
            if not self._agreement.is_same_element(write, other) and counterpart:
                self._found.append(Finding("element", event, partner, write, other))
                self._examine(event, partner)
            return
        if other:
            self._found.append(Finding("value", event, partner, write, other))
        elif counterpart and not partner and event.writes and not (is_elsewhere and write.index):
            self._found.append(Finding("missing", event, None, write, counterpart))
        self._examine(event, partner)

    def _take(self, fork: Fork) -> None:
        self._found.append(Finding("branch", fork.test, fork.other))
        self._examine(fork.test, fork.other)

    def _only_allocates(self, event: TraceEvent) -> bool:
        """As numpy.zeros does, which the FORTRAN has no statement for."""
        is_blank = len(event.writes) > 1 and all(type(read.number) is int for read in event.reads)
        return is_blank and len(event.site.numbers) < 4 and event not in self.pairing.partner

    def _written(self, partner: TraceEvent, write: Value) -> Value | None:
        if len(partner.writes) == 1 and write.event and len(write.event.writes) == 1:
            return partner.writes[0]
        other = self._agreement.counterpart(write, partner.writes)
        return other if other and self._agreement.is_same_element(write, other) else None

    def _is_better(self, event: TraceEvent, rival: Value) -> bool:
        """Whether the statement that set the same variable is a better match than the text gave."""
        assert rival.event
        pairing = self.pairing
        if self._only_allocates(rival.event):
            return False
        is_whole = len(event.writes) > 1 or len(rival.event.writes) > 1
        if pairing.is_sure(event) and pairing.is_sure(rival.event) and not is_whole:
            return False
        own = pairing.partner.get(rival.event)
        agreed = self._written(own, rival) if own else None
        return not (agreed and self._agreement.agree(rival, agreed))

    def _examine(self, event: TraceEvent, partner: TraceEvent | None) -> None:
        if (event, partner) not in self._examined:
            self._examined |= {(event, partner), (partner or event, event)}
            # The elements of an array that one statement set all lead back to that statement
            suspects = {_sources(*pair): pair for pair in self._suspects(event, partner)}.values()
            self._waiting += [(read, None) for read, other in suspects if not other]
            pairs = [(a, b) for a, b in suspects if b and not self._are_other_elements(a, b)]
            if not (partner and self._outgrows(event, partner, pairs)):
                for read, other in self._agreement.weightiest(pairs):
                    self._differ(read, other)

    def _are_other_elements(self, a: Value, b: Value) -> bool:
        """Whether both are right, and it is the subscripts that differ."""
        return not self._agreement.is_same_element(a, b) and self._is_right(a) and self._is_right(b)

    def _is_right(self, read: Value) -> bool:
        """Whether the other side made, or has met, the same value."""
        write = writer(read)
        event = write.event if write else read.event
        if not event or self._agreement.has_seen(1 - self.pairing.side(event), read):
            return bool(event)
        partner = self.pairing.partner.get(event)
        other = self._written(partner, write) if partner and write else None
        return bool(write and other and self._agreement.agree(write, other))

    def _outgrows(
        self, event: TraceEvent, partner: TraceEvent, operands: list[tuple[Value, Value]]
    ) -> bool:
        """Whether two unlike statements differ by far more than rounding has left in operands."""
        if not (self._agreement.tolerance and len(event.writes) == len(partner.writes) == 1):
            return False
        result = distance(event.writes[0].number, partner.writes[0].number)
        is_larger = all(100 * distance(a.number, b.number) < result for a, b in operands)
        return is_larger and Counter(event.site.words) != Counter(partner.site.words)

    def is_amplified(self, finding: Finding) -> bool:
        """Whether like statements made it of operands that agree, but only within the tolerance."""
        event, partner = finding.event, finding.partner
        is_alike = partner and event.site.shape == partner.site.shape
        return (
            finding.cause == "value" and bool(is_alike) and not any(self._suspects(event, partner))
        )

    def _suspects(
        self, event: TraceEvent, partner: TraceEvent | None
    ) -> Iterator[tuple[Value, Value | None]]:
        """What either read that the other did not, with what the other read under that name."""
        agreement = self._agreement
        for one, other in ((event, partner), (partner, event)):
            unclaimed = Counter(value.number for value in other.reads) if other else Counter()
            for read in one.reads if one else ():
                assert one
                if any(read.name == turn.loop.site.target for turn in one.turns):
                    continue  # the turns of loops are compared as such
                opposite = 1 - self.pairing.side(one)
                if agreement.has_seen(opposite, read, read.name) and len(one.reads) > 30:
                    continue
                namesake = agreement.counterpart(read, other.reads) if other else None
                if namesake and not agreement.agree(read, namesake):
                    yield read, namesake
                elif unclaimed[read.number] > 0:  # by whatever name
                    unclaimed[read.number] -= 1
                elif not namesake and not self._is_right(read):
                    yield read, None

    # From the earliest statement that differs to the reason

    def _explained(self, finding: Finding) -> Finding:
        event, partner = finding.event, finding.partner
        if finding.cause in ("constant", "destination"):
            return finding
        if finding.cause == "missing":
            # Both sides may have the statement, and only one the call that leads to it
            while (caller := event.frame.caller) and caller not in self.pairing.partner:
                if not self.pairing.counterpart(event):
                    break
                event = caller
            return finding._replace(event=self._branches.own_test_before(event) or event)
        suspects = list(self._suspects(event, partner))
        for read, other in suspects:
            is_same = other and self._agreement.is_same_element(read, other)
            if other and is_same and not writer(read) and not writer(other):
                assert read.event
                return Finding("inherited", read.event, other.event, read, other)
        alone = [
            r for r, other in suspects if not other and r.event and r.name in r.event.site.words
        ]
        return (finding.cause != "argument" and self._one_sided(finding, alone)) or finding

    def _passed(self, read: Value, other: Value) -> Finding | None:
        """The calls, if the two values came in as arguments and have not been set since.

        A call that hands on a whole array reads none of it, so that is followed outwards.
        """
        if not self._agreement.is_same_element(read, other):
            return None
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

    def _one_sided(self, finding: Finding, reads: list[Value]) -> Finding | None:
        """Behind a variable that only one side has, the statement or constant that stands out."""
        sides: list[list[TraceEvent]] = [[], []]
        for event in filter(None, (finding.event, finding.partner)):
            sides[self.pairing.side(event)].append(event)
        constants = []
        for read in reads:  # which grows
            write = writer(read)
            if not write and read.declaration:
                constants.append(read)
            elif write and (earlier := write.event) and earlier.writes:
                side = sides[self.pairing.side(earlier)]
                if earlier not in side and len(side) < 200:
                    side.append(earlier)
                    reads += [
                        r for r, _ in self._suspects(earlier, None) if r.name in earlier.site.words
                    ]
        for read in constants:
            assert read.event
            others = sides[1 - self.pairing.side(read.event)]
            known = [number for event in others for number in event.site.numbers]
            known += [abs(value.number) for event in others for value in event.reads]
            if all(distance(abs(read.number), number) > 1e-7 for number in known):
                if isinstance(read.number, int) or not read.number or not others:
                    continue
                is_own = self.pairing.side(read.event) == self.pairing.side(finding.event)
                return Finding(
                    "constant", read.event, finding.partner if is_own else finding.event, read
                )
        odd = [self._odd_one(sides[k], sides[1 - k]) for k in (0, 1)]
        has_number = [
            e for e in odd if e and self._odd_one([e], sides[1 - self.pairing.side(e)], (float,))
        ]
        culprit = next(
            filter(None, (*has_number, *(e for e in odd if e not in finding[1:3]))), None
        )
        if not culprit or culprit in finding[1:3]:
            return None
        opposite = 1 - self.pairing.side(culprit)
        # Its counterpart may be behind a variable of another name, too
        alike = [e for e in sides[opposite][1:] if e.site.shape & culprit.site.shape]
        partner = max(
            alike or sides[opposite][:1], key=lambda e: likeness(e.site, culprit.site), default=None
        )
        return Finding("unmatched", culprit, partner, culprit.writes[0])

    def _odd_one(
        self,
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

    def last_agreement(self, finding: Finding) -> tuple[Value, Value] | None:
        """The last values that both sides wrote alike before the finding, its own side's first."""
        event = finding.event
        earlier = (e for e in self._traces[self.pairing.side(event)].events if e.time < event.time)
        for candidate in sorted(earlier, key=lambda e: -e.time):
            partner = self.pairing.partner.get(candidate)
            if partner and candidate.writes:
                other = self._written(partner, candidate.writes[0])
                if other and self._agreement.agree(candidate.writes[0], other):
                    return candidate.writes[0], other
        return None


def _sources(read: Value, other: Value | None) -> Hashable:
    sources = [value.source.event if value and value.source else None for value in (read, other)]
    return read.name, *sources, read.index if None in sources else ()


def _are_namesakes(finding: Finding) -> bool:
    """Whether two constants are one table's. Python's own statement may have made its table."""
    if not (finding.value and finding.other):
        return False
    one, other = (value.source or value for value in (finding.value, finding.other))
    return one.name == other.name
