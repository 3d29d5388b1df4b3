"""Two other simulators on the nearest work that they have: two free bodies, one of them pushed.

Neither has a jet logic or a sensor to run. Each checks that the push moved its body.
"""

import math
import os
from collections.abc import Callable
from importlib.util import find_spec

STEP_S = 0.035
_MASS, _INERTIA, _SPIN, _PUSH = 500.0, (400.0, 350.0, 250.0), (0.001, -0.01, 0.03), (0.0, 0.0, 2.0)
_MU, _RADIUS = 3.986004418e14, 6.8e6


class MuJoCo:
    """Euler's method, its quickest, with gravity, contacts and constraints off."""

    def __init__(self) -> None:
        os.environ.setdefault("MUJOCO_GL", "disable")
        import mujoco

        spec = mujoco.MjSpec()
        spec.option.timestep, spec.option.gravity = STEP_S, (0, 0, 0)
        off = mujoco.mjtDisableBit
        spec.option.disableflags = int(off.mjDSBL_CONTACT) | int(off.mjDSBL_CONSTRAINT)
        for y in (0, 10):
            body = spec.worldbody.add_body(pos=(0, y, 0), mass=_MASS, inertia=_INERTIA)
            body.ipos, body.explicitinertial = (0, 0, 0), True
            body.add_freejoint()
        self._model = spec.compile()
        self._data = mujoco.MjData(self._model)
        self._data.qvel.reshape(2, 6)[:, 3:] = _SPIN
        self._force = self._data.xfrc_applied[1, :3]
        self._force[:] = _PUSH
        self._step = mujoco.mj_step

    def advance(self, steps: int) -> None:
        self._step(self._model, self._data, steps)
        _check(self._data.qpos[2], _PUSH[2] / _MASS * (steps * STEP_S) ** 2 / 2)

    def stepper(self) -> Callable[[], object]:
        """A host's cycle: set the force and step. It reads nothing back."""
        force, push, model, data, advance = self._force, _PUSH, self._model, self._data, self._step

        def step() -> None:
            force[:] = push
            advance(model, data)

        return step


class Basilisk:
    """Second-order Runge-Kutta, about a point-mass Earth."""

    def __init__(self) -> None:
        os.environ.setdefault("MPLBACKEND", "Agg")
        from Basilisk.simulation import extForceTorque, gravityEffector, spacecraft, svIntegrators
        from Basilisk.utilities.SimulationBaseClass import SimBaseClass

        self._simulation = simulation = SimBaseClass()
        self._step_ns = round(STEP_S * 1e9)
        simulation.CreateNewProcess("all").addTask(simulation.CreateNewTask("fly", self._step_ns))
        earth = gravityEffector.GravBodyData()
        earth.planetName, earth.mu, earth.isCentralBody = "earth", _MU, True
        push = extForceTorque.ExtForceTorque()
        push.extForce_N = _PUSH
        self._vehicles = [spacecraft.Spacecraft(), spacecraft.Spacecraft()]
        methods = [svIntegrators.svIntegratorRK2(vehicle) for vehicle in self._vehicles]
        for y, vehicle, method in zip((0.0, 10.0), self._vehicles, methods, strict=True):
            hub, (a, b, c) = vehicle.hub, _INERTIA
            hub.mHub, hub.IHubPntBc_B = _MASS, [[a, 0, 0], [0, b, 0], [0, 0, c]]
            hub.r_CN_NInit, hub.v_CN_NInit = [_RADIUS, y, 0], [0, math.sqrt(_MU / _RADIUS), 0]
            hub.omega_BN_BInit = _SPIN
            vehicle.gravField.gravBodies = spacecraft.GravBodyVector([earth])
            vehicle.setIntegrator(method)
            simulation.AddModelToTask("fly", vehicle)
        self._vehicles[0].addDynamicEffector(push)
        self._kept_alive = earth, push, methods  # the C++ side holds bare pointers to them
        simulation.InitializeSimulation()

    def advance(self, steps: int) -> None:
        self._simulation.TotalSim.StepUntilStop(steps * self._step_ns, -1)
        rate = math.sqrt(_MU / _RADIUS**3)
        height = _PUSH[2] / _MASS * (1 - math.cos(rate * steps * STEP_S)) / rate**2
        _check(self._vehicles[0].scStateOutMsg.read().r_BN_N[2], height)


def _check(moved: float, expected: float) -> None:
    if not math.isclose(moved, expected, rel_tol=0.01):
        raise RuntimeError(f"a peer's body moved {moved} m and not {expected} m")


def installed() -> dict[str, type[MuJoCo] | type[Basilisk]]:
    peers: dict[str, type[MuJoCo] | type[Basilisk]] = {"mujoco": MuJoCo, "Basilisk": Basilisk}
    return {peer.__name__: peer for module, peer in peers.items() if find_spec(module)}
