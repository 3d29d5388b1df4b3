"""Finding and running gfortran, and the cache of what it has built."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from msfcsim.harness.base import remedies, shell
from msfcsim.harness.errors import EngineError, InputError


@cache
def gfortran() -> tuple[str, str]:
    """Its path and its version."""
    if not (path := _path()):
        raise EngineError(
            "building your FORTRAN needs gfortran, on the PATH or named by FC; "
            f"{remedies.for_program('gfortran')}"
        )
    return path, _run(path, "--version").stdout


def _path() -> str | None:
    return shutil.which(os.environ.get("FC") or "gfortran")


def run(*arguments: str | Path, folder: Path | None = None) -> subprocess.CompletedProcess[str]:
    path, version = gfortran()
    if re.match(r".*\) [45]\.", version):  # these have few of the VAX's extensions, and no -fdec
        arguments = tuple("-fdollar-ok" if word == "-fdec" else word for word in arguments)
    return _run(path, *arguments, folder=folder)


def _run(*command: str | Path, folder: Path | None = None) -> subprocess.CompletedProcess[str]:
    with _variables() as variables:
        return subprocess.run(
            command,
            cwd=folder,
            env=os.environ | variables,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )


@contextmanager
def _variables() -> Iterator[dict[str, str]]:
    """MinGW cannot name a folder such as Łukasz's, and leaves files in its temporary one."""
    if sys.platform != "win32":
        yield {"LC_ALL": "C"}
        return
    with tempfile.TemporaryDirectory(prefix="msfcsim-", ignore_cleanup_errors=True) as scratch:
        yield {"LC_ALL": "C"} | dict.fromkeys(("TMPDIR", "TMP", "TEMP"), shell.plain_path(scratch))


def preprocessed(path: Path, lines: Sequence[str]) -> list[str]:
    """With its # directives carried out. With no compiler they are ignored."""
    if not _path():
        return list(lines)
    done = run("-E", "-x", "f95-cpp-input", "-ffree-form", path)
    if done.returncode:
        cause = next((line for line in done.stderr.splitlines() if "rror" in line), "")
        raise InputError(f"{path}: a # directive fails: {cause}")
    return done.stdout.splitlines()


def digest(*texts: str) -> str:
    """A name for what this compiler makes of the texts."""
    return hashlib.sha256("\0".join([gfortran()[1], *texts]).encode()).hexdigest()[:32]


@cache
def cache_folder() -> Path:
    home = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    try:
        (folder := home / "msfcsim" / "fortran").mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        folder = Path(_for_this_process().name)
    return Path(shell.plain_path(folder.resolve()))


@cache
def _for_this_process() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix="msfcsim-", ignore_cleanup_errors=True)
