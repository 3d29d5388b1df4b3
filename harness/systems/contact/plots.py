"""Time histories."""

from matplotlib.figure import Figure

from msfcsim.harness.plotting import Run, history


def draw(figure: Figure, run: Run) -> None:
    panels = {"RD2D1D1": "Port position (ft)", "OMV2": "Chaser's rate (rad/s)"}
    for axes, (name, label) in zip(figure.subplots(2), panels.items(), strict=True):
        history(axes, run.table, {f"{name}({k})": n for k, n in enumerate("XYZ", 1)}, label)
