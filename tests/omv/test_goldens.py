"""What the golden cases hold, beyond their passing."""

from msfcsim.harness import systems
from msfcsim.harness.verify import golden
from msfcsim.harness.verify.case import built_in_cases

CASES = built_in_cases(systems.system("omv"))


def test_171_of_the_176_printed_cells_match_and_5_are_errata():
    results = [golden.check(case, "legacy").as_dict() for case in CASES if case.kind == "printed"]
    assert sum(result["cells"] for result in results) == 176
    assert sum(result["matched"] for result in results) == 171
    assert sum(len(result["errata"]) for result in results) == 5


def test_the_listing_runs_match_bit_for_bit(engine):
    """Holds with the C library that made them, glibc on x86-64; `verify` allows for others."""
    errors = [golden.check(case, engine).worst[1] for case in CASES if case.kind == "listing"]
    assert errors == [0.0, 0.0]
