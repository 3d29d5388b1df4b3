"""The keyboard and any gamepad, as a pair of hand controllers."""

import numpy as np
import pygame
from pygame._sdl2 import controller as gamepads

from msfcsim.harness.drawing.scene import Sticks

HELP = (
    "W S forward, back    A D left, right    R F up, down    "
    "Q E roll    ↑ ↓ pitch    ← → yaw    Shift half stick"
)

# What moves each of the six sticks one way and the other; then what presses the switch
_KEYS = {
    pygame.K_w: (0, 1),
    pygame.K_s: (0, -1),
    pygame.K_d: (1, 1),
    pygame.K_a: (1, -1),
    pygame.K_f: (2, 1),
    pygame.K_r: (2, -1),
    pygame.K_e: (3, 1),
    pygame.K_q: (3, -1),
    pygame.K_UP: (4, 1),
    pygame.K_DOWN: (4, -1),
    pygame.K_RIGHT: (5, 1),
    pygame.K_LEFT: (5, -1),
    pygame.K_SPACE: (6, 1),
}
_BUTTONS = {
    pygame.CONTROLLER_BUTTON_RIGHTSHOULDER: (3, 1),
    pygame.CONTROLLER_BUTTON_LEFTSHOULDER: (3, -1),
    pygame.CONTROLLER_BUTTON_A: (6, 1),
}
_AXES = {
    pygame.CONTROLLER_AXIS_LEFTY: (0, -1),
    pygame.CONTROLLER_AXIS_LEFTX: (1, 1),
    pygame.CONTROLLER_AXIS_TRIGGERLEFT: (2, 1),
    pygame.CONTROLLER_AXIS_TRIGGERRIGHT: (2, -1),
    pygame.CONTROLLER_AXIS_RIGHTY: (4, 1),
    pygame.CONTROLLER_AXIS_RIGHTX: (5, 1),
}
_SHIFTS = {pygame.K_LSHIFT, pygame.K_RSHIFT}

_DEAD_ZONE = 0.2
_NOTCHES = 20  # each way, so that a trembling hand does not fill a saved flight


class Hands:
    """Give it every event, and `take` the sticks before each step."""

    def __init__(self) -> None:
        gamepads.init()
        self._gamepads: list[gamepads.Controller] = []
        self._held: set[int] = set()
        self._tapped: set[int] = set()

    def notice(self, event: pygame.Event) -> None:
        if event.type == pygame.KEYDOWN:
            self._held.add(event.key)
            self._tapped.add(event.key)
        elif event.type == pygame.KEYUP:
            self._held.discard(event.key)
        elif event.type in (pygame.CONTROLLERDEVICEADDED, pygame.CONTROLLERDEVICEREMOVED):
            found = filter(gamepads.is_controller, range(gamepads.get_count()))
            self._gamepads = [gamepads.Controller(index) for index in found]

    def take(self) -> Sticks:
        """A key that was pressed since the last time counts, however briefly it was down."""
        keys, self._tapped = self._held | self._tapped, set()
        moves = np.zeros(7)
        for key in keys & _KEYS.keys():
            stick, sense = _KEYS[key]
            moves[stick] += sense / 2 if keys & _SHIFTS else sense
        for gamepad in self._gamepads:
            for button, (stick, sense) in _BUTTONS.items():
                moves[stick] += sense * gamepad.get_button(button)
            for axis, (stick, sense) in _AXES.items():
                moves[stick] += sense * _beyond_dead_zone(gamepad.get_axis(axis) / 32767)
        sticks = (np.round(moves.clip(-1, 1) * _NOTCHES) / _NOTCHES + 0.0).tolist()
        return Sticks(tuple(sticks[:3]), tuple(sticks[3:6]), sticks[6] > 0)


def _beyond_dead_zone(travel: float) -> float:
    return float(np.sign(travel)) * max(abs(travel) - _DEAD_ZONE, 0) / (1 - _DEAD_ZONE)
