"""Which statement of the Python stands for which of the FORTRAN, and which execution for which.

This goes by what the statements say and by their order, never by comments.
"""

from collections import Counter, defaultdict, deque
from collections.abc import Collection, Container, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from msfcsim.harness.compare.tracing.events import (
    Body,
    Excerpt,
    Frame,
    Site,
    Trace,
    TraceEvent,
    Turn,
    Value,
    is_name,
)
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
        if a.target in b.targets or b.target in a.targets:
            return 0.4 + 0.6 * _overlap(a.bag, b.bag)
        if not any(map(is_name, (*a.words, *b.words))):
            return 0.5 * (a.words == b.words)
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


def _in_order(
    left: Sequence[Site], right: Sequence[Site], ran: Container[Site]
) -> Iterator[tuple[Site, Site]]:
    """The pairs that keep both orders and have the most likeness in all.

    Of two statements that are equally like a third, one that `ran` is preferred.
    """
    best = [[0.0] * (len(right) + 1) for _ in range(len(left) + 1)]
    for i, a in enumerate(left):
        for j, b in enumerate(right):
            gain = likeness(a, b) - _LEAST
            if gain > 0 and a in ran and b in ran:
                gain *= 1.2
            if a.kind == "assignment" and not any(map(is_name, a.words)):
                gain /= 4  # X = 0 may stand anywhere, and must not fix the order of the rest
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
    fortran: Sequence[Body],
    python: Sequence[Body],
    names: Mapping[str, str] = {},
    ran: Container[Site] = (),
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
    pairs = {x: y for a, b in routines for x, y in _in_order(a.sites, b.sites, ran)}
    # What is left may have been moved, as into a routine of its own
    taken = set(pairs.values())
    left = [site for body in fortran for site in body.sites if site not in pairs]
    right = [site for body in python for site in body.sites if site not in taken]
    if len(left) * len(right) < 250_000:
        scored = ((likeness(a, b), a, b) for a in left for b in right)
        pairs |= _best_first(item for item in scored if item[0] >= _OUT_OF_ORDER)
    # Statements that read alike can be told apart only by their order
    alike = defaultdict(list)
    for body in fortran:
        for site in (site for site in body.sites if site in pairs and site.kind == "assignment"):
            other = pairs[site]
            if (
                site.target == other.target
                and site.bag == other.bag
                and not any(map(is_name, site.words))
            ):
                alike[
                    body, other.excerpt.file, site.target, frozenset(site.bag), len(site.loops)
                ].append(site)
    for sites in alike.values():
        pairs |= zip(
            sites, sorted(map(pairs.__getitem__, sites), key=lambda s: s.excerpt.line), strict=True
        )
    return pairs | {b: a for a, b in pairs.items()}


class _Execution(NamedTuple):
    """`turns` include those of any caller that only this side has."""

    event: TraceEvent
    turns: tuple[Turn, ...]


class Alignment:
    """Of two traces. Where both ran the same source, a statement is its own counterpart.

    Two executions are `partner`s if they are of corresponding statements, in the same turn of each
    loop round them, under calls that are partners. So an event with no partner is one that the
    other side did not make at that point.
    """

    def __init__(self, left: Trace, right: Trace, names: Mapping[str, str] = {}) -> None:
        self.traces = left, right
        one, other = left.bodies, right.bodies
        is_mixed = any(b.is_fortran for b in one) != any(b.is_fortran for b in other)
        fortran = [body for body in (*one, *other) if body.is_fortran and is_mixed]
        python = [b for b in (other if fortran and fortran[0] in one else one) if not b.is_fortran]
        ran = {event.site for trace in self.traces for event in trace.events}
        self._sites = pair_sites(fortran, python, names, ran)
        self._sites |= {site: site for body in one if body in other for site in body.sites}
        self._lefts = set(left.events)
        self.partner: dict[TraceEvent, TraceEvent] = {}
        self.opposite: dict[Frame, Collection[Frame]] = {}  # where a call's partners may be
        waiting: list[tuple[Sequence[Frame], Sequence[Frame]]]
        waiting = list(zip(left.steps, right.steps, strict=True))
        while waiting:
            calls = [dict(self._calls_within(frames, ())) for frames in waiting.pop()]
            self.opposite |= {frame: calls[1 - k].keys() for k in (0, 1) for frame in calls[k]}
            lefts, rights = map(self._by_statement, calls)
            for site, executions in lefts.items():
                others = rights.get(self._sites[site], [])
                pairs = list(_matched(executions, others))
                self.partner |= dict(pairs) | {b: a for a, b in pairs}
                if self._is_shared_call(site) and pairs:
                    waiting += _calls_made(pairs, executions, others)

    def side(self, event: TraceEvent) -> int:
        return 0 if event in self._lefts else 1

    def counterpart(self, event: TraceEvent) -> Site | None:
        """The other side's statement, whether or not it ran."""
        return self._sites.get(event.site)

    def place_opposite(self, event: TraceEvent) -> Excerpt | None:
        """The other side's statement, or else the last before it that the two have in common."""
        sites = event.frame.body.sites
        before = sites[: event.frame.body.places.get(event.site, -1) + 1]
        if site := next(filter(None, map(self._sites.get, reversed(before))), None):
            return site.excerpt
        shared = set(map(self._sites.get, sites))
        bodies = self.traces[1 - self.side(event)].bodies
        if body := next((body for body in bodies if not shared.isdisjoint(body.sites)), None):
            return body.head
        return self.place_opposite(event.frame.caller) if event.frame.caller else None

    def other_name(self, value: Value) -> str:
        """What the other side calls a variable, going by the statements that set it."""
        body = value.event.frame.body if value.event else None
        return self._renamed.get((body, value.name), value.name)

    @cached_property
    def _renamed(self) -> dict[tuple[Body | None, str], str]:
        votes: dict[tuple[Body | None, str], Counter[str]] = defaultdict(Counter)
        for body in (body for trace in self.traces for body in trace.bodies):
            for site in body.sites:
                if site.kind == "assignment" and (other := self._sites.get(site)):
                    # Many statements set something to zero, so those say little
                    votes[body, site.target][other.target] += (
                        10 if any(map(is_name, site.words)) else 1
                    )
        return {key: names.most_common(1)[0][0] for key, names in votes.items()}

    def is_sure(self, event: TraceEvent) -> bool:
        other = self.counterpart(event)
        return other is event.site or bool(other and likeness(event.site, other) >= _SURE)

    def _is_shared_call(self, site: Site) -> bool:
        other = self._sites.get(site)
        return bool(other and site in self._callers and other in self._callers)

    @cached_property
    def _callers(self) -> set[Site]:
        return {event.site for trace in self.traces for event in trace.events if event.callees}

    def _calls_within(
        self, frames: Sequence[Frame], outer: tuple[Turn, ...]
    ) -> Iterator[tuple[Frame, tuple[Turn, ...]]]:
        """Some calls and any in them that only this side makes, each with the turns round it."""
        for frame in frames:
            yield frame, outer
            for event in frame.events:
                if event.callees and not self._is_shared_call(event.site):
                    yield from self._calls_within(event.callees, outer + event.turns)

    def _by_statement(
        self, calls: Mapping[Frame, tuple[Turn, ...]]
    ) -> dict[Site, list[_Execution]]:
        found = defaultdict(list)
        for frame, outer in calls.items():
            for event in (event for event in frame.events if event.site in self._sites):
                found[event.site].append(_Execution(event, outer + event.turns))
        return found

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


def _matched(
    left: Sequence[_Execution], right: Sequence[_Execution]
) -> Iterator[tuple[TraceEvent, TraceEvent]]:
    """Of one statement. Where the loops round it are not alike, their turns are no guide."""
    if not (left and right):
        return
    if not are_nested_alike(
        *([turn.loop.site for turn in side[0].turns] for side in (left, right))
    ):
        events = [a.event for a in left], [b.event for b in right]
        yield from _by_element(*events) or zip(*events, strict=False)
        return
    in_turn: dict[tuple[int, ...], deque[_Execution]] = defaultdict(deque)
    for b in right:
        in_turn[tuple(turn.number for turn in b.turns)].append(b)
    for a in left:
        if others := in_turn[tuple(turn.number for turn in a.turns)]:
            b = others.popleft()
            loops = ((x.loop, y.loop) for x, y in zip(a.turns, b.turns, strict=True))
            if not any(have_other_limits(*pair) for pair in loops):
                yield a.event, b.event


def _calls_made(
    pairs: Sequence[tuple[TraceEvent, TraceEvent]],
    left: Sequence[_Execution],
    right: Sequence[_Execution],
) -> list[tuple[Sequence[Frame], Sequence[Frame]]]:
    """The calls that correspond. A comprehension makes at once what a loop makes in turns."""
    one, other = ([f for e in side for f in e.event.callees] for side in (left, right))
    if len(left) != len(right) and len(one) == len(other):
        return [([a], [b]) for a, b in zip(one, other, strict=True)]
    return [(a.callees, b.callees) for a, b in pairs]


def _by_element(
    left: Sequence[TraceEvent], right: Sequence[TraceEvent]
) -> list[tuple[TraceEvent, TraceEvent]]:
    """If the two set the same elements once each, as a loop and an array expression may."""
    writes = [[write for event in side for write in event.writes] for side in (left, right)]
    one, other = ({write.index: write.event for write in side} for side in writes)
    if one.keys() != other.keys() or not len(one) == len(writes[0]) == len(writes[1]):
        return []
    return [(a, b) for index in one if (a := one[index]) and (b := other[index])]


def are_nested_alike(a: Sequence[Site], b: Sequence[Site]) -> bool:
    """Whether two nests of loops are equally deep, and no variable counts at another level."""
    one, other = ([loop.target for loop in nest] for nest in (a, b))
    pairs = zip(one, other, strict=False)
    return len(a) == len(b) and all(x == y or (x not in other and y not in one) for x, y in pairs)


def have_other_limits(a: TraceEvent, b: TraceEvent) -> bool:
    """Whether the limits of two loops made them go round unequally."""
    is_known = a.outcome is not None and b.outcome is not None
    return is_known and a.outcome != b.outcome and a.turns_taken != b.turns_taken
