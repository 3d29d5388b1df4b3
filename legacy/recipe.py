"""How to build the FORTRAN so that it gives the port's bits. Meson reads this too."""

import platform
import sys
from pathlib import Path
from typing import Any

# To compile as C, and link into whatever holds the FORTRAN
SUPPORT: tuple[Path, ...] = (Path(__file__).with_name("sincos.c"),)
if sys.platform == "win32":
    SUPPORT += (Path(__file__).with_name("ucrt.c"),)

# To link a shared library whose every copy uses its own COMMON blocks, and lets them be found
SHARED: list[Any] = {
    "linux": ["-Wl,-Bsymbolic"],
    # Python does not search the PATH for gfortran's runtime, so it goes inside
    "win32": ["-Wl,--export-all-symbols", "-static"],
    # Nor would a copy in another folder find a runtime that a wheel brought with it
    "darwin": ["-static-libgcc", "-Wl,-dead_strip_dylibs"],
}.get(sys.platform, [])

_EXACT = (
    "-O3",
    "-ffp-contract=off",  # no fused multiply-adds
    "-nostdinc",  # no vector sines, which round differently
    "-fno-fast-math",
    "-fno-unsafe-math-optimizations",
    "-fno-semantic-interposition",
    "-Wall",
)

# gfortran 12's vectoriser fuses in spite of -ffp-contract=off, wherever the target lets it
_X86 = ("-mno-fma", "-mno-fma4", "-mno-avx512f", "-mfpmath=sse")
_ELSEWHERE = ("-fno-tree-loop-vectorize", "-fno-tree-slp-vectorize")

_OWN = {
    "pof": (
        # RAN replaces gfortran's own, which neither follows the VAX nor updates its seed
        "-Wno-intrinsic-shadow",
        # DAHL keeps the listing's argument IFLAG, which it never uses
        "-Wno-unused-dummy-argument",
        # fscont.f lays an EQUIVALENCE over three COMMON blocks, and so gives them another type
        "-fno-strict-aliasing",
        "-Wno-lto-type-mismatch",
    ),
}


def flags(system: str, processor: str = platform.machine()) -> list[str]:
    """For gfortran, both to compile and to link. They go after a user's own, and overrule them."""
    unfused = _X86 if processor.lower() in ("x86_64", "amd64") else _ELSEWHERE
    return [*_EXACT, *unfused, *_OWN.get(system, ())]
