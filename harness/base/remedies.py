"""How to get what is missing, on this platform and with the tool that installed msfcsim.

Each function returns the end of a sentence, which closes with a command to paste.
"""

import json
import os
import re
import shutil
import sys
import tomllib
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from msfcsim.harness.base.shell import command

_NAME = "msfcsim"

# The command that installs a package, and the names of its packages
_MINGW = "BrechtSanders.WinLibs.POSIX.UCRT"
_MANAGERS = {
    "win32": {"winget install": {"gfortran": _MINGW, "gcc": _MINGW, "ffmpeg": "Gyan.FFmpeg"}},
    "darwin": {"brew install": {"gfortran": "gcc"}},
    "linux": {
        "apt-get install": {},
        "dnf install": {"gfortran": "gcc-gfortran", "ffmpeg": "ffmpeg-free"},
        "zypper install": {"gfortran": "gcc-fortran"},
        "pacman -S": {"gfortran": "gcc-fortran"},
        "apk add": {},
    },
}


def for_engine(engine: str) -> str:
    """For "legacy", "c" or "jit"."""
    if engine == "jit":
        return for_extra("fast")
    compiler = "gfortran" if engine == "legacy" else "gcc"
    if shutil.which(compiler):
        return f"build msfcsim again, now that {compiler} is on the PATH, {_rebuilding()}"
    return f"{for_program(compiler)}, then build msfcsim again {_rebuilding()}"


def for_program(program: str) -> str:
    """For "gfortran", "gcc" or "ffmpeg"."""
    for manager, packages in _MANAGERS.get(sys.platform, {}).items():
        line = f"{manager} {packages.get(program, program)}"
        if sys.platform != "linux":
            return f"install {program} (`{line}`) and open a new terminal"
        if shutil.which(manager.split()[0]):
            return f"install {program} (`{line if os.geteuid() == 0 else f'sudo {line}'}`)"
    return f"install {program}"


def for_extra(extra: str) -> str:
    """For one of the optional dependencies in pyproject.toml."""
    if _installer() == "uv tool":
        line = _uv_tool_install(extra)
    elif _installer() == "pipx":
        line = command("pipx", "inject", Path(sys.prefix).name, *_requirements(extra))
    else:
        line = command(*_pip_install(), *_requirements(extra))
    return f"install the `{extra}` extra with: {line}"


def for_damaged(extra: str) -> str:
    """For an extra that is installed, but does not import."""
    options = ("--upgrade", "--force-reinstall")
    return f"reinstall it with: {command(*_pip_install(), *options, *_requirements(extra))}"


def _rebuilding() -> str:
    """Every installer would reuse the wheel that it built before, unless told not to."""
    source = _source()
    if source is None or source.endswith(".whl"):
        place, source = "in a folder that holds its source, with", "."
    else:
        place = "with"
    if _installer() == "uv tool":
        options = ("--reinstall-package", _NAME, "--no-cache")
        return f"{place}: {_uv_tool_install(None, *options, source=source)}"
    what = ("--no-build-isolation", "--editable", source) if _is_editable() else (source,)
    line = command(*_pip_install(), "--force-reinstall", "--no-deps", "--no-cache-dir", *what)
    return f"{place}: {line}"


def _installer() -> str:
    if Path(sys.prefix, "uv-receipt.toml").exists():
        return "uv tool"
    if Path(sys.prefix, "pipx_metadata.json").exists():
        return "pipx"
    return _record("INSTALLER").strip()


def _pip_install() -> tuple[str, ...]:
    """Into this environment, whether or not it is the active one."""
    if _installer() == "pipx":
        return ("pipx", "runpip", Path(sys.prefix).name, "install")
    if _installer() in ("uv", "uv tool"):
        return ("uv", "pip", "install", "--python", sys.executable)
    is_active = Path(shutil.which("python") or "").parent == Path(sys.executable).parent
    return ("python" if is_active else sys.executable, "-m", "pip", "install")


def _uv_tool_install(extra: str | None, *options: str, source: str | None = None) -> str:
    """uv drops whatever a new command leaves out, so this repeats what was asked for before."""
    receipt = tomllib.loads(Path(sys.prefix, "uv-receipt.toml").read_text(encoding="utf-8"))
    tool, *others = (_as_asked(item, extra, source) for item in receipt["tool"]["requirements"])
    python = ("--python", receipt["tool"]["python"]) if "python" in receipt["tool"] else ()
    beside = (part for other in others for part in ("--with", other))
    return command("uv", "tool", "install", *options, *python, tool, *beside)


def _as_asked(item: dict[str, Any], extra: str | None, source: str | None) -> str:
    """A requirement in uv's receipt, as it is written in a command."""
    extras = set(item.get("extras", ()))
    place = item.get("url") or item.get("directory") or item.get("path") or item.get("editable")
    if item["name"] == _NAME:
        place = source or _source()
        if extra:
            extras.add(extra)
    elif "git" in item:
        place = "git+" + re.sub(r"\?(rev|tag|branch)=", "@", item["git"])
    name = f"{item['name']}[{','.join(sorted(extras))}]" if extras else item["name"]
    return f"{name} @ {place}" if place else f"{name}{item.get('specifier', '')}"


def _requirements(extra: str) -> list[str]:
    """What the extra brings. To name these, and not msfcsim, spares a new build."""
    pattern = rf"""^Requires-Dist: (.+?) *; *extra == ["']{extra}["']"""
    return re.findall(pattern, _record("METADATA"), re.MULTILINE)


def _source() -> str | None:
    """The folder, archive or commit that msfcsim was installed from, if that was recorded."""
    origin = _origin()
    url: str | None = origin.get("url")
    if vcs := origin.get("vcs_info"):
        inside = f"#subdirectory={origin['subdirectory']}" if "subdirectory" in origin else ""
        return f"{vcs['vcs']}+{url}@{vcs['commit_id']}{inside}"
    if url and url.startswith("file:///"):
        path = re.sub(r"^/(?=\w:)", "", unquote(url.removeprefix("file://")))
        return path if os.path.exists(path) else None
    return url


def _is_editable() -> bool:
    return bool(_origin().get("dir_info", {}).get("editable"))


def _origin() -> dict[str, Any]:
    return dict(json.loads(_record("direct_url.json") or "{}"))


def _record(name: str) -> str:
    """A file that the installer wrote about msfcsim, or nothing."""
    from importlib import metadata

    try:
        return metadata.distribution(_NAME).read_text(name) or ""
    except metadata.PackageNotFoundError:
        return ""
