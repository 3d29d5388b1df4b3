"""What a user's routine keeps in its own locals is out of reach, and nothing else is excused."""

import re

import pytest

import msfcsim
from msfcsim import MsfcsimWarning, legacy

pytestmark = pytest.mark.usefixtures("fortran_cache")

RUN = {"system": "pof", "scenario": "vernier", "steps": 8}


def test_a_result_in_common_that_is_never_set_is_a_difference(tmp_path):
    source = (legacy.FOLDER / "pof/ophpl.f").read_text()
    spoiled, count = re.subn(r"REGION\(IAX\) = .*", "CONTINUE", source)
    assert count > 5
    (tmp_path / "ophpl.f").write_text(spoiled)
    comparison = msfcsim.compare(**RUN, fortran=tmp_path)
    assert not comparison.passed
    assert comparison.first["variable"].startswith("REGION")


@pytest.fixture
def renamed(tmp_path):
    """A STATEST that does nothing with the restored one's blocks."""
    source = (legacy.FOLDER / "pof/statest.f").read_text()
    heading = re.search(r"(?ms)^ +SUBROUTINE STATEST.*?\)$|^ +SUBROUTINE STATEST$", source)[0]
    (tmp_path / "statest.f").write_text(f"{heading}\n      GA1 = 0.1\n      END\n")
    return tmp_path


@pytest.mark.parametrize("command", [msfcsim.run, msfcsim.compare])
def test_a_setting_or_a_column_that_cannot_reach_a_local_is_named(renamed, command):
    with pytest.warns(MsfcsimWarning) as told:
        command(**RUN, fortran=renamed, settings={"ATGAIN1": 0.5}, columns=["THETA1(2)"])
    said = [str(warning.message).split(", since")[0] for warning in told]
    assert "ATGAIN1 may not reach your routines" in said
    assert "the column THETA1 is not from your routines" in said
