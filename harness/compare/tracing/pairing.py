"""Which statement of the Python stands for which of the FORTRAN, and which execution for which.

This goes by what the statements say and by their order, never by comments.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

from msfcsim.harness.compare.tracing.events import Body, Frame, Site, Trace, TraceEvent, is_name
from msfcsim.harness.compare.tracing.spelling import name_of

# The least likeness of a pair; of one that is out of order; and of one that is beyond doubt
_LEAST, _OUT_OF_ORDER, _SURE = 0.3, 0.65, 0.85


def _overlap(a: Counter[Any], b: Counter[Any]) -> float:
    total = a.total() + b.total()
    return 2 * sum(min(count, b[word]) for word, count in a.items()) / total if total else 1.0


def likeness(a: Site, b: Site) -> float:
    """From 0 to 1."""
    kinds = {a.kind, b.kind}
    if "call" in kinds and kinds <= {"call", "assignment", "return"}:
        return 0.6 + 0.4 * _overlap(a.bag, b.bag) if a.passes.keys() & b.passes.keys() else 0
    if kinds <= {"assignment", "return"}:
        if a.target == b.target:
            return 0.4 + 0.6 * _overlap(a.bag, b.bag)
        if min(len(a.words), len(b.words)) < 3:
            return 0.5 * _overlap(a.bag, b.bag)
        return max(0.8 * _overlap(a.bag, b.bag), _overlap(a.shape, b.shape) - 0.55)
    if kinds == {"test"}:
        names = (Counter(filter(is_name, site.words)) for site in (a, b))
        return 0.5 * _overlap(*names) + 0.35 * _overlap(a.bag, b.bag) + 0.15 * (a.lead == b.lead)
    if kinds == {"loop"}:
        return (
            0.45 * (a.target == b.target) + 0.4 * (a.lead == b.lead) + 0.1 * _overlap(a.bag, b.bag)
        )
    return 0


def _in_order(left: Sequence[Site], right: Sequence[Site]) -> Iterator[tuple[Site, Site]]:
    """The pairs that keep both orders and have the most likeness in all."""
    best = [[0.0] * (len(right) + 1) for _ in range(len(left) + 1)]
    for i, a in enumerate(left):
        for j, b in enumerate(right):
            gain = likeness(a, b) - _LEAST
            best[i + 1][j + 1] = max(best[i][j] + gain, best[i][j + 1], best[i + 1][j])
    i, j = len(left), len(right)
    while i and j:
        if best[i][j] == best[i - 1][j]:
            i -= 1
        elif best[i][j] == best[i][j - 1]:
            j -= 1
        else:
            i, j = i - 1, j - 1
            yield left[i], right[j]


def _best_first(scored: Iterable[tuple[float, Any, Any]]) -> Iterator[tuple[Any, Any]]:
    taken = set()
    for _, a, b in sorted(scored, key=lambda item: -item[0]):
        if a not in taken and b not in taken:
            taken |= {a, b}
            yield a, b


def pair_sites(
    fortran: Sequence[Body], python: Sequence[Body], names: Mapping[str, str] = {}
) -> dict[Site, Site]:
    """Each way round. `names` has the Python's name for any FORTRAN routine."""

    def kinship(a: Body, b: Body) -> float:
        is_told = name_of(names.get(a.name, "?")) == b.name
        is_namesake = a.name.replace("_", "") == b.name.replace("_", "")
        return 3 * is_told + is_namesake + _overlap(words[a], words[b])

    words = {
        body: Counter(word for site in body.sites for word in (site.target, *site.words))
        for body in (*fortran, *python)
    }
    kin = ((score, a, b) for a in fortran for b in python if (score := kinship(a, b)) > 0.6)
    routines = list(_best_first(kin))
    spelled = {a.name: b.name for a, b in routines}
    for site in (site for body in fortran for site in body.sites):  # so that their calls pair too
        site.passes |= {
            spelled[name]: args for name, args in site.passes.items() if name in spelled
        }
    pairs = {x: y for a, b in routines for x, y in _in_order(a.sites, b.sites)}
    # What is left may have been moved, as into a routine of its own
    taken = set(pairs.values())
    left = [site for body in fortran for site in body.sites if site not in pairs]
    right = [site for body in python for site in body.sites if site not in taken]
    if len(left) * len(right) < 250_000:
        scored = ((likeness(a, b), a, b) for a in left for b in right)
        pairs |= _best_first(item for item in scored if item[0] >= _OUT_OF_ORDER)
    return pairs | {b: a for a, b in pairs.items()}


class Alignment:
    """Of two traces. Where both ran the same source, a statement is its own counterpart."""

    def __init__(self, left: Trace, right: Trace, names: Mapping[str, str] = {}) -> None:
        self.traces = left, right
        self._bodies = [dict.fromkeys(e.frame.body for e in t.events) for t in self.traces]
        one, other = self._bodies
        is_mixed = any(b.is_fortran for b in one) != any(b.is_fortran for b in other)
        fortran = [body for body in (*one, *other) if body.is_fortran and is_mixed]
        python = [b for b in (other if fortran and fortran[0] in one else one) if not b.is_fortran]
        self._sites = pair_sites(fortran, python, names)
        keyed = [dict(self._keys(trace)) for trace in self.traces]
        pairs = [(event, keyed[1][key]) for key, event in keyed[0].items() if key in keyed[1]]
        self.partner: dict[TraceEvent, TraceEvent] = dict(pairs) | {b: a for a, b in pairs}
        self._lefts = set(left.events)

    def side(self, event: TraceEvent) -> int:
        return 0 if event in self._lefts else 1

    def counterpart(self, event: TraceEvent) -> Site | None:
        """The other side's statement, whether or not it ran."""
        if event.frame.body in self._bodies[1 - self.side(event)]:
            return event.site
        return self._sites.get(event.site)

    def is_sure(self, event: TraceEvent) -> bool:
        other = self.counterpart(event)
        return other is event.site or bool(other and likeness(event.site, other) >= _SURE)

    def _keys(self, trace: Trace) -> Iterator[tuple[Hashable, TraceEvent]]:
        """The nth execution of a statement, within the same execution of its caller's."""
        keys: dict[TraceEvent, int] = {}
        contexts: dict[Frame, int] = {}
        counts: Counter[Hashable] = Counter()
        for event in trace.events:
            frame, site = event.frame, event.site
            if frame not in contexts:
                caller = frame.caller
                # A call that only one side makes adds no level
                is_shared = caller and (caller.site in self._sites or self._is_common(caller))
                outer = contexts.get(caller.frame, 0) if caller else 0
                contexts[frame] = keys[caller] if caller and is_shared else outer
            place = contexts[frame], self._sites.get(site, site) if frame.body.is_fortran else site
            counts[place] += 1
            keys[event] = hash((place, counts[place]))
            yield keys[event], event

    def _is_common(self, event: TraceEvent) -> bool:
        return all(event.frame.body in bodies for bodies in self._bodies)

    @cached_property
    def times(self) -> dict[TraceEvent, tuple[int, int]]:
        """One order for both sides. An event of the right's alone follows the last in common."""
        left, right = self.traces
        times = {event: (event.time, 0) for event in left.events}
        latest = 0
        for event in sorted(right.events, key=lambda event: event.time):
            partner = self.partner.get(event)
            latest = max(partner.time, latest) if partner else latest
            times[event] = (partner.time, 0) if partner else (latest, event.time)
        return times
