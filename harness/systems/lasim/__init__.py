"""LASIM (IBM 68-K10-0006)."""

from .definition import DivergenceError, OrbitElementsError

__all__ = ["DivergenceError", "OrbitElementsError"]
