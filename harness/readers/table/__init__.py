"""Tables of numbers, as programs print them and spreadsheets save them.

`lines` finds the numbers and words in each line. `layout` guesses which are the table, with the
help of `headings` and `rows`; `records` and `fields` cut the rows into cells, and `marks` settles
what a comma in a cell means. `labelled` reads `NAME = values` instead, and `binary` what is not
text. No verdict rests on these guesses: compare/account.py looks again at all that they pass over.
"""

from collections.abc import Container, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from msfcsim.harness.base import limits
from msfcsim.harness.base.files import note_input
from msfcsim.harness.errors import InputError
from msfcsim.harness.readers.table import binary
from msfcsim.harness.readers.table.layout import read_sheet
from msfcsim.harness.readers.table.lines import Sheet
from msfcsim.harness.readers.table.model import Column, Table
from msfcsim.harness.readers.table.names import Vocabulary
from msfcsim.harness.readers.text import read_text

__all__ = ["Column", "Table", "Vocabulary", "read_table"]
_TEXT_BYTES = limits.TABLE_BYTES // 8  # its cells take eight times as much in memory


def read_table(
    path: Path,
    vocabulary: Vocabulary | None = None,
    names: Sequence[str] = (),
    skipped: Container[int] = (),
) -> Table:
    """The table in a file. `names` replace its heading, and the lines `skipped` are not read."""
    vocabulary = vocabulary or Vocabulary()
    note_input(path)
    signature = _signature(path)
    if signature == b"PAR1":
        return binary.read_parquet(path, vocabulary.expand(names))
    if path.suffix.lower() == ".mat":
        return binary.read_mat(path, vocabulary, names)
    if signature == b"\xd0\xcf\x11\xe0":
        raise InputError(f"{path}: an old or an encrypted workbook; save it as .xlsx or as CSV")
    if signature == b"PK\x03\x04":
        return read_sheet(binary.read_workbook(path, skipped), vocabulary, names)
    texts = read_text(path, _TEXT_BYTES).split("\n")
    sheet = Sheet.of(texts, partial("{}:{}".format, path), skipped)
    return read_sheet(sheet, vocabulary, names)


def _signature(path: Path) -> bytes:
    """A pipe can be read only once, and is taken to be text."""
    with suppress(OSError):  # reading it as text says why
        if path.is_file():
            with path.open("rb") as file:
                return file.read(4)
    return b""
