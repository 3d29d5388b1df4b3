"""A Windows machine made of Wine, with the checkout installed in it. toolchains.py uses it."""

import os
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


class Windows:
    """All that it holds is in `folder`, and is kept for the next time.

    `python` and `mingw` are conda-forge's environments for Windows. They are apart because Python
    finds any library in its own, which would hide a build that needs gfortran's.
    """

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
        variables |= {
            "WINEPREFIX": str(self.folder / "prefix"),
            "WINEDEBUG": "-all",
            # No .NET, browser or menus; and Microsoft's C runtime, which is beside python.exe
            "WINEDLLOVERRIDES": "mscoree,mshtml=;winemenubuilder.exe=d;ucrtbase=n,b",
            "WINEPATH": ";".join(map(_as_windows_names, path)),
            "LC_ALL": "C.UTF-8",
        }
        words = [_as_windows_names(word) if isinstance(word, Path) else word for word in command]
        # Wine 8 cannot give Python a file for its standard streams, so they pass through a pipe
        with subprocess.Popen(["cat"], stdin=subprocess.PIPE) as relay:
            subprocess.run(
                ["wine", *words],
                stdin=subprocess.DEVNULL,
                stdout=relay.stdin,
                stderr=relay.stdin,
                cwd=self.folder,
                env=os.environ | variables,
                check=True,
            )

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


def _as_windows_names(path: Path) -> str:
    return "Z:" + str(path).replace("/", "\\")
