"""Write one system's C into a folder. Meson runs this: build.py SYSTEM FOLDER."""

import sys
from importlib import import_module
from importlib.machinery import BuiltinImporter, FrozenImporter, PathFinder
from pathlib import Path
from types import ModuleType

ROOT = Path(__file__).resolve().parents[2]


def main(system: str, folder: Path) -> None:
    # Not from any installed msfcsim, which if editable would start this build again
    sys.meta_path[:] = [BuiltinImporter, FrozenImporter, PathFinder]
    package = f"msfcsim.harness.systems.{system}"
    _bare("msfcsim", ROOT)
    _bare(package, ROOT / "harness" / "systems" / system)
    definition = import_module(f"{package}.definition").DEFINITION
    entries = import_module("msfcsim.harness.generate.entries")
    try:
        texts = entries.sources(definition)
        texts[f"{system}_engine.c"] = entries.engine_source(definition)
    except import_module("msfcsim.harness.generate").UntranslatableError as error:
        sys.exit(str(error))
    for name, text in texts.items():
        path = folder / name
        # A file that is left alone is not compiled again
        if name.startswith(f"{system}_") and not (
            path.exists() and path.read_text("utf-8") == text
        ):
            path.write_text(text, "utf-8")

    modules = [module for name, module in sys.modules.items() if name.startswith("msfcsim.")]
    read = [file for module in modules if (file := vars(module).get("__file__"))]
    read += import_module("msfcsim.harness.engines.compiled").source_files(definition)
    read += definition.fortran.glob("*.pyf") if definition.fortran else []
    paths = " ".join(Path(file).as_posix().replace(" ", "\\ ") for file in read)
    (folder / f"{system}.d").write_text(
        f"{(folder / system).as_posix()}_port.c: {paths}\n", "utf-8"
    )


def _bare(name: str, folder: Path) -> None:
    """A package without its __init__.py, so that the build depends on no more than it must."""
    sys.modules[name] = package = ModuleType(name)
    package.__path__ = [str(folder)]


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
