"""gfortran prints a drawn run in a drawn FORMAT, among drawn page furniture.

The right table must match in full. With any one cell wrong, it must never pass.
"""

import random
import subprocess
from typing import NamedTuple

import numpy as np
import pytest

import msfcsim

SEEDS = range(40)
UNITS = {f"S({k})": "M" if k < 4 else "M/SEC" for k in range(1, 7)} | {"TIME": "SEC"}
TITLES = ("OMV TIME HISTORY", "RUN 7 OF 12", "07-05-84   21:33:40", "*** CASE 3 ***", "DT = 0.1")
ECHOES = (
    "WRITE (1, '(\" INPUT ECHO\"/1X,3F7.3)') 0.025, 0.025, 0.025",
    'WRITE (1, \'(" MASS =",F9.2," TIME STEP =",F5.2," N =",I3)\') 3282.75, 0.1, 10',
    "WRITE (1, '(\"      TIME      MASS\"/F10.1,F10.2)') 24.0, 3282.75",
    "WRITE (1, NML=INPUTS)",
    "WRITE (1, *) 1.5, 2.5D0, 7",
)
FOOTERS = (
    "WRITE (1, '(\" END OF RUN\")')",
    "WRITE (1, '(I6,\" RECORDS WRITTEN\")') 241",
    'WRITE (1, \'(" CPU TIME =",F7.2," SECONDS")\') 1.25',
    'WRITE (1, \'(1X,60("*")/" FUEL USED BY AXIS"/1X,3F5.1)\') 1.5, 0.0, 2.5',
)


class Field(NamedTuple):
    name: str
    edit: str
    width: int
    item: str


class Drawing:
    """A run, and the FORTRAN that prints it from the array V."""

    def __init__(self, seed):
        draw = self.draw = random.Random(seed)
        size = draw.choice([1, 9, 150, 900])
        self.settings = {
            "POS": [draw.uniform(-size, size) for _ in range(3)],
            "VEL": [draw.choice([-1, 1]) * draw.uniform(0.5, 2) for _ in range(3)],
        }
        every, rows = draw.choice([1, 5, 10]), draw.choice([4, 9, 25])
        self.steps = every * (rows - 1)
        history = msfcsim.run("omv", settings=self.settings, steps=self.steps, every=every)
        others = [f"S({k})" for k in range(2, 13)] + [f"CMD({k})" for k in range(1, 5)]
        names = ["TIME", "S(1)", *draw.sample(others, draw.randint(0, 7))]
        self.values = history.rename(columns={"time": "TIME"})[names].to_numpy(float)
        self.heading = draw.choice(["aligned", "aligned", "loose", "none"])
        self.fields, self.edits = [], []
        for k, name in enumerate(names):
            self.fields.append(self.field(k, name))
            self.edits.append(self.fields[-1].edit)
        if draw.random() < 0.3:
            text = Field("PHASE", "1X,A12", 13, "TEXTS(MOD(J, 3) + 1)")
            self.fields.insert(draw.randint(0, len(names)), text)
        across = draw.choice([99, 99, 3, 4])
        self.lines = [self.fields[k : k + across] for k in range(0, len(self.fields), across)]
        if [field.name for field in self.lines[-1]] == ["PHASE"]:
            self.lines[-2:] = [self.lines[-2] + self.lines[-1]]

    def field(self, k, name):
        """Half of the fields have no room to spare, and touch the one before."""
        draw, values = self.draw, self.values[:, k]
        spare, decimals = draw.choice([0, 0, 0, 1, 2, 4]), draw.randint(4, 7)
        kind = "I" if name.startswith("CMD") else draw.choice(["F", "F", "F", "E", "ES", "D", "G"])
        # Only a heading can part digits that always touch, if they are a whole or a constant number
        is_steady = k and np.ptp(self.values[:, k - 1 : k + 1], axis=0).min() < 0.01
        if self.heading != "aligned" and (is_steady or "I" in (kind, k and self.edits[-1][0])):
            spare = spare or 1
        if kind == "I":
            width = max(len(f"{v:.0f}") for v in values) + spare
        elif kind == "F":
            decimals = draw.randint(1, 3) if name == "TIME" else decimals
            width = max(len(f"{v:.{decimals}f}") for v in values) + spare
        else:
            decimals += 1
            width = decimals + 6 + bool(np.signbit(values).any()) + spare
        width = max(width, len(name) + 1) if self.heading == "aligned" else width
        if kind == "I":
            return Field(name, f"I{width}", width, f"NINT(V(J, {k + 1}))")
        return Field(name, f"{kind}{width}.{decimals}", width, f"V(J, {k + 1})")

    def source(self, name):
        draw = self.draw
        control = draw.random() < 0.4
        top = "'1'" if control else draw.choice(["ACHAR(12)", "' '"])
        page = [f"WRITE (1, '(A,A,\"   PAGE\",I3)') {top}, ' {draw.choice(TITLES)}', J"]
        page += [f"WRITE (1, '(1X,A)') '{draw.choice(TITLES)}'"] * draw.randint(0, 1)
        heading = [f"WRITE (1, '(A)') '{line}'" for line in self.heading_lines(control)]
        record = "/1X,".join(",".join(field.edit for field in line) for line in self.lines)
        spacing = (
            draw.choice(["' '", "'0'", "MERGE('0', ' ', MOD(J, 5) == 1)"]) if control else "' '"
        )
        items = ", &\n".join(field.item for field in self.fields)
        repeated = heading if draw.random() < 0.7 else []
        return "\n".join(
            [
                f"SUBROUTINE {name}()",
                f"REAL*8 V({self.values.shape[0]}, {self.values.shape[1]})",
                "CHARACTER*12 :: TEXTS(3) = ['COAST       ', 'JETS OFF NOW', 'HOLD        ']",
                "REAL :: GAIN = 2.5, RATES(3) = [0.5, 1.0, 1.5]",
                "NAMELIST /INPUTS/ GAIN, RATES",
                "READ (2) V",
                *draw.sample(ECHOES, draw.randint(0, 2)),
                "DO J = 1, SIZE(V, 1)",
                *("IF (J == 1) THEN", *page, *heading),
                *(f"ELSE IF (MOD(J, {draw.choice([3, 4, 99])}) == 1) THEN", *page, *repeated),
                "END IF",
                f"WRITE (1, '(A,{record})') {spacing}, &\n{items}",
                "END DO",
                *draw.sample(FOOTERS, draw.randint(0, 2)),
                "END",
            ]
        )

    def heading_lines(self, control):
        if self.heading == "none":
            return []
        if self.heading == "loose":
            return [" " + "  ".join(field.name for field in line) for line in self.lines]
        lines = []
        has_units = self.draw.random() < 0.4 and all(field.width > 7 for field in self.fields)
        for line in self.lines:
            lines.append(" " + "".join(field.name.rjust(field.width) for field in line))
            units = [f"({UNITS[f.name]})" if f.name in UNITS else "" for f in line]
            if has_units:
                lines.append(" " + "".join(map(str.rjust, units, (f.width for f in line))))
        lines += [" " + "-" * len(lines[0])] * self.draw.randint(0, 1)
        return ["0" + lines[0][1:] if control else lines[0], *lines[1:]]

    def spoiled(self):
        """The values with one cell wrong: in the first row, in the last, in any, and a time."""
        draw, (rows, columns) = self.draw, self.values.shape
        cells = [(row, draw.randrange(columns)) for row in (0, rows - 1, draw.randrange(rows))]
        for row, column in [*cells, (draw.choice([0, rows - 1, draw.randrange(rows)]), 0)]:
            values, edit = self.values.copy(), self.edits[column]
            digit = 10.0 ** -int(edit.partition(".")[2] or 0)
            if edit[0] not in "FI":
                digit *= 10 * abs(values[row, column]) or 1
            digit = max(digit, 0.001) if column == 0 else digit
            errors = [2 * digit, -2 * digit, 30 * digit, 1000 * digit, 7, -1e4, 1e12, np.nan]
            values[row, column] += draw.choice(errors[: 5 if edit[0] == "I" else None])
            yield values

    def status(self, path):
        """As the command line would exit, and the coverage or the complaint."""
        names = [field.name for field in self.fields] if self.heading == "none" else []
        try:
            result = msfcsim.compare(
                "omv", against=path, settings=self.settings, steps=self.steps, names=names
            )
        except msfcsim.InputError as error:
            return 2, str(error)
        return (0, result.coverage) if result.passed else (1, str(result))


def printed(seeds, folder):
    """Each drawing by its seed, with its files: the right table, and then the wrong ones."""
    drawn, main, routines = {}, ["OPEN (2, FILE='values', ACCESS='STREAM')"], []
    with (folder / "values").open("wb") as stream:
        for seed in seeds:
            drawing = Drawing(seed)
            routines.append(drawing.source(f"T{seed}"))
            drawn[seed] = drawing, []
            for k, values in enumerate([drawing.values, *drawing.spoiled()]):
                stream.write(values.tobytes("F"))
                main += [f"OPEN (1, FILE='{seed}-{k}.txt')", f"CALL T{seed}()", "CLOSE (1)"]
                drawn[seed][1].append(folder / f"{seed}-{k}.txt")
    (folder / "print.f90").write_text("\n".join([*main, "END", *routines, ""]))
    command = ["gfortran", "-ffree-line-length-none", "print.f90", "-o", "print"]
    subprocess.run(command, cwd=folder, check=True)
    subprocess.run([folder / "print"], cwd=folder, check=True)
    return drawn


@pytest.fixture(scope="module")
def tables(tmp_path_factory):
    return printed(SEEDS, tmp_path_factory.mktemp("printed"))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_right_table_matches_in_full_and_no_wrong_one_passes(tables, seed):
    drawing, (right, *wrong) = tables[seed]
    rows, columns = drawing.values.shape
    assert drawing.status(right) == (0, (rows, rows, columns - 1, columns - 1))
    for path in wrong:
        assert path.read_text() != right.read_text()
        assert drawing.status(path)[0] != 0, path
