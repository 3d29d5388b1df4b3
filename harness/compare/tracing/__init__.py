"""From a difference between two sides to the statement where it begins.

Both sides do the work again, and each value that a statement reads or writes is recorded, in
`events`, by `fortran` and `python`. `pairing` finds which statements and executions correspond,
and `agreement` which values. `blame` then follows the values that differ back from the outputs,
through `branches`, `handovers` and `unmatched`, to one of the `findings`. `origin` is the result,
and `steps` and `calls` do all this for a system's run and for one of its routines.
"""
