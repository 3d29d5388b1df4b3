"""Where a value really came from, past whatever only handed it on."""

from collections.abc import Iterator

from msfcsim.harness.compare.tracing.events import TraceEvent, Value, is_name


def writer(read: Value) -> Value | None:
    """The write that first made the value."""
    return first_read(read).source


def storing_statements(read: Value) -> list[TraceEvent]:
    """That which stored the value, and then each call that handed it the storage."""
    event, name = (read.source.event, read.source.name) if read.source else (None, "")
    found = []
    while event:
        found.append(event)
        frame, parameters = event.frame, list(event.frame.body.parameters)
        if name not in parameters or not frame.caller or (read.event and frame is read.event.frame):
            break
        passed = frame.caller.site.passes.get(frame.body.name, [])
        event, name = frame.caller, "".join(passed[parameters.index(name) :][:1])
    return found


def first_read(read: Value, through_copies: bool = False) -> Value:
    """Back through arguments, results and second names for an array, and perhaps through X = Y."""
    while read.source and (earlier := _handed_on(read.source, through_copies)):
        read = earlier
    return read


def relays(read: Value) -> Iterator[Value]:
    """The writes that `first_read` passes, the latest first."""
    while read.source and (earlier := _handed_on(read.source, False)):
        yield read.source
        read = earlier


def _handed_on(source: Value, through_copies: bool) -> Value | None:
    """The read of which `source` is only a relay."""
    if not (event := source.event):
        return None
    if not any(write is source for write in event.writes):  # an argument, as its caller read it
        return source if any(read is source for read in event.reads) else None
    relayed: Value | None = source.source
    if relayed:  # a second name
        return relayed
    words = event.site.words
    is_copy = all(map(is_name, words)) and (event.site.kind == "return" or through_copies)
    read: Value
    for read in event.reads[::-1]:
        is_result = bool(words) and read.name == words[0] and read.name in event.site.passes
        if read.number == source.number and (is_result or (is_copy and read.name in words)):
            return read
    return None
