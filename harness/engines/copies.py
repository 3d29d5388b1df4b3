"""Loading a private copy of a library, whose static memory is then shared with no other."""

import os
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import TypeVar

from msfcsim.harness.errors import EngineError

Loaded = TypeVar("Loaded")

_PREFIX = ".msfcsim-copy-"


def load_copy(original: Path, load: Callable[[str], Loaded]) -> Loaded:
    """Call `load` on the path of a new copy, in the first folder that has room and lets code run.

    That is the temporary folder, as a rule.
    """
    refusals = []
    for parent in (None, os.path.expanduser("~"), original.parent):
        with ExitStack() as stack:
            try:
                copy = stack.enter_context(_copy(original, Path(parent or tempfile.gettempdir())))
            except OSError as error:
                refusals.append(f"{parent or 'the temporary folder'}: {error.strerror or error}")
                continue
            if not _is_noexec(copy):
                return load(copy)
            refusals.append(f"{Path(copy).parent} is mounted noexec")
    raise EngineError(
        f"the legacy engine has nowhere to load a copy of its library ({'; '.join(refusals)}); "
        "set TMPDIR to a folder that has room and lets programs run"
    )


@contextmanager
def _copy(original: Path, folder: Path) -> Iterator[str]:
    if sys.platform == "win32":
        _delete_unused_copies(folder)
    descriptor, path = tempfile.mkstemp(original.suffix, _PREFIX, folder)
    try:
        # It is held open until it is loaded, so that no other process takes it for unused
        with open(descriptor, "wb") as copy, open(path, "rb"):
            with original.open("rb") as source:
                shutil.copyfileobj(source, copy)
            copy.close()
            yield path
    finally:
        with suppress(OSError):
            os.unlink(path)


@cache
def _delete_unused_copies(folder: Path) -> None:
    """Windows refuses to delete a file that is open or loaded, so that is left to a later run."""
    for path in folder.glob(f"{_PREFIX}*"):
        with suppress(OSError):
            path.unlink()


def _is_noexec(path: str) -> bool:
    return sys.platform == "linux" and bool(os.statvfs(path).f_flag & os.ST_NOEXEC)
