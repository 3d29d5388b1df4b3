"""A system's restored FORTRAN, as the front end reads it and as `msfcsim source` writes it out."""

import tomllib
from functools import cache
from pathlib import Path

from msfcsim.harness.base.files import write_text
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.errors import InputError
from msfcsim.harness.fortran.files import Sources
from msfcsim.harness.fortran.graph import CallGraph


def folder_of(definition: Definition) -> Path:
    if not definition.fortran:
        raise InputError(f"{definition.name} has no FORTRAN; choose a system that has")
    return definition.fortran


@cache
def restored(definition: Definition) -> CallGraph:
    return CallGraph(Sources(sorted(folder_of(definition).glob("*.f")), "fixed").units)


@cache
def saved_blocks(definition: Definition) -> frozenset[str]:
    """Those that hold what the listings keep in locals."""
    path = folder_of(definition) / "interface.toml"
    return frozenset(tomllib.loads(path.read_text(encoding="utf-8")).get("saved", ()))


def write_sources(definition: Definition, folder: Path) -> list[Path]:
    """Write out the restored FORTRAN and its include files. No edited file is overwritten."""
    paths = sorted({s.path for unit in restored(definition).units for s in unit.statements})
    texts = {folder / path.name: path.read_text(encoding="utf-8") for path in paths}
    for path, text in texts.items():
        if path.exists() and (path.is_dir() or path.read_text("utf-8", "replace") != text):
            raise InputError(f"{path} exists and differs; choose another folder, or remove it")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make {folder}: {error.strerror}; choose another") from None
    for path, text in texts.items():
        write_text(path, text)
    return list(texts)
