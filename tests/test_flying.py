"""Flying by hand: the controls, saved flights, and a real window with real key events."""

import ctypes
import json
import os
import shutil
import signal
import subprocess
import sys
import time
import tomllib
from pathlib import Path

import numpy as np
import pygame
import pytest
from PIL import ImageGrab

import msfcsim
from msfcsim._lookup import scenario_of
from msfcsim.harness import systems
from msfcsim.harness.drawing.hands import Hands
from msfcsim.harness.drawing.piloting import Piloted, controller_of
from msfcsim.harness.drawing.scene import Sticks


def piloted_start(system, engine=None, settings=None):
    scenario = scenario_of(system, controller_of(systems.system(system)).start)
    return Piloted(scenario.amend(settings, steps=10**6), engine)


def bits(flight):
    names = (name for name, value in flight.snapshot().values.items() if hasattr(value, "dtype"))
    return {name: np.asarray(flight[name]).tobytes() for name in names}


@pytest.mark.parametrize("system", ["omv", "contact"])
def test_a_saved_flight_replays_to_the_same_bits(system, tmp_path):
    piloted, rng = piloted_start(system, "legacy"), np.random.default_rng(1)
    for _ in range(25):
        moves = (rng.integers(-20, 21, 6) / 20).tolist()
        piloted.move(Sticks(tuple(moves[:3]), tuple(moves[3:]), bool(rng.random() < 0.3)))
        for _ in range(rng.integers(1, 9)):
            piloted.step()
    (path := tmp_path / "flight.toml").write_text(piloted.as_text())
    for engine in ("legacy", "port"):
        replay = msfcsim.start(system, path, engine=engine)
        replay.step(10**6)
        assert bits(replay) == bits(piloted.flight)


def test_the_pilot_takes_the_sticks_and_leaves_the_rest():
    at = [{"step": 2, "set": {"BITS": "010000000000", "ACC": 1.0}}]
    with pytest.warns(msfcsim.MsfcsimWarning, match="you have the sticks"):
        piloted = Piloted(scenario_of("omv", {"base": "table6", "at": at}))
    for _ in range(3):
        piloted.step()
    assert not piloted.flight["V"].any()
    piloted.move(Sticks(translate=(1, 0, 0)))
    piloted.step()
    assert piloted.flight["A"].tolist() == [1, 0, 0]


def test_a_saved_flight_does_not_get_back_the_sticks_of_its_start():
    with pytest.warns(msfcsim.MsfcsimWarning, match="you have the sticks"):
        piloted = Piloted(scenario_of("omv", "table4"))
    piloted.step()
    assert "base" not in tomllib.loads(piloted.as_text())
    assert "BITS" not in piloted.as_text()


def test_a_flight_that_a_guard_stops_replays_to_that_guard(tmp_path):
    piloted = piloted_start("omv", settings={"VEL": (1e6, 0, 0)})
    piloted.step(), piloted.step()
    with pytest.raises(msfcsim.CommandRangeError):
        piloted.step()
    (path := tmp_path / "flight.toml").write_text(piloted.as_text())
    with pytest.raises(msfcsim.CommandRangeError):
        msfcsim.run("omv", path)


@pytest.mark.parametrize("axis", range(6))
def test_each_stick_moves_the_vehicle_the_way_that_it_says(axis):
    moves = np.eye(6)[axis].tolist()
    omv, contact = piloted_start("omv"), piloted_start("contact", settings={"GMEK": 0})
    for piloted in (omv, contact):
        piloted.move(Sticks(tuple(moves[:3]), tuple(moves[3:])))
        for _ in range(20):
            piloted.step()
    # OMV's Y is left and its Z up. D1 and V2 are forward, right and down
    for motion, senses in (
        ([*omv.flight["V"], *omv.flight["W"]], [1, -1, -1, 1, 1, -1]),
        ([*contact.flight["RD2D1D1D"] * (axis < 3), *contact.flight["OMV2"]], [1] * 6),
    ):
        assert np.argmax(np.multiply(motion, senses)) == axis


@pytest.fixture
def hands(monkeypatch):
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    monkeypatch.setenv("SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS", "1")
    pygame.display.init()
    yield Hands()
    pygame.quit()


def test_a_tap_between_steps_counts_once(hands):
    for kind, key in [("DOWN", "w"), ("UP", "w"), ("DOWN", "LEFT"), ("DOWN", "LSHIFT")]:
        hands.notice(pygame.Event(getattr(pygame, f"KEY{kind}"), key=getattr(pygame, f"K_{key}")))
    assert hands.take() == Sticks((0.5, 0, 0), (0, 0, -0.5))
    assert hands.take() == Sticks((0, 0, 0), (0, 0, -0.5))


@pytest.mark.skipif(sys.platform != "linux", reason="finds SDL through /proc")
def test_a_gamepad_can_come_and_go(hands):
    """SDL's own virtual device, which reaches pygame as hardware does."""
    loaded = Path("/proc/self/maps").read_text().split()
    sdl = ctypes.CDLL(next(word for word in loaded if "/libSDL2-" in word))
    sdl.SDL_JoystickOpen.restype = ctypes.c_void_p

    def take():
        for event in pygame.event.get():
            hands.notice(event)
        return hands.take()

    index = sdl.SDL_JoystickAttachVirtual(1, 6, 15, 0)
    device = ctypes.c_void_p(sdl.SDL_JoystickOpen(index))
    # The left stick forward, the right 60% right and trembling; the triggers at rest
    for axis, value in enumerate([0, -32768, 19660, 3000, -32768, -32768]):
        sdl.SDL_JoystickSetVirtualAxis(device, axis, ctypes.c_int16(value))
    for button in (pygame.CONTROLLER_BUTTON_A, pygame.CONTROLLER_BUTTON_LEFTSHOULDER):
        sdl.SDL_JoystickSetVirtualButton(device, button, 1)
    take()
    assert take() == Sticks((1, 0, 0), (-1, 0, 0.5), True)
    sdl.SDL_JoystickDetachVirtual(index)
    assert take() == Sticks()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["video"], "no hand controller"),
        (["lasim"], "no drawing"),
        (["omv", "table3"], "ADAM only coasts"),
        (["omv", "--save", "missing/flight.toml"], "cannot write"),
        (["omv", "--save", "flight.toml"], "window"),
    ],
)
def test_what_cannot_be_flown_is_refused(cli, monkeypatch, tmp_path, arguments, message):
    for name in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("SDL_VIDEODRIVER", "x11")
    monkeypatch.chdir(tmp_path)
    done = cli("fly", *arguments)
    assert (done.status, list(tmp_path.iterdir())) == (2, [])
    assert message in done.err


class Desktop:
    """`msfcsim fly` on a screen of its own. It waits on what it sees, never on the clock."""

    def __init__(self, display, folder):
        self.display, self.folder, self.process = display, folder, None
        self.environment = os.environ | {"DISPLAY": display, "SDL_VIDEODRIVER": "x11"}

    def fly(self, *arguments):
        command = [sys.executable, "-m", "msfcsim", "fly", *arguments]
        self.process = subprocess.Popen(
            command, cwd=self.folder, env=self.environment, stdout=subprocess.PIPE, text=True
        )
        self.until(lambda: self.picture().mean() > 200)
        # There is no window manager to give it the keyboard
        window = self.xdotool("getmouselocation").rpartition("window:")[2].strip()
        self.xdotool("windowfocus", "--sync", window)

    def xdotool(self, *arguments):
        command = ["xdotool", *arguments]
        return subprocess.check_output(command, env=self.environment, text=True, timeout=60)

    def picture(self):
        return np.asarray(ImageGrab.grab(xdisplay=self.display))

    def until(self, condition):
        deadline = time.monotonic() + 240
        while not condition():
            assert self.process.poll() is None
            assert time.monotonic() < deadline
            time.sleep(0.05)

    def hold(self, *keys):
        """For a few frames that differ."""
        self.xdotool("keydown", *keys)
        seen = set()
        self.until(lambda: seen.add(self.picture().tobytes()) or len(seen) > 4)
        self.xdotool("keyup", *keys)

    def save(self, name):
        self.xdotool("key", "F2")
        self.until((self.folder / name).exists)
        return tomllib.loads((self.folder / name).read_text())


@pytest.fixture
def desktop(tmp_path):
    if not (shutil.which("Xvfb") and shutil.which("xdotool")):
        pytest.skip("needs Xvfb and xdotool")
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "960x540x24", "-noreset"]
    with subprocess.Popen([*command, "-nolisten", "tcp"], stdout=subprocess.PIPE) as server:
        desktop = Desktop(f":{int(server.stdout.readline())}", tmp_path)
        try:
            yield desktop
        finally:
            if desktop.process:
                with desktop.process:
                    desktop.process.kill()
            server.terminate()


def moves_in(path):
    return [move for at in tomllib.loads(path.read_text())["at"] for move in at["set"].items()]


def test_omv_in_a_window(desktop, cli):
    desktop.fly("omv", "--save", "flown.toml", "--json")
    before = desktop.picture()
    desktop.hold("w", "Left")
    assert (desktop.picture()[60:450, 70:400] != before[60:450, 70:400]).any()  # the top view
    desktop.xdotool("key", "p")
    assert desktop.save("omv-flight-1.toml") == desktop.save("omv-flight-2.toml")
    desktop.xdotool("key", "Escape")
    flown = json.loads(desktop.process.communicate(timeout=60)[0])
    assert desktop.process.returncode == 0

    path = desktop.folder / "flown.toml"
    assert ("BITS", "100000000010") in moves_in(path)
    assert flown["velocity_m_s"][0] > 0 < flown["quaternion_xyzw"][2]
    assert json.loads(cli("run", "omv", path, "--json").out) == flown | {"scenario": "flown"}


def test_contact_in_a_window_is_saved_even_if_interrupted(desktop):
    desktop.fly("contact", "--save", "flown.toml")
    desktop.hold("w", "Up", "space")
    desktop.process.send_signal(signal.SIGTERM)
    assert desktop.process.wait(60) == 130

    path = desktop.folder / "flown.toml"
    for move in [("TRANSLATE", [1, 0, 0]), ("ROTATE", [0, 1, 0]), ("HOLD", True)]:
        assert move in moves_in(path)
    assert msfcsim.run("contact", path).attrs["summary"]["firings"] > 0
