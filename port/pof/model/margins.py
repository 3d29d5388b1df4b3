"""How near the pointing loop is to instability."""

from collections.abc import Callable
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.linalg import matrix_balance, schur

from .bodies import Array
from .flight import PERIOD
from .loop import Loop

WIDEST_ERROR = 0.9


class Margins(NamedTuple):
    """Each is None where no such change makes the loop unstable."""

    gain_up_db: float | None
    gain_down_db: float | None
    phase_deg: float | None


def response(loop: Loop, axis: int, points: int = 6000) -> tuple[Array, Array]:
    """Frequencies (rad/s) up to Nyquist's, and the gain round the loop, cut at one axis's torque.

    The other two axes stay closed.
    """
    a, b = loop.over(loop.hold)
    others = np.arange(3) != axis
    a, (scale, _) = matrix_balance(
        a + b[:, others] @ loop.torque[others], permute=False, separate=True
    )
    triangle, basis = schur(a, output="complex")
    step = loop.hold * PERIOD
    rates = np.geomspace(0.01, np.pi / step, points)
    z = np.exp(1j * rates * step)
    # Back substitution, at every frequency at once
    right = basis.conj().T @ (b[:, axis] / scale)
    x = np.zeros((len(a), points), complex)
    for k in reversed(range(len(a))):
        x[k] = (right[k] + triangle[k, k + 1 :] @ x[k + 1 :]) / (z - triangle[k, k])
    return rates, -(loop.torque[axis] * scale) @ basis @ x


def margins(gain: Array, is_sampled: bool = True) -> Margins:
    """The least over all crossings of a response. They have a meaning only for a stable loop."""
    real = _at_zeros(gain.imag, gain).real
    if is_sampled:
        # At Nyquist's frequency the gain is real, so that is a crossing too
        real = np.append(real, gain[-1].real)
    decibels = -20 * np.log10(-real[real < 0])
    phases = np.abs(np.angle(-_at_zeros(np.abs(gain) - 1, gain), deg=True))
    choices = (decibels[decibels >= 0], -decibels[decibels < 0], phases)
    return Margins(*(float(values.min()) if len(values) else None for values in choices))


def _at_zeros(curve: Array, values: Array) -> Array:
    """`values`, interpolated to where `curve` changes sign."""
    k = np.flatnonzero(curve[:-1] * curve[1:] < 0)
    return values[k] + (values[k + 1] - values[k]) * curve[k] / (curve[k] - curve[k + 1])


def frequency_tolerance(loop_with: Callable[[tuple[float, ...]], Loop]) -> float:
    """The fraction by which the three bending frequencies may be off, each either way.

    The eight corners are tried at every hundredth, up to WIDEST_ERROR. The answer is the last
    size at which all are stable.
    """
    sizes = np.arange(round(WIDEST_ERROR * 100) + 1) / 100
    for k, size in enumerate(sizes[1:].tolist()):
        if not all(loop_with(errors).is_stable for errors in product((-size, size), repeat=3)):
            return float(sizes[k])
    return WIDEST_ERROR
