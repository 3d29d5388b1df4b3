"""Probes for the golden cases, and the inputs for the cross-checks."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy.linalg import expm
from scipy.spatial.transform import Rotation

from msfcsim.harness import engines
from msfcsim.harness.engines.machine import Machine
from msfcsim.harness.engines.state import State
from msfcsim.harness.running.scenario import Scenario
from msfcsim.harness.running.settings import Event
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.verify.case import Case, Pair
from msfcsim.port.video.minv6 import CONDMX
from msfcsim.port.video.model.attitude_filter import atmcov, jacobian
from msfcsim.port.video.model.state import Model

from .definition import DEFINITION
from .host import solve_pose
from .settings import CATALOGUE
from .system import SYSTEM
from .views import Array, View, newton_errors


def _differences(function: Any, at: Array, steps: Array) -> Array:
    """A Jacobian, by central differences."""
    columns = [(function(at + d) - function(at - d)) / (2 * d.sum()) for d in np.diag(steps)]
    return np.transpose(columns)


def jacobian_h(case: Case, engine: str) -> dict[str, Pair]:
    """PREDIC's H, with each half of its columns over the greatest element of that half."""
    program, rng = engines.load(DEFINITION, engine), np.random.default_rng(case.inputs["seed"])
    computed, expected = [], []
    for distance in case.inputs["ranges_m"]:
        view = View.random(program, rng, distance, 80)
        h = program.call("PREDIC", ACV=view.acv, AT=view.at, CVPOS=view.cvpos)["H"]
        reference = _differences(
            lambda change, view=view: view.moved(change).image.ravel(),
            np.zeros(6),
            np.full(6, 1e-5),
        )
        sizes = np.repeat([np.abs(reference[:, :3]).max(), np.abs(reference[:, 3:]).max()], 3)
        computed.append(h / sizes)
        expected.append(reference / sizes)
    return {"H": Pair(computed, expected)}


def jacobian_f(case: Case, engine: str) -> dict[str, Pair]:
    """The attitude filter's F, for inertias and momenta near 1. The model is Python everywhere."""
    model, rng = State(Model), np.random.default_rng(case.inputs["seed"])

    def rates(x: Array) -> Array:
        # Off the unit sphere, the report's direction cosines grow as the square of the length
        q, momentum = x[:4], x[4:]
        rate = (q @ q) * Rotation.from_quat(q).inv().apply(momentum) / model["INERTIA"]
        half = rate / 2
        return np.array([*(q[3] * half + np.cross(q[:3], half)), -q[:3] @ half, 0, 0, 0])

    computed, expected = np.zeros((2, case.inputs["states"], 7, 7))
    for f, reference in zip(computed, expected, strict=True):
        model["INERTIA"] = rng.uniform(0.5, 2, 3)
        model["ESTA"] = [*Rotation.from_quat(rng.normal(size=4)).as_quat(), *rng.normal(size=3)]
        jacobian(model.namespace, f)
        reference[:] = _differences(rates, model["ESTA"], np.full(7, 1e-5))
    return {"F": Pair(computed, expected)}


def newton_gain(case: Case, engine: str) -> dict[str, Array]:
    """The median factor by which one call and two shrink the first guess's error, at each range."""
    assert case.table
    program, inputs = engines.load(DEFINITION, engine), case.inputs
    gains = []
    for distance in case.table.column("range_m").values:
        errors = newton_errors(program, inputs["seed"], distance, inputs["views"])
        with np.errstate(divide="ignore"):
            gains.append(np.median(errors[:, :1] / errors[:, 1:], axis=0).T.ravel())
    names = ("position_1", "position_2", "attitude_1", "attitude_2")
    return dict(zip(names, np.transpose(gains), strict=True))


def true_pose(case: Case, engine: str) -> dict[str, Pair]:
    """`solve_pose` on exact images. Positions are over the range."""
    program, rng = engines.load(DEFINITION, engine), np.random.default_rng(case.inputs["seed"])
    found, true = [], []
    nearest, farthest = case.inputs["ranges_m"]
    for distance in np.geomspace(nearest, farthest, case.inputs["views"]):
        view = View.random(program, rng, distance, case.inputs["cone_deg"])
        pose = solve_pose(
            view.image.T,
            focal_length=view.foclen,
            lamps_target_m=view.ht.T,
            camera_chaser_m=view.hc,
            chaser_dcm=view.acv,
            engine=engine,
        )
        found.append([pose.chaser_position_m / distance, *pose.target_dcm])
        true.append([view.cvpos / distance, *view.at])
    a, b = np.array(found), np.array(true)
    return {"CVPOS": Pair(a[:, 0], b[:, 0]), "AT": Pair(a[:, 1:], b[:, 1:])}


def equation_20(case: Case, engine: str) -> dict[str, float]:
    return {"attitude_error_deg": np.degrees(np.sqrt(atmcov(case.inputs["range_m"])[0]))}


def measurement_errors(case: Case, engine: str) -> dict[str, list[float]]:
    """A survey at each range of the table."""
    assert case.table
    assert case.scenario
    surveys = [
        Simulation(case.scenario.amend({"RANGE": distance}), engine).finish().summary()
        for distance in case.table.column("range_m").values
    ]
    return {name: [survey[name] for survey in surveys] for name in list(case.table.cells)[1:]}


def coast(case: Case, engine: str) -> dict[str, Pair]:
    """The true motion without thrust, against Hill's equations in the frame that turns."""
    simulation = case.start(engine)
    model = simulation.rig.model
    n, position = model["OMEGA"], model["STATE"][:3].copy()
    time = simulation.finish().time
    # X is up and Z is ahead, so the frame turns about -Y
    spin = np.array([0, -n, 0])
    a = np.zeros((6, 6))
    a[:3, 3:] = np.eye(3)
    a[3, 0], a[3, 5], a[4, 1], a[5, 3] = 3 * n**2, 2 * n, -(n**2), -2 * n
    local = expm(a * time) @ np.concatenate([position, -np.cross(spin, position)])
    frame = Rotation.from_rotvec(spin * time)
    return {
        "position": Pair(model["STATE"][:3], frame.apply(local[:3])),
        "velocity": Pair(model["STATE"][3:6], frame.apply(local[3:] + np.cross(spin, local[:3]))),
    }


def cross_scenarios() -> Iterator[Scenario]:
    """A plain docking, a search, a detour round the target, and frames that MPROVE refuses."""
    yield Scenario(SYSTEM, "dock", changes=CATALOGUE.changes({"CONE": 45}), steps=200)
    yield Scenario(SYSTEM, "search", changes=CATALOGUE.changes({"GATE": 2}), steps=200)
    hidden = {"AXIS": "yaw", "RATE": 6000, "ANGLES": (40, -25, 110), "CONE": 0, "RANGE": 200}
    yield Scenario(SYSTEM, "hidden", changes=CATALOGUE.changes(hidden), steps=200)
    noisy = {"TASK": "survey", "RANGE": 1.5, "NOISE": 2e-3, "SENSOR": 0.014}
    events = tuple(Event(CATALOGUE.change("NCALLS", n), step=20 * n + 20) for n in range(5))
    yield Scenario(SYSTEM, "noisy", changes=CATALOGUE.changes(noisy), events=events, steps=120)


def stir(program: Machine, routine: str, rng: np.random.Generator) -> dict[str, Any]:
    """Put the program in a random state, and choose the arguments that must not be arbitrary."""
    program["FOCLEN"], program["HC"] = rng.uniform(0.01, 2), rng.normal(0, 1, 3)
    program["HT"] = program["HT"] + rng.normal(0, 0.2, (3, 3))
    program["NCALLS"], program["IFAIL"] = rng.integers(0, 4), rng.integers(0, 3)
    View.random(program, rng, 10 ** rng.uniform(0.5, 2.5), 80).show(program)
    program["VALID"] = rng.random() < 0.85
    _spoil(program, rng)
    frame = {name: program[name] for name in ("U", "V", "ACV", "AT", "CVPOS")}
    # Small whole numbers make ties, and exact zeros
    ties = rng.random() < 0.5
    if routine == "MINV6":
        matrix = rng.integers(-3, 4, (6, 6)) if ties else rng.normal(0, 2, (6, 6))
        return {"A": _at_the_limit(rng) if rng.random() < 0.3 else matrix}
    chosen: dict[str, dict[str, Any]] = {
        "MPROVE": frame,
        "PREDIC": {name: frame[name] for name in ("ACV", "AT", "CVPOS")},
        "TOQUAT": {"A": rng.integers(-1, 2, (3, 3)) if ties else frame["AT"]},
        "SQR1": {"X": rng.choice([0.0, -0.0, np.nan, 1e-30, -1e-7, *rng.normal(0, 2, 3)])},
    }
    return chosen.get(routine, {})


def _spoil(program: Machine, rng: np.random.Generator) -> None:
    """More often than not, take the frame to one of MPROVE's guards, or to its edge."""
    lamp = rng.integers(3)
    match rng.integers(10):
        case 0:
            program["HT"][:, 1] = (program["HT"][:, 0] + program["HT"][:, 2]) / 2
        case 1:
            program["U"][lamp] = rng.choice([np.nan, np.inf, 1e30, 1e12])
        case 2:
            program["V"] = rng.normal(0, 1, 3)  # more than half a turn away
        case 3 | 4 | 5:
            # One lamp just behind the plane of the camera, in it, or just ahead
            program["ACV"] = program["AT"] = np.eye(3)
            program["HC"][0] = program["CVPOS"][0] = 0
            program["HT"][0, lamp] = rng.choice([-1e-3, 0.0, 1e-3])


def _at_the_limit(rng: np.random.Generator) -> Array:
    """A diagonal matrix whose condition number is MINV6's limit, or a shade either side."""
    # With five ones and s, the sums are 5 + s and 5 + 1/s
    s = np.float32((float(CONDMX) - 26) / 5)
    near = s + np.spacing(s) * np.arange(-8, 9, dtype=np.float32)
    exact = near[(5 + near) * (5 + 1 / near) == CONDMX][0]
    diagonal = np.array([1, 1, 1, 1, 1, exact + rng.choice([-0.25, 0, 0.25])])
    return np.diag(diagonal / 2 ** rng.choice([0, 20]))
