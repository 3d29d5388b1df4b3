"""An FMU's C sources, from which an importer or a cross compiler can build its binary."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from msfcsim import legacy
from msfcsim.harness import generate
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.export import tables
from msfcsim.harness.export.embedding import Embedding

_LIBRARY = legacy.FOLDER / "library"
_CORE = ("core.c", "tables.h", "memory.c", "forms.c", "seeds.c", "names.c", "running.c", "saved.c")
_FMI = ("export.h", "common.c", "inputs.c", "instance.c", "variables.c", "states.c")

# With this defined, the sources need none of the standard's headers, and export the plain names
NO_FMI_HEADERS = "MSFCSIM_NO_FMI_HEADERS"

_MAIN = """\
/* The FMU {identifier}. Compile this file and {port}, which include the others.

   The results have the bits of msfcsim's only if the compiler neither fuses a multiply and an add,
   nor uses fast mathematics. The importer supplies fmi{version}Functions.h. The functions' names
   have the standard's prefix; for a shared library, define DISABLE_PREFIX. */
#ifndef FMI{version}_FUNCTION_PREFIX
#if !defined DISABLE_PREFIX && !defined {no_headers}
#define FMI{version}_FUNCTION_PREFIX {identifier}_
#endif
#endif

#define MSFCSIM_IN_FMU

#include "export.h"
#include "core.c"
#include "described.c"
#include "common.c"
#include "fmi{version}.c"
"""


@dataclass(frozen=True)
class Sources:
    """The text of each file, by its name. Those in `compiled` include the others."""

    identifier: str
    version: int
    files: dict[str, str]
    compiled: tuple[str, ...]


def sources_of(embedding: Embedding, version: int, identifier: str, described: bytes) -> Sources:
    """`described` is what tells this FMU from the others of its embedding.

    Every name that the linker sees starts with `identifier`, so that one program can hold several.
    """
    system = embedding.definition.name
    port = f"{system}_port.c"
    main = _MAIN.format(
        identifier=identifier, port=port, version=version, no_headers=NO_FMI_HEADERS
    )
    files = {f"{identifier}.c": main, "described.c": _array(described)}
    for name, text in shared_files(embedding, version).items():
        files[name] = text.replace(f"msfcsim_port_{system}_", f"{identifier}_port_")
    return Sources(identifier, version, files, (f"{identifier}.c", port))


@cache
def shared_files(embedding: Embedding, version: int) -> dict[str, str]:
    """Those that are the same for every scenario."""
    paths = [_LIBRARY / "include" / "msfcsim.h", *(_LIBRARY / name for name in _CORE)]
    paths += [_LIBRARY / "fmi" / name for name in (*_FMI, f"fmi{version}.c")]
    files = {path.name: path.read_text("utf-8") for path in paths}
    return files | {"embeddings.h": tables.source([embedding])} | _generated(embedding.definition)


@cache
def _generated(definition: Definition) -> dict[str, str]:
    return generate.sources(definition)


def _array(data: bytes) -> str:
    words = np.frombuffer(data + bytes(-len(data) % 8), "<u8").tolist()
    lines = [
        ", ".join(f"{word:#x}u" if word else "0" for word in words[k : k + 4]) + ","
        for k in range(0, len(words), 4)
    ]
    comment = "/* The variables and their start values, for a little-endian processor. */"
    return "\n".join([comment, "static const uint64_t described[] = {", *lines, "};", ""])
