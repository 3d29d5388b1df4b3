"""MPROVE and the first guess, against the pose that made the image."""

from dataclasses import replace

import numpy as np

from msfcsim.harness import engines
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import XYZ, Pair, each, grid, matrix
from msfcsim.port.video.model.guess import facing, first_guess

from ..definition import DEFINITION
from ..host import solve_pose
from .bench import LAMPS, UV, differences
from .views import Array, View, newton_errors


def jacobian_h(case: Case, engine: str) -> dict[str, Pair]:
    """PREDIC's H, with each half of its columns over the greatest element of that half."""
    program, rng = engines.load(DEFINITION, engine), np.random.default_rng(case.inputs["seed"])
    computed, expected = [], []
    for distance in case.inputs["ranges_m"]:
        view = View.random(program, rng, distance, 80)
        h = program.call("PREDIC", ACV=view.acv, AT=view.at, CVPOS=view.cvpos)["H"]
        reference = differences(
            lambda change, view=view: view.moved(change).image.ravel(),
            np.zeros(6),
            np.full(6, 1e-5),
        )
        sizes = np.repeat([np.abs(reference[:, :3]).max(), np.abs(reference[:, 3:]).max()], 3)
        computed.append(h / sizes)
        expected.append(reference / sizes)
    unknowns = each("by position {}", XYZ) + each("by turn {}", XYZ)
    ranges = each("range {} m", case.inputs["ranges_m"])
    return {"H": Pair(computed, expected, ranges, grid(UV, LAMPS), unknowns)}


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
    return {
        "CVPOS": Pair(a[:, 0], b[:, 0], "view", XYZ),
        "AT": Pair(a[:, 1:], b[:, 1:], "view", matrix(3, 3)),
    }


def measurement_errors(case: Case, engine: str) -> dict[str, list[float]]:
    """A survey at each range of the table."""
    assert case.table
    assert case.scenario
    surveys = [
        Simulation(case.scenario.amend({"RANGE": distance}), engine).finish().summary()
        for distance in case.table.column("range_m").values
    ]
    return {name: [survey[name] for survey in surveys] for name in list(case.table.cells)[1:]}


def orthographic_guess(case: Case, engine: str) -> dict[str, Pair]:
    """The first guess is exact for an image with no perspective, whatever the shape of the aid."""
    program, rng = engines.load(DEFINITION, engine), np.random.default_rng(case.inputs["seed"])
    lamps, found, true = program["HT"].copy(), [], []
    for _ in range(case.inputs["views"]):
        program["HT"], program["HC"] = lamps + rng.normal(0, 0.08, (3, 3)), rng.normal(0, 1, 3)
        view = View.random(program, rng, 10.0, 50)
        view = replace(view, cvpos=view.cvpos + rng.normal(0, 1, 3))
        points = (view.acv @ (view.at.T @ view.ht - view.cvpos[:, None])).T - view.hc
        # Flatten the lamps onto a plane square to the line of sight, through the foot of the post
        first, tip, last = points
        middle, base = (first + last) / 2, last - first
        sight = middle / np.linalg.norm(middle)
        foot = first + base * ((tip - first) @ base) / (base @ base)
        x, y, z = (points - np.outer((points - foot) @ sight, sight)).T
        program["U"], program["V"] = view.foclen * np.array([-y, z]) / x
        program["ACV"] = view.acv
        first_guess(program.namespace)
        post, to_camera = tip - foot, -foot
        found.append([*program["CVPOS"], *program["AT"].ravel(), facing(program.namespace)])
        cosine = post @ to_camera / np.linalg.norm(post) / np.linalg.norm(to_camera)
        true.append([*view.cvpos, *view.at.ravel(), cosine])
    parts = [*grid(["CVPOS"], XYZ), *grid(["AT"], matrix(3, 3)), "cosine of the view"]
    return {"pose": Pair(found, true, "view", parts)}
