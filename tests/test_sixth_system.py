"""The shared machinery names no system: one that it has never seen runs, compares and verifies."""

import pickle
import sys
from importlib import import_module

import pytest

from msfcsim.harness.campaign.execution import execute
from msfcsim.harness.campaign.journal import Journal
from msfcsim.harness.campaign.plan import plan
from msfcsim.harness.compare.runs import compare_runs
from msfcsim.harness.describe.variables import explanations
from msfcsim.harness.running.flight import Flight
from msfcsim.harness.running.scenario import find
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.verify.suite import Suite

FILES = {
    "__init__.py": "",
    "port/__init__.py": "",
    "port/common.py": """
from msfcsim.port.fortran import Block, Integer, Logical, Real8, role

class STONE(Block):
    g: Real8 = role.tunable("Gravity", "m/s^2", data=10.0)
    speed: Real8 = role.state("Speed downwards", "m/s")
    depth: Real8 = role.state("Distance fallen", "m")
    fxmean: Logical = role.parameter("Whether to move at the step's mean speed")
    ierr: Integer = role.output("Error code")
""",
    "port/fall.py": '''
from msfcsim.port.fortran import routine
from .common import STONE

@routine
def fall(c: STONE) -> None:
    """Fall for a second."""
    # Speed up
    c.speed = c.speed + c.g
    # Move
    c.depth = c.depth + c.speed - (0.5 * c.g if c.fxmean else 0.0)
''',
    "definition.py": """
from msfcsim.harness.engines.definition import Defect, Definition
from .port.common import STONE

MEAN = Defect("mean", "fix", ("FALL",), "It moves at its final speed.", "FXMEAN")
DEFINITION = Definition("stone", "A stone", "None", __package__, STONE, "FALL", defects=(MEAN,))
""",
    "system.py": """
from pathlib import Path
from msfcsim.harness.running.settings import Catalogue, Setting
from msfcsim.harness.running.system import Wiring, System
from .definition import DEFINITION

def wire(program, values):
    values.write(program)
    return Wiring(1.0, "FALL", ["SPEED", "DEPTH"], lambda: {"depth_m": program["DEPTH"]})

CATALOGUE = Catalogue(DEFINITION.common, settings=[Setting("G", positive=True)])
SYSTEM = System(DEFINITION, CATALOGUE, wire, Path(__file__).with_name("golden"), "drop")
""",
    "checks.py": """
from msfcsim.harness.running.scenario import find
from .system import SYSTEM

def cross_scenarios():
    yield find(SYSTEM)

def randomise(program, routine, rng):
    program["G"], program["SPEED"] = rng.normal(size=2)
    return {}
""",
    "scenarios/drop.toml": "steps = 4",
    "golden/galileo.toml": """
system = "stone"
kind = "analytic"
source = "Half g t squared"
scenario = { base = "drop", fixes = ["mean"] }
expected = { depth_m = 80 }
tolerance = { reason = "Whole numbers are exact." }
""",
}


@pytest.fixture
def stone(request, tmp_path, monkeypatch):
    for name, text in (FILES | getattr(request, "param", {})).items():
        (path := tmp_path / "stone" / name).parent.mkdir(exist_ok=True, parents=True)
        path.write_text(text)
    monkeypatch.syspath_prepend(tmp_path)
    yield import_module("stone.system").SYSTEM
    for name in [name for name in sys.modules if name.partition(".")[0] == "stone"]:
        del sys.modules[name]


def test_a_system_in_a_temporary_folder(stone):
    drop = find(stone)
    history = Simulation(drop.amend({"G": "100 cm/s^2"}), "port").record().frame()
    assert history["DEPTH"].tolist() == [0, 1, 3, 6, 10]
    assert history.attrs["units"]["SPEED"] == "m/s"
    assert pickle.loads(pickle.dumps(Flight(drop, "port"))).step(9) == 4
    assert dict(*explanations(stone, "DEPTH"))["Set by"] == "FALL"
    rows = execute(plan(drop, [("G", [1, 2])]), Journal(None, ""), "port", count=1)
    assert [row["depth_m"] for row in rows] == [10, 20]

    assert compare_runs(drop, ["port", "jit"]).passed
    first = compare_runs(drop, ["port"], ["mean"]).first
    assert (first["variable"], first["routine"], first["comment"]) == ("DEPTH", "FALL", "Move")

    outcomes = Suite([stone]).run()
    assert [outcome.passed for outcome in outcomes] == [True] * 6
    golden = stone.golden / "galileo.toml"
    golden.write_text(golden.read_text().replace("80", "81"))
    assert [outcome.case for outcome in Suite([stone]).run() if not outcome.passed] == [
        "galileo"
    ] * 2


# NumPy keeps this product in single precision, and Numba widens it
CARELESS = """
from msfcsim.port.fortran import f4, f8, routine
from .common import STONE

@routine
def drag(speed: float) -> float:
    # Square
    square = f4(speed * speed)
    # Scale
    force = f8(square * 0.001)
    return force

@routine
def fall(c: STONE) -> None:
    c.speed = c.speed + c.g - drag(c.speed)
"""


@pytest.mark.parametrize("stone", [{"port/fall.py": CARELESS}], indirect=True)
def test_jit_against_port_is_traced_too(stone):
    first = compare_runs(find(stone), ["jit", "port"]).first
    assert (first["step"], first["calls"]) == (2, ["FALL", "DRAG"])
    assert {source["file"] for source in first["sources"]} == {
        str(stone.definition.port / "fall.py")
    }
