"""A docking autopilot in SI, closed round the contact model: in Python, and then through an FMU.

python autopilot.py [PLOT.png]. The second half needs FMPy: pip install fmpy
"""

import subprocess
import sys
import tempfile
from collections.abc import Callable

import fmpy
import matplotlib.pyplot as plt
import numpy as np
from numpy import ndarray

import msfcsim

# The chaser's port seen from the target's: position, velocity, d1_from_d2 and angular rate
Motion = tuple[ndarray, ndarray, ndarray, ndarray]

STEP = 0.1  # s
MASS = 4761.0  # kg
INERTIA = np.array([8434.0, 4360.0, 4602.0])  # kg m^2, which is the model's default
SETTINGS = {
    "DT": f"{STEP} s",
    "MASS2": f"{MASS} kg",
    "R2L": "22, 3, -2 m",
    "EUL2_0": "174, 8, 185 deg",
    "OMV1": "0.2, 0, 0.03 deg/s",  # the target is turning
    "IAUTOP": 1,  # turns off the chaser's own attitude hold
}


def autopilot(motion: Motion) -> tuple[ndarray, ndarray]:
    """The chaser's force and torque, in its body frame."""
    position, velocity, d1_from_d2, rate = motion
    # Close along X, but only as fast as the offset from the axis allows; slow to 3 cm/s
    gap, offset = -position[0], np.hypot(*position[1:])
    closing = min(0.03 + 0.02 * gap, 0.2) / (1 + (offset / (0.02 + 0.1 * gap)) ** 2)
    wanted = np.array([closing, *np.clip(-0.08 * position[1:], -0.1, 0.1)])
    force = d1_from_d2.T @ (MASS * 0.5 * (wanted - velocity))
    turn = 0.5 * (d1_from_d2 - d1_from_d2.T)[[2, 0, 1], [1, 2, 0]]
    torque = -INERTIA * (0.04 * turn + 0.4 * rate)
    return np.clip(force, -180, 180), np.clip(torque, -100, 100)


def dock(step: Callable[[ndarray, ndarray], Motion]) -> ndarray:
    """`step(force, torque)` moves the plant on. This flies it until the ports meet."""
    rows, loads = [], (np.zeros(3), np.zeros(3))
    for n in range(1, 6000):
        position, velocity, d1_from_d2, _ = motion = step(*loads)
        loads = autopilot(motion)
        angle = np.linalg.norm(d1_from_d2 - np.eye(3)) / np.sqrt(2)
        rows.append((n * STEP, *position, velocity[0], np.degrees(angle)))
        if position[0] >= 0:
            return np.array(rows)
    raise SystemExit("the ports never met")


def in_python() -> ndarray:
    model = msfcsim.ContactDynamics(settings=SETTINGS, fixes=["carry"])

    def step(force: ndarray, torque: ndarray) -> Motion:
        out = model.step_si(chaser_force_v2_n=force, chaser_torque_v2_n_m=torque)
        turn, rate = out.d1_from_d2.astype(float), out.rate_v2_rad_s.astype(float)
        return out.position_d1_m, out.velocity_d1_m_s, turn, rate

    return dock(step)


def through_an_fmu(folder: str) -> ndarray:
    command = [sys.executable, "-m", "msfcsim", "fmu", "contact", "--fmi", "3", "--fix", "carry"]
    command += [f"--set={name}={value}" for name, value in SETTINGS.items()]
    subprocess.run([*command, "--out", f"{folder}/contact.fmu"], check=True)

    description = fmpy.read_model_description(f"{folder}/contact.fmu")
    fmu = fmpy.instantiate_fmu(fmpy.extract(f"{folder}/contact.fmu", f"{folder}/fmu"), description)
    variables = {variable.name: variable for variable in description.modelVariables}
    # The FMU works in feet and pounds, and says what each is in SI
    to_si = {unit.name: unit.baseUnit.factor for unit in description.unitDefinitions} | {None: 1.0}

    def get(name: str) -> ndarray:
        v = variables[name]
        values = fmu.getFloat64([v.valueReference], int(np.prod(v.shape)))
        return np.reshape(values, v.shape) * to_si[v.unit]

    def step(force: ndarray, torque: ndarray) -> Motion:
        for v, values in ((variables["THRUST2"], force), (variables["TORQUE2"], torque)):
            fmu.setFloat64([v.valueReference], values / to_si[v.unit])
        fmu.doStep(float(get("time")), STEP)
        return get("RD2D1D1"), get("RD2D1D1D"), get("D1D2"), get("OMV2V1V2")

    fmu.enterInitializationMode()
    fmu.exitInitializationMode()
    rows = dock(step)
    fmu.terminate()
    fmu.freeInstance()
    return rows


with tempfile.TemporaryDirectory() as folder:
    runs = {"Python": in_python(), "FMU": through_an_fmu(folder)}

figure, axes = plt.subplots(2, 2, sharex=True, figsize=(9, 5), layout="constrained")
labels = ("Gap (m)", "Offset from the axis (m)", "Closing speed (m/s)", "Misalignment (deg)")
for (name, rows), style in zip(runs.items(), ("-", "k:"), strict=True):
    time, x, y, z, speed, angle = rows.T
    print(
        f"{name}: met at {time[-1]:.1f} s and {speed[-1]:.4f} m/s, "
        f"{1000 * np.hypot(y, z)[-1]:.1f} mm and {angle[-1]:.3f} deg off"
    )
    for ax, label, values in zip(
        axes.flat, labels, (-x, np.hypot(y, z), speed, angle), strict=True
    ):
        ax.plot(time, values, style, label=name)
        ax.set_ylabel(label)
        ax.grid(True)
axes[0, 0].legend()
figure.supxlabel("Time (s)", fontsize="medium")
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "autopilot.png")
