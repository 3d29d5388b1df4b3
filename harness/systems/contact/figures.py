"""Tables for the docs."""

import numpy as np

from msfcsim.harness import engines
from msfcsim.harness.catalogues import Table
from msfcsim.harness.verify.case import BUILT_IN, read_cases

from .checks import bounce


def bounces(*names: str) -> Table:
    """Each spring case, with its closed form in brackets."""
    cases = {case.name: case for case in read_cases(BUILT_IN / "contact")}
    table: list[tuple[str, ...]] = [("Case", "Exit speed, in/s", "Peak force, lb", "Contact, s")]
    for name in names:
        pairs = bounce(cases[name], engines.choose("contact", None))
        cells = [
            "{:.{n}f} ({:.{n}f})".format(*(scale * np.array(pairs[key])), n=digits)
            for key, scale, digits in (("speed", 12, 4), ("peak", 1, 2), ("time", 1, 3))
        ]
        table.append((name, *cells))
    return table
