"""The layouts that OUTPUT and ADAM printed. The first column is the printer's carriage control."""

from collections.abc import Iterable, Iterator

import numpy as np

from msfcsim.harness.running.history import Rows

# ADAM prints no names. These are the values of its two lines, for reading a printout back
HEADLESS = ("time", "XE", "VE", "T", "X", "V")


def omv(rows: Rows) -> Iterator[str]:
    """Every tenth cycle. OUTPUT calls ten cycles a second, whatever CYCLE is."""
    for row in np.flatnonzero(rows.steps % 10 == 0):
        x, v, e, w, s, cmd = (rows.array(name)[row] for name in ("X", "V", "E", "W", "S", "CMD"))
        yield f" TIME ={rows.steps[row] // 10:6d} Seconds"
        yield f" X, V ={_f(x, 10, 6)}   {_f(v, 10, 6)}"
        yield f" E, W ={_f(e, 10, 6)}   {_f(w, 10, 6)}"
        yield ""
        yield f" S ={_f(s[:3], 10, 6)}   {_f(s[3:6], 10, 6)}"
        yield f" {_f(s[6:9], 10, 3)}"
        yield f" {_f(s[9:13], 10, 6)}   {_f(s[13:], 10, 3)}"
        yield ""
        yield " CMD =" + "".join(_fit(str(word), 10) for word in cmd)
        yield "0"


def adam(rows: Rows) -> Iterator[str]:
    """Every 600th cycle, though not the start: the closed form, and under it the integration."""
    for row in np.flatnonzero((rows.steps % 600 == 0) & (rows.steps > 0)):
        t = _f([rows.array("T")[row]], 7, 1)
        for position, velocity in (("XE", "VE"), ("X", "V")):
            yield t + _f([*rows.array(position)[row], *rows.array(velocity)[row]], 12, 6)
        yield " "


def _f(values: Iterable[float], width: int, decimals: int) -> str:
    """FORTRAN's Fw.d."""
    return "".join(_fit(f"{value:.{decimals}f}", width) for value in values)


def _fit(text: str, width: int) -> str:
    return text.rjust(width) if len(text) <= width else "*" * width
