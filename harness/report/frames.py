"""DataFrames that print whole, where pandas would cut their text short."""

import pandas as pd
from tabulate import tabulate

from msfcsim.harness.base.display import brief

_WIDEST = 72  # characters in a column; a command to paste stays on one line


class TextFrame(pd.DataFrame):
    """Anything made from it is a plain DataFrame."""

    def __repr__(self) -> str:
        if self.empty:
            return "(none)"
        rows = [[brief(cell) for cell in row] for row in self.to_numpy().tolist()]
        return tabulate(
            rows,
            list(map(str, self.columns)),
            maxcolwidths=_WIDEST,
            disable_numparse=True,
        )
