"""Write what follows from each system's FORTRAN. Meson runs this: build.py FOLDER SYSTEM..."""

import runpy
import sys
from dataclasses import astuple
from importlib import import_module
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def main(folder: Path, systems: list[str]) -> None:
    building = runpy.run_path(str(ROOT / "harness" / "generate" / "build.py"))
    packages, write = building["use_the_checkout"](systems), building["write_if_changed"]
    interfaces = import_module("msfcsim.harness.engines.interfaces")
    table, read = {}, []
    for package in packages:
        definition = import_module(f"{package}.definition").DEFINITION
        signatures = interfaces.from_the_source(definition)
        table[definition.name] = list(map(astuple, signatures.values()))
        write(folder / f"{definition.name}.pyf", interfaces.for_f2py(definition.name, signatures))
        if (definition.fortran / "header.in").exists():
            header = import_module("msfcsim.harness.export.common_header").header(definition)
            write(folder / f"msfcsim_{definition.name}.h", header)
        read += interfaces.source_files(definition)
    write(folder / "_signatures.py", f"SIGNATURES = {table!r}\n")
    building["list_dependencies"](folder / "interfaces.d", folder / "_signatures.py", read)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
