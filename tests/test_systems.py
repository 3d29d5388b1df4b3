"""What every system owes the harness."""

import json

import pandas as pd
import pytest
from matplotlib.figure import Figure

import msfcsim
from msfcsim.harness import engines, systems
from msfcsim.harness.describe import sources
from msfcsim.harness.report import tables

SCENARIOS = [
    (system, name) for system in systems.names() for name in systems.system(system).scenarios
]


@pytest.mark.parametrize("name", systems.names())
def test_verify_passes_on_every_engine(cli, name):
    asked = [
        word
        for engine in engines.offered(systems.definition(name))
        for word in ("--engine", engine)
    ]
    status, out, _ = cli("verify", name, "--json", *asked)
    results = json.loads(out)
    assert [result["mismatches"] for result in results if not result["passed"]] == []
    assert {result["engine"] for result in results} == set(
        engines.offered(systems.definition(name))
    )
    assert "cross" in {result["kind"] for result in results}
    assert status == 0


@pytest.mark.parametrize(("name", "scenario"), SCENARIOS)
def test_a_built_in_scenario_runs_and_draws(cli, tmp_path, monkeypatch, name, scenario):
    if scenario != systems.system(name).default_scenario:  # spacing the panels takes half the time
        monkeypatch.setattr(Figure, "get_layout_engine", lambda _: None)
    table, picture = tmp_path / "run.csv", tmp_path / "run.png"
    arguments = ("--out", table, "--every", 10, "--plot", picture, "--json")
    status, out, _ = cli("run", name, scenario, *arguments)
    assert status == 0
    frame = pd.read_csv(table)
    assert list(frame.columns[:2]) == ["step", "time"]
    assert frame["step"].iloc[-1] == json.loads(out)["steps"] > 0
    assert picture.read_bytes().startswith(b"\x89PNG")


def test_the_catalogue_names_real_routines_and_fixes_that_do_something(system):
    for defect in systems.definition(system).defects:
        assert set(defect.routines) <= sources.twins_of(systems.definition(system)).keys()
        assert ("moves by" in tables.effect(systems.system(system), defect)) == (
            defect.treatment == "fix"
        )


def test_list_shows_scenarios_fixes_and_settings(cli, system):
    names = [*systems.system(system).scenarios, *systems.definition(system).fixes]
    everything, own = cli("list").out, cli("list", system).out
    assert all(name in everything for name in names)
    assert all(name in own for name in systems.system(system).catalogue.settings)


def test_every_public_name_exists_and_is_documented():
    for name in dir(msfcsim):
        assert getattr(msfcsim, name).__doc__, name
