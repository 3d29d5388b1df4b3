"""Writing files that appear whole or not at all."""

import os
import shutil
import sys
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from msfcsim.harness.errors import InputError


def is_stream(path: str | os.PathLike[str]) -> bool:
    """Whether it is a device, a pipe or an open descriptor: to be written to, never replaced."""
    return _descriptor(path) is not None or (os.path.exists(path) and not os.path.isfile(path))


def _descriptor(path: str | os.PathLike[str]) -> int | None:
    """The number that a name such as /dev/stdout leads to, before it leads on to any file."""
    link = Path(path)
    for _ in range(40):
        folder = os.path.realpath(link.parent)
        if link.name.isdecimal() and folder == os.path.realpath("/dev/fd"):
            return int(link.name)
        if not link.is_symlink():
            break
        link = folder / link.readlink()
    return None


@contextmanager
def whole_file(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` only once all of it is safely written."""
    try:
        if is_stream(path):
            sys.stdout.flush()
            # To open a descriptor's name again would empty the file that the shell put behind it
            number = _descriptor(path)
            with open(path if number is None else os.dup(number), "wb") as stream:
                yield stream
            return
        target = Path(path).resolve()
        # A rename would ignore the file's permissions, and so would root
        if target.exists() and not (target.stat().st_mode & 0o222 and os.access(target, os.W_OK)):
            raise InputError(
                f"cannot write {path}: it is read-only; remove it, or choose another name"
            )
        draft = target.with_name(f".{target.name[:100]}.{uuid.uuid4().hex[:8]}.part")
        try:
            with draft.open("xb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(
            f"cannot write {path}: {error.strerror or error}; any earlier file is untouched, "
            "so check the folder and its free space and try again"
        ) from None


def write_text(path: str | os.PathLike[str], text: str) -> None:
    with whole_file(path) as file:
        file.write(text.encode(errors="replace"))
