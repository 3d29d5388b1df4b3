"""The C of the five systems."""

import inspect
import re
import subprocess
from functools import cache

import numpy as np
import pytest

import msfcsim
from msfcsim.harness import engines, generate, systems
from msfcsim.harness.engines import compiled
from msfcsim.harness.engines.signatures import plain, reachable, twins
from msfcsim.harness.running.scenario import find
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.verify import cross
from msfcsim.port.fortran import ROUTINES


@cache
def sources(system):
    return generate.sources(systems.definition(system))


def test_it_is_c99_with_nothing_global_but_its_entries(system, tmp_path):
    for name, text in sources(system).items():
        (tmp_path / name).write_text(text)
    strict = ("-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror")
    subprocess.run(["cc", *strict, "-c", f"{system}_port.c"], cwd=tmp_path, check=True)
    listed = subprocess.check_output(["nm", "-P", f"{system}_port.o"], cwd=tmp_path, text=True)
    symbols = [line.split()[:2] for line in listed.splitlines()]
    assert {kind for _, kind in symbols} <= set("TtUr")
    exported = [name for name, kind in symbols if kind == "T"]
    assert exported
    assert all(name.startswith(f"msfcsim_port_{system}_") for name in exported)


def test_names_and_step_comments_survive(system):
    definition, text = systems.definition(system), sources(system)[f"{system}_port.c"]
    reached = [f for f in reachable([twins(definition)[definition.cycle]]) if f in ROUTINES]
    assert reached
    for function in reached:
        assert re.search(rf"\b{function.__name__.strip('_')}(_\d+)?\(", text)
        for comment in re.findall(r"^ +# (.+)", inspect.getsource(function), re.M):
            assert comment in text
        for name in function.__code__.co_varnames:
            assert name.strip("_") in text


def test_every_scenario_ends_as_on_the_fortran(fortran_system):
    system = systems.system(fortran_system)
    for name in system.scenarios:
        c, legacy = (Simulation(find(system, name), e).finish() for e in ("c", "legacy"))
        for left, right in zip(c.states, legacy.states, strict=True):
            assert not cross._difference(left.values(), right.values()), name


def _spoil(array, value, rng):
    array.flat[rng.integers(array.size)] = value


def _results(program, signature, arguments):
    """By `invoke`, since `call` refuses an argument that is not finite."""
    inputs = [plain(np.array(arguments[a.name], order="F")) for a in signature.inputs]
    returned = program.invoke(signature, inputs)
    given = {f"argument {k}": np.asarray(value) for k, value in enumerate(inputs)}
    return (
        given | {"result": np.array(() if returned is None else returned, float)} | program.values()
    )


def test_nan_and_overflow_take_the_same_paths_as_in_the_port(system):
    port, c = (engines.load(systems.definition(system), engine) for engine in ("port", "c"))
    randomise, rng = systems.system(system).part("checks").randomise, np.random.default_rng(0)
    reals = [name for name, v in port.layout.variables.items() if v.dtype.kind == "f"]
    for name, signature in port.signatures.items():
        for bad in (np.nan, np.inf, -np.inf, 3e38):
            port.reset()
            arguments = cross._arguments(signature, randomise(port, name, rng), rng)
            for argument in signature.inputs:
                if argument.kind.startswith("REAL") and rng.random() < 0.5:
                    arguments[argument.name] = np.array(arguments[argument.name])
                    _spoil(arguments[argument.name], bad, rng)
            for variable in rng.choice(reals, len(reals) // 16 + 1):
                _spoil(port.view(str(variable)), bad, rng)
            c.restore(port.snapshot())
            results = (_results(program, signature, arguments) for program in (port, c))
            assert not cross._difference(*results), (name, bad)


def test_verify_finds_generated_code_that_goes_wrong_late_in_a_scenario(monkeypatch):
    system = systems.system("omv")
    advance = Simulation.advance

    def faulty(simulation, steps):
        advance(simulation, steps)
        if simulation.program.engine == "c" and simulation.is_over:
            simulation.program.view("X")[0] += 1e-9

    monkeypatch.setattr(Simulation, "advance", faulty)
    _, failures = cross._scenarios(system)
    assert len(failures["c"]) == len(system.scenarios)


def test_a_port_that_was_edited_in_place_is_not_run_from_its_old_c(monkeypatch, caplog):
    expected = msfcsim.run("contact", "spring")
    monkeypatch.setattr(compiled, "digest", lambda _: -1)
    monkeypatch.setattr(compiled, "entries", compiled.entries.__wrapped__)
    assert engines.choose(systems.definition("lasim"), None) == "port"
    assert "has changed since msfcsim was installed" in caplog.text
    assert msfcsim.run("contact", "spring").equals(expected)
    with pytest.raises(msfcsim.EngineError, match="reinstall"):
        msfcsim.load("lasim", "c")
