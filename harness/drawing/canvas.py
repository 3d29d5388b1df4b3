"""A scene as pixels. Only what moves is drawn afresh for each frame."""

from functools import cache
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image, ImageDraw, ImageFont

from msfcsim.harness.drawing.scene import READOUT, Scene, View
from msfcsim.harness.engines.state import Array

SIZE = (960, 540)
_CHARACTER = (7, 18)

_STYLE: Any = {"axes.grid": True, "axes.titlesize": "medium", "font.size": 9, "grid.color": "0.92"}
_MARGINS = {"left": 0.07, "right": 0.985, "top": 0.88, "wspace": 0.25, "hspace": 0.42}

# A panel's size over that of what it must show: at first, after growing, and before it shrinks
_SNUG, _ROOMY, _TOO_LOOSE = 1.08, 1.4, 1.9


class Canvas:
    """Pictures of SIZE, under a title and above any `footer`."""

    def __init__(self, scene: Scene, title: str, footer: str = "") -> None:
        self._scene = scene
        figure = Figure(figsize=(SIZE[0] / 90, SIZE[1] / 90), dpi=90)
        self._agg: Any = FigureCanvasAgg(figure)
        with matplotlib.rc_context(_STYLE):
            mosaic: Any = [list(row) for row in scene.mosaic]
            margins = _MARGINS | {"bottom": 0.16 if footer else 0.09}
            axes = figure.subplot_mosaic(mosaic, width_ratios=scene.widths, gridspec_kw=margins)
            self._panels = {name: _Panel(axes[name], v) for name, v in scene.views().items()}
            figure.suptitle(title if len(title) < 120 else f"{title[:116]} ...", parse_math=False)
            figure.text(0.5, 0.015, footer, ha="center", color="0.3", linespacing=1.5)
            # The readout has no axis labels, so it takes their room
            cell = axes[READOUT].get_position()
            axes[READOUT].remove()
            self._corner = round((1 - cell.y1) * SIZE[1]), round(cell.x0 * SIZE[0]) - 43
        self._background = None

    def frame(self, *status: str) -> Array:
        """Rows of RGBA bytes, which the next frame overwrites. `status` ends the readout."""
        views = self._scene.views()
        moved = [panel.follow(views[name]) for name, panel in self._panels.items()]
        if any(moved) or self._background is None:
            with matplotlib.rc_context(_STYLE):
                self._agg.draw()
            self._background = self._agg.copy_from_bbox(self._agg.figure.bbox)
        self._agg.restore_region(self._background)
        for name, panel in self._panels.items():
            panel.draw(views[name])
        pixels = np.asarray(self._agg.buffer_rgba())
        _type(pixels[self._corner[0] :, self._corner[1] :, :3], [*self._scene.readout(), *status])
        return pixels


def _type(pixels: Array, lines: list[str]) -> None:
    """From the top left. matplotlib's own text would take most of a frame's time."""
    width, height = _CHARACTER
    for row, line in enumerate(lines):
        strip = np.hstack([_glyph(character) for character in line or " "])
        room = pixels[row * height : (row + 1) * height, : len(line) * width]
        room[...] = strip[: room.shape[0], : room.shape[1], None]


@cache
def _glyph(character: str) -> Array:
    font = ImageFont.truetype(f"{matplotlib.get_data_path()}/fonts/ttf/DejaVuSansMono.ttf", 12)
    cell = Image.new("L", _CHARACTER, "white")
    ImageDraw.Draw(cell).text((0, 0), character, "black", font)
    return np.asarray(cell)


def _tick(value: float, _: float) -> str:
    """Short, since the margins are fixed."""
    text = f"{value / 1000:g}k" if abs(value) >= 10_000 else f"{round(value, 9):zg}"
    return text.replace("-", "\N{MINUS SIGN}")


class _Panel:
    def __init__(self, axes: Axes, view: View) -> None:
        self._axes = axes
        self._lines = {
            pen: axes.plot([], [], pen.style, color=pen.colour, lw=pen.width, label=pen.label)[0]
            for pen in view.marks
        }
        if any(pen.label for pen in view.marks):
            axes.legend(
                loc="lower right", bbox_to_anchor=(1, 1), ncols=4, frameon=False, borderaxespad=0
            )
        for line in self._lines.values():
            line.set_animated(True)
        axes.set_title(view.title, loc="left")
        axes.set(xlabel=view.labels[0], ylabel=view.labels[1])
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(_tick)
        self._shape = np.array(axes.bbox.size) / axes.bbox.width
        self._centre, self._half = np.zeros(2), np.zeros(2)
        if view.cropped:
            axes.set_aspect("equal")

    def follow(self, view: View) -> bool:
        """Move or zoom if need be, and say if it did. It does so seldom, as that is slow."""
        keep = view.keep[np.isfinite(view.keep).all(1)]
        if not len(keep):
            return False
        low, high = keep.min(0), keep.max(0)
        centre, half = (low + high) / 2, (high - low) / 2
        if view.cropped:
            if (half == self._half).all():
                return False
        else:
            half = np.max(half / self._shape) * self._shape
            is_inside = (np.abs(keep - self._centre) <= self._half).all()
            if is_inside and self._half[0] < _TOO_LOOSE * half[0]:
                return False
            half = half * (_SNUG if is_inside or not self._half[0] else _ROOMY)
        self._centre, self._half = centre, half
        (left, bottom), (right, top) = centre - half * view.senses, centre + half * view.senses
        self._axes.set(xlim=(left, right), ylim=(bottom, top))
        return True

    def draw(self, view: View) -> None:
        for pen, points in view.marks.items():
            self._lines[pen].set_data(*points.T)
            self._axes.draw_artist(self._lines[pen])
