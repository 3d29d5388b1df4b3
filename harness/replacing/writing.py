"""Writing out a system's restored FORTRAN, for `msfcsim source`."""

from pathlib import Path

from msfcsim.harness.base.files import write_text
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.interfaces import restored
from msfcsim.harness.errors import InputError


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
