"""A run as a GIF or an MP4."""

import math
import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

import numpy as np
from matplotlib.colors import to_rgb
from PIL import Image

from msfcsim.harness.base import remedies
from msfcsim.harness.drawing.canvas import SIZE, Canvas
from msfcsim.harness.drawing.scene import module_of
from msfcsim.harness.engines.state import Array
from msfcsim.harness.errors import EngineError, InputError, unwarned
from msfcsim.harness.running.flight import Flight
from msfcsim.harness.running.scenario import Scenario
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.running.system import System

# A run plays in real time if it lasts between these, and is otherwise brought to the nearer
_SHORTEST_S, _LONGEST_S = 3.0, 10.0
_FRAMES_A_SECOND = 20
_LAST_FRAME_S = 1.0


def format_of(path: str | os.PathLike[str], system: System) -> str:
    """The format that a file name asks for. Call it before a long run, not after."""
    module_of(system)
    suffix = Path(path).suffix.lower().removeprefix(".")
    if suffix not in ("gif", "mp4"):
        raise InputError(f"{path}: cannot tell the animation's format; end it in .gif or .mp4")
    if suffix == "mp4" and not shutil.which("ffmpeg"):
        raise EngineError(
            f"{path}: an MP4 needs ffmpeg; ask for a .gif, or {remedies.for_program('ffmpeg')}"
        )
    return suffix


def animate(file: BinaryIO, film_format: str, finished: Simulation, engine: str | None) -> None:
    """Fly a finished run again on its engine, now that its length is known, and film it."""
    seconds = min(max(finished.time, _SHORTEST_S), _LONGEST_S)
    stride = max(math.ceil(finished.step / (seconds * _FRAMES_A_SECOND)), 1)
    count = math.ceil(finished.step / stride)
    # A GIF counts in hundredths of a second
    frame_s = round(seconds / max(count, 1), 2)
    write = _gif if film_format == "gif" else _mp4
    with unwarned():  # the run gave them
        scenario = finished.scenario.amend(steps=finished.step)
        write(file, _frames(scenario, Flight(scenario, engine), stride, count), count, frame_s)


def _frames(scenario: Scenario, flight: Flight, stride: int, count: int) -> Iterator[Array]:
    title = scenario.caption
    canvas = Canvas(module_of(scenario.system).scene(scenario, flight), title)
    yield canvas.frame()
    for _ in range(count):
        flight.step(stride)
        yield canvas.frame()


def _gif(file: BinaryIO, frames: Iterator[Array], count: int, frame_s: float) -> None:
    # One palette, of each pen's colour fading to white, so that nothing flickers
    inks = np.array([to_rgb(colour) for colour in ("k", "C0", "C1", "C2", "C3")])
    shades = 1 - np.linspace(0, 1, 12)[:, None, None] * (1 - inks)
    palette = Image.new("P", (1, 1))
    palette.putpalette((255 * shades).round().astype(np.uint8).tobytes())
    first, *rest = (
        Image.fromarray(frame[..., :3]).quantize(palette=palette, dither=Image.Dither.NONE)
        for frame in frames
    )
    durations = [round(1000 * frame_s)] * count + [round(1000 * _LAST_FRAME_S)]
    duration = durations if rest else durations[0]
    first.save(file, "GIF", save_all=True, append_images=rest, duration=duration, loop=0)


def _mp4(file: BinaryIO, frames: Iterator[Array], count: int, frame_s: float) -> None:
    with tempfile.TemporaryDirectory(prefix="msfcsim-") as folder:
        film, log = Path(folder, "film.mp4"), Path(folder, "log")
        source = ["-f", "rawvideo", "-pix_fmt", "rgba", "-s", "{}x{}".format(*SIZE)]
        source += ["-framerate", f"100/{round(100 * frame_s)}", "-i", "pipe:"]
        target = ["-vf", f"tpad=stop_mode=clone:stop_duration={_LAST_FRAME_S}"]
        target += ["-pix_fmt", "yuv420p", "-movflags", "+faststart", str(film)]
        command = ["ffmpeg", "-loglevel", "error", *source, *target]
        # If ffmpeg stops early, its status and its log say why
        with (
            log.open("wb") as errors,
            suppress(BrokenPipeError),
            subprocess.Popen(command, stdin=subprocess.PIPE, stderr=errors) as ffmpeg,
        ):
            assert ffmpeg.stdin
            for frame in frames:
                ffmpeg.stdin.write(frame.tobytes())
        if ffmpeg.wait():
            cause = log.read_text(errors="replace").strip().rpartition("\n")[2]
            raise EngineError(f"ffmpeg failed ({cause}); mend it, or ask for a .gif")
        file.write(film.read_bytes())
