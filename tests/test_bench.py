"""The benchmark's arithmetic and reporting. No test here depends on how long anything takes."""

import json
import re
from functools import partial
from pathlib import Path

from msfcsim.harness.bench import processes, stepping, targets
from msfcsim.harness.bench.timing import best_of


def verdicts(figures):
    return {row["target"]: (row["ratio"], row["met"]) for row in targets.judged(figures)}


def test_trials_take_turns_and_each_keeps_its_best():
    costs = iter([5.0, 1.0, 3.0, 2.0, 4.0, 6.0])
    assert best_of(3, {"a": costs.__next__, "b": costs.__next__}) == {"a": 3.0, "b": 1.0}


def test_a_target_is_met_missed_or_not_measured():
    judged = verdicts({"advance, MuJoCo": 6.0, "advance, legacy": 1.0, "advance, jit": 1.0})
    assert judged["advance, legacy: speed over MuJoCo"] == (6.0, True)
    assert judged["advance, jit: speed over MuJoCo"] == (6.0, False)
    assert judged["advance, jit: speed over Basilisk"] == (None, None)
    slow = verdicts({"first step, legacy": 2.0, "import numpy": 1.0})
    assert slow["first step, legacy: time over NumPy's"] == (2.0, False)


def test_a_missed_target_is_printed_as_missed(cli, monkeypatch):
    monkeypatch.setattr(stepping, "step", lambda _: {"advance, legacy": 1e-7, "advance, jit": 2e-7})
    (line,) = (line for line in cli("bench", "step").out.splitlines() if "over legacy" in line)
    assert line.split()[-5:] == ["0.5", "at", "least", "1", "MISSED"]


def _first_steps(pace, scenario, engine):
    return pace(scenario.amend(steps=20), engine)


def test_every_target_that_needs_no_peer_is_measured(cli, monkeypatch):
    for name in ("_WRITTEN_STEPS", "_STREAMED_STEPS", "_CAMPAIGN_STEPS"):
        monkeypatch.setattr(processes, name, 1000)
    monkeypatch.setattr(stepping, "_STEPS", 200)
    monkeypatch.setattr(stepping, "_pace", partial(_first_steps, stepping._pace))
    # Those with no jit come first, while the other tests compile what the rest will use
    parts = ("campaign", "commands", "length", "start-up", "step", "scenarios")
    status, out, _ = cli("bench", *parts, "--rounds", 1, "--json")
    assert status == 0
    missing = [row["target"] for row in json.loads(out)["targets"] if row["ratio"] is None]
    assert [name for name in missing if not name.endswith(("MuJoCo", "Basilisk"))] in (
        [],
        ["campaign: 2 cores' speed over 1"],  # on a machine with one core
    )


def test_an_unknown_part_is_refused(cli):
    status, _, err = cli("bench", "startup")
    assert status == 2
    assert "start-up" in err


def test_the_docs_give_every_target_and_judge_it_rightly():
    page = Path(__file__).parent.parent / "docs/performance.md"
    row = re.compile(r"^\| (.+) \| ([\d.,]+) \| (.+) \| (met|missed) \|$", re.M)
    rows = row.findall(page.read_text(encoding="utf-8"))
    for target, (name, ratio, goal, verdict) in zip(targets.TARGETS, rows, strict=True):
        met = target.least <= float(ratio.replace(",", "")) <= target.most
        assert (name, goal, verdict) == (target.name, target.goal, "met" if met else "missed")
