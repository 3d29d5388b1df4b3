"""Writing a co-simulation FMU. It needs no compiler: the binary is a marked copy of a built one."""

import ctypes
import hashlib
import os
import platform
import uuid
import zipfile
from collections.abc import Sequence
from fractions import Fraction
from importlib.metadata import distribution
from math import ceil, prod
from typing import cast

from msfcsim.harness.base.files import whole_file
from msfcsim.harness.export import library
from msfcsim.harness.export.description import describe
from msfcsim.harness.export.hosting import Hosting
from msfcsim.harness.export.ports import CAUSALITIES, TYPES, Port, model_of, period_of, ports_of
from msfcsim.harness.running.scenario import Scenario

_MARK = b"msfcsim: no FMU is described"
_CYCLES = 1000  # the length of the default experiment, if the scenario has none


class _Port(ctypes.Structure):
    _fields_ = (
        ("name", ctypes.c_char * 26),
        *((name, ctypes.c_uint16) for name in ("count", "type", "causality")),
    )


class _Description(ctypes.Structure):
    """`struct description` in legacy/library/fmi/instance.c."""

    _fields_ = (
        ("mark", ctypes.c_char * 32),
        ("token", ctypes.c_char * 40),
        ("system", ctypes.c_char * 16),
        ("period_name", ctypes.c_char * 16),
        ("period", ctypes.c_double),
        ("version", ctypes.c_uint32),
        ("port_count", ctypes.c_uint32),
        ("ports", _Port * 1024),
        ("start", ctypes.c_uint8 * 65536),
    )


def write_fmu(scenario: Scenario, version: int, path: str | os.PathLike[str]) -> list[Port]:
    """The same scenario always gives the same bytes. Returns the FMU's variables."""
    definition = scenario.system.definition
    hosting = cast(Hosting, scenario.system.part("hosting").HOSTING)
    model = model_of(hosting, scenario)
    ports = ports_of(hosting, model, has_arrays=version > 2)
    period, period_name = period_of(hosting, scenario)

    description = _described(ports, model.save())
    description.system, description.version = definition.name.encode(), version
    description.period, description.period_name = period, period_name.encode()
    binary = library.built(library.FMU_BINARY).read_bytes()
    digest = hashlib.sha256(binary + bytes(description)).digest()
    token = f"{{{uuid.UUID(bytes=digest[:16])}}}"
    description.token = token.encode()
    start = binary.index(_MARK)
    binary = binary[:start] + bytes(description) + binary[start + ctypes.sizeof(description) :]

    package = distribution("msfcsim")
    about = {
        "modelName": scenario.title,
        "description": f"{definition.title} ({definition.report}). {scenario.description}".strip(),
        "generationTool": f"msfcsim {package.version}",
    }
    experiment = {"startTime": 0.0, "stopTime": _length(scenario, period), "stepSize": period}
    identifier = f"msfcsim_{definition.name}"
    members = {
        "modelDescription.xml": describe(version, identifier, token, about, experiment, ports),
        f"binaries/{_platform(version)}/{identifier}.so": binary,
        "documentation/licenses/license.txt": package.metadata["License"].encode(),
    }
    with whole_file(path) as file, zipfile.ZipFile(file, "w") as archive:
        for name, data in members.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = (0o100755 if name.endswith(".so") else 0o100644) << 16
            archive.writestr(member, data, zipfile.ZIP_DEFLATED)
    return ports


def _described(ports: Sequence[Port], saved: bytes) -> _Description:
    description = _Description(port_count=len(ports))
    description.start[: len(saved)] = saved
    description.ports[: len(ports)] = [
        (p.target.encode(), prod(p.shape), TYPES.index(p.type), CAUSALITIES.index(p.causality))
        for p in ports
    ]
    return description


def _length(scenario: Scenario, period: float) -> float:
    """In seconds, and a whole number of cycles."""
    step = Fraction(str(period))
    if scenario.duration is not None:
        return float(step * ceil(Fraction(str(scenario.duration)) / step - Fraction(1, 10**6)))
    return float(step * (_CYCLES if scenario.steps is None else scenario.steps))


def _platform(version: int) -> str:
    return "linux64" if version == 2 else f"{platform.machine()}-linux"
