"""Whether two values agree, given that a port may count from 0 and round differently."""

import itertools
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from math import inf
from typing import Any

from msfcsim.harness.compare.tracing.events import Index, TraceEvent, Value, is_distinctive
from msfcsim.harness.compare.tracing.lineage import writer
from msfcsim.harness.compare.tracing.pairing import Alignment

_FEW = 12


def distance(a: Any, b: Any) -> float:
    """As a share of the larger. NaNs are alike."""
    a, b = complex(a), complex(b)
    if a == b or (a != a and b != b):
        return 0.0
    share = abs(a - b) / max(abs(a), abs(b), 5e-324)
    return share if share == share else 2.0


class Agreement:
    """`tolerance` is the `distance` within which two numbers agree."""

    def __init__(self, pairing: Alignment, tolerance: float) -> None:
        self._pairing, self.tolerance = pairing, tolerance
        self._seen: list[dict[str, list[float]]] = []
        for trace in pairing.traces:
            seen = defaultdict(set)
            for value in (v for event in trace.events for v in (*event.reads, *event.writes)):
                if is_distinctive(value.number):
                    seen[value.name].add(float(value.number.real))
            seen[""] = set().union(*seen.values())
            self._seen.append({name: sorted(numbers) for name, numbers in seen.items()})
        self._written: list[dict[Any, list[Value]]] = [defaultdict(list), defaultdict(list)]
        for written, trace in zip(self._written, pairing.traces, strict=True):
            for write in (write for event in trace.events for write in event.writes):
                written[self._element(write)].append(write)
        self._indexed: dict[int, dict[str, dict[Index, list[Value]]]] = {}
        # How the two sides usually differ in an array's subscripts, and so in what they count with
        namesakes = list(self._namesakes())
        shifts: dict[Any, Counter[Index]] = defaultdict(Counter)
        for a, b in itertools.chain(*namesakes):
            if a.index and self.are_close(a.number, b.number):
                shifts[_variable(a)][_shift(a.index, b.index)] += 1 + is_distinctive(a.number)
        self._habits: dict[Any, Index] = {}
        for variable, counts in shifts.items():
            usual = max(counts, key=lambda shift: (counts[shift], not any(shift)))
            if counts[usual] > 2:
                self._habits[variable] = usual
        offsets: dict[Any, Counter[int]] = defaultdict(Counter)
        for pairs in namesakes:
            elements = [self.is_same_element(a, b) for a, b in pairs if a.index and b.index]
            for a, b in pairs if elements and all(elements) else ():
                if not a.index and type(a.number) is type(b.number) is int:
                    offsets[_variable(a)][abs(a.number - b.number)] += 1
        self._offsets = {v: int(counts[1] > counts[0]) for v, counts in offsets.items()}

    def _namesakes(self) -> Iterator[list[tuple[Value, Value]]]:
        """The left's and the right's, from each two statements that correspond."""
        for event in self._pairing.traces[0].events:
            if partner := self._pairing.partner.get(event):
                yield [
                    *_by_name(event.writes, partner.writes),
                    *_by_name(event.reads, partner.reads),
                ]

    def are_close(self, a: Any, b: Any) -> bool:
        if a and a == b:
            return True
        if not self.tolerance and a == b and type(a) is type(b):
            return str(a) == str(b)  # the sign of a zero
        return distance(a, b) <= self.tolerance

    def agree(self, a: Value, b: Value) -> bool:
        """An integer that the Python counts with may be one less than the FORTRAN's."""
        if a.event and b.event and type(a.number) is type(b.number) is int:
            fortran, python = (a, b) if a.event.frame.body.is_fortran else (b, a)
            assert fortran.event
            assert python.event
            if (
                fortran.event.frame.body.is_fortran
                and python.name in python.event.frame.body.counters
            ):
                offset = self._offsets.get(_variable(self._in_order(a, b)[0]))
                if offset is None or not fortran.number:
                    return fortran.number - python.number in (0, 1)
                return bool(fortran.number - python.number == offset)
        return self.are_close(a.number, b.number)

    def is_same_element(self, a: Value, b: Value) -> bool:
        """Whether their subscripts differ as they usually do for that array."""
        if a.index == b.index or len(a.index) != len(b.index):
            return True
        left, right = self._in_order(a, b)
        return _shift(left.index, right.index) == self._usual_shift(a, b)

    def _usual_shift(self, a: Value, b: Value) -> Index:
        return self._habits.get(_variable(self._in_order(a, b)[0]), ())

    def _in_order(self, a: Value, b: Value) -> tuple[Value, Value]:
        return (b, a) if a.event and self._pairing.side(a.event) else (a, b)

    def weightiest(self, pairs: Sequence[tuple[Value, Value]]) -> list[tuple[Value, Value]]:
        """Where rounding is allowed for, it must not draw the search away from a real slip."""

        def weight(a: Value, b: Value) -> float:
            gap = abs(complex(a.number) - complex(b.number))
            return gap * distance(a.number, b.number) if gap == gap else inf

        def is_rounded(a: Value, b: Value) -> bool:
            return not isinstance(a.number, int) and self.is_same_element(a, b)

        most = max((weight(a, b) for a, b in pairs if is_rounded(a, b)), default=0)
        least = most / 30 if self.tolerance else 0
        return [(a, b) for a, b in pairs if not is_rounded(a, b) or weight(a, b) >= least]

    def has_seen(self, side: int, value: Value, name: str = "") -> bool:
        """Whether a side has met this very number, in a variable of that name or in any."""
        if not is_distinctive(value.number):
            return False
        numbers, number = self._seen[side].get(name, []), float(value.number.real)
        place = bisect_left(numbers, number)
        return any(self.are_close(near, number) for near in numbers[max(place - 1, 0) : place + 1])

    def knows(self, side: int, name: str) -> bool:
        return name in self._seen[side]

    def _element(self, write: Value) -> tuple[Any, ...]:
        """Within one call, if both sides make it."""
        caller = write.event.frame.caller if write.event else None
        partner = self._pairing.partner.get(caller) if caller else None
        return partner and frozenset((caller, partner)), write.name, write.index

    def has_written(self, side: int, write: Value) -> bool:
        """Whether a side puts this number into the same element, as often as the other has yet."""
        theirs, ours = (self._written[k].get(self._element(write), ()) for k in (side, 1 - side))
        before = itertools.takewhile(lambda value: value is not write, ours)
        counts = [
            sum(self.are_close(v.number, write.number) for v in vs) for vs in (theirs, before)
        ]
        return counts[0] > counts[1]

    def counterpart(self, value: Value, others: list[Value]) -> Value | None:
        """Among the other side's values, the one that should equal it."""
        named = self._namesakes_in(others)
        namesakes = named.get(value.name) or named.get(self._pairing.other_name(value), {})
        same = namesakes.get(value.index, [])
        is_plain = len(same) == 1 and not any(self._usual_shift(value, same[0]))
        if is_plain and (len(namesakes) > _FEW or self.agree(value, same[0])):
            return same[0]
        if len(namesakes) > _FEW:  # a whole array, in which only the same element will do
            shift = self._usual_shift(value, next(iter(namesakes.values()))[0])
            near = (_shift(value.index, s) for s in (shift, tuple(-k for k in shift)))
            found = [o for index in (value.index, *near) for o in namesakes.get(index, ())]
        else:
            found = []
        return min(
            found or itertools.chain(*namesakes.values()),
            key=lambda other: (
                not (self.agree(value, other) and self.is_same_element(value, other)),
                len(value.index) != len(other.index) or not self.is_same_element(value, other),
                distance(value.number, other.number),
            ),
            default=None,
        )

    def written(self, partner: TraceEvent, write: Value) -> Value | None:
        """What the other side's statement wrote in its place."""
        if len(partner.writes) == 1 and write.event and len(write.event.writes) == 1:
            return partner.writes[0]
        other = self.counterpart(write, partner.writes)
        return other if other and self.is_same_element(write, other) else None

    def is_right(self, read: Value) -> bool:
        """Whether the other side made, or has met, the same value."""
        write = writer(read)
        event = write.event if write else read.event
        if not event or self.has_seen(1 - self._pairing.side(event), read):
            return bool(event)
        partner = self._pairing.partner.get(event)
        other = self.written(partner, write) if partner and write else None
        return bool(write and other and self.agree(write, other))

    def suspects(
        self, event: TraceEvent, partner: TraceEvent | None
    ) -> Iterator[tuple[Value, Value | None]]:
        """What either read that the other did not, with what the other read under that name."""
        for one, other in ((event, partner), (partner, event)):
            unclaimed = Counter(value.number for value in other.reads) if other else Counter()
            for read in one.reads if one else ():
                assert one
                if _counts_turns(read):  # which are compared as such
                    continue
                opposite = 1 - self._pairing.side(one)
                if self.has_seen(opposite, read, read.name) and len(one.reads) > 30:
                    continue
                namesake = self.counterpart(read, other.reads) if other else None
                if namesake and _counts_turns(namesake):
                    namesake = None
                if namesake and not self.agree(read, namesake):
                    yield read, namesake
                elif unclaimed[read.number] > 0:  # by whatever name
                    unclaimed[read.number] -= 1
                elif not namesake and not self.is_right(read):
                    yield read, None

    def _namesakes_in(self, values: list[Value]) -> dict[str, dict[Index, list[Value]]]:
        """An event's reads or its writes, by name and by index."""
        if id(values) not in self._indexed:
            found = self._indexed[id(values)] = {}
            for value in values:
                found.setdefault(value.name, {}).setdefault(value.index, []).append(value)
        return self._indexed[id(values)]


def _counts_turns(read: Value) -> bool:
    turns = read.event.turns if read.event else ()
    return any(read.name == turn.loop.site.target for turn in turns)


def _by_name(ours: list[Value], theirs: list[Value]) -> Iterator[tuple[Value, Value]]:
    """In order, for each name that the two have equally often."""
    if len(ours) < 50 and len(theirs) < 50:
        for name in {value.name for value in ours}:
            mine, yours = ([v for v in values if v.name == name] for values in (ours, theirs))
            if mine and yours and not mine[0].index:  # which one statement may read more often
                yield mine[0], yours[0]
            elif len(mine) == len(yours):
                yield from zip(mine, yours, strict=True)


def _variable(value: Value) -> tuple[Any, str]:
    event: TraceEvent | None = value.event
    return event and event.frame.body, value.name


def _shift(a: Index, b: Index) -> Index:
    return tuple(i - j for i, j in zip(a, b, strict=False))
