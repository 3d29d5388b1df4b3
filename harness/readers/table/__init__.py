"""Tables of numbers, as programs print them and spreadsheets save them.

`lines` finds the numbers and words in each line. `layout` then accounts for every line, with the
help of `headings` and `rows`; `records` and `fields` cut the rows into cells, and `marks` settles
what a comma in a cell means. `labelled` reads `NAME = values` instead, and `binary` what is not
text. docs/files.md says what is read and what is refused.
"""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from msfcsim.harness.errors import InputError
from msfcsim.harness.readers.table import binary
from msfcsim.harness.readers.table.layout import read_sheet
from msfcsim.harness.readers.table.lines import Sheet
from msfcsim.harness.readers.table.model import Column, Table
from msfcsim.harness.readers.table.names import Vocabulary
from msfcsim.harness.readers.text import read_text

__all__ = ["Column", "Table", "Vocabulary", "read_table"]


def read_table(
    path: Path, vocabulary: Vocabulary | None = None, names: Sequence[str] = ()
) -> Table:
    """The table in a file of text, a workbook or a Parquet file. `names` replace its heading."""
    vocabulary = vocabulary or Vocabulary()
    signature = _signature(path)
    if signature == b"PAR1":
        return binary.read_parquet(path, vocabulary.expand(names))
    if signature == b"\xd0\xcf\x11\xe0":
        raise InputError(f"{path}: an old or an encrypted workbook; save it as .xlsx or as CSV")
    if signature == b"PK\x03\x04":
        return read_sheet(binary.read_workbook(path), vocabulary, names)
    sheet = Sheet.of(read_text(path).split("\n"), partial("{}:{}".format, path))
    return read_sheet(sheet, vocabulary, names)


def _signature(path: Path) -> bytes:
    """A pipe can be read only once, and is taken to be text."""
    try:
        if path.is_file():
            with path.open("rb") as file:
                return file.read(4)
    except OSError:
        pass  # reading it as text says why
    return b""
