"""A Windows machine made of Wine, with the checkout installed in it. toolchains.py uses it."""

import os
import shutil
import subprocess
from collections.abc import Sequence
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

_LIBRARIES = (
    "mscoree,mshtml=",  # no .NET or browser
    "winemenubuilder.exe=",
    "winedbg.exe=",  # so that a program that crashes ends, and does not wait in the debugger
    "ucrtbase=n,b",  # Microsoft's C runtime, which is beside python.exe
)
_SETTINGS = {
    "WINEDEBUG": "-all,err+virtual",
    "WINEDLLOVERRIDES": ";".join(_LIBRARIES),
    "LC_ALL": "C.UTF-8",
    # Wine 8's xinput1_4.dll lets itself be unloaded while its own thread is still returning, so on
    # a busy machine any program may crash as it closes SDL's gamepads
    "SDL_XINPUT_ENABLED": "0",
}


class Windows:
    """All that it holds is in `folder`, and is kept for the next time.

    `python` and `mingw` are conda-forge's environments for Windows. They are apart because Python
    finds any library in its own, which would hide a build that needs gfortran's.
    """

    patience_s = 3600.0  # for one command

    def __init__(self, folder: Path, python: Path, mingw: Path) -> None:
        self.folder = folder
        # A space and an accent, as in many a user's name
        self.environment = folder / "Zoë A"
        self.source = self.environment / "source"
        self.python = self.environment / "Scripts/python.exe"
        self.compilers = mingw / "Library/mingw-w64/bin"
        self._path = [self.python.parent, python / "Library/bin"]
        self.source.mkdir(parents=True, exist_ok=True)
        # Packages for any platform land there, and Wine would take it for Lib
        shutil.rmtree(python / "lib", ignore_errors=True)
        if not self.python.exists():
            self.run("winecfg", "-v", "win10")
            self.run(python / "python.exe", "-m", "venv", self.environment)

    def run(self, *command: str | Path, compilers: bool = False, **variables: str) -> None:
        """Run a Windows program. The compilers are on its PATH only if asked for."""
        path = [*self._path, self.compilers] if compilers else self._path
        variables = os.environ | variables | _SETTINGS
        variables["WINEPREFIX"] = str(self.folder / "prefix")
        variables["WINEPATH"] = ";".join(map(_as_windows_names, path))
        words = [_as_windows_names(word) if isinstance(word, Path) else word for word in command]
        # Wine 8 cannot give Python a file for its standard streams, so they pass through a pipe
        with subprocess.Popen(["cat"], stdin=subprocess.PIPE) as relay:
            try:
                subprocess.run(
                    [*_wine(), *words],
                    stdin=subprocess.DEVNULL,
                    stdout=relay.stdin,
                    stderr=relay.stdin,
                    cwd=self.folder,
                    env=variables,
                    check=True,
                    timeout=self.patience_s,
                )
            except subprocess.TimeoutExpired:
                # Its children would hold the pipe open. This ends only those in this WINEPREFIX
                subprocess.run(["wineserver", "--kill"], env=variables)
                raise

    def install(self, packages: Sequence[str]) -> None:
        """Those packages, and then a strict build of the checkout."""
        self._check_out()
        pip = (self.python, "-m", "pip", "--disable-pip-version-check", "install", "--quiet")
        self.run(*pip, "--no-compile", "--only-binary", ":all:", "ninja", *packages)
        options = ("-Csetup-args=-Dlegacy=enabled", "-Csetup-args=-Dstrict=true", "-Cbuild-dir=out")
        build = ("--no-compile", "--no-deps", "--no-build-isolation", *options, self.source)
        self.run(*pip, *build, compilers=True)

    def _check_out(self) -> None:
        """The tracked files as they are now, with CRLF, as Git for Windows would write them."""
        git = ("git", "-C", ROOT, "-c", "user.name=none", "-c", "user.email=none")
        state = subprocess.check_output([*git, "stash", "create"], text=True).strip() or "HEAD"
        into = ("-c", "core.autocrlf=true", "--work-tree", self.source)
        subprocess.run(
            [*git, *into, "read-tree", "--reset", "-u", state],
            env=os.environ | {"GIT_INDEX_FILE": str(self.folder / "index")},
            check=True,
        )


@cache
def _wine() -> tuple[str, ...]:
    """Its command, with fixed addresses where those are allowed.

    Debian's Wine does not reserve the page that Windows has at 0x7ffe0000. Linux puts the heap
    there in one process of some thousands, which then fails to start, with Windows' error 1359.
    """
    fixed = ("setarch", "--addr-no-randomize")
    is_allowed = subprocess.run([*fixed, "true"], capture_output=True).returncode == 0
    return (*fixed, "wine") if is_allowed else ("wine",)


def _as_windows_names(path: Path) -> str:
    return "Z:" + str(path).replace("/", "\\")
