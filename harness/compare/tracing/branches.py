"""Why a statement ran on only one side: the test or loop at which the two went different ways.

No language's control flow is analysed. The other side's record shows where it passed over its own
copy of the statement, and the test that it had just made is the reason.
"""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import zip_longest
from math import inf
from typing import NamedTuple

from msfcsim.harness.compare.tracing.events import Frame, Site, TraceEvent, Turn
from msfcsim.harness.compare.tracing.pairing import (
    Alignment,
    are_nested_alike,
    have_other_limits,
    likeness,
)

# The least likeness of two tests that are shown side by side
_RELATED = 0.25


class Fork(NamedTuple):
    """A test or a loop, and the other side's. If that has none, `other` is what it ran instead.

    It `is_certain` if the two are known to have had different outcomes.
    """

    test: TraceEvent
    other: TraceEvent
    is_certain: bool = False


class Branches:
    def __init__(self, pairing: Alignment) -> None:
        self._pairing = pairing
        self._forks: dict[tuple[TraceEvent | Frame, Site], Fork | None] = {}

    def fork_before(self, event: TraceEvent) -> Fork | None:
        """For an event with no partner."""
        key = self._last_shared[event] or event.frame, event.site
        if key not in self._forks:
            caller = event.frame.caller
            is_called_alone = caller and caller not in self._pairing.partner
            fork = self.fork_before(caller) if caller and is_called_alone else None
            self._forks[key] = fork or self.parted_at(event) or self._passed_over(event)
        return self._forks[key]

    def first_fork(self) -> Fork | None:
        """For when no value shows the way, as when only one side raises an error."""
        alone = sorted(self._last_shared, key=self._pairing.times.__getitem__)
        return next(filter(None, map(self.fork_before, alone)), None)

    def own_test_before(self, event: TraceEvent) -> TraceEvent | None:
        """The IF that leads straight to a statement, if the other side has neither."""
        before = next(_before(event), None)
        is_test = before and before.site.kind == "test" and before.outcome
        return before if before and is_test and not self._pairing.counterpart(before) else None

    @cached_property
    def _last_shared(self) -> dict[TraceEvent, TraceEvent | None]:
        """For each event with no partner, the last before it in its call that has one."""
        found, latest = {}, {}
        for event in (event for trace in self._pairing.traces for event in trace.events):
            if event in self._pairing.partner:
                latest[event.frame] = event
            else:
                found[event] = latest.get(event.frame)
        return found

    def parted_at(self, event: TraceEvent) -> Fork | None:
        """The last statement up to `event` that the sides shared, if it surely parted them."""
        if not (shared := self._last_shared.get(event, event)):
            return None
        partner = self._pairing.partner[shared]
        if shared.site.kind == "loop":
            has_parted = self._pairing.is_sure(shared) and have_other_limits(shared, partner)
        else:
            has_parted = _have_other_outcomes(shared, partner)
        return Fork(shared, partner, True) if has_parted else None

    def _passed_over(self, event: TraceEvent) -> Fork | None:
        pairing = self._pairing
        if not (skipped := pairing.counterpart(event)):
            return None
        frames = [f for f in pairing.opposite.get(event.frame, ()) if skipped in f.body.places]
        lasts = [last for frame in frames for last in _passing(frame, skipped, event)]
        if not lasts:
            return _loop_of_jumps(event, skipped, frames[-1]) if frames else None
        last = min(lasts, key=lambda e: abs(pairing.times[e][0] - pairing.times[event][0]))
        if fork := _other_loop(event, skipped, last) or self.parted_at(last):
            return fork
        if not (test := next(self._tests_up_to(last), None)):
            return None
        return Fork(test, pairing.partner.get(test) or self._stand_in(test, event))

    def _stand_in(self, test: TraceEvent, event: TraceEvent) -> TraceEvent:
        """For a test with no partner: the other side's test that let it reach `event`, if any."""
        shared = self._last_shared[test]
        level = self._pairing.partner[shared] if shared else None
        scores = {
            own: likeness(own.site, test.site) + _RELATED * (self._last_shared[own] is level)
            for own in _before(event)
            if own.site.kind == "test" and not self._pairing.counterpart(own)
            if self._last_shared[own] in (level, self._last_shared[event])
        }
        return max(
            (own for own in scores if scores[own] >= _RELATED),
            key=scores.__getitem__,
            default=event,
        )

    def _tests_up_to(self, event: TraceEvent) -> Iterator[TraceEvent]:
        """The latest first, as far back as the last statement that the sides shared."""
        for earlier in (event, *_before(event)):
            if earlier.site.kind == "test":
                yield earlier
            if earlier in self._pairing.partner and earlier.site.kind != "other":
                return


def _before(event: TraceEvent) -> Iterator[TraceEvent]:
    events = event.frame.events
    return reversed(events[: events.index(event)])


def _other_loop(event: TraceEvent, skipped: Site, last: TraceEvent) -> Fork | None:
    """The loop that lacks the turn in which `event` ran, on the side that stopped at `last`."""
    loops = [turn.loop for turn in last.turns] + [last]
    if not are_nested_alike(event.site.loops, skipped.loops):
        return None
    for (own, number), other, site in zip(event.turns, loops, skipped.loops, strict=False):
        is_over = number > other.turns_taken and other.outcome in (None, other.turns_taken)
        if other.site is site and (is_over or have_other_limits(own, other)):
            return Fork(own, other)
    return None


def _loop_of_jumps(event: TraceEvent, skipped: Site, other: Frame) -> Fork | None:
    """The test of a loop made of a GO TO, which went round more or less than the other side's."""
    for frame, site, nest in ((other, skipped, event.site), (event.frame, event.site, skipped)):
        places, events = frame.body.places, frame.events
        tests = {
            (jump if jump.site.kind == "test" else before).site
            for before, jump, after in zip(events, events[1:], events[2:], strict=False)
            if places.get(after.site, inf) <= places[site] < places.get(jump.site, -1)
            if len(jump.turns) <= len(after.turns) and not set(jump.site.loops) & set(site.loops)
        }
        last = next(
            (e for e in reversed(events) if e.site in tests and e.site.kind == "test"), None
        )
        opposite = event.frame if frame is other else other
        if last and nest.loops and (loop := opposite.loops.get(nest.loops[0])):
            return Fork(last, loop)
    return None


def _passing(frame: Frame, site: Site, event: TraceEvent) -> Iterator[TraceEvent]:
    """Each event after which a call went past `site`, in the turns in which `event` ran."""
    places, is_nested_alike = frame.body.places, are_nested_alike(event.site.loops, site.loops)

    def place(site: Site, turns: tuple[Turn, ...]) -> tuple[int, ...]:
        loops = zip(site.loops, turns if is_nested_alike else (), strict=False)
        outer = (k for loop, turn in loops for k in (places.get(loop, -1), turn.number))
        return (*outer, places[site])

    target = place(site, event.turns)
    path = [(place(e.site, e.turns), e) for e in frame.events if e.site in places]
    for (here, last), following in zip_longest(path, path[1:]):
        is_reached = following and following[0] == target and not is_nested_alike
        if here < target and not is_reached and not (following and here < following[0] < target):
            yield last


def _have_other_outcomes(a: TraceEvent, b: TraceEvent) -> bool:
    """Only like tests can tell, since a jump may skip a block or lead to it."""
    one, other = a.site, b.site
    is_alike = one.lead == other.lead != "go to" or Counter(one.words) == Counter(other.words)
    return is_alike and {a.outcome, b.outcome} == {0, 1}
