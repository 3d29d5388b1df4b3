"""What one side did, statement by statement, in terms that suit both languages."""

import itertools
from collections import Counter
from collections.abc import Callable, Container, Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

# Of an array that a statement takes whole, and of statements, in one trace
MOST_ELEMENTS = 2000
MOST_EVENTS = 400_000

Index = tuple[int, ...]


@dataclass(frozen=True)
class Excerpt:
    """A statement, as its file has it."""

    file: str
    line: int
    text: tuple[str, ...]


@dataclass(eq=False)
class Site:
    """A statement in the source.

    `words` are the names, numbers and operators of its value or condition, outside subscripts, and
    spelled alike in both languages. `elements` are its constant subscripts, counted from 0. A test
    or a loop governs a statement that sets or calls `lead`. `passes` has, for each routine that it
    calls, the names that it passes, or "" for an expression.
    """

    kind: Literal["assignment", "test", "loop", "call", "return", "other"]
    excerpt: Excerpt
    target: str = ""
    words: Sequence[str | float] = ()
    elements: Sequence[str] = ()
    lead: str = ""
    function: str = ""  # its own, if that returns the target
    passes: dict[str, list[str]] = field(default_factory=dict)
    loops: tuple["Site", ...] = ()  # the counted loops round it
    is_single: bool = False  # whether it holds a constant that single precision has rounded

    @cached_property
    def bag(self) -> Counter[str | float]:
        return Counter([*self.words, *self.elements])

    @cached_property
    def shape(self) -> Counter[str | float]:
        """Its words, whatever the variables are called."""
        return Counter("name" if is_name(word) else word for word in self.words)

    @property
    def targets(self) -> tuple[str, ...]:
        return (self.target, self.function) if self.function else (self.target,)

    @property
    def numbers(self) -> list[float]:
        return [word for word in self.words if isinstance(word, float)]


def is_name(word: str | float) -> bool:
    return isinstance(word, str) and word[0].isupper()


@dataclass(eq=False)
class Body:
    """A routine's statements in order. `counters` are the names that may count from 0."""

    name: str
    is_fortran: bool
    head: Excerpt
    parameters: Sequence[str]
    sites: list[Site] = field(default_factory=list)
    counters: set[str] = field(default_factory=set)

    @cached_property
    def places(self) -> dict[Site, int]:
        return {site: k for k, site in enumerate(self.sites)}


@dataclass(eq=False)
class Frame:
    """One call of a routine, made by the statement `caller`.

    `loops` has the latest execution of each loop, and `turns` are of those that are running.
    """

    body: Body
    caller: "TraceEvent | None"
    is_recorded: bool = True
    event: "TraceEvent | None" = None
    results: list["Value"] = field(default_factory=list)
    events: list["TraceEvent"] = field(default_factory=list)
    loops: dict[Site, "TraceEvent | None"] = field(default_factory=dict)
    turns: tuple["Turn", ...] = ()

    @property
    def chain(self) -> tuple[str, ...]:
        return (*(self.caller.frame.chain if self.caller else ()), self.body.name)


@dataclass(eq=False, slots=True)
class TraceEvent:
    """One execution of a statement, in those `turns` of the loops round it.

    It `began` before any routine that it calls, and its `time` is that of its last write.
    `outcome` is a test's truth, or the count of turns that a loop's limits give; a jump may leave
    it with fewer `turns_taken`. `callees` are the calls that it made.
    """

    site: Site
    frame: Frame
    began: int
    time: int
    turns: tuple["Turn", ...]
    reads: list["Value"] = field(default_factory=list)
    writes: list["Value"] = field(default_factory=list)
    outcome: int | None = None
    turns_taken: int = 0
    callees: tuple[Frame, ...] = ()


class Turn(NamedTuple):
    loop: TraceEvent
    number: int


# Where a constant of that value is written in the source, if it is one
Declaration = Callable[[Any], Excerpt | None]


class Value(NamedTuple):
    """A number that `event` read or wrote. That which was read came from the write `source`.

    `index` counts from 0, and `label` is the variable or element as its own language writes it.
    """

    name: str
    index: Index  # type: ignore[assignment]
    number: Any
    event: TraceEvent | None
    source: "Value | None" = None
    declaration: Declaration | None = None
    origins: Index = ()

    @property
    def label(self) -> str:
        if not self.index:
            return self.name
        origins = self.origins or (1,) * len(self.index)
        subscripts = (k + origin for k, origin in zip(self.index, origins, strict=True))
        return f"{self.name}({','.join(map(str, subscripts))})"


def is_distinctive(number: Any) -> bool:
    """Whether two variables are unlikely to hold it by chance."""
    return bool(abs(number) > 1000 or (number == number and (number * 4).real % 1 != 0))


def _holds(write: Value, read: Value) -> bool:
    """A NaN equals nothing."""
    return bool(write.number == read.number or write.number != write.number)


class Trace:
    """A `place` is whatever tells one piece of storage from another, such as its address."""

    def __init__(self) -> None:
        self.events: list[TraceEvent] = []
        self.frames: list[Frame] = []  # those that are open
        self.steps: list[list[Frame]] = [[]]  # the outermost calls, in each step of a run
        self.bodies: dict[Body, None] = {}  # those that ran
        self.results: list[Value] = []  # of the last outermost call
        self.aliases: dict[Hashable, Hashable] = {}  # other names for places
        self.focus: Container[str] | None = None  # the only routines to record, with what they call
        self._time = 0
        self._at: dict[Hashable, Value] = {}
        self._last_reads: dict[Hashable, Value] = {}
        self._constants: dict[Hashable, Value] = {}  # as they were read by their own names
        self._holding: dict[Any, Value] = {}

    @property
    def event(self) -> TraceEvent | None:
        return self.frames[-1].event if self.frames else None

    @property
    def _has_room(self) -> bool:
        return len(self.events) < (MOST_EVENTS if self.focus is None else MOST_EVENTS // 2)

    def enter(self, body: Body) -> None:
        frame = Frame(body, self.event)
        is_wanted = self.focus is None or body.name in self.focus
        frame.is_recorded = is_wanted or bool(frame.caller)
        if frame.caller:
            frame.caller.callees += (frame,)
        elif is_wanted and self._has_room:
            self.steps[-1].append(frame)
        self.bodies[body] = None
        self.frames.append(frame)

    def leave(self) -> None:
        frame = self.frames.pop()
        taken = [result._replace(event=frame.caller, source=result) for result in frame.results]
        if frame.caller:
            frame.caller.reads += taken
        else:
            self.results = taken

    def begin(self, site: Site) -> None:
        frame = self.frames[-1]
        frame.event, frame.turns = None, frame.turns[: len(site.loops)]
        if frame.is_recorded and self._has_room:
            self._time += 1
            frame.event = TraceEvent(site, frame, self._time, self._time, frame.turns)
            frame.event.outcome = 0 if site.kind == "test" else None
            frame.events.append(frame.event)
            self.events.append(frame.event)
        if site.kind == "loop":
            frame.loops[site] = frame.event

    def turn(self, site: Site) -> None:
        """A loop goes round."""
        frame = self.frames[-1]
        if loop := frame.loops.get(site):
            loop.turns_taken += 1
            frame.turns = (*frame.turns[: len(site.loops)], Turn(loop, loop.turns_taken))

    def read(self, place: Hashable, value: Value) -> None:
        if value.event:
            read = Value(*value[:4], self.source(place, value), *value[5:])
            value.event.reads.append(read)
            self._last_reads[place] = read
            if read.declaration and not read.source:
                self._constants[place] = read

    def rename(self, place: Hashable, value: Value) -> None:
        """A write that may only give a second name to storage which its statement has read."""
        read = self._last_reads.get(place)
        is_same = read and read.event is value.event and _holds(read, value)
        self.write(place, value._replace(source=read) if is_same else value)

    def write(self, place: Hashable, value: Value) -> None:
        if event := value.event:
            self._time += 1
            event.time = self._time  # which is after any routine that it called
            event.writes.append(value)
            self._at[self.aliases.get(place, place)] = value
            if is_distinctive(value.number):
                self._holding.setdefault(value.number, value)

    def output(self, place: Hashable, value: Value) -> Value:
        """As if it were read at the end. It may have been copied from where it was written."""
        written = (write for event in reversed(self.events) for write in event.writes)
        sources = itertools.chain(
            [self._at.get(self.aliases.get(place, place))],
            (result.source for result in self.results),
            itertools.islice((write for write in written if write[:2] == value[:2]), 1),
            [self._holding.get(value.number)],
        )
        return value._replace(source=next((s for s in sources if s and _holds(s, value)), None))

    def source(self, place: Hashable, value: Value) -> Value | None:
        """The write that a value came from: by its place, by the call, or by the number itself."""
        last = self._at.get(self.aliases.get(place, place))
        if last and _holds(last, value):
            return last
        if not value.declaration and (table := self._constants.get(place)) and _holds(table, value):
            return table
        frame = value.event.frame if value.event else None
        if frame and frame.caller and value.name in frame.body.parameters and not value.index:
            passed = (read for read in frame.caller.reads if read.number == value.number)
            return next(passed, value._replace(event=frame.caller))
        return None if value.declaration else self._holding.get(value.number)
