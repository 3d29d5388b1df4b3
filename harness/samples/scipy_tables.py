"""Two of msfcsim's problems, solved by SciPy on its own steps and in units of its own.

It writes hill.csv and spring.csv into the current folder. It does not use msfcsim.
"""

import numpy as np
from scipy.integrate import solve_ivp

RATE = 0.001183776  # of the orbit, rad/s
MASS = 326.23 * 14.5939029372  # of the chaser, kg
STIFFNESS = 600 * 14.5939029372  # of the spring, N/m
LENGTH = 0.3048  # of the spring, m


def hill(_: float, state: np.ndarray) -> list[float]:
    """Hill's equations in the plane of the orbit."""
    _, up, ahead_rate, up_rate = state
    return [ahead_rate, up_rate, -2 * RATE * up_rate, 2 * RATE * ahead_rate + 3 * RATE**2 * up]


def spring(_: float, state: np.ndarray) -> list[float]:
    gap, closing = state
    return [-closing, -STIFFNESS * max(LENGTH - gap, 0) / MASS]


def save(name: str, heading: str, *columns: np.ndarray) -> None:
    np.savetxt(name, np.transpose(columns), "%.12g", ",", header=heading, comments="")


if __name__ == "__main__":
    coast = solve_ivp(hill, (0, 3600), [0, 0, 0.05, 0], rtol=1e-9, atol=1e-9)
    ahead, up, speed, _ = coast.y
    save(
        "hill.csv",
        "t_min,ahead_km,down_cm,speed_mm_s",
        coast.t / 60,
        ahead / 1e3,
        -100 * up,
        1e3 * speed,
    )

    start = [LENGTH + 0.0127, 0.0127]
    bounce = solve_ivp(spring, (0, 4.2), start, rtol=1e-8, atol=1e-10, max_step=0.15)
    gap, closing = bounce.y
    force = STIFFNESS * np.maximum(LENGTH - gap, 0)
    save("spring.csv", "t_s,gap_m,closing_m_s,force_N", bounce.t, gap, closing, force)
