"""What the search can find at a statement."""

from typing import Literal, NamedTuple

from msfcsim.harness.compare.tracing.events import TraceEvent, Value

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
