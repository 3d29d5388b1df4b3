"""Where an FMU's sources become a binary for a platform."""

import platform
import subprocess
import sys
import tempfile
from pathlib import Path

from msfcsim.harness.errors import InputError
from msfcsim.harness.export import library
from msfcsim.harness.export.sources import Sources

# `described` in legacy/library/fmi/binary.c
_MARK = b"msfcsim: no FMU is described"
_ROOM = 2**21

_PROCESSORS = {"amd64": "x86_64", "arm64": "aarch64"}


def binaries_of(sources: Sources, described: bytes) -> dict[str, bytes]:
    """Each by its path in the FMU."""
    name = sources.identifier + Path(library.FMU_BINARY).suffix
    return {f"binaries/{_this_platform(sources.version)}/{name}": _for_this_machine(described)}


def _for_this_machine(described: bytes) -> bytes:
    """This needs no compiler: the install has built the same sources, but for `described`."""
    if len(described) > _ROOM:
        raise InputError(
            f"the scenario takes {len(described):,} bytes, and an FMU has room for {_ROOM:,}; "
            "make fewer timed changes, or give them as the FMU's inputs"
        )
    binary = bytearray(library.built(library.FMU_BINARY).read_bytes())
    start = binary.index(_MARK)
    binary[start : start + len(described)] = described
    return _signed(bytes(binary)) if sys.platform == "darwin" else bytes(binary)


def _signed(binary: bytes) -> bytes:
    """macOS does not load a library that has changed since the linker signed it."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, library.FMU_BINARY)
        path.write_bytes(binary)
        subprocess.run(
            ["codesign", "--force", "--sign", "-", path], check=True, capture_output=True
        )
        return path.read_bytes()


def _this_platform(version: int) -> str:
    """The standard's name for it."""
    if version == 2:
        return {"win32": "win64", "darwin": "darwin64"}.get(sys.platform, "linux64")
    processor = platform.machine().lower()
    system = {"win32": "windows", "darwin": "darwin"}.get(sys.platform, "linux")
    return f"{_PROCESSORS.get(processor, processor)}-{system}"
