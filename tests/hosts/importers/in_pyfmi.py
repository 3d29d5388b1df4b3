"""For tools/importers.py: PyFMI's `simulate()`, with no options."""

import json
import sys
from pathlib import Path

from pyfmi import load_fmu

ends = {}
for path in sys.argv[2:]:
    result = load_fmu(path).simulate()
    ends[Path(path).name] = {name: float(result.final(name)) for name in result.keys()}  # noqa: SIM118
Path(sys.argv[1]).write_text(json.dumps(ends))
