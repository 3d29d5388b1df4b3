"""Whether two values agree, given that a port may count from 0 and round differently."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from math import inf
from typing import Any

from msfcsim.harness.compare.tracing.events import Index, TraceEvent, Value, is_distinctive
from msfcsim.harness.compare.tracing.pairing import Alignment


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
        self._written: list[dict[Any, list[Any]]] = [defaultdict(list), defaultdict(list)]
        for written, trace in zip(self._written, pairing.traces, strict=True):
            for write in (write for event in trace.events for write in event.writes):
                written[self._element(write)].append(write.number)
        self._shifts: dict[Any, Counter[Any]] = defaultdict(Counter)
        self._not_shifted: set[Any] = set()
        for a, b in self._namesakes():
            if a.index and self.are_close(a.number, b.number):
                self._shifts[_variable(a)][_shift(a.index, b.index)] += 1 + is_distinctive(a.number)
            if type(a.number) is int and a.number == b.number:
                self._not_shifted.add(_variable(a))

    def _namesakes(self) -> Iterator[tuple[Value, Value]]:
        """The left's and the right's, from statements that correspond."""
        for event in self._pairing.traces[0].events:
            if partner := self._pairing.partner.get(event):
                for ours, theirs in ((event.writes, partner.writes), (event.reads, partner.reads)):
                    if len(ours) < 50 and len(theirs) < 50:
                        for name in {value.name for value in ours}:
                            mine, yours = (
                                [v for v in vs if v.name == name] for vs in (ours, theirs)
                            )
                            yield from (
                                zip(mine, yours, strict=False) if len(mine) == len(yours) else ()
                            )

    def are_close(self, a: Any, b: Any) -> bool:
        if not self.tolerance and a == b == 0 and type(a) is type(b):
            return str(a) == str(b)  # the sign of a zero
        return distance(a, b) <= self.tolerance

    def agree(self, a: Value, b: Value) -> bool:
        if self.are_close(a.number, b.number):
            return True
        if not (a.event and b.event and type(a.number) is int and type(b.number) is int):
            return False
        fortran, python = (a, b) if a.event.frame.body.is_fortran else (b, a)
        assert fortran.event
        assert python.event
        return (
            fortran.event.frame.body.is_fortran
            and fortran.number == python.number + 1
            and python.name in python.event.frame.body.counters
            and _variable(self._in_order(a, b)[0]) not in self._not_shifted
        )

    def is_same_element(self, a: Value, b: Value) -> bool:
        """Whether their subscripts differ as they usually do for that array."""
        left, right = self._in_order(a, b)
        if len(left.index) != len(right.index) or not left.index:
            return True
        shifts, shift = self._shifts[_variable(left)], _shift(left.index, right.index)
        usual = max(shifts, key=lambda s: (shifts[s], not any(s)), default=None)
        is_habit = usual and shifts[usual] > 2 and shift == usual
        return bool(is_habit) or not any(shift)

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
        """Whether a side has ever put this very number into the same element."""
        numbers = self._written[side].get(self._element(write), ())
        return any(self.are_close(number, write.number) for number in numbers)

    def counterpart(self, value: Value, others: list[Value]) -> Value | None:
        """Among the other side's values, the one that should equal it."""
        namesakes = [other for other in others if other.name == value.name]
        return min(
            namesakes,
            key=lambda other: (
                not (self.agree(value, other) and self.is_same_element(value, other)),
                len(value.index) != len(other.index) or not self.is_same_element(value, other),
                distance(value.number, other.number),
            ),
            default=None,
        )


def _variable(value: Value) -> tuple[Any, str]:
    event: TraceEvent | None = value.event
    return event and event.frame.body, value.name


def _shift(a: Index, b: Index) -> Index:
    return tuple(i - j for i, j in zip(a, b, strict=False))
