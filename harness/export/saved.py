"""Writing a model that has not started, in the format of legacy/library/saved.c."""

import struct
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from msfcsim.harness.engines.state import Array
from msfcsim.harness.export.embedding import Embedding

_MAGIC, _FORMAT, _IS_STORED = b"msfcsim\0", 2, 2
_KINDS = ("REAL*4", "REAL*8", "INTEGER*2", "INTEGER*4", "LOGICAL*4")
_HEADING = struct.Struct("=IIQ32sqqdQQQ")  # after the magic and the sum
_RECORD = struct.Struct("=32sII")
_CHANGE = struct.Struct("=qdIHH")


class TimedChange(NamedTuple):
    """`struct change`. The element counts from 0, by rows. The entry is in the table's order."""

    step: int
    value: float
    element: int
    entry: int
    follows: bool


class Length(NamedTuple):
    """A scenario's, in one of two ways. The other is -1."""

    steps: int = -1
    duration: float = -1.0


def unstarted(
    embedding: Embedding,
    memory: Array,
    marks: Array,
    changes: Sequence[TimedChange],
    length: Length,
    is_stored: bool,
) -> bytes:
    """`marks` is not 0 on the bytes that outlast the start."""
    records = []
    for entry in embedding.table:
        if entry.variable and entry.is_saved:
            values, kind = entry.view(memory), _KINDS.index(entry.variable.kind)
            lasting = entry.view(marks).view(f"i{values.itemsize}") != 0
            head = _RECORD.pack(entry.name.encode(), kind, values.size)
            records.append(head + 2 * values.tobytes("F") + np.asarray(lasting).tobytes("F"))
    body = b"".join([*records, *(_CHANGE.pack(*change) for change in changes)])
    size = len(_MAGIC) + 8 + _HEADING.size + len(body)
    flags = _IS_STORED if is_stored else 0
    name = embedding.name.encode()
    rest = (
        _HEADING.pack(_FORMAT, flags, size, name, 0, *length, len(records), len(changes), 0) + body
    )
    return _MAGIC + struct.pack("=Q", _sum_of(rest)) + rest


def _sum_of(data: bytes) -> int:
    """FNV-1a."""
    total = 0xCBF29CE484222325
    for byte in data:
        total = (total ^ byte) * 0x100000001B3 & 0xFFFFFFFFFFFFFFFF
    return total
