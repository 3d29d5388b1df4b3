"""OMVPLOT's twins, and the plots that are drawn from them."""

import numpy as np
import pytest

import msfcsim
from msfcsim._lookup import scenario_of
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.systems.omv.plotter import SIDE, TOP, Plotter
from msfcsim.port.fortran import layout_of
from msfcsim.port.omv import common


def lines(program):
    return program["SEG"][:, : program["NSEG"]].T.tolist()


def test_the_top_view_on_the_printed_screen(engine):
    program = msfcsim.load("omv", engine=engine)
    program.call("INITPL")
    program.call("TOPVIEW", PX=5.0, PY=11.668, THETA=np.pi / 2)
    floor, picture = lines(program)[:8], lines(program)[8:]
    corners = [(409, 1), (630, 1), (630, 350), (409, 350), (409, 205), (365, 205), (365, 131)]
    assert [tuple(line[:2]) for line in floor] == [*corners, (409, 131)]
    assert floor[-1][2:] == [409, 1, 1]

    def pixel(x, y):
        return [int(409 + 221 * x / 12.2), int(350 - 349 * y / 24.4)]

    # Facing +Y: the arm runs from the pivot to the mock-up, whose first corner is front right
    assert len(picture) == 9
    assert picture[4] == [*pixel(5, 11.668 + 0.5588), *pixel(5, 11.668 + 1.3208), 1]
    assert picture[5][:2] == pixel(5 + 2.1336, 11.668 + 1.3208 + 0.3048)


def test_the_side_view_erases_the_picture_before(engine):
    program = msfcsim.load("omv", engine=engine)
    program["PLTFLG"] = 1
    program.call("INITPL")
    program.call("PLOT", CMD=[0, 50000, 0, 24384, 5000, 0, 1])
    first = lines(program)
    assert first[0] == [56, 301, 544, 301, 1]
    x, height = 5.5588 + 0.762 * np.cos(0.5), 2.4384 + 0.762 * np.sin(0.5)
    assert first[7][2:4] == [int(100 + 400 * x / 12.2), int(300 - 148 * height / 6.096)]
    program.call("SIDEVIEW", H=2.0, X=1.0, P=0.0)
    assert lines(program)[2:12] == [[*line[:4], 0] for line in first[2:]]
    assert program["NSEG"] == 22
    program["EF"] = 1
    program.call("SIDEVIEW", H=2.0, X=1.0, P=0.0)
    assert program["NSEG"] == 12


def test_a_line_too_many_is_refused(engine):
    program = msfcsim.load("omv", engine=engine)
    for _ in range(28):
        program.call("LINE", X2=5)
    with pytest.raises(msfcsim.SimulationError, match="set NSEG to 0"):
        program.call("LINE", X2=5)


@pytest.mark.parametrize("name", ["table6", "table3"])
def test_a_run_neither_uses_nor_watches_the_blocks(name):
    simulation = Simulation(scenario_of("omv", name).amend(steps=20), "legacy")
    own = layout_of(common.Plotter).variables.keys()
    assert not own & (simulation.reach | set(simulation.variables))
    fresh = msfcsim.load("omv")
    simulation.finish()
    assert all(np.array_equal(simulation.program[name], fresh[name]) for name in own)


@pytest.mark.parametrize("mode", [1, 0])
def test_in_pure_yaw_the_base_circles_a_mock_up_that_stays_put(mode):
    scenario = scenario_of("omv", "circle").amend({"MODE": mode})
    plotter, rows = Plotter(scenario), Simulation(scenario).record(("S", "CMD"), every=40)
    poses = [plotter.pose(*row) for row in zip(rows.array("S"), rows.array("CMD"), strict=True)]
    centre = np.array([5 + 0.5588 + 0.762, 11.668])
    from_centre = np.array([pose[1:3] / 1e4 - centre for pose in poses])
    assert np.hypot(*from_centre.T) == pytest.approx(0.5588 + 0.762, abs=1e-4)
    assert np.ptp(np.unwrap(np.arctan2(*from_centre.T))) > 0.99 * 2 * np.pi
    for pose in poses:
        mock_up = plotter.vehicle(TOP, pose)[-12:]
        assert np.nanmean(mock_up, 0) == pytest.approx(centre, abs=2e-3)  # two fine pixels


def test_size_reaches_the_drawing():
    scenario = scenario_of("omv", "table5").amend({"SIZE(2)": 1.0})
    mock_up = Plotter(scenario).vehicle(SIDE, [0, 0, 0, 30000, 0, 0, 1])[-12:]
    assert [np.nanmin(mock_up[:, 1]), np.nanmax(mock_up[:, 1])] == pytest.approx([2, 4], abs=2e-3)


def test_the_plot_has_the_floor():
    figure = msfcsim.plot(msfcsim.run("omv", "table4"))
    (top,) = (axes for axes in figure.axes if axes.get_title() == "Top view")
    floor = top.lines[0].get_xydata()
    assert np.nanmax(floor, 0) == pytest.approx([12.2, 24.4], rel=1e-6)
