"""The port works on whole columns where the FORTRAN loops over rows."""

import numpy as np
import pytest

import msfcsim

AWKWARD = np.array([0.0, -0.0, -0.0, 1.0, -1.0, 1e-42, 3e-20, 1 / 3, 2.0**24, 3e38], np.float32)


@pytest.mark.parametrize("engine", ["port", "c", "jit"])
@pytest.mark.parametrize(("routine", "shape"), [("MMUL3", (3, 3)), ("MMULT", (3, 3)), ("MVMUL", 3)])
def test_products_keep_signed_zeros_subnormals_and_overflows(engine, routine, shape):
    rng = np.random.default_rng(1)
    programs = msfcsim.load("contact", "legacy"), msfcsim.load("contact", engine)
    for _ in range(300):
        a, b = rng.choice(AWKWARD, (3, 3)), rng.choice(AWKWARD, shape)
        loops, columns = (program.call(routine, A=a, B=b)["C"] for program in programs)
        assert columns.tobytes() == loops.tobytes()
