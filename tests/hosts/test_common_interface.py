"""The report's interface through COMMON, used from outside the checkout."""

import re
import shutil
import sys
from pathlib import Path

import numpy as np
import pytest

from msfcsim.harness.export.library import built
from msfcsim.port.contact import common
from msfcsim.port.fortran import layout_of

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"

C_TYPES = {
    "REAL*4": "float",
    "REAL*8": "double",
    "INTEGER*4": "int32_t",
    "LOGICAL*4": "int32_t",
    "INTEGER*2": "int16_t",
}


@pytest.mark.parametrize(("compiler", "source"), [("gfortran", "host.f"), ("cc", "host.c")])
def test_a_compiled_host_gets_the_python_host_s_bits(run, flags, tmp_path, compiler, source):
    shutil.copy(EXAMPLES / source, tmp_path)
    traps = ["-ffpe-trap=invalid,zero,overflow"] if compiler == "gfortran" else []
    run(compiler, "-O2", "-Wall", "-Werror", *traps, source, *flags(), "-o", "host")
    printed = run("./host")
    # Nine digits tell any two single-precision values apart
    assert printed == run(sys.executable, EXAMPLES / "host.py")
    table = np.loadtxt(printed.splitlines())
    assert table.shape == (5, 19)
    assert table[-1, 4] == pytest.approx(-0.1, rel=0.01)


def test_a_host_can_compile_and_link_apart_and_use_the_ready_made_cycle(run, flags, tmp_path):
    (tmp_path / "host.c").write_text(
        """#include <stdio.h>
        #include "msfcsim_contact.h"
        int main(void) {
            hostin_();
            hostio_.stick[0] = 1.0f;
            hosten_();
            hostio_.stick[0] = 2.0f;
            hosten_();
            printf("%g %d %d", confor_.fjx, pass_.jpass, status_.ierr == CONTACT_ESTICK);
        }"""
    )
    run("cc", "-c", "host.c", *flags("--compile"))
    run("cc", "host.o", *flags("--link"), "-o", "host")
    assert run("./host") == "40 1 1"
    assert flags("--compile") + flags("--link") == flags("contact")


def test_the_header_declares_every_block_as_the_fortran_does(run, flags, tmp_path):
    layout = layout_of(common.Common)
    claims = [f"sizeof {block.lower()}_ == {size}" for block, size in layout.sizes.items()]
    claims += [f"CONTACT_{n} == {v}" for n, v in vars(common).items() if isinstance(v, int)]
    for variable in layout.variables.values():
        if not variable.is_alias:
            block, name = variable.block.lower(), variable.name.lower()
            pointer = f"{C_TYPES[variable.kind]} (*)" + "".join(
                f"[{n}]" for n in variable.shape[::-1]
            )
            claims.append(f"offsetof(struct contact_{block}, {name}) == {variable.offset}")
            claims.append(f"_Generic(&{block}_.{name}, {pointer}: 1, default: 0)")
    lines = ["#include <stddef.h>", '#include "msfcsim_contact.h"']
    lines += [f'_Static_assert({claim}, "{claim}");' for claim in claims]
    (tmp_path / "layout.c").write_text("\n".join(lines) + "\n")
    run("cc", "-std=c11", "-pedantic", "-Wall", "-Werror", "-c", "layout.c", *flags("--compile"))
    header = built("contact/msfcsim_contact.h").read_text()
    assert {block.upper() for block in re.findall(r"} (\w+)_;", header)} == layout.sizes.keys()
