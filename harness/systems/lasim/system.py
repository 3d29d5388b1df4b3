"""How LASIM is run from a scenario."""

from functools import partial
from typing import Any

import numpy as np

from msfcsim import golden
from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.errors import InputError, warn
from msfcsim.harness.running.system import System, Wiring
from msfcsim.harness.running.values import Values
from msfcsim.port.lasim.constants import ARCSEC, DEGREE

from .definition import DEFINITION, OrbitElementsError
from .settings import CATALOGUE

_TRACKING = (
    *("THETA", "THETAZ", "FIELD", "LENS", "PSI1", "PSI2", "P", "Q", "R"),
    *("TORQUE", "HACT", "THETAPA", "PRISMS", "MISS"),
)
_HOST = ("TCMD", "MCMD", "VPOS", "VGYRO", "RESOLVED")
_ORBIT = ("POS", "VEL", "SIGHT", "DSIGHT", "DISTANCE", "ELEVATION", "THETAPA", "SPREAD")

_MOST_DRIFT_M = 1.0  # in an orbit


def _wire(program: LoadedProgram, values: Values) -> Wiring:
    _check_inertia(values)
    values.write(program)
    try:
        program.call("LASINI")
    except OrbitElementsError as error:
        raise InputError(str(error)) from None
    if values["PROGRAM"] == "orbit":
        if values["LOOP"] == "open":
            raise InputError("nothing is steered when PROGRAM is orbit; leave out LOOP")
        _check_orbit_step(values)
        return Wiring(program["DTORB"], "ORBCYC", _ORBIT, partial(_orbit_summary, program))
    summary = partial(_tracking_summary, program)
    if values["LOOP"] == "closed":
        return Wiring(program["HC"], "LASCYC", _TRACKING, summary)
    program.call("READ_SENSORS")
    return Wiring(program["HC"], "OPNCYC", (*_TRACKING, *_HOST), summary)


def _check_inertia(values: Values) -> None:
    yz, xz, xy = values["IPROD"]
    inertia = np.diag(values["IBODY"]) - np.array([[0, xy, xz], [xy, 0, yz], [xz, yz, 0]])
    if np.linalg.eigvalsh(inertia)[0] <= 0:
        raise InputError("IBODY and IPROD give a principal inertia of 0 or less; reduce IPROD")


def _check_orbit_step(values: Values) -> None:
    """COWELL's error in an orbit goes as the fourth power of the angle of a step at perigee.

    The factor is measured in circles. Up to an ECC of 0.95 it is right within a factor of four.
    """
    size, e, step = values["SMA"], values["ECC"], values["DTORB"]
    rate = np.sqrt(values["MU"] * (1 + e) / (size * (1 - e)) ** 3)
    drift = 0.3 * size / (1 - e) * (rate * step) ** 4
    if drift > _MOST_DRIFT_M:
        enough = step * (_MOST_DRIFT_M / drift) ** 0.25
        digit = 10 ** np.floor(np.log10(enough) - 1)
        warn(
            f"a DTORB of {step:g} s is long for this orbit: the position errs by roughly "
            f"{float(f'{drift:.1e}'):,g} m each time round; {enough // digit * digit:g} s would "
            f"keep that within {_MOST_DRIFT_M:g} m"
        )


def _tracking_summary(program: LoadedProgram) -> dict[str, Any]:
    """A time is None if the run ends without reaching it."""
    return {
        "fine_entry_s": program["ENTRY"] if program["ENTRY"] >= 0 else None,
        "lock_s": program["LOCK"] if program["LOCK"] >= 0 else None,
        "final_error_arcsec": program["ERROR"] / ARCSEC,
        "peak_error_arcsec": program["PEAK_ERROR"] / ARCSEC,
        "final_boresight_arcsec": program["THETAZ"] / ARCSEC,
        "peak_boresight_arcsec": program["PEAK_THETAZ"] / ARCSEC,
        "final_outer_gimbal_arcsec": program["PSI1"] / ARCSEC,
        "final_inner_gimbal_arcsec": program["PSI2"] / ARCSEC,
        "peak_gimbal_deg": program["PEAK_PSI"] / DEGREE,
        "point_ahead_arcsec": program["THETAPA"] / ARCSEC,
        "pointing_error_arcsec": np.hypot(*program["MISS"]) / ARCSEC,
    }


def _orbit_summary(program: LoadedProgram) -> dict[str, Any]:
    return {
        "range_km": program["DISTANCE"] / 1000,
        "elevation_deg": program["ELEVATION"] / DEGREE,
        "point_ahead_arcsec": program["THETAPA"] / ARCSEC,
        "least_point_ahead_arcsec": program["LEAST_THETAPA"] / ARCSEC,
        "peak_point_ahead_arcsec": program["PEAK_THETAPA"] / ARCSEC,
    }


SYSTEM = System(DEFINITION, CATALOGUE, _wire, golden.FOLDER / "lasim", default_scenario="nominal")
