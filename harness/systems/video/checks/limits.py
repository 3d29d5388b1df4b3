"""The edges: states that lie exactly on a limit, and a host's quaternions."""

import numpy as np
from scipy.spatial.transform import Rotation

from msfcsim.harness.engines.state import State
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import QUATERNION, XYZ, Pair
from msfcsim.port.video.model import camera, computer, contact, goals, guess, state, target

from .bench import Bench

_LEVEL, _FACING = (0.0, 0.0, 0.0, 1.0), (0.0, 0.0, 1.0, 0.0)


def on_the_limit(case: Case, engine: str) -> dict[str, Pair]:
    """A limit includes its own value. The lengths are binary fractions, so the ties are exact."""
    bench = Bench(case, engine)
    c, m = bench.c, bench.m
    touches = (
        ((9, m.maxmiss, 0), 2.0, state.DOCKED),
        ((9, 0, contact.FIXTURE), 2.0, state.BAD_CONTACT),
        ((10, 0, 0), 3.5, state.COLLISION),
    )
    for _, (place, hull, outcome) in zip(bench.trials(), touches, strict=True):
        m.state[:13], m.hull = (*place, -m.maxspeed, 0, 0, 0, 0, 0, *_FACING), hull
        contact.dokchk(m)
        bench.note("outcome", m.outcome, outcome)

    images = [guess.image(c, k, (10, 0, 0), _FACING, _LEVEL)[1:] for k in range(3)]
    m.sensor[:] = 2 * np.abs(images).max(axis=0)
    camera.flash(c, m)
    bench.note("in the field", c.valid, True)
    camera.choose_lens(c, m, m.switch)
    bench.note("lens", c.foclen, np.float32(m.lenses[1]))

    m.estate[:3] = m.near, 0, 0
    bench.note("margin", goals.doubt(m), 0)
    m.p[:] = 0
    paths = {
        "passing at CLEAR": ((-80, m.clear, 0), (48, m.clear, 0)),
        "a quarter turn away": ((0, 8, 0), (8, 0, 0)),
    }
    for name, (place, goal) in paths.items():
        m.estate[:3] = place
        bench.note("detour", goals.modgol(m, goal)[1], False, [name])

    side, end = m.diameter / 2, m.length / 2
    rays = {
        "along the side": ((-8, side, 0), (8, side, 0)),
        "across the end": ((end, -8, 0), (end, 8, 0)),
        "out from the end": ((end, 0, 0), (8, 0, 0)),
    }
    for name, ray in rays.items():
        bench.note("hidden", target.hides(m, *ray), False, [name])
    return bench.pairs


def hosted(case: Case, engine: str) -> dict[str, Pair]:
    """A host's quaternion may have any length and either sign, and a pulse acts at the mean."""
    bench = Bench(case, engine)
    c, rng = bench.c, bench.rng
    for _ in bench.trials():
        m = State(computer.Computer).namespace
        first, half_turn = bench.attitude(), Rotation.from_rotvec(rng.normal(0, 0.7, 3) / 2)
        last = first * half_turn * half_turn
        m.attitude[:], m.estate[:3] = first.as_quat() * rng.uniform(0.5, 2), (30, 0, 0)
        computer.switch_on(c, m)
        m.pulses[:3] = pulse = rng.normal(size=3)
        m.attitude[:] = last.as_quat() * rng.choice([-1, 1]) * rng.choice([1, 1.001, 2])
        computer.take_frame(c, m)
        computer.use_frame(c, m)
        bench.note("attitude", m.qc, last.as_quat(), QUATERNION)
        bench.note("velocity", m.estate[3:], (first * half_turn).apply(pulse), XYZ)
        bench.note("counts", [m.steps, m.searching], [1, True], ("STEPS", "SEARCHING"))
    return bench.pairs
