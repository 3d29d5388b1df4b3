"""The restored FORTRAN and its compiled modules. Private: reach them with `msfcsim.load`."""
