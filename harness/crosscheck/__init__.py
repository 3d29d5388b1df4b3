"""Any FORTRAN 77 routine against anyone's Python port of it.

`subject` is what the FORTRAN takes and gives, and `inputs` makes the values for each call. `sides`
makes the calls, in the process of `worker`, which `checking` starts and `result` reports on.
"""
