"""Writing files that appear whole or not at all, and never in place of an input."""

import errno
import os
import shutil
import stat
import sys
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import BinaryIO

from msfcsim.harness.errors import InputError

# The files that the command in hand has read, by device and inode, so that no link hides one
_INPUTS: ContextVar[dict[tuple[int, int], str] | None] = ContextVar("inputs", default=None)


@contextmanager
def one_command() -> Iterator[None]:
    """Within this, no output may replace a file that was passed to `note_input`."""
    outer = _INPUTS.get()
    token = _INPUTS.set({} if outer is None else outer)
    try:
        yield
    finally:
        _INPUTS.reset(token)


def note_input(path: str | os.PathLike[str]) -> None:
    """Every reader of a user's file calls this."""
    if (inputs := _INPUTS.get()) is not None and (identity := _identity(path)):
        inputs.setdefault(identity, os.fspath(path))


def _identity(path: str | os.PathLike[str]) -> tuple[int, int] | None:
    with suppress(OSError, ValueError):
        status = os.stat(path)
        if stat.S_ISREG(status.st_mode):
            # Some file systems number no files
            return status.st_dev, status.st_ino or hash(os.path.normcase(os.path.realpath(path)))
    return None


def check_output(path: str | os.PathLike[str]) -> None:
    """Refuse a file that cannot, or must not, be written. Call it before a long run too."""
    identity = _identity(path)
    if identity and (source := (_INPUTS.get() or {}).get(identity)):
        which = "it is" if source == os.fspath(path) else f"it is the same file as {source},"
        raise InputError(f"cannot write {path}: {which} one of the inputs; choose another name")
    if os.path.isdir(path):
        raise InputError(f"cannot write {path}: it is a folder; give the name of a file")
    if sys.platform == "win32":
        _check_for_windows(path)
    if is_stream(path):
        return
    target = Path(os.path.realpath(path))
    if not target.parent.is_dir():
        raise InputError(f"cannot write {path}: there is no folder {target.parent}; make it first")
    # A rename would ignore the file's permissions, and so would root
    if identity and not (target.stat().st_mode & 0o222 and os.access(target, os.W_OK)):
        raise InputError(f"cannot write {path}: it is read-only; remove it, or choose another name")


def _check_for_windows(path: str | os.PathLike[str]) -> None:
    name = Path(path)
    if set(name.name) & set('<>:"|?*'):
        raise InputError(f'cannot write {path}: Windows allows none of <>:"|?* in a name')
    if name.suffix and os.path.abspath(name.name).startswith("\\\\.\\"):
        raise InputError(
            f"cannot write {path}: Windows keeps the name {name.stem} for a device; choose another"
        )
    if os.path.isfile(path):
        try:
            os.rename(path, path)  # which changes nothing, but is refused if the file is held open
        except PermissionError as error:
            raise InputError(f"cannot write {path}: {why_not_written(path, error)}") from None


def check_outputs(*paths: str | os.PathLike[str] | None) -> None:
    """Those of one command, which must also differ from each other."""
    seen = set()
    for path in filter(None, paths):
        check_output(path)
        if (place := os.path.normcase(os.path.realpath(path))) in seen and not is_stream(path):
            raise InputError(f"{path} is given for two outputs; give each its own file")
        seen.add(place)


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
        check_output(path)
        if is_stream(path):
            sys.stdout.flush()
            # To open a descriptor's name again would empty the file that the shell put behind it
            number = _descriptor(path)
            with open(path if number is None else os.dup(number), "wb") as stream:
                yield stream
            return
        target = Path(path).resolve()
        draft = target.with_name(f".{target.name[:100]}.{uuid.uuid4().hex[:8]}.part")
        try:
            with draft.open("xb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            check_output(path)  # an input may have been read since
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {path}: {why_not_written(path, error)}") from None


def why_not_read(error: OSError) -> str:
    """The cause and the remedy. Python reports a file that Windows has locked as forbidden."""
    is_file = bool(error.filename) and os.path.isfile(error.filename)
    if sys.platform == "win32" and isinstance(error, PermissionError) and is_file:
        return f"{error.strerror}; if it is open in another program, close it there and try again"
    return f"{error.strerror}; check the path"


def why_not_written(path: str | os.PathLike[str], error: OSError) -> str:
    """The cause and the remedy."""
    # Windows refuses to replace an open file as "access denied", or as a sharing or lock violation
    is_held = getattr(error, "winerror", None) in (5, 32, 33) or error.errno == errno.ETXTBSY
    if is_held and os.path.isfile(path):
        return "it seems to be open in another program, such as Excel; close it there and try again"
    return (
        f"{error.strerror or error}; any earlier file is untouched, "
        "so check the folder and its free space and try again"
    )


def write_text(path: str | os.PathLike[str], text: str) -> None:
    with whole_file(path) as file:
        file.write(text.encode(errors="replace"))


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"cannot make the folder {folder}: {error.strerror}; choose another"
        ) from None
