"""Routines written in a test, run as Python and as the C that is generated from them."""

import ctypes
import subprocess
import textwrap

import numpy as np
import pytest

from msfcsim.harness.engines.state import State
from msfcsim.harness.generate import C_FLAGS
from msfcsim.harness.generate.c_file import PRELUDE, CFile
from msfcsim.harness.generate.kinds import StatePointer
from msfcsim.harness.generate.statements import translator
from msfcsim.port import fortran

HEADER = """\
import math
import numpy as np
from msfcsim.port.fortran import *
class Bench(Block):
    x: Real8s = role.state("Doubles", "", 4)
    r: Real4s = role.state("Singles", "", 4)
    k: Integers = role.state("Integers", "", 4)
    grid: Real8s = role.state("A matrix", "", 2, 3)
    out: Real8s = role.state("Results", "", 200)
    last: Real8 = role.state("The last result", at=("out", 200))
    word: Integer2 = role.state("A short integer")
    n: Integer = role.state("A count")
    on: Logical = role.state("A switch")
"""


class Module:
    """Its routine `main` takes a Bench."""

    def __init__(self, folder, text):
        self.folder, self.path = folder, folder / "module.py"
        self.path.write_text(HEADER + textwrap.dedent(text))
        self.names = {"__name__": "module"}
        exec(compile(self.path.read_text(), self.path, "exec"), self.names)

    def c(self):
        file = CFile()
        main = translator(file)(self.names["main"], [StatePointer(self.names["Bench"])])
        return file.text("A test", f"void enter(void *c) {{ {main.name}(c); }}")

    def agrees(self, *starts):
        """From each start, both leave the same bytes. Returns the last state."""
        (source := self.folder / "module.c").write_text(self.c())
        library = source.with_suffix(".so")
        flags = (
            *C_FLAGS,
            "-pedantic-errors",
            "-Wno-all",
            "-shared",
            "-fPIC",
            f"-I{PRELUDE.parent}",
        )
        subprocess.run(["cc", *flags, source, "-o", library, "-lm"], check=True)
        for start in starts or [{}]:
            python, c = (State(self.names["Bench"]) for _ in range(2))
            for name, value in start.items():
                python.view(name)[...] = c.view(name)[...] = value
            with np.errstate(all="ignore"):
                self.names["main"](python.namespace)
            ctypes.CDLL(library).enter(ctypes.c_void_p(c.address))
            for name, value in python.values().items():
                np.testing.assert_array_equal(c.view(name), value, err_msg=f"{name} from {start}")
        return c


@pytest.fixture
def module(tmp_path):
    known = len(fortran.ROUTINES)
    yield lambda text: Module(tmp_path, text)
    del fortran.ROUTINES[known:]
