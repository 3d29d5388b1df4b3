"""A unit is converted or refused, and never dropped."""

import datetime
import inspect
import json
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pint
import pytest

import msfcsim
from msfcsim.harness.base import units

u = pint.UnitRegistry()
SLUG = 14.593902937206362

LAMPS = np.array([[0, -1, 0], [-1, 0, 0], [0, 1, 0.0]])
IMAGE = np.array([[2.5e-3, 1e-4], [2e-4, 0], [-2.5e-3, -1e-4]])
LEVEL = (0, 0, 0, 1)
DRAG = Path(__file__).parent.parent / "harness/samples/drag"

# What each public function, class and method cannot do without
SHORT = {"system": "omv", "scenario": "table4", "steps": 3}
NEEDS = {
    **dict.fromkeys(("run", "start"), SHORT),
    "sweep": SHORT | {"grid": {"N": [1]}, "workers": 1},
    "record": SHORT | {"golden": "cases", "overwrite": True},
    "compare": SHORT | {"against": pd.DataFrame({"time": [0.1], "S(1)": [0.0]})},
    "crosscheck": {"fortran": DRAG / "old", "port": DRAG / "port.py", "routine": "DRAG", "runs": 1}
    | {"inputs": {"ALT": 200, "V": (-1, 1)}},
    "solve_pose": {"image_uv": IMAGE, "focal_length": 0.025, "lamps_target_m": LAMPS},
    "VideoNavigator": {"position_m": (-10, 0, 0), "chaser_quaternion_xyzw": LEVEL},
    "VideoNavigator.step": {"image_uv": IMAGE, "chaser_quaternion_xyzw": LEVEL},
    "ContactDynamics.step_words": {"kin": [0] * 10},
}
MAKERS = {"Program": lambda: msfcsim.load("omv"), "Flight": lambda: msfcsim.start(**SHORT)}
# The unit that ends an argument's name, and a foreign one
UNITS = {
    **{"ft_lb": ("ft lbf", "N m"), "n_m": ("N m", "ft lbf"), "lb": ("lbf", "N"), "n": ("N", "lbf")},
    **{"ft_s": ("ft/s", "m/s"), "m_s": ("m/s", "in/s"), "ft": ("ft", "m"), "m": ("m", "ft")},
    **{"deg_s": ("deg/s", "rpm"), "rad_s": ("rad/s", "rpm"), "deg": ("deg", "rad")},
    **{"rad": ("rad", "deg"), "s": ("s", "min"), "duration": ("s", "min")},
    "time_offset": ("s", "min"),
    **dict.fromkeys(("translate", "rotate"), ("", "percent")),
}
SAMPLES = {
    "step_s": 0.02,
    "duration": 0.45,
    "time_offset": 0.1,
    "lamps_target_m": LAMPS,
    "position_m": (-9, 1, 0),
}
SAMPLES |= {"skip_lines": (1, 2)}
SAMPLES |= dict.fromkeys(("translate", "rotate"), (1, 0, -1))
NUMERIC = re.compile(r"\b(float|int|Buffer|_Buffer|ArrayLike|Vector|Duration|Any)\b")


def callables():
    """Each thing that a user calls. A result or an exception is not one."""
    for name in dir(msfcsim):
        thing = getattr(msfcsim, name)
        if inspect.isfunction(thing):
            yield name, thing
        elif hasattr(thing, "snapshot"):
            if name not in MAKERS:
                yield name, thing
            for method, function in inspect.getmembers(thing, inspect.isfunction):
                if not method.startswith("_"):
                    yield f"{name}.{method}", function


# These take no single number, or keep its unit. They have tests of their own, below
APART = {("crosscheck", "table"), ("record", "atol"), ("Program.call", "arguments")}
ARGUMENTS = [
    (name, argument)
    for name, function in callables()
    for argument, parameter in inspect.signature(function).parameters.items()
    if NUMERIC.search(str(parameter.annotation)) and "Callable" not in str(parameter.annotation)
    if argument in UNITS or "Mapping" not in str(parameter.annotation) or "tol" in argument
    if (name, argument) not in APART
]


def called(name, **arguments):
    """All the numbers that the call leaves, or gives."""
    kind, _, method = name.partition(".")
    arguments = NEEDS.get(name, {}) | arguments
    if "duration" in arguments:
        del arguments["steps"]
    if method:
        result = MAKERS.get(kind, lambda: getattr(msfcsim, kind)(**NEEDS.get(kind, {})))()
        getattr(result, method)(**arguments)
    else:
        result = getattr(msfcsim, name)(**arguments)
    if isinstance(result, msfcsim.Flight):
        return [result.step(99)]
    if hasattr(result, "snapshot"):
        return np.concatenate([np.ravel(value) for value in result.snapshot().values.values()])
    if isinstance(result, pd.DataFrame):
        return result.select_dtypes("number").to_numpy().ravel()
    if isinstance(result, msfcsim.Pose):
        return result.chaser_position_m
    text = result.read_text() if name == "record" else str(result)
    return [float(word) for word in re.findall(r"\d+\.?\d*", text)]


def sample(name, argument):
    kind, _, method = name.partition(".")
    function = getattr(getattr(msfcsim, kind), method or "__call__")
    signature = inspect.signature(function if method else getattr(msfcsim, kind))
    default = NEEDS.get(name, {}).get(argument, signature.parameters[argument].default)
    if argument in SAMPLES:
        return np.array(SAMPLES[argument], float)[()]
    if not any(map(argument.endswith, (f"_{ending}" for ending in UNITS))):
        return np.array(1 if default is None else default)[()]
    return np.array([0.01, 0.02, -0.03])[: 3 if default is None else len(default)]


def test_the_walk_finds_the_arguments():
    assert len(ARGUMENTS) > 80
    assert {("ContactDynamics.start_si", "target_rate_rad_s"), ("sweep", "duration")} < {*ARGUMENTS}


@pytest.mark.parametrize(("name", "argument"), ARGUMENTS)
def test_every_numeric_argument_is_converted_or_refused(
    name, argument, tmp_path, monkeypatch, fortran_cache
):
    monkeypatch.chdir(tmp_path)
    value = sample(name, argument)
    ending = next((end for end in UNITS if f"_{argument}".endswith(f"_{end}")), None)
    # NumPy and `float` both take an angle for a pure number
    for wrong in (u.kelvin, u.steradian):
        with pytest.raises(msfcsim.InputError):
            called(name, **{argument: u.Quantity(value, wrong)})
    if ending:
        own, foreign = UNITS[ending]
        quantity = u.Quantity(value, own).to(foreign)
        expected = called(name, **{argument: value})
        forms = [quantity, f"{np.asarray(quantity.m).tolist()} {foreign}", Foreign(quantity)]
        for form in [*forms, list(quantity), Column(quantity)] if np.ndim(value) else forms:
            np.testing.assert_allclose(called(name, **{argument: form}), expected, 1e-5, 1e-9)


class Foreign(np.ndarray):
    """A quantity as Astropy and unyt have it: an array that knows its unit."""

    def __new__(cls, quantity):
        array = np.asarray(quantity.m).view(cls)
        array.unit = f"{quantity.units:D}"
        return array

    def __array_finalize__(self, other):
        self.unit = getattr(other, "unit", None)

    def __iter__(self):
        return (self[k, ...] for k in range(len(self)))


class Column(Foreign):
    """As a column of an Astropy table: its items do not know the unit."""

    def __iter__(self):
        return iter(np.asarray(self))


@pytest.mark.parametrize("mass", [4000 * u.kg, "4000 kg", "8818.49 lbm", Foreign(4 * u.tonne)])
def test_every_way_to_set_a_value(mass):
    program, flight = msfcsim.load("contact"), msfcsim.start("contact")
    program["MASS2_0"] = flight["MASS2"] = mass
    found = [
        program["MASS2_0"],
        flight["MASS2"],
        msfcsim.ContactDynamics(settings={"MASS2": mass}).program["MASS2"],
        msfcsim.run("contact", {"set": {"MASS2": mass}}, steps=0, columns="MASS2")["MASS2"][0],
        *(
            msfcsim.sweep("contact", steps=1, workers=1, **varied)["MASS2"][0]
            for varied in (
                {"grid": {"MASS2": [mass]}},
                {"grid": {"MASS2": mass}},
                {"grid": {"MASS2": pd.Series([mass], dtype=object)}},
                {"normal": {"MASS2": (mass, 0)}, "runs": 1},
                {"uniform": {"MASS2": (mass, mass)}, "runs": 1},
            )
        ),
    ]
    assert found == pytest.approx([4000 / SLUG] * 9)


def test_an_array_of_unlike_things_takes_a_unit_for_each():
    program = msfcsim.load("omv")
    program["S"] = ["1 km", 0, 0, "1 cm/s", *[0] * 10]
    program["S(2)"] = 1 * u.ft
    assert program["S"][:4] == pytest.approx([1000, 0.3048, 0, 0.01])
    with pytest.raises(msfcsim.InputError, match="differ in unit"):
        program["S"] = np.ones(14) * u.m


@pytest.mark.parametrize("altitude", ["200 km", (100 * u.km, 200 * u.km)])
def test_a_user_s_routine_declares_no_units(altitude, fortran_cache):
    with pytest.raises(msfcsim.InputError):
        msfcsim.crosscheck(**NEEDS["crosscheck"] | {"inputs": {"ALT": altitude, "V": (-1, 1)}})
    with pytest.raises(msfcsim.InputError):
        msfcsim.crosscheck(
            DRAG / "old", DRAG / "port.py", "DRAG", table=[{"ALT": altitude, "V": 1}]
        )


def test_a_history_s_row_in_another_unit_is_warned_of():
    row = msfcsim.run("contact", steps=1)[["R2L(1)", "R2L(2)", "R2L(3)"]].iloc[-1]
    model = msfcsim.ContactDynamics()
    assert model.start(chaser_position_lvf_ft=row).chaser.position_lvf_ft[0] == row.iloc[0]
    with pytest.warns(msfcsim.MsfcsimWarning, match="in m, but comes from a table .* in ft"):
        model.start_si(chaser_position_lvf_m=row)


def test_a_recorded_tolerance_keeps_its_unit(tmp_path):
    case = msfcsim.record(**SHORT, golden=tmp_path, columns="POS", atol=2 * u.mm)
    assert re.search(r'abs = "2.0 (mm|millimeter)"', case.read_text())


def test_an_argument_with_no_declared_unit_takes_none():
    with pytest.raises(msfcsim.InputError, match="no declared unit"):
        msfcsim.load("contact").call("NORMAL", Q=[0, 0, 0, 1] * u.deg)


def test_a_contact_model_may_return_quantities():
    def flown(**model):
        return msfcsim.ContactDynamics(**model).step().velocity_d1_ft_s.tolist()

    def pushes(output):
        return [0, 0, 1] * u.kN, [0, 0, 0] * u("N m")

    bare = flown(contact_model_si=lambda output: ((0, 0, 1000), (0, 0, 0)))
    assert flown(contact_model=pushes) == flown(contact_model_si=pushes) == bare


def test_an_image_and_its_focal_length_have_units_together():
    given = NEEDS["solve_pose"]
    in_mm = given | {"image_uv": 1000 * IMAGE * u.mm, "focal_length": 2.5 * u.cm}
    expected = msfcsim.solve_pose(**given).chaser_position_m
    assert msfcsim.solve_pose(**in_mm).chaser_position_m == pytest.approx(expected, abs=1e-4)
    with pytest.raises(msfcsim.InputError, match="only one of"):
        msfcsim.solve_pose(**in_mm | {"image_uv": 1000 * IMAGE})


@pytest.mark.parametrize(
    "duration", ["0.05 min", datetime.timedelta(seconds=3), np.timedelta64(3000, "ms")]
)
def test_a_time_may_carry_its_unit(duration):
    timed = {"duration": duration, "at": [{"time": "1000 ms", "set": {"ACC": 1}}]}
    history = msfcsim.run("omv", timed, columns="ACC")
    assert history["time"].iloc[-1] == 3
    assert history["time"][history["ACC(1)"] == 1].min() == 1.1


@pytest.mark.parametrize(
    ("options", "kilograms"),
    [
        (("--grid", "MASS2=4000,5000 kg"), [4000, 5000]),
        (("--grid", "MASS2=4 t, 5000 kg"), [4000, 5000]),
        (("--grid", "MASS2=4000:5000:500 kg"), [4000, 4500, 5000]),
        (("--normal", "MASS2=4761,1e-9 kg", "--runs", 1), [4761]),
        (("--uniform", "MASS2=4 t,4000.000001 kg", "--runs", 1), [4000]),
    ],
)
def test_a_trailing_unit_covers_its_list_range_or_law(cli, options, kilograms):
    out = cli("sweep", "contact", "--duration", "1 ms", "--workers", 1, "--json", *options).out
    assert [row["MASS2"] * SLUG for row in json.loads(out)] == pytest.approx(kilograms)


def test_a_trailing_unit_covers_arrays(cli):
    options = ("--grid", "POS=[1,2,3],[4,5,6] km", "--set", "VEL=1 m/s,0,2 cm/s", "--steps", 0)
    rows = json.loads(cli("sweep", "omv", *options, "--workers", 1, "--json").out)
    assert [(row["position_m(1)"], row["velocity_m_s(3)"]) for row in rows] == [
        (1000, 0.02),
        (4000, 0.02),
    ]


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        (("--grid", "MASS2=4000 kg,5000"), "some have none"),
        (("--grid", "MASS2=3000,4000 kg,5000 kg"), "some have none"),
        (("--normal", "MASS2=4761 kg,300", "--runs", 2), "some have none"),
        (("--grid", "MASS2=4000 kg:5000"), "one unit, at its end"),
        (("--grid", "MASS2=4000,5000 m"), "another dimension"),
        (("--grid", "ALTK=200,260 nm"), "nmi"),
    ],
)
def test_a_doubtful_list_is_refused_before_any_run(cli, options, complaint):
    status, out, err = cli("sweep", "contact", *options)
    assert (status, out, complaint in err) == (2, "", True)


def test_a_python_list_with_only_some_units():
    with pytest.raises(msfcsim.InputError, match="some have none"):
        msfcsim.sweep("contact", grid={"MASS2": [4000, "5000 kg"]})
    with pytest.warns(msfcsim.MsfcsimWarning, match="others are taken to be in ft"):
        flight = msfcsim.start("contact", settings={"R2L": ["3.048 m", 0, 2]})
    assert flight["R2L"] == pytest.approx([10, 0, 2])


@pytest.mark.parametrize("grid", ["4000:5000:1000 kg", "4000, 5000 kg", [4, 5] * u.tonne])
def test_one_unit_covers_a_grid_from_python(grid):
    table = msfcsim.sweep("contact", grid={"MASS2": grid}, steps=1, workers=1)
    assert (table["MASS2"] * SLUG).tolist() == pytest.approx([4000, 5000])


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("1 lbm", "kg", 0.45359237),
        ("1 lb", "kg", 0.45359237),
        ("1 lb", "N", 4.4482216),
        ("50 lb/in", "lbf/ft", 600),
        *((f"1 {given}", "N m", 1.3558179) for given in ("ft-lbf", "ft-lb", "FT-LBS", "lbf*ft")),
        *((f"1 {given}", "ft lbf", 0.73756215) for given in ("N-m", "Nm", "N.m", "N·m", "NM")),
        ("1 Nms", "ft lbf s", 0.73756215),
        ("1 slug-ft2", "kg m^2", 1.3558179),
        ("1 lbm-in^2", "kg m^2", 2.9263965e-4),
        ("12 in-lb-sec2", "slug ft^2", 1),
        ("1 FT/SEC2", "m/s^2", 0.3048),
        ("1 g", "m/s^2", 9.80665),
        ("1 NM", "km", 1.852),
        ("1 rev/min", "deg/s", 6),
        ("1 asec", "arcmin", 1 / 60),
        ("633 nm", "nm", 633),
        ("1 um", "nm", 1000),
    ],
)
def test_the_spellings_of_the_field(text, unit, expected):
    assert units.magnitude("X", text, unit) == pytest.approx(expected)


@pytest.mark.parametrize("unit", ["nmi", "km", "m", "ft"])
@pytest.mark.parametrize("value", ["260 nm", "260 Nm", 260 * u.nm])
def test_nm_is_no_orbit_or_range(value, unit):
    with pytest.raises(msfcsim.InputError, match="write nmi"):
        units.magnitude("X", value, unit)
