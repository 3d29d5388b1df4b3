"""Replays of runs that were made with the listing as printed."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from msfcsim.harness import engines
from msfcsim.harness.engines.elements import element_name
from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import STORED, Axis, Pair, each

from ..definition import DEFINITION


def scripts(case: Case, engine: str) -> dict[str, Pair]:
    """Each script in a JSON file, on a fresh program."""
    text = (case.path.parent / case.inputs["scripts"]).read_text(encoding="utf-8")
    return {
        name: _replay(engines.load(DEFINITION, engine), script)
        for name, script in json.loads(text).items()
    }


def _replay(program: LoadedProgram, script: Iterable[Mapping[str, Any]]) -> Pair:
    """An action sets variables, calls a routine, steps as a host would, or expects values."""
    computed, expected, names = [], [], []
    for number, action in enumerate(script, 1):
        for name, value in action.get("set", {}).items():
            program[name] = value
        if "call" in action:
            program.call(action["call"])
        if "step" in action:
            program.advance(action["step"]["times"])
        for name, value in action.get("expect", {}).items():
            computed.append(np.array(program[name], np.float32).ravel())
            expected.append(np.array(value, np.float32).ravel())
            indices = np.ndindex(np.shape(program[name]))
            names += [f"action {number}, {element_name(name, index)}" for index in indices]
    return Pair(np.concatenate(computed), np.concatenate(expected), names)


def started(engine: str, fixes: Iterable[str] = ()) -> LoadedProgram:
    """A program after DYNAMIC's first pass, ready to run."""
    program = engines.load(DEFINITION, engine, fixes)
    program.call("DYNAMIC")
    program["NNN"] = 1
    return program


def call_table(case: Case, engine: str) -> dict[str, Pair]:
    """A routine, called once for each row of a table. The `given` columns are its inputs."""
    assert case.table
    program = started(engine)
    for name, value in case.inputs["set"].items():
        program[name] = value
    start = program.snapshot()
    given = {name: case.table.column(name).values for name in case.inputs["given"]}
    results: dict[str, list[Any]] = {name: [] for name in case.table.cells if name not in given}
    for row in zip(*given.values(), strict=True):
        if case.inputs["afresh"]:
            program.restore(start)
        for name, value in zip(given, row, strict=True):
            program[name] = value
        program.call(case.inputs["routine"])
        for name, column in results.items():
            column.append(program[name])
    calls: Axis = "call"
    if case.inputs["afresh"]:  # then its inputs alone decide a call's result
        calls = each(
            "{}", (dict(zip(given, row, strict=True)) for row in zip(*given.values(), strict=True))
        )
    return {name: Pair(np.array(column), STORED, calls) for name, column in results.items()}
