"""Take any table that matches under `strict`, and spoil one cell or one column: it never passes.

The tables are drawn with no thought for how they are read. They have any words in and among their
rows, and their formats change on the way. The reader may refuse one, and then it is not used.
"""

import random

import pytest

import msfcsim

WORDS = (
    *("final", "approach", "END", "stop", "max", "min", "RMS", "sum", "page", "total", "mean"),
    *("coast", "burn", "CONTACT", "time", "step", "=", "a=b", "note:", "***", "--", "#2", "!"),
    *("jet3", "(ok)", "N/A", "x", "é", "rows", "CPU", "T", "S", "m", "sec", "inf.", "50%"),
)
FORMATS = ("{:.6f}", "{:12.6f}", "{:10.4f}", "{:.5E}", "{:16.8e}", "{:.7g}", "{!r}", "{:+.5f}")
TIME_FORMATS = ("{:.1f}", "{:8.2f}", "{:g}", "{:9.3f}", "{:.4E}")
VARIABLES = ("S(1)", "S(2)", "S(3)", "S(4)", "S(5)", "S(12)", "E(3)")
WRECKS = ("", "NaN", "-nan(ind)", "NA", "******", "1.#QNAN", "#REF!", "oops", "1.2.3", "[1, 2]")


class Drawn:
    def __init__(self, seed, history):
        draw = self.draw = random.Random(seed)
        names = ["time", *draw.sample(VARIABLES, draw.randint(1, 4))]
        stride = draw.choice([2, 3, 4, 6])
        self.values = history[names][draw.choice([0, 0, stride]) :: stride].to_numpy().tolist()
        self.values = self.values[: draw.choice([4, 7, 99])]
        self.separator = draw.choice([",", ",", ";", "\t", " ", "  ", "  ", " | "])
        self.label_at = draw.choice([None, None, 0, 0, 1, len(names)])
        self.heading = self.line(names, "phase")
        self.cells, self.labels, self.messages = [], [], []
        formats, label = self.formats(), self.words(2)
        for row in self.values:
            is_new = draw.random() < 0.2
            self.messages.append([self.message()] if is_new and draw.random() < 0.8 else [])
            if is_new:
                formats, label = draw.choice([formats, self.formats()]), self.words(2)
            self.cells.append([form.format(x) for form, x in zip(formats, row, strict=True)])
            self.labels.append(label)
        self.above, self.below = ([self.message() for _ in range(draw.randint(0, 2))] for _ in "ab")

    def formats(self):
        draw = self.draw
        return [draw.choice(TIME_FORMATS), *draw.choices(FORMATS, k=len(self.values[0]) - 1)]

    def words(self, most):
        return " ".join(self.draw.choices(WORDS, k=self.draw.randint(1, most)))

    def message(self):
        number = self.draw.choice(["", "", "", " 3", " 0.25", " 12"])
        return f" {self.words(3)}{number}"

    def line(self, cells, label):
        if self.label_at is not None:
            cells = [*cells[: self.label_at], label, *cells[self.label_at :]]
        return self.separator.join(cells)

    def text(self, cells):
        lines = [*self.above, self.heading]
        for messages, row, label in zip(self.messages, cells, self.labels, strict=True):
            lines += [*messages, self.line(row, label)]
        return "\n".join([*lines, *self.below, ""])

    def wrong(self, row, column, kind):
        """A cell's text that is not its value, to any digits that the table shows."""
        value, width = self.values[row][column], len(self.cells[row][column])
        texts = {
            "shifted": f"{value + 0.37:.4f}",
            "whole": f"{round(value) + 7}",
            "huge": "999.000000",
            "negative": f"{-value - 1:.6f}",
            "zero": "0" if abs(value) > 0.01 and column else "77",
        }
        return texts.get(kind, kind).rjust(width)

    def spoiled(self, count):
        draw, rows = self.draw, len(self.cells)
        for _ in range(count):
            column = draw.randrange(len(self.values[0]))
            after_words = [k for k, messages in enumerate(self.messages) if messages]
            row = draw.choice([0, rows - 1, draw.randrange(rows), *after_words[-1:]])
            kind = draw.choice(
                ["shifted", "whole", "huge", "negative", "zero", draw.choice(WRECKS)]
            )
            cells = [list(row) for row in self.cells]
            for k in range(rows) if draw.random() < 0.25 else [row]:
                cells[k][column] = self.wrong(k, column, kind)
            yield self.text(cells)


def passes(path, text):
    path.write_text(text, "utf-8")
    try:
        return msfcsim.compare("omv", "table6", against=path, strict=True).passed
    except msfcsim.InputError:
        return False


@pytest.mark.parametrize(
    "seeds",
    [range(70), (202, 275, 294, 393, 435, 702, 1173, 2265, 2339)],
    ids=["drawn", "once wrong"],
)
def test_no_spoiled_table_passes(history, tmp_path, seeds):
    matched = 0
    for seed in seeds:
        drawn = Drawn(seed, history)
        if passes(tmp_path / "t.txt", drawn.text(drawn.cells)):
            matched += 1
            for text in drawn.spoiled(10):
                assert not passes(tmp_path / "t.txt", text), f"seed {seed}:\n{text}"
    assert matched > len(seeds) // 2
