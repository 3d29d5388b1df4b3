"""Following the values that differ back from the outputs, to the earliest statement at fault.

A value is followed to the statement that wrote it, and on to those of its operands that differ
too. If the other side did not run that statement, the search goes on to the test that decided so.
It stops wherever the sides agree, so a difference that never reaches an output is never blamed.
"""

from collections import Counter
from collections.abc import Hashable, Sequence

from msfcsim.harness.compare.tracing import unmatched
from msfcsim.harness.compare.tracing.agreement import Agreement, distance
from msfcsim.harness.compare.tracing.branches import Branches, Fork
from msfcsim.harness.compare.tracing.events import TraceEvent, Value, is_name
from msfcsim.harness.compare.tracing.findings import Finding
from msfcsim.harness.compare.tracing.handovers import Handovers, are_namesakes
from msfcsim.harness.compare.tracing.lineage import writer
from msfcsim.harness.compare.tracing.pairing import Alignment


class Blame:
    def __init__(self, pairing: Alignment, tolerance: float) -> None:
        self.pairing, self._agreement = pairing, Agreement(pairing, tolerance)
        self._traces, self._branches = pairing.traces, Branches(pairing)
        self._handovers = Handovers(pairing, self._agreement)
        self._found: list[Finding] = []
        self._waiting: list[tuple[Value, Value | None]] = []
        self._followed: set[tuple[TraceEvent, str, tuple[int, ...], bool]] = set()
        self._examined: set[tuple[TraceEvent, TraceEvent | None]] = set()

    def find(self, outputs: Sequence[tuple[Value, Value]]) -> Finding | None:
        """`outputs` are as if they had been read after the traces' ends."""
        for left, right in self._agreement.weightiest(outputs):
            self._differ(left, right)
        self._drain()
        if not outputs and (fork := self._branches.first_fork()):
            self._take(fork)
            self._drain()
        first = self._earliest()
        return self._explained(first) if first else None

    def find_before(self, last: TraceEvent) -> Finding | None:
        """What led a side astray, if anything did, before it failed at the statement `last`."""
        if partner := self.pairing.partner.get(last):
            if fork := self._branches.parted_at(last):
                self._take(fork)
            self._examine(last, partner)
        elif fork := self._branches.fork_before(last):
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
            times = [self.pairing.times[event] for event in finding[1:3] if event]
            is_loop = finding.partner and finding.partner.site.kind == "loop"
            return min(times) if is_loop else max(times), finding.cause != "constant"

        return min(self._found, key=order, default=None)

    def _differ(self, a: Value, b: Value) -> None:
        constant = self._handovers.constant(a, b) if a.event else None
        # Two calls may pass different constants, which is the calls' doing
        passed = self._handovers.passed(a, b)
        if constant and (are_namesakes(constant) or not passed):
            self._found.append(constant)
        elif misplaced := self._handovers.misplaced(a, b):
            self._found.append(misplaced)
            self._examine(misplaced.event, misplaced.partner)
        else:
            self._waiting += [(a, b), (b, a)]
            if passed:
                self._found.append(passed)
                self._examine(passed.event, passed.partner)
            else:
                self._found += filter(
                    None, (self._handovers.lost(a, b), self._handovers.lost(b, a))
                )

    def _drain(self) -> None:
        while self._waiting:
            self._follow(*self._waiting.pop())

    def _follow(self, read: Value, counterpart: Value | None) -> None:
        write = writer(read)
        if counterpart and read.source and read.source is not write:  # as in A(I) = F(X)
            self._check_element(read.source)
        if not write or not (event := write.event) or self._only_allocates(event):
            return
        if (key := (event, write.name, write.index, bool(counterpart))) in self._followed:
            return
        self._followed.add(key)
        is_elsewhere = self._agreement.has_written(1 - self.pairing.side(event), write)
        partner = self.pairing.partner.get(event)
        if is_elsewhere and (write.index or not counterpart):
            return
        fork = None if partner else self._branches.fork_before(event)
        if fork and (counterpart or fork.is_certain):
            self._take(fork)
            if self.pairing.counterpart(event):
                return
        other = self._agreement.written(partner, write) if partner else None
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

    def _check_element(self, write: Value) -> None:
        """Of a statement that only stores what a function returns."""
        partner = self.pairing.partner.get(write.event) if write.event else None
        if write.event and partner and len(write.event.writes) == len(partner.writes) == 1:
            other = partner.writes[0]
            if write.name == other.name and not self._agreement.is_same_element(write, other):
                self._found.append(Finding("element", write.event, partner, write, other))
                self._examine(write.event, partner)

    def _take(self, fork: Fork) -> None:
        self._found.append(Finding("branch", fork.test, fork.other))
        self._examine(fork.test, fork.other)

    def _only_allocates(self, event: TraceEvent) -> bool:
        """As numpy.zeros does, which the FORTRAN has no statement for."""
        is_blank = len(event.writes) > 1 and all(type(read.number) is int for read in event.reads)
        return is_blank and len(event.site.numbers) < 4 and event not in self.pairing.partner

    def _is_better(self, event: TraceEvent, rival: Value) -> bool:
        """Whether the statement that set the same variable is a better match than the text gave."""
        assert rival.event
        pairing = self.pairing
        if self._only_allocates(rival.event):
            return False
        partner = pairing.partner.get(event)
        if partner and partner.site is rival.event.site and len(partner.turns) == len(event.turns):
            return False  # it is the same statement, in another turn
        is_whole = len(event.writes) > 1 or len(rival.event.writes) > 1
        if pairing.is_sure(event) and pairing.is_sure(rival.event) and not is_whole:
            return False
        own = pairing.partner.get(rival.event)
        agreed = self._agreement.written(own, rival) if own else None
        return not (agreed and self._agreement.agree(rival, agreed))

    def _examine(self, event: TraceEvent, partner: TraceEvent | None) -> None:
        if (event, partner) not in self._examined:
            self._examined |= {(event, partner), (partner or event, event)}
            # The elements of an array that one statement set all lead back to that statement
            suspects = {
                _sources(*pair): pair for pair in self._agreement.suspects(event, partner)
            }.values()
            pairs = []
            for read, other in suspects:
                if other and self._agreement.is_same_element(read, other):
                    pairs.append((read, other))
                else:  # nothing says what they should be, but either may have gone wrong before
                    self._waiting += [(value, None) for value in (read, other) if value]
            if not (partner and self._outgrows(event, partner, pairs)):
                for read, other in self._agreement.weightiest(pairs):
                    self._differ(read, other)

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
            finding.cause == "value"
            and bool(is_alike)
            and not any(self._agreement.suspects(event, partner))
        )

    # From the earliest statement that differs to the reason

    def _explained(self, finding: Finding) -> Finding:
        event, partner = finding.event, finding.partner
        if finding.cause in ("constant", "destination"):
            return finding
        if finding.cause == "missing":
            # It may be the whole call that only one side makes
            while event.frame.caller and self.pairing.partner.keys().isdisjoint(event.frame.events):
                event = event.frame.caller
            return finding._replace(event=self._branches.own_test_before(event) or event)
        suspects = list(self._agreement.suspects(event, partner))
        for read, other in suspects:
            is_same = other and self._agreement.is_same_element(read, other)
            if other and is_same and not writer(read) and not writer(other):
                assert read.event
                return Finding("inherited", read.event, other.event, read, other)
        alone = [
            r for r, other in suspects if not other and r.event and r.name in r.event.site.words
        ]
        if finding.cause == "argument" or (
            finding.cause == "branch" and not self.pairing.is_sure(event)
        ):
            return finding
        return unmatched.behind(finding, alone, self.pairing, self._agreement) or finding

    def may_be_late(self, finding: Finding) -> bool:
        """Whether the statement was handed something wrong, whose source was not found."""
        cause, event, partner = finding[:3]
        if cause == "missing":
            return bool(self.pairing.counterpart(event))
        if cause in ("constant", "destination", "inherited", "unmatched"):
            return cause in ("inherited", "unmatched")
        if cause == "branch" and partner and event.site.kind == partner.site.kind == "test":
            one, other = (set(filter(is_name, e.site.words)) for e in (event, partner))
            if one != other:  # one side may have split the test in two
                return True
        if cause == "argument" and partner and finding.value and finding.value.index:
            a, b = event.site, partner.site
            shared = [[word for word in x.words if word in y.words] for x, y in ((a, b), (b, a))]
            is_alike = not (a.bag - b.bag and b.bag - a.bag)
            return is_alike and shared[0] == shared[1]
        return any(
            self._agreement.is_same_element(read, other) if other else writer(read)
            for read, other in self._agreement.suspects(event, partner)
            if read.name not in event.site.passes  # a function's result, which comes afterwards
        )

    def last_agreement(self, finding: Finding) -> tuple[Value, Value] | None:
        """The last values that both sides wrote alike before the finding, its own side's first."""
        event = finding.event
        earlier = (e for e in self._traces[self.pairing.side(event)].events if e.time < event.time)
        for candidate in sorted(earlier, key=lambda e: -e.time):
            partner = self.pairing.partner.get(candidate)
            if partner and candidate.writes:
                other = self._agreement.written(partner, candidate.writes[0])
                if other and self._agreement.agree(candidate.writes[0], other):
                    return candidate.writes[0], other
        return None


def _sources(read: Value, other: Value | None) -> Hashable:
    sources = [value.source.event if value and value.source else None for value in (read, other)]
    return read.name, *sources, read.index if None in sources else ()
