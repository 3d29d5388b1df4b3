"""Copy the manual's sample files into a folder.

A file that is already there is left as it is.

For example:
    msfcsim examples samples
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from msfcsim import harness
from msfcsim.harness.base.files import make_folder, whole_file
from msfcsim.harness.cli import GOOD


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "folder", metavar="DIR", nargs="?", default=".", help="by default, the current folder"
    )


def main(options: Namespace) -> int:
    for name, sample in _samples().items():
        copy, data = Path(options.folder, name), sample.read_bytes()
        if copy.is_file() and copy.read_bytes() == data:
            print(f"{copy} is there already")
        elif copy.exists() or copy.is_symlink():
            print(f"{copy} is there already, and differs from the sample; it is left as it is")
        else:
            make_folder(copy.parent)
            with whole_file(copy) as file:
                file.write(data)
            print(f"Wrote {copy}")
    return GOOD


def _samples() -> dict[Path, Path]:
    folder = Path(harness.__file__).with_name("samples")
    files = {file.relative_to(folder): file for file in sorted(folder.rglob("[!.]*"))}
    return {n: file for n, file in files.items() if file.is_file() and "__pycache__" not in n.parts}
