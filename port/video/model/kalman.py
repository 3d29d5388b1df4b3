"""The algebra that the two filters share. A state has at most seven elements."""

from ...fortran import Real8s, f8, local, routine


@routine
def transform(p: Real8s, a: Real8s) -> None:
    """Replace the covariance P by A P A', keeping it exactly symmetric."""
    n = len(p)
    ap = local(f8, 7, 7)
    for i in range(n):
        for k in range(n):
            if a[i, k] != 0.0:
                for j in range(n):
                    ap[i, j] += a[i, k] * p[k, j]
    for i in range(n):
        for j in range(i + 1):
            total = 0.0
            for k in range(n):
                total += ap[i, k] * a[j, k]
            p[i, j] = p[j, i] = total


@routine
def observe(x: Real8s, p: Real8s, h: Real8s, measured: float, variance: float) -> None:
    """Take in one measurement of h . x, where `h` covers the first elements of the state.

    Measurements with independent errors, taken in one by one, give the gain and covariance of
    equations 23 and 27 without a matrix inverse.
    """
    n = len(x)
    ph = local(f8, 7)
    residual = measured
    for k in range(len(h)):
        residual -= h[k] * x[k]
        for i in range(n):
            ph[i] += p[i, k] * h[k]
    spread = variance
    for k in range(len(h)):
        spread += h[k] * ph[k]
    for i in range(n):
        x[i] += ph[i] * residual / spread
        for j in range(n):
            p[i, j] -= ph[i] * ph[j] / spread


@routine
def variance_along(p: Real8s, start: int, direction: tuple[float, ...]) -> float:
    """Of the elements from `start` on, along a direction."""
    total = 0.0
    for i in range(len(direction)):
        for j in range(len(direction)):
            total += direction[i] * p[start + i, start + j] * direction[j]
    return total
