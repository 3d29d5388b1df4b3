"""`msfcsim.crosscheck`."""

import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from msfcsim.harness.base.arguments import listed
from msfcsim.harness.crosscheck.outputs import Allowance
from msfcsim.harness.crosscheck.request import TIMEOUT, Request
from msfcsim.harness.crosscheck.result import Crosscheck
from msfcsim.harness.fortran.options import Fortran


def crosscheck(
    fortran: str | os.PathLike[str],
    port: str | os.PathLike[str] | Callable[..., Any],
    routine: str,
    inputs: Mapping[str, Any] | None = None,
    *,
    table: Any = None,
    runs: int | None = None,
    seed: int = 0,
    rtol: float = 0.0,
    atol: float = 0.0,
    returns: Iterable[str] = (),
    mapping: Mapping[str, str] | None = None,
    setup: Iterable[str] = (),
    timeout: float = TIMEOUT,
) -> Crosscheck:
    """Call a FORTRAN `routine` and its Python `port` on the same inputs, and compare the results.

    `fortran` is a folder, a file or a `Fortran`, and `port` is a Python file or a function.

    `inputs` gives each argument a value, a range as the tuple `(low, high)`, or a function that
    draws a value from a NumPy generator. There are 100 `runs` unless you say. A `table` gives one
    call for each row instead: a file, a DataFrame, or a list of dicts.

    The results must be equal bit for bit, or within `atol` plus `rtol` times the FORTRAN's value.
    The port returns a FUNCTION's value and then the arguments that the routine sets, unless
    `returns` names others. `mapping` gives the port's name for any FORTRAN name. The routines in
    `setup` are called first, on both sides. A call may take `timeout` seconds.
    """
    return Request(
        Fortran.of(fortran),
        port,
        routine,
        inputs or {},
        table,
        runs,
        seed,
        Allowance(rtol, atol),
        listed(returns),
        mapping or {},
        listed(setup),
        timeout,
    ).result()
