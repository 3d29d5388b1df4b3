"""The names of the values that a golden case compares."""

from dataclasses import replace

import numpy as np
import pytest

from msfcsim.harness import systems
from msfcsim.harness.verify import golden
from msfcsim.harness.verify.case import Erratum, built_in_cases
from msfcsim.harness.verify.pairs import XYZ, Pair, each


def test_names_follow_the_subscripts():
    pair = Pair(np.zeros((2, 3)), 0, "pose", each("force {}", XYZ))
    assert pair.rows[2:4] == ["pose 1, force Z", "pose 2, force X"]


@pytest.mark.parametrize("axes", [(XYZ, "pose"), (XYZ,), ("pose", ("a", "b", "c", "d"))])
def test_names_that_do_not_fit_are_refused(axes):
    with pytest.raises(ValueError, match="do not fit"):
        Pair(np.zeros((2, 3)), 0, *axes)


@pytest.mark.parametrize("row", ["Y", "element 2"])  # the second is how release 0.1 named it
def test_an_erratum_finds_its_row_and_a_failure_names_it(row):
    case = next(c for c in built_in_cases(systems.system("omv")) if c.name == "hill-thrust")
    outcome = golden.check(replace(case, errata=(Erratum(row, "position", "99", ""),)), "port")
    (failure,) = outcome.mismatches()
    assert failure.startswith("position at Y: expected")
