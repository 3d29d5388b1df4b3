"""Where an FMU's sources become a binary for a platform."""

import platform
import subprocess
import sys
import tempfile
from collections.abc import Collection, Sequence
from pathlib import Path

from msfcsim.harness.base import remedies
from msfcsim.harness.errors import InputError, warn
from msfcsim.harness.export import cross_building, library
from msfcsim.harness.export.sources import Sources

# `described` in legacy/library/fmi/binary.c
_MARK = b"msfcsim: no FMU is described"
_ROOM = 2**21

# FMI 2.0's names, which are also the user's, and FMI 3.0's name for each one's system
PLATFORMS = {"linux64": "linux", "win64": "windows", "darwin64": "darwin"}
_THIS_PLATFORM = {"win32": "win64", "darwin": "darwin64"}.get(sys.platform, "linux64")
_PROCESSORS = ("x86_64", "aarch64")


def binaries_of(sources: Sources, described: bytes, platforms: Collection[str]) -> dict[str, bytes]:
    """Each by its path in the FMU. With no platform named, the one for this machine."""
    if platforms and (cross_building.is_installed() or set(platforms) != {_THIS_PLATFORM}):
        return _cross_built(sources, [name for name in PLATFORMS if name in platforms])
    if platforms:
        warn(
            "without zig the FMU has only this machine's binary, which may not load on another "
            f"processor or an older system; {remedies.for_extra('cross')}"
        )
    folder = _THIS_PLATFORM if sources.version == 2 else _this_machine()
    return {_path(sources, folder, _THIS_PLATFORM): _for_this_machine(described)}


def _path(sources: Sources, folder: str, name: str) -> str:
    return f"binaries/{folder}/{sources.identifier}{cross_building.SUFFIXES[PLATFORMS[name]]}"


def _cross_built(sources: Sources, platforms: Sequence[str]) -> dict[str, bytes]:
    served: dict[str, list[str]] = {}  # the machines that each file is for
    for name in platforms:
        machines = [f"{processor}-{PLATFORMS[name]}" for processor in _PROCESSORS]
        if sources.version > 2:
            served |= {_path(sources, machine, name): [machine] for machine in machines}
        else:  # FMI 2.0 has one folder for a system, and only on macOS can a file serve both
            served[_path(sources, name, name)] = machines if name == "darwin64" else machines[:1]
    built = cross_building.build(
        sources, [machine for machines in served.values() for machine in machines]
    )
    return {
        path: cross_building.universal([built[m] for m in machines])
        if machines[1:]
        else built[machines[0]]
        for path, machines in served.items()
    }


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


def _this_machine() -> str:
    """FMI 3.0's name for it."""
    processor = platform.machine().lower()
    processor = {"amd64": "x86_64", "arm64": "aarch64"}.get(processor, processor)
    return f"{processor}-{PLATFORMS[_THIS_PLATFORM]}"
