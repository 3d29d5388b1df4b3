"""What the golden cases hold, beyond their passing."""

from dataclasses import replace

import pytest

from msfcsim.harness import systems
from msfcsim.harness.verify import golden
from msfcsim.harness.verify.case import built_in_cases
from msfcsim.port.lasim import equations, filters, gyros, motion, orbit, pointing

CASES = {case.name: case for case in built_in_cases(systems.system("lasim"))}


def passes(case):
    return golden.check(case, "port").as_dict()["passed"]


@pytest.mark.parametrize(
    ("module", "name", "fault", "case"),
    [
        (equations, "add_offset_mass", lambda c: None, "equations-lagrange"),
        (equations, "add_offset_mass", lambda c: None, "impulse"),
        (motion, "cross", lambda u, v: (v[0], u[1], v[2]), "reduced-solution"),
        (gyros, "limit", lambda value, most: value, "spacecraft-law"),
        (filters, "tustin", lambda filter, step: None, "tustin-scipy"),
        (orbit, "kepler", lambda mean, e: mean, "orbit-elements"),
        (pointing, "LIGHT", -pointing.LIGHT, "beam-lead"),
    ],
)
def test_a_fault_fails_its_case(monkeypatch, module, name, fault, case):
    monkeypatch.setattr(module, name, fault)
    assert not passes(CASES[case])


def test_the_recorded_run_allows_for_last_bits_and_little_more():
    case = CASES["recorded"]

    def nudged(**settings):
        return replace(case, scenario=case.scenario.amend(settings))

    assert passes(nudged(STALAT=32 * (1 + 1e-15), KPICK=3300 * (1 + 1e-15)))
    assert not passes(nudged(KPICK=3301))
