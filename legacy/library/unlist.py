"""Make a static library whose index lists its routines, but not its COMMON blocks.

GNU ld takes a member from a library to supply a COMMON block that the host has named. A host with a
/TIME/ of its own would then get the report's, with BLOCK DATA's values and the routines beside it.
Unlisted, the blocks come only with a routine that the host calls.

    python unlist.py AR NM LIBRARY OBJECT...
"""

import subprocess
import sys
from pathlib import Path

_INDEX = 68  # after the magic and the first member's header, a count, then offsets, then names


def main(ar: str, nm: str, library: str, *objects: str) -> None:
    Path(library).unlink(missing_ok=True)
    subprocess.run([ar, "rcsD", library, *objects], check=True)
    listed = subprocess.run([nm, "-gP", *objects], capture_output=True, check=True).stdout
    symbols = (line.split() for line in listed.splitlines())
    blocks = {words[0] for words in symbols if words[1:2] in ([b"B"], [b"C"], [b"D"])}

    data = Path(library).read_bytes()
    count = int.from_bytes(data[_INDEX : _INDEX + 4], "big")
    start = _INDEX + 4 + 4 * count
    *names, rest = data[start:].split(b"\0", count)
    # In place, so that no offset moves
    names = [b"?" * len(name) if name in blocks else name for name in names]
    Path(library).write_bytes(data[:start] + b"\0".join([*names, rest]))


if __name__ == "__main__":
    main(*sys.argv[1:])
