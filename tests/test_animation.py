"""Scenes, and the films that are made of them."""

import io
import shutil
import subprocess

import numpy as np
import pytest
from PIL import Image, ImageSequence

from msfcsim._lookup import scenario_of
from msfcsim.harness import systems
from msfcsim.harness.drawing import animation
from msfcsim.harness.drawing.canvas import SIZE, Canvas
from msfcsim.harness.drawing.scene import Trail, reading
from msfcsim.harness.errors import EngineError, InputError
from msfcsim.harness.running.flight import Flight
from msfcsim.harness.running.simulation import Simulation


def scene_of(system, name, settings=None):
    scenario = scenario_of(system, name).amend(settings)
    flight = Flight(scenario)
    return flight, scenario.system.part("scene").scene(scenario, flight)


def film(system, name, steps, film_format="gif"):
    file = io.BytesIO()
    finished = Simulation(scenario_of(system, name).amend(steps=steps)).finish()
    animation.animate(file, film_format, finished, None)
    return file


@pytest.mark.parametrize(
    ("system", "name"),
    [(s, name) for s in ("omv", "contact", "video") for name in systems.system(s).scenarios],
)
def test_every_scenario_has_a_scene(system, name):
    flight, scene = scene_of(system, name)
    before = {name: list(view.marks) for name, view in scene.views().items()}
    flight.step(3)
    state = flight.snapshot().values
    views = scene.views()
    assert {name: list(view.marks) for name, view in views.items()} == before
    assert {*views, "readout"} == {name for row in scene.mosaic for name in row}
    assert all(np.isfinite(view.keep).all(1).sum() >= 2 for view in views.values())
    assert {len(line) for line in scene.readout()} == {35}
    np.testing.assert_equal(dict(flight.snapshot().values), dict(state))


def test_the_ports_are_drawn_where_the_model_has_them():
    flight, scene = scene_of("contact", "capture")
    flight.step(8000)
    assert flight["NGROOV"] == 3
    # In L, from each vehicle's own position and attitude: the probe's tip is inside the bore
    _, target, chaser, _ = scene.views()["vehicles"].marks.values()
    assert np.nanmax(target[:, 0]) - np.nanmin(chaser[:, 0]) == pytest.approx(0.92, abs=0.03)
    shoulders = np.array(list(scene.views()["along"].marks.values())[-1])[[-8, -5, -2]]
    grooves = 0.5 * np.array([(1, 0), (-0.5, 0.866), (-0.5, -0.866)])
    assert shoulders == pytest.approx(grooves, abs=0.01)


def test_the_lamps_lie_on_the_drawn_aid():
    flight, scene = scene_of("video", "dock", {"RANGE": 20, "CONE": 30})
    while not (flight["VALID"] or flight.done):
        flight.step()
    outline, lamps = scene.views()["camera"].marks.values()
    # Within four sigmas of the camera's noise, in mm
    assert lamps == pytest.approx(outline[[-6, -2, -5]], abs=0.04)


def test_a_panel_follows_a_vehicle_off_the_floor():
    flight, scene = scene_of("omv", "table4", {"VEL": (0, 100, 0)})
    canvas = Canvas(scene, "$ is only text, and so is \\frac{")
    for _ in range(3):
        top_view = canvas.frame()[60:490, 70:400].astype(int)
        assert (top_view[..., 2] - top_view[..., 0] > 80).any()  # the vehicle's blue
        flight.step(10)


@pytest.mark.parametrize(("system", "name"), [("omv", "table6"), ("video", "dock")])
def test_a_gif_has_a_frame_for_each_step_of_a_short_run(system, name):
    frames = [
        (frame.convert("RGB").tobytes(), frame.size, frame.info["duration"])
        for frame in ImageSequence.Iterator(Image.open(film(system, name, 10)))
    ]
    assert len({pixels for pixels, _, _ in frames}) == 11
    assert {size for _, size, _ in frames} == {SIZE}
    # A second of flight is slowed to three, and twelve are brought down to ten
    assert sum(duration for *_, duration in frames[:-1]) == {"omv": 3000, "video": 10000}[system]


def test_the_command_films_a_run_and_leaves_it_as_it_was(cli, tmp_path):
    run = ("run", "omv", "table6", "--steps", 3, "--set", "SIZE(2)=1", "--json")
    filmed = cli(*run, "--animate", tmp_path / "run.gif")
    assert (filmed.status, filmed.out, filmed.err) == (0, cli(*run).out, "")
    assert Image.open(tmp_path / "run.gif").n_frames == 4


def test_a_run_that_fails_leaves_an_earlier_film_alone(cli, tmp_path):
    (path := tmp_path / "run.gif").write_text("earlier")
    assert cli("run", "omv", "--set", "VEL=1e6", "--animate", path).status == 2
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "earlier")


def test_a_run_of_no_steps_is_one_frame():
    assert Image.open(film("contact", "spring", 0)).n_frames == 1


@pytest.mark.skipif(not shutil.which("ffmpeg"), reason="needs ffmpeg")
def test_an_mp4_plays(tmp_path):
    (path := tmp_path / "run.mp4").write_bytes(film("contact", "spring", 10, "mp4").getvalue())
    command = ["ffmpeg", "-v", "error", "-i", path, "-f", "rawvideo", "-pix_fmt", "gray", "-"]
    frames = np.frombuffer(subprocess.check_output(command), np.uint8).reshape(-1, *SIZE[::-1])
    assert len(frames) == 11 + 3  # the last is held for a second
    assert frames[0].min() < 50 < 240 < frames[0].mean()


def test_an_ffmpeg_that_fails_is_quoted(tmp_path, monkeypatch):
    (program := tmp_path / "ffmpeg").write_text("#!/bin/sh\necho no such encoder >&2\nexit 1\n")
    program.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=":")
    with pytest.raises(EngineError, match="no such encoder"):
        film("omv", "table4", 3, "mp4")


def test_what_cannot_be_filmed_is_refused_beforehand(monkeypatch):
    with pytest.raises(InputError, match=r"\.gif or \.mp4"):
        animation.format_of("run.png", systems.system("omv"))
    with pytest.raises(InputError, match="pof has no drawing"):
        animation.format_of("run.gif", systems.system("pof"))
    monkeypatch.setenv("PATH", "")
    with pytest.raises(EngineError, match="needs ffmpeg"):
        animation.format_of("run.MP4", systems.system("omv"))


def test_a_reading_keeps_its_width():
    assert reading("X", [-0.0001, -1234.567, -3e9]).split() == ["X", "0.00", "-1235", "-3e+09"]


def test_a_trail_is_bounded_and_keeps_its_ends():
    trail = Trail()
    for k in range(2500):
        points = trail.to(np.array([k]))
    assert len(points) <= 1001
    assert points[[0, -1], 0].tolist() == [0, 2499]
