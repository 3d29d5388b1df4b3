"""The generated C does what the Python does, where the two languages differ. Or it is refused."""

import random

import numpy as np
import pytest

from msfcsim.harness.generate import UntranslatableError

COUNTER = """
    @routine
    def bump(c):
        c.n += 1
        c.x[0] = c.x[0] * 2.0 + 1.0
        return c.n
"""


def test_operands_and_arguments_are_worked_out_from_left_to_right(module):
    state = module(
        COUNTER
        + """
    @routine
    def digits(a, b, c):
        return 100 * a + 10 * b + c
    @routine
    def main(c):
        c.out[0] = digits(bump(c), c.n, bump(c))
        c.out[1] = c.x[0] - bump(c) * c.x[0]
        c.out[bump(c)] = c.n
        c.x[0] += bump(c)
        c.out[6], c.out[7] = c.n, bump(c)
        c.out[8] = c.n < bump(c) <= c.n
        c.out[9] = c.out[10] = bump(c)
    """
    ).agrees()
    assert state["OUT"][0] == 112


def test_a_call_that_python_would_skip_is_skipped(module):
    state = module(
        COUNTER
        + """
    @routine
    def main(c):
        if c.on and bump(c) > 0:
            c.out[0] = 1.0
        elif c.k[0] > 0 or bump(c) > 5:
            c.out[0] = 2.0
        elif bump(c) > 1:
            c.out[0] = 3.0
        c.out[1] = bump(c) if c.on else 0.5
        while bump(c) < 9:
            if c.n == 7:
                continue
            c.out[2] += c.n
    """
    ).agrees({"ON": 1}, {"K": 1}, {})
    assert state["N"] == 9


def test_assignments_to_several_names_use_the_old_values(module):
    state = module("""
    @routine
    def pair(a):
        return a, 2
    @routine
    def main(c):
        a, b = c.x[0], c.x[1]
        a, b = b, a + b
        c.x[0], c.x[1], c.x[2] = c.x[1], c.x[2], c.x[0]
        p = (a, b)
        p = (p[1], p[0])
        i = 0
        i, c.out[i] = 3, p[0]
        q = pair(1.5) if c.on else (1, 2.5)
        c.out[4], c.last = q
        c.grid[1, 2], c.grid[0, -1] = p[-1], len(c.grid[0])
    """).agrees({"X": [1, 2, 3, 4], "ON": 1}, {"X": [1, 2, 3, 4]})
    assert state["X"].tolist() == [2, 3, 1, 4]


def test_a_loop_keeps_its_limits_and_its_variable(module):
    state = module("""
    @routine
    def main(c):
        for i in range(c.n):
            c.n += 1
            i = i + 10
            c.out[0] += i
        n = 4
        for j in range(n):
            n -= 1
            scratch = local(f8, 2)
            scratch[0] += j
            c.out[1] += scratch[0]
        c.out[2] = j
        for k in range(c.k[0], c.k[1], c.k[2]):
            c.out[3] = 10 * c.out[3] + k
        for k, (a, b) in enumerate(((1.0, 2), (3.0, 4))):
            c.out[4 + k] = a / b
        for int_ in range(2):
            for int_ in range(3):
                long = int_
            c.out[6] += long + int_
    """).agrees({"N": 3, "K": [1, 6, 2, 0]}, {"N": 3, "K": [6, 1, -2, 0]})
    assert state["OUT"][:4].tolist() == [33, 6, 3, 642]


def test_integers_divide_downwards_and_are_wide(module):
    state = module("""
    @routine
    def main(c):
        a, b = int(c.k[0]), int(c.k[1])
        c.out[0], c.out[1], c.out[2], c.out[3] = a // b, a % b, a / b, int(c.x[0])
        c.out[4], c.out[5], c.out[6] = c.n * c.n, c.n + 2147483647, 65536 * 65536
        c.out[7], c.out[8], c.out[9] = -c.n, abs(c.n), c.word * c.word * c.word
    """).agrees(
        *({"K": [a, b, 0, 0], "X": a / 2, "N": 7} for a in (-7, 7, 6) for b in (-3, 3)),
        {"K": [-7, 2, 0, 0], "N": -(2**31), "WORD": 30000},
    )
    assert state["OUT"][[0, 1, 7]].tolist() == [-4, 1, 2**31]


def test_min_and_max_treat_nan_as_python_does(module):
    state = module("""
    @routine
    def main(c):
        c.out[0], c.out[1] = min(c.x[0], c.x[1]), max(c.x[0], c.x[1], c.x[2])
        c.out[2], c.out[3] = max(c.r[0], c.r[1]), math.isnan(c.r[0])
    """).agrees({"X": [np.nan, 1, 2, 0], "R": [np.nan, 1, 0, 0]}, {"X": [1, np.nan, 2, 0]})
    assert state["OUT"][:2].tolist() == [1, 2]


def test_a_double_that_is_stored_as_a_single_is_rounded(module):
    state = module("""
    @routine
    def main(c):
        for i in range(2):
            c.r[i] = c.x[i]
        for i in range(2):
            c.out[i] = f8(c.r[i])
    """).agrees({"X": [0.1, 0.2, 0.3, 0.4]})
    assert state["OUT"][0] == float(np.float32(0.1))


def _expression(rng, kind, depth):
    def of(kind):
        return f"({_expression(rng, kind, depth - 1)})"

    leaves = {
        "i": ["c.n", "c.word", "3", "-2", "int(c.k[1])"],
        "d": ["c.x[0]", "c.x[1]", "c.x[2]", "c.grid[1, 2]"],
        "f": ["c.r[0]", "c.r[1]", "f4(0.1)", "f4(-3)"],
        "b": ["c.n > 2", "bool(c.x[0] < 0.1)", "bool(c.on)"],
    }
    if depth == 0:
        return rng.choice(leaves[kind])
    real = rng.choice("df")
    forms = [f"{{{kind}}} if {{b}} else {{{kind}}}"]
    if kind == "b":
        forms += ["{b} and {b}", "{b} or {b}", "not {b}", "{b} == {b}", "{i} < {i} <= {i}"]
        forms += [f"bool({{{real}}} >= {{{real}}})"]
    else:
        forms += [f"{{{kind}}} {sign} {{{kind}}}" for sign in "+-*"]
        forms += [form.replace("_", f"{{{kind}}}") for form in ("-_", "abs(_)", "min(_, _)")]
    if kind == "i":
        forms += ["{i} % 7", "{i} // -3", "{i} | {i}", "{i} & {i}", "{i} + {b}"]
    if kind in "df":
        forms += [f"{{{kind}}} / {{{kind}}}", f"sin({{{kind}}})", f"atan2({{{kind}}}, {{{kind}}})"]
        forms += [f"{'f8' if kind == 'd' else 'f4'}({{{other}}})" for other in "idf"]
    if kind == "d":
        forms += ["{d} * {i}", "f8({i} / 7)", "{d} - -0.1"]
    first, *others = rng.choice(forms).split("{")
    return first + "".join(of(piece[0]) + piece[2:] for piece in others)


def test_random_expressions_have_python_s_values(module):
    rng, draw = random.Random(1), np.random.default_rng(1)
    lines = [f"    c.out[{k}] = {_expression(rng, 'idfb'[k % 4], 3)}" for k in range(200)]
    starts = [
        {name: draw.normal(0, 3, shape) for name, shape in (("X", 4), ("R", 4), ("GRID", (2, 3)))}
        | {"K": draw.integers(-9, 9, 4), "N": n, "WORD": 2 - 3 * n, "ON": n % 2}
        for n in range(-4, 8)
    ]
    state = module("\n".join(["@routine", "def main(c):", *lines])).agrees(*starts)
    assert len(set(state["OUT"])) > 80


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("c.out[0] = c.r[0] * 0.1", "single precision is mixed with double"),
        ("c.on = c.r[0] < 0.1", "single precision is mixed with double"),
        ("c.out[0] = c.x[0] ** 2", "Pow has no exact C"),
        ("c.out[0] = c.x[0] % 2.0", "used as an integer"),
        ("c.out[0] = np.sin(c.x[0])", "np.sin has no C"),
        ("c.out[0] = sum(x for x in c.x)", "has no C"),
        ("c.out[0] = c.n or 5", "wrap it in bool"),
        ("c.out[0] = c.x * 2.0", "used as a number"),
        ("c.x[:] = 0.0", "assigned whole"),
        ("c.x = c.out", "assigned whole"),
        ("c.n = c.x[0]", "used as an integer"),
        ("c.out[200] = 1.0", "outside a length of 200"),
        ("c.out[0] = c.missing", "no variable missing"),
        ("c.out[0] = missing", "not defined"),
        ("c.out[0] = 'text'", "a str has no C"),
        ("c.out[0] = min(c.x)", "the call of min is wrong"),
        ("c.out[c.n] += bump(c)", "may change the subscript"),
        ("a = c.x; a = c.out", "use two names"),
        ("a = c.r[0]; a = 0.0", "use two names"),
        ("a = local(f8, c.n)", "must be a constant"),
        ("a = (1, 2); a[0] = 3", "a constant or a tuple"),
        ("return c.x", "cannot be returned"),
        ("raise ValueError", "has no C"),
        ("main(c)", "calls itself"),
    ],
)
def test_what_has_no_exact_c_is_refused_at_its_line(module, statement, cause):
    refused = module(f"{COUNTER}\n    @routine\n    def main(c):\n        {statement}\n")
    line = len(refused.path.read_text().splitlines())
    with pytest.raises(UntranslatableError, match=cause) as error:
        refused.c()
    assert str(error.value).startswith(f"{refused.path}:{line}: in main, ")
