"""`msfcsim.load`, and the program that it returns."""

import copy
import gc
import pickle
import subprocess
import sys

import numpy as np
import pytest

import msfcsim
from msfcsim.harness import engines, systems


def bits(program):
    return {name: np.asarray(program[name]).tobytes() for name in program}


def flying(engine):
    program = msfcsim.load("omv", engine)
    program["SL"], program["sa"] = [1, 0, 0, 1, 0, 0], [0, 0, 1, 0, 0, 1]
    return program


def test_the_default_engine_is_legacy():
    assert msfcsim.load("omv").engine == "legacy"


def test_arrays_are_live_views_indexed_as_in_fortran(engine):
    program = msfcsim.load("omv", engine)
    program["u"][1, 0] = 7.0
    assert program["U(2,1)"] == 7.0
    assert program.call("F", J=1, I=1) == {"J": 1, "I": 1, "F": 7.0}


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("POS", [1, 2], "takes 3 values, not 2"),
        ("POS", 1.0, "takes 3 values, not a single"),
        ("AA", np.zeros((13, 3)), "3 by 13"),
        ("STEP", 2.5, "whole numbers"),
        ("STEP", 2**31, "whole numbers"),
        ("STEP", np.nan, "whole numbers"),
        ("T", 1e39, "too large"),
        ("FLAG", 2, "from 0 to 1"),
        ("MASS", "heavy", "real numbers"),
        ("POS(4)", 1, r"POS\(1\) to POS\(3\)"),
        ("MAS", 1, "did you mean MASS"),
    ],
)
def test_a_bad_assignment_changes_nothing(engine, name, value, message):
    program = msfcsim.load("omv", engine)
    before = bits(program)
    with pytest.raises(msfcsim.InputError, match=message):
        program[name] = value
    assert bits(program) == before


def test_call_returns_every_argument_and_leaves_the_callers_alone(engine):
    program, state = msfcsim.load("omv", engine), np.zeros(14)
    state[12] = 1.0
    out = program.call("svx", s=state, MODE=5)
    assert out["CMDRAW"].tolist() == [0, 0, 116680, 24384, 0, 0, 1]
    assert out["MODE"] == 1
    mine = np.ones(5)
    assert program.call("ZERO", A=mine)["A"].tolist() == [0] * 5
    assert mine.all()


@pytest.mark.parametrize(
    ("routine", "arguments", "message"),
    [
        ("SVZ", {}, "did you mean SVX"),
        ("SVX", {"MOD": 1}, "did you mean MODE"),
        ("SVX", {"S": [1, 2]}, "14 values"),
        ("STORE", {"K": 11}, "K <= 10"),
        ("ZERO", {"A": [1, 2], "N": 3}, "3 values"),
    ],
)
def test_a_bad_call_is_refused(engine, routine, arguments, message):
    with pytest.raises(msfcsim.InputError, match=message):
        msfcsim.load("omv", engine).call(routine, **arguments)


def test_advance_is_that_many_cycles(engine):
    at_once, one_by_one = flying(engine), flying(engine)
    at_once.advance(25)
    for _ in range(25):
        one_by_one.call("OMVCYC")
    assert at_once["TIME"] == 25
    assert bits(at_once) == bits(one_by_one)
    with pytest.raises(msfcsim.InputError, match="whole number"):
        at_once.advance(-1)


def test_programs_never_share_state(engine):
    solo = flying(engine)
    solo.advance(10)
    first, second = flying(engine), msfcsim.load("omv", engine)
    second["POS"] = [9, 9, 9]
    for _ in range(10):
        first.advance(1)
        second.advance(2)
    assert bits(first) == bits(solo)


def test_a_view_outlives_its_program(engine):
    view = flying(engine)["SL"]
    gc.collect()
    others = [msfcsim.load("omv", engine) for _ in range(50)]
    assert view.tolist() == [1, 0, 0, 1, 0, 0]
    assert not any(other["SL"].any() for other in others)


def test_library_copies_are_reused():
    assert (
        len({id(engines.load(systems.definition("omv"), "legacy").library) for _ in range(20)}) <= 2
    )


@pytest.mark.parametrize("other", engines.ENGINES)
def test_a_snapshot_restores_into_any_engine(engine, other):
    source, target = flying(engine), msfcsim.load("omv", other)
    source.advance(7)
    saved = pickle.loads(pickle.dumps(source.snapshot()))
    source.advance(7)
    target.restore(saved)
    target.advance(7)
    assert bits(target) == bits(source)


def test_a_copy_is_its_own_program(engine):
    original = flying(engine)
    duplicate = copy.copy(original)
    assert bits(duplicate) == bits(original)
    duplicate.advance(1)
    assert original["TIME"] == -1


def test_reset_is_as_freshly_loaded(engine):
    program = msfcsim.load("omv", engine, ["first-thrust"])
    program.advance(3)
    program.reset()
    assert bits(program) == bits(msfcsim.load("omv", engine, ["first-thrust"]))
    assert program.fixes == ("first-thrust",)


@pytest.mark.parametrize(
    "arguments", [("ovm",), ("omv", "fortran"), ("omv", "port", ["first-trust"])]
)
def test_unknown_names_are_refused(arguments):
    with pytest.raises(msfcsim.InputError, match="unknown"):
        msfcsim.load(*arguments)


def test_stepping_imports_nothing_heavier_than_numpy():
    script = (
        "import sys, msfcsim; dir(msfcsim); msfcsim.OMV().step(); msfcsim.load('omv').advance(2);"
        "print(*{'pandas', 'scipy', 'matplotlib', 'numba', 'tabulate'} & sys.modules.keys())"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == ""
