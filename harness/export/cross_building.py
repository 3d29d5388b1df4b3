"""Building an FMU's binaries for other machines, with the C compiler in the ziglang package."""

import logging
import os
import struct
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from importlib.util import find_spec
from pathlib import Path

from msfcsim.harness import generate
from msfcsim.harness.base import remedies
from msfcsim.harness.base.workers import cores
from msfcsim.harness.errors import EngineError
from msfcsim.harness.export.sources import NO_FMI_HEADERS, Sources

SUFFIXES = {"linux": ".so", "windows": ".dll", "darwin": ".dylib"}

# zig's name for each system, with the oldest release that is to load the binary
_SYSTEMS = {"linux": "linux-gnu.2.17", "windows": "windows-gnu", "darwin": "macos.11.0"}

_FLAGS = (
    *generate.C_FLAGS,
    f"-D{NO_FMI_HEADERS}",
    "-shared",
    "-fvisibility=hidden",
    "-s",
    # An importer may trap invalid operations, so none may be done on the chance that it is wanted
    "-ffp-exception-behavior=maytrap",
)

_PATIENCE = 8  # seconds


def is_installed() -> bool:
    return find_spec("ziglang") is not None


def build(sources: Sources, machines: Sequence[str]) -> dict[str, bytes]:
    """A shared library for each machine, which is named as in FMI 3.0: "x86_64-windows"."""
    if not is_installed():
        raise EngineError(f"an FMU for another machine needs zig; {remedies.for_extra('cross')}")
    with tempfile.TemporaryDirectory() as name, ThreadPoolExecutor(cores()) as pool:
        for file, text in sources.files.items():
            Path(name, file).write_bytes(text.encode())
        jobs = {machine: pool.submit(_link, sources, machine, Path(name)) for machine in machines}
        try:
            if wait(jobs.values(), _PATIENCE).not_done:
                logging.getLogger("msfcsim").warning(
                    "msfcsim: still compiling. The first FMU for a platform can take a few "
                    "minutes, while zig builds its own libraries; later ones take seconds"
                )
            return {machine: job.result() for machine, job in jobs.items()}
        finally:
            pool.shutdown(cancel_futures=True)


def _link(sources: Sources, machine: str, folder: Path) -> bytes:
    processor, system = machine.split("-")
    name = sources.identifier + SUFFIXES[system]
    (folder / machine).mkdir()
    command = [sys.executable, "-m", "ziglang", "cc", "-target", f"{processor}-{_SYSTEMS[system]}"]
    if system == "darwin":
        command.append(f"-Wl,-install_name,@rpath/{name}")
    done = subprocess.run(
        [*command, *_FLAGS, *sources.compiled, "-lm", "-o", f"{machine}/{name}"],
        cwd=folder,
        # zig keeps its own libraries for next time, but need not keep each FMU
        env=os.environ | {"ZIG_LOCAL_CACHE_DIR": str(folder / machine / "cache")},
        capture_output=True,
        text=True,
        errors="replace",
    )
    if done.returncode:
        raise EngineError(
            f"zig cannot build the FMU for {machine}. If it lacks room or permission, set "
            f"ZIG_GLOBAL_CACHE_DIR to another folder. It says:\n{done.stderr[-2000:].rstrip()}"
        )
    return (folder / machine / name).read_bytes()


def universal(libraries: Sequence[bytes]) -> bytes:
    """One macOS library that holds those for several processors, each on a page of its own."""
    page_bits = 14
    heading, body = struct.pack(">II", 0xCAFEBABE, len(libraries)), b""
    for library in libraries:
        body += bytes(-len(body) % 2**page_bits)
        processor = struct.unpack_from("<II", library, 4)
        place = 2**page_bits + len(body)
        heading += struct.pack(">5I", *processor, place, len(library), page_bits)
        body += library
    return heading.ljust(2**page_bits, b"\0") + body
