"""What the state says of a run: its figures, its jets' use, and whether anything spoils it."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.engines.state import Array, State
from msfcsim.harness.errors import warn
from msfcsim.harness.running.system import Unreached
from msfcsim.port.contact.carry import IPART
from msfcsim.port.contact.common import PARTS

_MOST_OVERLAP_FT = 0.2


def summary(program: LoadedProgram, model: State) -> dict[str, Any]:
    def size(name: str) -> float:
        return _norm(program.view(name).astype(float))

    turn = program.view("D1D2").astype(float)
    angle = np.arctan2(
        _norm((turn - turn.T).ravel("K")) / math.sqrt(2), turn[0, 0] + turn[1, 1] + turn[2, 2] - 1
    )
    figures = {
        "range_ft": size("RD2D1D1"),
        "speed_ft_s": size("RD2D1D1D"),
        "misalignment_deg": math.degrees(angle),
        "chaser_rate_deg_s": math.degrees(size("OMV2")),
        "fuel_lb": program["AFUEL"],
        "firings": program["NFT"],
    }
    if "PEAK" in model:
        figures["contacts"] = model["NTOUCH"]
        figures["contact_time_s"] = model["TTOUCH"]
        figures["peak_force_lb"] = model["PEAK"]
        figures["energy_gain_ft_lb"] = model["GAIN"]
        figures["cut_short"] = _cut_short(model)
    if "KS" in model:
        figures["exit_speed_in_s"] = _exit_speed(program, model)
    if "SNARED" in model:
        figures["snared"] = model["SNARED"]
        figures["shoulders_in_grooves"] = model["NGROOV"]
        figures["shoulders_on_collar"] = model["NCOLL"]
    return figures


def _cut_short(model: State) -> str | None:
    """A seated capture has had its peak, but stays in contact for as long as it is run."""
    if "NGROOV" in model and model["NGROOV"] == 3 and model["STRETCH"] > 0:
        return "contact_time_s"
    is_touching = model["DEPTH"] > 0 or ("STRETCH" in model and model["STRETCH"] > 0)
    return "contact_time_s, peak_force_lb" if is_touching else None


def _norm(vector: Array) -> float:
    """NumPy's own, in a third of the time."""
    return math.sqrt(vector.dot(vector))


def _exit_speed(program: LoadedProgram, model: State) -> float | Unreached:
    """There is one only while the chaser draws away after a bounce, on the side it came from."""
    speed = -12.0 * float(program["RD2D1D1D"][0])
    is_in_front = program["RD2D1D1"] @ program["D1D2"][:, 0] < 0
    has_left = model["NTOUCH"] > 0 and model["DEPTH"] <= 0 and is_in_front and speed > 0
    return speed if has_left else Unreached(speed)


def jet_use(program: LoadedProgram) -> dict[str, Array]:
    """Columns with a row for each jet. Unlike SUMRT, the times include a firing in progress."""
    loads = program["FM"]
    axes = np.abs(loads[:, :3]).argmax(axis=1)
    burning = program["JETN"] * (program["JTIME"] + 1) * float(program["DT"])
    return {
        "jet": np.arange(1, len(loads) + 1),
        "force": np.array(
            [f"{'-+'[int(f[k] > 0)]}{'XYZ'[k]}" for f, k in zip(loads, axes, strict=True)]
        ),
        "firings": program["JETC"].astype(int),
        "on_time_s": program["SUMRT"] + burning,
    }


def jet_table(program: LoadedProgram) -> Iterator[str]:
    """The listing's print at the end of a run has only the first and last columns."""
    use, row = jet_use(program), "{:>3}  {:>5}  {:>7}  {:>10.3f}".format
    yield "Jet  Force  Firings  On time, s"
    yield from map(row, *use.values())
    yield row("All", "", use["firings"].sum(), use["on_time_s"].sum())
    yield f"Fuel used: {program['AFUEL']:.4f} lb"


class Watch:
    """Call it after a step. It warns, once each, of rounding, of energy and of a clipped load.

    `runaway[0]` is the model's RUNAWAY, for a caller that wants to skip the call while all is well.
    """

    def __init__(self, program: LoadedProgram, model: State) -> None:
        self._program, self._model = program, model
        self._spoilt = program.view("SPOILT").reshape(1).data
        flag = model.view("RUNAWAY") if "RUNAWAY" in model else np.zeros((), np.int32)
        self.runaway = flag.reshape(1).data
        self._told_of_rounding = self._told_of_energy = self._told_of_clipping = False

    def __call__(self) -> None:
        if self.runaway[0] and not self._told_of_energy:
            self._told_of_energy = True
            warn(_of_energy(self._model))
        if not self._told_of_clipping and "CLIPPED" in self._model and self._model["CLIPPED"]:
            self._told_of_clipping = True
            warn(
                "a load has reached the sensor's limit, so the vehicles feel less than the "
                "mechanism gives and peak_force_lb is too low; raise FKM and MTKM, or set WORDS "
                "to false"
            )
        if 0 < self._spoilt[0] <= 2 * len(PARTS) and not self._told_of_rounding:
            self._told_of_rounding = True
            warn(_of_rounding(self._program))


def _of_energy(model: State) -> str:
    fact = "has given back clearly more energy than it took, so the vehicles now move too fast"
    if "KS" in model:
        return (
            f"the spring {fact}. Shorten DT; or, if the chaser met it from behind the target's "
            "port, change the approach"
        )
    ramp = "" if model["RAMP"] else ", set RAMP to true"
    return (
        f"the end effector {fact}. Its grooves add energy, and so does a long step. Raise the "
        f"damping CDAMP from {model['CDAMP']:g} (the scenario capture uses 600){ramp}, "
        "or shorten DT"
    )


def _of_rounding(program: LoadedProgram) -> str:
    body, k = divmod(program["SPOILT"] - 1, len(PARTS))
    part = slice(IPART[k] - 1, IPART[k + 1] - 1)
    slips, paths = np.abs(program["ALLSLP"][part, body]), program["ALLMOV"][part, body]
    sums = [(np.abs(program["SLIP"][part, body]).sum(), program["MOVED"][k, body])]
    sums.append((slips.sum(), paths.sum()))
    if PARTS[k][1] == "position":
        sums.append((slips.max(), paths[slips.argmax()]))
    share = max(slip / moved for slip, moved in sums if moved > 0)
    whose, what = ("target's", "chaser's")[body], PARTS[k][1].replace("quaternion", "attitude")
    # The sums of a stretch may have been cleared since it set SPOILT
    size = f" by {share:.0%}" if share > 0.005 else ""
    return (
        f"the {whose} {what} changes too slowly for single precision, and rounding has put "
        f'part of that change out{size}; use the fix "carry", as in --fix carry'
    )


def warn_of_an_overlap(model: State) -> None:
    """At the start of a run. A little is a preload, and is let pass."""
    if "KCOLL" in model and model["DEPTH"] > _MOST_OVERLAP_FT:
        warn(
            f"the target's shoulders start {model['DEPTH']:.2g} ft behind the face of the collar, "
            "so the forces will be huge; start the vehicles apart, with R2L(1), as the scenario "
            "capture does"
        )
