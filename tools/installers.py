"""Install the last commit with each installer, and follow the remedies that it then prints.

Usage: python tools/installers.py FOLDER FLANG [INSTALLER ...]

FOLDER is emptied first. FLANG is a FORTRAN compiler other than gfortran, for the first install.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SOURCE = f"git+file://localhost{ROOT}"

# How each one installs, and where it puts the command
INSTALLERS = {
    "pip": (f"python -m venv pip && pip/bin/pip install -q --no-compile {SOURCE}", "pip/bin"),
    "uv": (f"uv venv -q uv && uv pip install -q --python uv {ROOT}", "uv/bin"),
    "uv-tool": (f"uv tool install -q {SOURCE} --with tomli", "uv-bin"),
    "pipx": (f"pipx install -q {SOURCE}", "pipx-bin"),
}
NEEDS = ("run omv table4 --out run.parquet", "run omv table4 --engine legacy")


def main(folder: Path, flang: str, names: list[str]) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    subprocess.run([sys.executable, "-m", "venv", folder / "tools"], check=True)
    os.chdir(folder)
    os.environ.pop("VIRTUAL_ENV", None)
    os.environ["PATH"] = f"{folder}/tools/bin:{os.environ['PATH']}"
    homes = {"UV_TOOL_DIR": "uv-tools", "UV_TOOL_BIN_DIR": "uv-bin", "PIPX_HOME": "pipx"}
    homes |= {"PIPX_BIN_DIR": "pipx-bin", "PIPX_MAN_DIR": "pipx-man"}
    os.environ.update({name: str(folder / home) for name, home in homes.items()})
    shell("pip install -q --no-compile uv pipx")
    for name in names or INSTALLERS:
        install, scripts = INSTALLERS[name]
        # One install with flang is enough. The others have no compiler, which is quicker
        shell(install, **({"FC": flang} if name == "pip" else {"CC": "none", "FC": "none"}))
        for need in NEEDS:
            shell(remedy_for(f"{scripts}/msfcsim {need}"))
        for need in NEEDS:
            shell(f"{scripts}/msfcsim {need} > /dev/null")


def shell(command: str, **variables: str) -> None:
    print("$", command, flush=True)
    subprocess.run(command, shell=True, check=True, env=os.environ | variables)


def remedy_for(command: str) -> str:
    refused = subprocess.run(command, shell=True, capture_output=True, text=True)
    print("$", command, refused.stderr, sep="\n", end="", flush=True)
    if refused.returncode != 2 or "with: " not in refused.stderr:
        sys.exit("That should have been refused, with a remedy")
    return refused.stderr.rpartition("with: ")[2].strip()


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), sys.argv[2], sys.argv[3:])
