"""The design, and the pointing loop with the restored controller in it."""

import numpy as np
import pytest

import msfcsim
from msfcsim._lookup import scenario_of
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.systems.pof.analysis import Analysis, continuous_margins, plant_of
from msfcsim.harness.systems.pof.compensators import AXES, design_of
from msfcsim.port.pof.model.design import design
from msfcsim.port.pof.model.margins import response


def summary(scenario, duration=None, **settings):
    return (
        Simulation(scenario_of("pof", scenario).amend(settings, duration=duration))
        .finish()
        .summary()
    )


def started(**settings):
    return Simulation(scenario_of("pof", "crew-low").amend(settings))


def analysis(**settings):
    start = started(**settings)
    return Analysis.of(start.program, start.values)


@pytest.mark.parametrize(
    ("scenario", "settings"),
    [("crew-low", {"DB1": 30}), ("crew-high", {"DB1": 30, "BOOMHZ": 0.2}), ("station", {})],
)
def test_a_long_run_agrees_with_the_covariance(scenario, settings):
    """Over 30,000 s the scatter from seed to seed is about 0.8%."""
    result = summary(scenario, 30_000, **settings)
    for axis in AXES:
        predicted = result[f"predicted_rms_{axis}_arcsec"]
        assert result[f"rms_{axis}_arcsec"] == pytest.approx(predicted, rel=0.025)


def test_the_controller_logs_the_same_rms():
    run = msfcsim.run("pof", "crew-low", every=24_000)
    logged = run[["R(17)", "R(18)", "R(19)"]].iloc[-1].tolist()
    true = [run.attrs["summary"][f"rms_{axis}_arcsec"] for axis in AXES]
    assert logged == pytest.approx(true, rel=2e-3)


def test_a_settling_time_is_given_for_each_axis_that_starts_off_and_has_settled():
    result = summary("margins", 14, MARGINS=False, OFFSET=[0.5, 0, 0.5])
    times = [result[f"settle_{axis}_s"] for axis in AXES]
    assert times == [pytest.approx(11, rel=0.1), None, None]
    assert "settle_roll_s" not in summary("crew-low", 1)


def test_the_estimator_s_weighting_and_the_sampling_explain_the_printed_margins():
    def figures(**settings):
        run = started(**settings)
        return continuous_margins(run.program, run.values)

    assert figures()["continuous_gain_margin_roll_db"] == pytest.approx(35, abs=2.5)
    assert figures(RHO=[6e5, 6e5, 1e5])["continuous_gain_margin_elevation_db"] < 4.5
    for other in ({"BOOMHZ": 0.03}, {"KP": 3}):
        assert figures(**other)["continuous_gain_margin_elevation_db"] > 5.5


def test_only_a_stable_design_of_ours_has_continuous_margins():
    def known(run):
        figures = continuous_margins(run.program, run.values)
        return [figures[f"continuous_phase_margin_{axis}_deg"] is not None for axis in AXES]

    assert known(started(QUAD2=np.zeros((7, 16)))) == [True, False, True]
    assert known(started(MODEERR=[0.9, -0.8, 0])) == [False, False, True]
    edited = started()
    edited.program["EFGH3"][4] *= 1.01
    assert known(edited) == [True, True, False]


def test_an_offset_dies_away():
    errors = msfcsim.run("pof", "margins", settings={"MARGINS": False}).filter(like="POINT")
    assert errors.iloc[0].tolist() == pytest.approx([1800] * 3)
    assert errors.iloc[-1].abs().max() < 2


@pytest.mark.parametrize("axis", range(3))
def test_cut_at_the_sight_the_compensator_does_not_see_a_steady_pointing_error(axis):
    linear = analysis()
    plant = plant_of(started().values)
    turned = plant.offset[plant.in_loop, axis]

    def response_to_it(loop):
        return np.abs(loop.a[len(turned) :, : len(turned)] @ turned).max()

    assert response_to_it(linear.loop(blind=axis)) < 1e-9 * response_to_it(linear.loop())


def test_the_response_is_that_of_a_rigid_body_at_low_frequency():
    rates, gain = response(analysis().loop(), 0)
    assert np.log(abs(gain[100] / gain[0])) / np.log(rates[100] / rates[0]) == pytest.approx(
        -2, 0.01
    )


def test_the_frequency_tolerance_holds_in_simulation():
    size = summary("margins", 0, BOOMHZ=0.3)["frequency_tolerance_percent"] / 100
    corners = (np.indices((2, 2, 2)).reshape(3, -1).T * 2 - 1).tolist()

    def is_lost(errors):
        try:
            summary("crew-low", 3000, BOOMHZ=0.3, MODEERR=errors, DB1=30)
        except msfcsim.PointingLostError:
            return True
        return False

    assert not any(is_lost(np.multiply(corner, size)) for corner in corners)
    assert any(is_lost(np.multiply(corner, size + 0.02)) for corner in corners)


def test_rolls_printed_bandwidth_is_the_estimators_and_not_the_regulators():
    printed = design_of(started(TWISTHZ=100).values, 2)
    assert abs(printed.regulator_poles).min() == pytest.approx(22.9, abs=0.05)
    # Pole by pole, since NumPy's vector abs can round differently
    slowest = min(abs(pole) for pole in printed.estimator_poles)
    assert printed.dominant[0] == slowest == pytest.approx(0.389, rel=0.1)
    # The weight that would give the regulator that bandwidth takes the rms away from the print
    fitted = {"PENALTY(3)": 300}
    assert abs(design_of(started(**fitted).values, 2).regulator_poles).min() == pytest.approx(
        0.389, abs=5e-4
    )
    gain = started().values["CREWGAIN"]
    assert abs(gain * analysis(**fitted).rms()[2] - 2.6) > 4 * abs(gain * analysis().rms()[2] - 2.6)


def test_an_unstable_loop_has_no_margins_and_stops_the_run(cli):
    unstable = summary("margins", 0, MODEERR=[0.9, -0.8, 0], CREW="low")
    assert unstable["stable"] is False
    assert unstable["phase_margin_roll_deg"] is unstable["predicted_rms_roll_arcsec"] is None
    status, _, err = cli(
        "run", "pof", "crew-low", "--set", "MODEERR=[0.9,-0.8,0]", "--duration", 3000
    )
    assert (status, "pointing error has passed a radian" in err) == (2, True)


def test_a_redesign_moves_the_poles_as_theory_says():
    def rigid(**settings):
        return design_of(started(BOOMHZ=5, **settings).values, 0).dominant[0]

    assert rigid(PENALTY=1.6e5) == pytest.approx(2 * rigid(), rel=1e-3)
    assert rigid(EFFORT=16) == pytest.approx(rigid() / 2, rel=1e-3)
    assert rigid(KP=4) == pytest.approx(2 * rigid(), rel=1e-3)


def test_an_inner_loop_is_flown_as_it_was_designed():
    """With next to no weight on the outer loop, roll is a plain spring and damper."""
    inner = {"KP": [1, 1, 1984], "KR": [0, 0, 1], "PENALTY(3)": 1e-6, "OFFSET": [0, 0, 0.1]}
    run = msfcsim.run("pof", "station-roll", settings=inner, duration=12)
    time, rate = run["time"], np.sqrt(0.75)
    expected = 360 * np.exp(-time / 2) * (np.cos(rate * time) + np.sin(rate * time) / (2 * rate))
    assert np.abs(run["POINT(3)"] - expected).max() < 15  # the lags cost 4% of the step


def test_supplied_matrices_replace_the_design():
    quads = msfcsim.PinholeController(settings={"PENALTY": 1e4}).compensators
    assert summary("crew-low", 60, **quads) == summary("crew-low", 60, PENALTY=1e4)
    assert summary("crew-low", 60, **quads) != summary("crew-low", 60)


def test_one_element_of_a_matrix_goes_on_top_of_the_design():
    expected = msfcsim.PinholeController(settings={"PENALTY": 1e4}).compensators["QUAD1"]
    expected[0, 1] = 0.5
    settings = {"QUAD1(1,2)": 0.5, "PENALTY": 1e4}
    flight = msfcsim.start("pof", settings=settings)
    assert np.array_equal(flight["EFGH1"][:7], expected)
    assert np.array_equal(flight["QUAD1"].astype(np.float32), expected)
    controller = msfcsim.PinholeController(settings=settings)
    assert np.array_equal(controller.compensators["QUAD1"], expected)


def test_a_design_is_made_once():
    summary("crew-low", 1)
    made = design.cache_info().misses
    summary("crew-high", 1, SEED=5, MODEERR=0.1)
    assert design.cache_info().misses == made


def test_seeds_repeat_and_differ():
    runs = [summary("dispersed", 20, SEED=seed)["rms_elevation_arcsec"] for seed in (2, 3, 2)]
    assert runs[0] == runs[2] != runs[1]


def test_the_pitch_jets_give_the_station_their_impulse():
    """The instrument stays pointed, so only its mass turns with the station."""
    rate = msfcsim.run("pof", "station-jets")["RATE(2)"].iloc[-1]
    inertia = 0.232e9 + (1875 + 69.87) * (38.405 - 5.6515) ** 2
    assert np.radians(rate) == pytest.approx(4 * 111.25 * 21.946 / inertia, rel=0.01)


@pytest.mark.parametrize(
    ("scenario", "settings", "message"),
    [
        ("station", {"LELEV": True}, "LELEV does nothing unless BASE is orbiter"),
        ("vernier", {"PITCHJET": 1}, "PITCHJET does nothing unless BASE is station"),
        ("vernier", {"RHO": 1e200}, "elevation design has no solution"),
        ("vernier", {"QUAD3": np.zeros((7, 16))}, "QUAD3 takes 5 by 10 values"),
    ],
)
def test_settings_that_cannot_work(scenario, settings, message):
    with pytest.raises(msfcsim.InputError, match=message):
        summary(scenario, 1, **settings)
