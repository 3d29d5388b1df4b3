"""Write one system's C into a folder. Meson runs this: build.py SYSTEM FOLDER."""

import sys
from collections.abc import Iterable
from importlib import import_module
from importlib.machinery import BuiltinImporter, FrozenImporter, PathFinder
from pathlib import Path
from types import ModuleType

ROOT = Path(__file__).resolve().parents[2]


def main(system: str, folder: Path) -> None:
    (package,) = use_the_checkout([system])
    definition = import_module(f"{package}.definition").DEFINITION
    entries = import_module("msfcsim.harness.generate.entries")
    try:
        texts = entries.sources(definition)
        texts[f"{system}_engine.c"] = entries.engine_source(definition)
    except import_module("msfcsim.harness.generate").UntranslatableError as error:
        sys.exit(str(error))
    for name, text in texts.items():
        if name.startswith(f"{system}_"):
            write_if_changed(folder / name, text)

    read = import_module("msfcsim.harness.engines.compiled").source_files(definition.port)
    read += import_module("msfcsim.harness.engines.interfaces").source_files(definition)
    list_dependencies(folder / f"{system}.d", folder / f"{system}_port.c", read)


def use_the_checkout(systems: Iterable[str]) -> list[str]:
    """Import from no installed msfcsim, which if editable would start this build again.

    Returns the name of each system's package.
    """
    sys.meta_path[:] = [BuiltinImporter, FrozenImporter, PathFinder]
    _bare("msfcsim", ROOT)
    packages = []
    for system in systems:
        packages.append(f"msfcsim.harness.systems.{system}")
        _bare(packages[-1], ROOT / "harness" / "systems" / system)
    return packages


def write_if_changed(path: Path, text: str) -> None:
    """A file that is left alone is not compiled again."""
    if not (path.exists() and path.read_text("utf-8") == text):
        path.write_text(text, "utf-8")


def list_dependencies(listing: Path, target: Path, more: Iterable[Path]) -> None:
    """For Ninja: every module of msfcsim that has been imported, and `more`."""
    modules = [module for name, module in sys.modules.items() if name.startswith("msfcsim.")]
    read = [file for module in modules if (file := vars(module).get("__file__"))]
    paths = " ".join(Path(file).as_posix().replace(" ", "\\ ") for file in (*read, *more))
    listing.write_text(f"{target.as_posix()}: {paths}\n", "utf-8")


def _bare(name: str, folder: Path) -> None:
    """A package without its __init__.py, so that the build depends on no more than it must."""
    sys.modules[name] = package = ModuleType(name)
    package.__path__ = [str(folder)]


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
