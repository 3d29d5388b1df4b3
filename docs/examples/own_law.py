"""A control law of your own round the Pinhole's plant, beside the report's controller.

    python own_law.py own_law.png

Each gimbal starts half a degree off. The law flies the plant in Python, and then through an FMU,
which needs FMPy.
"""

import subprocess
import sys
import tempfile

import fmpy
import matplotlib.pyplot as plt
import numpy as np
from numpy import ndarray

import msfcsim

STEP, STEPS = 0.025, 1600  # s, and 40 s of them

# For elevation, cross elevation and roll
STIFFNESS = np.array([4000.0, 4000.0, 500.0])  # N m/rad
DAMPING = np.array([30000.0, 30000.0, 1500.0])  # N m s/rad


def law(sight: ndarray, gyro: ndarray) -> ndarray:
    """The gimbal torques, from the measured pointing errors and rates."""
    return -STIFFNESS * sight - DAMPING * gyro


def in_python(loop: str) -> ndarray:
    """The pointing errors and the gimbal torques after each step."""
    flight = msfcsim.start("pof", "margins", settings={"LOOP": loop})
    rows = []
    for _ in range(STEPS):
        if loop == "open":
            flight["TCMD"] = law(flight["SIGHT"], flight["GYRO"])
        flight.step()
        rows.append([flight["POINT"].copy(), flight["TORQUE"].copy()])
    return np.array(rows)


def through_an_fmu(folder: str) -> ndarray:
    path = f"{folder}/plant.fmu"
    command = ["fmu", "pof", "margins", "--whole", "--set", "LOOP=open", "--fmi", "3"]
    subprocess.run([sys.executable, "-m", "msfcsim", *command, "--out", path], check=True)

    description = fmpy.read_model_description(path)
    fmu = fmpy.instantiate_fmu(fmpy.extract(path, f"{folder}/plant"), description)
    reference = {variable.name: variable.valueReference for variable in description.modelVariables}

    def get(name: str) -> ndarray:
        return np.array(fmu.getFloat64([reference[name]], 3))

    fmu.enterInitializationMode()
    fmu.exitInitializationMode()
    rows = []
    for k in range(STEPS):
        fmu.setFloat64([reference["TCMD"]], law(get("SIGHT"), get("GYRO")))
        fmu.doStep(k * STEP, STEP)
        rows.append([get("POINT"), get("TORQUE")])
    fmu.terminate()
    fmu.freeInstance()
    return np.array(rows)


with tempfile.TemporaryDirectory() as folder:
    runs = {
        "The report's controller": in_python("closed"),
        "Your law, in Python": in_python("open"),
        "Your law, through the FMU": through_an_fmu(folder),
    }

time = STEP * np.arange(1, STEPS + 1)
figure, axes = plt.subplots(2, 3, sharex=True, figsize=(11, 5.5), layout="constrained")
for (name, rows), style in zip(runs.items(), ("C0", "C1", "k:"), strict=True):
    errors, torques = rows[:, 0].T, rows[:, 1].T
    settled = [time[np.abs(error) > 18].max() + STEP for error in errors]
    print(f"{name}: within 1% after", ", ".join(f"{t:g}" for t in settled), "s")
    for ax, values in zip(axes.flat, [*errors, *torques], strict=True):
        ax.plot(time, values, style, label=name)
        ax.grid(True)
for ax, title in zip(axes[0], ("Elevation", "Cross elevation", "Roll"), strict=True):
    ax.set_title(title)
axes[0, 0].set_ylabel("Pointing error (arcsec)")
axes[1, 0].set_ylabel("Gimbal torque (N m)")
axes[0, 0].legend()
figure.supxlabel("Time (s)", fontsize="medium")
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "own_law.png")
