"""The FORTRAN and the Python stay in step."""

import inspect
import re
import subprocess
from importlib.util import find_spec

import numba
import numpy as np
import pytest
from numpy.f2py import crackfortran

from msfcsim import legacy
from msfcsim.harness import engines, systems
from msfcsim.harness.describe import sources
from msfcsim.harness.engines import jit_compiler
from msfcsim.harness.engines.signatures import Argument, signatures, takes_common, twins
from msfcsim.port.fortran import cos, exp, f4, layout_of, sin


def test_the_same_routines_are_in_files_of_the_same_name(fortran_system):
    fortran = {
        n: side.file[6:-2]
        for n, side in sources.fortran_of(systems.definition(fortran_system)).items()
    }
    python = {
        n: twin.python.file[4:-3]
        for n, twin in sources.twins_of(systems.definition(fortran_system)).items()
    }
    assert fortran == python
    assert signatures(systems.definition(fortran_system)).keys() == fortran.keys()


def test_twins_carry_the_same_comments(fortran_system):
    for name, twin in sources.twins_of(systems.definition(fortran_system)).items():
        assert " ".join(twin.fortran.header) == " ".join(twin.python.header), name
        comments = [[step.comment for step in side.steps] for side in (twin.fortran, twin.python)]
        assert comments[0] == comments[1], name


def test_every_routine_says_where_it_comes_from(system):
    for name, twin in sources.twins_of(systems.definition(system)).items():
        assert twin.python.label in sources.LABELS, name
        assert twin.python.purpose.endswith("."), name


def test_twins_take_the_arguments_that_the_fortran_reads(fortran_system):
    for name, twin in twins(systems.definition(fortran_system)).items():
        taken = [p.upper().removesuffix("_") for p in inspect.signature(twin).parameters]
        expected = [
            argument.name
            for argument in signatures(systems.definition(fortran_system))[name].inputs
        ]
        assert taken[takes_common(twin) :] == expected, name


def declared(system):
    """Each FORTRAN unit as f2py's own parser reads it."""
    crackfortran.reset_global_f2py_vars()
    crackfortran.quiet, crackfortran.verbose = 1, 0
    return crackfortran.crackfortran([str(path) for path in (legacy.FOLDER / system).glob("*.f")])


def kind_of(variable):
    selector = variable.get("kindselector", {})
    return f"{variable['typespec'].upper()}*{selector.get('*', selector.get('kind', 4))}"


def test_fortran_declares_what_the_port_and_the_signatures_do(fortran_system):
    layout = layout_of(systems.definition(fortran_system).common)
    python = {block: [] for block in layout.sizes}
    for variable in layout.variables.values():
        if not variable.is_alias:
            python[variable.block].append((variable.name, variable.kind, variable.shape))

    seen = set()
    for unit in declared(fortran_system):
        for block, names in unit.get("common", {}).items():
            members = [(name.upper(), unit["vars"][name]) for name in names]
            fortran = [(n, kind_of(v), tuple(map(int, v.get("dimension", ())))) for n, v in members]
            assert fortran == python[block.upper()], f"/{block}/ in {unit['name']}"
            seen.add(block.upper())
        if unit["block"] != "block data":
            arguments = signatures(systems.definition(fortran_system))[
                unit["name"].upper()
            ].arguments
            fortran = [(name.upper(), kind_of(unit["vars"][name])) for name in unit["args"]]
            assert fortran == [(argument.name, argument.kind) for argument in arguments]
    assert seen == python.keys()


def test_the_library_holds_no_state_outside_the_common_blocks(fortran_system):
    library = find_spec(f"msfcsim.legacy._{fortran_system}").origin
    symbols = subprocess.check_output(["nm", "--print-size", library], text=True)
    found = re.findall(r"^\w+ (\w+) [BbDd] ([a-z]\w*[a-z\d])_$", symbols, re.M)
    sizes = layout_of(systems.definition(fortran_system).common).sizes
    units = {unit["name"] for unit in declared(fortran_system)}
    found = [(size, name) for size, name in found if name not in units]
    assert {name.upper() for _, name in found} == sizes.keys()
    for size, name in found:
        assert 0 <= int(size, 16) - sizes[name.upper()] < 8
    for path in (legacy.FOLDER / fortran_system).glob("*.f"):
        statements = r"^ +(\d+ +)?(IF *\(.*\) *)?(SAVE|STOP|PAUSE|READ|WRITE|PRINT|GO *TO)\b(?! *=)"
        assert not re.search(statements, path.read_text(), re.M), path


def test_fortran_keeps_to_fixed_form(fortran_system):
    for path in [
        *(legacy.FOLDER / fortran_system).glob("*.f"),
        *(legacy.FOLDER / fortran_system).glob("*.inc"),
    ]:
        assert max(map(len, path.read_text().splitlines())) <= 72, path


def test_load_time_values_agree(fortran_system):
    legacy, port = (
        engines.load(systems.definition(fortran_system), engine).values()
        for engine in ("legacy", "port")
    )
    assert {n: v.tobytes() for n, v in legacy.items()} == {n: v.tobytes() for n, v in port.items()}


def test_fortran_does_not_fuse_multiply_adds(fortran_system):
    # A*B is 1 - 2**-60, which rounds to 1. Fused, each result would be -2**-60.
    a, b, c = np.full(3, 1 + 2.0**-30), np.full(3, 1 - 2.0**-30), np.array([1.0, -1.0, -1.0])
    d = np.full(3, np.nan)
    library = engines.load(systems.definition(fortran_system), "legacy").library
    library.symbols.canary_(*(array.ctypes for array in (a, b, c, d)))
    assert d.tolist() == [0.0, 0.0, 0.0]


@pytest.mark.parametrize("kind", ["REAL*8", "REAL*4"])
def test_numba_does_not_fuse_multiply_adds(kind):
    step = 2.0**-30 if kind == "REAL*8" else 2.0**-15
    dtype = np.float64 if kind == "REAL*8" else np.float32

    def canary(a, b, c):
        return a * b + c

    compiled = jit_compiler.entry_of(canary, *[Argument("X", kind, (), "in", "")] * 3)
    assert compiled(dtype(1 + step), dtype(1 - step), dtype(-1)) == 0.0


@pytest.mark.parametrize("kind", [np.float64, np.float32])
def test_numba_leaves_each_function_to_the_c_library(kind):
    def both(x):
        return sin(x) + cos(x) + exp(f4(0.3))

    dispatcher = numba.njit(both)
    dispatcher(kind(1))
    (assembly,) = dispatcher.inspect_asm().values()
    called = set(re.findall(r"\b(sin|cos|sincos|exp)f?\b", assembly))
    assert called == {"sin", "cos", "exp"}
