"""Comparing what the two sides give."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from msfcsim.harness.compare.tracing.agreement import distance
from msfcsim.harness.compare.tracing.events import Value
from msfcsim.harness.crosscheck.inputs import Array
from msfcsim.harness.crosscheck.subject import Subject
from msfcsim.harness.errors import InputError, quote

_MOST_KEPT = 100


class Allowance(NamedTuple):
    rtol: float
    atol: float

    def __str__(self) -> str:
        parts = [f"{name} {value:g}" for name, value in self._asdict().items() if value]
        return f"within {' and '.join(parts)}" if parts else "bit for bit"

    def is_beyond(self, fortran: Array, python: Array) -> Array:
        """Whole numbers, truth values and text must be equal. NaNs are alike."""
        if fortran.dtype.kind not in "fc":
            return np.asarray(fortran != python)
        a, b = fortran.astype(complex), python.astype(complex)
        with np.errstate(all="ignore"):
            is_near = np.isfinite(a) & (abs(a - b) <= self.atol + self.rtol * abs(a))
        is_alike = is_near | (a == b) | (np.isnan(a) & np.isnan(b))
        if not any(self):
            is_alike &= (np.signbit(a.real) == np.signbit(b.real)) | (a != 0)
        return np.asarray(~is_alike)


class Mismatch(NamedTuple):
    name: str
    element: tuple[int, ...]
    label: str
    fortran: Any
    python: Any

    @property
    def size(self) -> float:
        return 2.0 if isinstance(self.fortran, str) else distance(self.fortran, self.python)


class Compared(NamedTuple):
    """One call. `numbers` counts the values that are not NaN, and `size` is the worst distance."""

    names: tuple[str, ...]
    numbers: int
    nans: int
    mismatches: list[Mismatch]

    @property
    def size(self) -> float:
        return max((mismatch.size for mismatch in self.mismatches), default=0.0)


def compare(
    subject: Subject, fortran: Mapping[str, Array], python: Mapping[str, Any], tolerance: Allowance
) -> Compared:
    names, numbers, nans, mismatches = [], 0, 0, []
    for name, a, b in _pairs(subject, fortran, python):
        slot = subject.slot(name)
        origins = tuple(1 if k is None else k for k in slot.symbol.lower_bounds(slot.unit.constant))
        for found in np.argwhere(tolerance.is_beyond(a, b))[:_MOST_KEPT]:
            index = tuple(found.tolist())
            label = Value(name, index, 0, None, origins=origins).label
            left = a[index] if a.dtype == np.float32 else a[index].item()
            mismatches.append(Mismatch(name, index, label, left, b[index].item()))
        # An array that neither side should set is watched, but proves nothing
        if name in subject.outputs or name in subject.common_outputs:
            names.append(name)
            lost = int(np.isnan(a).sum()) if a.dtype.kind in "fc" else 0
            numbers, nans = numbers + a.size - lost, nans + lost
    return Compared(tuple(names), numbers, nans, mismatches)


def _pairs(
    subject: Subject, fortran: Mapping[str, Array], python: Mapping[str, Any]
) -> Iterator[tuple[str, Array, Array]]:
    for name in dict.fromkeys([*subject.outputs, *fortran]):
        if name not in python or (a := fortran.get(name)) is None:
            continue
        kind = subject.slot(name).symbol.type.base
        try:
            b = np.asarray(python[name])
        except ValueError:
            b = np.asarray(None)
        is_text = b.dtype.kind in "US"
        if b.size == a.size and b.ndim <= 1:
            b = b.reshape(a.shape, order="F")
        if b.shape != a.shape or b.dtype.kind == "O" or is_text != (kind == "CHARACTER"):
            if name in subject.common:  # a global that only shares its name
                continue
            raise InputError(
                f"{name} is {subject.slot(name).symbol.type} of shape {a.shape}, and the port "
                f"gives {quote(python[name])}; "
                "if it returns things in another order, say so with --returns NAME,NAME"
            )
        if is_text:
            a, b = (
                np.asarray(np.char.rstrip(x)) for x in (np.char.decode(a, "latin-1"), b.astype(str))
            )
        yield (name, np.asarray(a != 0), np.asarray(b != 0)) if kind == "LOGICAL" else (name, a, b)
