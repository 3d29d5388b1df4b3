"""Every variable says what it is, and what it says is true."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pint
import pytest
from IPython.core.completer import provisionalcompleter
from IPython.core.interactiveshell import InteractiveShell
from matplotlib.figure import Figure

import msfcsim
from msfcsim._lookup import scenario_of
from msfcsim.harness import systems
from msfcsim.harness.running.simulation import Simulation
from msfcsim.port.fortran import Block, Real8, layout_of

UNITS = pint.UnitRegistry()
SCENARIOS = [(system.name, name) for system in systems.chosen() for name in system.scenarios]


def test_every_variable_and_setting_has_a_meaning_and_a_unit(system):
    table, catalogue = msfcsim.variables(system), systems.system(system).catalogue
    assert set(msfcsim.load(system, "port")) == set(table["name"][table["owner"] == "program"])
    described = [pair for parts in table["elements"] for pair in parts.values()]
    described += [(s.meaning, s.unit) for s in catalogue.settings.values()]
    for meaning, unit in (*described, *table[["meaning", "unit"]].to_numpy()):
        assert len(meaning) > 3
        assert unit == "mixed" or UNITS.Unit(unit) is not None
    assert all(table["elements"][table["unit"] == "mixed"])


def test_a_variable_cannot_be_declared_bare():
    class BARE(Block):
        x: Real8 = 1.0

    with pytest.raises(TypeError, match="x has no role"):
        layout_of(BARE)


@pytest.mark.parametrize(("name", "scenario"), SCENARIOS)
def test_roles_are_true(name, scenario):
    """A step leaves what is fixed alone, and needs nothing of what it is said to work out."""
    sound, spoilt = (Simulation(scenario_of(name, scenario), "port") for _ in range(2))
    variables = [
        (k, v) for k, state in enumerate(sound.states) for v in state.layout.variables.values()
    ]
    assert {v.name for _, v in variables} <= set(msfcsim.variables(name)["name"])
    for simulation in (sound, spoilt):
        simulation.advance(3)
        simulation.apply_events()
    before = [state.values() for state in sound.states]
    for k, v in variables:
        if v.role.name in ("output", "work", "unused") and not v.is_alias and v.name != "IERR":
            spoilt.states[k].view(v.name)[...] += 0 if v.kind.startswith("LOG") else 1
    for _ in range(8):
        sound.trial_step(), spoilt.trial_step()
    for k, v in variables:
        now = sound.states[k].view(v.name).tobytes("F")
        if v.role.name in ("parameter", "tunable", "derived") and not v.is_alias:
            assert now == before[k][v.name].tobytes("F"), f"a step changes {v.name}"
        elif v.role.name == "state" and not v.is_alias:
            assert now == spoilt.states[k].view(v.name).tobytes("F"), f"{v.name} needs an output"


@pytest.mark.parametrize(
    ("arguments", "facts"),
    [
        (("contact", "AFUEL"), ["Unit      lb", "state", "/MOMV/", "JETSUM"]),
        (("contact", "ngroov"), ["effector.effector"]),
        (("contact", "MASS2"), ["STARTT", "setting MASS2_0 or MASS2", "326.23"]),
        (("omv", "S"), ["S(4:6)", "(m/s)"]),
        (("omv", "S(14)"), ["Mass", "Unit      kg"]),
        (("omv", "X"), ["OMVCYC"]),  # which only passes it on
        (("omv", "BITS"), ["000000000000", "in a run"]),
        (("pof", "R(20)"), ["Part of"]),
        (("contact", "rate-lag"), ["fix rate-lag", "moves by up to", "msfcsim compare contact"]),
        (("contact", "peak_force_lb"), ["summary figure", "lbf"]),
        (("contact", "capture"), ["scenario capture", "40 s", "-0.1, 0, 0 ft/s"]),
    ],
)
def test_show_explains_a_variable_or_a_setting(cli, arguments, facts):
    status, out, _ = cli("show", *arguments)
    assert status == 0
    assert [fact for fact in facts if fact not in out] == []
    assert len(msfcsim.show(*reversed(arguments))) > 1
    assert msfcsim.show(*arguments).equals(msfcsim.show(*reversed(arguments)))


def test_python_lists_the_scenarios_and_the_fixes(system):
    found, scenarios, fixes = systems.system(system), msfcsim.scenarios(system), msfcsim.fixes()
    assert scenarios["name"].tolist() == list(found.scenarios)
    assert scenarios["name"][scenarios["default"]].tolist() == [found.default_scenario]
    assert fixes["name"][fixes["system"] == system].tolist() == list(found.definition.fixes)


def test_a_summary_and_a_plot_say_what_was_changed(cli):
    history = msfcsim.run("contact", settings={"MASS2": "400 slug"}, fixes="carry", steps=3)
    assert history.attrs["summary"]["changed"] == {"MASS2": "400 slug"}
    assert "with MASS2 = 400 slug; the fix carry" in msfcsim.plot(history).get_suptitle()
    assert "POS(1) = 1000 m" in cli("run", "omv", "--set", "POS(1)=1 km", "--steps", 1).out
    assert "changed" not in msfcsim.run("contact", steps=3).attrs["summary"]


def test_a_history_carries_its_units_to_its_plot(system):
    history = msfcsim.run(system, steps=30, engine="port")
    assert list(history.attrs["units"]) == list(history.columns)
    assert "mixed" not in history.attrs["units"].values()
    figure = msfcsim.plot(history.iloc[::2])
    assert isinstance(figure, Figure)
    assert figure._repr_png_().startswith(b"\x89PNG")
    labels = " ".join(axes.get_ylabel() for axes in figure.axes)
    assert any(f"({unit})" in labels for unit in (*history.attrs["units"].values(), "arcsec"))


def test_plot_says_what_a_table_lacks():
    with pytest.raises(msfcsim.InputError, match="does not say which run"):
        msfcsim.plot(pd.DataFrame({"time": [0.0]}))
    with pytest.raises(msfcsim.InputError, match="has no S"):
        msfcsim.plot(msfcsim.run("omv", "table4", columns="TIME"))


def test_a_notebook_completes_names_and_shows_the_twins_side_by_side():
    shell = InteractiveShell.instance()
    shell.user_ns.update(program=msfcsim.load("omv"), flight=msfcsim.start("omv"))
    with provisionalcompleter():
        for text, name in (('program["ORB', "ORBIT"), ('flight["BI', "BITS")):
            assert name in [c.text for c in shell.Completer.completions(text, len(text))]
    html = shell.display_formatter.format(msfcsim.show("NORMAL"))[0]["text/html"]
    assert html.index("SUBROUTINE NORMAL") < html.index("def normal") < html.index("QN = 0.0")
    assert "-&gt; None" in html
    InteractiveShell.clear_instance()


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        ("MASS2", "4761 kg", 4761 / 14.593902937),
        ("MASS2", 4761 * UNITS.kg, 4761 / 14.593902937),
        ("R2LD", "1, 0, -2 m/s", [1 / 0.3048, 0, -2 / 0.3048]),
        ("R2LD", ["12 in/s", 0, 3 * UNITS("ft/s")], [1, 0, 3]),
        ("AIV2", np.eye(3) * UNITS("kg m^2"), np.eye(3) * 0.73756215),
        ("OMV2(1)", "1 rpm", 6),
        ("Y2(11)", "1 yd", 3),
    ],
)
def test_a_setting_may_carry_its_unit(name, given, expected):
    change = systems.system("contact").catalogue.change(name, given)
    np.testing.assert_allclose(change.value, expected, 1e-7)


@pytest.mark.parametrize(
    ("name", "given", "complaint"),
    [
        ("MASS", "3 m", "MASS is in kg, and meter is of another dimension"),
        ("WWB", "1 Hz", "another dimension"),
        ("Q", "3 deg", "pure number"),
        ("MASS", "3 kgs of it", "not a known unit"),
        ("MASS", "1 kg**9**9**9", "not a known unit"),
        ("S", "1 m", "differ in unit"),
        ("MASS", "-1 lb", "greater than 0"),
    ],
)
def test_a_wrong_unit_is_refused(cli, name, given, complaint):
    status, _, err = cli("run", "omv", "--set", f"{name}={given}")
    assert (status, complaint in err) == (2, True)


def test_a_unit_works_in_a_file_and_on_the_command_line(cli, tmp_path):
    (tmp_path / "far.toml").write_text('steps = 0\n[set]\n"POS(1)" = "1 km"\n')
    out = cli("run", "omv", tmp_path / "far.toml", "--set", "POS(3)=200cm").out
    assert "1000, 0, 2" in out


def test_pint_is_imported_only_for_a_unit():
    script = (
        "import msfcsim, sys; msfcsim.run('omv', settings={'POS': 1}); print('pint' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"
