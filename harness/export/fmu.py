"""Writing a co-simulation FMU."""

import hashlib
import json
import os
import struct
import uuid
import zipfile
from collections.abc import Collection, Mapping, Sequence
from importlib.metadata import distribution
from math import prod

from msfcsim.harness.base.files import whole_file
from msfcsim.harness.export.binaries import binaries_of
from msfcsim.harness.export.contents import Contents
from msfcsim.harness.export.description import build_description, model_description
from msfcsim.harness.export.ports import CAUSALITIES, TYPES, FmuVariable, ports_of
from msfcsim.harness.export.sources import shared_files, sources_of

# `struct description` and `struct port` in legacy/library/fmi/instance.c
_DESCRIPTION = struct.Struct("=40sdQQQ")
_PORT = struct.Struct("=IIIHH")


def write_fmu(
    contents: Contents, version: int, path: str | os.PathLike[str], platforms: Collection[str] = ()
) -> list[FmuVariable]:
    """The same scenario always gives the same bytes. Returns the FMU's variables."""
    scenario, definition = contents.scenario, contents.embedding.definition
    ports = ports_of(contents, has_arrays=version > 2)
    code = json.dumps(shared_files(contents.embedding, version)).encode()
    digest = hashlib.sha256(code + _described(contents, version, ports, "")).digest()
    token = f"{{{uuid.UUID(bytes=digest[:16])}}}"
    described = _described(contents, version, ports, token)
    identifier = f"msfcsim_{definition.name}"
    # An importer may keep one binary of each name, and two scenarios differ in their binaries.
    # A program alone keeps the plain name, by which a host may load it
    if contents.is_whole:
        identifier += f"_{digest.hex()[:8]}"
    sources = sources_of(contents.embedding, version, identifier, described)

    package = distribution("msfcsim")
    about = {
        "modelName": scenario.title,
        "description": f"{definition.title} ({definition.report}). {scenario.description}".strip(),
        "generationTool": f"msfcsim {package.version}",
    }
    experiment = {"startTime": 0.0, "stopTime": contents.length, "stepSize": contents.period}
    members = {
        "modelDescription.xml": model_description(sources, token, about, experiment, ports),
        **binaries_of(sources, described, platforms),
        **{f"sources/{name}": text.encode() for name, text in sources.files.items()},
        "documentation/licenses/license.txt": package.metadata["License"].encode(),
    }
    if version > 2:
        members["sources/buildDescription.xml"] = build_description(sources)
    _write_archive(path, members)
    return ports


def _described(contents: Contents, version: int, ports: Sequence[FmuVariable], token: str) -> bytes:
    saved = contents.model.save()
    heading = _DESCRIPTION.pack(token.encode(), contents.period, version, len(ports), len(saved))
    packed = [
        _PORT.pack(
            port.entry,
            port.first,
            prod(port.shape),
            TYPES.index(port.type),
            CAUSALITIES.index(port.causality),
        )
        for port in ports
    ]
    return b"".join([heading, *packed, saved])


def _write_archive(path: str | os.PathLike[str], members: Mapping[str, bytes]) -> None:
    with whole_file(path) as file, zipfile.ZipFile(file, "w") as archive:
        for name, data in members.items():
            member = zipfile.ZipInfo(name)
            member.create_system = 3  # Unix, for the permissions
            member.external_attr = (0o100755 if name.startswith("binaries/") else 0o100644) << 16
            # The usual level takes over twice as long, to save a twelfth of the size
            archive.writestr(member, data, zipfile.ZIP_DEFLATED, compresslevel=3)
