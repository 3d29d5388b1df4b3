"""The window in which a flight is flown, in real time."""

import os
import time
from itertools import count

import pygame

from msfcsim.harness.base.files import write_text
from msfcsim.harness.drawing.canvas import SIZE, Canvas
from msfcsim.harness.drawing.hands import HELP, Hands
from msfcsim.harness.drawing.piloting import Piloted
from msfcsim.harness.drawing.scene import module_of
from msfcsim.harness.errors import EngineError, InputError

_FRAMES_A_SECOND = 30
# The most that one frame makes up. Time lost beyond it slows the flight, and is never skipped
_CATCH_UP_S = 0.25


def fly(piloted: Piloted) -> None:
    """Until the window is closed, or the flight is done."""
    try:
        _Cockpit(piloted).run()
    finally:
        pygame.quit()


class _Cockpit:
    def __init__(self, piloted: Piloted) -> None:
        self._piloted, self._flight = piloted, piloted.flight
        scenario, switch = piloted.scenario, piloted.controller.switch
        scene = module_of(scenario.system).scene(scenario, self._flight)
        others = "P pause    F2 save    Esc end"
        if switch:
            others = f"Space {switch}    {others}"
        self._canvas = Canvas(scene, scenario.title, f"{HELP}\n{others}")
        self._window = _open(f"msfcsim fly {scenario.system.name}")
        self._hands = Hands()
        self._is_paused = self._is_closed = False
        self._note = ""
        self._due_s = 0.0

    def run(self) -> None:
        self._show()
        clock = pygame.Clock()
        while not (self._is_closed or self._flight.done):
            elapsed_s = clock.tick(_FRAMES_A_SECOND) / 1000
            for event in pygame.event.get():
                self._hands.notice(event)
                self._obey(event)
            if self._is_paused:
                self._hands.take()  # and drop them
            else:
                self._advance(elapsed_s)
            self._show()

    def _obey(self, event: pygame.Event) -> None:
        key = event.key if event.type == pygame.KEYDOWN else None
        button = event.button if event.type == pygame.CONTROLLERBUTTONDOWN else None
        if event.type == pygame.QUIT or key == pygame.K_ESCAPE:
            self._is_closed = True
        elif key == pygame.K_p or button == pygame.CONTROLLER_BUTTON_START:
            self._is_paused = not self._is_paused
        elif key == pygame.K_F2:
            names = (f"{self._piloted.scenario.system.name}-flight-{k}.toml" for k in count(1))
            name = next(name for name in names if not os.path.lexists(name))
            try:
                write_text(name, self._piloted.as_text())
                self._note = f"Saved {name}"
            except InputError:
                self._note = "Cannot write in the current folder"

    def _advance(self, elapsed_s: float) -> None:
        flight = self._flight
        self._due_s = min(self._due_s + elapsed_s, flight.time_s + _CATCH_UP_S)
        if flight.time_s < self._due_s:
            self._piloted.move(self._hands.take())
        give_up = time.monotonic() + _CATCH_UP_S
        while flight.time_s < self._due_s and not flight.done and time.monotonic() < give_up:
            self._piloted.step()

    def _show(self) -> None:
        is_late = self._due_s > self._flight.time_s
        pace = "Slower than real time" if is_late else ""
        state = "PAUSED" if self._is_paused else pace
        frame = self._canvas.frame(state, self._note)
        self._window.blit(pygame.image.frombuffer(frame.data, SIZE, "RGBX"), (0, 0))
        pygame.display.flip()


def _open(caption: str) -> pygame.Surface:
    remedy = "fly at a desktop, or see the motion with `run --animate`"
    try:
        pygame.display.init()
        # With no display, SDL quietly draws where nobody can see
        is_unseen = pygame.display.get_driver() in ("offscreen", "dummy")
        if is_unseen and not os.getenv("SDL_VIDEODRIVER"):
            raise EngineError(f"there is no display for a window; {remedy}")
        pygame.display.set_caption(caption)
        return pygame.display.set_mode(SIZE)
    except pygame.error as error:
        raise EngineError(f"cannot open a window ({error}); {remedy}") from None
