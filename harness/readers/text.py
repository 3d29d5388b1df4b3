"""From a file's bytes to clean lines."""

import codecs
import gzip
import io
import re
import zlib
from collections.abc import Iterator
from pathlib import Path

from msfcsim.harness.base import limits
from msfcsim.harness.base.files import note_input, why_not_read
from msfcsim.harness.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SPREADSHEET_ERROR = re.compile(r"#(DIV/\d!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!|#+[,;])")


def read_text(path: Path, most: int | None = None) -> str:
    """The text, in whichever encoding it was saved, with plain line ends and no closing Ctrl-Z.

    It may be packed with gzip, and have at `most` so many bytes.
    """
    most = most or limits.FILE_BYTES
    note_input(path)
    try:
        with path.open("rb") as file:
            is_packed = file.peek(2).startswith(b"\x1f\x8b")
            data = _at_most(gzip.GzipFile(fileobj=file) if is_packed else file, most + 1)
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise InputError(f"{path}: damaged gzip data ({error}); pack it again") from None
    except OSError as error:
        raise InputError(f"{path}: {why_not_read(error)}") from None
    except ValueError:
        raise InputError(f"{str(path)!r} cannot name a file; check the path") from None
    if len(data) > most:
        raise InputError(
            f"{path}: larger than the limit of {most >> 20} MiB; "
            "check that it is the right file, or split it"
        )
    text = _decode(path, data).lstrip("\ufeff")
    if "\r" in text:
        text = re.sub(r"(?<!\r)\r++\n", "\n", text).replace("\r", "\n")
    # A form feed takes no room on the page, so it must not move the columns of its line
    if "\f" in text or not text.isascii():
        text = re.sub("[\f\xa0\u2009\u202f]", " ", re.sub(r"(?m)^\f+", "", text))
    text = text.rstrip("\x1a\0")
    _check_lengths(path, text)
    text = text.rstrip("\x1a\0 \t\n") + "\n"
    if stray := re.search(r"[\x00-\x08\x0b\x0e-\x1f]", text):
        raise InputError(
            f"{_place(path, text, stray.start())}: control character {stray[0]!r} among the text; "
            "remove it, or save the file as plain text"
        )
    return text


def _at_most(file: io.BufferedIOBase, size: int) -> bytes:
    """In pieces, since one read would first take room for all that it might get."""
    pieces = []
    while size and (piece := file.read(min(size, 2**24))):
        pieces.append(piece)
        size -= len(piece)
    return b"".join(pieces)


def _check_lengths(path: Path, text: str) -> None:
    for line in re.finditer(rf"(?m)^.{{{limits.BLANKS + 1},}}", text):
        if len(line[0]) > limits.LINE_CHARACTERS:
            cause = f"a line beyond the limit of {limits.LINE_CHARACTERS:,} characters"
        elif max(map(len, re.findall(r"\s+", line[0])), default=0) > limits.BLANKS:
            cause = f"more blanks in a row than the limit of {limits.BLANKS:,}"
        else:
            continue
        raise InputError(
            f"{_place(path, text, line.start())}: {cause}; check that it is the right file"
        )


def _place(path: Path, text: str, offset: int) -> str:
    line = text.count("\n", 0, offset) + 1
    return f"{path}:{line}"


def _decode(path: Path, data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    head = data[:200].rstrip(b"\0")
    if not encoding and 3 * head.count(0) > len(head):
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    if encoding:
        try:
            # DOS tools append their one-byte Ctrl-Z to any file
            return (data.removesuffix(b"\x1a") if len(data) % 2 else data).decode(encoding)
        except UnicodeDecodeError:
            raise InputError(f"{path}: broken {encoding.upper()}; save it as plain text") from None
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def text_lines(path: Path) -> Iterator[tuple[str, str]]:
    """Each line that is not blank, after its `file:line`."""
    for number, line in enumerate(read_text(path).split("\n"), 1):
        if line := line.strip():
            yield f"{path}:{number}", line


def is_comment(line: str) -> bool:
    """It starts with `#` or `!`, and is not what a spreadsheet writes in place of a value."""
    return line.startswith(("#", "!")) and not _SPREADSHEET_ERROR.match(line)


def data_lines(path: Path) -> Iterator[tuple[str, str]]:
    """Each line that is neither blank nor a comment, after its `file:line`."""
    return ((where, line) for where, line in text_lines(path) if not is_comment(line))


def find_file(folder: Path, *names: str) -> Path | None:
    """The file in `folder` that has one of those names, in any letter case."""
    wanted = {name.upper() for name in names}
    found = sorted(path for path in folder.iterdir() if path.name.upper() in wanted)
    if len(found) > 1:
        raise InputError(f"{folder}: holds both {found[0].name} and {found[1].name}; keep only one")
    return found[0] if found else None


def require_file(folder: Path, *names: str) -> Path:
    if path := find_file(folder, *names):
        return path
    raise InputError(f"{folder / names[0]}: no such file; add it to the folder")
