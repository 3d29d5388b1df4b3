"""Write the tables of every system's embeddings. Meson runs this: build.py FILE DEPENDENCIES."""

import runpy
import sys
from importlib import import_module
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def main(file: Path, dependencies: Path) -> None:
    building = runpy.run_path(str(ROOT / "harness" / "generate" / "build.py"))
    folders = sorted(path.parent for path in ROOT.glob("harness/systems/*/embedding.py"))
    packages = building["use_the_checkout"](folder.name for folder in folders)
    embeddings = [
        embedding
        for package in packages
        for embedding in import_module(f"{package}.embedding").EMBEDDINGS
    ]
    text = import_module("msfcsim.harness.export.tables").source(embeddings)
    building["write_if_changed"](file, text)
    data = [path for folder in folders for path in folder.glob("*.toml")]
    building["list_dependencies"](dependencies, file, data)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
