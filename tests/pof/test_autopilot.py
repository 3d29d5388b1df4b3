"""The vernier autopilot: the manoeuvre, the estimator, and that the checks reach every branch."""

import dis
import json
import sys
from itertools import pairwise

import numpy as np
import pytest

import msfcsim
from msfcsim.harness import systems
from msfcsim.harness.engines.signatures import twins
from msfcsim.harness.verify import cross


def test_the_manoeuvre_settles_and_holds(cli):
    summary = json.loads(cli("run", "pof", "vernier", "--json").out)
    assert 100 < summary["settle_s"] <= 180
    assert 0.09 < summary["hold_error_deg"] <= 0.11


def test_the_summary_agrees_with_the_history():
    run = msfcsim.run("pof", "vernier")
    summary, time = run.attrs["summary"], run["time"]
    error = np.abs(run.filter(like="ANGLE(").to_numpy() - [-2, 2, -2]).max(axis=1)
    assert summary["settle_s"] == time[time > time[error > 0.12].max()].min()
    assert summary["hold_error_deg"] == error[time >= 300].max()
    on = run[[f"R({k})" for k in range(5, 11)]].to_numpy() > 0
    assert summary["jet_time_s"] == pytest.approx(on.sum() * 0.025)
    assert summary["firings"] == (on[1:] & ~on[:-1]).sum()
    assert summary["rms_roll_arcsec"] == pytest.approx(np.sqrt((run["POINT(3)"][1:] ** 2).mean()))


def test_a_run_too_short_to_tell_says_so():
    summary = msfcsim.run("pof", "vernier", duration=60).attrs["summary"]
    assert (summary["settle_s"], summary["hold_error_deg"]) == (None, None)


def test_a_wider_deadband_fires_less():
    narrow, wide = (
        msfcsim.run("pof", "vernier", settings={"DB1": band}, duration=2000, every=1000)
        for band in (0.1, 0.5)
    )
    assert wide.attrs["summary"]["firings"] < narrow.attrs["summary"]["firings"]
    assert wide.attrs["summary"]["hold_error_deg"] == pytest.approx(0.5, abs=0.02)


def test_the_estimator_finds_a_steady_acceleration(engine):
    """Pitching at 0.001 deg/s^2, with the passes of 0.08 s that it was made for."""
    program = msfcsim.load("pof", engine)
    for init in (-1, 0):
        program.call("FCS", INIT=init)
    state = {}
    for time in np.arange(1, 1201) * 0.08:
        angle = np.radians(0.001 * time**2 / 2)
        cos, sin = np.cos(angle), np.sin(angle)
        program["CTRANS"] = [(cos, 0, sin), (0, 1, 0), (-sin, 0, cos)]
        state = program.call("STATEST", **state | {"INIT": 1})
    assert state["ATTITUDE"] == pytest.approx([0, 4.608, 0], abs=1e-4)
    assert state["OMEGA1"] == pytest.approx([0, 0.096, 0], abs=1e-4)
    assert state["ALPHA2"] == pytest.approx([0, 0.001, 0], abs=2e-5)


def test_the_cross_check_takes_every_branch_both_ways():
    """Each conditional jump in the two twins' bytecode, so each term of a condition too."""
    routines = msfcsim.load("pof").routines
    codes = {twins(systems.definition("pof"))[name].__code__ for name in ("OPHPL", "JETSELECT")}
    taken = {}

    def on_call(frame, *_):
        if frame.f_code not in codes:
            return None
        frame.f_trace_opcodes = True
        last = None

        def on_step(frame, event, _):
            nonlocal last
            if event == "opcode":
                taken.setdefault((frame.f_code, last), set()).add(frame.f_lasti)
                last = frame.f_lasti
            return on_step

        return on_step

    previous = sys.gettrace()
    sys.settrace(on_call)
    try:
        _, failures = cross._routines(systems.system("pof"), ["legacy", "port"], routines)
    finally:
        sys.settrace(previous)
    assert failures == {"port": []}

    jumps = []
    for code in codes:
        listing = list(dis.get_instructions(code))
        for before, step in pairwise(listing):
            if "_IF_" in step.opname:
                # A long jump is traced at its prefix
                at = before.offset if before.opname == "EXTENDED_ARG" else step.offset
                ways = taken.get((code, step.offset)) or taken.get((code, at), ())
                jumps.append((code.co_name, step.positions.lineno, len(ways)))
    assert len(jumps) > 40
    assert [jump for jump in jumps if jump[2] < 2] == []
