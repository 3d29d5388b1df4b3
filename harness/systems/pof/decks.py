"""DPOF3CE.DAT, the namelist of the error sources, as settings and as a scenario."""

from pathlib import Path

from msfcsim.harness.errors import located
from msfcsim.harness.readers.namelist import Declared, read_namelist
from msfcsim.harness.readers.text import require_file
from msfcsim.harness.running.settings import Change
from msfcsim.harness.running.system import Deck

from .settings import CATALOGUE, NAMELIST

_ENTRIES = {
    variable.name: Declared(variable.kind.startswith("LOGICAL"), sum(variable.shape))
    for variable in (CATALOGUE.variables[setting.name] for setting in NAMELIST)
}


def read_changes(path: Path) -> tuple[Change, ...]:
    """From a namelist file of any name, or from the DPOF3CE.DAT in a folder."""
    file = require_file(path, "DPOF3CE.DAT") if path.is_dir() else path
    changes = []
    for target, value, where in read_namelist(file, "PAR", _ENTRIES):
        with located(where):
            changes.append(CATALOGUE.change(target, value))
    return tuple(changes)


def read_folder(path: Path) -> Deck:
    """Low crew motion, with those error sources. Names left out keep their printed values."""
    description = "Low crew motion, with the error sources of a data file"
    return Deck(read_changes(path), base="crew-low", description=description)
