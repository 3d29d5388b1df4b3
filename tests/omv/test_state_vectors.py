"""A user's own state vectors, through SVX."""

import numpy as np
import pytest

import msfcsim

COMMANDS = [f"CMD({k})" for k in range(1, 8)]
STATE = [f"S({k})" for k in range(1, 15)]
NAMES = "x y z vx vy vz hx hy hz qx qy qz qw m".split()  # noqa: SIM905
FLOWN = {"BITS": "100110101010", "EUL": (0.1, 0.2, 0.3), "CYCLE": 0.25}
ROW = "1 2 3 0 0 0 0 0 0 0 0 0 1 1500"


@pytest.fixture(scope="module")
def flown():
    return msfcsim.run("omv", "table6", settings=FLOWN, steps=30, engine="port")


@pytest.mark.parametrize("mode", [0, 1])
def test_omv_s_own_history_gives_its_own_commands(tmp_path, engine, mode):
    flown = msfcsim.run("omv", "table6", settings=FLOWN | {"MODE": mode}, steps=30, engine=engine)
    flown.to_csv(path := tmp_path / "run.dat", index=False)
    again = msfcsim.run("omv", path, settings={"MODE": mode}, engine=engine)
    assert again[["time", *STATE, *COMMANDS]].equals(flown[["time", *STATE, *COMMANDS]])


@pytest.mark.parametrize(
    "write",
    [
        lambda t, path: np.savetxt(path, t[STATE]),
        lambda t, path: np.savetxt(path, t[STATE[:13]], delimiter=","),
        lambda t, path: t[STATE[::-1]].to_csv(path, index=False),
        lambda t, path: t[["time", *STATE]].to_csv(path, index=False, header=["t", *NAMES]),
        lambda t, path: (t[STATE] * [1000, *[1] * 13]).to_csv(
            path, index=False, header=["x [mm]", *NAMES[1:]]
        ),
    ],
    ids=["bare", "no-mass", "reversed", "own-names", "unit"],
)
def test_other_layouts(tmp_path, flown, write):
    write(flown, path := tmp_path / "states.dat")
    assert msfcsim.run("omv", path, engine="port")[COMMANDS].equals(flown[COMMANDS])


def test_the_base_s_own_dimensions_are_read_from_beside_the_file(tmp_path):
    (tmp_path / "SVXINT.DAT").write_text("1.0\n2.0\n10.0\n4.0\n1.0\n1.0\n1.0\n")
    (path := tmp_path / "one.dat").write_text(ROW + "\n")
    command = msfcsim.run("omv", path, engine="port").attrs["summary"]["command"]
    assert command == [0, 10000, 120000, 70000, 0, 0, 1]


def test_the_report_s_null_momentum_commands_no_rate():
    state = [0] * 11 + [np.sin(0.13), np.cos(0.13), 1500]
    settings = {"PROGRAM": "svx", "STATE": state, "MODE": 0}
    history = msfcsim.run("omv", {"set": settings, "steps": 1}, engine="port")
    assert not history[COMMANDS].to_numpy().any()


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ([ROW[:-7]] * 2, "12 columns are not a state vector"),
        (["0 " + ROW[:-5], "1 " + ROW[:-5]], "states.dat:1: .* no quaternion"),
        ([ROW, ROW.replace(" 1 ", " 2 "), ROW], "states.dat:2: .* length 2"),
        ([ROW, ROW.replace("2", "nan"), ROW], "states.dat:2"),
        ([ROW, ROW, ROW[:-9], ROW], "states.dat:3"),
        (["x y z u v w a b c q0 q1 q2 q3 m", ROW], "scalar last"),
        (["time " + " ".join(NAMES), *(f"{t} {ROW}" for t in (0, 1, 2, 4))], "dat:5: .* evenly"),
    ],
)
def test_what_is_not_a_file_of_state_vectors_is_refused(tmp_path, lines, message):
    (path := tmp_path / "states.dat").write_text("\n".join(lines) + "\n")
    with pytest.raises(msfcsim.InputError, match=message):
        msfcsim.run("omv", path, engine="port")


def test_a_quaternion_s_sign_and_few_digits_do_not_change_the_pose(tmp_path):
    q = np.array([-0.00380168, 0.0434534, 0.08707279, 0.99524654])
    rows = [[*np.zeros(9), *each] for each in (q, -q, 1.004 * q, (0, 0, 0.005, 1))]
    np.savetxt(path := tmp_path / "states.txt", rows)
    commands = msfcsim.run("omv", path, engine="port")[COMMANDS].to_numpy().tolist()
    assert commands[:3] == [[1744, 229, 114393, 23722, 870, -76, 1]] * 3
    assert commands[3][0] == 100
    with pytest.warns(msfcsim.MsfcsimWarning, match="scalar is negative"):
        msfcsim.start("omv", "svx-yaw", settings={"STATE": [*rows[1], 0]}, engine="port")
