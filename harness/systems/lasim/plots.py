"""The quantities of the report's Figures 3.3-1 to 3.3-12, and a view of the orbit alone."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from msfcsim.harness.drawing.plotting import Run, history
from msfcsim.port.lasim.constants import ARCSEC, DEGREE, FINE_FIELD, FOCAL, GOAL, PRISM, TRANSFER

_DECADES = 3  # the most that a logarithmic axis shows below the data's peak, or the level marked


def draw(figure: Figure, run: Run) -> None:
    if run.values["PROGRAM"] == "orbit":
        _orbit(figure, run)
    else:
        _tracking(figure, run.table)


def _in_units(table: pd.DataFrame, unit: float) -> pd.DataFrame:
    return (table / unit).assign(time=table["time"])


def _tracking(figure: Figure, table: pd.DataFrame) -> None:
    figure.set_size_inches(12, 9)
    (tracking, pointing), (boresight, gimbals), (torque, rates) = figure.subplots(3, 2, sharex=True)
    arcsec = _in_units(table, ARCSEC)
    sizes = arcsec.abs().assign(miss=np.hypot(arcsec["MISS(1)"], arcsec["MISS(2)"]))
    goal = (GOAL, "goal")
    errors = {"THETA(1)": "along X", "THETA(2)": "along Y"}
    _logarithmic(tracking, sizes, errors, "Tracking error (arcsec)", *goal)
    _logarithmic(pointing, sizes, {"miss": ""}, "Outgoing beam's error (arcsec)", *goal)
    label = "Telescope axis to beacon (arcsec)"
    _logarithmic(boresight, sizes, {"THETAZ": ""}, label, FINE_FIELD, "fine field")

    is_large = table[["PSI1", "PSI2"]].abs().to_numpy().max() > 0.1 * DEGREE
    angles, unit = (_in_units(table, DEGREE), "deg") if is_large else (arcsec, "arcsec")
    history(gimbals, angles, {"PSI1": "outer", "PSI2": "inner"}, f"Telescope gimbals ({unit})")
    history(rates, arcsec, "PQR", "Spacecraft rate (arcsec/s)")
    if table[["TORQUE(1)", "TORQUE(2)", "TORQUE(3)"]].to_numpy().any():
        outside = {f"TORQUE({k})": f"about {axis}" for k, axis in enumerate("XYZ", 1)}
        history(torque, table, outside, "Outside torque")
    else:
        rotors = {f"HACT({k})": axis for k, axis in enumerate("XYZ", 1)}
        history(torque, table, rotors, "Gyros' momentum")
    for axes in (tracking, pointing, boresight, gimbals):
        axes.set_xlabel("")
    for axes in figure.axes:
        axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=3, frameon=False, borderpad=0)


def _logarithmic(
    axes: Axes, table: pd.DataFrame, columns: dict[str, str], label: str, mark: float, name: str
) -> None:
    """Sizes in arcsec, against a level `mark` in rad."""
    history(axes, table, columns, label)
    axes.axhline(mark / ARCSEC, color="0.3", linestyle="--", linewidth=1, label=name)
    sizes = table[list(columns)].to_numpy()
    level, peak = mark / ARCSEC, sizes.max() or mark / ARCSEC
    bottom = max(np.percentile(sizes, 2), min(peak, level) / 10**_DECADES)
    axes.set(yscale="log", ylim=(min(bottom, level) / 3, max(peak, level) * 3))


def _orbit(figure: Figure, run: Run) -> None:
    (lead, distance), (elevation, track) = figure.subplots(2, 2)
    table, hours = run.table, run.table["time"] / 3600
    for axes, values, label in (
        (lead, table["THETAPA"] / ARCSEC, "Point-ahead (arcsec)"),
        (distance, table["DISTANCE"] / 1000, "Range (km)"),
        (elevation, table["ELEVATION"] / DEGREE, "Elevation at the station (deg)"),
    ):
        axes.plot(hours, values)
        axes.set(xlabel="Time (h)", ylabel=label)
    reach = PRISM * TRANSFER / FOCAL
    if table["THETAPA"].max() > reach:
        lead.axhline(reach / ARCSEC, color="0.3", linestyle="--", label="the prisms' reach")
        lead.legend()

    x, y, z = (table[f"POS({k})"].to_numpy() for k in (1, 2, 3))
    turned = run.values["OMEGAE"] * (run.values["EPOCH"] + table["time"].to_numpy())
    longitude = (np.degrees(np.arctan2(y, x) - turned) + 180) % 360 - 180
    latitude = np.degrees(np.arctan2(z, np.hypot(x, y)))
    latitude[1:][np.abs(np.diff(longitude)) > 180] = np.nan  # no line across the date line
    track.plot(longitude, latitude, label="under the spacecraft")
    track.plot((run.values["STALON"] + 180) % 360 - 180, run.values["STALAT"], "^", label="station")
    track.set(xlabel="Longitude (deg east)", ylabel="Latitude (deg)")
    track.set_aspect("equal", adjustable="datalim")
    track.legend()
