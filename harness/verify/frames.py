"""`msfcsim.verify`."""

import os

import pandas as pd

from msfcsim.harness.verify.suite import Suite


def verify(
    *systems: str,
    engines: str | list[str] | tuple[str, ...] = (),
    golden: str | os.PathLike[str] | None = None,
) -> pd.DataFrame:
    """Run the built-in checks, or the cases in the folder `golden`: a row a case and engine.

    By default every system is checked, on every installed engine. Look at the `passed` column.
    """
    suite = Suite(systems, [engines] if isinstance(engines, str) else engines, golden)
    return pd.DataFrame([outcome.as_dict() for outcome in suite])
