"""The tests and loops at which two sides went different ways."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise, takewhile

from msfcsim.harness.compare.tracing.events import Frame, Site, Trace, TraceEvent
from msfcsim.harness.compare.tracing.pairing import Alignment

_NEGATIONS: dict[str | float, str | float] = {"<": ">=", ">": "<=", "==": "/=", "and": "or"}
_NEGATIONS |= {value: key for key, value in _NEGATIONS.items()}


def parted(pairing: Alignment) -> Iterator[tuple[TraceEvent, TraceEvent]]:
    """In order, the left's and the right's."""
    following = {e: after for trace in pairing.traces for e, after in _following(trace, pairing)}
    for event in pairing.traces[0].events:
        if event.site.kind not in ("test", "loop") or not (partner := pairing.partner.get(event)):
            continue
        a, b = event.site, partner.site
        is_known = event.outcome is not None and partner.outcome is not None
        if a.kind == "loop":
            has_parted = is_known and event.outcome != partner.outcome and pairing.is_sure(event)
        elif is_known and (a.lead == b.lead != "go to" or _is_same_test(a, b)):
            has_parted = event.outcome != partner.outcome
        elif is_known and _is_opposite_test(a, b):
            has_parted = event.outcome == partner.outcome
        else:  # a jump may skip what the other's test governs, or lead to it, so see what is next
            one, other = following.get(event), following.get(partner)
            has_parted = bool(one and other and pairing.counterpart(one) is not other.site)
            has_parted &= one not in pairing.partner or other not in pairing.partner
        if has_parted:
            yield event, partner


def are_alike(a: TraceEvent, b: TraceEvent) -> bool:
    """Whether two tests differ by no more than a slip, and their outcomes can be compared."""
    one, other = Counter(a.site.words), Counter(b.site.words)
    is_near = max((one - other).total(), (other - one).total()) <= 1 or a.site.kind == "loop"
    return is_near and None not in (a.outcome, b.outcome)


def _following(trace: Trace, pairing: Alignment) -> Iterator[tuple[TraceEvent, TraceEvent]]:
    """Each event, and the next in its call whose statement both sides have."""
    upcoming: dict[Frame, TraceEvent] = {}
    for event in reversed(trace.events):
        if event.frame in upcoming:
            yield event, upcoming[event.frame]
        if pairing.counterpart(event):
            upcoming[event.frame] = event


def leading_to(event: TraceEvent, pairing: Alignment) -> tuple[TraceEvent, TraceEvent] | None:
    """The test that led one side to a statement, if the other has that statement too."""
    if not (skipped := pairing.counterpart(event)):
        return None
    side = pairing.side(event)
    for test in reversed(pairing.traces[1 - side].events):  # one that only the other side makes
        is_own = test.site.kind == "test" and test.outcome == 0 and not pairing.counterpart(test)
        if is_own and (test.site, skipped) in pairwise(test.frame.body.sites):
            return test, event
    events = pairing.traces[side].events
    earlier = (e for e in reversed(events) if e.time < event.time and e.frame is event.frame)
    since = list(takewhile(lambda e: not (e.writes and e in pairing.partner), earlier))
    tests = [e for e in since if e.site.kind in ("test", "loop")]
    pairs = [(test, pairing.partner[test]) for test in tests if test in pairing.partner]
    unlike = (
        (a, b)
        for a, b in pairs
        if a.site.kind == "test"
        and not (_is_same_test(a.site, b.site) or _is_opposite_test(a.site, b.site))
    )
    return next(unlike, pairs[0] if pairs else None)


def _is_same_test(a: Site, b: Site) -> bool:
    return Counter(a.words) == Counter(b.words)


def _is_opposite_test(a: Site, b: Site) -> bool:
    one, other = Counter(a.words), Counter(b.words)
    negated = Counter(_NEGATIONS.get(word, word) for word in a.words)
    return one != other and (negated == other or set((one - other) + (other - one)) == {"not"})
